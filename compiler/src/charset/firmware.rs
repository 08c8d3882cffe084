//! The characters that text from firmware can show. Such text is unknown at compile time, so it
//! gets no glyph slots.

use std::collections::BTreeSet;

use lcdc_emulator::Rom;

use super::{Shape, decompose, maps, shapes};

/// Every character that `rom` can show without a slot, in order, each with its one or two codes.
///
/// A letter that the ROM lacks loses its accent.
pub fn firmware_characters(rom: Rom) -> Vec<(char, Vec<u8>)> {
    let alphabets =
        [' '..='~', '\u{A0}'..='ſ', 'Ș'..='ț', 'Ά'..='ώ', 'Ѐ'..='џ', 'Ґ'..='ґ', 'ァ'..='ヺ'];
    let characters: BTreeSet<char> = (alphabets.into_iter().flatten())
        .chain(maps::repertoire(rom))
        .chain(PLAIN.iter().flat_map(|(characters, _)| characters.chars()))
        .chain([OHM_SIGN])
        .collect();
    let with_codes = |character| Some((character, nearest_codes(rom, character)?));
    characters.into_iter().filter_map(with_codes).collect()
}

/// Firmware's text is not normalised, so it may hold this other name for omega.
const OHM_SIGN: char = '\u{2126}';

/// The plain forms that Unicode's decompositions do not give.
const PLAIN: &[(&str, char)] = &[
    ("Æ", 'A'),
    ("æª", 'a'),
    ("ÐĐ", 'D'),
    ("ðđ", 'd'),
    ("Ħ", 'H'),
    ("ħ", 'h'),
    ("Ĳ", 'I'),
    ("ıĳ", 'i'),
    ("ĸ", 'k'),
    ("ĿŁ", 'L'),
    ("ŀł", 'l'),
    ("Ŋ", 'N'),
    ("ŉŋ", 'n'),
    ("ØŒ", 'O'),
    ("øœº", 'o'),
    ("ßſ", 's'),
    ("ÞŦ", 'T'),
    ("þŧ", 't'),
    ("µμ", 'u'),
    ("×", 'x'),
    ("ς", 'σ'),
    ("Ґ", 'Г'),
    ("ґ", 'г'),
    ("Є", 'Е'),
    ("є", 'е'),
    ("‘´", '\''),
    ("“”„«»", '"'),
    ("—", '-'),
    ("°", '○'),
];

fn nearest_codes(rom: Rom, character: char) -> Option<Vec<u8>> {
    codes(rom, character).or_else(|| codes(rom, plain(character)?))
}

fn codes(rom: Rom, character: char) -> Option<Vec<u8>> {
    let code = |shape| match shape {
        Shape::Code(code) => Some(code),
        Shape::Dots(_) => None,
    };
    shapes(rom, character)?.into_iter().map(code).collect()
}

fn plain(character: char) -> Option<char> {
    let listed = PLAIN.iter().find(|(characters, _)| characters.contains(character));
    let without_accents =
        || decompose(character).first().copied().filter(|_| character.is_alphabetic());
    listed.map(|(_, plain)| *plain).or_else(without_accents)
}
