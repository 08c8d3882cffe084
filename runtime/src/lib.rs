//! Runs compiled `.lcd` interfaces on a microcontroller.

#![no_std]

pub mod bus;
pub mod bytecode;
pub mod driver;
pub mod input;
pub mod interface;
mod key;
mod lcd;
pub mod machine;
mod program;
mod updater;

pub use key::{Key, Press};
pub use lcd::{Error, Lcd, Status};
pub use machine::{Machine, Restored, SettingsError, Stored, Text};
pub use program::{Loaded, Program};
pub use updater::{Panel, REPAIR_PERIOD_US, Timing};
