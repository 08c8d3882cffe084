//! Takes the Tour sketch through the reference interface in simavr, on each bus and board, checks
//! what the display shows after every step, and measures it. `run.sh` builds what this needs.

mod cases;
mod figures;
mod program;
mod run;
mod sketch;
mod tour;

use std::error::Error;
use std::process::ExitCode;

use cases::{CASES, Case};
use run::Run;
use sketch::Folders;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    check_all().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

fn check_all() -> Outcome<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [reference, sources, work, filter] = arguments.as_slice() else {
        return Err("usage: lcdc-avr-tour reference.lcd SOURCES WORK PART_OF_A_CASES_NAME".into());
    };
    let chosen: Vec<_> = CASES.iter().filter(|case| case.name.contains(filter)).collect();
    if chosen.is_empty() {
        return Err(format!("no case has `{filter}` in its name").into());
    }
    let folders = Folders { sources: sources.into(), work: work.into() };
    let (reference, empty_flash) = (std::fs::read_to_string(reference)?, folders.empty_flash()?);
    let mut holds = true;
    for (number, case) in chosen.into_iter().enumerate() {
        println!("{}", case.name);
        let (calm, troubled) = check(&folders, number, case, &reference)?;
        if !case.limits.is_empty() {
            holds &= figures::report(case.limits, empty_flash, &calm, &troubled);
        }
    }
    Ok(if holds { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Runs the tour, and on I2C runs it again with each kind of trouble.
fn check(
    folders: &Folders,
    number: usize,
    case: &Case,
    reference: &str,
) -> Outcome<(Run, Vec<Run>)> {
    let program = case.program.source(reference)?;
    let steps = tour::steps(reference, &program)?;
    let firmware = folders.build_tour(number, case, &program)?;
    let calm = Run::of(folders, &firmware, case, &steps)?;
    println!("  right after each of {} steps", steps.len());

    let mut troubled = Vec::new();
    for trouble in ["jam", "refuse"].iter().filter(|_| case.wires.is_empty()) {
        let steps: Vec<_> = steps.iter().map(|step| step.with_trouble(trouble)).collect();
        let run = Run::of(folders, &firmware, case, &steps)?;
        if run.failures.len() < steps.len() / 2 || run.failures.contains(&0) {
            return Err(format!("polls reported each `{trouble}` {:?} times", run.failures).into());
        }
        println!("  right after each of {} times `{trouble}`, all reported", run.failures.len());
        troubled.push(run);
    }
    Ok((calm, troubled))
}
