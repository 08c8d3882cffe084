//! Presents a diagnostic to miette, which draws the full report.

use std::fmt;

use miette::{
    LabeledSpan, MietteError, MietteSpanContents, Severity, SourceCode, SourceSpan, SpanContents,
};

use super::Diagnostic;
use crate::{Sources, Span};

/// miette knows one source for each diagnostic, and draws its labels in the order of their offsets.
/// So the number of a label's excerpt rides above its offset, and the culprit's excerpt comes first.
const OFFSET_BITS: u32 = 24;

/// miette panics on a label far into a line, and such a line would flood the terminal anyway.
const LONGEST_DRAWN_LINE: usize = 2000;

/// A label over more lines than this would bury its own message.
const MOST_DRAWN_LINES: usize = 200;

/// A diagnostic with the texts that it points into.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    /// The diagnostic.
    pub diagnostic: &'a Diagnostic,
    /// The program's files.
    pub sources: &'a Sources,
}

impl Report<'_> {
    /// Whether miette can draw the labels. If not, [`short`](Self::short) is the form to print.
    pub fn is_drawable(&self) -> bool {
        self.diagnostic.labels.iter().all(|label| {
            let file = self.sources.file(label.span.file);
            let (first, last) =
                (file.location(label.span.start as usize), file.location(label.span.end as usize));
            let mut lines = first.line.saturating_sub(2)..=last.line + 2;
            label.span.end < 1 << OFFSET_BITS
                && last.line - first.line <= MOST_DRAWN_LINES
                && lines.all(|line| file.line_range(line).len() <= LONGEST_DRAWN_LINE)
        })
    }

    /// Labels whose lines of context would touch share the excerpt of the first of them.
    fn excerpt_of(&self, span: Span) -> usize {
        let lines = |span: Span| {
            let file = self.sources.file(span.file);
            (file.location(span.start as usize).line, file.location(span.end as usize).line)
        };
        let (first, last) = lines(span);
        let touches = |other: Span| {
            let (other_first, other_last) = lines(other);
            other.file == span.file && first <= other_last + 2 && other_first <= last + 2
        };
        let spans = || self.diagnostic.labels.iter().map(|label| label.span).enumerate();
        match spans().find(|(_, other)| touches(*other)) {
            Some((_, other)) if other != span => self.excerpt_of(other),
            found => found.map_or(0, |(index, _)| index),
        }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (title, file) =
            (&self.diagnostic.title, self.sources.file(self.diagnostic.span().file));
        let path = file.path.display().to_string();
        // An empty file has no excerpt whose heading would name it.
        if file.text.is_empty() && !title.contains(&path) {
            write!(f, "{path}: ")?;
        }
        f.write_str(title)
    }
}

impl std::error::Error for Report<'_> {}

impl miette::Diagnostic for Report<'_> {
    fn code(&self) -> Option<Box<dyn fmt::Display + '_>> {
        let severity = if self.diagnostic.is_error() { "error" } else { "warning" };
        Some(Box::new(format!("{severity}[{}]", self.diagnostic.code)))
    }

    fn severity(&self) -> Option<Severity> {
        Some(if self.diagnostic.is_error() { Severity::Error } else { Severity::Warning })
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(&self.diagnostic.help))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let labels = self.diagnostic.labels.iter().enumerate();
        let in_text =
            labels.filter(|(_, label)| !self.sources.file(label.span.file).text.is_empty());
        Some(Box::new(in_text.map(|(index, label)| {
            let start = (self.excerpt_of(label.span) << OFFSET_BITS) + label.span.start as usize;
            let (text, span) = (Some(label.text.clone()), (start, label.span.range().len()));
            if index == 0 {
                LabeledSpan::new_primary_with_span(text, span)
            } else {
                LabeledSpan::new_with_span(text, span)
            }
        })))
    }
}

impl SourceCode for Report<'_> {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        lines_before: usize,
        lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let base = span.offset() >> OFFSET_BITS << OFFSET_BITS;
        let label = self.diagnostic.labels.get(base >> OFFSET_BITS);
        let file = self.sources.file(label.ok_or(MietteError::OutOfBounds)?.span.file);
        let (start, end) = (span.offset() - base, span.offset() - base + span.len());
        if end > file.text.len() {
            return Err(MietteError::OutOfBounds);
        }
        let (first, last) = (file.location(start), file.location(end.saturating_sub(1).max(start)));
        let first_line = first.line.saturating_sub(lines_before).max(1);
        // Without context, miette wants the span alone, and the column for its header.
        let (range, column) = if lines_before == 0 && lines_after == 0 {
            (start..end, first.column - 1)
        } else {
            (file.line_range(first_line).start..file.line_range(last.line + lines_after).end, 0)
        };
        Ok(Box::new(MietteSpanContents::new_named(
            file.path.display().to_string(),
            file.printable().as_bytes().get(range.clone()).ok_or(MietteError::OutOfBounds)?,
            (base + range.start, range.len()).into(),
            first_line - 1,
            column,
            last.line + lines_after - first_line,
        )))
    }
}
