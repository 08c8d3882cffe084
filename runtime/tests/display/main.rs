//! The driver, buses, updater and repair, against the emulator.

#![allow(clippy::indexing_slicing, clippy::unwrap_used, reason = "a panic fails the test")]

mod asynchronous;
mod buses;
mod cheapest;
mod cost;
mod driver;
mod faults;
mod glyphs;
mod polling;
mod repair;
mod rig;
mod scripted;
mod startup;
mod stepping_back;
