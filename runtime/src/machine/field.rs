//! Fields: their instructions, and the draft that one of them shows in place of its variable.

use super::Machine;
use super::execute::ProgramCounter;
use super::pass::Pass;
use super::variables::Lvalue;
use crate::Program;
use crate::format::{Detail, Feature, Op};

/// The operands of a field's instruction.
pub(super) struct Field {
    pub lvalue: Lvalue,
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
    pub(super) fn pass_field(&mut self, pc: &mut ProgramCounter, pass: &mut Pass<'_>) -> i32 {
        pc.0 = pc.0.wrapping_sub(1);
        let (offset, element) = (pc.0, core::mem::take(&mut pass.element));
        let field = self.read_field(pc, element);
        if pass.fields == self.edit.number {
            (pass.field, pass.field_element) = (offset, element);
        }
        // Each language and branch has its own instruction for what the user sees as one field.
        let has_found_own = pass.edited == self.edit.field;
        if self.fields_move() && field.lvalue.address == self.edit.address && !has_found_own {
            (pass.edited, pass.edited_number) = (offset, pass.fields);
        }
        pass.fields = pass.fields.wrapping_add(1);
        pass.drafting =
            offset == self.edit.field && element == self.edit.element && !pass.unfocused;
        if !pass.drafting {
            return self.load(&field.lvalue, pass);
        }
        pass.cursor = Some(pass.position.wrapping_add(field.cursor));
        self.draft(&field.lvalue, pass)
    }

    /// Whether a change of state can take a field away, or make it another element's.
    #[inline(always)]
    pub(super) fn fields_move(&self) -> bool {
        self.uses(Detail::MovingFields)
            && (self.has(Feature::Branches) || self.has(Feature::Arrays))
    }

    #[inline(always)]
    pub(super) fn is_edited_text(&self, lvalue: &Lvalue) -> bool {
        self.uses(Detail::TextEditing) && self.is_text(lvalue)
    }

    /// Whether a field is edited a place at a time.
    #[inline(always)]
    pub(super) fn has_places(&self, field: &Field) -> bool {
        self.has(Feature::EditingExtras)
            && (self.uses(Detail::Digits) || self.uses(Detail::TextEditing))
            && field.places > 0
    }

    pub(super) fn load_draft(&self, lvalue: &Lvalue, pass: &mut Pass<'_>) -> i32 {
        pass.drafting = self.is_editing() && self.edit.address == lvalue.address;
        if pass.drafting { self.draft(lvalue, pass) } else { self.load(lvalue, pass) }
    }

    fn draft(&self, lvalue: &Lvalue, pass: &mut Pass<'_>) -> i32 {
        if self.is_edited_text(lvalue) {
            pass.text = self.text_draft(lvalue);
        }
        self.edit.draft
    }

    fn read_field(&self, pc: &mut ProgramCounter, element: u8) -> Field {
        let op = self.fetch(pc);
        let lvalue = self.lvalue(self.operand(pc) as u16, element);
        let (cursor, step) = (self.small(pc), self.operand(pc));
        let mut field = Field { lvalue, cursor, step, fast: step, places: 0, radix: 0, routine: 0 };
        if self.has_op(Op::FullField) && op == Op::FullField as u8 {
            field.fast = self.operand(pc);
            (field.places, field.radix) = (self.small(pc), self.small(pc));
            field.routine = self.size(pc);
        }
        field
    }

    pub(super) fn edited_field(&self) -> Field {
        self.read_field(&mut ProgramCounter(self.edit.field), self.edit.element)
    }
}
