//! One program, compiled from the editor's buffers, with what each of its names means.

use std::path::{Path, PathBuf};

use gen_lsp_types::{Location, Range, TextDocumentPositionParams};

use super::names::{self, Occurrence};
use super::workspace::Workspace;
use super::{positions, uri};
use crate::diagnostic::Diagnostics;
use crate::source::load::{self, Syntax};
use crate::{Compilation, FileId, Sources, Span, compile};

pub struct Analysis {
    pub syntax: Syntax,
    pub compilation: Compilation,
    /// In the order of their places.
    pub occurrences: Vec<Occurrence>,
    /// Each string that could have a translation: its `msgid`, and its fields.
    pub messages: Vec<(String, Vec<Span>)>,
    /// The identity of each file, in the order of their ids.
    pub paths: Vec<PathBuf>,
}

impl Analysis {
    pub fn new(mut workspace: &Workspace, root: &Path) -> Analysis {
        let (syntax, compilation) = (syntax(workspace, root), compile(root, &mut workspace));
        let (occurrences, messages) = names::find(&syntax, &compilation.index);
        let paths = syntax.sources.iter().map(|(_, source)| uri::identity(&source.path)).collect();
        Analysis { syntax, compilation, occurrences, messages, paths }
    }

    /// The first program that holds a position, and the position as an empty span in it.
    pub fn at(workspace: &Workspace, place: &TextDocumentPositionParams) -> Option<(Self, Span)> {
        let path = uri::to_path(&place.text_document.uri.0);
        workspace.roots(&path).iter().find_map(|root| {
            let analysis = Analysis::new(workspace, root);
            let file = analysis.file(&path)?;
            let offset = positions::offset(analysis.sources().file(file), place.position) as u32;
            Some((analysis, Span { file, start: offset, end: offset }))
        })
    }

    pub fn sources(&self) -> &Sources {
        &self.syntax.sources
    }

    pub fn file(&self, path: &Path) -> Option<FileId> {
        self.paths.iter().position(|own| own == path).map(|index| FileId(index as u32))
    }

    pub fn path(&self, file: FileId) -> &Path {
        self.paths.get(file.0 as usize).map_or(Path::new(""), PathBuf::as_path)
    }

    /// The name that the cursor is in or directly after.
    pub fn occurrence_at(&self, cursor: Span) -> Option<Occurrence> {
        self.occurrences.iter().copied().find(|occurrence| holds(occurrence.span, cursor))
    }

    pub fn range(&self, span: Span) -> Range {
        positions::range(self.sources().file(span.file), span.range())
    }

    pub fn location(&self, workspace: &Workspace, span: Span) -> Location {
        Location { uri: workspace.uri(self.path(span.file)), range: self.range(span) }
    }
}

/// A program as written, which is cheaper to get than its analysis.
pub fn syntax(mut workspace: &Workspace, root: &Path) -> Syntax {
    load::program(root, &mut workspace, &mut Diagnostics::default())
}

pub fn holds(outer: Span, inner: Span) -> bool {
    outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end
}
