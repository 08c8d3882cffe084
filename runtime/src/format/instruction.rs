//! Reads instructions from code.

use super::{Op, Operand};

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
        let byte = self.code.get(self.offset).copied().unwrap_or(0);
        self.skip(1);
        byte
    }

    /// Reads an unsigned operand.
    pub fn operand(&mut self) -> u32 {
        read_varint(|| self.byte())
    }

    /// Reads a signed operand.
    pub fn signed(&mut self) -> i32 {
        decode_zigzag(self.operand())
    }

    #[inline(always)]
    fn skip(&mut self, count: usize) {
        self.offset = self.offset.saturating_add(count);
    }

    /// Reads a whole instruction, unless it is unknown or cut off.
    pub fn instruction(&mut self) -> Option<Instruction<'a>> {
        let first = self.byte();
        let instruction = if first >= Op::TEXT {
            Instruction::Text(self.bytes(usize::from(first - Op::TEXT))?)
        } else if first >= Op::PAD {
            Instruction::Pad(first - Op::PAD)
        } else {
            let op = Op::decoded(first, || self.byte())?;
            let mut operands = [0; Instruction::MAX_OPERANDS];
            let mut data: &[u8] = &[];
            for (operand, (_, kind)) in operands.iter_mut().zip(op.operands()) {
                *operand = match kind {
                    Operand::Signed => self.signed().into(),
                    _ => self.operand().into(),
                };
                if *kind == Operand::Length {
                    data = self.bytes(usize::try_from(*operand).ok()?)?;
                }
            }
            Instruction::Op { op, operands, data }
        };
        (self.offset <= self.code.len()).then_some(instruction)
    }

    fn bytes(&mut self, count: usize) -> Option<&'a [u8]> {
        let bytes = self.code.get(self.offset..)?.get(..count)?;
        self.skip(count);
        Some(bytes)
    }
}

/// Reads a varint: up to five groups of 7 bits, lowest first, with the top bit set if more follow.
#[inline(always)]
pub(crate) fn read_varint(mut next_byte: impl FnMut() -> u8) -> u32 {
    let mut value = 0;
    let mut shift = 0;
    loop {
        let byte = next_byte();
        value |= u32::from(byte & 0x7F) << shift;
        shift += 7;
        if byte < 0x80 || shift > 28 {
            return value;
        }
    }
}

/// Undoes the zigzag encoding, which keeps small negative numbers short: 0, -1, 1, -2 are 0 to 3.
#[inline(always)]
pub(crate) const fn decode_zigzag(zigzag: u32) -> i32 {
    (zigzag >> 1) as i32 ^ -((zigzag & 1) as i32)
}

/// An instruction, taken apart for validation and disassembly.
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
