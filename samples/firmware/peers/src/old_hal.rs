//! `hd44780-driver` is written for `embedded-hal` 0.2.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal_02::blocking::delay::{DelayMs, DelayUs};
use embedded_hal_02::blocking::i2c::Write;
use embedded_hal_02::digital::v2;

/// Gives a pin, a delay or a bus its older trait.
pub struct Old<T>(pub T);

impl<P: OutputPin> v2::OutputPin for Old<P> {
    type Error = P::Error;

    fn set_low(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.0.set_high()
    }
}

impl<D: DelayNs> DelayUs<u16> for Old<D> {
    fn delay_us(&mut self, us: u16) {
        self.0.delay_ns(u32::from(us) * 1000);
    }
}

impl<D: DelayNs> DelayMs<u8> for Old<D> {
    fn delay_ms(&mut self, ms: u8) {
        self.0.delay_ns(u32::from(ms) * 1_000_000);
    }
}

impl<I: I2c> Write for Old<I> {
    type Error = I::Error;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), I::Error> {
        self.0.write(address, bytes)
    }
}
