//! Text that is too long for its place, and moves through it.
//!
//! The text is a routine, run once to measure it and once to draw a part of it, so it needs no
//! buffer. The state is 2 bytes each of the offset, the greatest offset and a hash of the text.

use super::Machine;
use super::arithmetic::divide;
use super::execute::ProgramCounter;
use super::pass::{Goal, Pass};
use crate::Program;
use crate::format::Feature;

/// How long a marquee rests at each end.
pub const REST_MS: u32 = 1000;
/// The time from one of its steps to the next.
pub const STEP_MS: u32 = 300;

/// Beside the greatest offset: the marquee was in view at this update.
const IN_VIEW: u32 = 0x8000;

/// A window on the cells that a routine draws.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Clip {
    start: u16,
    width: u8,
    passed: u16,
    /// The cells up to the last that is not blank.
    length: u16,
    hash: u16,
}

impl Clip {
    /// Counts a cell, and says whether it is inside the window.
    pub fn admits(&mut self, cell: u16) -> bool {
        let is_inside = self.passed.wrapping_sub(self.start) < self.width.into();
        self.passed = self.passed.saturating_add(1);
        if cell != b' '.into() {
            self.length = self.passed;
        }
        is_inside
    }

    /// Only text from firmware is hashed: a number that keeps changing must not hold a marquee back.
    pub fn note_text(&mut self, code: u8) {
        const MULTIPLIER: u16 = 40_503;
        self.hash = (self.hash ^ u16::from(code)).wrapping_mul(MULTIPLIER).swap_bytes();
    }
}

impl<P: Program> Machine<P> {
    /// Runs a `Marquee`.
    #[inline(never)]
    pub(super) fn pass_marquee(&mut self, pc: &mut ProgramCounter, pass: &mut Pass<'_>) {
        let (width, routine) = (self.small(pc), self.size(pc));
        let (timer, state) = (self.small(pc).checked_sub(1), self.size(pc) & 0xFFFF);
        match (pass.goal, timer.filter(|_| !pass.unfocused)) {
            (Goal::Draw, timer) => {
                let offset = self.read(state, 2).min(self.last_offset(state));
                let start = if timer.is_some() { offset as u16 } else { 0 };
                self.run_clipped(routine, start, width, pass);
                let passed = pass.clip.passed;
                let cells = passed.saturating_sub(start).min(width.into()) as u8;
                self.pad(width - cells, pass);
            }
            // One that stands still is not measured, but may need entries.
            (Goal::Tend, None) if self.has(Feature::Lists) => _ = self.run(routine, 0, pass),
            (Goal::Tend, Some(timer)) => {
                self.run_clipped(routine, 0, 0, pass);
                self.follow_text(&pass.clip, width, timer, state);
            }
            (Goal::Sweep, Some(timer)) => {
                let was_in_view = self.write(state + 2, 2, self.last_offset(state));
                if !was_in_view {
                    self.set_timer(timer, 0);
                }
            }
            (Goal::Survey, _) | (Goal::Tend | Goal::Sweep, None) => {}
        }
    }

    /// Leaves the counts in `pass.clip`.
    fn run_clipped(&mut self, routine: usize, start: u16, width: u8, pass: &mut Pass<'_>) {
        (pass.clip, pass.is_clipped) = (Clip { start, width, ..Clip::default() }, true);
        self.run(routine, 0, pass);
        // In loaded code, a marquee within this one may have ended the clip.
        if !core::mem::take(&mut pass.is_clipped) && !P::BUILT_IN {
            pass.clip = Clip::default();
        }
    }

    /// A marquee whose timer is stopped starts from the beginning.
    fn follow_text(&mut self, measured: &Clip, width: u8, timer: u8, state: usize) {
        let last = measured.length.saturating_sub(width.into());
        self.write(state + 2, 2, u32::from(last) | IN_VIEW);
        let is_new = self.write(state + 4, 2, measured.hash.into());
        if is_new || !self.is_timer_running(timer) {
            self.write(state, 2, 0);
            self.set_timer(timer, if last > 0 { REST_MS } else { 0 });
        }
    }

    /// Moves on to where the marquee should be by now, which after a late poll is many steps on.
    pub(super) fn step_marquee(&mut self, timer: u8, state: usize) {
        let state = state & 0xFFFF;
        let last = self.last_offset(state);
        let Some(steps_between_rests) = last.checked_sub(1) else { return };
        let cycle_ms = 2 * REST_MS + steps_between_rests * STEP_MS;
        let end_ms = |offset| if offset < last { REST_MS + offset * STEP_MS } else { cycle_ms };
        let overdue_ms = self.overdue_ms();
        let now_ms = divide(end_ms(self.read(state, 2)) + overdue_ms, cycle_ms).1;
        let offset =
            now_ms.checked_sub(REST_MS).map_or(0, |ms| last.min(divide(ms, STEP_MS).0 + 1));
        self.write(state, 2, offset);
        self.set_timer(timer, overdue_ms + end_ms(offset) - now_ms);
    }

    fn last_offset(&self, state: usize) -> u32 {
        self.read(state + 2, 2) & !IN_VIEW
    }
}
