//! The 74HC595 backpacks.

use super::expander::Expander;
use super::{Bus, Link, Packet, PinMap, Transfer, Wiring};
use embedded_hal::spi::{ErrorType, SpiDevice};

/// A 74HC595 shift register whose latch pin is the SPI device's chip select.
///
/// Use mode 0, the high bit first, and at most 16 MHz, so that an enable pulse lasts 500 ns.
#[derive(Debug)]
pub struct Hc595<S> {
    spi: S,
    expander: Expander,
}

impl<S> Hc595<S> {
    /// Adafruit's backpack, with its SPI jumper bridged.
    pub const fn new(spi: S) -> Self {
        Self { spi, expander: Expander::new(PinMap::ADAFRUIT_SPI) }
    }

    /// Uses another wiring between the chip and the display.
    pub const fn with_map(mut self, map: PinMap) -> Self {
        self.expander.map = map;
        self
    }

    /// Gives the peripheral back.
    pub fn release(self) -> S {
        self.spi
    }
}

impl<S: ErrorType> Link for Hc595<S> {
    type Error = S::Error;

    #[inline(always)]
    fn wiring(&self) -> Wiring {
        self.expander.wiring(0)
    }

    fn push(&mut self, transfer: Transfer, _: u8, packet: &mut Packet) -> Result<bool, S::Error> {
        self.expander.push(transfer, 0, packet);
        Ok(true)
    }
}

impl<S: SpiDevice> Bus for Hc595<S> {
    fn send(&mut self, packet: &Packet) -> Result<(), S::Error> {
        // The outputs change only when chip select rises, so each byte is a transaction.
        packet.bytes().iter().try_for_each(|&port| self.spi.write(&[port]))
    }
}

#[cfg(feature = "async")]
impl<S: embedded_hal_async::spi::SpiDevice> super::AsyncBus for Hc595<S> {
    async fn send_async(&mut self, packet: &Packet) -> Result<(), S::Error> {
        for &port in packet.bytes() {
            self.spi.write(&[port]).await?;
        }
        Ok(())
    }
}
