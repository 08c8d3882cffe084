//! The bytecode format, defined once for the compiler and both interpreters.
//!
//! A program is a [`Header`], the code, the [`Variable`] table, a directory and the data sections.
//! `docs/formats.md` describes each part.
//!
//! This module is for lcdc's own crates, which pin each other's version. Its enums grow, and stay
//! exhaustive so that a new instruction fails to compile wherever it is not handled. Users and
//! generated code get [`bytecode`](crate::bytecode).

pub mod character_map;
mod checksum;
pub(crate) mod feature;
mod header;
mod instruction;
pub(crate) mod op;
pub mod signal;
pub mod style;
mod usage;
mod validate;
mod variable;

pub use checksum::crc32;
pub use feature::{Feature, FeatureSet, Features};
pub use header::{Header, Layout, Section};
pub use instruction::{Instruction, Reader};
pub(crate) use instruction::{decode_zigzag, read_varint};
pub use op::{Op, Operand, StackEffect};
pub use usage::{Detail, Unused};
pub use validate::{LoadError, validate};
pub use variable::{Variable, flag};

/// The first bytes of every program.
pub const MAGIC: [u8; 4] = *b"LCDB";

/// The format that this runtime reads.
///
/// It must rise when an opcode, signal, key, flag, header field or table changes its number, size
/// or meaning. A new opcode behind a new [`Feature`] needs no new version, because older runtimes
/// refuse features that they do not know.
pub const VERSION: u8 = 1;

/// The lowest code of a ROM character. In text, a lower byte and the next are a glyph's number.
pub const FIRST_ROM_CODE: u8 = 0x10;

/// In an operand that is a cell, the number of glyph 0. Lower numbers are ROM codes.
pub const FIRST_GLYPH: u16 = 0x100;

/// In a text of a [`Pick`](Op::Pick) among glyphs without fixed slots, a byte that draws nothing.
pub const FILLER: u8 = FIRST_ROM_CODE - 1;

/// In a table of translations, this length says that the language has the first one's text.
pub const UNTRANSLATED: u8 = u8::MAX;

/// The glyph slots of a controller.
pub const SLOTS: u8 = 8;

/// In a run of a character map that is not compact, the bit of the length that says that the codes count up.
pub const COUNTING_RUN: u8 = 0x80;

/// The ASCII characters that some ROM lacks. There, a text holds them as the codes from 1.
pub const MISSING_ASCII: [u8; 5] = *b"\\{|}~";

/// The bytes of a timer in memory.
pub const TIMER_BYTES: usize = 4;

/// The bytes of a marquee's state in memory.
pub const MARQUEE_BYTES: usize = 6;

/// The bytes before the text of each entry in a list's cache.
pub const CACHED_ENTRY_HEADER_BYTES: usize = 3;

/// The bytes of an action's number, which starts its record in the queue, unless that is shorter.
pub const ACTION_BYTES: usize = 2;

/// The little-endian number of `size` bytes at `offset`. Bytes past the end count as 0.
pub const fn number_at(bytes: &[u8], offset: usize, size: usize) -> u32 {
    let mut number = 0;
    let mut remaining = size;
    while remaining > 0 {
        remaining -= 1;
        number <<= 8;
        if let Some((_, [byte, ..])) = bytes.split_at_checked(offset.wrapping_add(remaining)) {
            number |= *byte as u32;
        }
    }
    number
}
