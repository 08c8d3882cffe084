//! Compiles a file for a command, and prints its diagnostics.

use std::io::IsTerminal;
use std::path::Path;

use miette::{GraphicalReportHandler, GraphicalTheme};
use serde_json::{Value, json};

use super::arguments::Choices;
use super::{Outcome, Stop, output};
use crate::diagnostic::words::count;
use crate::{Code, Compilation, Disk, Label, Program, Report, Sources, Span, limits};

const REPORT_COLUMNS: usize = 120;

/// How diagnostics are printed.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum MessageFormat {
    /// With the source, labels and help
    #[default]
    Human,
    /// One line each: file:line:column: error[code]: text
    Short,
    /// One JSON object a line, on standard output
    Json,
}

/// The program at `path`, once its warnings are printed.
pub fn compiled(path: &Path, choices: &Choices) -> Outcome<(Program, Sources)> {
    let compilation = choices.options().compile(path, &mut Disk);
    print(&compilation, MessageFormat::Human)?;
    Ok((compilation.program.ok_or(Stop::Reported)?, compilation.sources))
}

/// Stops the command if it asked for a language that the program lacks.
pub fn print(compilation: &Compilation, format: MessageFormat) -> Outcome {
    for report in compilation.reports() {
        match format {
            MessageFormat::Human => output::note(&drawn(&report, has_colour())),
            MessageFormat::Short => output::note(&report.short()),
            MessageFormat::Json => output::line(&as_json(&report).to_string())?,
        }
    }
    let errors = compilation.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    if errors > 1 && format == MessageFormat::Human {
        let stopped = if errors >= limits::DIAGNOSTICS { "stopped after " } else { "" };
        output::note(&format!(
            "{stopped}{}; `lcdc explain CODE` says more about each",
            count(errors, "error")
        ));
    }
    let is_misused = compilation.diagnostics.iter().any(|own| own.is(Code::UnknownLanguage));
    if is_misused { Err(Stop::ReportedUsage) } else { Ok(()) }
}

/// The full report.
pub fn drawn(report: &Report<'_>, has_colour: bool) -> String {
    let theme =
        if has_colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    let handler = GraphicalReportHandler::new_themed(theme)
        .with_width(REPORT_COLUMNS)
        .with_links(false)
        .with_break_words(false);
    let mut text = String::new();
    if report.is_drawable() && handler.render_report(&mut text, report).is_ok() {
        text
    } else {
        report.short()
    }
}

fn has_colour() -> bool {
    std::io::stderr().is_terminal() && allows_colour()
}

/// Whether the environment lets a terminal have colour.
pub fn allows_colour() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
}

fn as_json(Report { diagnostic, sources }: &Report<'_>) -> Value {
    let label = |label: &Label| at(label.span, sources, [("message", json!(label.text))]);
    let fields = [
        ("severity", json!(if diagnostic.is_error() { "error" } else { "warning" })),
        ("code", json!(diagnostic.code)),
        ("message", json!(diagnostic.title)),
        ("help", json!(diagnostic.help)),
        ("labels", diagnostic.labels.iter().map(label).collect()),
    ];
    at(diagnostic.span(), sources, fields)
}

/// An object with the position of `span`, and then `fields`.
fn at<const N: usize>(span: Span, sources: &Sources, fields: [(&str, Value); N]) -> Value {
    let (start, end) = (sources.location(span), sources.location(Span { start: span.end, ..span }));
    let position = [
        ("file", json!(sources.file(span.file).path.display().to_string())),
        ("line", json!(start.line)),
        ("column", json!(start.column)),
        ("end_line", json!(end.line)),
        ("end_column", json!(end.column)),
    ];
    position.into_iter().chain(fields).collect()
}
