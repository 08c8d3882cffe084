//! The wires between the processor and the display.
//!
//! | Wiring | Bus |
//! |---|---|
//! | 4 or 8 data pins | [`Parallel`] |
//! | I2C backpack | [`Pcf8574`], [`Mcp23008`] |
//! | SPI backpack | [`Hc595`] |
//! | A controller with its own I2C | [`NativeI2c`] |
//!
//! A bus of your own implements [`Link`], which turns transfers into pin changes or bytes, and
//! [`Bus`], which sends those bytes.

mod adapters;
mod expander;
mod hc595;
mod mcp23008;
mod native;
mod packet;
mod parallel;
mod pcf8574;
mod pins;

pub use adapters::MapError;
pub use expander::PinMap;
pub use hc595::Hc595;
pub use mcp23008::Mcp23008;
pub use native::NativeI2c;
pub use packet::Packet;
pub use parallel::Parallel;
pub use pcf8574::Pcf8574;
pub use pins::{Absent, DataPins, OptionalPin, ReadLine, ReadPins, Wired};

/// The half of a bus that blocking and async use share.
pub trait Link {
    /// The error of the pins or the peripheral underneath.
    type Error;

    /// What this bus can do, and what it costs. It never changes.
    fn wiring(&self) -> Wiring;

    /// Adds a transfer to `packet`, or puts it on the pins at once if there are no bytes to send.
    ///
    /// A [paced](Wiring::paced) bus leaves `instruction_us` between one transfer and the next.
    /// The result says whether the packet has room for another.
    fn push(
        &mut self,
        transfer: Transfer,
        instruction_us: u8,
        packet: &mut Packet,
    ) -> Result<bool, Self::Error>;

    /// Whether any controller's busy flag is set. Only a bus with [`Wiring::busy_flag`] is asked.
    fn is_busy(&mut self, _controllers: u8) -> Result<bool, Self::Error> {
        Ok(false)
    }
}

/// A blocking bus. `Box<dyn Bus<Error = E>>` is one too, for a bus that is chosen at run time.
pub trait Bus: Link {
    /// Sends what [`Link::push`] gathered, and returns once it has reached the display's pins.
    fn send(&mut self, packet: &Packet) -> Result<(), Self::Error>;
}

/// A bus on `embedded-hal-async` peripherals.
#[cfg(feature = "async")]
#[expect(async_fn_in_trait, reason = "embedded-hal-async's own futures are not `Send` either")]
pub trait AsyncBus: Link {
    /// Sends what [`Link::push`] gathered, and returns once it has reached the display's pins.
    async fn send_async(&mut self, packet: &Packet) -> Result<(), Self::Error>;
}

/// A bus with an R/W line.
pub trait ReadBus: Bus {
    /// Reads the busy flag (bit 7) and address counter of a controller, counted from 0.
    fn read_status(&mut self, controller: u8) -> Result<u8, Self::Error>;

    /// Reads the byte at a controller's address counter.
    fn read_data(&mut self, controller: u8) -> Result<u8, Self::Error>;
}

/// One thing for a bus to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(4))] // So that it travels in one register.
pub struct Transfer {
    /// What `byte` means.
    pub kind: Kind,
    /// The instruction, the data or the backlight's state.
    pub byte: u8,
    /// The enable lines to pulse: bit 0 for the first controller and bit 1 for the second.
    pub enables: u8,
}

/// The kinds of [`Transfer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    /// A whole byte with RS low.
    Command,
    /// A whole byte with RS high.
    Data,
    /// One enable pulse with RS low, to resynchronise. A 4-bit bus sends only the high nibble.
    Pulse,
    /// No pulse: the bus sets itself up, lowers its control lines, and lights the backlight if
    /// the byte is not 0. This comes first at start-up, in a repair and after an error.
    Rest,
}

/// What a bus can do, and what it costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring {
    /// How bytes reach the controller.
    pub width: Width,
    /// How many controllers it can address.
    pub controllers: u8,
    /// Whether the bus is slow enough, or pads enough, that ordinary instructions need no wait.
    pub paced: bool,
    /// Whether [`Link::is_busy`] works.
    pub busy_flag: bool,
    /// The most unchanged cells that cost strictly less to rewrite than to skip with an address.
    pub bridge: u8,
    /// The time that a byte of a packet takes on the wire, rounded down, or 0 if that is slight.
    pub byte_us: u8,
}

/// How bytes reach the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    /// As two nibbles, on D4 to D7.
    Four,
    /// Whole, on D0 to D7.
    Eight,
    /// Whole, through the controller's own serial port.
    Serial,
}

/// The clock of an I2C bus. Name one that is at least as fast as the real clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Speed {
    /// Up to 100 kHz, at which an instruction ends before the next can arrive.
    Khz100 = 90,
    /// Up to 400 kHz, at which idle bytes must give the controller time.
    Khz400 = 22,
}

impl Speed {
    /// The time of a byte and its acknowledge bit, rounded down.
    const fn byte_us(self) -> u8 {
        self as u8
    }
}
