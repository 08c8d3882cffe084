//! `lcdc fmt`

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::report::{self, MessageFormat};
use super::{Outcome, Stop, output};
use crate::source::encoding;
use crate::{Diagnostic, Disk, Files, compile, limits};

#[derive(clap::Args)]
pub struct Arguments {
    /// The source files; `-` formats standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Change nothing, and fail if a file is not formatted
    #[arg(long)]
    check: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut outcome = Ok(());
    for path in &arguments.files {
        if let Err(stop) = format(path, arguments) {
            stop.print();
            outcome = Err(Stop::Reported);
        }
    }
    outcome
}

fn format(path: &Path, arguments: &Arguments) -> Outcome {
    let is_stream = output::is_standard_output(path);
    let bytes = if is_stream { standard_input() } else { Disk.read(path) };
    let Ok(bytes) = bytes else { return refuse(path, &mut Disk, None) };
    let files = [(path, &bytes)];
    let decoded = encoding::decode(&bytes).ok().filter(|_| bytes.len() <= limits::SOURCE_BYTES);
    let Some((text, encoding)) = decoded else { return refuse(path, &mut files.as_slice(), None) };
    let formatted = match lcdc_grammar::format(&text) {
        Ok(formatted) => formatted,
        Err(errors) => {
            let errors = errors.into_iter().map(Diagnostic::from).collect();
            return refuse(path, &mut files.as_slice(), Some(errors));
        }
    };
    match (formatted == text, arguments.check) {
        (true, false) if is_stream => output::print(&bytes),
        (true, _) => Ok(()),
        (false, true) => {
            output::line(&format!("not formatted: {}", path.display()))?;
            Err(Stop::Reported)
        }
        (false, false) if is_stream => output::print(&encoding.encode(&formatted)),
        (false, false) => {
            output::write(&[(path.to_owned(), encoding.encode(&formatted))])?;
            output::line(&format!("formatted {}", path.display()))
        }
    }
}

fn standard_input() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().take(limits::SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reports syntax errors or, without any, why the compiler cannot read the file either.
fn refuse(path: &Path, files: &mut dyn Files, syntax_errors: Option<Vec<Diagnostic>>) -> Outcome {
    let mut compilation = compile(path, files);
    compilation.diagnostics = syntax_errors.unwrap_or(compilation.diagnostics);
    report::print(&compilation, MessageFormat::Human)?;
    Err(Stop::Reported)
}
