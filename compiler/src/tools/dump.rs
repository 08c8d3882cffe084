//! `lcdc dump`

use std::path::{Path, PathBuf};

use lcdc_runtime::bytecode::MAGIC;

use super::arguments::Choices;
use super::report::MessageFormat;
use super::{Outcome, Stop, output, report};
use crate::stages::{self, Stage};
use crate::{Diagnostic, Disk, disassemble, limits};

#[derive(clap::Args)]
pub struct Arguments {
    /// A program, or its .lcdb file
    file: PathBuf,
    #[command(flatten)]
    choices: Choices,
    /// Print the program as it is after this pass of the compiler
    #[arg(long, value_name = "NAME")]
    stage: Option<Stage>,
}

pub fn run(Arguments { file, choices, stage }: &Arguments) -> Outcome {
    let is_bytecode = |bytes: &Vec<u8>| {
        bytes.starts_with(&MAGIC) || file.extension().is_some_and(|extension| extension == "lcdb")
    };
    let bytecode = Disk::read_up_to(file, limits::PROGRAM_BYTES).ok().filter(is_bytecode);
    let text = match (bytecode, stage) {
        (Some(_), Some(_)) => {
            return Err(Stop::Usage(format!(
                "`--stage` needs a source, and `{}` is bytecode",
                file.display()
            )));
        }
        (Some(_), None) if choices.options().languages.is_some() => {
            return Err(Stop::Usage(format!(
                "`--languages` needs a source, and `{}` is bytecode",
                file.display()
            )));
        }
        (None, Some(stage)) => return print_stage(file, choices, *stage),
        (Some(bytes), None) => disassemble(&bytes)
            .map_err(|error| Stop::Fault(format!("cannot read `{}`: {error}", file.display())))?,
        (None, None) => report::compiled(file, choices)?.0.to_disassembly(),
    };
    output::print(text.as_bytes())
}

fn print_stage(file: &Path, choices: &Choices, stage: Stage) -> Outcome {
    let (text, compilation) = stages::print(file, &mut Disk, &choices.options(), stage);
    report::print(&compilation, MessageFormat::Human)?;
    output::print(text.as_bytes())?;
    if compilation.diagnostics.iter().any(Diagnostic::is_error) {
        Err(Stop::Reported)
    } else {
        Ok(())
    }
}
