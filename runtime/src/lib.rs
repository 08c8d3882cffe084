//! Runs compiled `.lcd` interfaces on a microcontroller.
//!
//! | To | Use |
//! |---|---|
//! | include an interface that `lcdc::build` compiled | [`include_ui!`] |
//! | show it | [`Lcd`], on a [`bus`] |
//! | turn buttons and knobs into keys | [`input`] |
//! | keep `persist` variables in EEPROM or flash | [`store`] |
//! | send instructions without an interface | [`driver`] |
//!
//! [`bytecode`], [`machine`] and [`interface`] serve generated code.

#![no_std]

pub mod bus;
pub mod bytecode;
#[cfg(feature = "c-library")]
pub mod c_library;
pub mod driver;
#[doc(hidden)]
pub mod format;
pub mod input;
pub mod interface;
mod key;
mod lcd;
pub mod machine;
mod program;
pub mod store;
mod time;
#[doc(hidden)]
pub mod twin;
mod updater;

pub use key::{Key, Press};
pub use lcd::{Error, Lcd, Status};
pub use machine::{Machine, Restored, SettingsError, Stored, Text};
pub use program::{Loaded, Program};
pub use updater::{FontTable, Panel, REPAIR_PERIOD_US, Timing};

/// Includes the interface that `lcdc::build` generated from the file with this stem.
///
/// It belongs in a module of its own: `mod menus { lcdc_runtime::include_ui!("menus"); }`.
#[macro_export]
macro_rules! include_ui {
    ($stem:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $stem, ".rs"));
    };
}
