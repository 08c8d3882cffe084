//! The command line. Results go to standard output, and diagnostics to standard error.

#![expect(clippy::disallowed_methods, reason = "the command line works on files")]

mod arguments;
mod build;
mod check;
mod dump;
mod extract;
mod output;
mod preview;
mod report;
mod test;
mod trace;

use std::process::ExitCode;

use clap::Parser;

use arguments::Command;

/// Runs the `lcdc` program.
pub fn main() -> ExitCode {
    let outcome = match arguments::Arguments::parse().command {
        Command::Build(arguments) => build::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Preview(arguments) => preview::run(&arguments),
        Command::Test(arguments) => test::run(&arguments),
        Command::Trace(arguments) => trace::run(&arguments),
        Command::Dump(arguments) => dump::run(&arguments),
        Command::Extract(arguments) => extract::run(&arguments),
    };
    let (status, message) = match outcome {
        Ok(()) => (0, None),
        Err(Stop::Reported) => (1, None),
        Err(Stop::Fault(message)) => (1, Some(message)),
        Err(Stop::Usage(message)) => (2, Some(message)),
    };
    message.into_iter().for_each(|message| output::note(&format!("error: {message}")));
    ExitCode::from(status)
}

/// Why a command did not succeed.
#[derive(Debug)]
enum Stop {
    /// Diagnostics or failed tests have said why.
    Reported,
    /// Something is wrong with the input or the output.
    Fault(String),
    /// The command was given wrongly.
    Usage(String),
}

type Outcome<T = ()> = Result<T, Stop>;
