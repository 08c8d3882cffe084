//! The one-line form of a diagnostic, for editors and build scripts.

use std::ops::Range;

use codespan_reporting::diagnostic::{Diagnostic, Label, Severity};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::{self, Config, DisplayStyle};
use lcdc_grammar::tree::FileId;

use super::Report;
use crate::Sources;

impl Report<'_> {
    /// `file:line:column: error[code]: text`, without a line end.
    pub fn short(&self) -> String {
        let diagnostic = self.diagnostic;
        let remark = diagnostic.labels.first().map_or("", |label| &label.text);
        let text = format!("{}: {remark}; {}", diagnostic.title, diagnostic.help);
        let span = diagnostic.span();
        let short = Diagnostic::new(if diagnostic.is_error() {
            Severity::Error
        } else {
            Severity::Warning
        })
        .with_code(diagnostic.code)
        .with_message(text.split_whitespace().collect::<Vec<_>>().join(" "))
        .with_label(Label::primary(span.file, span.range()));
        let config = Config { display_style: DisplayStyle::Short, ..Config::default() };
        let line = term::emit_into_string(&config, self.sources, &short).unwrap_or(text);
        line.trim_end().to_owned()
    }
}

impl<'a> Files<'a> for Sources {
    type FileId = FileId;
    type Name = std::path::Display<'a>;
    type Source = &'a str;

    fn name(&'a self, id: FileId) -> Result<Self::Name, Error> {
        Ok(self.file(id).path.display())
    }

    fn source(&'a self, id: FileId) -> Result<&'a str, Error> {
        Ok(&self.file(id).text)
    }

    fn line_index(&'a self, id: FileId, offset: usize) -> Result<usize, Error> {
        Ok(self.file(id).location(offset).line - 1)
    }

    fn line_range(&'a self, id: FileId, index: usize) -> Result<Range<usize>, Error> {
        Ok(self.file(id).line_range(index + 1))
    }
}
