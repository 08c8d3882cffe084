//! The two countdowns: until the controller is free, and until the next repair.

/// The default time from the start of one repair to the start of the next.
pub const REPAIR_PERIOD_US: u32 = 2_000_000;

/// A time that does not count down.
pub(crate) const NEVER: u32 = u32::MAX;

#[repr(C)]
pub(crate) struct Clock {
    /// How long the controller may still be busy.
    pub wait_us: u32,
    /// The newest reading.
    pub last_us: u32,
    /// A repair is due at 0.
    pub repair_in_us: u32,
    /// It is `NEVER` while periodic repair is off.
    period_us: u32,
}

impl Clock {
    pub const NEW: Self =
        Self { wait_us: 0, last_us: 0, repair_in_us: 0, period_us: REPAIR_PERIOD_US };

    /// Notes the time, and returns how much has passed.
    #[inline(always)]
    pub fn tick(&mut self, now_us: u32) -> u32 {
        let elapsed_us = now_us.wrapping_sub(self.last_us);
        self.last_us = now_us;
        if self.repair_in_us != NEVER {
            self.repair_in_us = self.repair_in_us.saturating_sub(elapsed_us);
        }
        elapsed_us
    }

    /// Changes the period. A repair that was asked for stays due.
    pub const fn set_period_us(&mut self, period_us: u32) {
        self.period_us = period_us;
        if self.repair_in_us != 0 {
            self.restart_period();
        }
    }

    #[inline(always)]
    pub const fn restart_period(&mut self) {
        self.repair_in_us = self.period_us;
    }

    pub fn demand_repair(&mut self) {
        self.repair_in_us = 0;
    }

    #[inline(always)]
    pub fn is_repair_due(&self) -> bool {
        self.repair_in_us == 0
    }
}
