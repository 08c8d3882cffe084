//! Sends glyphs, once no cell shows their slot by mistake, and then the cells that waited for them.

use super::layout::Span;
use super::memory::Memory;
use super::slots::awaited_slot;
use super::{Chip, shares_slots};
use crate::bus::Kind;
use crate::format::SLOTS;
use crate::interface::{Interface, Module};

/// An address counter in CGRAM is this plus its address, which no position reaches.
const CGRAM: u8 = Module::MAX_CELLS as u8;

const SET_CGRAM_ADDRESS: u8 = 0x40;

impl Chip {
    /// The address or the next row of the first slot that is to be uploaded.
    #[inline(always)]
    pub(super) fn upload<I: Interface>(
        &mut self,
        ui: &I,
        span: Span,
        memory: &mut Memory<I>,
    ) -> (Kind, u8) {
        let slot = (0..SLOTS).find(|slot| self.uploads >> slot & 1 != 0).unwrap_or(0);
        let address = 8 * slot;
        let row = self.counter.wrapping_sub(CGRAM + address);
        if row >= 8 {
            self.counter = CGRAM + address;
            return (Kind::Command, SET_CGRAM_ADDRESS | address);
        }
        self.counter += 1;
        if row == 7 {
            self.uploads &= self.uploads.wrapping_sub(1);
        }
        if !shares_slots(ui) {
            return (Kind::Data, ui.glyph_row(slot.into(), row));
        }
        if self.uploads == 0 {
            for position in span.positions() {
                if let Some(slot) = awaited_slot(memory.code(position)) {
                    memory.set_code(position, slot);
                }
            }
        }
        (Kind::Data, ui.glyph_row(memory.glyph(span.index, slot).unwrap_or(0), row))
    }
}
