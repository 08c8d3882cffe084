//! A display that follows an [`Interface`]: thin loops that join the updater to a bus.

#[cfg(feature = "async")]
mod asynchronous;
mod blocking;
mod status;

pub use status::{Error, Status};

use crate::bus::{Link, Packet};
use crate::interface::Interface;
use crate::updater::{self, NEVER, Panel, Timing, Updater};

/// How soon a busy flag that was set is worth reading again.
const BUSY_RETRY_US: u32 = 4;

/// Firmware may sleep for a whole period, which must not look like a step back of its clock.
const LONGEST_PERIOD_US: u32 = 71 * 60 * 1_000_000;

/// A display on the bus `B` that shows the frames of `I`.
///
/// It starts the controller from any state, sends only what changes, and repairs the display in the
/// background.
///
/// ```
/// # use lcdc_runtime::{Error, Lcd, bus::Pcf8574, interface::Interface};
/// # fn run<I: embedded_hal::i2c::I2c>(i2c: I, mut ui: impl Interface, micros: fn() -> u32)
/// # -> Result<(), Error<I::Error>> {
/// let mut lcd = Lcd::new(Pcf8574::new(i2c, 0x27));
/// loop {
///     lcd.poll(&mut ui, micros())?;
/// }
/// # }
/// ```
#[repr(C)] // The updater's bytes come first, where short instructions reach them.
pub struct Lcd<B, I: Interface> {
    updater: Updater<I>,
    bus: B,
}

impl<B, I: Interface> Lcd<B, I> {
    /// A display that is started by the first polls. Nothing is sent yet.
    #[inline(always)]
    pub const fn new(bus: B) -> Self {
        Self { updater: Updater::new(), bus }
    }

    /// Uses other waits than [`Timing::DEFAULT`], for a slow clone or a coarse clock.
    pub const fn set_timing(&mut self, timing: Timing) {
        self.updater.set_timing(timing);
    }

    /// Sets the contrast, supply and font of a controller that takes them by instruction.
    /// A display that is running gets them through a [`repair`](Self::repair).
    pub fn set_panel(&mut self, panel: Panel) {
        if self.updater.panel != panel {
            self.updater.set_panel(panel);
            self.repair();
        }
    }

    /// Sets the time from the start of one repair to the start of the next, or turns periodic
    /// repair off with `None`. The default is [`REPAIR_PERIOD_US`](crate::REPAIR_PERIOD_US), and
    /// the longest is 71 minutes.
    pub fn set_repair_period_us(&mut self, period_us: Option<u32>) {
        let period_us = period_us.map_or(NEVER, |period_us| period_us.clamp(1, LONGEST_PERIOD_US));
        self.updater.clock.set_period_us(period_us);
    }

    /// Has the next polls repair the display, as is wise once a relay has switched.
    pub fn repair(&mut self) {
        self.updater.demand_repair();
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }
}

impl<B: Link, I: Interface> Lcd<B, I> {
    /// Lets time pass, and checks that the bus can drive the module.
    #[inline(always)]
    fn begin(&mut self, ui: &mut I, now_us: u32) -> Result<(), Error<B::Error>> {
        self.updater.tick(now_us);
        ui.advance(self.updater.clock.last_us);
        if !Updater::<I>::supports(ui.module()) {
            return Err(Error::UnsupportedModule);
        }
        if ui.module().controllers > self.bus.wiring().controllers {
            return Err(Error::NeedsSecondEnable);
        }
        if self.updater.lacks_font(ui, self.bus.wiring()) {
            return Err(Error::NeedsEightDataPins);
        }
        Ok(())
    }

    /// Does one piece of work, but for sending `packet`.
    #[inline(always)]
    fn gather(&mut self, ui: &mut I, packet: &mut Packet) -> Result<Status, Error<B::Error>> {
        let (updater, wiring) = (&mut self.updater, self.bus.wiring());
        if wiring.busy_flag && updater.is_polling {
            if self.bus.is_busy(ui.module().controllers).map_err(Error::Bus)? {
                let is_late = updater.clock.wait_us == 0;
                return if is_late {
                    Err(Error::StaysBusy)
                } else {
                    Ok(Status::working(BUSY_RETRY_US))
                };
            }
            (updater.is_polling, updater.clock.wait_us) = (false, 0);
        }
        if updater.clock.wait_us != 0 {
            return Ok(Status::working(updater.clock.wait_us));
        }
        let (mut free, mut has_sent) = (updater::all_enables(ui), false);
        while let Some(transfer) = updater.next(ui, wiring, free) {
            has_sent = true;
            let has_room = self
                .bus
                .push(transfer, updater.timing.instruction_us, packet)
                .map_err(Error::Bus)?;
            if updater.clock.wait_us != 0 {
                // One controller of a 40x4 can take an instruction while the other is busy.
                free = if ui.module().controllers > 1 { free & !transfer.enables } else { 0 };
            }
            if !has_room || free == 0 {
                break;
            }
        }
        if has_sent || updater.plan(ui, wiring) {
            return Ok(Status::working(0));
        }
        let wait_us = ui.idle_us().unwrap_or(NEVER).min(updater.clock.repair_in_us);
        Ok(Status { up_to_date: true, wait_us: (wait_us != NEVER).then_some(wait_us) })
    }

    #[inline(always)]
    fn recover(&mut self, ui: &I) {
        self.updater.recover(ui, self.bus.wiring());
    }
}
