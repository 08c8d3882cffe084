//! `lcdc dump`

use std::path::PathBuf;

use lcdc_runtime::bytecode::MAGIC;

use super::{Outcome, Stop, output, report};
use crate::{Disk, disassemble, limits};

#[derive(clap::Args)]
pub struct Arguments {
    /// A program, or its .lcdb file
    file: PathBuf,
}

pub fn run(Arguments { file }: &Arguments) -> Outcome {
    let is_bytecode = |bytes: &Vec<u8>| {
        bytes.starts_with(&MAGIC) || file.extension().is_some_and(|extension| extension == "lcdb")
    };
    let text = match Disk::read_up_to(file, limits::PROGRAM_BYTES).ok().filter(is_bytecode) {
        Some(bytes) => disassemble(&bytes)
            .map_err(|error| Stop::Fault(format!("cannot read `{}`: {error}", file.display())))?,
        None => report::compiled(file)?.0.to_disassembly(),
    };
    output::print(text.as_bytes())
}
