//! The MCP23008 backpacks.

use super::expander::Expander;
use super::{Bus, Kind, Link, Packet, PinMap, Speed, Transfer, Wiring};
use embedded_hal::i2c::{ErrorType, I2c};

const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const GPIO: u8 = 0x09;
/// The bit of IOCON that holds the register pointer still, so that port bytes can stream.
const SEQOP: u8 = 0x20;

/// An MCP23008 backpack.
#[derive(Debug)]
pub struct Mcp23008<I> {
    i2c: I,
    address: u8,
    speed: Speed,
    expander: Expander,
}

impl<I> Mcp23008<I> {
    /// Adafruit's backpack at 100 kHz. Its 7-bit address is `0x20` unless jumpers are bridged.
    pub const fn new(i2c: I, address: u8) -> Self {
        Self { i2c, address, speed: Speed::Khz100, expander: Expander::new(PinMap::ADAFRUIT_I2C) }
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

impl<I: ErrorType> Link for Mcp23008<I> {
    type Error = I::Error;

    #[inline(always)]
    fn wiring(&self) -> Wiring {
        Wiring { paced: true, ..self.expander.wiring(self.speed.byte_us()) }
    }

    fn push(
        &mut self,
        transfer: Transfer,
        instruction_us: u8,
        packet: &mut Packet,
    ) -> Result<bool, I::Error> {
        let byte_us = self.speed.byte_us();
        if transfer.kind == Kind::Rest {
            // A brown-out resets the chip too, so every repair sets it up again. A rest that follows
            // other transfers only switches the backlight.
            if packet.is_empty() {
                for (register, value) in [(IOCON, SEQOP), (IODIR, 0)] {
                    packet.push(register);
                    packet.push(value);
                    packet.split();
                }
                packet.push(GPIO);
            }
            self.expander.push(transfer, 0, packet);
            return Ok(false);
        }
        if packet.is_empty() {
            packet.push(GPIO);
        }
        Ok(self.expander.push_paced(transfer, instruction_us, byte_us, packet))
    }
}

impl<I: I2c> Bus for Mcp23008<I> {
    fn send(&mut self, packet: &Packet) -> Result<(), I::Error> {
        packet.transactions().try_for_each(|bytes| self.i2c.write(self.address, bytes))
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c> super::AsyncBus for Mcp23008<I> {
    async fn send_async(&mut self, packet: &Packet) -> Result<(), I::Error> {
        for bytes in packet.transactions() {
            self.i2c.write(self.address, bytes).await?;
        }
        Ok(())
    }
}
