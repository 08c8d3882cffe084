//! Which dots show a character on a given character ROM.
//!
//! A character is shown by the ROM, else by a ROM character that looks the same, else by the
//! built-in font, which costs a glyph slot.

mod accents;
mod big;
mod drawings;
mod firmware;
mod fixed;
mod font;
mod maps;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::sync::OnceLock;

use lcdc_emulator::Rom;
use unicode_normalization::UnicodeNormalization;

pub use big::big;
pub use firmware::{character_in_text, firmware_characters, stand_ins};
pub use maps::{character_of, code_with_dots};

/// The rows of one cell, top first, with the leftmost dot in bit 4.
pub type Dots = [u8; 8];

/// What one cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A character of the ROM.
    Code(u8),
    /// Dots that the ROM lacks, and that therefore need a glyph slot.
    Dots(Dots),
}

/// Gives text the one spelling that the compiler works with: accents are composed (NFC), and
/// no-break spaces become spaces.
pub fn normalise(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let is_no_break_space = |character| matches!(character, '\u{A0}' | '\u{2007}' | '\u{202F}');
    text.nfc().map(|character| if is_no_break_space(character) { ' ' } else { character }).collect()
}

/// The cells that show `character` on `rom`, or `None` if it cannot be shown.
///
/// Voiced katakana take two cells, and everything else takes one.
pub fn shapes(rom: Rom, character: char) -> Option<Vec<Shape>> {
    if let Some(code) = maps::code_of(rom, character) {
        return Some(vec![Shape::Code(code)]);
    }
    match *decompose(character).as_slice() {
        [kana, mark @ ('\u{3099}' | '\u{309A}')] => {
            Some(vec![shape(rom, kana)?, shape(rom, mark)?])
        }
        // Some signs, such as the ohm sign, are only another name for a letter.
        [same] => Some(vec![shape(rom, same)?]),
        _ => Some(vec![shape(rom, character)?]),
    }
}

/// The first character that the built-in font draws with these dots.
pub fn drawn_character(rom: Rom, dots: Dots) -> Option<char> {
    static FONTS: [OnceLock<HashMap<Dots, char>>; 4] = [const { OnceLock::new() }; 4];
    let font = FONTS.get(rom as usize)?.get_or_init(|| {
        let blocks = ['!'..='\u{17F}', '\u{386}'..='\u{4FF}', '€'..='€', '←'..='↕', '█'..='█'];
        let drawn = |character| match shapes(rom, character)?.as_slice() {
            [Shape::Dots(dots)] => Some((*dots, character)),
            _ => None,
        };
        blocks.into_iter().flatten().rev().filter_map(drawn).collect()
    });
    font.get(&dots).copied()
}

fn shape(rom: Rom, character: char) -> Option<Shape> {
    if let Some(code) = maps::code_like(rom, character) {
        return Some(Shape::Code(code));
    }
    let dots = font::draw(rom, character)?;
    Some(code_with_dots(rom, dots).map_or(Shape::Dots(dots), Shape::Code))
}

/// Splits a character into its base and its combining marks.
fn decompose(character: char) -> Vec<char> {
    character.nfd().collect()
}
