//! Draws numbers.

use super::Machine;
use super::arithmetic::divide;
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
            let (rest, digit) = divide(magnitude, 10);
            (*cell, magnitude) = (b'0' + digit as u8, rest);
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

    #[inline(never)]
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

        let spelled = &mut Spelled { reversed: [b' '; MAX_WIDTH], length: 0, cursor: 0 };
        let format = [width.into(), digits.into(), decimals.into(), cursor_digit.into()];
        spelled.spell(value.unsigned_abs(), is_negative, format, style);
        let end = usize::from(padding_before(width, spelled.length as u8, style)) + spelled.length;
        if is_draft {
            let column = end.saturating_sub(spelled.cursor + 1);
            pass.cursor = Some(pass.position.wrapping_add(column as u8));
        }
        let width = usize::from(width);
        for column in 1..width + 1 {
            if style & style::PUSH == 0 {
                self.put(spelled.cell(end.wrapping_sub(column), style).into(), pass);
            } else {
                let from_end = (end + column).wrapping_sub(width + 1);
                self.push(spelled.cell(from_end, style).into(), pass);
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
    length: usize,
    /// How far from the end the cursor is.
    cursor: usize,
}

impl Spelled {
    /// `cursor_digit` counts digits from the last. The sign follows the first.
    #[inline(always)]
    fn spell(&mut self, mut magnitude: u32, is_negative: bool, format: [usize; 4], style: Style) {
        let [width, digits, decimals, cursor_digit] = format;
        let has_sign = is_negative || style & style::PLUS != 0;
        let radix = if style & style::HEX == 0 { 10 } else { 16 };
        let mut next_comma = decimals + 3;
        let mut count = 0;
        loop {
            let has_comma = count == next_comma && style & style::THOUSANDS != 0;
            let cells = self.length + usize::from(has_comma) + usize::from(has_sign);
            let wants_zero =
                if digits == 0 { cells < width.min(MAX_WIDTH) } else { count < digits };
            if magnitude == 0 && !wants_zero {
                break;
            }
            if count == decimals && count > 0 {
                self.prepend(b'.', false);
            } else if has_comma {
                self.prepend(b',', false);
                next_comma += 3;
            }
            let (rest, digit) = divide(magnitude, radix);
            let zero = if radix == 10 || digit < 10 { b'0' } else { b'A' - 10 };
            self.prepend(zero + digit as u8, count == cursor_digit);
            (magnitude, count) = (rest, count + 1);
        }
        if has_sign {
            self.prepend(if is_negative { b'-' } else { b'+' }, count == cursor_digit);
        }
    }

    #[inline(never)]
    fn prepend(&mut self, character: u8, has_cursor: bool) {
        if let Some(cell) = self.reversed.get_mut(self.length) {
            *cell = character;
            if has_cursor {
                self.cursor = self.length;
            }
            self.length += 1;
        }
    }

    /// A character, counted from the last; blank outside the number.
    #[inline(always)]
    fn cell(&self, from_end: usize, style: Style) -> u8 {
        match self.reversed.get(from_end) {
            Some(_) if style & style::MASK != 0 && from_end < self.length => b'*',
            Some(character) => *character,
            None => b' ',
        }
    }
}
