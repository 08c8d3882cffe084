//! The compiler for `.lcd` interfaces on HD44780-class character displays.
//!
//! | To | Use |
//! |---|---|
//! | build an interface into firmware | [`build`] in `build.rs` |
//! | snapshot-test a generated `Ui` | [`simulator::Simulator`] |
//! | compile from a program of your own | [`compile`] |
//! | choose some of a program's languages | [`Options`] |
//!
//! Firmware depends on this crate with `default-features = false`, which leaves out the command line.

#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, reason = "editors and previews use parts of the passes and the simulator")
)]

mod backend;
mod build_script;
mod diagnostic;
#[doc(hidden)]
pub mod footprint;
mod hardware;
#[cfg(feature = "ide")]
#[doc(hidden)]
pub mod ide;
pub mod limits;
mod model;
mod options;
mod passes;
#[cfg(feature = "pictures")]
#[doc(hidden)]
pub mod picture;
mod pipeline;
mod program;
pub mod simulator;
mod source;
mod stages;
#[cfg(feature = "cli")]
mod tools;

/// The `lcdc` program.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli {
    pub use crate::tools::main;
}

pub use backend::{CSource, disassemble};
pub use build_script::build;
pub use diagnostic::{Code, Diagnostic, Label, Report};
pub use lcdc_grammar::{FileId, Span};
pub use options::Options;
pub use pipeline::{Compilation, compile};
pub use program::Program;
pub use source::disk::Disk;
pub use source::load::Files;
pub use source::{Location, Source, Sources};
