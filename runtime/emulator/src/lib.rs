//! A strict pin-level emulator of HD44780-class character displays.
//!
//! An [`Emulator`] is a display module and a virtual clock. It hands out `embedded-hal` pins,
//! delays and buses for a driver to use. A test then reads the [`Glass`], the log of [`Event`]s
//! and the list of [`Fault`]s: all that the driver did which a datasheet forbids, even where a
//! real module would often forgive it.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use lcdc_emulator::{Config, Emulator, Geometry, Wiring};
//!
//! let lcd = Emulator::new(Config::new(Geometry::LCD_16X2, Wiring::PCF8574));
//! let (mut i2c, mut delay) = (lcd.i2c(), lcd.delay());
//!
//! // The common backpack has RS on bit 0, E on bit 2, the backlight on bit 3 and D7-D4 on top.
//! let mut send = |nibble: u8, rs: u8| {
//!     let port = nibble << 4 | 0x08 | rs;
//!     i2c.write(0x27, &[port, port | 0x04, port]).unwrap();
//! };
//! delay.delay_ms(50);
//! for nibble in [0x3, 0x3, 0x3, 0x2, 0x2, 0x8, 0x0, 0xC, 0x0, 0x1] {
//!     send(nibble, 0);
//!     delay.delay_ms(5);
//! }
//! for byte in b"Hello" {
//!     send(byte >> 4, 1);
//!     send(byte & 0x0F, 1);
//! }
//!
//! assert_eq!(lcd.rows(), ["Hello           ", "                "]);
//! assert_eq!(lcd.faults(), []);
//! ```
//!
//! # Time
//!
//! The clock moves only with delays, bus traffic and [`Emulator::advance_ns`]. An I2C byte takes
//! nine clock periods and an SPI byte eight; start and stop conditions take none. Pins take no
//! time unless [`Config::pin_access_ns`] says so, so a driver must wait out every set-up and hold
//! time itself.
//!
//! # Where the datasheets are silent
//!
//! The model follows datasheets and has not been compared with real hardware. Points on which
//! sources disagree are options of [`Config`]. The other choices are these:
//!
//! - A write counts as made, and is checked against the busy time, when E falls.
//! - An invalid DDRAM address is a fault when it is read or written, not when it is set, because
//!   resynchronising can set one by accident.
//! - An E pulse that was already high at power-on, as behind a PCF8574, acts but is never a fault.
//! - The M4024's errata always strike. Its rule against repeating Return Home after an exact
//!   multiple of 400 oscillator periods is not checked.
//! - A WS0010 leaves 4-bit mode only after five zero nibbles, which stands for the reports that
//!   Hitachi's sequence does not resynchronise it.
//! - Dots always come from [`Config::rom`]; [`Registers::font_table`] tells which table a WS0010
//!   or US2066 was asked for. Icons, double height, mirroring and graphics are not drawn.

mod chip;
mod config;
mod controller;
mod disturbance;
mod emulator;
mod fault;
mod geometry;
mod glass;
mod hal;
mod log;
mod module;
mod rom;
mod wiring;

pub use chip::{Chip, Oscillator, Supply};
pub use config::{BusyWrite, Config, FunctionSetRule, LowDataPins, RsChange, Start};
pub use controller::{Controller, Registers};
pub use disturbance::Disturbance;
pub use emulator::Emulator;
pub use fault::{Fault, FaultKind, Interval};
pub use geometry::Geometry;
pub use glass::{Cell, Cursor, Glass};
pub use hal::{Delay, I2cBus, Pin, Spi};
pub use log::{Access, Event, Traffic, Transfer};
pub use rom::Rom;
pub use wiring::{Line, PinMap, Wiring};
