//! Compiles a file for a command, and prints its diagnostics.

use std::io::IsTerminal;
use std::path::Path;

use miette::{GraphicalReportHandler, GraphicalTheme};
use serde_json::json;

use super::{Outcome, Stop, output};
use crate::diagnostic::words::count;
use crate::{Compilation, Disk, Label, Program, Report, Sources, Span, compile, limits};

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
pub fn compiled(path: &Path) -> Outcome<(Program, Sources)> {
    let compilation = compile(path, &mut Disk);
    print(&compilation, MessageFormat::Human)?;
    Ok((compilation.program.ok_or(Stop::Reported)?, compilation.sources))
}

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
    Ok(())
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
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    std::io::stderr().is_terminal()
        && !is_set("NO_COLOR")
        && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
}

fn as_json(report: &Report<'_>) -> serde_json::Value {
    let Report { diagnostic, sources } = report;
    let place = |span: Span| {
        let (start, end) =
            (sources.location(span), sources.location(Span { start: span.end, ..span }));
        let file = sources.file(span.file).path.display().to_string();
        json!({ "file": file, "line": start.line, "column": start.column, "end_line": end.line, "end_column": end.column })
    };
    let with = |mut object: serde_json::Value, more: serde_json::Value| {
        object
            .as_object_mut()
            .into_iter()
            .for_each(|object| object.extend(more.as_object().cloned().unwrap_or_default()));
        object
    };
    let label = |label: &Label| with(place(label.span), json!({ "message": label.text }));
    with(
        place(diagnostic.span()),
        json!({
            "severity": if diagnostic.is_error() { "error" } else { "warning" },
            "code": diagnostic.code,
            "message": diagnostic.title,
            "help": diagnostic.help,
            "labels": diagnostic.labels.iter().map(label).collect::<Vec<_>>(),
        }),
    )
}
