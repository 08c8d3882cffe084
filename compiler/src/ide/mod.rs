//! What an editor can say about a program: for the language server, and for a page in a browser.
//!
//! A question names a file of a [`Workspace`] and a byte offset in its [`Source`]. Nothing here does I/O or knows a
//! protocol. Each answer compiles afresh, so none can be stale.

mod analysis;
mod catalogues;
mod completion;
mod diagnostics;
mod formatting;
mod hover;
mod navigation;
mod outline;
mod rename;
#[cfg(test)]
mod tests;
mod workspace;

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

pub use completion::{Completion, CompletionKind, completions};
pub use diagnostics::{Mark, diagnostics};
pub use formatting::format;
pub use hover::{Hover, hover};
pub use navigation::{Reference, definition, references};
pub use outline::{Heading, HeadingKind, outline};
pub use rename::{prepare_rename, rename};
pub use workspace::Workspace;

use crate::{Source, Sources, Span};

/// Where the cursor is.
#[derive(Clone, Copy, Debug)]
pub struct Position<'a> {
    /// The file's [identity](Workspace::identity).
    pub path: &'a Path,
    /// A byte offset in the text that [`Workspace::file`] gives.
    pub offset: usize,
}

/// A span that carries its file, so that it means something outside the program that it was found in.
#[derive(Clone, Debug)]
pub struct FileRange {
    /// The file. Its path is its [identity](Workspace::identity).
    pub file: Rc<Source>,
    /// The bytes of its text.
    pub range: Range<usize>,
}

/// Text to put in place of a range. The ranges of several edits all refer to the text before any of them.
#[derive(Clone, Debug)]
pub struct Edit {
    /// What is replaced.
    pub old: FileRange,
    /// What replaces it.
    pub new: String,
}

/// A program's files in the order of their ids, each under its identity.
struct ProgramFiles(Vec<Rc<Source>>);

impl ProgramFiles {
    fn new(workspace: &Workspace, sources: &Sources) -> Self {
        let shared = |(_, source): (_, &Source)| {
            let mut source = source.clone();
            source.path = workspace.identity(&source.path);
            Rc::new(source)
        };
        ProgramFiles(sources.iter().map(shared).collect())
    }

    fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().map(|file| file.path.as_path())
    }

    fn range(&self, span: Span) -> FileRange {
        let file = self.0.get(span.file.0 as usize).cloned().unwrap_or_default();
        FileRange { file, range: span.range() }
    }
}
