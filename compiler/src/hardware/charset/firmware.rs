//! The characters that text from firmware can show. Such text is unknown at compile time, so it
//! gets no glyph slots.

use std::collections::BTreeSet;

use lcdc_emulator::Rom;
use lcdc_runtime::format::MISSING_ASCII;
use unicode_normalization::UnicodeNormalization;

use super::{Shape, decompose, maps, shapes};

/// Every character that a text can hold on `rom`, in order, each with its one to three codes.
pub fn firmware_characters(rom: Rom) -> Vec<(char, Vec<u8>)> {
    let alphabets = [
        ' '..='~',
        '\u{A0}'..='ſ',
        'Ơ'..='ơ',
        'Ư'..='ư',
        'Ǎ'..='ȳ',
        'Ά'..='ώ',
        'Ѐ'..='џ',
        'Ґ'..='ґ',
        'Ḁ'..='ỹ',
        'ァ'..='ヺ',
        '！'..='～',
    ];
    let characters: BTreeSet<char> = (alphabets.into_iter().flatten())
        .chain(maps::repertoire(rom))
        .chain(PLAIN.iter().flat_map(|(characters, _)| characters.chars()))
        .chain([OHM_SIGN])
        .collect();
    let with_codes = |character| Some((character, nearest_codes(rom, character)?));
    characters.into_iter().filter_map(with_codes).collect()
}

/// The character that a text's code reads back as.
pub fn character_in_text(rom: Rom, code: u8) -> Option<char> {
    let missing = usize::from(code).checked_sub(1).and_then(|index| MISSING_ASCII.get(index));
    missing.map(|ascii| char::from(*ascii)).or_else(|| maps::character_of(rom, code))
}

/// The code that shows each of [`MISSING_ASCII`], unless the ROM has them all.
pub fn stand_ins(rom: Rom) -> Option<[u8; MISSING_ASCII.len()]> {
    // The best comes first.
    const LIKENESSES: [&str; MISSING_ASCII.len()] = ["\\､`", "{(", "|Ⅰ", "})", "~˜-"];
    let code = |likenesses: &str| likenesses.chars().find_map(|own| maps::code_of(rom, own));
    let codes = LIKENESSES.map(|likenesses| code(likenesses).unwrap_or(b'?'));
    (codes != MISSING_ASCII).then_some(codes)
}

/// Firmware's text is not normalised, so it may hold this other name for omega.
const OHM_SIGN: char = '\u{2126}';

/// The plain forms that Unicode's canonical decompositions do not give.
const PLAIN: &[(&str, &str)] = &[
    ("ª", "a"),
    ("ÐĐ", "D"),
    ("ðđ", "d"),
    ("Ə", "E"),
    ("ə", "e"),
    ("ƒ", "f"),
    ("Ħ", "H"),
    ("ħ", "h"),
    ("ı", "i"),
    ("ĸ", "k"),
    ("ĿŁ", "L"),
    ("ŀł", "l"),
    ("Ŋ", "N"),
    ("ŉŋ", "n"),
    ("Ø", "O"),
    ("øº", "o"),
    ("ſ", "s"),
    ("Ŧ", "T"),
    ("ŧ", "t"),
    ("µμ", "u"),
    ("×", "x"),
    ("ς", "σ"),
    ("Ґ", "Г"),
    ("ґ", "г"),
    ("Є", "Е"),
    ("є", "е"),
    ("¹", "1"),
    ("²", "2"),
    ("³", "3"),
    ("¡", "!"),
    ("‘´‛′", "'"),
    ("“”„«»″", "\""),
    ("‒—―", "-"),
    ("‹", "<"),
    ("›", ">"),
    ("⁄", "/"),
    ("°", "○"),
    ("Æ", "AE"),
    ("æ", "ae"),
    ("Ĳ", "IJ"),
    ("ĳ", "ij"),
    ("Œ", "OE"),
    ("œ", "oe"),
    ("ẞ", "SS"),
    ("ß", "ss"),
    ("Þ", "TH"),
    ("þ", "th"),
    ("Ǆ", "DZ"),
    ("ǅ", "Dz"),
    ("ǆ", "dz"),
    ("Ǉ", "LJ"),
    ("ǈ", "Lj"),
    ("ǉ", "lj"),
    ("Ǌ", "NJ"),
    ("ǋ", "Nj"),
    ("ǌ", "nj"),
    ("ﬀ", "ff"),
    ("ﬁ", "fi"),
    ("ﬂ", "fl"),
    ("ﬃ", "ffi"),
    ("ﬄ", "ffl"),
    ("ﬅﬆ", "st"),
    ("…", "..."),
    ("¼", "1/4"),
    ("½", "1/2"),
    ("¾", "3/4"),
    ("©", "(C)"),
    ("®", "(R)"),
    ("™", "TM"),
    ("№", "No"),
    ("€", "EUR"),
    ("℃", "°C"),
    ("℉", "°F"),
];

/// The character itself, else its plain form, else the capital of either.
fn nearest_codes(rom: Rom, character: char) -> Option<Vec<u8>> {
    let in_capitals = || {
        let mut capitals = character.to_uppercase();
        let capital = capitals.next().filter(|_| capitals.next().is_none())?;
        codes_or_plain(rom, capital)
    };
    codes_or_plain(rom, character).or_else(in_capitals)
}

fn codes_or_plain(rom: Rom, character: char) -> Option<Vec<u8>> {
    codes(rom, character).or_else(|| {
        let plain = plain(character)?;
        let each: Option<Vec<_>> = plain.chars().map(|own| codes_or_plain(rom, own)).collect();
        Some(each?.concat())
    })
}

fn codes(rom: Rom, character: char) -> Option<Vec<u8>> {
    let code = |shape| match shape {
        Shape::Code(code) => Some(code),
        Shape::Dots(_) => None,
    };
    let in_rom = || shapes(rom, character)?.into_iter().map(code).collect();
    match (1..).zip(MISSING_ASCII).find(|(_, ascii)| char::from(*ascii) == character) {
        Some((own_code, _)) => Some(vec![maps::code_of(rom, character).unwrap_or(own_code)]),
        None => in_rom(),
    }
}

/// Other characters that say the same.
fn plain(character: char) -> Option<String> {
    if let Some((_, plain)) = PLAIN.iter().find(|(characters, _)| characters.contains(character)) {
        return Some((*plain).to_owned());
    }
    let is_full_width = ('！'..='～').contains(&character);
    let bare =
        if is_full_width { character.nfkc().next() } else { decompose(character).first().copied() };
    let has_bare_form = is_full_width || character.is_alphabetic();
    bare.filter(|bare| has_bare_form && *bare != character).map(String::from)
}
