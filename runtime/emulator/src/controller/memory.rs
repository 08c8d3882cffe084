//! DDRAM, CGRAM and the ways that DDRAM is divided into lines.

/// A RAM whose addresses wrap at its size.
pub(super) struct Ram<const SIZE: usize>(pub [u8; SIZE]);

#[expect(clippy::indexing_slicing, reason = "the index is reduced modulo the size")]
impl<const SIZE: usize> Ram<SIZE> {
    pub fn get(&self, address: u8) -> u8 {
        self.0[address as usize % SIZE]
    }

    pub fn set(&mut self, address: u8, byte: u8) {
        self.0[address as usize % SIZE] = byte;
    }
}

/// A division of DDRAM into `count` lines of `length` cells, which start `stride` addresses apart.
#[derive(Clone, Copy)]
pub(super) struct Lines {
    pub count: u8,
    pub length: u8,
    pub stride: u8,
}

impl Lines {
    pub fn contains(self, address: u8) -> bool {
        address / self.stride < self.count && address % self.stride < self.length
    }

    pub fn after(self, address: u8) -> u8 {
        if address % self.stride == self.length - 1 {
            (address / self.stride + 1) % self.count * self.stride
        } else {
            (address + 1) & 0x7F
        }
    }

    pub fn before(self, address: u8) -> u8 {
        if address.is_multiple_of(self.stride) {
            (address / self.stride + self.count - 1) % self.count * self.stride + self.length - 1
        } else {
            address - 1
        }
    }
}
