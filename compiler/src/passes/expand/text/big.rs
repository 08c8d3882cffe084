//! Turns a row of ordinary pieces into the two rows of `big`.
//!
//! Each character of the row has a *position*. That is 1 cell wide if only `:`, `.` and blanks can
//! stand there, else 3, so that a colon that blinks does not move the digits beside it.

use lcdc_grammar::tree::{Align, Span};

use super::Text;
use crate::hardware::charset;
use crate::model::{BigPosition, Cell, NumberFormat, Part, Piece, Selector, Source, Style};
use crate::passes::copies;
use crate::passes::expand::errors;

const WIDE_CELLS: usize = 3;

/// The widest character that can stand in a position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    Blank,
    Narrow,
    Wide,
}

#[derive(Clone, Copy)]
struct Position {
    is_wide: bool,
    has_gap_before: bool,
}

impl Text<'_> {
    pub fn big_rows(&mut self, pieces: &[Piece], span: Span) -> Option<Vec<Vec<Piece>>> {
        let mut rows = vec![Vec::new(), Vec::new()];
        for run in pieces
            .chunk_by(|left, right| matches!((left, right), (Piece::Fixed(_), Piece::Fixed(_))))
        {
            let mut parts = Vec::new();
            for piece in run {
                match piece {
                    Piece::Fixed(part) => parts.push(part.clone()),
                    Piece::Fill(_) => rows.iter_mut().for_each(|row| row.push(piece.clone())),
                    Piece::Flexible(_) => return self.reporter.reject(errors::not_big(span)),
                }
            }
            let shapes = shapes(&parts).or_else(|| self.reporter.reject(errors::not_big(span)))?;
            self.budget.spend(copies::of_big(&parts), span)?;
            let mut follows_wide = false;
            let positions: Vec<Position> = (shapes.iter().map(|shape| *shape != Shape::Narrow))
                .map(|is_wide| Position {
                    is_wide,
                    has_gap_before: std::mem::replace(&mut follows_wide, is_wide) && is_wide,
                })
                .collect();
            for (half, row) in rows.iter_mut().enumerate() {
                row.extend(self.half(&parts, &positions, half).into_iter().map(Piece::Fixed));
            }
        }
        Some(rows)
    }

    fn half(&mut self, parts: &[Part], mut positions: &[Position], half: usize) -> Vec<Part> {
        let mut big = Vec::new();
        for part in parts {
            let (own, rest) = positions.split_at(part.width().min(positions.len()));
            positions = rest;
            big.push(match part {
                Part::Cells(cells) => {
                    let mut all = Vec::new();
                    for (cell, position) in cells.iter().zip(own) {
                        if position.has_gap_before {
                            all.push(Cell::BLANK);
                        }
                        all.extend(self.big_cells(
                            if let Cell::Rom(code) = cell { *code } else { b' ' },
                            *position,
                            half,
                        ));
                    }
                    Part::Cells(all)
                }
                Part::Number(source, format) => {
                    self.big_number(echoed(source, half), *format, own, half)
                }
                Part::Select(selector, cases) => {
                    let selector = match selector {
                        Selector::Value(source) => Selector::Value(echoed(source, half)),
                        Selector::Clock(_) => selector.clone(),
                    };
                    Part::Select(
                        selector,
                        cases.iter().map(|case| self.half(case, own, half)).collect(),
                    )
                }
                Part::If(branches) => Part::If(branches.map(|block| self.half(block, own, half))),
                Part::Text { .. }
                | Part::Meter { .. }
                | Part::Marquee { .. }
                | Part::Big { .. } => continue,
            });
        }
        big
    }

    fn big_number(
        &mut self,
        mut source: Source,
        format: NumberFormat,
        positions: &[Position],
        half: usize,
    ) -> Part {
        let cells = |position: &Position| {
            usize::from(position.has_gap_before) + if position.is_wide { WIDE_CELLS } else { 1 }
        };
        let width: usize = positions.iter().map(cells).sum();
        if let Source::Edit(field) = &mut source {
            field.cursor = width.saturating_sub(2);
        }
        let position = |position: &Position| {
            let characters: &[u8] = if position.is_wide { b"0123456789-. " } else { b"." };
            let shapes = characters
                .iter()
                .map(|character| (*character, self.big_cells(*character, *position, half)))
                .collect();
            BigPosition { has_gap_before: position.has_gap_before, shapes }
        };
        Part::Big { source, format, positions: positions.iter().map(position).collect(), width }
    }

    fn big_cells(&mut self, character: u8, position: Position, half: usize) -> Vec<Cell> {
        let dots = charset::big(character.into())
            .and_then(|halves| halves.into_iter().nth(half))
            .unwrap_or_default();
        let cells: Vec<Cell> = dots
            .into_iter()
            .map(|dots| self.widget_cell(dots, "a part of the big digits"))
            .collect();
        match (cells.as_slice(), position.is_wide) {
            ([narrow], true) => vec![Cell::BLANK, *narrow, Cell::BLANK],
            ([_, _, _], false) => vec![Cell::BLANK],
            _ => cells,
        }
    }
}

/// The lower half is the field, since the cursor stands under it.
fn echoed(source: &Source, half: usize) -> Source {
    let mut source = source.clone();
    if let Source::Edit(field) = &mut source {
        field.is_echo = half == 0;
    }
    source
}

/// The shape of each position, unless something has no big form.
fn shapes(parts: &[Part]) -> Option<Vec<Shape>> {
    let mut all = Vec::new();
    for part in parts {
        match part {
            Part::Cells(cells) => {
                for cell in cells {
                    all.push(match cell {
                        Cell::Rom(b' ') => Shape::Blank,
                        Cell::Rom(b':' | b'.') => Shape::Narrow,
                        Cell::Rom(b'0'..=b'9' | b'-') => Shape::Wide,
                        Cell::Rom(_) | Cell::Glyph(_) => return None,
                    });
                }
            }
            Part::Number(source, format) => {
                let has_places = matches!(source, Source::Edit(field) if field.digits.is_some());
                let align = if format.decimals == 0 { format.style.align } else { Align::Right };
                if format.style != Style::aligned(align) || has_places {
                    return None;
                }
                let is_point =
                    |from_end| format.decimals > 0 && from_end == usize::from(format.decimals);
                all.extend(
                    (0..format.width).rev().map(|from_end| {
                        if is_point(from_end) { Shape::Narrow } else { Shape::Wide }
                    }),
                );
            }
            Part::Select(..) | Part::If(_) => {
                let mut widest = vec![Shape::Blank; part.width()];
                for block in part.blocks() {
                    widest
                        .iter_mut()
                        .zip(shapes(block)?)
                        .for_each(|(widest, shape)| *widest = shape.max(*widest));
                }
                all.extend(widest);
            }
            Part::Text { .. } | Part::Meter { .. } | Part::Marquee { .. } | Part::Big { .. } => {
                return None;
            }
        }
    }
    Some(all)
}
