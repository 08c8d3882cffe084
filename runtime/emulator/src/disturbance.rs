//! Electrical trouble that a test can cause.

use crate::{Controller, Line};

/// An upset of the display. It is never a [`Fault`](crate::Fault) itself, but the driver's next
/// transfers may become faults through it.
///
/// One that names a controller which the module lacks does nothing, and so do the first three on
/// [`Wiring::NativeI2c`](crate::Wiring::NativeI2c), which has no E pulses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Disturbance {
    /// The controller sees an E pulse, and latches whatever is on the lines.
    ExtraPulse(Controller),
    /// The controller misses the next E pulse.
    LostPulse(Controller),
    /// The controller latches the wrong level of RS, R/W or a data line on the next E pulse.
    FlippedBit(Controller, Line),
    /// The controller executes an instruction, even if it is busy or in mid-byte.
    StrayInstruction(Controller, u8),
    /// The controllers go through their power-on reset, while a backpack keeps its state.
    BrownOut,
}
