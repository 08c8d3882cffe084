//! What one controller's eight glyph slots hold.

use super::memory::{BANK_BYTES, Memory};
use crate::interface::Interface;

/// The number of slots. Codes below this show a slot.
pub(super) const SLOTS: u8 = 8;

/// A set of slots, or of a glyph's rows, is a bit for each.
pub(super) fn bit(index: u8) -> u8 {
    1 << (index & 7)
}

/// One value for each slot.
#[derive(Clone, Copy)]
#[repr(align(4))] // Aligned copies are made inline, without `memcpy`.
pub(super) struct PerSlot<T>(pub [T; SLOTS as usize]);

#[expect(clippy::indexing_slicing, reason = "the index is masked to the array's length")]
impl<T> core::ops::Index<u8> for PerSlot<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, slot: u8) -> &T {
        &self.0[usize::from(slot & 7)]
    }
}

#[expect(clippy::indexing_slicing, reason = "the index is masked to the array's length")]
impl<T> core::ops::IndexMut<u8> for PerSlot<T> {
    #[inline(always)]
    fn index_mut(&mut self, slot: u8) -> &mut T {
        &mut self.0[usize::from(slot & 7)]
    }
}

/// The bytes of a bank, by their offsets.
#[derive(Clone, Copy)]
pub(super) enum Field {
    /// The slots that hold a glyph, or will once their rows are sent.
    Loaded = 0,
    /// The slots that the present screen has used.
    Used = 1,
    /// The slots whose old glyph is still shown by a cell that is to show something else.
    Blocked = 2,
    /// Not 0 while rows are to be sent or goals differ from codes.
    Pending = 3,
}

const ROWS: u8 = 4;
const GLYPHS: u8 = ROWS + SLOTS;
const SCREEN: u8 = GLYPHS + 2 * SLOTS;
const _: () = assert!(SCREEN as usize + 2 == BANK_BYTES);

/// The updater's memory, seen from one controller's bank.
pub(super) struct Bank<'a, I: Interface> {
    pub memory: &'a mut Memory<I>,
    pub controller: u8,
}

impl<I: Interface> Bank<'_, I> {
    pub fn get(&self, field: Field) -> u8 {
        self.byte(field as u8)
    }

    pub fn set(&mut self, field: Field, value: u8) {
        self.set_byte(field as u8, value);
    }

    /// The rows of a slot that are still to be sent.
    pub fn rows(&self, slot: u8) -> u8 {
        self.byte(ROWS + (slot & 7))
    }

    pub fn set_rows(&mut self, slot: u8, rows: u8) {
        self.set_byte(ROWS + (slot & 7), rows);
    }

    pub fn glyph(&self, slot: u8) -> Option<u16> {
        (self.get(Field::Loaded) & bit(slot) != 0).then(|| self.word(GLYPHS + 2 * (slot & 7)))
    }

    pub fn set_glyph(&mut self, slot: u8, glyph: u16) {
        self.set(Field::Loaded, self.get(Field::Loaded) | bit(slot));
        self.set_word(GLYPHS + 2 * (slot & 7), glyph);
    }

    /// Notes the screen, and forgets which slots were used if it is another.
    pub fn enter(&mut self, screen: u16) {
        if self.word(SCREEN) != screen {
            self.set_word(SCREEN, screen);
            self.set(Field::Used, 0);
        }
    }

    fn word(&self, offset: u8) -> u16 {
        u16::from_le_bytes([self.byte(offset), self.byte(offset.wrapping_add(1))])
    }

    fn set_word(&mut self, offset: u8, word: u16) {
        let [low, high] = word.to_le_bytes();
        self.set_byte(offset, low);
        self.set_byte(offset.wrapping_add(1), high);
    }

    fn byte(&self, offset: u8) -> u8 {
        self.memory.bank_byte(self.controller, offset)
    }

    fn set_byte(&mut self, offset: u8, value: u8) {
        self.memory.set_bank_byte(self.controller, offset, value);
    }
}
