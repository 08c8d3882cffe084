//! Shares a row's spare cells among its flexible pieces.

use crate::model::{Part, Piece, width};

/// The row's parts, or else the columns that it needs.
pub fn fitted(pieces: &[Piece], columns: usize) -> Result<Vec<Part>, usize> {
    let needed = least_width(pieces);
    if needed > columns {
        return Err(needed);
    }
    let flexible = pieces.iter().filter(|piece| !matches!(piece, Piece::Fixed(_)));
    let mut widths: Vec<usize> = flexible.map(least).collect();
    for _ in needed..columns {
        // The narrowest grows, and of equals the rightmost.
        if let Some(narrowest) = widths.iter_mut().rev().min_by_key(|width| **width) {
            *narrowest += 1;
        }
    }

    let mut widths = widths.into_iter();
    let mut parts = Vec::new();
    for piece in pieces {
        match piece {
            Piece::Fixed(part) => parts.push(part.clone()),
            Piece::Fill(pattern) => parts.extend(repeated(pattern, widths.next().unwrap_or(0))),
            Piece::Flexible(part) => {
                let mut part = part.clone();
                if let Part::Meter { width, .. } | Part::Marquee { width, .. } = &mut part {
                    *width = widths.next().unwrap_or(*width);
                }
                parts.push(part);
            }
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
            let repeatable = pattern.iter().filter(|part| {
                matches!(part, Part::Cells(_) | Part::Select(..)) && part.width() > 0
            });
            repeatable.cycle().map_while(cut).flatten().collect()
        }
    }
}
