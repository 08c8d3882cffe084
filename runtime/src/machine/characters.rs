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
use super::utf8::{CodePoint, put_character, take_character};
use super::{Machine, Stored};
use crate::Program;
use crate::format::character_map::{self, COUNTING, LENGTH, LISTED, PAIRED, SPELLED};
use crate::format::{COUNTING_RUN, Feature, MISSING_ASCII, Section};

/// These only decorate the letter before them, so leaving them out gives the plain letter.
const COMBINING_MARKS: RangeInclusive<CodePoint> = 0x300..=0x36F;

const BLANK: CodePoint = ' ' as CodePoint;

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
        // This links less than `from_utf8`, which is built for speed on long texts.
        bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())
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

/// A run of the map, and the way to the next.
struct Run {
    first: u32,
    length: usize,
    kind: u8,
    codes: usize,
    next: usize,
    /// A run of no length ends a group. A compact map has two.
    groups_left: usize,
}

impl<P: Program> Machine<P> {
    /// A text variable as the display shows it; nothing if it is `none` or not a text.
    #[inline(never)]
    pub fn text<const N: usize>(&self, variable: u16, index: usize) -> Option<Text<N>> {
        let mut text = Text::default();
        text.length = self.read_text(variable, index, &mut text.bytes)?;
        Some(text)
    }

    /// Writes a text as UTF-8, and gives its length. Texts of all sizes share this.
    #[inline(never)]
    fn read_text(&self, variable: u16, index: usize, room: &mut [u8]) -> Option<usize> {
        let lvalue = &self.lvalue(variable, index as u8);
        if !self.exists(variable, index, lvalue)
            || !self.is_text(lvalue)
            || !self.is_present(lvalue)
        {
            return None;
        }
        let (at, mut length) = (TextAt::from(lvalue), 0);
        for index in 0..self.trimmed_length(at) {
            length +=
                put_character(self.character_of(self.code_in(at, index)), room.get_mut(length..)?);
        }
        Some(length)
    }

    /// Sets a text variable. A character that the ROM lacks becomes the nearest that it has, or `?`.
    /// The result is [`Stored::Exactly`] only if the text reads back as it was given.
    pub fn set_text(&mut self, variable: u16, index: usize, utf8: &[u8]) -> Stored {
        let lvalue = self.lvalue(variable, index as u8);
        if !self.exists(variable, index, &lvalue) || !self.is_text(&lvalue) {
            return Stored::Nowhere;
        }
        let (stored, changed) = self.transcribe(utf8, lvalue.address.into(), lvalue.max as u8);
        let changed = changed | self.set_presence(&lvalue, true);
        self.status.has_input |= self.note_change(&lvalue, changed);
        stored
    }

    /// Writes as many whole characters as fit, then blanks. Also says whether that changed anything.
    pub(super) fn transcribe(
        &mut self,
        utf8: &[u8],
        mut address: usize,
        length: u8,
    ) -> (Stored, bool) {
        let end = address + usize::from(length);
        // Blanks at the end do not read back.
        let (mut is_exact, mut changed) = (utf8.last() != Some(&b' '), false);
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
    fn codes_of(&self, character: CodePoint) -> (u32, usize) {
        if character == BLANK {
            return (0, 1);
        }
        if u8::try_from(character).is_ok_and(character_map::is_on_every_rom) {
            return (character, 1);
        }
        if COMBINING_MARKS.contains(&character) {
            return (0, 0);
        }
        let number = if self.has(Feature::CompactMap) {
            character_map::number_of_code_point(character).map_or(u32::MAX, u32::from)
        } else {
            character
        };
        let (mut codes, mut cells) = (0, 0);
        let run = &mut self.before_runs();
        while self.next_run(run) {
            let index = number.wrapping_sub(run.first);
            if run.kind == SPELLED && index == 0 {
                let cells = size_of::<u32>().min(run.length);
                return (self.constant(run.codes, cells), cells);
            }
            let code =
                if index < run.length as u32 { self.code_at(run, index as usize) } else { 0 };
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

    fn character_of(&self, code: u8) -> CodePoint {
        if code == 0 {
            return BLANK;
        }
        if character_map::is_on_every_rom(code) {
            return code.into();
        }
        let run = &mut self.before_runs();
        while self.next_run(run) {
            if let Some(index) = (0..run.length).find(|index| self.code_at(run, *index) == code)
                && let Some(character) = character_map::code_point_of(run.first + index as u32)
            {
                return character;
            }
        }
        '?'.into()
    }

    #[inline(always)]
    fn before_runs(&self) -> Run {
        let is_compact = self.has(Feature::CompactMap);
        let skipped = if is_compact { character_map::SHOWN_CODES } else { 0 };
        let next = self.section(Section::Characters) + skipped;
        Run {
            first: 0,
            length: 0,
            kind: 0,
            codes: 0,
            next,
            groups_left: 1 + usize::from(is_compact),
        }
    }

    /// Moves on, and says whether there is another run.
    fn next_run(&self, run: &mut Run) -> bool {
        let is_compact = self.has(Feature::CompactMap);
        let head_bytes = if is_compact { character_map::HEAD_BYTES } else { 4 };
        let head = self.constant(run.next, head_bytes);
        (run.first, run.codes) = (head >> 8, run.next + head_bytes);
        let head = head as u8;
        let (kind, length) = match head & COUNTING_RUN {
            _ if is_compact => (head & !LENGTH, head & LENGTH),
            0 => (LISTED, head),
            _ => (COUNTING, head & !COUNTING_RUN),
        };
        (run.kind, run.length) = (kind, length.into());
        run.next = run.codes
            + match kind {
                COUNTING => 1,
                PAIRED => run.length / 2,
                _ => run.length,
            };
        run.groups_left -= usize::from(length == 0);
        run.groups_left > 0
    }

    /// The one code of a run's character, or 0.
    fn code_at(&self, run: &Run, index: usize) -> u8 {
        let (index, added) = match run.kind {
            COUNTING => (0, index),
            PAIRED => (index / 2, index % 2 * usize::from(b'a' - b'A')),
            SPELLED => return 0,
            _ => (index, 0),
        };
        (self.constant(run.codes + index, 1) as u8).wrapping_add(added as u8)
    }
}
