//! What a driver can do wrong.

use std::fmt;

use crate::{Controller, Line};

/// Something that a driver did and a datasheet forbids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    /// When it happened.
    pub time_ns: u64,
    /// The controller concerned, or `None` for a fault on the lines that they share.
    pub controller: Option<Controller>,
    /// What happened.
    pub kind: FaultKind,
}

/// The kinds of [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// A write came before the power-on wait was over, and was ignored.
    BeforePowerOn {
        /// How much of the wait was left.
        early_ns: u64,
    },
    /// A write came while the controller was busy.
    WriteWhileBusy {
        /// How much of the busy time was left.
        early_ns: u64,
    },
    /// A data read came while the controller was busy.
    ReadWhileBusy {
        /// How much of the busy time was left.
        early_ns: u64,
    },
    /// Two edges were too close together. The transfer still took place.
    TooShort {
        /// Which time was broken.
        interval: Interval,
        /// The time that passed.
        actual_ns: u64,
        /// The time that the datasheet asks for.
        required_ns: u64,
    },
    /// RS or R/W changed while E was high.
    ControlChangedDuringPulse,
    /// Data was read or written at a DDRAM address that does not exist in the current mode.
    InvalidAddress(u8),
    /// A WS0010 got its test instruction, or a font table that a 4-bit bus may not use.
    ForbiddenInstruction(u8),
    /// An M4024 got Return Home at this address, which destroys the cells at `0x23`, `0x27`,
    /// `0x63` and `0x67`.
    HomeDestroysCells(u8),
    /// An M4024 got Clear or Return Home while shifted, and Return Home did not come next.
    HomeNotRepeated,
    /// Both controllers were read at once.
    BothControllersRead,
    /// A read began while the processor or the expander held a data line low.
    BusContention,
    /// An I2C controller that cannot be read was read.
    NotReadable,
    /// A pin was used that this wiring does not connect to the processor.
    NotWired(Line),
}

/// A time on the parallel bus for which the datasheets give a minimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Interval {
    /// From one rise of E to the next.
    EnableCycle,
    /// From the rise of E to its fall.
    EnableHigh,
    /// From the fall of E to its rise.
    EnableLow,
    /// From a change of RS or R/W to the rise of E.
    ControlSetup,
    /// From the fall of E to a change of RS or R/W.
    ControlHold,
    /// From a change of data to the fall of E.
    DataSetup,
    /// From the fall of E to a change of data.
    DataHold,
    /// From the rise of E to sampling the data.
    ReadDelay,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {}.{:03} µs", self.time_ns / 1000, self.time_ns % 1000)?;
        if let Some(controller) = self.controller {
            write!(f, " on controller {}", controller.number())?;
        }
        write!(f, ": {}", self.kind)
    }
}

impl std::error::Error for Fault {}

impl fmt::Display for FaultKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BeforePowerOn { early_ns } => {
                write!(f, "write {early_ns} ns before the end of the power-on wait")
            }
            Self::WriteWhileBusy { early_ns } => write!(f, "write while busy, {early_ns} ns early"),
            Self::ReadWhileBusy { early_ns } => write!(f, "read while busy, {early_ns} ns early"),
            Self::TooShort { interval, actual_ns, required_ns } => {
                write!(f, "{interval} is {actual_ns} ns but must be {required_ns} ns")
            }
            Self::ControlChangedDuringPulse => f.write_str("RS or R/W changed while E was high"),
            Self::InvalidAddress(address) => write!(f, "DDRAM has no address {address:02X}"),
            Self::ForbiddenInstruction(byte) => write!(f, "instruction {byte:02X} is forbidden"),
            Self::HomeDestroysCells(address) => {
                write!(f, "Return Home at address {address:02X} destroys cells")
            }
            Self::HomeNotRepeated => {
                f.write_str("Return Home must follow Clear or Return Home on a shifted display")
            }
            Self::BothControllersRead => f.write_str("both controllers were read at once"),
            Self::BusContention => f.write_str("a data line was held low during a read"),
            Self::NotReadable => f.write_str("this controller cannot be read over I2C"),
            Self::NotWired(line) => write!(f, "pin {line:?} is not wired to the processor"),
        }
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::EnableCycle => "E cycle time",
            Self::EnableHigh => "E high time",
            Self::EnableLow => "E low time",
            Self::ControlSetup => "RS and R/W set-up time",
            Self::ControlHold => "RS and R/W hold time",
            Self::DataSetup => "data set-up time",
            Self::DataHold => "data hold time",
            Self::ReadDelay => "read delay",
        })
    }
}
