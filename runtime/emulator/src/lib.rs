//! A strict pin-level emulator of HD44780-class character displays.

mod rom;

pub use rom::Rom;
