//! Runs compiled `.lcd` interfaces on a microcontroller.

#![no_std]

pub mod interface;
mod key;

pub use key::{Key, Press};
