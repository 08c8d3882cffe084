//! Turns firmware's UTF-8 into ROM codes and back.
//!
//! A text holds the characters of [`MISSING_ASCII`] that the ROM lacks as the codes from 1, so that
//! they read back. The map then starts with the code that is shown for each.
//!
//! The map is a list of runs: a length (0 ends the list), a first character in 3 bytes, and a code
//! for each character, or only the first if the codes count up. Every run that holds a character
//! adds a cell to it, unless its code is 0. The first character with a code is the one read back.

use core::fmt;
use core::ops::{Deref, RangeInclusive};

use super::text::TextAt;
use super::{Machine, Stored};
use crate::Program;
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
    is_counting: bool,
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
        let characters = utf8.utf8_chunks().flat_map(|chunk| {
            let is_broken = !chunk.invalid().is_empty();
            chunk.valid().chars().chain(is_broken.then_some(char::REPLACEMENT_CHARACTER))
        });
        let (mut address, end) = (to.offset, to.offset + usize::from(to.length));
        // Blanks at the end do not read back.
        let (mut is_exact, mut changed) = (!utf8.ends_with(b" "), false);
        for character in characters {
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
        let (mut codes, mut cells) = (0, 0);
        for run in self.runs() {
            let index = u32::from(character).wrapping_sub(run.first);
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
            Some(_) if self.has(Feature::StandIns) => {
                self.constant(self.section(Section::Characters) + index, 1) as u8
            }
            Some(character) => *character,
            None => code,
        }
    }

    fn character_of(&self, code: u8) -> char {
        let Some(index) = usize::from(code).checked_sub(1) else { return ' ' };
        if let Some(character) = MISSING_ASCII.get(index) {
            return (*character).into();
        }
        let character = self.runs().find_map(|run| {
            let index = if run.is_counting {
                Some(code.wrapping_sub(self.code_at(&run, 0))).filter(|index| *index < run.length)
            } else {
                (0..run.length).find(|index| self.code_at(&run, *index) == code)
            };
            char::from_u32(run.first + u32::from(index?))
        });
        character.unwrap_or('?')
    }

    fn runs(&self) -> impl Iterator<Item = Run> {
        let stand_ins = if self.has(Feature::StandIns) { MISSING_ASCII.len() } else { 0 };
        let mut offset = self.section(Section::Characters) + stand_ins;
        core::iter::from_fn(move || {
            let head = self.constant(offset, 4);
            let run = Run {
                first: head >> 8,
                length: head as u8 & !COUNTING_RUN,
                is_counting: head as u8 & COUNTING_RUN != 0,
                codes: offset + 4,
            };
            offset = run.codes + if run.is_counting { 1 } else { run.length.into() };
            (run.length > 0).then_some(run)
        })
    }

    fn code_at(&self, run: &Run, index: u8) -> u8 {
        if run.is_counting {
            (self.constant(run.codes, 1) as u8).wrapping_add(index)
        } else {
            self.constant(run.codes + usize::from(index), 1) as u8
        }
    }
}
