//! Decides how many screens the stack has room for.
//!
//! It relies on the model. The program's own commands never fill the stack, unless `stack` makes it
//! smaller. Firmware can open any screen at any time, so it gets some room, and beyond that the
//! runtime closes the lowest screen but one.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod bound;
mod graph;
mod moves;
#[cfg(test)]
mod tests;

use crate::hardware::Key;
use crate::model::{Model, Step, Test};
use moves::Moves;

/// For screens that firmware opens although the program can too. It also keeps the whole stack in
/// a small program, where the code for a full one would cost more than it saves.
const SPARE_SCREENS: usize = 8;

/// The size of the stack of a program that does not state one.
pub fn stack(model: &Model) -> usize {
    let spare = model.tests.iter().map(piled_up).fold(SPARE_SCREENS, usize::max);
    bound::deepest(Moves::of(model)) + spare
}

/// How many screens a test, which stands for firmware, has opened and not left when a key or a
/// timer could go back through them.
fn piled_up(test: &Test) -> usize {
    let (mut open, mut most) = (0_usize, 0);
    for step in &test.steps {
        match &step.node {
            Step::Open(_) => open += 1,
            Step::Press(presses) => {
                most = most.max(open);
                let backs = presses.iter().filter(|(press, _)| press.key == Key::Back).count();
                open = open.saturating_sub(backs);
            }
            Step::Wait(_) => most = most.max(open),
            Step::Set(_)
            | Step::SetList(..)
            | Step::ExpectFrame(_)
            | Step::Expect(_)
            | Step::ExpectScreen(_)
            | Step::ExpectEmitted(..)
            | Step::ExpectNothingEmitted
            | Step::ExpectCell { .. } => {}
        }
    }
    most
}
