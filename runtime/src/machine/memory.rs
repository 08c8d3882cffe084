//! Checked access to the program's memory. Outside it, reads give 0 and writes do nothing.

use super::Machine;
use super::pass::Pass;
use crate::Program;
use crate::format::{Header, Section, number_at};

/// The memory of a program at power-on.
#[expect(clippy::indexing_slicing, reason = "the loop checks the index, and `get` is not `const`")]
#[inline(always)]
pub(super) const fn at_power_on<const MEMORY: usize>(
    header: &Header,
    bytes: &[u8],
) -> [u8; MEMORY] {
    let image = header.section(bytes, Section::Image);
    let mut memory = [0; MEMORY];
    let mut address = 0;
    while address < MEMORY && address < number_at(bytes, image, 2) as usize {
        memory[address] = number_at(bytes, image + 2 + address, 1) as u8;
        address += 1;
    }
    memory
}

impl<P: Program> Machine<P> {
    #[inline(never)]
    pub(super) fn read(&self, address: usize, size: usize) -> u32 {
        number_at(self.memory.as_ref(), address, size)
    }

    /// Stores the low `size` bytes of `value`, and says whether that changed anything.
    pub(super) fn write(&mut self, address: usize, size: usize, mut value: u32) -> bool {
        let mut changed = false;
        for offset in 0..size {
            if let Some(byte) = self.memory.as_mut().get_mut(address.wrapping_add(offset)) {
                changed |= *byte != value as u8;
                *byte = value as u8;
            }
            value >>= 8;
        }
        changed
    }

    /// Copies towards lower addresses, or between regions that do not overlap.
    #[inline(always)]
    pub(super) fn copy(&mut self, from: usize, to: usize, count: usize) {
        for offset in 0..count {
            self.write(to + offset, 1, self.read(from + offset, 1));
        }
    }

    /// Gives a region the bytes that it has at power-on.
    pub(super) fn restore_image(&mut self, address: usize, count: usize) {
        let image = self.section(Section::Image);
        let length = self.fixed(image, 2) as usize;
        for address in address..address + count {
            let byte = if address < length { self.constant(image + 2 + address, 1) } else { 0 };
            self.write(address, 1, byte);
        }
    }

    pub(super) fn push(&mut self, value: i32, pass: &mut Pass<'_>) {
        self.write(self.stack_top(pass), self.header().value_bytes(), value as u32);
        pass.stacked = pass.stacked.wrapping_add(1);
    }

    pub(super) fn pop(&mut self, pass: &mut Pass<'_>) -> i32 {
        pass.stacked = pass.stacked.wrapping_sub(1);
        let size = self.header().value_bytes();
        let raw = self.read(self.stack_top(pass), size);
        if size == 4 { raw as i32 } else { (raw as i16).into() }
    }

    fn stack_top(&self, pass: &Pass<'_>) -> usize {
        usize::from(self.layout().values) + usize::from(pass.stacked) * self.header().value_bytes()
    }
}
