//! `lcdc extract`

use std::io;
use std::path::{Path, PathBuf};

use super::report::{self, MessageFormat};
use super::{Outcome, Stop, output};
use crate::{Disk, Files, compile};

#[derive(clap::Args)]
pub struct Arguments {
    /// The program
    file: PathBuf,
    /// Where to write the template; `-` is standard output [default: FILE with .pot]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut compilation = compile(&arguments.file, &mut WithoutCatalogues);
    compilation.diagnostics.retain(|diagnostic| diagnostic.is_error());
    report::print(&compilation, MessageFormat::Human)?;
    let template = compilation.program.ok_or(Stop::Reported)?.to_template(&compilation.sources);
    let path = arguments.output.clone().unwrap_or_else(|| arguments.file.with_extension("pot"));
    output::write_products(&[(path.clone(), template.into_bytes())], &compilation.sources)?;
    if output::is_standard_output(&path) {
        Ok(())
    } else {
        output::line(&format!("wrote {}", path.display()))
    }
}

/// A template is what makes or mends a catalogue, so one that is missing or stale must not stop it.
struct WithoutCatalogues;

impl Files for WithoutCatalogues {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        Disk.read(path)
    }

    fn read_catalogue(&mut self, _path: &Path) -> io::Result<Vec<u8>> {
        Ok(Vec::new())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }
}
