//! The emulator, driven only through its `embedded-hal` parts.

#![allow(clippy::unwrap_used, clippy::indexing_slicing, reason = "test helpers may panic")]

mod backpacks;
mod chips;
mod glass;
mod host;
mod instructions;
mod interface;
mod m4024;
mod peers;
mod timing;
mod trouble;
