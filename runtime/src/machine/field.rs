//! Fields: their instructions, and the draft that one of them shows in place of its variable.

use super::Machine;
use super::execute::Counter;
use super::pass::Pass;
use super::variables::Slot;
use crate::Program;
use crate::format::{Feature, Op};

/// The operands of a field's instruction.
pub(super) struct Field {
    pub slot: Slot,
    cursor: u8,
    pub step: u32,
    pub fast: u32,
    /// How many characters or digits are edited one by one; 0 if the value is stepped.
    pub places: u8,
    pub radix: u8,
    pub routine: usize,
}

impl<P: Program> Machine<P> {
    /// Runs a field's instruction, whose opcode has been read.
    pub(super) fn pass_field(&mut self, next: &mut Counter, pass: &mut Pass<'_>) -> i32 {
        next.0 = next.0.wrapping_sub(1);
        let (offset, element) = (next.0, core::mem::take(&mut pass.element));
        let field = self.read_field(next, element);
        if pass.fields == self.edit.number {
            (pass.field, pass.field_element) = (offset, element);
        }
        // Each language and branch has its own instruction for what the user sees as one field.
        let has_found_own = pass.edited == self.edit.field;
        if self.fields_move() && field.slot.address == self.edit.address && !has_found_own {
            (pass.edited, pass.edited_number) = (offset, pass.fields);
        }
        pass.fields = pass.fields.wrapping_add(1);
        pass.drafting =
            offset == self.edit.field && element == self.edit.element && !pass.unfocused;
        if !pass.drafting {
            return self.load(&field.slot, pass);
        }
        pass.cursor = Some(pass.position.wrapping_add(field.cursor));
        self.draft(&field.slot, pass)
    }

    /// Whether a change of state can take a field away, or make it another element's.
    #[inline(always)]
    pub(super) fn fields_move(&self) -> bool {
        self.has(Feature::Branches) || self.has(Feature::Arrays)
    }

    pub(super) fn load_draft(&self, slot: &Slot, pass: &mut Pass<'_>) -> i32 {
        pass.drafting = self.is_editing() && self.edit.address == slot.address;
        if pass.drafting { self.draft(slot, pass) } else { self.load(slot, pass) }
    }

    fn draft(&self, slot: &Slot, pass: &mut Pass<'_>) -> i32 {
        if self.is_text(slot) {
            pass.text = self.text_draft(slot);
        }
        self.edit.draft
    }

    fn read_field(&self, next: &mut Counter, element: u8) -> Field {
        let op = self.byte(next);
        let slot = self.slot(self.operand(next) as u16, element);
        let (cursor, step) = (self.small(next), self.operand(next));
        let mut field = Field { slot, cursor, step, fast: step, places: 0, radix: 0, routine: 0 };
        if self.has(Feature::EditingExtras) && op == Op::FullField as u8 {
            field.fast = self.operand(next);
            (field.places, field.radix) = (self.small(next), self.small(next));
            field.routine = self.size(next);
        }
        field
    }

    pub(super) fn edited_field(&self) -> Field {
        self.read_field(&mut Counter(self.edit.field), self.edit.element)
    }
}
