//! The layout of [`Interface::Buffer`].
//!
//! It holds a code for each cell and a bit for each cell whose code is still to be sent. With
//! glyphs it also holds a bank of slots for each controller.

use crate::format::SLOTS;
use crate::interface::{Bytes, Canvas, Cell, Interface, Module, buffer_bytes};

/// The code of an empty cell. Codes are stored XOR this, so that zeros are a cleared display.
pub(super) const BLANK: u8 = b' ';
/// What a cell shows if its glyph cannot be had, which no compiled program asks for.
pub(super) const MISSING: u8 = b'?';
/// The size of a controller's bank.
pub(crate) const BANK_BYTES: usize = 19;

/// How many banks a buffer for this many cells has.
pub(crate) const fn banks(cells: usize) -> usize {
    if cells > 80 { 2 } else { 1 }
}

pub(super) struct Memory<I: Interface>(I::Buffer);

impl<I: Interface> Memory<I> {
    pub const CLEARED: Self = Self(I::Buffer::ZERO);

    /// How many cells there is room for.
    const CELLS: usize = {
        let mut cells = Module::MAX_CELLS;
        while cells > 0 && buffer_bytes(cells, I::GLYPHS) > size_of::<I::Buffer>() {
            cells -= 1;
        }
        cells
    };
    const DIRTY: usize = Self::CELLS;
    const BANKS: usize = Self::DIRTY + Self::CELLS.div_ceil(8);

    #[inline(always)]
    pub fn holds(module: Module) -> bool {
        module.cells() <= Self::CELLS
            && (!I::GLYPHS || usize::from(module.controllers) <= banks(Self::CELLS))
    }

    /// What a cell shows once it is not dirty.
    pub fn code(&self, position: u8) -> u8 {
        self.byte(position.into()) ^ BLANK
    }

    /// Changes a cell's code, and makes the cell dirty if that is a change.
    pub fn set_code(&mut self, position: u8, code: u8) {
        if usize::from(position) < Self::CELLS && self.code(position) != code {
            self.set_code_unsent(position, code);
            let (index, bit) = Self::dirty_bit(position);
            self.set_byte(index, self.byte(index) | bit);
        }
    }

    /// Changes a cell's code, and leaves the display as it is for now.
    #[inline(always)]
    pub fn set_code_unsent(&mut self, position: u8, code: u8) {
        self.set_byte(position.into(), code ^ BLANK);
    }

    pub fn is_dirty(&self, position: u8) -> bool {
        let (index, bit) = Self::dirty_bit(position);
        self.byte(index) & bit != 0
    }

    pub fn mark_sent(&mut self, position: u8) {
        let (index, bit) = Self::dirty_bit(position);
        self.set_byte(index, self.byte(index) & !bit);
    }

    /// Makes the eight cells from position `8 * group` dirty.
    pub fn mark_group(&mut self, group: u8) {
        self.set_byte(Self::DIRTY + usize::from(group), 0xFF);
    }

    pub fn bank_byte(&self, controller: u8, offset: u8) -> u8 {
        self.byte(Self::BANKS + usize::from(controller) * BANK_BYTES + usize::from(offset))
    }

    pub fn set_bank_byte(&mut self, controller: u8, offset: u8, value: u8) {
        self.set_byte(
            Self::BANKS + usize::from(controller) * BANK_BYTES + usize::from(offset),
            value,
        );
    }

    #[inline(always)]
    fn dirty_bit(position: u8) -> (usize, u8) {
        (Self::DIRTY + usize::from(position / 8), 1 << (position % 8))
    }

    #[inline(always)]
    fn byte(&self, index: usize) -> u8 {
        self.0.as_ref().get(index).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn set_byte(&mut self, index: usize, value: u8) {
        if let Some(byte) = self.0.as_mut().get_mut(index) {
            *byte = value;
        }
    }
}

/// Without glyphs, or with fixed slots, a frame is drawn straight into the codes.
impl<I: Interface> Canvas for Memory<I> {
    fn put(&mut self, position: u8, cell: Cell) {
        let code = match cell {
            Cell::Rom(code) => code,
            Cell::Glyph(slot) if I::GLYPHS && slot < SLOTS.into() => slot as u8,
            Cell::Glyph(_) => MISSING,
        };
        self.set_code(position, code);
    }
}
