//! Turns the levels of buttons and knobs into keys.
//!
//! Nothing here reads a pin or a clock. Firmware passes in the levels and a wrapping count of
//! microseconds, and passes each [`Press`](crate::Press) on to its interface.

mod button;
mod knob;

pub use button::Button;
pub use knob::{Knob, PulsesPerDetent};
