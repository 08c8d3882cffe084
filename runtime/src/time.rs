//! Readings of firmware's clock, which wraps and, on some boards, steps back.

/// A reading up to this much older than the newest is a step back, and not 71 minutes later.
pub const LONGEST_STEP_BACK_US: u32 = 1_000_000;

/// Whether `now_us` is a step back from `newest_us`.
#[inline(always)]
pub(crate) const fn is_behind(now_us: u32, newest_us: u32) -> bool {
    now_us.wrapping_sub(newest_us) >= LONGEST_STEP_BACK_US.wrapping_neg()
}

/// A clock that stands still from a step back until the readings have caught up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SteadyClock {
    newest_us: Option<u32>,
}

impl SteadyClock {
    /// Its first reading may be anything.
    pub const NEW: Self = Self { newest_us: None };

    /// The time that a reading stands for.
    pub fn peek(&self, now_us: u32) -> u32 {
        self.newest_us.filter(|newest_us| is_behind(now_us, *newest_us)).unwrap_or(now_us)
    }

    /// Notes a reading, and gives the time that it stands for.
    pub fn read(&mut self, now_us: u32) -> u32 {
        *self.newest_us.insert(self.peek(now_us))
    }

    /// Notes a reading, and gives the time since the last.
    pub fn tick(&mut self, now_us: u32) -> u32 {
        let last_us = self.newest_us.unwrap_or(now_us);
        self.read(now_us).wrapping_sub(last_us)
    }
}
