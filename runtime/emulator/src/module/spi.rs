//! SPI transactions with a 74HC595.

use embedded_hal::spi::Operation;

use super::{Backpack, Module};
use crate::Event;

const BYTE_AT_1_KHZ_NS: u64 = 8_000_000;

impl Module {
    /// Shifts the bytes in and latches the last. Nothing drives MISO, which reads as zeros.
    pub fn spi_transaction(&mut self, operations: &mut [Operation<'_, u8>]) {
        let (start_ns, position) = (self.now_ns, self.log.len());
        let mut wire = Vec::new();
        for operation in operations {
            match operation {
                Operation::Write(bytes) => self.shift_in(bytes, &mut wire),
                Operation::Read(buffer) => {
                    buffer.fill(0);
                    self.shift_in(buffer, &mut wire);
                }
                Operation::Transfer(buffer, bytes) => {
                    buffer.fill(0);
                    self.shift_in(bytes, &mut wire);
                    self.shift_in(buffer.get(bytes.len()..).unwrap_or_default(), &mut wire);
                }
                Operation::TransferInPlace(buffer) => {
                    self.shift_in(buffer, &mut wire);
                    buffer.fill(0);
                }
                Operation::DelayNs(ns) => self.now_ns += u64::from(*ns),
            }
        }
        if let Backpack::Hc595 { map, shifted, latched } = &mut self.backpack {
            *latched = *shifted;
            let levels = map.levels(*latched);
            self.drive(levels);
        }
        self.record_transaction(position, wire, |bytes| Event::Spi { start_ns, bytes });
    }

    fn shift_in(&mut self, bytes: &[u8], wire: &mut Vec<u8>) {
        for &byte in bytes {
            self.now_ns += BYTE_AT_1_KHZ_NS.div_ceil(self.config.spi_khz.max(1).into());
            if self.trouble.cut {
                continue;
            }
            if let Backpack::Hc595 { shifted, .. } = &mut self.backpack {
                *shifted = byte;
            }
            wire.push(byte);
            self.count_processor_step();
        }
    }
}
