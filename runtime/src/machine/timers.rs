//! Time. Each timer counts its milliseconds down, so nothing depends on a clock that can wrap.
//!
//! After a late poll some are below 0, and the timers are *behind*. Each poll then takes them through
//! a few more of the moments at which one ran out. So no command is lost or out of order, and no poll
//! is long.

use super::Machine;
use super::arithmetic::divide;
use crate::Program;
use crate::format::{Feature, TIMER_BYTES, signal};
use crate::time::is_behind;

/// A timer above this was started between polls, and counts from the next one. Otherwise firmware
/// that sleeps until a key would see the whole sleep taken off the timeout that the key starts.
///
/// One that is stopped holds 0. Any other holds 1 plus its time from the earliest missed moment.
const FRESH: u32 = 1 << 31;

/// Firmware is asked to call within half an hour, well before its microseconds wrap.
pub const LONGEST_SLEEP_MS: u32 = 30 * 60 * 1000;

/// The most moments that one poll catches up on.
pub const MOST_MOMENTS: u8 = 8;

/// Time beyond these 12 days is given up, so that a timer still has room for its own.
pub const MOST_BEHIND_MS: u32 = 1 << 30;

/// How long missed commands wait for firmware to take the actions of earlier ones.
pub const PATIENCE_MS: u32 = 1000;

/// Where the machine is among the polls that bring it the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Polling {
    NotYet,
    Within,
    Between,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Time {
    /// The last reading that was a whole millisecond of the interface's clock.
    whole_us: u32,
    /// How long before that the earliest missed moment is.
    behind_ms: u32,
    /// When the timers ran out whose handlers are running, from now.
    moment_ms: i32,
    /// The time since `whole_us`, at the last poll.
    spare_us: u16,
    /// How long missed commands have waited for room in the queue.
    waited_ms: u16,
}

impl Time {
    pub const START: Self =
        Self { whole_us: 0, behind_ms: 0, moment_ms: 0, spare_us: 0, waited_ms: 0 };
}

impl<P: Program> Machine<P> {
    /// Lets time pass, and runs a bounded number of handlers.
    pub(super) fn run_timers(&mut self, now_us: u32) {
        let elapsed_ms = self.read_clock(now_us);
        let was_behind = self.is_behind();
        self.count_down(elapsed_ms);
        let is_waiting = was_behind && self.is_crowded();
        let waited_ms = (u32::from(self.time.waited_ms) + elapsed_ms).min(PATIENCE_MS);
        self.time.waited_ms = if is_waiting { waited_ms as u16 } else { 0 };
        for moment in 0..MOST_MOMENTS {
            // What ran out since the last poll does not queue up behind what was missed before it.
            // A timeout would otherwise wait for an `every` that the processor cannot keep up with.
            let punctual_ms = self.earliest_ms(-(elapsed_ms as i32));
            let is_missed = punctual_ms > 0 || (moment > 0 && !was_behind);
            let moment_ms = if punctual_ms > 0 { self.earliest_ms(i32::MIN) } else { punctual_ms };
            let (queued, is_crowded) = (self.queued, is_missed && self.is_crowded());
            let waits = is_crowded && u32::from(self.time.waited_ms) < PATIENCE_MS;
            if moment_ms > 0 || waits || self.is_halted() {
                break;
            }
            self.run_due_timers(moment_ms);
            self.count_down(0);
            if is_crowded {
                self.drop_actions_after(queued);
            }
        }
    }

    /// Whether timers must leave the queue alone. Its other half is kept for keys.
    #[inline(always)]
    fn is_crowded(&self) -> bool {
        !self.has(Feature::SilentTimers) && self.is_queue_half_full()
    }

    fn is_behind(&self) -> bool {
        self.earliest_ms(i32::MIN) <= 0
    }

    /// Gives the whole milliseconds that have passed.
    fn read_clock(&mut self, now_us: u32) -> u32 {
        let newest_us = self.time.whole_us.wrapping_add(self.time.spare_us.into());
        let has_newest =
            core::mem::replace(&mut self.status.polling, Polling::Within) != Polling::NotYet;
        if has_newest && is_behind(now_us, newest_us) {
            return 0;
        }
        let (elapsed_ms, spare_us) = divide(now_us.wrapping_sub(self.time.whole_us), 1000);
        self.time.whole_us = now_us.wrapping_sub(spare_us);
        self.time.spare_us = spare_us as u16;
        elapsed_ms
    }

    pub(super) fn until_timer_us(&self) -> Option<u32> {
        let is_fresh = |timer| self.timer(timer) > FRESH;
        let until_ms = self.earliest_ms(i32::MIN);
        if until_ms <= 0 || (0..self.timers()).any(is_fresh) {
            return Some(0);
        }
        let sleep_us = (until_ms as u32).min(LONGEST_SLEEP_MS) * 1000;
        (0..self.timers())
            .any(|timer| self.is_timer_running(timer))
            .then(|| sleep_us - u32::from(self.time.spare_us))
    }

    /// Starts a timer from the moment whose handler is running, or else from the next poll.
    pub(super) fn set_timer(&mut self, timer: u8, ms: u32) {
        let held = if self.status.polling == Polling::Within {
            Self::held((ms as i32).wrapping_add(self.time.moment_ms), self.time.behind_ms)
        } else {
            ms | FRESH
        };
        self.write_timer(timer, if ms == 0 { 0 } else { held });
    }

    /// What a running timer holds.
    fn held(left_ms: i32, behind_ms: u32) -> u32 {
        (left_ms as u32).wrapping_add(behind_ms).min(FRESH - 1) + 1
    }

    /// How long ago the timer whose handler is running ran out.
    pub(super) fn overdue_ms(&self) -> u32 {
        self.time.moment_ms.unsigned_abs()
    }

    pub(super) fn is_timer_running(&self, timer: u8) -> bool {
        self.timer(timer) != 0
    }

    /// Also lets fresh timers run, and counts from what is now the earliest missed moment.
    fn count_down(&mut self, ms: u32) {
        let missed_ms = (ms as i32).saturating_sub(self.earliest_ms(i32::MIN));
        let behind_ms = (missed_ms.max(0) as u32).min(MOST_BEHIND_MS);
        for timer in 0..self.timers() {
            let left_ms = match self.left_ms(timer) {
                Some(left_ms) if left_ms - (ms as i32) < -(MOST_BEHIND_MS as i32) => left_ms,
                Some(left_ms) => left_ms - ms as i32,
                None if self.is_timer_running(timer) => (self.timer(timer) - FRESH) as i32,
                None => continue,
            };
            self.write_timer(timer, Self::held(left_ms, behind_ms));
        }
        self.time.behind_ms = behind_ms;
    }

    /// A handler that leaves the screen stops that screen's timers, also those that were due.
    fn run_due_timers(&mut self, moment_ms: i32) {
        self.time.moment_ms = moment_ms;
        for timer in 0..self.timers() {
            if self.left_ms(timer) != Some(moment_ms) {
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
        if !self.has(Feature::QuietTimers) {
            self.note_loud_change();
        }
        self.update();
        self.time.moment_ms = 0;
    }

    /// The least time that a timer has left above `floor_ms`, or `i32::MAX`.
    fn earliest_ms(&self, floor_ms: i32) -> i32 {
        let all = (0..self.timers()).filter_map(|timer| self.left_ms(timer));
        all.filter(|left_ms| *left_ms > floor_ms).fold(i32::MAX, i32::min)
    }

    /// The time that a timer has left, unless it is stopped or fresh.
    fn left_ms(&self, timer: u8) -> Option<i32> {
        let held = i32::try_from(self.timer(timer).wrapping_sub(1)).ok()?;
        Some(held - self.time.behind_ms as i32)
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
