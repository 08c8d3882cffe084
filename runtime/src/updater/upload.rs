//! Sends glyph rows and lets cells follow, in an order that never shows a wrong glyph.
//!
//! A slot is uploaded once no cell shows its old glyph by mistake, and a cell takes its goal once
//! that slot is uploaded. Each of these relies on no cell of the controller being dirty.

use super::bank::{Bank, Field, SLOTS, bit};
use super::layout::Span;
use super::memory::BLANK;
use crate::bus::Kind;
use crate::interface::{Interface, Module};

/// An address counter in CGRAM is this plus its address, which no position reaches.
const CGRAM: u8 = Module::MAX_CELLS as u8;

impl<I: Interface> Bank<'_, I> {
    /// The next address or row of a slot that may be uploaded.
    pub fn upload(&mut self, ui: &I, counter: &mut u8, bridge: u8) -> Option<(Kind, u8)> {
        let blocked = self.get(Field::Blocked);
        let slot = (0..SLOTS).find(|&slot| self.rows(slot) != 0 && blocked & bit(slot) == 0)?;
        let rows = self.rows(slot);
        let wanted = (0..8).find(|&row| rows & bit(row) != 0)?;
        let row = counter.wrapping_sub(CGRAM + 8 * (slot & 7));
        if row > wanted || wanted - row > bridge {
            let address = 8 * (slot & 7) + (wanted & 7);
            *counter = CGRAM + address;
            return Some((Kind::Command, 0x40 | address));
        }
        *counter = counter.wrapping_add(1);
        self.set_rows(slot, rows & !bit(row));
        Some((Kind::Data, ui.glyph_row(self.glyph(slot)?, row)))
    }

    /// Gives their goals to the cells that are ready, when no slot can be uploaded.
    pub fn release(&mut self, span: Span) {
        let (mut released, mut in_the_way) = (false, None);
        for position in span.positions() {
            let (code, goal) = (self.memory.code(position), self.memory.goal(position));
            if code == goal {
                continue;
            }
            if !self.is_changing(goal) {
                self.memory.set_code(position, goal);
                released = true;
            } else if self.is_changing(code) {
                in_the_way = Some(position);
            }
        }
        match in_the_way {
            // Slots and cells wait for each other in a ring, which only an empty cell can break.
            Some(position) if !released => self.memory.set_code(position, BLANK),
            _ => self.set(Field::Pending, (0..SLOTS).any(|slot| self.is_changing(slot)).into()),
        }
        self.find_blocked(span);
    }

    pub fn find_blocked(&mut self, span: Span) {
        let mut blocked = 0;
        for position in span.positions() {
            let code = self.memory.code(position);
            if code < SLOTS && code != self.memory.goal(position) {
                blocked |= bit(code);
            }
        }
        self.set(Field::Blocked, blocked);
    }

    /// Has a slot sent again, and says whether it holds anything.
    pub fn repair(&mut self, slot: u8) -> bool {
        let is_loaded = self.glyph(slot).is_some();
        if is_loaded {
            self.set_rows(slot, 0xFF);
            self.set(Field::Pending, 1);
        }
        is_loaded
    }

    fn is_changing(&self, code: u8) -> bool {
        code < SLOTS && self.rows(code) != 0
    }
}
