//! The loops for a blocking bus.

use super::{Error, Lcd, Status};
use crate::bus::{Bus, Packet};
use crate::interface::Interface;
use crate::time::is_behind;
use embedded_hal::delay::DelayNs;

/// The most bytes that one instruction takes on a backpack, with its padding and address.
const INSTRUCTION_BYTES: u32 = 8;

impl<B: Bus, I: Interface> Lcd<B, I> {
    /// Advances `ui` and does one piece of work: it draws a frame, or sends an instruction to each
    /// controller, or sends up to 32 bytes on I2C. It never waits for the controller.
    ///
    /// `now_us` is a wrapping count of microseconds, read afresh for each call. It cannot tell how
    /// late in the last call an interrupt let the instruction out, so on pins the controller's time
    /// counts from the next call, and an instruction takes two. A main loop that is slow should use
    /// [`poll_for`](Self::poll_for), which reads the clock after the instruction.
    ///
    /// A reading up to a second older than the newest counts as no time.
    pub fn poll(&mut self, ui: &mut I, now_us: u32) -> Result<Status, Error<B::Error>> {
        self.begin(ui, now_us)?;
        self.work(ui, Packet::CAPACITY)
    }

    /// Polls until the display is up to date or `budget_us` is spent, by the clock `now_us`.
    ///
    /// It spins through the waits that end within the budget, and cuts I2C transactions to fit.
    /// However small the budget, it does one piece of work if the controller is free. So with a
    /// budget of 0 it never waits, and a slow main loop sends an instruction on every call.
    pub fn poll_for(
        &mut self,
        ui: &mut I,
        budget_us: u32,
        mut now_us: impl FnMut() -> u32,
    ) -> Result<Status, Error<B::Error>> {
        // An eighth more allows for rounding and for the start and stop conditions.
        let byte_us = u32::from(self.bus.wiring().byte_us) * 9 / 8;
        let (mut time_us, mut left_us) = (now_us(), budget_us);
        loop {
            self.begin(ui, time_us)?;
            let bytes =
                left_us.checked_div(byte_us).map_or(u32::MAX, |bytes| bytes.saturating_sub(1));
            let status = self.work(ui, u8::try_from(bytes).unwrap_or(u8::MAX))?;
            let (last_us, newest_us) = (time_us, self.updater.clock.last_us);
            time_us = now_us();
            // The controller's time runs from here, and not only from the next call.
            self.updater.tick(time_us);
            // A clock that is catching up spends the budget too, or a call could take a second.
            let since_us = if is_behind(time_us, newest_us) { last_us } else { newest_us };
            if !is_behind(time_us, since_us) {
                left_us = left_us.saturating_sub(time_us.wrapping_sub(since_us));
            }
            let needs_us = status.wait_us.unwrap_or(0).saturating_add(INSTRUCTION_BYTES * byte_us);
            if status.up_to_date || needs_us >= left_us {
                return Ok(status);
            }
        }
    }

    /// Advances `ui` once and blocks until the display is up to date, which includes start-up and
    /// any repair that is due.
    pub fn flush(
        &mut self,
        ui: &mut I,
        now_us: u32,
        delay: &mut impl DelayNs,
    ) -> Result<Status, Error<B::Error>> {
        self.begin(ui, now_us)?;
        loop {
            match self.work(ui, Packet::CAPACITY)? {
                Status { up_to_date: false, wait_us: Some(0) } => {}
                Status { up_to_date: false, wait_us: Some(wait_us) } => {
                    delay.delay_us(wait_us);
                    self.updater.waited(wait_us);
                }
                status => return Ok(status),
            }
        }
    }

    fn work(&mut self, ui: &mut I, limit: u8) -> Result<Status, Error<B::Error>> {
        let mut packet = Packet::new(limit);
        let mut result = self.gather(ui, &mut packet);
        if !packet.is_empty()
            && let Err(error) = self.bus.send(&packet)
        {
            result = Err(Error::Bus(error));
        }
        if result.is_err() {
            self.recover(ui);
        }
        result
    }
}
