//! The compact map from Unicode to ROM codes. `docs/formats.md` describes it.

use super::MISSING_ASCII;

/// The map starts with the ROM code that shows a blank, and each of [`MISSING_ASCII`].
pub const SHOWN_CODES: usize = 1 + MISSING_ASCII.len();

/// A run starts with its kind and length in one byte, and its first character in two.
pub const HEAD_BYTES: usize = 3;
/// The bits that hold a run's length. The others hold its kind.
pub const LENGTH: u8 = 0x3F;
/// The kind with a code for each character, or 0 for one that it leaves out.
pub const LISTED: u8 = 0x00;
/// The kind with only the first of codes that count up.
pub const COUNTING: u8 = 0x40;
/// The kind with a code for every other character. The next has that letter in lower case.
pub const PAIRED: u8 = 0x80;
/// The kind with one character, which takes as many cells as the length says.
pub const SPELLED: u8 = 0xC0;

/// Pictographs from U+1F000 take the numbers of surrogates, which are no characters. This is what
/// their low 16 bits lose by that.
pub const PICTOGRAPH_SHIFT: u16 = 0xF000 - 0xD800;
/// The low 16 bits of the first pictograph that has no such number.
pub const PICTOGRAPHS_END: u16 = 0xF800;

/// The number of a character in the map, if it can have one.
pub fn number_of(character: char) -> Option<u16> {
    number_of_code_point(character.into())
}

pub(crate) fn number_of_code_point(character: u32) -> Option<u16> {
    let low = character as u16;
    match character >> 12 {
        ..0x10 => Some(low),
        0x1F if low < PICTOGRAPHS_END => Some(low - PICTOGRAPH_SHIFT),
        _ => None,
    }
}

/// The character with a number.
pub fn character_of(number: u32) -> Option<char> {
    code_point_of(number).and_then(char::from_u32)
}

pub(crate) fn code_point_of(number: u32) -> Option<u32> {
    match number >> 11 {
        0x1B => Some(number + 0x1_0000 + u32::from(PICTOGRAPH_SHIFT)),
        _ => (number >> 16 <= 0x10).then_some(number),
    }
}

/// Whether an ASCII character is its own code on every ROM. The map leaves those out.
pub const fn is_on_every_rom(code: u8) -> bool {
    code != b'\\' && matches!(code, b'!'..=b'z')
}
