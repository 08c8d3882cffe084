//! Runs compiled `.lcd` interfaces on a microcontroller.

#![no_std]

pub mod bytecode;
pub mod input;
pub mod interface;
mod key;
pub mod machine;
mod program;

pub use key::{Key, Press};
pub use machine::{Machine, Restored, SettingsError, Stored, Text};
pub use program::{Loaded, Program};
