//! Text that is too long for its place, and moves through it.
//!
//! The text is a routine, run once to measure it and once to draw a part of it, so it needs no
//! buffer. The state is 2 bytes each of the offset, the greatest offset and a hash of the text.

use super::Machine;
use super::execute::Counter;
use super::pass::Pass;
use crate::Program;

const REST_MS: u32 = 1000;
const STEP_MS: u32 = 300;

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
        self.hash = (self.hash ^ u16::from(code)).wrapping_mul(MULTIPLIER).rotate_left(5);
    }
}

impl<P: Program> Machine<P> {
    pub(super) fn draw_marquee(&mut self, next: &mut Counter, pass: &mut Pass<'_>) {
        let (width, routine) = (self.small(next), self.size(next));
        let (timer, state) = (self.small(next).checked_sub(1), self.size(next) & 0xFFFF);
        let start = match timer {
            Some(timer) if !pass.unfocused => {
                let measured = self.run_clipped(routine, Clip::default(), pass);
                self.follow_text(&measured, width, timer, state)
            }
            _ => 0,
        };
        let drawn = self.run_clipped(routine, Clip { start, width, ..Clip::default() }, pass);
        let cells = drawn.passed.saturating_sub(start).min(width.into()) as u8;
        self.pad(width - cells, pass);
    }

    fn run_clipped(&mut self, routine: usize, clip: Clip, pass: &mut Pass<'_>) -> Clip {
        pass.clip = Some(clip);
        self.run(routine, 0, pass);
        pass.clip.take().unwrap_or_default()
    }

    /// Gives the offset to draw from. A marquee whose timer is stopped starts from the beginning.
    fn follow_text(&mut self, measured: &Clip, width: u8, timer: u8, state: usize) -> u16 {
        let last = measured.length.saturating_sub(width.into());
        self.write(state + 2, 2, last.into());
        let is_new = self.write(state + 4, 2, measured.hash.into());
        if is_new || !self.is_timer_running(timer) {
            self.write(state, 2, 0);
            self.set_timer(timer, if last > 0 { REST_MS } else { 0 });
        }
        last.min(self.read(state, 2) as u16)
    }

    pub(super) fn step_marquee(&mut self, timer: u8, state: usize) {
        let state = state & 0xFFFF;
        let (offset, last) = (self.read(state, 2), self.read(state + 2, 2));
        if offset < last {
            self.write(state, 2, offset + 1);
            self.set_timer(timer, if offset + 1 == last { REST_MS } else { STEP_MS });
        }
    }
}
