//! The loops for an `embedded-hal-async` bus.

use super::{Error, Lcd, Status};
use crate::bus::{AsyncBus, Link, Packet};
use crate::interface::Interface;
use embedded_hal_async::delay::DelayNs;

impl<B: AsyncBus, I: Interface> Lcd<B, I> {
    /// Does what [`poll`](Self::poll) does, and awaits the bus.
    ///
    /// The future may be dropped. If that cuts a transfer short, later calls restore the display.
    pub async fn poll_async(&mut self, ui: &mut I, now_us: u32) -> Result<Status, Error<B::Error>> {
        self.begin(ui, now_us)?;
        self.work_async(ui).await
    }

    /// Does what [`flush`](Self::flush) does, and awaits the bus and the controller.
    ///
    /// The future may be dropped. If that cuts a transfer short, later calls restore the display.
    pub async fn flush_async(
        &mut self,
        ui: &mut I,
        now_us: u32,
        delay: &mut impl DelayNs,
    ) -> Result<Status, Error<B::Error>> {
        self.begin(ui, now_us)?;
        loop {
            match self.work_async(ui).await? {
                Status { up_to_date: false, wait_us: Some(0) } => {}
                Status { up_to_date: false, wait_us: Some(wait_us) } => {
                    delay.delay_us(wait_us).await;
                    self.updater.waited(wait_us);
                }
                status => return Ok(status),
            }
        }
    }

    async fn work_async(&mut self, ui: &mut I) -> Result<Status, Error<B::Error>> {
        let mut attempt = Attempt { lcd: self, ui, has_succeeded: false };
        let mut packet = Packet::new(Packet::CAPACITY);
        let status = attempt.lcd.gather(attempt.ui, &mut packet)?;
        if !packet.is_empty() {
            attempt.lcd.bus.send_async(&packet).await.map_err(Error::Bus)?;
        }
        attempt.has_succeeded = true;
        Ok(status)
    }
}

/// Recovers from a piece of work that fails, or that is dropped before it ends.
struct Attempt<'a, B: Link, I: Interface> {
    lcd: &'a mut Lcd<B, I>,
    ui: &'a mut I,
    has_succeeded: bool,
}

impl<B: Link, I: Interface> Drop for Attempt<'_, B, I> {
    fn drop(&mut self) {
        if !self.has_succeeded {
            self.lcd.recover(self.ui);
        }
    }
}
