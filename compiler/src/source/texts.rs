//! The texts that a program was compiled from.

use std::path::{Path, PathBuf};

use lcdc_grammar::tree::{FileId, Span};

use crate::source::encoding::Encoding;

/// A program's source files and catalogues. The root file is the first.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<Source>,
}

/// One file, decoded, with LF for every line end.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// Its path, starting as the root file's was given.
    pub path: PathBuf,
    /// Its text; empty if it could not be read.
    pub text: String,
    /// How a source file was saved, so that it can be rewritten the same way.
    pub(crate) encoding: Option<Encoding>,
    line_starts: Vec<usize>,
    without_controls: Option<String>,
}

/// A position in a file, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
}

impl Sources {
    /// The file with this id.
    pub fn file(&self, id: FileId) -> &Source {
        static MISSING: Source = Source {
            path: PathBuf::new(),
            text: String::new(),
            encoding: None,
            line_starts: Vec::new(),
            without_controls: None,
        };
        self.files.get(id.0 as usize).unwrap_or(&MISSING)
    }

    /// Every file, also those that could not be read.
    pub fn iter(&self) -> impl Iterator<Item = (FileId, &Source)> {
        (0..).map(FileId).zip(&self.files)
    }

    /// The text of a span.
    pub fn text(&self, span: Span) -> &str {
        self.file(span.file).text.get(span.range()).unwrap_or_default()
    }

    /// Where a span starts.
    pub fn location(&self, span: Span) -> Location {
        self.file(span.file).location(span.start as usize)
    }

    /// The text of a span for a message. A huge one is left out, because a loop words its mistake
    /// again in every round.
    pub(crate) fn quote(&self, span: Span) -> &str {
        const LONGEST: usize = 1000;
        if span.range().len() > LONGEST { "..." } else { self.text(span) }
    }

    /// The first character of the root file, which stands for the whole program.
    pub(crate) fn start_of_root(&self) -> Span {
        let first = self.file(FileId(0)).text.chars().next();
        Span { end: first.map_or(0, char::len_utf8) as u32, ..Span::default() }
    }

    pub(crate) fn add(&mut self, path: &Path, text: String, encoding: Option<Encoding>) -> FileId {
        let breaks = text.match_indices('\n').map(|(offset, _)| offset + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        let is_control = |c: char| c.is_ascii_control() && !matches!(c, '\n' | '\t');
        let without_controls = text.contains(is_control).then(|| text.replace(is_control, "?"));
        self.files.push(Source {
            path: path.to_owned(),
            text,
            encoding,
            line_starts,
            without_controls,
        });
        FileId(self.files.len() as u32 - 1)
    }
}

impl Source {
    /// The text with `?` for each character that would act on a terminal. Offsets are the same.
    pub(crate) fn printable(&self) -> &str {
        self.without_controls.as_ref().unwrap_or(&self.text)
    }

    /// The line and column of a byte offset.
    pub fn location(&self, offset: usize) -> Location {
        let line = self.line_starts.partition_point(|start| *start <= offset).max(1);
        let before = self.text.get(self.line_range(line).start..offset).unwrap_or_default();
        Location { line, column: before.chars().count() + 1 }
    }

    /// The bytes of a line, counted from 1, with its line end.
    pub fn line_range(&self, line: usize) -> std::ops::Range<usize> {
        let start = |index| self.line_starts.get(index).copied().unwrap_or(self.text.len());
        start(line.saturating_sub(1))..start(line)
    }
}
