//! Measures programs as whole firmwares, on an Arduino Uno in simavr and a Cortex-M0 in QEMU.
//! `run.sh` installs what this needs.

mod calibration;
mod cortex_m0;
mod estimates;
mod figures;
mod order;
mod probes;
mod record;
mod subject;
mod tools;
mod tours;
mod uno;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use estimates::Comparison;
use figures::Figures;
use subject::Subject;
use tools::{files_in, in_parallel, root};
use uno::Uno;

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

const RECORD_COMMAND: &str = "samples/firmware/benchmark/run.sh --record";

/// Measures every sample. Fails if a figure has grown past its record, or an estimate is far off.
#[derive(Parser)]
struct Arguments {
    /// Only print the figures and estimates of these programs
    files: Vec<PathBuf>,
    /// Record the figures, and the costs that `lcdc build` estimates with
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
    let costs = arguments.record.then(|| calibration::record_costs(&uno.builder)).transpose()?;
    let sketches = in_parallel(&subjects, |subject| uno.builder.build(subject))?;
    let firmwares = cortex_m0::build::all(&subjects)?;
    let builds: Vec<_> = subjects.iter().zip(sketches.iter().zip(&firmwares)).collect();
    let comparisons = builds.iter().map(|(subject, (sketch, firmware))| {
        let linked = [sketch.size.flash, firmware.size.flash];
        Comparison::new(subject, costs.as_deref(), linked)
    });
    let comparisons: Vec<Comparison> = comparisons.collect();
    println!("{}", estimates::table(&comparisons));

    let mut figures = Figures(in_parallel(&builds, |(own, (sketch, _))| uno.measure(own, sketch))?);
    if !has_files {
        figures.0.extend(uno.measure_stress()?);
    }
    figures
        .0
        .extend(in_parallel(&builds, |(own, (_, firmware))| cortex_m0::measure(own, firmware))?);
    println!("{figures}");

    if has_files {
        return Ok(());
    }
    if arguments.record {
        record::save(&figures)?;
    } else {
        record::check(&figures)?;
    }
    estimates::check(&comparisons)
}
