//! Proves that no frame needs more than 8 glyphs on one controller.
//!
//! All that a screen can show is described as a [`Need`](need::Need), and a search looks for a
//! frame in it with too many glyphs. Separate conditions count as independent; the fields of one
//! choice, and the animations of one clock, do not.

mod errors;
mod frames;
mod need;
mod search;

pub use errors::with_rom_that_fits;

use std::collections::BTreeSet;

use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::layout::Layout;
use crate::model::{Cell, Entry, GlyphId, Lines, Model, Part, Screen};
use search::Outcome;

/// The glyphs that a controller holds.
pub const SLOTS: usize = 8;

/// The steps that all searches of a program share, and that each gets however many are spent.
const SHARED_STEPS: usize = 300_000;
const OWN_STEPS: usize = 500;

/// Gives the most slots that any frame needs, and an error for each screen that needs too many.
pub fn check(
    model: &Model,
    layout: &Layout,
    diagnostics: &Diagnostics,
) -> (usize, Vec<Diagnostic>) {
    let mut prover = Prover { model, peak: 0, steps: SHARED_STEPS };
    let mut errors = Vec::new();
    // Without the right ROM, the count of slots means nothing.
    let is_worthwhile = !diagnostics.is_full() && !diagnostics.has(Code::Display);
    for (screen, entries) in
        model.screens.values().zip(&layout.screens).take_while(|_| is_worthwhile)
    {
        for language in 0..model.languages.len() {
            if let Some(excess) = prover.excess(screen, entries, language) {
                errors.push(errors::too_many(model, screen, entries, language, &excess));
                // The other languages would mostly repeat the source's fault.
                if language == 0 {
                    break;
                }
            }
        }
    }
    (prover.peak, errors)
}

struct Prover<'a> {
    model: &'a Model,
    peak: usize,
    steps: usize,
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
        entries: &[Entry<Lines>],
        language: usize,
    ) -> Option<Excess> {
        let mut all: BTreeSet<GlyphId> =
            glyphs_in(screen.arrows.iter().flatten().chain(&self.model.marker)).collect();
        Entry::walk(entries, &mut |rows, _| {
            all.extend(rows.languages.get(language).into_iter().flat_map(glyphs_of))
        });
        if all.len() <= self.peak {
            return None;
        }
        for controller in 0..self.model.display.controllers() {
            let (needs, root) =
                frames::of_screen(self.model, screen, entries, language, controller);
            self.steps = self.steps.max(OWN_STEPS);
            match search::more_than(SLOTS, &needs, root, &mut self.steps) {
                Outcome::Never => {}
                Outcome::Found(glyphs) => return Some(Excess { glyphs, is_certain: true }),
                Outcome::GaveUp => return Some(Excess { glyphs: all, is_certain: false }),
            }
            // The peak is only reported, so where it is hard to find it may be overstated.
            while self.peak < SLOTS {
                match search::more_than(self.peak, &needs, root, &mut { OWN_STEPS }) {
                    Outcome::Never => break,
                    Outcome::Found(glyphs) => self.peak = glyphs.len(),
                    Outcome::GaveUp => self.peak += 1,
                }
            }
        }
        None
    }
}

/// Every glyph that the rows can show at some time.
fn glyphs_of(lines: &Lines) -> BTreeSet<GlyphId> {
    let mut glyphs = BTreeSet::new();
    for row in &lines.rows {
        Part::walk(row, &mut |part| match part {
            Part::Cells(cells) | Part::Meter { cells, .. } => glyphs.extend(glyphs_in(cells)),
            Part::Big { places, .. } => {
                glyphs.extend(glyphs_in(
                    places.iter().flat_map(|place| &place.shapes).flat_map(|(_, cells)| cells),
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
