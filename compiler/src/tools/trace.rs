//! `lcdc trace`

use std::path::PathBuf;

use super::arguments::Choices;
use super::{Outcome, arguments, output, report, test};
use crate::simulator::{self, Moment, Setup, Wire};

#[derive(clap::Args)]
pub struct Arguments {
    /// The program
    file: PathBuf,
    #[command(flatten)]
    choices: Choices,
    /// The test to run
    #[arg(long, value_name = "NAME")]
    test: String,
    /// The wiring [default: parallel4, or the controller's own I2C]
    #[arg(long, value_parser = arguments::wire())]
    bus: Option<Wire>,
    /// Repair the display in the background, as firmware does by default
    #[arg(long)]
    heal: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (program, sources) = report::compiled(&arguments.file, &arguments.choices)?;
    let setup =
        Setup { wire: arguments.bus, repairs: arguments.heal, logs: true, ..Setup::default() };
    let mut lines = vec!["# start".to_owned()];
    let mut written = Ok(());
    let result =
        simulator::run_test(&program, &sources, &arguments.test, setup, &mut |moment, emulator| {
            lines.extend(emulator.take_log().iter().map(ToString::to_string));
            if let Moment::Step { line, text, .. } = moment {
                lines.push(format!("# {line} {text}"));
            }
            if written.is_ok() && !lines.is_empty() {
                written = output::line(&lines.join("\n"));
            }
            lines.clear();
        });
    written?;
    test::require_pass(result, &sources)
}
