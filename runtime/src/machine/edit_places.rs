//! Editing a place at a time: texts, and numbers with `digits`.

use super::Machine;
use super::arithmetic::{divide, power};
use super::field::Field;
use super::pass::Pass;
use super::text::TextAt;
use super::variables::Lvalue;
use crate::format::{Detail, Feature};
use crate::{Key, Program};

/// The places of a number with `digits`. One that may be negative has its sign as the first.
#[derive(Clone, Copy)]
pub(super) struct Places {
    pub digits: u8,
    pub has_sign: bool,
}

impl Places {
    fn of(field: &Field) -> Self {
        Places { digits: field.places, has_sign: field.lvalue.min < 0 }
    }

    pub fn last(self) -> u8 {
        self.digits.saturating_sub((!self.has_sign).into())
    }
}

impl<P: Program> Machine<P> {
    /// The places of the number being edited, if it has `digits`.
    pub(super) fn digit_places(&self) -> Option<Places> {
        let field = (self.has(Feature::EditingExtras) && self.uses(Detail::Digits))
            .then(|| self.edited_field())?;
        (field.places > 0).then(|| Places::of(&field))
    }

    /// Handles a key, which may be a step up or down. Says whether the field is complete.
    pub(super) fn edit_place(&mut self, field: &Field, key: Key, is_up: Option<bool>) -> bool {
        let (place, last) = (self.edit.place, Places::of(field).last());
        let mut moves_on = matches!(key, Key::Right | Key::Select);
        if is_up.is_some() || key.digit().is_some() {
            let is_typed = if !self.uses(Detail::Digits) || self.is_edited_text(&field.lvalue) {
                self.change_character(field, key, is_up)
            } else {
                self.change_digit(field, key, is_up)
            };
            moves_on = is_typed;
        }
        if moves_on {
            self.edit.place = self.edit.place.saturating_add(1).min(last);
        } else if key == Key::Left {
            self.edit.place = place.saturating_sub(1);
        }
        key == Key::Hold || (key == Key::Select && place >= last)
    }

    /// Says whether a number key was typed.
    fn change_digit(&mut self, field: &Field, key: Key, is_up: Option<bool>) -> bool {
        let places = Places::of(field);
        let is_on_sign = places.has_sign && self.edit.place == 0;
        let mut magnitude = self.edit.draft.unsigned_abs();
        if is_on_sign && is_up.is_some() {
            self.edit.is_negative ^= true;
        } else {
            // A number key on the sign means the first digit.
            self.edit.place += u8::from(is_on_sign);
            let radix = u32::from(field.radix).max(2);
            let weight = power(radix, places.last().saturating_sub(self.edit.place));
            let old = divide(divide(magnitude, weight).0, radix).1;
            let new = match is_up {
                Some(is_up) => divide(old + if is_up { 1 } else { radix - 1 }, radix).1,
                None => key.digit().unwrap_or(0).into(),
            };
            magnitude = magnitude.wrapping_add(new.wrapping_sub(old).wrapping_mul(weight));
        }
        self.edit.draft =
            if self.edit.is_negative { magnitude.wrapping_neg() } else { magnitude } as i32;
        is_up.is_none()
    }

    /// Says whether a number key was typed. One that the variable does not offer is ignored.
    fn change_character(&mut self, field: &Field, key: Key, is_up: Option<bool>) -> bool {
        let pass = &mut Pass::new();
        self.run(field.routine, 0, pass);
        let charset = pass.text;
        let wanted = match (is_up, key.digit()) {
            (None, Some(digit)) => b'0' + digit,
            _ => self.code_in(self.text_draft(&field.lvalue), self.edit.place),
        };
        let mut index = 0;
        while index < charset.length && self.code_in(charset, index) != wanted {
            index += 1;
        }
        let (is_offered, last) = (index < charset.length, charset.length.saturating_sub(1));
        let index = match is_up {
            Some(true) if index < last => index + 1,
            Some(true) => 0,
            Some(false) if is_offered && index > 0 => index - 1,
            Some(false) => last,
            None if is_offered => index,
            None => return false,
        };
        let address = usize::from(self.layout().draft) + usize::from(self.edit.place);
        self.write(address, 1, self.code_in(charset, index).into());
        is_up.is_none()
    }

    pub(super) fn copy_text_to_draft(&mut self, lvalue: &Lvalue) {
        let (draft, length) = (usize::from(self.layout().draft), lvalue.value_bytes());
        self.write(draft, length, 0);
        if self.edit.was_present {
            self.copy(lvalue.address.into(), draft, length);
        }
        if self.uses(Detail::LiveText) && self.is_editing_live() {
            self.copy(draft, draft + length, length);
        }
    }

    pub(super) fn text_draft(&self, lvalue: &Lvalue) -> TextAt {
        TextAt::in_memory(self.layout().draft.into(), lvalue.max as u8)
    }

    pub(super) fn text_original(&self, lvalue: &Lvalue) -> TextAt {
        TextAt::in_memory(usize::from(self.layout().draft) + lvalue.value_bytes(), lvalue.max as u8)
    }
}
