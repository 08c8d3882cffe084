//! `lcdc build`

use std::path::PathBuf;

use super::{Outcome, output, report};
use crate::Program;
use crate::diagnostic::words::list;
use crate::glyphs::SLOTS;

#[derive(clap::Args)]
pub struct Arguments {
    /// The program
    file: PathBuf,
    /// What to write
    #[arg(long, value_enum, default_value_t)]
    emit: Emit,
    /// Where to write it; `-` is standard output [default: beside FILE]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Emit {
    /// A .lcdb file, which firmware can load at run time
    #[default]
    Bytecode,
    /// A .rs file with a typed interface
    Rust,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (program, sources) = report::compiled(&arguments.file)?;
    let files = match arguments.emit {
        Emit::Bytecode => vec![(arguments.path("lcdb"), program.bytecode().to_vec())],
        Emit::Rust => vec![(arguments.path("rs"), program.to_rust().into_bytes())],
    };
    output::write_products(&files, &sources)?;
    if files.iter().any(|(path, _)| output::is_standard_output(path)) {
        return Ok(());
    }
    output::line(&format!(
        "wrote {}\n{}",
        list(files.iter().map(|(path, _)| path.display()), "and"),
        costs(&program)
    ))
}

impl Arguments {
    /// A folder as the output takes the file under the source's stem.
    fn path(&self, extension: &str) -> PathBuf {
        let beside = self.file.with_extension(extension);
        match &self.output {
            Some(folder) if folder.is_dir() => folder.join(beside.file_name().unwrap_or_default()),
            Some(path) => path.clone(),
            None => beside,
        }
    }
}

fn costs(program: &Program) -> String {
    let header = program.header();
    let (state, frame) = (usize::from(header.layout.end), header.buffer_bytes());
    let mut lines = vec![
        format!("flash     {} bytes of bytecode", header.length),
        format!("RAM       {} bytes: {state} of state and {frame} for the frame", state + frame),
        format!("glyphs    at most {} of {SLOTS} slots at once", program.slots()),
    ];
    lines.extend(program.settings_bytes().map(|bytes| format!("settings  {bytes} bytes")));
    lines.join("\n")
}
