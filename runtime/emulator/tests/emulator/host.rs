//! A plain, slow driver that keeps every time of every chip.

use std::ops::Deref;

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use lcdc_emulator::*;

pub const BUS4: Config = Config::new(Geometry::LCD_16X2, Wiring::Parallel4);
pub const BUS8: Config = Config::new(Geometry::LCD_16X2, Wiring::Parallel8);
pub const M4024: Config = Config { chip: Chip::M4024, geometry: Geometry::LCD_40X4, ..BUS8 };
const SLOWEST_INSTRUCTION_US: u64 = 7000;

pub struct Host {
    lcd: Emulator,
    pub enable: Line,
}

impl Deref for Host {
    type Target = Emulator;

    fn deref(&self) -> &Emulator {
        &self.lcd
    }
}

impl Host {
    pub fn new(config: Config) -> Self {
        Self { lcd: Emulator::new(config), enable: Line::E }
    }

    /// A module whose power-on wait is over.
    pub fn powered(config: Config) -> Self {
        let host = Self::new(config);
        host.advance_us(500_000);
        host
    }

    /// A module that is cleared and on, in two-line mode.
    pub fn ready(config: Config) -> Self {
        let mut host = Self::powered(config);
        host.initialise();
        host
    }

    pub fn initialise(&mut self) {
        for &line in [Line::E, Line::E2][..self.config().geometry.controllers().len()].iter().rev()
        {
            self.enable = line;
            match self.config().wiring {
                Wiring::Parallel8 => self.commands(&[0x30, 0x30, 0x30, 0x38]),
                Wiring::NativeI2c { .. } => self.commands(&[0x38]),
                _ => self.nibbles(&[3, 3, 3, 2, 2, 8]),
            }
            self.commands(&[0x0C, 0x01, 0x06]);
        }
    }

    pub fn set(&self, line: Line, high: bool) {
        self.pin(line).set_state(high.into()).unwrap();
    }

    /// One write pulse, with a 4-bit bus carrying the top half of `bits`.
    pub fn pulse(&self, rs: bool, bits: u8) {
        for enable in [false, true, false] {
            match self.config().wiring {
                Wiring::Pcf8574 { address, map } => {
                    self.i2c().write(address, &[self.port(map, rs, enable, bits)]).unwrap();
                }
                Wiring::Mcp23008 { address, map } => {
                    self.i2c().write(address, &[0x09, self.port(map, rs, enable, bits)]).unwrap();
                }
                Wiring::Hc595 { map } => {
                    self.spi().write(&[self.port(map, rs, enable, bits)]).unwrap()
                }
                _ => {
                    self.set(Line::Rs, rs);
                    self.set(Line::Rw, false);
                    self.put(bits);
                    self.set(self.enable, enable);
                    self.advance_us(1);
                }
            }
        }
    }

    fn port(&self, map: PinMap, rs: bool, enable: bool, bits: u8) -> u8 {
        let e = if self.enable == Line::E { map.e } else { map.e2.unwrap() };
        let data: u8 = (0..4).map(|index| (bits >> (4 + index) & 1) << map.data[index]).sum();
        let light = u8::from(!map.backlight_active_low) << map.backlight.unwrap();
        data | light | u8::from(rs) << map.rs | u8::from(enable) << e
    }

    fn data_lines(&self) -> &'static [Line] {
        if self.config().wiring == Wiring::Parallel8 { &Line::DATA8 } else { &Line::DATA4 }
    }

    pub fn put(&self, bits: u8) {
        for &line in self.data_lines() {
            self.set(line, bits >> line as u8 & 1 != 0);
        }
    }

    pub fn sample(&self) -> u8 {
        let level = |&line: &Line| u8::from(self.pin(line).is_high().unwrap()) << line as u8;
        self.data_lines().iter().map(level).sum()
    }

    /// Sends a byte and does not wait for it to execute.
    pub fn send(&self, rs: bool, byte: u8) {
        match self.config().wiring {
            Wiring::NativeI2c { address } => {
                self.i2c().write(address, &[u8::from(rs) << 6, byte]).unwrap();
            }
            Wiring::Parallel8 => self.pulse(rs, byte),
            _ => {
                self.pulse(rs, byte);
                self.pulse(rs, byte << 4);
            }
        }
    }

    pub fn wait(&self) {
        self.advance_us(SLOWEST_INSTRUCTION_US);
    }

    pub fn nibbles(&self, nibbles: &[u8]) {
        for nibble in nibbles {
            self.pulse(false, nibble << 4);
            self.wait();
        }
    }

    pub fn commands(&self, bytes: &[u8]) {
        for &byte in bytes {
            self.send(false, byte);
            self.wait();
        }
    }

    pub fn write(&self, bytes: impl AsRef<[u8]>) {
        for &byte in bytes.as_ref() {
            self.send(true, byte);
            self.wait();
        }
    }

    pub fn read_pulse(&self, rs: bool) -> u8 {
        self.put(0xFF);
        self.set(Line::Rs, rs);
        self.set(Line::Rw, true);
        self.advance_us(1);
        self.set(self.enable, true);
        self.advance_us(1);
        let bits = self.sample();
        self.set(self.enable, false);
        self.advance_us(1);
        bits
    }

    fn receive(&self, rs: bool) -> u8 {
        let first = self.read_pulse(rs);
        if self.config().wiring == Wiring::Parallel8 {
            first
        } else {
            first | self.read_pulse(rs) >> 4
        }
    }

    pub fn status(&self) -> u8 {
        self.receive(false)
    }

    pub fn read(&self) -> u8 {
        let byte = self.receive(true);
        self.wait();
        byte
    }

    pub fn state(&self) -> Registers {
        self.registers(Controller::First).unwrap()
    }

    pub fn fault_kinds(&self) -> Vec<FaultKind> {
        self.take_faults().iter().map(|fault| fault.kind).collect()
    }

    pub fn trimmed_rows(&self) -> Vec<String> {
        self.rows().iter().map(|row| row.trim_end().to_owned()).collect()
    }

    /// Checks the rows, without their trailing spaces, and that there has been no fault.
    #[track_caller]
    pub fn assert_rows(&self, rows: &[&str]) {
        assert_eq!(self.trimmed_rows(), rows);
        assert_eq!(self.faults(), []);
    }

    pub fn cursor_at(&self) -> Option<(usize, usize)> {
        self.glass().cursor().map(|cursor| (cursor.row, cursor.column))
    }
}
