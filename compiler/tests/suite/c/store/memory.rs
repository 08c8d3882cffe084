//! EEPROM or flash that loses power, wears out or does not answer. `firmware.c` has its twin.

use std::cell::RefCell;
use std::rc::Rc;

use lcdc_runtime::store::Storage;

pub type Image = [u8; 256];

pub const BLANK: Image = [0xFF; 256];

const PAGE_BYTES: usize = 64;

pub struct Memory {
    pub image: Image,
    /// How many bytes have been written, and pages erased.
    pub steps: u32,
    pub cut: Option<Cut>,
    /// A byte that keeps its value.
    pub worn_address: Option<usize>,
    pub is_dead: bool,
}

/// Power fails after `steps`, and leaves the next one undone or, with `debris`, half done.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub steps: u32,
    pub debris: Option<u8>,
}

impl Memory {
    pub fn new(image: Image) -> Memory {
        Memory { image, steps: 0, cut: None, worn_address: None, is_dead: false }
    }

    fn step(&mut self, address: usize, count: usize, byte: u8) {
        if self.is_dead {
            return;
        }
        self.steps += 1;
        if let Some(Cut { steps: 0, debris }) = self.cut {
            self.is_dead = true;
            if let Some(debris) = debris {
                self.image[address..][..count.div_ceil(4)].fill(debris);
            }
            return;
        }
        self.cut = self.cut.map(|cut| Cut { steps: cut.steps - 1, ..cut });
        if self.worn_address != Some(address) {
            self.image[address..][..count].fill(byte);
        }
    }

    fn answer(&self) -> Result<(), Dead> {
        if self.is_dead { Err(Dead) } else { Ok(()) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dead;

pub struct Chip<const IS_FLASH: bool>(pub Rc<RefCell<Memory>>);

impl<const IS_FLASH: bool> Storage for Chip<IS_FLASH> {
    type Error = Dead;
    const IS_FLASH: bool = IS_FLASH;

    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), Dead> {
        let memory = self.0.borrow();
        bytes.copy_from_slice(&memory.image[address as usize..][..bytes.len()]);
        memory.answer()
    }

    fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), Dead> {
        let (mut memory, address) = (self.0.borrow_mut(), address as usize);
        if IS_FLASH {
            memory.step(address, PAGE_BYTES, 0xFF);
        }
        for (address, byte) in (address..).zip(bytes) {
            memory.step(address, 1, *byte);
        }
        memory.answer()
    }
}
