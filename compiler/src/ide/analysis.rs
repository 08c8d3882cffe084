//! One program, compiled from the editor's buffers, with what each of its names means.

use std::collections::HashSet;
use std::path::Path;

use lcdc_grammar::tree::{Segment, Text};

use super::workspace::Workspace;
use super::{FileRange, Position, ProgramFiles};
use crate::diagnostic::Diagnostics;
use crate::passes::bind::{self, References};
use crate::passes::declare;
use crate::source::load::{self, Syntax};
use crate::{Compilation, FileId, Options, Sources, Span, compile};

/// A name in the text, and one declaration that it refers to. In a declaration, both are the same.
#[derive(Clone, Copy)]
pub struct Occurrence {
    pub span: Span,
    pub declaration: Span,
}

pub struct Analysis {
    pub syntax: Syntax,
    pub compilation: Compilation,
    pub references: References,
    /// The members that have no label.
    pub bare_members: HashSet<Span>,
    /// Each string that could have a translation: its `msgid`, and its fields.
    pub messages: Vec<(String, Vec<Span>)>,
    files: ProgramFiles,
}

impl Analysis {
    pub fn new(mut workspace: &Workspace, root: &Path) -> Analysis {
        let (syntax, compilation) = (syntax(workspace, root), compile(root, &mut workspace));
        let declarations = declare::program(&syntax, None, &mut Diagnostics::default());
        let bindings = bind::program(&syntax, &declarations);
        let references = bindings.references(&declarations, &syntax.sources);
        let messages =
            bindings.strings.iter().map(|text| (text.message.clone(), field_spans(text))).collect();
        let choices =
            declarations.model.variables.iter().map(|(id, _)| declarations.choices.members(id));
        let bare_members = choices
            .flatten()
            .filter(|(_, label)| label.is_none())
            .map(|(name, _)| name.span)
            .collect();
        let files = ProgramFiles::new(workspace, &syntax.sources);
        Analysis { syntax, compilation, references, bare_members, messages, files }
    }

    /// The first program that holds a position, and the position as an empty span in it.
    pub fn at(
        workspace: &Workspace,
        Position { path, offset }: Position<'_>,
    ) -> Option<(Self, Span)> {
        workspace.roots(path).iter().find_map(|root| {
            let analysis = Analysis::new(workspace, root);
            let file = FileId(analysis.paths().position(|own| own == path)? as u32);
            let is_in_text = analysis.sources().file(file).text.is_char_boundary(offset);
            is_in_text
                .then_some((analysis, Span { file, start: offset as u32, end: offset as u32 }))
        })
    }

    pub fn sources(&self) -> &Sources {
        &self.syntax.sources
    }

    /// The identity of each file, in the order of their ids.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.paths()
    }

    pub fn path(&self, file: FileId) -> &Path {
        self.paths().nth(file.0 as usize).unwrap_or(Path::new(""))
    }

    /// In the order of their spans. A name that refers to several declarations occurs once for each.
    pub fn occurrences(&self) -> impl Iterator<Item = Occurrence> {
        self.references.all.iter().flat_map(|name| {
            name.declarations.iter().map(|&declaration| Occurrence { span: name.span, declaration })
        })
    }

    /// The name that the cursor is in or directly after.
    pub fn occurrence_at(&self, cursor: Span) -> Option<Occurrence> {
        self.occurrences().find(|occurrence| holds(occurrence.span, cursor))
    }

    pub fn range(&self, span: Span) -> FileRange {
        self.files.range(span)
    }
}

/// A program as written, which is cheaper to get than its analysis.
pub fn syntax(mut workspace: &Workspace, root: &Path) -> Syntax {
    load::program(root, &mut workspace, &Options::new(), &mut Diagnostics::default())
}

pub fn holds(outer: Span, inner: Span) -> bool {
    outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end
}

fn field_spans(text: &Text) -> Vec<Span> {
    let fields = text.segments.iter().filter(|segment| matches!(segment.node, Segment::Field(_)));
    fields.map(|field| field.span).collect()
}
