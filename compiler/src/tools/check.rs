//! `lcdc check`

use std::path::PathBuf;

use super::arguments::Choices;
use super::report::{self, MessageFormat};
use super::{Outcome, Stop};
use crate::Disk;

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    choices: Choices,
    /// How to print diagnostics
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    message_format: MessageFormat,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut is_sound = true;
    for file in &arguments.files {
        let compilation = arguments.choices.options().compile(file, &mut Disk);
        report::print(&compilation, arguments.message_format)?;
        is_sound &= compilation.program.is_some();
    }
    if is_sound { Ok(()) } else { Err(Stop::Reported) }
}
