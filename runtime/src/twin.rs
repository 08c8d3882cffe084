//! What the C runtime must have in common with this one, beyond the format. `cargo xtask generate`
//! writes it into C's headers.

pub use crate::machine::marquee::{REST_MS, STEP_MS};
pub use crate::machine::timers::{LONGEST_SLEEP_MS, MOST_BEHIND_MS, MOST_MOMENTS, PATIENCE_MS};
pub use crate::time::LONGEST_STEP_BACK_US;
pub use crate::updater::steps;

/// Rises whenever generated C and the library stop fitting each other. A build of two that differ
/// stops with an error that says what to do.
pub const C_REVISION: u32 = 1;
