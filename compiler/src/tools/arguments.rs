//! The commands, and the options that several share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ColorChoice, Parser, Subcommand};

use super::{build, check, dump, explain, extract, fmt, lsp, preview, run, runtime, test, trace};
use crate::Options;
use crate::simulator::Wire;

/// Compiles, previews and tests interfaces for HD44780-class character displays.
#[derive(Parser)]
#[command(name = "lcdc", version)]
// Left to itself, clap colours a dumb terminal when `CI` is set.
#[command(color = if super::report::allows_colour() { ColorChoice::Auto } else { ColorChoice::Never })]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program to bytecode, Rust or C
    Build(build::Arguments),
    /// Write the C runtime, as an Arduino, PlatformIO and CMake library
    Runtime(runtime::Arguments),
    /// Report errors and warnings, and write nothing
    Check(check::Arguments),
    /// Show what the display would show
    Preview(preview::Arguments),
    /// Try a program in the terminal, and reload it when it is saved
    Run(run::Arguments),
    /// Run the tests in programs
    Test(test::Arguments),
    /// Print what a test sends to the display
    Trace(trace::Arguments),
    /// Disassemble a program or a .lcdb file
    Dump(dump::Arguments),
    /// Write a gettext template of a program's strings
    Extract(extract::Arguments),
    /// Format source files
    Fmt(fmt::Arguments),
    /// Explain a diagnostic, with a failing and a mended example
    Explain(explain::Arguments),
    /// Serve an editor over the Language Server Protocol
    Lsp(lsp::Arguments),
}

/// What the commands that compile a program let the user choose.
#[derive(clap::Args)]
pub struct Choices {
    /// Keep only these languages, as in `en,de` [default: all]
    #[arg(long, value_name = "L,L", value_delimiter = ',')]
    languages: Option<Vec<String>>,
}

impl Choices {
    pub fn options(&self) -> Options {
        self.languages.iter().fold(Options::new(), Options::languages)
    }
}

pub fn wire() -> impl TypedValueParser<Value = Wire> {
    PossibleValuesParser::new(Wire::NAMES.map(|(_, name)| name)).try_map(|name| {
        Wire::NAMES
            .into_iter()
            .find(|(_, known)| *known == name)
            .map(|(wire, _)| wire)
            .ok_or("unknown bus")
    })
}
