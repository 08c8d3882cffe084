//! Reads and changes variables, for the code and for firmware.

use super::Machine;
use super::execute::Counter;
use super::pass::Pass;
use crate::Program;
use crate::format::{Feature, Variable, flag};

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
pub(super) type Slot = Variable;

impl<P: Program> Machine<P> {
    /// A number, a bool or a choice's member; nothing if it is `none` or there is no such element.
    pub fn get(&self, variable: u16, index: usize) -> Option<i32> {
        self.value(&self.number_slot(variable, index)?)
    }

    /// Sets a number, a bool or a choice's member. An optional variable of any type takes `None`.
    pub fn set(&mut self, variable: u16, index: usize, value: Option<i32>) -> Stored {
        let slot = match value {
            Some(_) => self.number_slot(variable, index),
            None => self.checked_slot(variable, index).filter(|slot| self.is_optional(slot)),
        };
        let Some(slot) = slot else { return Stored::Nowhere };
        self.status.has_input |= self.assign(&slot, value);
        let is_inside = value.is_none_or(|value| (slot.min..=slot.max).contains(&value));
        if is_inside { Stored::Exactly } else { Stored::Clamped }
    }

    fn number_slot(&self, variable: u16, index: usize) -> Option<Slot> {
        self.checked_slot(variable, index).filter(|slot| !self.is_text(slot))
    }

    pub(super) fn checked_slot(&self, variable: u16, index: usize) -> Option<Slot> {
        let slot = self.slot(variable, index as u8);
        (variable < self.header().variables && index <= slot.last.into()).then_some(slot)
    }

    pub(super) fn slot(&self, variable: u16, element: u8) -> Slot {
        let mut slot = Variable::read(self.header(), self.program.bytes(), variable);
        if self.has(Feature::Arrays) {
            let offset = usize::from(element.min(slot.last)) * slot.stride();
            slot.address = slot.address.wrapping_add(offset as u16);
        }
        slot
    }

    /// The variable that an operand names, at the element that was chosen for it.
    pub(super) fn named_slot(&self, next: &mut Counter, pass: &mut Pass<'_>) -> Slot {
        self.slot(self.operand(next) as u16, core::mem::take(&mut pass.element))
    }

    #[inline(always)]
    pub(super) fn is_text(&self, slot: &Slot) -> bool {
        self.has(Feature::Text) && slot.is_text()
    }

    #[inline(always)]
    fn is_optional(&self, slot: &Slot) -> bool {
        self.has(Feature::Optional) && slot.is(flag::OPTIONAL)
    }

    pub(super) fn is_present(&self, slot: &Slot) -> bool {
        !self.is_optional(slot) || self.read(usize::from(slot.address) + slot.value_bytes(), 1) != 0
    }

    /// Says whether that changed anything.
    pub(super) fn set_presence(&mut self, slot: &Slot, is_present: bool) -> bool {
        self.is_optional(slot)
            && self.write(usize::from(slot.address) + slot.value_bytes(), 1, is_present.into())
    }

    /// A variable that is `none` keeps its last number, so arithmetic on it stays in range.
    pub(super) fn number(&self, slot: &Slot) -> i32 {
        slot.min.wrapping_add(self.read(slot.address.into(), slot.number_bytes()) as i32)
    }

    pub(super) fn value(&self, slot: &Slot) -> Option<i32> {
        self.is_present(slot).then(|| self.number(slot))
    }

    /// Gives a number, or makes a text the current one.
    pub(super) fn load(&self, slot: &Slot, pass: &mut Pass<'_>) -> i32 {
        if self.is_text(slot) {
            pass.text = slot.into();
            return 0;
        }
        self.number(slot)
    }

    /// Stores a number, or the current text.
    pub(super) fn store(&mut self, slot: &Slot, value: i32, pass: &Pass<'_>) {
        if self.is_text(slot) {
            self.change_text(slot, pass.text);
        } else {
            self.change(slot, Some(value));
        }
    }

    /// Sets a variable on the interface's behalf.
    pub(super) fn change(&mut self, slot: &Slot, value: Option<i32>) {
        if self.assign(slot, value) {
            self.report_change(slot);
        }
    }

    /// Stores a value, clamped, and says whether it is another one.
    pub(super) fn assign(&mut self, slot: &Slot, value: Option<i32>) -> bool {
        let mut changed = self.set_presence(slot, value.is_some());
        if let Some(value) = value {
            let distance = value.min(slot.max).max(slot.min).wrapping_sub(slot.min);
            changed |= self.write(slot.address.into(), slot.number_bytes(), distance as u32);
        }
        self.note_change(slot, changed)
    }

    /// Tells the settings and the editor of a change. Passes `changed` on.
    #[inline(always)]
    pub(super) fn note_change(&mut self, slot: &Slot, changed: bool) -> bool {
        if changed {
            self.note_change_for_edit(slot);
        }
        if self.has(Feature::Settings) {
            self.status.is_save_due |= changed && slot.is(flag::PERSIST);
        }
        changed
    }
}
