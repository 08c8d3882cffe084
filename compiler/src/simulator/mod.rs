//! Runs an interface on the real runtime, through a real bus driver, into the emulator's pins.
//!
//! [`Simulator`] takes a generated `Ui`, for firmware's own tests. [`Session`] runs a compiled
//! [`Program`](crate::Program) by its names, and [`run_tests`] runs the tests in its source.

mod frame;
mod input;
mod rig;
mod runner;
mod session;
mod snapshot;
mod values;
mod wire;

pub use input::Input;
pub use lcdc_emulator as emulator;
pub use rig::{Setup, SetupError, Simulator};
pub use runner::{Failure, Moment, TestResult, run_test, run_tests, test_inputs};
pub use session::{Notice, Session};
pub use snapshot::Snapshot;
pub use values::Listed;
pub use wire::Wire;
