//! Time. Each timer counts its milliseconds down, so nothing depends on a clock that can wrap.

use super::Machine;
use crate::Program;
use crate::bytecode::{TIMER_BYTES, signal};

/// In a timer: it was started between polls, and counts from the next one. Otherwise firmware that
/// sleeps until a key would see the whole sleep taken off the timeout that the key starts.
const FRESH: u32 = 1 << 31;

/// A timer that has run out, and whose handler has yet to run.
const DUE: u32 = FRESH;

/// Firmware is asked to call within half an hour, well before its microseconds wrap.
const LONGEST_SLEEP_MS: u32 = 30 * 60 * 1000;

impl<P: Program> Machine<P> {
    /// Lets time pass, stopping at each moment when timers run out, so that none is late or lost.
    pub(super) fn run_timers(&mut self, now_us: u32) {
        let elapsed_us = now_us.wrapping_sub(self.clock_us);
        let mut elapsed_ms = elapsed_us / 1000;
        self.clock_us = self.clock_us.wrapping_add(elapsed_ms * 1000);
        self.spare_us = (elapsed_us - elapsed_ms * 1000) as u16;
        self.status.is_advancing = true;
        while elapsed_ms > 0 && !self.is_halted() {
            let step_ms = self.until_timer_ms().map_or(elapsed_ms, |until| until.min(elapsed_ms));
            elapsed_ms -= step_ms;
            if self.count_down(step_ms) {
                self.run_due_timers();
                self.update();
            }
        }
        self.status.is_advancing = false;
    }

    pub(super) fn start_fresh_timers(&mut self) {
        for timer in 0..self.timers() {
            self.write_timer(timer, self.timer(timer) & !FRESH);
        }
    }

    pub(super) fn until_timer_us(&self) -> Option<u32> {
        if (0..self.timers()).any(|timer| self.timer(timer) & FRESH != 0) {
            return Some(0);
        }
        Some(self.until_timer_ms()?.min(LONGEST_SLEEP_MS) * 1000 - u32::from(self.spare_us))
    }

    pub(super) fn set_timer(&mut self, timer: u8, ms: u32) {
        let ms = ms & !FRESH;
        self.write_timer(timer, if ms == 0 || self.status.is_advancing { ms } else { ms | FRESH });
    }

    pub(super) fn is_timer_running(&self, timer: u8) -> bool {
        self.timer(timer) != 0
    }

    /// Says whether a timer ran out.
    fn count_down(&mut self, ms: u32) -> bool {
        let mut any_due = false;
        for timer in 0..self.timers() {
            if let Some(left) = self.counting(timer) {
                any_due |= left <= ms;
                self.write_timer(timer, if left <= ms { DUE } else { left - ms });
            }
        }
        any_due
    }

    /// A handler that leaves the screen clears that screen's timers, also those that were due.
    fn run_due_timers(&mut self) {
        for timer in 0..self.timers() {
            if self.timer(timer) != DUE {
                continue;
            }
            self.write_timer(timer, 0);
            let signal = i32::from(signal::TIMER) + i32::from(timer);
            if self.timer_address(timer) < self.layout().screen_timers.into() {
                self.signal_top_level(signal);
            } else {
                self.signal_screen(signal);
            }
        }
    }

    fn until_timer_ms(&self) -> Option<u32> {
        (0..self.timers()).filter_map(|timer| self.counting(timer)).min()
    }

    fn counting(&self, timer: u8) -> Option<u32> {
        Some(self.timer(timer)).filter(|left| (1..FRESH).contains(left))
    }

    #[inline(always)]
    fn timers(&self) -> u8 {
        let layout = self.layout();
        (usize::from(layout.screen_state.saturating_sub(layout.timers)) / TIMER_BYTES) as u8
    }

    fn timer(&self, timer: u8) -> u32 {
        self.read(self.timer_address(timer), TIMER_BYTES)
    }

    fn write_timer(&mut self, timer: u8, value: u32) {
        self.write(self.timer_address(timer), TIMER_BYTES, value);
    }

    fn timer_address(&self, timer: u8) -> usize {
        usize::from(self.layout().timers) + usize::from(timer) * TIMER_BYTES
    }
}
