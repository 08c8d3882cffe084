//! Drivers that others wrote, as a check on the model.

use crate::backpacks::PCF8574;
use crate::host::*;
use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c};
use embedded_hal_02 as old;
use hd44780_driver::{HD44780, bus::DataBus};
use lcdc_emulator::*;
use liquid_crystal::{BusBits, I2C, Interface, LCD16X2, LiquidCrystal, Parallel, SendType};

/// Gives an emulator's parts the traits of `embedded-hal` 0.2.
struct Old<T>(T);

impl old::digital::v2::OutputPin for Old<Pin> {
    type Error = std::convert::Infallible;

    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.0.set_high()
    }
}

impl old::blocking::delay::DelayUs<u16> for Old<Delay> {
    fn delay_us(&mut self, us: u16) {
        self.0.delay_us(us.into());
    }
}

impl old::blocking::delay::DelayMs<u8> for Old<Delay> {
    fn delay_ms(&mut self, ms: u8) {
        self.0.delay_ms(ms.into());
    }
}

impl old::blocking::i2c::Write for Old<I2cBus> {
    type Error = embedded_hal::i2c::ErrorKind;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0.write(address, bytes)
    }
}

/// A typical 5 V module, on a processor that takes 100 ns to set a pin.
fn typical(config: Config) -> Host {
    let (oscillator, supply) = (Oscillator::TYPICAL, Supply::Volts5);
    Host::new(Config { oscillator, supply, pin_access_ns: 100, ..config })
}

fn greet_with_hd44780_driver(lcd: &Host, mut driver: HD44780<impl DataBus>) {
    let delay = &mut Old(lcd.delay());
    driver.write_str("Hello", delay).unwrap();
    driver.set_cursor_pos(0x42, delay).unwrap();
    driver.write_str("world", delay).unwrap();
    assert_eq!(lcd.trimmed_rows(), ["Hello", "  world"]);
}

fn greet_with_hd44780_driver_on_four_pins(lcd: &Host) {
    let [rs, e] = [Line::Rs, Line::E].map(|line| Old(lcd.pin(line)));
    let [d4, d5, d6, d7] = lcd.data4().map(Old);
    let driver = HD44780::new_4bit(rs, e, d4, d5, d6, d7, &mut Old(lcd.delay()));
    greet_with_hd44780_driver(lcd, driver.unwrap());
}

#[test]
fn hd44780_driver_works_on_four_pins() {
    let lcd = typical(BUS4);
    greet_with_hd44780_driver_on_four_pins(&lcd);
    assert_eq!(lcd.faults(), []);
}

#[test]
fn hd44780_driver_works_on_eight_pins() {
    let lcd = typical(BUS8);
    let [rs, e] = [Line::Rs, Line::E].map(|line| Old(lcd.pin(line)));
    let [d0, d1, d2, d3, d4, d5, d6, d7] = lcd.data8().map(Old);
    let driver = HD44780::new_8bit(rs, e, d0, d1, d2, d3, d4, d5, d6, d7, &mut Old(lcd.delay()));
    greet_with_hd44780_driver(&lcd, driver.unwrap());
    assert_eq!(lcd.faults(), []);
}

#[test]
fn hd44780_driver_works_on_a_pcf8574() {
    let lcd = typical(PCF8574);
    let driver = HD44780::new_i2c(Old(lcd.i2c()), 0x27, &mut Old(lcd.delay()));
    greet_with_hd44780_driver(&lcd, driver.unwrap());
    assert_eq!(lcd.faults(), []);
}

#[test]
fn hd44780_driver_is_too_quick_after_clear_at_the_slowest_oscillator() {
    let lcd = Host::powered(Config { pin_access_ns: 100, ..BUS4 });
    greet_with_hd44780_driver_on_four_pins(&lcd);
    assert!(matches!(lcd.fault_kinds()[..], [FaultKind::WriteWhileBusy { .. }]));
}

fn greet_with_liquid_crystal(lcd: &Host, mut interface: impl Interface) {
    let delay = &mut lcd.delay();
    let mut driver = LiquidCrystal::new(&mut interface, BusBits::Bus4Bits, LCD16X2);
    driver.begin(delay);
    driver.write(delay, SendType::Text("Hello"));
    driver.set_cursor(delay, 1, 2).write(delay, SendType::Text("world"));
    assert_eq!(lcd.trimmed_rows(), ["Hello", "  world"]);
}

#[test]
fn liquid_crystal_works_on_a_pcf8574() {
    let lcd = typical(PCF8574);
    greet_with_liquid_crystal(&lcd, I2C::new(lcd.i2c(), 0x27));
    assert_eq!(lcd.faults(), []);
}

/// The crate waits 2 µs after a data byte, and not at all after switching to 4-bit mode.
#[test]
fn liquid_crystal_on_fast_pins_writes_while_busy() {
    let lcd = typical(Config { busy_write: BusyWrite::Executed, ..BUS4 });
    let [rs, e, e2] = [Line::Rs, Line::E, Line::E2].map(|line| lcd.pin(line));
    let [d4, d5, d6, d7] = lcd.data4();
    greet_with_liquid_crystal(&lcd, Parallel::new(d4, d5, d6, d7, rs, e, e2));
    let faults = lcd.fault_kinds();
    assert!(faults.iter().all(|kind| matches!(kind, FaultKind::WriteWhileBusy { .. })));
    assert_eq!(faults.len(), 10);
}
