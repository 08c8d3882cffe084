//! `lcdc build`

use std::path::{Path, PathBuf};

use super::arguments::Choices;
use super::destination::Destination;
use super::{Outcome, Stop, flash_report, output, report};
use crate::Program;
use crate::diagnostic::words::list;
use crate::footprint::Estimate;
use crate::passes::glyphs::SLOTS;

#[derive(clap::Args)]
pub struct Arguments {
    /// The program
    file: PathBuf,
    #[command(flatten)]
    choices: Choices,
    /// What to write
    #[arg(long, value_enum, default_value_t)]
    emit: Emit,
    /// Where to write it; `-` is standard output [default: beside FILE]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// What the names in C start with [default: the stem of the output]
    #[arg(long, value_name = "NAME")]
    prefix: Option<String>,
    /// Replace a file even if lcdc did not generate it
    #[arg(long)]
    force: bool,
    /// List what the firmware's flash goes to, with the source line that brings each part in
    #[arg(long)]
    report: bool,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Emit {
    /// A .lcdb file, which firmware can load at run time
    #[default]
    Bytecode,
    /// A .rs file with a typed interface
    Rust,
    /// A .c and a .h file with a typed interface
    C,
}

pub fn run(arguments: &Arguments) -> Outcome {
    if arguments.prefix.is_some() && arguments.emit != Emit::C {
        return Err(Stop::Usage("`--prefix` is only for `--emit c`".to_owned()));
    }
    let (program, sources) = report::compiled(&arguments.file, &arguments.choices)?;
    let destination = Destination { output: arguments.output.as_deref(), force: arguments.force };
    let path = |extension| destination.path(&arguments.file.with_extension(extension));
    let files = match arguments.emit {
        Emit::Bytecode => vec![(path("lcdb")?, program.bytecode().to_vec())],
        Emit::Rust => vec![(path("rs")?, program.to_rust().into_bytes())],
        Emit::C => arguments.c_files(&program, &path("c")?)?,
    };
    let note = destination.write(&files, &sources)?;
    let estimate = Estimate::of(&program);
    let table = arguments.report.then(|| flash_report::table(&estimate, &sources));
    if files.iter().any(|(path, _)| output::is_standard_output(path)) {
        table.iter().for_each(|table| output::note(table));
        return Ok(());
    }
    output::line(&format!(
        "wrote {}\n{}{note}",
        list(files.iter().map(|(path, _)| path.display()), "and"),
        costs(&program, &estimate)
    ))?;
    table.map_or(Ok(()), |table| output::line(&format!("\n{table}")))
}

impl Arguments {
    /// The output may name either file of the pair, or their stem.
    fn c_files(&self, program: &Program, path: &Path) -> Outcome<Vec<(PathBuf, Vec<u8>)>> {
        if output::is_standard_output(path) {
            return Err(Stop::Usage(
                "C is two files; name a file or a folder with `-o`".to_owned(),
            ));
        }
        let names_one =
            path.extension().is_some_and(|extension| extension == "c" || extension == "h");
        let stem = if names_one { path.file_stem() } else { path.file_name() };
        let stem = stem.unwrap_or_default().to_string_lossy();
        let c = program.to_c(&stem, self.prefix.as_deref().unwrap_or(&stem));
        if let Some(wanted) = self.prefix.as_ref().filter(|wanted| **wanted != c.prefix) {
            return Err(Stop::Usage(format!(
                "`{}` cannot be a prefix; `{}` can",
                wanted.escape_debug(),
                c.prefix
            )));
        }
        let file = |extension, text: String| {
            (path.with_file_name(format!("{}.{extension}", c.stem)), text.into_bytes())
        };
        Ok(vec![file("c", c.source), file("h", c.header)])
    }
}

fn costs(program: &Program, estimate: &Estimate) -> String {
    let header = program.header();
    let (state, frame) = (usize::from(header.layout.end), header.buffer_bytes());
    let mut lines = vec![
        format!("flash     {} bytes of bytecode", header.length),
        flash_report::summary(estimate),
        format!("RAM       {} bytes: {state} of state and {frame} for the frame", state + frame),
        format!("glyphs    at most {} of {SLOTS} slots at once", program.slots()),
    ];
    lines.extend(program.settings_bytes().map(|bytes| format!("settings  {bytes} bytes")));
    lines.join("\n")
}
