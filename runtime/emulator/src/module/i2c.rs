//! I2C transactions, byte by byte.

use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource, Operation};

use super::{Backpack, Module};
use crate::{Access, Chip, Controller, Event, FaultKind, Wiring};

const NO_ANSWER: ErrorKind = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
/// Eight bits and the acknowledge, at 1 kHz.
const BYTE_AT_1_KHZ_NS: u64 = 9_000_000;

impl Module {
    pub fn i2c_transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let (start_ns, position) = (self.now_ns, self.log.len());
        let mut bytes = Vec::new();
        let result = self.i2c_operations(address, operations, &mut bytes);
        self.record_transaction(position, bytes, |bytes| Event::I2c { start_ns, bytes });
        result
    }

    fn i2c_operations(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
        wire: &mut Vec<u8>,
    ) -> Result<(), ErrorKind> {
        // Neighbouring operations in one direction share an address byte.
        let mut direction = None;
        for operation in operations {
            let reading = matches!(operation, Operation::Read(_));
            if direction.replace(reading) != Some(reading) {
                self.i2c_byte(wire, address << 1 | u8::from(reading), |module, byte| {
                    module.i2c_address(address, reading).map(|()| byte)
                })?;
            }
            match operation {
                Operation::Write(bytes) => {
                    for &byte in *bytes {
                        self.i2c_byte(wire, byte, |module, byte| {
                            module.i2c_write(byte);
                            Ok(byte)
                        })?;
                    }
                }
                Operation::Read(buffer) => {
                    for byte in buffer.iter_mut() {
                        *byte = self.i2c_byte(wire, 0, |module, _| Ok(module.i2c_read()))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Clocks one byte and lets the device act on it, unless trouble prevents that.
    fn i2c_byte(
        &mut self,
        wire: &mut Vec<u8>,
        byte: u8,
        device: impl FnOnce(&mut Self, u8) -> Result<u8, ErrorKind>,
    ) -> Result<u8, ErrorKind> {
        self.now_ns += BYTE_AT_1_KHZ_NS.div_ceil(self.config.i2c_khz.max(1).into());
        if self.trouble.cut {
            return Ok(0);
        }
        if let Some(error) = self.trouble.next_i2c_error() {
            return Err(error);
        }
        let result = device(self, byte);
        wire.push(result.unwrap_or(byte));
        self.count_processor_step();
        result
    }

    fn i2c_address(&mut self, called: u8, reading: bool) -> Result<(), ErrorKind> {
        let (own, readable) = match self.config.wiring {
            Wiring::Pcf8574 { address, .. } | Wiring::Mcp23008 { address, .. } => (address, true),
            Wiring::NativeI2c { address } => (address, self.config.chip == Chip::Us2066),
            Wiring::Parallel4 | Wiring::Parallel8 | Wiring::Hc595 { .. } => return Err(NO_ANSWER),
        };
        if own != called || self.trouble.unplugged {
            return Err(NO_ANSWER);
        }
        if !reading {
            self.backpack.begin_write();
        } else if !readable {
            self.report(Some(Controller::First), FaultKind::NotReadable);
            return Err(NO_ANSWER);
        }
        Ok(())
    }

    fn i2c_write(&mut self, byte: u8) {
        match &mut self.backpack {
            Backpack::Pcf8574 { port, .. } => *port = byte,
            Backpack::Mcp23008 { chip, .. } => chip.write(byte),
            Backpack::NativeI2c(control) => {
                if control.is_payload(byte) {
                    let access = if control.rs { Access::Data } else { Access::Command };
                    self.native_transfer(access, byte);
                }
            }
            Backpack::None | Backpack::Hc595 { .. } => {}
        }
        if let Some(levels) = self.backpack.levels() {
            self.drive(levels);
        }
    }

    fn i2c_read(&mut self) -> u8 {
        let data = self.sample();
        let (access, byte) = match &mut self.backpack {
            Backpack::Pcf8574 { map, port } => return *port & !map.pulled_low(data),
            Backpack::Mcp23008 { map, chip } => {
                return chip.read(map.floating() & !map.pulled_low(data));
            }
            Backpack::None | Backpack::Hc595 { .. } => return 0xFF,
            Backpack::NativeI2c(control) if control.rs => {
                (Access::DataRead, self.first.core.data_register())
            }
            Backpack::NativeI2c(_) => (Access::StatusRead, self.first.core.status(self.now_ns)),
        };
        self.native_transfer(access, byte);
        byte
    }

    fn native_transfer(&mut self, access: Access, byte: u8) {
        if !self.is_resetting(Controller::First, access) {
            let early_ns = self.first.core.busy_until_ns.saturating_sub(self.now_ns);
            self.complete(Controller::First, access, byte, early_ns);
        }
        self.count_transfer();
    }
}
