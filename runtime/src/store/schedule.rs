//! Decides when to save.

use crate::time::SteadyClock;

/// By default, settings are saved when none has changed for this long.
pub const SETTLE_US: u32 = 3_000_000;

/// By default, a change waits this long at most, and so does another try after a failure.
pub const LONGEST_WAIT_US: u32 = 60_000_000;

/// Firmware may sleep through a wait, which must end well before its clock comes round.
const LIMIT_US: u32 = i32::MAX as u32;

#[derive(Debug)]
pub(super) struct Schedule {
    clock: SteadyClock,
    settle_us: u32,
    longest_us: u32,
    is_pending: bool,
    /// The time until the save, and until no change can delay it further.
    left_us: u32,
    deadline_us: u32,
}

impl Schedule {
    pub const NEW: Self = Self {
        clock: SteadyClock::NEW,
        settle_us: SETTLE_US,
        longest_us: LONGEST_WAIT_US,
        is_pending: false,
        left_us: 0,
        deadline_us: 0,
    };

    pub const fn set_waits_us(&mut self, settle_us: u32, longest_us: u32) {
        self.settle_us = settle_us;
        self.longest_us = if longest_us < LIMIT_US { longest_us } else { LIMIT_US };
    }

    pub fn wait_us(&self) -> Option<u32> {
        self.is_pending.then_some(self.left_us)
    }

    pub fn tick(&mut self, now_us: u32) {
        let elapsed_us = self.clock.tick(now_us);
        self.left_us = self.left_us.saturating_sub(elapsed_us);
        self.deadline_us = self.deadline_us.saturating_sub(elapsed_us);
    }

    pub fn note_change(&mut self) {
        if !self.is_pending {
            self.put_off();
        }
        self.left_us = self.settle_us.min(self.deadline_us);
    }

    /// Has a save come after the longest wait.
    pub fn put_off(&mut self) {
        self.is_pending = true;
        (self.left_us, self.deadline_us) = (self.longest_us, self.longest_us);
    }

    pub fn clear(&mut self) {
        self.is_pending = false;
    }
}
