//! Shares a row's spare cells among its flexible pieces.

use crate::model::{Part, Piece, width};

/// The row's parts, or else the columns that it needs.
pub fn fitted(pieces: &[Piece], columns: usize) -> Result<Vec<Part>, usize> {
    let needed = least_width(pieces);
    if needed > columns {
        return Err(needed);
    }
    let mut widths: Vec<usize> = pieces.iter().map(least).collect();
    for _ in needed..columns {
        let flexible = widths.iter_mut().zip(pieces).filter(|(_, piece)| is_flexible(piece));
        // The narrowest grows, and of equals the rightmost.
        if let Some((narrowest, _)) = flexible.rev().min_by_key(|(width, _)| **width) {
            *narrowest += 1;
        }
    }

    let mut parts = Vec::new();
    for (piece, width) in pieces.iter().zip(widths) {
        match piece {
            Piece::Fixed(part) => parts.push(part.clone()),
            Piece::Fill(pattern) => parts.extend(repeated(pattern, width)),
            Piece::Flexible(part) => parts.extend(widened(part.clone(), width)),
        }
    }
    Ok(padded(parts, columns))
}

pub fn least_width(pieces: &[Piece]) -> usize {
    pieces.iter().map(least).fold(0, usize::saturating_add)
}

pub fn padded(mut parts: Vec<Part>, columns: usize) -> Vec<Part> {
    parts.push(Part::blanks(columns.saturating_sub(width(&parts))));
    parts
}

fn is_flexible(piece: &Piece) -> bool {
    match piece {
        Piece::Fill(_) | Piece::Flexible(_) => true,
        Piece::Fixed(_) => false,
    }
}

/// A part that cannot stretch is padded.
fn widened(mut part: Part, columns: usize) -> Vec<Part> {
    match &mut part {
        Part::Meter { width, .. } | Part::Marquee { width, .. } => {
            *width = columns;
            vec![part]
        }
        Part::Cells(_)
        | Part::Number(..)
        | Part::Text { .. }
        | Part::Select(..)
        | Part::If(_)
        | Part::Big { .. } => padded(vec![part], columns),
    }
}

fn least(piece: &Piece) -> usize {
    match piece {
        Piece::Fixed(part) | Piece::Flexible(part) => part.width(),
        Piece::Fill(_) => 0,
    }
}

fn repeated(pattern: &[Part], columns: usize) -> Vec<Part> {
    match pattern {
        [Part::Cells(cells)] => {
            vec![Part::Cells(cells.iter().copied().cycle().take(columns).collect())]
        }
        [Part::Select(clock, frames)] => vec![Part::Select(
            clock.clone(),
            frames.iter().map(|frame| repeated(frame, columns)).collect(),
        )],
        _ if width(pattern) == 0 => vec![Part::blanks(columns)],
        _ => {
            let mut left = columns;
            let cut = |part: &Part| {
                let taken = (left > 0).then(|| part.width().min(left))?;
                left -= taken;
                Some(repeated(std::slice::from_ref(part), taken))
            };
            // Anything else in a pattern has been reported.
            let repeatable = pattern.iter().filter(|part| match part {
                Part::Cells(_) | Part::Select(..) => part.width() > 0,
                Part::Number(..)
                | Part::Text { .. }
                | Part::If(_)
                | Part::Meter { .. }
                | Part::Marquee { .. }
                | Part::Big { .. } => false,
            });
            repeatable.cycle().map_while(cut).flatten().collect()
        }
    }
}
