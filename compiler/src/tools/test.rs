//! `lcdc test`

use std::path::PathBuf;

use super::arguments::Choices;
use super::{Outcome, Stop, arguments, output, report, update};
use crate::Sources;
use crate::simulator::{self, Failure, Setup, TestResult, Wire};

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    choices: Choices,
    /// The wiring to test through [default: parallel4, or the controller's own I2C]
    #[arg(long, value_parser = arguments::wire())]
    bus: Option<Wire>,
    /// First rewrite the frames that differ, and fill in empty ones
    #[arg(long, conflicts_with = "languages")]
    update: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let setup = Setup { wire: arguments.bus, ..Setup::default() };
    if arguments.update {
        // Programs may share a file of tests, so none is judged until all are updated.
        arguments.files.iter().try_for_each(|file| update::stale_frames(file, setup))?;
    }
    let (mut passed, mut failed, mut skipped) = (0, 0, 0);
    for file in &arguments.files {
        let (program, sources) = match report::compiled(file, &arguments.choices) {
            Err(Stop::Reported) => {
                output::line(&format!("FAILED  {}: it does not compile", file.display()))?;
                failed += 1;
                continue;
            }
            compiled => compiled?,
        };
        let results = simulator::run_tests(&program, &sources, setup)
            .map_err(|error| Stop::Usage(error.to_string()))?;
        if results.is_empty() && program.model.skipped_tests.is_empty() {
            output::note(&format!("warning: `{}` has no tests", file.display()));
        }
        for result in results {
            if let Some(failure) = result.failures.first() {
                output::line(&format!("FAILED  {}: {}", file.display(), result.name))?;
                output::line(&described(failure, &sources))?;
                failed += 1;
            } else {
                output::line(&format!("ok      {}: {}", file.display(), result.name))?;
                passed += 1;
            }
        }
        for (name, language) in &program.model.skipped_tests {
            output::line(&format!("skipped {}: {name} (it needs `{language}`)", file.display()))?;
            skipped += 1;
        }
    }
    let skipped = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
    output::line(&format!("{passed} passed, {failed} failed{skipped}"))?;
    if failed == 0 { Ok(()) } else { Err(Stop::Reported) }
}

/// For a command that runs one test for what it does, not for its verdict.
pub fn require_pass(result: Result<TestResult, String>, sources: &Sources) -> Outcome {
    match result.map_err(Stop::Usage)?.failures.first() {
        Some(failure) => {
            Err(Stop::Fault(format!("the test failed\n{}", described(failure, sources))))
        }
        None => Ok(()),
    }
}

fn described(failure: &Failure, sources: &Sources) -> String {
    let (path, at) =
        (sources.file(failure.span.file).path.display(), sources.location(failure.span));
    format!("  {path}:{}:{}: {}", at.line, at.column, failure.message.replace('\n', "\n    "))
}
