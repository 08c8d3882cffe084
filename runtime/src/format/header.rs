//! The fixed start of a program, which says where everything else is.

use super::feature::first::Feature;
use super::{FeatureSet, Features, MAGIC, VERSION, number_at};
use crate::interface::{Controller, Module, Rom, buffer_bytes};

/// A program's header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    /// The bytes of the whole program.
    pub length: u32,
    /// The CRC-32 of the bytes from [`Header::CHECKED_FROM`] on.
    pub checksum: u32,
    /// The parts of the interpreter that the program needs.
    pub features: Features,
    /// A hash of all that firmware can name: variables, lists, actions and screens.
    pub fingerprint: u32,
    /// The display.
    pub module: Module,
    /// The bytes of code, which follows the header.
    pub code_length: u32,
    /// The number of records in the variable table, which follows the code.
    pub variables: u16,
    /// The number of screens.
    pub screens: u16,
    /// The bytes of one action in the queue.
    pub action_bytes: u8,
    /// The regions of memory.
    pub layout: Layout,
}

/// Where each region of a program's memory starts. Variables start at 0; each ends at the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// One bit for each address of a variable whose change firmware has not been told.
    pub changes: u16,
    /// The screen, focus and scroll position of each covered screen.
    pub screens: u16,
    /// A record that is being filled or read, then the queued actions.
    pub queue: u16,
    /// Top-level timers.
    pub timers: u16,
    /// The timers of the screen on top, numbered on from the top-level ones.
    pub screen_timers: u16,
    /// The other state of the screen on top.
    pub screen_state: u16,
    /// The draft of a text, then the text that it started from.
    pub draft: u16,
    /// The value stack.
    pub values: u16,
    /// The size of memory.
    pub end: u16,
}

/// A pointer of the directory after those of the screens. Unused ones at the end are left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// The length and bytes of memory at power-on, without trailing zeros.
    Image,
    /// The offset in the code of the top-level routine.
    Handlers,
    /// Eight rows for each glyph. With fixed slots, their count comes first.
    Glyphs,
    /// The map from Unicode to ROM codes.
    Characters,
    /// The cache of each list.
    Lists,
    /// The variables that are saved.
    Settings,
}

impl Header {
    /// The bytes of a header.
    pub const BYTES: usize = 56;
    /// The offset of the format version.
    pub const VERSION_AT: usize = 4;
    /// The offset of a byte with the [`Controller`] in its low 4 bits and the [`Rom`] above.
    pub(super) const CONTROLLER_AT: usize = 20;
    /// The first byte that the checksum covers.
    pub const CHECKED_FROM: usize = 12;

    /// Reads a header without judging it; [`validate`](super::validate) does that.
    pub const fn read(bytes: &[u8]) -> Header {
        const fn byte(bytes: &[u8], offset: usize) -> u8 {
            number_at(bytes, offset, 1) as u8
        }
        const fn word(bytes: &[u8], offset: usize) -> u16 {
            number_at(bytes, offset, 2) as u16
        }
        Header {
            length: number_at(bytes, 5, 3),
            checksum: number_at(bytes, 8, 4),
            features: Features(number_at(bytes, 12, 4)),
            fingerprint: number_at(bytes, 16, 4),
            module: Module {
                controller: controller(byte(bytes, Self::CONTROLLER_AT) & 0x0F),
                rom: rom(byte(bytes, Self::CONTROLLER_AT) >> 4),
                controllers: byte(bytes, 21),
                lines: byte(bytes, 22),
                line_cells: byte(bytes, 23),
                columns: byte(bytes, 24),
                rows: byte(bytes, 25),
                row_starts: number_at(bytes, 26, 4).to_le_bytes(),
            },
            code_length: number_at(bytes, 30, 3),
            variables: word(bytes, 33),
            screens: word(bytes, 35),
            action_bytes: byte(bytes, 37),
            layout: Layout {
                changes: word(bytes, 38),
                screens: word(bytes, 40),
                queue: word(bytes, 42),
                timers: word(bytes, 44),
                screen_timers: word(bytes, 46),
                screen_state: word(bytes, 48),
                draft: word(bytes, 50),
                values: word(bytes, 52),
                end: word(bytes, 54),
            },
        }
    }

    /// Writes the header as [`read`](Self::read) expects it.
    pub fn write(&self, out: &mut impl Extend<u8>) {
        let mut put = |value: u32, size| out.extend(value.to_le_bytes().into_iter().take(size));
        put(u32::from_le_bytes(MAGIC), 4);
        put(VERSION.into(), 1);
        put(self.length, 3);
        put(self.checksum, 4);
        put(self.features.0, 4);
        put(self.fingerprint, 4);
        let Module { controllers, lines, line_cells, columns, rows, row_starts, .. } = self.module;
        for byte in [self.controller_byte(), controllers, lines, line_cells, columns, rows] {
            put(byte.into(), 1);
        }
        put(u32::from_le_bytes(row_starts), 4);
        put(self.code_length, 3);
        put(self.variables.into(), 2);
        put(self.screens.into(), 2);
        put(self.action_bytes.into(), 1);
        for start in self.layout.boundaries() {
            put(start.into(), 2);
        }
    }

    pub(super) const fn controller_byte(&self) -> u8 {
        self.module.controller as u8 | (self.module.rom as u8) << 4
    }

    /// All features of the program in `bytes`, also those that the header has no room for.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn feature_set(&self, bytes: &[u8]) -> FeatureSet {
        FeatureSet::read(self.features, bytes, self.length)
    }

    /// The bytes that the updater needs for the program's frames.
    pub const fn buffer_bytes(&self) -> usize {
        buffer_bytes(self.module.cells(), self.features.has(Feature::Glyphs))
    }

    /// The bytes of a bound in the variable table, and of a stacked value.
    #[inline(always)]
    pub const fn value_bytes(&self) -> usize {
        if self.features.has(Feature::Wide) { 4 } else { 2 }
    }

    /// The bytes of a screen's or a scrolling row's number in memory.
    #[inline(always)]
    pub const fn index_bytes(&self) -> usize {
        if self.features.has(Feature::Large) { 2 } else { 1 }
    }

    /// The bytes of a directory pointer.
    #[inline(always)]
    pub const fn pointer_bytes(&self) -> usize {
        if self.features.has(Feature::Far) { 3 } else { 2 }
    }

    /// The bytes of a record in the variable table.
    #[inline(always)]
    pub const fn variable_bytes(&self) -> usize {
        3 + 2 * self.value_bytes() + self.features.has(Feature::Arrays) as usize
    }

    /// The offset of a variable's record.
    #[inline(always)]
    pub const fn variable_at(&self, variable: u16) -> usize {
        Self::BYTES + self.code_length as usize + variable as usize * self.variable_bytes()
    }

    /// The offset of a pointer of the directory.
    #[inline(always)]
    pub const fn directory_at(&self, pointer: usize) -> usize {
        self.variable_at(self.variables) + pointer * self.pointer_bytes()
    }

    /// The offset in the code of a screen's routine.
    #[inline(always)]
    pub const fn screen(&self, bytes: &[u8], screen: u16) -> usize {
        number_at(bytes, self.directory_at(screen as usize), self.pointer_bytes()) as usize
    }

    /// What the directory says of a section: for all but the handlers, its offset in `bytes`.
    #[inline(always)]
    pub const fn section(&self, bytes: &[u8], section: Section) -> usize {
        let pointer = self.screens as usize + section as usize;
        number_at(bytes, self.directory_at(pointer), self.pointer_bytes()) as usize
    }

    /// The code within the program's `bytes`.
    #[inline(always)]
    pub fn code<'a>(&self, bytes: &'a [u8]) -> &'a [u8] {
        bytes.get(Self::BYTES..self.variable_at(0)).unwrap_or_default()
    }
}

impl Layout {
    /// The fields, in the order of their addresses.
    pub const fn boundaries(&self) -> [u16; 9] {
        [
            self.changes,
            self.screens,
            self.queue,
            self.timers,
            self.screen_timers,
            self.screen_state,
            self.draft,
            self.values,
            self.end,
        ]
    }
}

const fn controller(number: u8) -> Controller {
    match number {
        1 => Controller::Ks0070b,
        2 => Controller::M4024,
        3 => Controller::St7066u,
        4 => Controller::Ws0010,
        5 => Controller::Us2066,
        6 => Controller::Aip31068,
        7 => Controller::St7032,
        _ => Controller::Hd44780,
    }
}

const fn rom(number: u8) -> Rom {
    match number {
        1 => Rom::A02,
        2 => Rom::St7066B,
        3 => Rom::Cyrillic,
        _ => Rom::A00,
    }
}
