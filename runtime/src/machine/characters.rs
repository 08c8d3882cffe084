//! Turns firmware's UTF-8 into ROM codes and back.
//!
//! A text holds the characters of [`MISSING_ASCII`] that the ROM lacks as the codes from 1, so that
//! they read back. A compact map starts with the code that is shown for each.
//!
//! The map is a list of runs of characters, each with their codes. In its first form, every run that
//! holds a character adds a cell to it. The first character with a code is the one read back.

use core::fmt;
use core::ops::{Deref, RangeInclusive};

use super::text::TextAt;
use super::{Machine, Stored};
use crate::Program;
use crate::format::character_map::{self, COUNTING, LENGTH, LISTED, PAIRED, SPELLED};
use crate::format::{COUNTING_RUN, Feature, MISSING_ASCII, Section};

/// These only decorate the letter before them, so leaving them out gives the plain letter.
const COMBINING_MARKS: RangeInclusive<char> = '\u{300}'..='\u{36F}';

/// A copy of a text variable, in at most `N` bytes of UTF-8.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Text<const N: usize> {
    bytes: [u8; N],
    length: usize,
}

impl<const N: usize> Text<N> {
    /// The text, without trailing blanks.
    pub fn as_str(&self) -> &str {
        let bytes = self.bytes.get(..self.length).unwrap_or_default();
        core::str::from_utf8(bytes).unwrap_or_default()
    }

    fn push(&mut self, character: char) {
        let mut encoded = [0; 4];
        let encoded = character.encode_utf8(&mut encoded).as_bytes();
        if let Some(room) = self.bytes.get_mut(self.length..self.length + encoded.len()) {
            room.iter_mut().zip(encoded).for_each(|(byte, new)| *byte = *new);
            self.length += encoded.len();
        }
    }
}

impl<const N: usize> Default for Text<N> {
    fn default() -> Self {
        Text { bytes: [0; N], length: 0 }
    }
}

impl<const N: usize> Deref for Text<N> {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl<const N: usize> PartialEq<&str> for Text<N> {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl<const N: usize> fmt::Debug for Text<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl<const N: usize> fmt::Display for Text<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

struct Run {
    first: u32,
    length: u8,
    kind: u8,
    codes: usize,
}

impl<P: Program> Machine<P> {
    /// A text variable as the display shows it; nothing if it is `none` or not a text.
    pub fn text<const N: usize>(&self, variable: u16, index: usize) -> Option<Text<N>> {
        let lvalue = self.checked_lvalue(variable, index)?;
        (self.is_text(&lvalue) && self.is_present(&lvalue)).then(|| {
            let (at, mut text) = (TextAt::from(&lvalue), Text::default());
            for index in 0..self.trimmed_length(at) {
                text.push(self.character_of(self.code_in(at, index)));
            }
            text
        })
    }

    /// Sets a text variable. A character that the ROM lacks becomes the nearest that it has, or `?`.
    /// The result is [`Stored::Exactly`] only if the text reads back as it was given.
    pub fn set_text(&mut self, variable: u16, index: usize, utf8: &[u8]) -> Stored {
        let lvalue = self.checked_lvalue(variable, index).filter(|lvalue| self.is_text(lvalue));
        let Some(lvalue) = lvalue else { return Stored::Nowhere };
        let (stored, changed) = self.transcribe(utf8, (&lvalue).into());
        let changed = changed | self.set_presence(&lvalue, true);
        self.status.has_input |= self.note_change(&lvalue, changed);
        stored
    }

    /// Writes as many whole characters as fit, then blanks. Also says whether that changed anything.
    pub(super) fn transcribe(&mut self, utf8: &[u8], to: TextAt) -> (Stored, bool) {
        let (mut address, end) = (to.offset, to.offset + usize::from(to.length));
        // Blanks at the end do not read back.
        let (mut is_exact, mut changed) = (!utf8.ends_with(b" "), false);
        let mut rest = utf8;
        while let Some(character) = take_character(&mut rest) {
            let (codes, cells) = self.codes_of(character);
            if address + cells > end {
                is_exact = false;
                break;
            }
            is_exact = is_exact && cells == 1 && self.character_of(codes as u8) == character;
            changed |= self.write(address, cells, codes);
            address += cells;
        }
        changed |= self.write(address, end - address, 0);
        (if is_exact { Stored::Exactly } else { Stored::Clamped }, changed)
    }

    /// A character's codes, first in the lowest byte, and how many they are.
    fn codes_of(&self, character: char) -> (u32, usize) {
        if COMBINING_MARKS.contains(&character) {
            return (0, 0);
        }
        if character == ' ' || u8::try_from(character).is_ok_and(character_map::is_on_every_rom) {
            return (if character == ' ' { 0 } else { character.into() }, 1);
        }
        let number = if self.has(Feature::CompactMap) {
            character_map::number_of(character).map_or(u32::MAX, u32::from)
        } else {
            character.into()
        };
        let (mut codes, mut cells) = (0, 0);
        for run in self.runs() {
            let index = number.wrapping_sub(run.first);
            if run.kind == SPELLED && index == 0 {
                let cells = size_of::<u32>().min(run.length.into());
                return (self.constant(run.codes, cells), cells);
            }
            let code = if index < run.length.into() { self.code_at(&run, index as u8) } else { 0 };
            if code != 0 && cells < size_of::<u32>() {
                codes |= u32::from(if code == b' ' { 0 } else { code }) << (8 * cells);
                cells += 1;
            }
        }
        if cells == 0 { (b'?'.into(), 1) } else { (codes, cells) }
    }

    /// The ROM code that shows a text's code.
    pub(super) fn shown_code(&self, code: u8) -> u8 {
        let Some(index) = usize::from(code).checked_sub(1) else { return b' ' };
        match MISSING_ASCII.get(index) {
            Some(_) if self.has(Feature::CompactMap) => {
                self.constant(self.section(Section::Characters) + usize::from(code), 1) as u8
            }
            Some(character) => *character,
            None => code,
        }
    }

    fn character_of(&self, code: u8) -> char {
        if code == 0 {
            return ' ';
        }
        if character_map::is_on_every_rom(code) {
            return code.into();
        }
        let character = self.runs().find_map(|run| {
            let index = (0..run.length).find(|index| self.code_at(&run, *index) == code)?;
            character_map::character_of(run.first + u32::from(index))
        });
        character.unwrap_or('?')
    }

    fn runs(&self) -> impl Iterator<Item = Run> {
        let is_compact = self.has(Feature::CompactMap);
        let mut offset = self.section(Section::Characters);
        offset += if is_compact { character_map::SHOWN_CODES } else { 0 };
        // A run of no length ends a group. A compact map has two.
        let mut groups = 1 + u8::from(is_compact);
        core::iter::from_fn(move || {
            let head_bytes = if is_compact { character_map::HEAD_BYTES } else { 4 };
            let head = self.constant(offset, head_bytes);
            let (first, head, codes) = (head >> 8, head as u8, offset + head_bytes);
            let (kind, length) = match head & COUNTING_RUN {
                _ if is_compact => (head & !LENGTH, head & LENGTH),
                0 => (LISTED, head),
                _ => (COUNTING, head & !COUNTING_RUN),
            };
            let bytes = match kind {
                COUNTING => 1,
                PAIRED => length / 2,
                _ => length,
            };
            offset = codes + usize::from(bytes);
            groups = groups.saturating_sub((length == 0).into());
            (groups > 0).then_some(Run { first, length, kind, codes })
        })
    }

    /// The one code of a run's character, or 0.
    fn code_at(&self, run: &Run, index: u8) -> u8 {
        let (index, added) = match run.kind {
            COUNTING => (0, index),
            PAIRED => (index / 2, index % 2 * (b'a' - b'A')),
            SPELLED => return 0,
            _ => (index, 0),
        };
        (self.constant(run.codes + usize::from(index), 1) as u8).wrapping_add(added)
    }
}

/// Takes a character from UTF-8. The longest start of a character that leads nowhere counts as one.
fn take_character(utf8: &mut &[u8]) -> Option<char> {
    let (&lead, mut rest) = utf8.split_first()?;
    *utf8 = rest;
    // The range of the second byte keeps out overlong forms, surrogates and what is beyond Unicode.
    let (following, mut allowed) = match lead {
        ..0x80 => return Some(lead.into()),
        0xC2..0xE0 => (1, 0x80..0xC0),
        0xE0..0xF0 => {
            (2, if lead == 0xE0 { 0xA0 } else { 0x80 }..if lead == 0xED { 0xA0 } else { 0xC0 })
        }
        0xF0..0xF5 => {
            (3, if lead == 0xF0 { 0x90 } else { 0x80 }..if lead == 0xF4 { 0x90 } else { 0xC0 })
        }
        _ => return Some(char::REPLACEMENT_CHARACTER),
    };
    let mut number = u32::from(lead & 0x3F >> following);
    for _ in 0..following {
        let Some((byte, after)) = rest.split_first().filter(|(byte, _)| allowed.contains(*byte))
        else {
            return Some(char::REPLACEMENT_CHARACTER);
        };
        (number, rest, allowed) = (number << 6 | u32::from(byte & 0x3F), after, 0x80..0xC0);
        *utf8 = rest;
    }
    char::from_u32(number)
}

#[cfg(test)]
mod tests {
    use super::take_character;

    #[test]
    fn decoding_agrees_with_the_standard_library() {
        const EDGES: [u8; 18] = [
            0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xEF,
            0xF0, 0xF1, 0xF4, 0xF5,
        ];
        for mut choice in 0..EDGES.len().pow(4) {
            let bytes = [(); 4].map(|()| {
                let byte = EDGES[choice % EDGES.len()];
                choice /= EDGES.len();
                byte
            });
            let expected = bytes.utf8_chunks().flat_map(|chunk| {
                let replacement = chunk.invalid().first().map(|_| char::REPLACEMENT_CHARACTER);
                chunk.valid().chars().chain(replacement)
            });
            let mut rest = bytes.as_slice();
            assert!(core::iter::from_fn(|| take_character(&mut rest)).eq(expected), "{bytes:X?}");
        }
    }
}
