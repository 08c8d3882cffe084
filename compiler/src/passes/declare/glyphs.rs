//! Declarations of glyphs and pictures.

use lcdc_grammar::tree::{self, Segment, Spanned};

use super::{Declarer, errors};
use crate::diagnostic::over_limit;
use crate::hardware::charset::{self, Dots};
use crate::hardware::{CELL_COLUMNS, CELL_ROWS};
use crate::limits;
use crate::model::Cell;

impl Declarer<'_, '_> {
    pub(super) fn glyph(&mut self, glyph: &tree::Glyph) -> Option<Vec<Vec<Cell>>> {
        let rows = self.dot_rows(&glyph.dots)?;
        let (width, height) = (rows.first().map_or(0, Vec::len), rows.len());
        if width == 0
            || width % CELL_COLUMNS != 0
            || (height != CELL_ROWS - 1 && height % CELL_ROWS != 0)
        {
            return self.reject(errors::glyph_size(glyph.dots.span, width, height));
        }
        let is_picture = width > CELL_COLUMNS || height > CELL_ROWS;
        let mut cells = Vec::new();
        for (row, band) in rows.chunks(CELL_ROWS).enumerate() {
            let line = (0..width / CELL_COLUMNS).map(|column| {
                let dots = cell_dots(band, column);
                self.model.glyphs.declared.insert(dots);
                self.model.glyphs.cell(self.model.display.rom, dots, || match is_picture {
                    true => {
                        format!("`{}` at row {}, column {}", glyph.name.node, row + 1, column + 1)
                    }
                    false => format!("`{}`", glyph.name.node),
                })
            });
            cells.push(line.collect::<Vec<Cell>>());
        }
        if self.model.glyphs.all.len() > limits::GLYPHS {
            return self.reject(over_limit(
                glyph.name.span,
                "glyphs",
                limits::GLYPHS,
                "draw fewer or smaller pictures",
            ));
        }
        if let Some(text) = &glyph.character {
            self.draw_for(text, &cells);
        }
        Some(cells)
    }

    fn dot_rows(&mut self, dots: &Spanned<tree::Dots>) -> Option<Vec<Vec<bool>>> {
        match &dots.node {
            tree::Dots::Drawn(rows) => {
                let whole = rows.iter().find(|row| row.node.len() % CELL_COLUMNS == 0);
                let usual = whole.or(rows.first())?;
                match rows.iter().find(|row| row.node.len() != usual.node.len()) {
                    Some(odd) => self.reject(errors::ragged_glyph(odd, usual)),
                    None => Some(rows.iter().map(|row| row.node.clone()).collect()),
                }
            }
            tree::Dots::Bytes(bytes) => {
                let row = |byte: &Spanned<tree::Number>| match byte.node {
                    tree::Number { digits: digits @ 0..32, decimals: 0 } => {
                        Some((0..CELL_COLUMNS).rev().map(|bit| digits >> bit & 1 == 1).collect())
                    }
                    _ => self.reject(errors::glyph_byte(byte.span)),
                };
                bytes.iter().map(row).collect()
            }
        }
    }

    fn draw_for(&mut self, text: &tree::Text, cells: &[Vec<Cell>]) {
        let characters: Vec<char> = match text.segments.as_slice() {
            [Spanned { node: Segment::Characters(characters), .. }] => {
                charset::normalise(characters).chars().collect()
            }
            _ => Vec::new(),
        };
        let ([character], [cells]) = (characters.as_slice(), cells) else {
            return self.report(errors::glyph_for(text.span, characters.len() == 1));
        };
        if let Some(first) = self.model.drawn_for.insert(*character, text.span) {
            return self.report(errors::repeated(
                &format!("for \"{character}\""),
                text.span,
                first,
            ));
        }
        self.model.glyphs.draw_for(*character, cells.clone());
    }
}

fn cell_dots(band: &[Vec<bool>], column: usize) -> Dots {
    std::array::from_fn(|row| {
        let dots =
            band.get(row).into_iter().flatten().skip(column * CELL_COLUMNS).take(CELL_COLUMNS);
        dots.fold(0, |byte, is_lit| byte << 1 | u8::from(*is_lit))
    })
}
