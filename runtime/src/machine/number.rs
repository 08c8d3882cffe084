//! Draws numbers.

use super::Machine;
use super::arithmetic::take_digit;
use super::execute::ProgramCounter;
use super::pass::Pass;
use crate::Program;
use crate::format::Feature;
use crate::format::style::{self, Style};

/// The most cells of a field: the longest row.
const MAX_WIDTH: usize = 40;

/// The most cells of a whole number: a sign and 10 digits.
const MAX_WHOLE_WIDTH: usize = 11;

impl<P: Program> Machine<P> {
    pub(super) fn draw_whole_number(&self, value: i32, width: u8, pass: &mut Pass<'_>) {
        if !self.is_watched(pass) {
            return;
        }
        let mut reversed = [b' '; MAX_WHOLE_WIDTH];
        let mut magnitude = value.unsigned_abs();
        let mut cells = reversed.iter_mut();
        for cell in &mut cells {
            *cell = b'0' + take_digit(&mut magnitude, 10);
            if magnitude == 0 {
                break;
            }
        }
        if let Some(cell) = cells.next().filter(|_| value < 0) {
            *cell = b'-';
        }
        for place in (0..usize::from(width)).rev() {
            self.put(reversed.get(place).copied().unwrap_or(b' ').into(), pass);
        }
    }

    pub(super) fn draw_formatted(
        &mut self,
        value: i32,
        pc: &mut ProgramCounter,
        pass: &mut Pass<'_>,
    ) {
        let (width, mut digits) = (self.small(pc), self.small(pc));
        let (decimals, mut style) = (self.small(pc), self.style(pc));
        if !self.is_watched(pass) && style & style::PUSH == 0 {
            return;
        }
        let is_draft = self.has(Feature::Editing) && style & style::FIELD != 0 && pass.drafting;
        let mut is_negative = value < 0;
        let mut cursor_digit = 0;
        if is_draft && let Some(places) = self.digit_places() {
            // Every place needs a character for the cursor to stand under.
            digits = if digits == 0 { 0 } else { digits.max(places.digits) };
            is_negative = self.edit.is_negative;
            style |= if places.has_sign { style::PLUS } else { 0 };
            cursor_digit = places.last().saturating_sub(self.edit.place);
        }

        let spelled =
            Spelled::new(value.unsigned_abs(), is_negative, [width, digits, decimals], style);
        let before = padding_before(width, spelled.length, style);
        if is_draft {
            let from_end = spelled.cell_of_digit(cursor_digit);
            let column = (before + spelled.length).saturating_sub(from_end + 1);
            pass.cursor = Some(pass.position.wrapping_add(column));
        }
        let cell = |column: u8| spelled.cell(column.wrapping_sub(before));
        for column in 0..width {
            if style & style::PUSH == 0 {
                self.put(cell(column).into(), pass);
            } else {
                self.push(cell(width - 1 - column).into(), pass);
            }
        }
    }
}

/// The blanks before a value of `length` cells in a field.
pub(super) fn padding_before(width: u8, length: u8, style: Style) -> u8 {
    let spare = width.saturating_sub(length);
    if style & style::LEFT != 0 {
        0
    } else if style & style::CENTER != 0 {
        spare / 2
    } else {
        spare
    }
}

/// A number's characters, last first.
struct Spelled {
    reversed: [u8; MAX_WIDTH],
    length: u8,
    is_masked: bool,
}

impl Spelled {
    fn new(mut magnitude: u32, is_negative: bool, format: [u8; 3], style: Style) -> Self {
        let [width, digits, decimals] = format;
        let sign_cells = u8::from(is_negative || style & style::PLUS != 0);
        let is_masked = style & style::MASK != 0;
        let mut spelled = Spelled { reversed: [0; MAX_WIDTH], length: 0, is_masked };
        let radix = if style & style::HEX == 0 { 10 } else { 16 };
        let mut next_comma = decimals.saturating_add(3);
        let mut count = 0;
        loop {
            let has_comma = count == next_comma && style & style::THOUSANDS != 0;
            let cells = spelled.length + u8::from(has_comma) + sign_cells;
            let wants_zero =
                if digits == 0 { cells < width.min(MAX_WIDTH as u8) } else { count < digits };
            if magnitude == 0 && !wants_zero {
                break;
            }
            if count == decimals && count > 0 {
                spelled.prepend(b'.');
            } else if has_comma {
                spelled.prepend(b',');
                next_comma = next_comma.saturating_add(3);
            }
            let digit = take_digit(&mut magnitude, radix);
            spelled.prepend(if digit < 10 { b'0' + digit } else { b'A' - 10 + digit });
            count += 1;
        }
        if is_negative {
            spelled.prepend(b'-');
        } else if style & style::PLUS != 0 {
            spelled.prepend(b'+');
        }
        spelled
    }

    fn prepend(&mut self, character: u8) {
        if let Some(cell) = self.reversed.get_mut(usize::from(self.length)) {
            *cell = character;
            self.length += 1;
        }
    }

    /// The character in a column, counted from the first; blank outside the number.
    fn cell(&self, column: u8) -> u8 {
        let from_end = self.length.checked_sub(column).and_then(|rest| rest.checked_sub(1));
        match from_end.and_then(|from_end| self.reversed.get(usize::from(from_end))) {
            Some(_) if self.is_masked => b'*',
            Some(character) => *character,
            None => b' ',
        }
    }

    /// How far from the end a digit is, counting digits from the last. The sign follows the first.
    fn cell_of_digit(&self, digit: u8) -> u8 {
        let cells = (0..self.length).zip(self.reversed);
        let mut digits = cells.filter(|(_, character)| !matches!(character, b'.' | b','));
        digits.nth(digit.into()).map_or(0, |(from_end, _)| from_end)
    }
}
