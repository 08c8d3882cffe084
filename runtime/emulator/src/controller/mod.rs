//! One controller chip, from whole bytes inwards.

mod extension;
mod instruction;
mod memory;

use fastrand::Rng;

use crate::chip::ExecutionTimes;
use crate::wiring::{E1, E2};
use crate::{Cell, Chip, Config, FaultKind, FunctionSetRule, Rom, Start};
use extension::Extension;
use memory::{Lines, Ram};

/// One of a module's controllers. Only four-row modules wider than 20 columns have a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Controller {
    /// The one on E, or E1.
    First,
    /// The one on E2, which has the lower two rows.
    Second,
}

impl Controller {
    /// 1 or 2.
    pub const fn number(self) -> u8 {
        self as u8 + 1
    }

    pub(crate) const fn enable(self) -> u16 {
        match self {
            Self::First => E1,
            Self::Second => E2,
        }
    }
}

/// A controller's modes and address counter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Registers {
    /// The address counter.
    pub address: u8,
    /// Whether the address counter points into CGRAM.
    pub in_cgram: bool,
    /// I/D: whether the address counts up.
    pub increment: bool,
    /// S: whether DDRAM writes shift the display.
    pub shift_on_write: bool,
    /// D: whether the display is on.
    pub display_on: bool,
    /// C: whether the cursor shows as an underline.
    pub underline: bool,
    /// B: whether the cursor blinks.
    pub blink: bool,
    /// DL: whether the bus is 8 bits wide.
    pub eight_bit: bool,
    /// N: whether there are two lines.
    pub two_lines: bool,
    /// F: whether the 5x10 font is asked for. It shows only in one-line mode.
    pub tall_font: bool,
    /// How many cells the display is shifted to the left, less than the length of a line.
    pub shift: u8,
    /// The high nibble of a byte that is half transferred.
    pub pending_nibble: Option<u8>,
    /// The font table that a WS0010 or US2066 was told to use.
    pub font_table: u8,
    /// The contrast that an ST7032 or US2066 was given.
    pub contrast: u8,
}

/// The state behind a controller's bus interface.
pub(crate) struct Core {
    pub registers: Registers,
    pub times: ExecutionTimes,
    pub ready_at_ns: u64,
    pub busy_until_ns: u64,
    chip: Chip,
    rom: Rom,
    extension: Extension,
    ddram: Ram<128>,
    cgram: Ram<64>,
    /// What the next data read returns. Writes pass through it, which makes that read stale.
    data_register: u8,
    /// What status reads give as the address until tADD has passed.
    stale_address: u8,
    address_settles_at_ns: u64,
    can_freeze: bool,
    frozen: bool,
    owes_home: bool,
}

impl Core {
    /// The state after the internal reset, which does not touch CGRAM.
    pub fn power_on(config: &Config, now_ns: u64, rng: &mut Rng) -> Self {
        let times = ExecutionTimes::of(config.chip, config.oscillator, config.supply);
        let extension = Extension::of(config);
        let hitachi_rule = config.function_set == FunctionSetRule::FrozenUnlessWidthChanges;
        Self {
            registers: Registers { increment: true, eight_bit: true, ..Registers::default() },
            times,
            ready_at_ns: now_ns + times.power_on_ns,
            busy_until_ns: now_ns + times.power_on_ns,
            chip: config.chip,
            rom: config.rom,
            can_freeze: hitachi_rule
                && matches!(extension, Extension::None)
                && config.chip != Chip::Aip31068,
            extension,
            ddram: Ram([b' '; 128]),
            cgram: Ram(std::array::from_fn(|_| rng.u8(..))),
            data_register: rng.u8(..),
            stale_address: 0,
            address_settles_at_ns: 0,
            frozen: false,
            owes_home: false,
        }
    }

    /// The state at time zero.
    pub fn start(config: &Config, rng: &mut Rng) -> Self {
        let mut core = Self::power_on(config, 0, rng);
        let (eight_bit, pending_nibble, clearing) = match config.start {
            Start::PowerOn => return core,
            Start::EightBit => (true, None, false),
            Start::FourBit => (false, None, false),
            Start::PendingNibble(nibble) => (false, Some(nibble & 0x0F), false),
            Start::ClearingEightBit => (true, None, true),
            Start::ClearingFourBit => (false, None, true),
        };
        core.registers = Registers {
            display_on: true,
            underline: true,
            blink: true,
            two_lines: config.geometry.needs_two_lines(),
            eight_bit,
            pending_nibble,
            ..core.registers
        };
        core.frozen = core.can_freeze;
        core.ready_at_ns = 0;
        core.busy_until_ns = if clearing { core.times.clear_ns } else { 0 };
        if !clearing {
            core.ddram.0.fill_with(|| rng.u8(b'a'..=b'z'));
            core.registers.address = rng.u8(..8);
        }
        core
    }

    /// The busy flag and the address counter.
    pub fn status(&self, now_ns: u64) -> u8 {
        let settled = now_ns >= self.address_settles_at_ns;
        let address = if settled { self.registers.address } else { self.stale_address };
        if now_ns < self.busy_until_ns { address | 0x80 } else { address }
    }

    pub fn data_register(&self) -> u8 {
        self.data_register
    }

    pub fn write_data(&mut self, byte: u8, now_ns: u64) -> Option<FaultKind> {
        if self.extension.takes_data(byte, &mut self.registers) {
            self.busy_until_ns = now_ns + self.times.data_ns;
            return None;
        }
        self.data_register = byte;
        if self.registers.in_cgram {
            self.cgram.set(self.registers.address, byte);
        } else {
            self.ddram.set(self.registers.address, byte);
            if self.registers.shift_on_write {
                self.shift_display(self.registers.increment);
            }
        }
        self.finish_data_access(now_ns)
    }

    /// Moves on after the data register has been read.
    pub fn finish_read(&mut self, now_ns: u64) -> Option<FaultKind> {
        let fault = self.finish_data_access(now_ns);
        self.load_data_register();
        fault
    }

    pub fn ddram(&self, address: u8) -> u8 {
        self.ddram.get(address)
    }

    pub fn cgram(&self) -> [u8; 64] {
        self.cgram.0
    }

    pub fn is_lit(&self, now_ns: u64) -> bool {
        self.registers.display_on && self.extension.drives_glass(&self.registers, now_ns)
    }

    pub fn shows_tall_font(&self) -> bool {
        self.registers.tall_font && !self.registers.two_lines
    }

    /// The DDRAM address that shows at a place on a line, if the current mode has that line.
    pub fn address_shown(&self, line: u8, offset: u8) -> Option<u8> {
        let Lines { count, length, stride } = self.lines();
        if line < count {
            Some(line * stride + (offset + self.registers.shift) % length)
        } else {
            None
        }
    }

    pub fn cell(&self, address: u8) -> Cell {
        let code = self.ddram.get(address);
        let tall = self.shows_tall_font();
        if code >= 0x10 || code & 7 >= self.extension.cgram_slots() {
            let [row8, row9] = if tall { self.rom.descender(code) } else { [0, 0] };
            return Cell {
                code,
                dots: self.rom.dots(code),
                descender: [row8, row9, 0],
                slot: None,
            };
        }
        let (slot, height) = if tall { (code >> 1 & 3, 16) } else { (code & 7, 8) };
        let row = |row: usize| self.cgram.get(slot * height + row as u8) & 0x1F;
        let descender = if tall { [row(8), row(9), row(10)] } else { [0; 3] };
        Cell { code, dots: std::array::from_fn(row), descender, slot: Some(slot) }
    }

    fn finish_data_access(&mut self, now_ns: u64) -> Option<FaultKind> {
        let address = self.registers.address;
        let valid = self.registers.in_cgram || self.lines().contains(address);
        self.frozen = self.can_freeze;
        self.busy_until_ns = now_ns + self.times.data_ns;
        self.stale_address = address;
        self.address_settles_at_ns = self.busy_until_ns + self.times.address_lag_ns;
        self.move_address(self.registers.increment);
        if std::mem::take(&mut self.owes_home) {
            Some(FaultKind::HomeNotRepeated)
        } else if valid {
            None
        } else {
            Some(FaultKind::InvalidAddress(address))
        }
    }

    fn lines(&self) -> Lines {
        let (count, length, stride) = match (&self.extension, self.registers.two_lines) {
            (Extension::Ws0010(_), false) => (1, 128, 128),
            (Extension::Ws0010(_), true) => (2, 64, 64),
            (Extension::Us2066(oled), false) if oled.four_lines => (3, 20, 32),
            (Extension::Us2066(oled), true) if oled.four_lines => (4, 20, 32),
            (_, false) => (1, 80, 128),
            (_, true) => (2, 40, 64),
        };
        Lines { count, length, stride }
    }

    fn move_address(&mut self, up: bool) {
        let address = self.registers.address;
        self.registers.address = match (self.registers.in_cgram, up) {
            (true, true) => (address + 1) & 0x3F,
            (true, false) => address.wrapping_sub(1) & 0x3F,
            (false, true) => self.lines().after(address),
            (false, false) => self.lines().before(address),
        };
    }

    fn shift_display(&mut self, left: bool) {
        let length = self.lines().length;
        let step = if left { 1 } else { length - 1 };
        self.registers.shift = (self.registers.shift + step) % length;
    }

    fn load_data_register(&mut self) {
        let Registers { address, in_cgram, .. } = self.registers;
        self.data_register =
            if in_cgram { self.cgram.get(address) } else { self.ddram.get(address) };
    }
}

const fn bit(byte: u8, index: u8) -> bool {
    byte >> index & 1 != 0
}
