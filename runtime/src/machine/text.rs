//! Shows, compares and copies text that is held as ROM codes, with 0 for a blank.

use super::Machine;
use super::execute::ProgramCounter;
use super::number::padding_before;
use super::pass::Pass;
use super::variables::Lvalue;
use crate::Program;
use crate::format::style::{self, Style};
use crate::format::{Detail, Feature};

/// Where a text is. With only two fields, it is passed in registers.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TextAt {
    /// An address in memory, or [`Self::IN_CODE`] plus an offset in the code.
    start: u32,
    pub length: u8,
}

impl TextAt {
    const IN_CODE: u32 = 1 << 31;

    pub fn in_memory(address: usize, length: u8) -> Self {
        TextAt { start: address as u32, length }
    }

    pub fn in_code(offset: usize, length: u8) -> Self {
        TextAt { start: offset as u32 | Self::IN_CODE, length }
    }
}

impl From<&Lvalue> for TextAt {
    fn from(lvalue: &Lvalue) -> Self {
        TextAt::in_memory(lvalue.address.into(), lvalue.max as u8)
    }
}

impl<P: Program> Machine<P> {
    /// A text's code at an index; blank past its end.
    pub(super) fn code_in(&self, text: TextAt, index: u8) -> u8 {
        let at = text.start.wrapping_add(index.into());
        match at.checked_sub(TextAt::IN_CODE) {
            _ if index >= text.length => 0,
            Some(offset) => self.byte(&mut ProgramCounter(offset as usize)),
            None => self.read(at as usize, 1) as u8,
        }
    }

    /// A text's cells without its trailing blanks.
    pub(super) fn trimmed_length(&self, text: TextAt) -> u8 {
        let mut length = text.length;
        while length > 0 && self.code_in(text, length - 1) == 0 {
            length -= 1;
        }
        length
    }

    pub(super) fn show_text(&self, width: u8, style: Style, pass: &mut Pass<'_>) {
        if !self.is_watched(pass) {
            return;
        }
        let text = pass.text;
        let length = self.trimmed_length(text);
        // A draft takes all its places, so that they stay put while it grows.
        let is_draft = self.uses(Detail::TextEditing) && style & style::FIELD != 0 && pass.drafting;
        let before = padding_before(width, if is_draft { text.length } else { length }, style);
        if is_draft {
            pass.cursor = Some(pass.position.wrapping_add(before).wrapping_add(self.edit.place));
        }
        self.pad(before, pass);
        for index in 0..width - before {
            let code = self.code_in(text, index);
            if self.has(Feature::Marquees) && pass.is_clipped {
                pass.clip.note_text(code);
            }
            let shown = match code {
                _ if index < length && style & style::MASK != 0 => b'*',
                _ => self.shown_code(code),
            };
            self.put(shown.into(), pass);
        }
    }

    pub(super) fn equals_text(&self, lvalue: &Lvalue, text: TextAt) -> bool {
        let own = TextAt::from(lvalue);
        (0..own.length.max(text.length)).all(|at| self.code_in(own, at) == self.code_in(text, at))
    }

    /// Sets a text variable on the interface's behalf.
    pub(super) fn change_text(&mut self, lvalue: &Lvalue, text: TextAt) {
        let mut changed = self.set_presence(lvalue, true);
        for index in 0..TextAt::from(lvalue).length {
            let address = usize::from(lvalue.address) + usize::from(index);
            changed |= self.write(address, 1, self.code_in(text, index).into());
        }
        if self.note_change(lvalue, changed) {
            self.report_change(lvalue);
        }
    }
}
