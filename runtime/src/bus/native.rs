//! Controllers that have their own I2C port.

use super::{Bus, Kind, Link, Packet, Speed, Transfer, Width, Wiring};
use embedded_hal::i2c::{ErrorType, I2c};

/// The control byte before one instruction, after which another control byte may follow.
const ONE_COMMAND: u8 = 0x80;
/// The control byte before data that fills the rest of the transaction.
const DATA_STREAM: u8 = 0x40;

/// The I2C port of an AIP31068, ST7032 or US2066.
///
/// The program's `controller` says which it is, and so how it is started. Contrast is part of the
/// [`Panel`](crate::Panel).
#[derive(Debug)]
pub struct NativeI2c<I> {
    i2c: I,
    address: u8,
    speed: Speed,
    /// Whether the packet being gathered ends in a stream of data.
    streaming: bool,
    /// Whether the last packet failed to arrive.
    lost: bool,
}

impl<I> NativeI2c<I> {
    /// A controller at 100 kHz. Its 7-bit address is `0x3E`, or `0x3C` or `0x3D` for a US2066.
    pub const fn new(i2c: I, address: u8) -> Self {
        Self { i2c, address, speed: Speed::Khz100, streaming: false, lost: false }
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

impl<I: ErrorType> Link for NativeI2c<I> {
    type Error = I::Error;

    #[inline(always)]
    fn wiring(&self) -> Wiring {
        Wiring {
            width: Width::Serial,
            controllers: 1,
            paced: true,
            busy_flag: false,
            // A streamed cell is 1 byte. An address is 4, as it needs a new transaction.
            bridge: if self.speed == Speed::Khz100 { 3 } else { 0 },
            byte_us: self.speed.byte_us(),
        }
    }

    fn push(
        &mut self,
        transfer: Transfer,
        instruction_us: u8,
        packet: &mut Packet,
    ) -> Result<bool, I::Error> {
        let control = match transfer.kind {
            Kind::Command | Kind::Pulse => ONE_COMMAND,
            Kind::Data => DATA_STREAM,
            // A control byte with no payload asks whether the display is back, so that its
            // power-on time is counted from when it answers.
            Kind::Rest if self.lost && packet.is_empty() => {
                packet.push(DATA_STREAM);
                return Ok(false);
            }
            Kind::Rest => return Ok(true),
        };
        let (byte_us, instruction_us) =
            (u16::from(self.speed.byte_us()), u16::from(instruction_us));
        let streaming = self.streaming && !packet.is_empty();
        self.streaming = control == DATA_STREAM;
        let mut needs = 3;
        if instruction_us > byte_us {
            // A stream would outrun the controller, so each byte gets a transaction. If those three
            // bytes are still too quick, empty transactions of two go before it.
            let mut spacing_us = 3 * byte_us;
            while spacing_us < instruction_us {
                packet.split();
                packet.push(DATA_STREAM);
                spacing_us += 2 * byte_us;
                needs += 2;
            }
            packet.split();
            packet.push(control);
        } else if !(streaming && self.streaming) {
            if streaming {
                packet.split();
            }
            packet.push(control);
        }
        packet.push(transfer.byte);
        Ok(packet.has_room(needs))
    }
}

impl<I: I2c> Bus for NativeI2c<I> {
    fn send(&mut self, packet: &Packet) -> Result<(), I::Error> {
        self.lost = true;
        packet.transactions().try_for_each(|bytes| self.i2c.write(self.address, bytes))?;
        self.lost = false;
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c> super::AsyncBus for NativeI2c<I> {
    async fn send_async(&mut self, packet: &Packet) -> Result<(), I::Error> {
        self.lost = true;
        for bytes in packet.transactions() {
            self.i2c.write(self.address, bytes).await?;
        }
        self.lost = false;
        Ok(())
    }
}
