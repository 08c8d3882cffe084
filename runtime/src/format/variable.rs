//! A record of the variable table.

use super::feature::first::Feature;
use super::{Header, number_at};

/// Where a variable is kept and which values it may have.
///
/// A number is stored as its distance from `min`. A text is `max` ROM codes, with 0 for a blank.
/// In an optional variable, a byte that is 1 if there is a value follows each element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable {
    /// The bits in [`flag`].
    pub flags: u8,
    /// The address of the first element.
    pub address: u16,
    /// The least value.
    pub min: i32,
    /// The greatest value, or the cells of a text.
    pub max: i32,
    /// The last index; 0 unless it is an array.
    pub last: u8,
}

/// The bits of [`Variable::flags`].
pub mod flag {
    /// These bits are 0, 1 or 2 for a number of 1, 2 or 4 bytes. A text has both set.
    pub const SIZE: u8 = 0x03;
    /// It may be `none`.
    pub const OPTIONAL: u8 = 0x04;
    /// A change makes a save due.
    pub const PERSIST: u8 = 0x08;
    /// Firmware is told when the interface changes it.
    pub const REPORTED: u8 = 0x10;
    /// Editing passes from one end to the other.
    pub const WRAP: u8 = 0x20;
    /// Each editing step takes effect at once.
    pub const LIVE: u8 = 0x40;
    /// A change cannot move the focus or the window, or concern a list or a marquee.
    pub const QUIET: u8 = 0x80;
}

impl Variable {
    /// Reads the record with this number from a program.
    #[inline(always)]
    pub fn read(header: &Header, bytes: &[u8], number: u16) -> Variable {
        Self::read_with(header, number, |at, size| number_at(bytes, at, size))
    }

    /// Reads it through a function that gives the program's number at an offset, of a size.
    #[inline(always)]
    pub(crate) fn read_with(
        header: &Header,
        number: u16,
        read: impl Fn(usize, usize) -> u32,
    ) -> Variable {
        let at = header.variable_at(number);
        let size = header.value_bytes();
        let bound = |raw| if size == 4 { raw as i32 } else { (raw as i16).into() };
        let start = read(at, 3);
        let has_length = header.features.has(Feature::Arrays);
        Variable {
            flags: start as u8,
            address: (start >> 8) as u16,
            min: bound(read(at + 3, size)),
            max: bound(read(at + 3 + size, size)),
            last: if has_length { read(at + 3 + 2 * size, 1) as u8 } else { 0 },
        }
    }

    /// Writes the record as [`read`](Self::read) expects it.
    pub fn write(&self, header: &Header, out: &mut impl Extend<u8>) {
        out.extend([self.flags]);
        out.extend(self.address.to_le_bytes());
        for bound in [self.min, self.max] {
            out.extend(bound.to_le_bytes().into_iter().take(header.value_bytes()));
        }
        out.extend(header.features.has(Feature::Arrays).then_some(self.last));
    }

    /// Whether it has one of the bits in [`flag`].
    #[inline(always)]
    pub const fn is(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    /// Whether it holds text.
    #[inline(always)]
    pub const fn is_text(&self) -> bool {
        self.flags & flag::SIZE == flag::SIZE
    }

    /// The bytes of a number.
    #[inline(always)]
    pub const fn number_bytes(&self) -> usize {
        1 << (self.flags & flag::SIZE)
    }

    /// The bytes of one value.
    pub const fn value_bytes(&self) -> usize {
        if self.is_text() { self.max as u8 as usize } else { self.number_bytes() }
    }

    /// The bytes from one element to the next.
    pub const fn stride(&self) -> usize {
        self.value_bytes() + self.is(flag::OPTIONAL) as usize
    }

    /// The bytes of all its elements.
    pub const fn total_bytes(&self) -> usize {
        self.stride() * (self.last as usize + 1)
    }
}
