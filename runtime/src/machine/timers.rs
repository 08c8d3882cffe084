//! Time. Each timer counts its milliseconds down, so nothing depends on a clock that can wrap.
//!
//! After a late poll the timers are *behind*: they stand at a past moment, and each poll takes them
//! through a few more of the moments at which one ran out. So no command is lost or out of order,
//! and no poll is long.

use super::Machine;
use crate::Program;
use crate::format::{TIMER_BYTES, signal};
use crate::time::is_behind;

/// In a timer: it was started between polls, and counts from the next one. Otherwise firmware that
/// sleeps until a key would see the whole sleep taken off the timeout that the key starts.
const FRESH: u32 = 1 << 31;

/// A timer that has run out, and whose handler has yet to run.
const DUE: u32 = FRESH;

/// Firmware is asked to call within half an hour, well before its microseconds wrap.
pub const LONGEST_SLEEP_MS: u32 = 30 * 60 * 1000;

/// The most moments that one poll catches up on.
pub const MOST_MOMENTS: u8 = 8;

/// Time beyond these 12 days is given up, so that a timer still has room for its own.
pub const MOST_BEHIND_MS: u32 = 1 << 30;

/// How long missed commands wait for firmware to take the actions of earlier ones.
pub const PATIENCE_MS: u32 = 1000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Time {
    /// The last reading that was a whole millisecond of the interface's clock.
    whole_us: u32,
    /// How far the timers are behind that.
    behind_ms: u32,
    /// How far ahead of the timers the moment is whose handler is running.
    ahead_ms: u32,
    /// The time since `whole_us`, at the last poll.
    spare_us: u16,
    /// How long missed commands have waited for room in the queue.
    waited_ms: u16,
}

impl Time {
    pub const START: Self =
        Self { whole_us: 0, behind_ms: 0, ahead_ms: 0, spare_us: 0, waited_ms: 0 };
}

impl<P: Program> Machine<P> {
    /// Lets time pass, and runs a bounded number of handlers.
    pub(super) fn run_timers(&mut self, now_us: u32) {
        let elapsed_ms = self.read_clock(now_us);
        let missed_ms = self.time.behind_ms;
        self.time.behind_ms = (missed_ms + elapsed_ms).min(MOST_BEHIND_MS);
        let is_waiting = missed_ms > 0 && self.is_queue_half_full();
        let waited_ms = (u32::from(self.time.waited_ms) + elapsed_ms).min(PATIENCE_MS);
        self.time.waited_ms = if is_waiting { waited_ms as u16 } else { 0 };
        self.status.is_advancing = true;
        if missed_ms > 0 {
            self.run_punctual_timers(missed_ms);
        }
        self.catch_up(missed_ms > 0);
        self.status.is_advancing = false;
    }

    /// Gives the whole milliseconds that have passed.
    fn read_clock(&mut self, now_us: u32) -> u32 {
        let newest_us = self.time.whole_us.wrapping_add(self.time.spare_us.into());
        let has_newest = core::mem::replace(&mut self.status.has_read_clock, true);
        if has_newest && is_behind(now_us, newest_us) {
            return 0;
        }
        let elapsed_us = now_us.wrapping_sub(self.time.whole_us);
        let elapsed_ms = elapsed_us / 1000;
        self.time.whole_us = self.time.whole_us.wrapping_add(elapsed_ms * 1000);
        self.time.spare_us = (elapsed_us - elapsed_ms * 1000) as u16;
        elapsed_ms
    }

    /// What ran out since the last poll does not queue up behind what was missed before it. A
    /// timeout would otherwise wait for an `every` that the processor cannot keep up with.
    fn run_punctual_timers(&mut self, missed_ms: u32) {
        for timer in 0..self.timers() {
            let is_punctual = |left: &u32| (missed_ms + 1..=self.time.behind_ms).contains(left);
            if let Some(left) = self.counting(timer).filter(is_punctual) {
                self.time.ahead_ms = left;
                self.write_timer(timer, DUE);
                self.run_due_timers();
            }
        }
        self.time.ahead_ms = 0;
    }

    fn catch_up(&mut self, mut is_late: bool) {
        for _ in 0..MOST_MOMENTS {
            let behind_ms = self.time.behind_ms;
            if behind_ms == 0 || self.is_halted() {
                return;
            }
            let Some(step_ms) = self.until_timer_ms().filter(|until| *until <= behind_ms) else {
                return self.count_down(behind_ms);
            };
            // The other half of the queue is kept for keys.
            let (queued, is_crowded) = (self.queued, is_late && self.is_queue_half_full());
            if is_crowded && u32::from(self.time.waited_ms) < PATIENCE_MS {
                return;
            }
            self.count_down(step_ms);
            self.run_due_timers();
            if is_crowded {
                self.drop_actions_after(queued);
            }
            is_late = true;
        }
    }

    pub(super) fn start_fresh_timers(&mut self) {
        for timer in 0..self.timers() {
            if let Some(ms @ 1..) = self.timer(timer).checked_sub(FRESH) {
                self.write_timer(timer, (ms + self.time.behind_ms).min(FRESH - 1));
            }
        }
    }

    pub(super) fn until_timer_us(&self) -> Option<u32> {
        let is_fresh = |timer| self.timer(timer) & FRESH != 0;
        if self.time.behind_ms > 0 || (0..self.timers()).any(is_fresh) {
            return Some(0);
        }
        Some(self.until_timer_ms()?.min(LONGEST_SLEEP_MS) * 1000 - u32::from(self.time.spare_us))
    }

    /// Starts a timer from the moment whose handler is running, or else from the next poll.
    pub(super) fn set_timer(&mut self, timer: u8, ms: u32) {
        let left = ms.saturating_add(self.time.ahead_ms).min(FRESH - 1);
        let fresh = if self.status.is_advancing { 0 } else { FRESH };
        self.write_timer(timer, if ms == 0 { 0 } else { left | fresh });
    }

    /// How long ago the timer whose handler is running ran out.
    pub(super) fn overdue_ms(&self) -> u32 {
        self.time.behind_ms.saturating_sub(self.time.ahead_ms)
    }

    pub(super) fn is_timer_running(&self, timer: u8) -> bool {
        self.timer(timer) != 0
    }

    fn count_down(&mut self, ms: u32) {
        self.time.behind_ms -= ms;
        for timer in 0..self.timers() {
            if let Some(left) = self.counting(timer) {
                self.write_timer(timer, if left <= ms { DUE } else { left - ms });
            }
        }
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
        self.update();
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
