//! The eight instructions that are written with RS low.

use super::{Core, Extension, bit};
use crate::{Chip, FaultKind};

/// The addresses of table 6 in the M4024 manual.
const FRAGILE_ADDRESSES: [u8; 4] = [0x23, 0x27, 0x63, 0x67];

impl Core {
    pub fn execute(&mut self, byte: u8, now_ns: u64) -> Option<FaultKind> {
        self.busy_until_ns = now_ns + self.times.instruction_ns;
        self.address_settles_at_ns = 0;
        if self.is_forbidden(byte) {
            return Some(FaultKind::ForbiddenInstruction(byte));
        }
        let owed_home = std::mem::take(&mut self.owes_home);
        let mut fault = owed_home.then_some(FaultKind::HomeNotRepeated);
        if !self.extension.takes_instruction(byte, &mut self.registers, now_ns) {
            match byte {
                0x00 => {}
                0x01 => self.clear(now_ns),
                0x02..=0x03 => fault = self.return_home(owed_home, now_ns),
                0x04..=0x07 => {
                    self.registers.increment = bit(byte, 1);
                    self.registers.shift_on_write = bit(byte, 0);
                }
                0x08..=0x0F => {
                    self.registers.display_on = bit(byte, 2);
                    self.registers.underline = bit(byte, 1);
                    self.registers.blink = bit(byte, 0);
                }
                0x10..=0x17 => self.shift_cursor(bit(byte, 2)),
                0x18..=0x1F => self.shift_display(!bit(byte, 2)),
                0x20..=0x3F => self.function_set(byte),
                0x40..=0x7F => self.set_address(byte & 0x3F, true),
                0x80..=0xFF => self.set_address(byte & 0x7F, false),
            }
        }
        if !matches!(byte, 0x20..=0x3F) {
            self.frozen = self.can_freeze;
        }
        // The instruction may have shortened the lines.
        self.registers.shift %= self.lines().length;
        fault
    }

    fn is_forbidden(&self, byte: u8) -> bool {
        let odd_font_table = byte & 0xF1 == 0x21 && !self.registers.eight_bit;
        matches!(self.chip, Chip::Ws0010) && (byte == 0x03 || odd_font_table)
    }

    fn clear(&mut self, now_ns: u64) {
        self.busy_until_ns = now_ns + self.times.clear_ns;
        self.ddram.0.fill(b' ');
        self.registers.increment = true;
        self.go_home(false);
    }

    fn return_home(&mut self, repeated: bool, now_ns: u64) -> Option<FaultKind> {
        self.busy_until_ns = now_ns + self.times.home_ns;
        let address = self.registers.address;
        let destroys = self.chip == Chip::M4024
            && !self.registers.in_cgram
            && FRAGILE_ADDRESSES.contains(&address);
        if destroys {
            for fragile in FRAGILE_ADDRESSES {
                self.ddram.set(fragile, 0xFF);
            }
        }
        self.go_home(repeated);
        destroys.then_some(FaultKind::HomeDestroysCells(address))
    }

    /// An M4024 keeps its shift until Return Home is repeated.
    fn go_home(&mut self, repeated: bool) {
        self.registers.address = 0;
        self.registers.in_cgram = false;
        self.owes_home = self.chip == Chip::M4024 && self.registers.shift != 0 && !repeated;
        if !self.owes_home {
            self.registers.shift = 0;
        }
    }

    fn shift_cursor(&mut self, right: bool) {
        self.move_address(right);
        if !self.registers.in_cgram {
            self.load_data_register();
        }
    }

    fn function_set(&mut self, byte: u8) {
        let keeps_four_bits = self.chip == Chip::Ws0010 && !self.registers.eight_bit;
        let eight_bit = bit(byte, 4) && !keeps_four_bits;
        if eight_bit != self.registers.eight_bit {
            self.registers.eight_bit = eight_bit;
            self.registers.pending_nibble = None;
            self.frozen = false;
        }
        if !self.frozen {
            // These two chips use the F bit for double height instead.
            let has_font = !matches!(self.extension, Extension::St7032(_) | Extension::Us2066(_));
            self.registers.two_lines = bit(byte, 3);
            self.registers.tall_font = bit(byte, 2) && has_font;
        }
    }

    fn set_address(&mut self, address: u8, in_cgram: bool) {
        self.registers.address = address;
        self.registers.in_cgram = in_cgram;
        self.load_data_register();
    }
}
