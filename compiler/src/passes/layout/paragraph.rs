//! Wraps a paragraph at its spaces.

use super::row::padded;
use crate::model::{Cell, Part, Piece, width};

/// The rows, or else the width of a field that fits on none. A word longer than a row is broken.
pub fn wrapped<'a>(
    pieces: impl Iterator<Item = &'a Piece>,
    columns: usize,
) -> Result<Vec<Vec<Part>>, usize> {
    let mut atoms = Vec::new();
    for piece in pieces {
        match piece {
            Piece::Fixed(Part::Cells(cells)) => {
                atoms.extend(cells.iter().map(|cell| Atom::Cell(*cell)))
            }
            Piece::Fixed(field) if field.width() > columns => return Err(field.width()),
            Piece::Fixed(field) => atoms.push(Atom::Field(field)),
            Piece::Fill(_) | Piece::Flexible(_) => {}
        }
    }

    let (mut rows, mut row, mut blanks) = (Vec::new(), Vec::new(), 0);
    for word in atoms.chunk_by(|left, right| left.is_blank() == right.is_blank()) {
        if word.iter().any(Atom::is_blank) {
            blanks = word.len();
            continue;
        }
        if width(&row) + blanks + word.iter().map(Atom::width).sum::<usize>() <= columns {
            (0..blanks).for_each(|_| Atom::Cell(Cell::BLANK).append_to(&mut row));
        } else if !row.is_empty() {
            rows.push(std::mem::take(&mut row));
        }
        for atom in word {
            if width(&row) + atom.width() > columns {
                rows.push(std::mem::take(&mut row));
            }
            atom.append_to(&mut row);
        }
    }
    rows.push(row);
    Ok(rows.into_iter().map(|row| padded(row, columns)).collect())
}

/// What cannot be broken over two rows.
enum Atom<'a> {
    Cell(Cell),
    Field(&'a Part),
}

impl Atom<'_> {
    fn is_blank(&self) -> bool {
        matches!(self, Atom::Cell(Cell::BLANK))
    }

    fn width(&self) -> usize {
        match self {
            Atom::Cell(_) => 1,
            Atom::Field(field) => field.width(),
        }
    }

    fn append_to(&self, row: &mut Vec<Part>) {
        match (self, row.last_mut()) {
            (Atom::Cell(cell), Some(Part::Cells(cells))) => cells.push(*cell),
            (Atom::Cell(cell), _) => row.push(Part::Cells(vec![*cell])),
            (Atom::Field(field), _) => row.push((*field).clone()),
        }
    }
}
