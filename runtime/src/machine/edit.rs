//! Editing: which field has a draft, how keys step it, and what committing does.

use super::Machine;
use super::field::Field;
use super::pass::{Goal, Pass};
use super::variables::Lvalue;
use crate::format::{Detail, Feature, flag, signal};
use crate::{Key, Press, Program};

/// The edit that is under way. Its bytes come first, where a Cortex-M0's short loads reach them.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Edit {
    pub element: u8,
    /// How many fields come before it in its item or screen.
    pub number: u8,
    /// Whether the draft is the user's own. Until then it follows the variable.
    pub is_touched: bool,
    pub was_present: bool,
    /// The place of a text or a `digits` number, from the left.
    pub place: u8,
    /// The sign of a `digits` number, which a draft of 0 could not hold.
    pub is_negative: bool,
    /// The address of its variable.
    pub address: u16,
    /// The offset of the field's instruction, or 0 if nothing is being edited.
    pub field: usize,
    pub draft: i32,
    /// What cancelling gives back to a `live` variable. A text's is in memory.
    pub original: i32,
}

impl Edit {
    pub const NONE: Self = Self {
        field: 0,
        element: 0,
        number: 0,
        address: 0,
        is_touched: false,
        draft: 0,
        original: 0,
        was_present: false,
        place: 0,
        is_negative: false,
    };
}

impl<P: Program> Machine<P> {
    /// Whether a field is being edited.
    #[inline(always)]
    pub fn is_editing(&self) -> bool {
        self.has(Feature::Editing) && self.edit.field != 0
    }

    /// Commits the field being edited, if any. Then edits the next or, with none left, runs the
    /// item's command.
    pub(super) fn select(&mut self) {
        let pass = &mut Pass::new();
        pass.target = self.current.focus;
        let mut has_committed = self.is_editing();
        if !has_committed {
            self.edit.number = 0;
        }
        self.run_screen(signal::VIEW.into(), pass);
        if has_committed {
            // The new value may decide the next field, or hide the item; its command still runs.
            self.commit_and_move_on(pass);
        }
        if self.has(Feature::Editing) && pass.field != 0 {
            (self.edit.field, self.edit.element) = (pass.field, pass.field_element);
            (self.edit.place, self.edit.is_touched) = (0, false);
            self.copy_value_to_draft();
            // A lone bool does not wait for keys.
            if !self.uses(Detail::Toggles) || self.edited_field().step != 0 {
                return;
            }
            self.edit.draft ^= 1;
            self.commit();
            has_committed = true;
        }
        if self.has(Feature::Menus) && pass.command != 0 {
            self.start_command(has_committed, pass);
        }
    }

    /// Commits, and leaves the next field in `survey`.
    fn commit_and_move_on(&mut self, survey: &mut Pass<'_>) {
        let (committed, fields_before) = (self.edit.field, survey.fields);
        self.commit();
        let mut number = self.edit.number.wrapping_add(1);
        if self.fields_move() {
            self.edit.field = committed;
            self.view(Goal::Survey, survey);
            self.edit.field = 0;
            if survey.edited != 0 {
                number = survey.edited_number.wrapping_add(1);
            } else if survey.fields < fields_before {
                // It hid itself, and the next field has moved up to its number.
                number = self.edit.number;
            }
        }
        self.edit.number = number;
        self.view(Goal::Survey, survey);
    }

    /// Keeps the edit with its variable's field, and a draft that is untouched with its value.
    pub(super) fn settle_edit(&mut self, survey: &Pass<'_>) {
        if !self.is_editing() {
            return;
        }
        if self.fields_move() {
            if survey.edited == 0 {
                return self.cancel_edit();
            }
            (self.edit.field, self.edit.number) = (survey.edited, survey.edited_number);
        }
        if !self.edit.is_touched {
            self.copy_value_to_draft();
        }
    }

    /// A `live` edit starts again from a value that firmware or a command gave its variable.
    #[inline(always)]
    pub(super) fn note_change_for_edit(&mut self, lvalue: &Lvalue) {
        if self.is_live(lvalue) && lvalue.address == self.edit.address {
            self.edit.is_touched = false;
        }
    }

    /// Makes the variable's value the draft, and what cancelling restores.
    fn copy_value_to_draft(&mut self) {
        let field = self.edited_field();
        let lvalue = &field.lvalue;
        self.edit.address = lvalue.address;
        self.edit.was_present = !self.uses(Detail::OptionalFields) || self.is_present(lvalue);
        if self.is_edited_text(lvalue) {
            return self.copy_text_to_draft(lvalue);
        }
        self.edit.original = self.number(lvalue);
        self.edit.draft = if self.edit.was_present {
            self.edit.original
        } else {
            lvalue.max.min(0).max(lvalue.min)
        };
        if self.has(Feature::EditingExtras) {
            let (low, high) = self.limits(&field);
            self.edit.draft = self.edit.draft.min(high).max(low);
            self.edit.is_negative = self.edit.draft < 0;
        }
    }

    pub(super) fn edit_key(&mut self, press: Press) {
        let field = self.edited_field();
        let is_up = matches!(press.key, Key::Up | Key::Cw);
        let is_step = is_up || matches!(press.key, Key::Down | Key::Ccw);
        let is_complete = if press.key == Key::Back {
            return self.cancel_edit();
        } else if self.has_places(&field) {
            self.edit_place(&field, press.key, is_step.then_some(is_up))
        } else {
            if is_step {
                let is_fast = self.uses(Detail::Fast) && press.fast;
                self.step_draft(&field, if is_fast { field.fast } else { field.step }, is_up);
            }
            press.key == Key::Select
        };
        let is_typed = self.has_places(&field) && press.key.digit().is_some();
        if is_complete {
            self.select();
        } else if is_step || is_typed {
            if self.is_live(&field.lvalue) {
                self.store_draft(&field);
            }
            self.edit.is_touched = true;
        }
    }

    fn step_draft(&mut self, field: &Field, step: u32, is_up: bool) {
        let (low, high) = self.limits(field);
        let draft = self.edit.draft.min(high).max(low);
        let (near, far) = if is_up { (high, low) } else { (low, high) };
        self.edit.draft = if draft.abs_diff(near) >= step {
            draft.wrapping_add(if is_up { step } else { step.wrapping_neg() } as i32)
        } else if self.uses(Detail::Wrapping) && field.lvalue.is(flag::WRAP) {
            far
        } else {
            near
        };
    }

    /// A number's bounds, narrowed by its `limit`. If those cross, the lower one holds.
    fn limits(&mut self, field: &Field) -> (i32, i32) {
        let Lvalue { min, max, .. } = field.lvalue;
        if !self.has_limits() || field.routine == 0 {
            return (min, max);
        }
        let pass = &mut Pass::new();
        let high = self.run(field.routine, 0, pass);
        let low = self.pop(pass).min(max).max(min);
        (low, high.min(max).max(low))
    }

    fn store_draft(&mut self, field: &Field) {
        if self.is_edited_text(&field.lvalue) {
            return self.change_text(&field.lvalue, self.text_draft(&field.lvalue));
        }
        let (low, high) = self.limits(field);
        self.change(&field.lvalue, Some(self.edit.draft.min(high).max(low)));
    }

    fn commit(&mut self) {
        self.store_draft(&self.edited_field());
        self.edit.field = 0;
        if self.has_limits() {
            self.signal_top_level(signal::COMMIT.into());
        }
    }

    pub(super) fn cancel_edit(&mut self) {
        if self.is_editing_live() && self.edit.is_touched {
            let lvalue = self.edited_field().lvalue;
            if self.uses(Detail::LiveText) && self.edit.was_present && self.is_text(&lvalue) {
                self.change_text(&lvalue, self.text_original(&lvalue));
            } else {
                self.change(&lvalue, self.edit.was_present.then_some(self.edit.original));
            }
        }
        self.edit.field = 0;
    }

    #[inline(always)]
    pub(super) fn is_editing_live(&self) -> bool {
        self.has(Feature::EditingExtras)
            && self.uses(Detail::Live)
            && self.is_editing()
            && self.is_live(&self.edited_field().lvalue)
    }

    #[inline(always)]
    fn is_live(&self, lvalue: &Lvalue) -> bool {
        self.has(Feature::EditingExtras) && self.uses(Detail::Live) && lvalue.is(flag::LIVE)
    }

    #[inline(always)]
    fn has_limits(&self) -> bool {
        self.has(Feature::EditingExtras) && self.uses(Detail::Limits)
    }
}
