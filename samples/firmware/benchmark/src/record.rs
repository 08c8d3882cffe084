//! The checked-in figures.

use std::fs;

use crate::figures::{Differences, Figures};
use crate::tools::{own, write};
use crate::{Outcome, RECORD_COMMAND, cortex_m0, uno};

const FILE: &str = "figures.txt";

pub fn save(figures: &Figures) -> Outcome<()> {
    let text = format!(
        "# Written by `{RECORD_COMMAND}`. Do not edit.
# docs/performance.md has the method. Sizes are bytes. Times are cycles on the Uno, 16 to a
# microsecond, and instructions on the Cortex-M0.
# {}

{figures}",
        compilers()?
    );
    write(&own(FILE), text)
}

pub fn check(figures: &Figures) -> Outcome<()> {
    let text = fs::read_to_string(own(FILE))?;
    let Differences { mut faults, gains } = figures.against(&Figures::parse(&text)?);
    if !gains.is_empty() {
        println!("{}\nTo keep these gains, run `{RECORD_COMMAND}`.", gains.join("\n"));
    }
    if faults.is_empty() {
        println!("No figure has grown past its record.");
        return Ok(());
    }
    let compilers = compilers()?;
    if !text.contains(&compilers) {
        faults.push(format!("The record is from other compilers than these. {compilers}"));
    }
    let faults = faults.join("\n");
    Err(format!("{faults}\nIf that is meant, run `{RECORD_COMMAND}` and commit what it changes.")
        .into())
}

fn compilers() -> Outcome<String> {
    let (avr, arm) = (uno::compiler_version()?, cortex_m0::build::compiler_version()?);
    Ok(format!("Built with {avr} and {arm}."))
}
