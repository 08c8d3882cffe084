//! Reads and changes variables, for the code and for firmware.

use super::Machine;
use super::execute::ProgramCounter;
use super::pass::Pass;
use crate::Program;
use crate::format::{Detail, Feature, Variable, flag};

/// What became of a value that firmware set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stored {
    /// It reads back as it was given.
    Exactly,
    /// A number outside its range was moved to the nearer end, or a text was cut or altered.
    Clamped,
    /// There is no such element, so nothing changed.
    Nowhere,
}

/// One element of a variable: its record, with the element's address.
pub(super) type Lvalue = Variable;

impl<P: Program> Machine<P> {
    /// A number, a bool or a choice's member; nothing if it is `none` or there is no such element.
    pub fn get(&self, variable: u16, index: usize) -> Option<i32> {
        let lvalue = &self.lvalue(variable, index as u8);
        (self.exists(variable, index, lvalue) && !self.is_text(lvalue) && self.is_present(lvalue))
            .then(|| self.number(lvalue))
    }

    /// Sets a number, a bool or a choice's member. An optional variable of any type takes `None`.
    pub fn set(&mut self, variable: u16, index: usize, value: Option<i32>) -> Stored {
        let lvalue = &self.lvalue(variable, index as u8);
        let takes_it =
            if value.is_some() { !self.is_text(lvalue) } else { self.is_optional(lvalue) };
        if !self.exists(variable, index, lvalue) || !takes_it {
            return Stored::Nowhere;
        }
        self.status.has_input |= self.assign(lvalue, value);
        let is_inside = value.is_none_or(|value| (lvalue.min..=lvalue.max).contains(&value));
        if is_inside { Stored::Exactly } else { Stored::Clamped }
    }

    /// Whether firmware named an element that exists. If not, the `lvalue` read for it means nothing.
    #[inline(always)]
    pub(super) fn exists(&self, variable: u16, index: usize, lvalue: &Lvalue) -> bool {
        variable < self.header().variables && index <= lvalue.last.into()
    }

    pub(super) fn lvalue(&self, variable: u16, element: u8) -> Lvalue {
        let mut lvalue =
            Variable::read_with(self.header(), variable, |at, size| self.constant(at, size));
        if self.has(Feature::Arrays) {
            let offset = usize::from(element.min(lvalue.last)) * lvalue.stride();
            lvalue.address = lvalue.address.wrapping_add(offset as u16);
        }
        lvalue
    }

    /// The variable that an operand names, at the element that was chosen for it.
    pub(super) fn named_lvalue(&self, pc: &mut ProgramCounter, pass: &mut Pass<'_>) -> Lvalue {
        self.lvalue(self.operand(pc) as u16, core::mem::take(&mut pass.element))
    }

    #[inline(always)]
    pub(super) fn is_text(&self, lvalue: &Lvalue) -> bool {
        self.has(Feature::Text) && lvalue.is_text()
    }

    #[inline(always)]
    fn is_optional(&self, lvalue: &Lvalue) -> bool {
        self.has(Feature::Optional) && lvalue.is(flag::OPTIONAL)
    }

    pub(super) fn is_present(&self, lvalue: &Lvalue) -> bool {
        !self.is_optional(lvalue)
            || self.read(usize::from(lvalue.address) + lvalue.value_bytes(), 1) != 0
    }

    /// Says whether that changed anything.
    pub(super) fn set_presence(&mut self, lvalue: &Lvalue, is_present: bool) -> bool {
        self.is_optional(lvalue)
            && self.write(usize::from(lvalue.address) + lvalue.value_bytes(), 1, is_present.into())
    }

    /// A variable that is `none` keeps its last number, so arithmetic on it stays in range.
    pub(super) fn number(&self, lvalue: &Lvalue) -> i32 {
        lvalue.min.wrapping_add(self.read(lvalue.address.into(), lvalue.number_bytes()) as i32)
    }

    /// Gives a number, or makes a text the current one.
    pub(super) fn load(&self, lvalue: &Lvalue, pass: &mut Pass<'_>) -> i32 {
        if self.is_text(lvalue) {
            pass.text = lvalue.into();
            return 0;
        }
        self.number(lvalue)
    }

    /// Stores a number, or the current text.
    pub(super) fn store(&mut self, lvalue: &Lvalue, value: i32, pass: &Pass<'_>) {
        if self.uses(Detail::StoredText) && self.is_text(lvalue) {
            self.change_text(lvalue, pass.text);
        } else {
            self.change(lvalue, Some(value));
        }
    }

    /// Sets a variable on the interface's behalf.
    pub(super) fn change(&mut self, lvalue: &Lvalue, value: Option<i32>) {
        if self.assign(lvalue, value) {
            self.report_change(lvalue);
        }
    }

    /// Stores a value, clamped, and says whether it is another one.
    pub(super) fn assign(&mut self, lvalue: &Lvalue, value: Option<i32>) -> bool {
        let mut changed = self.set_presence(lvalue, value.is_some());
        if let Some(value) = value {
            let distance = value.min(lvalue.max).max(lvalue.min).wrapping_sub(lvalue.min);
            changed |= self.write(lvalue.address.into(), lvalue.number_bytes(), distance as u32);
        }
        self.note_change(lvalue, changed)
    }

    /// Tells the settings and the editor of a change. Passes `changed` on.
    pub(super) fn note_change(&mut self, lvalue: &Lvalue, changed: bool) -> bool {
        if changed {
            self.note_change_for_edit(lvalue);
            if !lvalue.is(flag::QUIET) {
                self.note_loud_change();
            }
        }
        if self.has(Feature::Settings) {
            self.status.has_unsaved_changes |= changed && lvalue.is(flag::PERSIST);
        }
        changed
    }
}
