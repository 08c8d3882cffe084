//! Takes a frame's cells, and gives each glyph a slot as it is drawn. A slot is known by its code.
//!
//! It relies on the last frame being wholly sent. A cell that is to show a slot which has yet to be
//! uploaded is *deferred*: it is written after the upload, and is blank until then if the slot
//! that it showed may change too.
//!
//! A slot that the last frame showed may be needed further on in this one, so it is not taken. If no
//! other is left, the cell waits for a second frame, by which time it is known which are free.

use super::Chip;
use super::layout::Span;
use super::memory::{BANK_BYTES, MISSING, Memory};
use crate::format::{FIRST_ROM_CODE, SLOTS};
use crate::interface::{Canvas, Cell, Interface, Module};

/// A deferred cell's code is this plus its slot.
const DEFERRED: u8 = SLOTS;

// The bytes of a bank. A set of slots is a bit for each.
/// The slots that the newest frame shows.
const CLAIMED: u8 = 0;
/// Those that the frame before it showed.
const SHOWN: u8 = 1;
/// The slot to try first for a new glyph.
const TURN: u8 = 2;
/// Two bytes for each slot: its glyph's number plus 1, or 0 for none.
const HELD: u8 = 3;
const _: () = assert!((HELD + 2 * SLOTS) as usize == BANK_BYTES);

pub(super) fn bit(slot: u8) -> u8 {
    1 << (slot % SLOTS)
}

/// The slot that a cell waits for, if its code says that it is deferred.
#[inline(always)]
pub(super) fn awaited_slot(code: u8) -> Option<u8> {
    code.checked_sub(DEFERRED).filter(|slot| *slot < SLOTS)
}

impl<I: Interface> Memory<I> {
    /// The glyph that a slot holds, or will once it is uploaded.
    pub fn glyph(&self, controller: u8, slot: u8) -> Option<u16> {
        let byte = |half| self.bank_byte(controller, HELD + 2 * (slot % SLOTS) + half);
        u16::from_le_bytes([byte(0), byte(1)]).checked_sub(1)
    }
}

pub(super) struct SlotCanvas<'a, I: Interface> {
    memory: &'a mut Memory<I>,
    chips: &'a mut [Chip; 2],
    spans: (Span, Span),
    /// Whether this is the second frame, which takes any slot that it has not claimed.
    is_retry: bool,
    /// Whether a cell waits for that.
    pub lacks_slot: bool,
}

impl<'a, I: Interface> SlotCanvas<'a, I> {
    #[inline(always)]
    pub fn new(
        memory: &'a mut Memory<I>,
        chips: &'a mut [Chip; 2],
        module: Module,
        is_retry: bool,
    ) -> Self {
        for controller in 0..module.controllers {
            memory.set_bank_byte(controller, SHOWN, memory.bank_byte(controller, CLAIMED));
            memory.set_bank_byte(controller, CLAIMED, 0);
        }
        let spans = (Span::new(module, 0), Span::new(module, 1));
        SlotCanvas { memory, chips, spans, is_retry, lacks_slot: false }
    }

    fn uploads(&mut self, controller: u8) -> &mut u8 {
        let [upper, lower] = self.chips;
        &mut if controller == 0 { upper } else { lower }.uploads
    }

    /// The slots that are sure to keep their glyph through this frame.
    fn lasting(&mut self, controller: u8) -> u8 {
        let shown = if self.is_retry { 0 } else { self.memory.bank_byte(controller, SHOWN) };
        (self.memory.bank_byte(controller, CLAIMED) | shown) & !*self.uploads(controller)
    }

    /// Gives the code for a glyph, in a cell that has shown `old`.
    fn claim(&mut self, controller: u8, glyph: u16, old: u8) -> u8 {
        let claimed = self.memory.bank_byte(controller, CLAIMED);
        let loaded = (0..SLOTS).find(|slot| self.memory.glyph(controller, *slot) == Some(glyph));
        let Some(slot) = loaded.or_else(|| self.load(controller, glyph, claimed, old)) else {
            self.lacks_slot = !self.is_retry;
            return if self.is_retry { MISSING } else { old };
        };
        self.memory.set_bank_byte(controller, CLAIMED, claimed | bit(slot));
        slot
    }

    fn load(&mut self, controller: u8, glyph: u16, claimed: u8, old: u8) -> Option<u8> {
        let mut taken = claimed | self.memory.bank_byte(controller, SHOWN);
        let mut first = self.memory.bank_byte(controller, TURN);
        if self.is_retry {
            taken = if taken == u8::MAX { claimed } else { taken };
            // The cell's own slot changes without the cell being written.
            first = if old < SLOTS { old } else { first };
        }
        let mut slots = (0..SLOTS).map(|step| first.wrapping_add(step) % SLOTS);
        let slot = slots.find(|slot| taken & bit(*slot) == 0)?;
        self.memory.set_bank_byte(controller, TURN, slot + 1);
        let [low, high] = glyph.wrapping_add(1).to_le_bytes();
        self.memory.set_bank_byte(controller, HELD + 2 * slot, low);
        self.memory.set_bank_byte(controller, HELD + 2 * slot + 1, high);
        *self.uploads(controller) |= bit(slot);
        Some(slot)
    }
}

impl<I: Interface> Canvas for SlotCanvas<'_, I> {
    fn put(&mut self, position: u8, cell: Cell) {
        let controller = u8::from(!self.spans.0.contains(position));
        if controller == 1 && !self.spans.1.contains(position) {
            return;
        }
        let old = self.memory.code(position);
        let code = match cell {
            Cell::Rom(code) if code >= FIRST_ROM_CODE => code,
            Cell::Rom(_) => MISSING,
            Cell::Glyph(glyph) => self.claim(controller, glyph, old),
        };
        if code == old || code >= SLOTS || *self.uploads(controller) & bit(code) == 0 {
            self.memory.set_code(position, code);
        } else if old < SLOTS && self.lasting(controller) & bit(old) == 0 {
            self.memory.set_code(position, DEFERRED + code);
        } else {
            self.memory.set_code_unsent(position, DEFERRED + code);
        }
    }
}
