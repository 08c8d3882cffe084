//! The command line. Results go to standard output, and diagnostics to standard error.

#![expect(clippy::disallowed_methods, reason = "the command line works on files")]

mod arguments;
mod build;
mod check;
mod destination;
mod dump;
mod explain;
mod extract;
mod flash_report;
mod fmt;
mod lsp;
mod output;
mod ownership;
mod panel;
mod preview;
mod report;
mod rewrite;
mod run;
mod runtime;
mod test;
mod trace;
mod update;

use std::process::ExitCode;

use clap::Parser;

use arguments::Command;

/// Runs the `lcdc` program.
pub fn main() -> ExitCode {
    let outcome = match arguments::Arguments::parse().command {
        Command::Build(arguments) => build::run(&arguments),
        Command::Runtime(arguments) => runtime::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Preview(arguments) => preview::run(&arguments),
        Command::Run(arguments) => run::run(&arguments),
        Command::Test(arguments) => test::run(&arguments),
        Command::Trace(arguments) => trace::run(&arguments),
        Command::Dump(arguments) => dump::run(&arguments),
        Command::Extract(arguments) => extract::run(&arguments),
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Lsp(_) => lsp::run(),
    };
    let Err(stop) = outcome else { return ExitCode::SUCCESS };
    stop.print();
    ExitCode::from(if matches!(stop, Stop::Usage(_) | Stop::ReportedUsage) { 2 } else { 1 })
}

/// Why a command did not succeed.
#[derive(Debug)]
enum Stop {
    /// Diagnostics or failed tests have said why.
    Reported,
    /// A diagnostic has said that the command was given wrongly.
    ReportedUsage,
    /// Something is wrong with the input or the output.
    Fault(String),
    /// The command was given wrongly.
    Usage(String),
}

impl Stop {
    fn print(&self) {
        if let Some(message) = self.message() {
            output::error(message);
        }
    }

    /// What is yet to be said.
    fn message(&self) -> Option<&str> {
        match self {
            Stop::Reported | Stop::ReportedUsage => None,
            Stop::Fault(message) | Stop::Usage(message) => Some(message),
        }
    }
}

type Outcome<T = ()> = Result<T, Stop>;
