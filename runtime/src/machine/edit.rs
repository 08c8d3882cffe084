//! Editing: which field has a draft, how keys step it, and what committing does.

use super::Machine;
use super::execute::Counter;
use super::pass::{Goal, Pass};
use super::variables::Slot;
use crate::bytecode::{Feature, Op, flag, signal};
use crate::{Key, Press, Program};

/// The edit that is under way.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edit {
    /// The offset of the field's instruction, or 0 if nothing is being edited.
    pub field: usize,
    pub element: u8,
    pub draft: i32,
    /// What cancelling gives back to a `live` variable. A text's is in memory.
    pub original: i32,
    pub was_present: bool,
    /// The place of a text or a `digits` number, from the left.
    pub place: u8,
    /// The sign of a `digits` number, which a draft of 0 could not hold.
    pub is_negative: bool,
}

impl Edit {
    pub const NONE: Self = Self {
        field: 0,
        element: 0,
        draft: 0,
        original: 0,
        was_present: false,
        place: 0,
        is_negative: false,
    };
}

/// The operands of a field's instruction.
pub(super) struct Field {
    pub slot: Slot,
    cursor: u8,
    step: u32,
    fast: u32,
    /// How many characters or digits are edited one by one; 0 if the value is stepped.
    pub places: u8,
    pub radix: u8,
    pub routine: usize,
}

impl<P: Program> Machine<P> {
    /// Whether a field is being edited.
    #[inline(always)]
    pub fn is_editing(&self) -> bool {
        self.has(Feature::Editing) && self.edit.field != 0
    }

    /// Runs a field's instruction, whose opcode has been read.
    pub(super) fn pass_field(&mut self, next: &mut Counter, pass: &mut Pass<'_>) -> i32 {
        next.0 = next.0.wrapping_sub(1);
        let (offset, element) = (next.0, core::mem::take(&mut pass.element));
        let field = self.read_field(next, element);
        if pass.field == 0 && offset > pass.after {
            (pass.field, pass.field_element) = (offset, element);
        }
        pass.drafting =
            offset == self.edit.field && element == self.edit.element && !pass.unfocused;
        if !pass.drafting {
            return self.load(&field.slot, pass);
        }
        pass.saw_edit = true;
        pass.cursor = Some(pass.position.wrapping_add(field.cursor));
        self.draft(&field.slot, pass)
    }

    pub(super) fn load_draft(&self, slot: &Slot, pass: &mut Pass<'_>) -> i32 {
        pass.drafting = self.is_editing() && self.edited_field().slot.address == slot.address;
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

    /// Commits the field being edited, if any. Then edits the next or, with none left, runs the
    /// item's command.
    pub(super) fn select(&mut self) {
        let pass = &mut Pass::new();
        (pass.after, pass.target) = (self.edit.field, self.place.focus);
        self.run_screen(signal::VIEW.into(), pass);
        if self.is_editing() {
            // The new value may decide the next field, or hide the item; its command still runs.
            self.commit();
            pass.restart(Goal::Survey);
            self.run_screen(signal::VIEW.into(), pass);
        }
        if self.has(Feature::Editing) && pass.field != 0 {
            self.edit = Edit { field: pass.field, element: pass.field_element, ..Edit::NONE };
            if self.begin_edit() {
                return;
            }
            self.commit();
        }
        if self.has(Feature::Menus) && pass.command != 0 {
            pass.index = pass.command_index;
            self.run(pass.command, 0, pass);
        }
    }

    /// Makes the draft, and says whether it waits for keys. A lone bool's does not.
    fn begin_edit(&mut self) -> bool {
        let field = self.edited_field();
        let slot = &field.slot;
        self.edit.was_present = self.is_present(slot);
        if self.is_text(slot) {
            self.begin_text_edit(slot);
            return true;
        }
        self.edit.original = self.number(slot);
        self.edit.draft =
            if self.edit.was_present { self.edit.original } else { slot.max.min(0).max(slot.min) };
        if field.step == 0 {
            self.edit.draft ^= 1;
            return false;
        }
        if self.has(Feature::EditingExtras) {
            let (low, high) = self.limits(&field);
            self.edit.draft = self.edit.draft.min(high).max(low);
            self.edit.is_negative = self.edit.draft < 0;
        }
        true
    }

    pub(super) fn edit_key(&mut self, press: Press) {
        let field = self.edited_field();
        let is_up = matches!(press.key, Key::Up | Key::Cw);
        let is_step = is_up || matches!(press.key, Key::Down | Key::Ccw);
        let is_complete = if press.key == Key::Back {
            return self.cancel_edit();
        } else if self.has(Feature::EditingExtras) && field.places > 0 {
            self.edit_place(&field, press.key, is_step.then_some(is_up))
        } else {
            if is_step {
                self.step_draft(&field, if press.fast { field.fast } else { field.step }, is_up);
            }
            press.key == Key::Select
        };
        if is_complete {
            self.select();
        } else if self.is_live(&field.slot) && (is_step || press.key.digit().is_some()) {
            self.store_draft(&field);
        }
    }

    fn step_draft(&mut self, field: &Field, step: u32, is_up: bool) {
        let (low, high) = self.limits(field);
        let draft = self.edit.draft.min(high).max(low);
        let (near, far) = if is_up { (high, low) } else { (low, high) };
        self.edit.draft = if draft.abs_diff(near) >= step {
            draft.wrapping_add(if is_up { step } else { step.wrapping_neg() } as i32)
        } else if field.slot.is(flag::WRAP) {
            far
        } else {
            near
        };
    }

    /// A number's bounds, narrowed by its `limit`. If those cross, the lower one holds.
    fn limits(&mut self, field: &Field) -> (i32, i32) {
        let Slot { min, max, .. } = field.slot;
        if !self.has(Feature::EditingExtras) || field.routine == 0 {
            return (min, max);
        }
        let pass = &mut Pass::new();
        let high = self.run(field.routine, 0, pass);
        let low = self.pop(pass).min(max).max(min);
        (low, high.min(max).max(low))
    }

    fn store_draft(&mut self, field: &Field) {
        if self.is_text(&field.slot) {
            return self.change_text(&field.slot, self.text_draft(&field.slot));
        }
        let (low, high) = self.limits(field);
        self.change(&field.slot, Some(self.edit.draft.min(high).max(low)));
    }

    fn commit(&mut self) {
        self.store_draft(&self.edited_field());
        self.edit.field = 0;
        if self.has(Feature::EditingExtras) {
            self.signal_top_level(signal::COMMIT.into());
        }
    }

    pub(super) fn cancel_edit(&mut self) {
        if self.is_editing_live() {
            let slot = self.edited_field().slot;
            if self.edit.was_present && self.is_text(&slot) {
                self.change_text(&slot, self.text_original(&slot));
            } else {
                self.change(&slot, self.edit.was_present.then_some(self.edit.original));
            }
        }
        self.edit.field = 0;
    }

    /// A condition can take the field away, or make it another element's.
    pub(super) fn drop_edit_unless_shown(&mut self, survey: &Pass<'_>) {
        if !survey.saw_edit {
            self.cancel_edit();
        }
    }

    #[inline(always)]
    pub(super) fn is_editing_live(&self) -> bool {
        self.has(Feature::EditingExtras)
            && self.is_editing()
            && self.is_live(&self.edited_field().slot)
    }

    #[inline(always)]
    fn is_live(&self, slot: &Slot) -> bool {
        self.has(Feature::EditingExtras) && slot.is(flag::LIVE)
    }
}
