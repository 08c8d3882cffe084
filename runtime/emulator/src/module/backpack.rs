//! The chips that stand between a serial bus and the controller.

use crate::{PinMap, Wiring};

pub(super) enum Backpack {
    None,
    Pcf8574 { map: PinMap, port: u8 },
    Mcp23008 { map: PinMap, chip: Mcp23008 },
    Hc595 { map: PinMap, shifted: u8, latched: u8 },
    NativeI2c(ControlByte),
}

impl Backpack {
    pub fn power_on(wiring: Wiring) -> Self {
        match wiring {
            Wiring::Parallel4 | Wiring::Parallel8 => Self::None,
            Wiring::Pcf8574 { map, .. } => Self::Pcf8574 { map, port: 0xFF },
            Wiring::Mcp23008 { map, .. } => Self::Mcp23008 { map, chip: Mcp23008::power_on() },
            Wiring::Hc595 { map } => Self::Hc595 { map, shifted: 0, latched: 0 },
            Wiring::NativeI2c { .. } => Self::NativeI2c(ControlByte::default()),
        }
    }

    /// What an expander puts on the module's lines.
    pub fn levels(&self) -> Option<u16> {
        match self {
            Self::None | Self::NativeI2c(_) => None,
            Self::Pcf8574 { map, port } | Self::Hc595 { map, latched: port, .. } => {
                Some(map.levels(*port))
            }
            Self::Mcp23008 { map, chip } => Some(map.levels(chip.port(map.floating()))),
        }
    }

    /// Prepares for the bytes that follow an I2C address with the write bit.
    pub fn begin_write(&mut self) {
        match self {
            Self::Mcp23008 { chip, .. } => chip.awaits_pointer = true,
            Self::NativeI2c(control) => control.awaits_payload = false,
            Self::None | Self::Pcf8574 { .. } | Self::Hc595 { .. } => {}
        }
    }
}

const IODIR: usize = 0x00;
const IPOL: usize = 0x01;
const IOCON: usize = 0x05;
const INTF: usize = 0x07;
const INTCAP: usize = 0x08;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;
/// The bit of IOCON that stops the register pointer from advancing.
const SEQOP: u8 = 0x20;

pub(super) struct Mcp23008 {
    registers: [u8; OLAT + 1],
    pointer: usize,
    awaits_pointer: bool,
}

impl Mcp23008 {
    fn power_on() -> Self {
        let mut registers = [0; OLAT + 1];
        registers[IODIR] = 0xFF;
        Self { registers, pointer: 0, awaits_pointer: false }
    }

    pub fn write(&mut self, byte: u8) {
        if std::mem::take(&mut self.awaits_pointer) {
            self.pointer = byte.into();
            return;
        }
        let register = match self.pointer {
            INTF | INTCAP => None,
            GPIO => self.registers.get_mut(OLAT),
            other => self.registers.get_mut(other),
        };
        if let Some(register) = register {
            *register = byte;
        }
        self.advance();
    }

    /// Reads a register while the pins that are inputs have the levels of `inputs`.
    pub fn read(&mut self, inputs: u8) -> u8 {
        let byte = match self.pointer {
            GPIO => self.port(inputs ^ self.registers[IPOL]),
            other => self.registers.get(other).copied().unwrap_or(0),
        };
        self.advance();
        byte
    }

    fn port(&self, inputs: u8) -> u8 {
        self.registers[OLAT] & !self.registers[IODIR] | inputs & self.registers[IODIR]
    }

    fn advance(&mut self) {
        if self.registers[IOCON] & SEQOP == 0 {
            self.pointer = if self.pointer >= OLAT { 0 } else { self.pointer + 1 };
        }
    }
}

/// The last control byte that a controller got on its own I2C port.
#[derive(Default)]
pub(super) struct ControlByte {
    pub rs: bool,
    /// The Co bit: another control byte follows the next byte.
    single: bool,
    awaits_payload: bool,
}

impl ControlByte {
    /// Takes a byte from the bus, and tells whether it is payload.
    pub fn is_payload(&mut self, byte: u8) -> bool {
        if self.awaits_payload {
            self.awaits_payload = !self.single;
            return true;
        }
        *self = Self { rs: byte & 0x40 != 0, single: byte & 0x80 != 0, awaits_payload: true };
        false
    }
}
