//! Measures programs as whole firmwares, on an Arduino Uno in simavr and a Cortex-M0 in QEMU.
//! `run.sh` installs what this needs.

mod cortex_m0;
mod figures;
mod order;
mod record;
mod subject;
mod tools;
mod tours;
mod uno;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use figures::Figures;
use subject::Subject;
use tools::{files_in, in_parallel, root};
use uno::Uno;

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

const RECORD_COMMAND: &str = "samples/firmware/benchmark/run.sh --record";

/// Measures every sample, and fails if a figure has grown past its record.
#[derive(Parser)]
struct Arguments {
    /// Only print the figures of these programs
    files: Vec<PathBuf>,
    /// Record the figures
    #[arg(long, conflicts_with = "files")]
    record: bool,
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Outcome<()> {
    let has_files = !arguments.files.is_empty();
    let paths =
        if has_files { &arguments.files } else { &files_in(&root().join("samples"), "lcd")? };
    let subjects = in_parallel(paths, |path| Subject::read(path))?;
    subject::check_names(&subjects)?;

    let uno = Uno::new()?;
    let mut figures = Figures(in_parallel(&subjects, |subject| uno.measure(subject))?);
    if !has_files {
        figures.0.extend(uno.measure_stress()?);
    }
    let firmwares = cortex_m0::build::all(&subjects.iter().collect::<Vec<_>>())?;
    let pairs: Vec<_> = subjects.iter().zip(&firmwares).collect();
    figures.0.extend(in_parallel(&pairs, |(subject, own)| cortex_m0::measure(subject, own))?);
    println!("{figures}");

    if arguments.record {
        record::save(&figures)
    } else if has_files {
        Ok(())
    } else {
        record::check(&figures)
    }
}
