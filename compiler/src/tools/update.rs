//! `lcdc test --update`: rewrites the frames that no longer match.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::path::Path;

use lcdc_grammar::tree::Spanned;

use super::rewrite::{self, Edit};
use super::{Outcome, Stop, output};
use crate::diagnostic::words::count;
use crate::model::Step;
use crate::simulator::{self, Setup};
use crate::{Disk, FileId, compile};

/// A frame's block with its braces, and the text between the bars of each line.
type Frame = Spanned<Vec<Spanned<String>>>;

/// Errors and other failures are left to the run of the tests that follows.
pub fn stale_frames(file: &Path, setup: Setup) -> Outcome {
    let compilation = compile(file, &mut Disk);
    let (Some(program), sources) = (&compilation.program, &compilation.sources) else {
        return Ok(());
    };
    let results = simulator::run_tests(program, sources, setup)
        .map_err(|error| Stop::Usage(error.to_string()))?;
    let failures = results.into_iter().flat_map(|result| result.failures);
    let mended: HashMap<_, _> =
        failures.filter_map(|failure| Some((failure.span, failure.frame?))).collect();
    let mut files = BTreeMap::<FileId, Vec<Vec<Edit>>>::new();
    for step in program.model.tests.iter().flat_map(|test| &test.steps) {
        if let Step::ExpectFrame(frame) = &step.node
            && let Some(rows) = mended.get(&frame.span)
        {
            let text = &sources.file(frame.span.file).text;
            files.entry(frame.span.file).or_default().push(edits(text, frame, rows));
        }
    }
    for (file, frames) in files {
        let source = sources.file(file);
        rewrite::source(source, &frames.concat())?;
        let frames = count(frames.len(), "frame");
        output::line(&format!("updated {}: {frames}", source.path.display()))?;
    }
    Ok(())
}

fn edits(text: &str, frame: &Frame, rows: &[String]) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (index, line) in frame.node.iter().enumerate() {
        edits.push(match rows.get(index) {
            Some(row) => (line.span.range(), row.clone()),
            None => (removed(text, with_bars(line)), String::new()),
        });
    }
    let missing = rows.get(frame.node.len()..).filter(|missing| !missing.is_empty());
    edits.extend(missing.map(|missing| added(text, frame, missing)));
    edits
}

/// A frame's line goes with the line that it stands on, unless something else stands there too.
fn removed(text: &str, bars: Range<usize>) -> Range<usize> {
    let (before, after) = (before_in_line(text, bars.start), after_in_line(text, bars.end));
    if is_blank(before) && is_blank(after) {
        bars.start - before.len()..bars.end + after.len() + 1
    } else {
        bars.start..bars.end + indent(after).len()
    }
}

/// New lines follow the last one, or in a frame without any they follow its comments.
fn added(text: &str, frame: &Frame, rows: &[String]) -> Edit {
    let block = frame.span.range();
    let outer = indent(before_in_line(text, block.start));
    let last = frame.node.last().map(with_bars);
    let inner = match last.as_ref().map(|last| before_in_line(text, last.start)) {
        Some(before) if is_blank(before) => before.to_owned(),
        _ => format!("{outer}{}", if outer.contains('\t') { "\t" } else { "  " }),
    };
    let lines: String = rows.iter().map(|row| format!("\n{inner}|{row}|")).collect();
    let close = block.end - 1;
    let written_end = text.get(..close).unwrap_or_default().trim_end().len();
    let anchor = last.map_or(written_end, |last| last.end);
    let line_end = anchor + after_in_line(text, anchor).len();
    if line_end < close {
        (line_end..line_end, lines)
    } else {
        (anchor..close, format!("{lines}\n{outer}"))
    }
}

fn with_bars(line: &Spanned<String>) -> Range<usize> {
    line.span.range().start - 1..line.span.range().end + 1
}

fn before_in_line(text: &str, offset: usize) -> &str {
    text.get(..offset).and_then(|before| before.rsplit('\n').next()).unwrap_or_default()
}

fn after_in_line(text: &str, offset: usize) -> &str {
    text.get(offset..).and_then(|after| after.split('\n').next()).unwrap_or_default()
}

fn indent(line: &str) -> &str {
    line.strip_suffix(line.trim_start()).unwrap_or_default()
}

fn is_blank(text: &str) -> bool {
    text.trim().is_empty()
}
