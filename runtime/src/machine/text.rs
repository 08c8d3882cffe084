//! Shows, compares and copies text that is held as ROM codes, with 0 for a blank.

use super::Machine;
use super::execute::ProgramCounter;
use super::number::padding_before;
use super::pass::Pass;
use super::variables::Lvalue;
use crate::Program;
use crate::format::Detail;
use crate::format::style::{self, Style};

/// Where a text is.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TextAt {
    /// Whether `offset` is in the code; else it is an address in memory.
    pub in_code: bool,
    pub offset: usize,
    pub length: u8,
}

impl From<&Lvalue> for TextAt {
    fn from(lvalue: &Lvalue) -> Self {
        TextAt { in_code: false, offset: lvalue.address.into(), length: lvalue.max as u8 }
    }
}

impl<P: Program> Machine<P> {
    /// A text's code at an index; blank past its end.
    pub(super) fn code_in(&self, text: TextAt, index: u8) -> u8 {
        let offset = text.offset.saturating_add(index.into());
        match text.in_code {
            _ if index >= text.length => 0,
            true => self.byte(&mut ProgramCounter(offset)),
            false => self.read(offset, 1) as u8,
        }
    }

    /// A text's cells without its trailing blanks.
    pub(super) fn trimmed_length(&self, text: TextAt) -> u8 {
        (0..text.length).rfind(|index| self.code_in(text, *index) != 0).map_or(0, |last| last + 1)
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
            if let Some(clip) = &mut pass.clip {
                clip.note_text(code);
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
