//! The bytecode format, for generated code and for tools that read `.lcdb` files.
//!
//! A program is a [`Header`], the code, the [`Variable`] table, a directory and the data sections.
//! `docs/formats.md` describes each part.
//!
//! [`Op`] and [`Feature`] list what format 1 began with, and never grow. A program may hold later
//! ones: [`validate`] and the interpreter know them, and [`Reader`] stops at them.

use crate::format;
pub use crate::format::feature::first::Feature;
pub use crate::format::op::first::Op;
pub use crate::format::{
    ACTION_BYTES, COUNTING_RUN, FIRST_GLYPH, FIRST_ROM_CODE, Features, Header, Layout, LoadError,
    MAGIC, MARQUEE_BYTES, Operand, Section, TIMER_BYTES, Unused, VERSION, Variable, crc32, flag,
    number_at, validate,
};

/// What a screen's routine or the top-level routine is called with. Keys are 1 to 19.
pub mod signal {
    pub use crate::format::signal::{ANY_KEY, COMMIT, FOCUS, SHOW, TIMER, UPDATE, VIEW};
}

/// The bits in the first byte of a `style` operand. Without the first two, a value is padded on the
/// left.
pub mod style {
    use crate::format::style;

    /// Pads on the right.
    pub const LEFT: u8 = style::LEFT as u8;
    /// Pads on both sides, with an odd cell on the right.
    pub const CENTER: u8 = style::CENTER as u8;
    /// Shows `*` for each character.
    pub const MASK: u8 = style::MASK as u8;
    /// The value comes from a field, so a draft places the cursor.
    pub const FIELD: u8 = style::FIELD as u8;
    /// Shows `+` before a number that is not negative.
    pub const PLUS: u8 = style::PLUS as u8;
    /// Groups thousands with commas.
    pub const THOUSANDS: u8 = style::THOUSANDS as u8;
    /// Uses base 16.
    pub const HEX: u8 = style::HEX as u8;
    /// Pushes the characters, last first, in place of drawing them.
    pub const PUSH: u8 = style::PUSH as u8;
}

/// The bytes before the text of each entry in a list's cache.
pub const SLOT_HEADER_BYTES: usize = format::CACHED_ENTRY_HEADER_BYTES;

/// Whether the program in `bytes` needs a feature that this runtime lacks. Generated code asks
/// that at compile time.
pub const fn needs_newer_lcdc_runtime(bytes: &[u8]) -> bool {
    Header::read(bytes).feature_set(bytes).0 & !format::FeatureSet::ALL.0 != 0
}

/// A position in the code. Past the end it reads zeros, and so [`Op::Return`].
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    /// The code.
    pub code: &'a [u8],
    /// The offset of the next byte.
    pub offset: usize,
}

impl<'a> Reader<'a> {
    /// Reads one byte.
    pub fn byte(&mut self) -> u8 {
        self.read(format::Reader::byte)
    }

    /// Reads an unsigned operand.
    pub fn operand(&mut self) -> u32 {
        self.read(format::Reader::operand)
    }

    /// Reads a signed operand.
    pub fn signed(&mut self) -> i32 {
        self.read(format::Reader::signed)
    }

    /// Reads a whole instruction, unless it is unknown or cut off.
    pub fn instruction(&mut self) -> Option<Instruction<'a>> {
        Some(match self.read(format::Reader::instruction)? {
            format::Instruction::Text(bytes) => Instruction::Text(bytes),
            format::Instruction::Pad(count) => Instruction::Pad(count),
            format::Instruction::Op { op, operands, data } => {
                Instruction::Op { op: Op::from_byte(op as u8)?, operands, data }
            }
        })
    }

    fn read<T>(&mut self, part: impl FnOnce(&mut format::Reader<'a>) -> T) -> T {
        let mut reader = format::Reader { code: self.code, offset: self.offset };
        let read = part(&mut reader);
        self.offset = reader.offset;
        read
    }
}

/// An instruction, taken apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction<'a> {
    /// Draws characters and glyphs.
    Text(&'a [u8]),
    /// Draws blanks.
    Pad(u8),
    /// Any other instruction.
    Op {
        /// The opcode.
        op: Op,
        /// As many values as [`Op::operands`] names, then zeros.
        operands: [i64; Instruction::MAX_OPERANDS],
        /// The bytes that an [`Operand::Length`] counts.
        data: &'a [u8],
    },
}

impl Instruction<'_> {
    /// The most operands that an opcode has.
    pub const MAX_OPERANDS: usize = 7;
}
