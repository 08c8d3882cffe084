//! Three other drivers behind one trait, each set up as its own documentation shows.
//!
//! `bin/traffic` runs them on the emulator, and `examples/` links them for a Cortex-M0.

#![no_std]

mod frames;
mod old_hal;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use hd44780_driver::HD44780;
use hd44780_driver::bus::DataBus;
use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};
use liquid_crystal::{BusBits, Interface, LCD20X4, LiquidCrystal, SendType};

pub use frames::Frames;
use old_hal::Old;

/// The backpack's address.
pub const ADDRESS: u8 = 0x27;

/// The address of each row of a 20x4.
const ROW_ADDRESSES: [u8; 4] = [0x00, 0x40, 0x14, 0x54];

/// A driver for a 20x4. Errors are dropped: the benchmark checks the glass.
pub trait Peer {
    /// Sets the address counter.
    fn move_to(&mut self, row: u8, column: u8);

    /// Writes ASCII text.
    fn print(&mut self, text: &str);

    /// Writes every row, without a Clear, which would be slower and flicker.
    fn redraw(&mut self, rows: &[&str]) {
        for (row, text) in (0..).zip(rows) {
            self.move_to(row, 0);
            self.print(text);
        }
    }
}

/// `hd44780-driver` on RS, E and D4 to D7.
pub fn hd44780_driver_on_pins(pins: [impl OutputPin; 6], delay: impl DelayNs) -> Option<impl Peer> {
    let ([rs, e, d4, d5, d6, d7], mut delay) = (pins.map(Old), Old(delay));
    Some((HD44780::new_4bit(rs, e, d4, d5, d6, d7, &mut delay).ok()?, delay))
}

/// `hd44780-driver` on a PCF8574.
pub fn hd44780_driver_on_i2c(i2c: impl I2c, delay: impl DelayNs) -> Option<impl Peer> {
    let mut delay = Old(delay);
    Some((HD44780::new_i2c(Old(i2c), ADDRESS, &mut delay).ok()?, delay))
}

impl<B: DataBus, D: DelayNs> Peer for (HD44780<B>, Old<D>) {
    fn move_to(&mut self, row: u8, column: u8) {
        _ = self.0.set_cursor_pos(ROW_ADDRESSES[usize::from(row & 3)] + column, &mut self.1);
    }

    fn print(&mut self, text: &str) {
        _ = self.0.write_str(text, &mut self.1);
    }
}

/// `liquid_crystal` on one of its interfaces.
pub fn liquid_crystal(interface: &mut impl Interface, mut delay: impl DelayNs) -> impl Peer {
    let mut driver = LiquidCrystal::new(interface, BusBits::Bus4Bits, LCD20X4);
    driver.begin(&mut delay);
    (driver, delay)
}

impl<I: Interface, D: DelayNs> Peer for (LiquidCrystal<'_, I, 20, 4>, D) {
    fn move_to(&mut self, row: u8, column: u8) {
        self.0.set_cursor(&mut self.1, row.into(), column);
    }

    fn print(&mut self, text: &str) {
        self.0.write(&mut self.1, SendType::Text(text));
    }
}

/// `i2c-character-display` on a PCF8574.
pub fn i2c_character_display(i2c: impl I2c, delay: impl DelayNs) -> Option<impl Peer> {
    let mut driver = CharacterDisplayPCF8574T::new(i2c, LcdDisplayType::Lcd20x4, delay);
    driver.init().ok()?;
    Some(driver)
}

impl<I: I2c, D: DelayNs> Peer for CharacterDisplayPCF8574T<I, D> {
    fn move_to(&mut self, row: u8, column: u8) {
        _ = self.set_cursor(column, row);
    }

    fn print(&mut self, text: &str) {
        _ = Self::print(self, text);
    }
}
