//! The PCF8574 and PCF8574A backpacks.

use super::expander::Expander;
use super::{Bus, Link, Packet, PinMap, Speed, Transfer, Wiring};
use embedded_hal::i2c::{ErrorType, I2c};

/// A PCF8574 backpack, which takes a stream of port bytes in one transaction.
#[derive(Debug)]
pub struct Pcf8574<I> {
    i2c: I,
    address: u8,
    speed: Speed,
    expander: Expander,
}

impl<I> Pcf8574<I> {
    /// The common backpack at 100 kHz. Its 7-bit address is usually `0x27`, or `0x3F` on a PCF8574A.
    pub const fn new(i2c: I, address: u8) -> Self {
        Self { i2c, address, speed: Speed::Khz100, expander: Expander::new(PinMap::COMMON) }
    }

    /// Uses another wiring between the chip and the display.
    pub const fn with_map(mut self, map: PinMap) -> Self {
        self.expander.map = map;
        self
    }

    /// Tells how fast the I2C clock is.
    pub const fn with_speed(mut self, speed: Speed) -> Self {
        self.speed = speed;
        self
    }

    /// Gives the peripheral back.
    pub fn release(self) -> I {
        self.i2c
    }
}

impl<I: ErrorType> Link for Pcf8574<I> {
    type Error = I::Error;

    #[inline(always)]
    fn wiring(&self) -> Wiring {
        Wiring { paced: true, ..self.expander.wiring(self.speed.byte_us()) }
    }

    #[inline]
    fn push(
        &mut self,
        transfer: Transfer,
        instruction_us: u8,
        packet: &mut Packet,
    ) -> Result<bool, I::Error> {
        Ok(self.expander.push_paced(transfer, instruction_us, self.speed.byte_us(), packet))
    }
}

impl<I: I2c> Bus for Pcf8574<I> {
    fn send(&mut self, packet: &Packet) -> Result<(), I::Error> {
        self.i2c.write(self.address, packet.bytes())
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c> super::AsyncBus for Pcf8574<I> {
    async fn send_async(&mut self, packet: &Packet) -> Result<(), I::Error> {
        self.i2c.write(self.address, packet.bytes()).await
    }
}
