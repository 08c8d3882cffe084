//! Turns the levels of buttons and knobs into keys.
//!
//! Nothing here reads a pin or a clock. Firmware passes in the levels and a wrapping count of
//! microseconds, and passes each [`Press`](crate::Press) on to its interface. A reading up to a
//! second older than the newest counts as no time.

mod button;
mod knob;

pub use button::Button;
pub use knob::{Knob, PulsesPerDetent};
