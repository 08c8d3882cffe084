//! Proves that no frame needs more than 8 glyphs on one controller.
//!
//! It relies on the layout, and changes nothing. If it finds no error, the runtime never runs out
//! of slots.
//!
//! All that a screen can show is described as a [`Need`](need::Need), and a `search` and a
//! `sweep` look for a frame in it with too many glyphs. Separate conditions count as independent;
//! the fields of one choice, and the animations of one clock, do not.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod effort;
mod errors;
mod frames;
mod need;
mod search;
mod sweep;
#[cfg(test)]
mod tests;

pub use crate::hardware::SLOTS;
pub use errors::with_rom_that_fits;

use std::collections::BTreeSet;

use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::model::{Cell, GlyphId, Lines, Model, Part, Screen, Statement};
use crate::passes::layout::Layout;
use effort::{Effort, OverLimit};
use search::Outcome;

/// What the proof found.
pub struct Proof {
    /// The most slots that any frame needs.
    pub slots: usize,
    /// One for each screen that needs too many.
    pub errors: Vec<Diagnostic>,
    /// Whether the effort that a whole program may take ran out.
    pub is_cut_short: bool,
}

pub fn check(model: &Model, layout: &Layout, diagnostics: &Diagnostics) -> Proof {
    let mut prover = Prover { model, peak: 0, effort: Effort::new() };
    let mut errors = Vec::new();
    // Without the right ROM, the count of slots means nothing.
    let is_worthwhile = !diagnostics.is_full() && !diagnostics.has(Code::Display);
    for (screen, statements) in
        model.screens.values().zip(&layout.screens).take_while(|_| is_worthwhile)
    {
        for language in 0..model.languages.len() {
            let Ok(excess) = prover.excess(screen, statements, language) else {
                errors.push(errors::too_hard_together(screen));
                return Proof { slots: prover.peak, errors, is_cut_short: true };
            };
            if let Some(excess) = excess {
                errors.push(errors::too_many(model, screen, statements, language, &excess));
                // The other languages would mostly repeat the source's fault.
                if language == 0 {
                    break;
                }
            }
        }
    }
    Proof { slots: prover.peak, errors, is_cut_short: false }
}

struct Prover<'a> {
    model: &'a Model,
    peak: usize,
    effort: Effort,
}

/// Glyphs that can show together, unless the search gave up and they are all the screen's.
struct Excess {
    glyphs: BTreeSet<GlyphId>,
    is_certain: bool,
}

impl Prover<'_> {
    fn excess(
        &mut self,
        screen: &Screen,
        statements: &[Statement<Lines>],
        language: usize,
    ) -> Result<Option<Excess>, OverLimit> {
        let mut all: BTreeSet<GlyphId> =
            glyphs_in(screen.arrows.iter().flatten().chain(&self.model.marker)).collect();
        Statement::walk(statements, &mut |rows, _| {
            all.extend(rows.languages.get(language).into_iter().flat_map(glyphs_of))
        });
        if all.len() <= self.peak {
            return Ok(None);
        }
        for controller in 0..self.model.display.controllers() {
            let (needs, root) =
                frames::of_screen(self.model, screen, statements, language, controller);
            match self.effort.excess(&needs, root)? {
                Outcome::Never => self.peak = effort::peak(self.peak, &needs, root),
                Outcome::Found(glyphs) => return Ok(Some(Excess { glyphs, is_certain: true })),
                Outcome::GaveUp => return Ok(Some(Excess { glyphs: all, is_certain: false })),
            }
        }
        Ok(None)
    }
}

/// Every glyph that the rows can show at some time.
fn glyphs_of(lines: &Lines) -> BTreeSet<GlyphId> {
    let mut glyphs = BTreeSet::new();
    for row in &lines.rows {
        Part::walk(row, &mut |part| match part {
            Part::Cells(cells) | Part::Meter { cells, .. } => glyphs.extend(glyphs_in(cells)),
            Part::Big { positions, .. } => {
                glyphs.extend(glyphs_in(
                    positions
                        .iter()
                        .flat_map(|position| &position.shapes)
                        .flat_map(|(_, cells)| cells),
                ));
            }
            Part::Number(..)
            | Part::Text { .. }
            | Part::Select(..)
            | Part::If(_)
            | Part::Marquee { .. } => {}
        });
    }
    glyphs
}

fn glyphs_in<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> impl Iterator<Item = GlyphId> {
    cells
        .into_iter()
        .filter_map(|cell| if let Cell::Glyph(glyph) = cell { Some(*glyph) } else { None })
}
