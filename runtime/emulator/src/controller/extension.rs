//! The instructions that the WS0010, ST7032 and US2066 add to Hitachi's.

use super::{Registers, bit};
use crate::{Chip, Config, Supply};

/// How long the ST7032's drive voltage takes to settle.
const FOLLOWER_SETTLING_NS: u64 = 200_000_000;

pub(super) enum Extension {
    None,
    Ws0010(Ws0010),
    St7032(St7032),
    Us2066(Us2066),
}

impl Extension {
    pub fn of(config: &Config) -> Self {
        match config.chip {
            Chip::Ws0010 => Self::Ws0010(Ws0010 { graphic_mode: false, converter_on: true }),
            Chip::St7032 => Self::St7032(St7032 {
                needs_booster: config.supply == Supply::Volts3,
                ..St7032::default()
            }),
            Chip::Us2066 => Self::Us2066(Us2066 { cgram_slots: 8, ..Us2066::default() }),
            Chip::Hd44780U | Chip::Ks0070B | Chip::M4024 | Chip::St7066U | Chip::Aip31068 => {
                Self::None
            }
        }
    }

    /// Acts on an instruction, and tells whether that replaces its usual meaning.
    pub fn takes_instruction(&mut self, byte: u8, registers: &mut Registers, now_ns: u64) -> bool {
        match self {
            Self::None => false,
            Self::Ws0010(chip) => chip.takes_instruction(byte, registers),
            Self::St7032(chip) => chip.takes_instruction(byte, registers, now_ns),
            Self::Us2066(chip) => chip.takes_instruction(byte, registers),
        }
    }

    /// Acts on a data byte, and tells whether that keeps it out of DDRAM and CGRAM.
    pub fn takes_data(&mut self, byte: u8, registers: &mut Registers) -> bool {
        match self {
            Self::None => false,
            Self::Ws0010(chip) => chip.graphic_mode,
            Self::St7032(chip) => chip.in_icon_ram,
            Self::Us2066(chip) => chip.takes_data(byte, registers),
        }
    }

    pub fn drives_glass(&self, registers: &Registers, now_ns: u64) -> bool {
        match self {
            Self::None | Self::Us2066(_) => true,
            Self::Ws0010(chip) => chip.converter_on && !chip.graphic_mode,
            Self::St7032(chip) => {
                chip.settled_at_ns.is_some_and(|settled| now_ns >= settled)
                    && (chip.booster_on || !chip.needs_booster)
                    && registers.contrast != 0
            }
        }
    }

    pub fn cgram_slots(&self) -> u8 {
        match self {
            Self::None | Self::Ws0010(_) | Self::St7032(_) => 8,
            Self::Us2066(chip) => chip.cgram_slots,
        }
    }
}

pub(super) struct Ws0010 {
    graphic_mode: bool,
    converter_on: bool,
}

impl Ws0010 {
    fn takes_instruction(&mut self, byte: u8, registers: &mut Registers) -> bool {
        let sets_mode = byte & 0xF3 == 0x13;
        if sets_mode {
            self.graphic_mode = bit(byte, 3);
            self.converter_on = bit(byte, 2);
        } else if byte & 0xE0 == 0x20 {
            registers.font_table = byte & 3;
        }
        sets_mode
    }
}

#[derive(Default)]
pub(super) struct St7032 {
    needs_booster: bool,
    extended_table: bool,
    in_icon_ram: bool,
    booster_on: bool,
    /// `None` while the follower is off.
    settled_at_ns: Option<u64>,
}

impl St7032 {
    fn takes_instruction(&mut self, byte: u8, registers: &mut Registers, now_ns: u64) -> bool {
        match (byte, self.extended_table) {
            // Bias and frame frequency do not change which dots are lit.
            (0x10..=0x1F, true) => {}
            (0x40..=0x4F, true) => self.in_icon_ram = true,
            (0x50..=0x5F, true) => {
                self.booster_on = bit(byte, 2);
                registers.contrast = registers.contrast & 0x0F | (byte & 3) << 4;
            }
            (0x60..=0x67, true) => self.settled_at_ns = None,
            (0x68..=0x6F, true) => {
                self.settled_at_ns.get_or_insert(now_ns + FOLLOWER_SETTLING_NS);
            }
            (0x70..=0x7F, true) => registers.contrast = registers.contrast & 0x30 | byte & 0x0F,
            (0x20..=0x3F, _) => {
                self.extended_table = bit(byte, 0);
                return false;
            }
            (0x01..=0x03 | 0x40..=0xFF, _) => {
                self.in_icon_ram = false;
                return false;
            }
            _ => return false,
        }
        true
    }
}

#[derive(Default)]
pub(super) struct Us2066 {
    pub four_lines: bool,
    cgram_slots: u8,
    /// The RE bit.
    extended: bool,
    /// The IS bit.
    special: bool,
    /// The SD bit.
    oled_commands: bool,
    /// An OLED command whose argument comes as the next instruction.
    awaits_instruction: Option<u8>,
    /// A function selection whose argument comes as data.
    awaits_data: Option<u8>,
}

impl Us2066 {
    fn takes_instruction(&mut self, byte: u8, registers: &mut Registers) -> bool {
        self.awaits_data = None;
        if let Some(command) = self.awaits_instruction.take() {
            if command == 0x81 {
                registers.contrast = byte;
            }
            return true;
        }
        if self.oled_commands {
            match byte {
                0x78 => self.oled_commands = false,
                0x23 | 0x81 | 0xD5 | 0xD9..=0xDC => self.awaits_instruction = Some(byte),
                _ => {}
            }
            return true;
        }
        match (byte, self.extended) {
            (0x01, _) => return false,
            (0x20..=0x3F, _) => {
                self.extended = bit(byte, 1);
                if !self.extended {
                    self.special = bit(byte, 0);
                }
                return false;
            }
            (0x08..=0x0F, true) => self.four_lines = bit(byte, 0),
            (0x71 | 0x72, true) => self.awaits_data = Some(byte),
            (0x79, true) => self.oled_commands = true,
            (_, true) => {}
            (0x10..=0x1F | 0x40..=0x7F, false) => return self.special,
            (_, false) => return false,
        }
        true
    }

    fn takes_data(&mut self, byte: u8, registers: &mut Registers) -> bool {
        let command = self.awaits_data.take();
        if command == Some(0x72) {
            registers.font_table = byte >> 2 & 3;
            self.cgram_slots = match byte & 3 {
                2 => 6,
                3 => 0,
                _ => 8,
            };
        }
        command.is_some()
    }
}
