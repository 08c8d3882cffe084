//! Draws the cells that stand in the code, and places the cursor.

use super::Machine;
use super::execute::ProgramCounter;
use super::pass::{Goal, Pass};
use crate::Program;
use crate::format::{FILLER, FIRST_GLYPH, FIRST_ROM_CODE, Feature, UNTRANSLATED};

impl<P: Program> Machine<P> {
    /// Whether glyphs take turns in the slots, and so have numbers of two bytes.
    #[inline(always)]
    pub(super) fn shares_slots(&self) -> bool {
        self.has(Feature::Glyphs) && !self.has(Feature::FixedSlots)
    }

    /// Draws the characters and glyphs that follow.
    pub(super) fn draw_code(
        &self,
        length: u8,
        has_fillers: bool,
        pc: &mut ProgramCounter,
        pass: &mut Pass<'_>,
    ) {
        let end = Self::beyond(pc, length.into());
        while pc.0 < end && self.is_watched(pass) {
            let mut cell = u16::from(self.fetch(pc));
            if self.shares_slots() && cell < FIRST_ROM_CODE.into() {
                if has_fillers && cell == FILLER.into() {
                    continue;
                }
                cell = FIRST_GLYPH + (cell << 8 | u16::from(self.byte(pc)));
            }
            self.put(cell, pass);
        }
        pc.0 = end;
    }

    /// Runs a `Pick`.
    pub(super) fn pick(&self, value: u8, pc: &mut ProgramCounter, pass: &mut Pass<'_>) {
        let index = value.wrapping_sub(self.small(pc));
        let (stride, length) = (self.small(pc), self.size(pc));
        let offset = usize::from(index) * usize::from(stride);
        if offset < length {
            self.draw_code(stride, true, &mut ProgramCounter(Self::beyond(pc, offset)), pass);
        }
        pc.0 = Self::beyond(pc, length);
    }

    /// Runs a `Translated`.
    pub(super) fn draw_translated(&self, pc: &mut ProgramCounter, pass: &mut Pass<'_>) {
        let (language, width, bytes) = (self.read(self.size(pc), 1), self.small(pc), self.size(pc));
        let (first, text) = (pc.0, &mut ProgramCounter(pc.0));
        pc.0 = Self::beyond(pc, bytes);
        if !self.is_watched(pass) {
            return;
        }
        let mut length = self.byte(text);
        for _ in 0..language {
            text.0 = Self::beyond(text, if length == UNTRANSLATED { 0 } else { length.into() });
            length = self.byte(text);
        }
        if length == UNTRANSLATED {
            text.0 = first;
            length = self.byte(text);
        }
        self.draw_code(length, false, text, pass);
        self.pad(width.saturating_sub(length), pass);
    }

    pub(super) fn draw_bar(
        &mut self,
        mut columns: i32,
        width: u8,
        routine: usize,
        pass: &mut Pass<'_>,
    ) {
        const CELL_COLUMNS: i32 = 5;
        for _ in 0..if self.is_watched(pass) { width } else { 0 } {
            let lit = columns.clamp(0, CELL_COLUMNS);
            self.run(routine, lit, pass);
            columns -= lit;
        }
    }

    /// While a field is being edited the cursor is its own.
    pub(super) fn show_cursor(&self, position: u8, blink: bool, pass: &mut Pass<'_>) {
        if pass.goal == Goal::Draw && !self.is_editing() {
            (pass.cursor, pass.blink) = (Some(position), blink);
        }
    }
}
