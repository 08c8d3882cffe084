//! The record of what crossed the bus.

use std::fmt;

use crate::Controller;

/// An entry of the log. A transaction comes before the transfers that it caused.
///
/// It displays as a line of a trace, with the time in µs: `61770.0 1 C 80` or
/// `61230.0 i2c 4E 08 8C`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A whole byte that a controller decoded from its pins.
    Transfer(Transfer),
    /// An I2C transaction, as far as it got.
    I2c {
        /// When it began.
        start_ns: u64,
        /// Its bytes in both directions. Each start condition adds an address byte, R/W bit
        /// included.
        bytes: Vec<u8>,
    },
    /// An SPI transaction.
    Spi {
        /// When it began.
        start_ns: u64,
        /// The bytes sent.
        bytes: Vec<u8>,
    },
}

/// A byte written to a controller or read from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transfer {
    /// When its last nibble was latched.
    pub time_ns: u64,
    /// The controller that decoded it.
    pub controller: Controller,
    /// What RS and R/W made of it.
    pub access: Access,
    /// The byte.
    pub byte: u8,
}

/// The four meanings of RS and R/W.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    /// An instruction, `C` in a trace.
    Command,
    /// A data write, `D` in a trace.
    Data,
    /// A read of the busy flag and address, `S` in a trace.
    StatusRead,
    /// A data read, `R` in a trace.
    DataRead,
}

/// Running totals, which are kept even when the log is off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traffic {
    /// Instructions decoded. One that goes to both controllers counts twice.
    pub commands: u64,
    /// Data writes decoded.
    pub data: u64,
    /// Status and data reads decoded.
    pub reads: u64,
    /// I2C and SPI transactions.
    pub transactions: u64,
    /// Bytes on I2C and SPI, address bytes included.
    pub bus_bytes: u64,
}

impl Event {
    /// The time of a transfer, or the start of a transaction.
    pub fn time_ns(&self) -> u64 {
        match self {
            Self::Transfer(transfer) => transfer.time_ns,
            Self::I2c { start_ns, .. } | Self::Spi { start_ns, .. } => *start_ns,
        }
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{} ", self.time_ns() / 1000, self.time_ns() % 1000 / 100)?;
        let (bus, bytes) = match self {
            Self::Transfer(Transfer { controller, access, byte, .. }) => {
                let letter = match access {
                    Access::Command => 'C',
                    Access::Data => 'D',
                    Access::StatusRead => 'S',
                    Access::DataRead => 'R',
                };
                return write!(f, "{} {letter} {byte:02X}", controller.number());
            }
            Self::I2c { bytes, .. } => ("i2c", bytes),
            Self::Spi { bytes, .. } => ("spi", bytes),
        };
        f.write_str(bus)?;
        bytes.iter().try_for_each(|byte| write!(f, " {byte:02X}"))
    }
}
