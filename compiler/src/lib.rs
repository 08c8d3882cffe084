//! The compiler for `.lcd` interfaces on HD44780-class character displays.
//!
//! | To | Use |
//! |---|---|
//! | build an interface into firmware | [`build`] in `build.rs` |
//! | snapshot-test a generated `Ui` | [`simulator::Simulator`] |
//! | compile from a program of your own | [`compile`] |
//!
//! Firmware depends on this crate with `default-features = false`, which leaves out the command line.

#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, reason = "editors and previews use parts of the passes and the simulator")
)]

mod backend;
mod build_script;
mod catalogue;
mod charset;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod compilation;
mod diagnostic;
mod disk;
mod encoding;
mod glyphs;
mod guesses;
mod layout;
pub mod limits;
mod lint;
mod load;
mod lower;
mod model;
#[cfg(feature = "cli")]
mod picture;
mod program;
mod resolve;
pub mod simulator;
mod sources;

pub use backend::{CSource, disassemble};
pub use build_script::build;
pub use compilation::{Compilation, compile};
pub use diagnostic::{Code, Diagnostic, Label, Report};
pub use disk::Disk;
pub use lcdc_grammar::ast::{FileId, Span};
pub use load::Files;
pub use program::Program;
pub use sources::{Location, Source, Sources};
