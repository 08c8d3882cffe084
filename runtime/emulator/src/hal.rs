//! The `embedded-hal` parts that an emulator hands out.
//!
//! The async methods are ready at their first poll, because waiting only moves the virtual clock.

use std::convert::Infallible;

use embedded_hal::{delay, digital, i2c, spi};

use crate::{Emulator, Line};

/// A processor pin on one of the module's lines.
///
/// A data pin acts as an open drain: set it high, and it reads what the controller puts out.
#[derive(Clone, Debug)]
pub struct Pin(pub(crate) Emulator, pub(crate) Line);

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.module().set_pin(self.1, false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.module().set_pin(self.1, true);
        Ok(())
    }
}

impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.0.module().read_pin(self.1))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

/// A blocking and async delay that advances the virtual clock.
#[derive(Clone, Debug)]
pub struct Delay(pub(crate) Emulator);

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.advance_ns(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.advance_ns(ns.into());
    }
}

/// A blocking and async I2C bus on which only the module answers.
#[derive(Clone, Debug)]
pub struct I2cBus(pub(crate) Emulator);

impl i2c::ErrorType for I2cBus {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for I2cBus {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        self.0.module().i2c_transaction(address, operations)
    }
}

impl embedded_hal_async::i2c::I2c for I2cBus {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        i2c::I2c::transaction(self, address, operations)
    }
}

/// A blocking and async SPI device whose chip select is the latch clock of a 74HC595.
#[derive(Clone, Debug)]
pub struct Spi(pub(crate) Emulator);

impl spi::ErrorType for Spi {
    type Error = Infallible;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        self.0.module().spi_transaction(operations);
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Infallible> {
        spi::SpiDevice::transaction(self, operations)
    }
}
