//! The diagnostics of every program that has a file open.

use std::collections::BTreeSet;

use super::{FileRange, ProgramFiles, Workspace};
use crate::{Code, Diagnostic, Label, compile};

/// A diagnostic at one of its culprits.
#[derive(Clone, Debug)]
pub struct Mark {
    /// The text to underline.
    pub at: FileRange,
    /// The diagnostic's code.
    pub code: &'static str,
    /// Whether it is an error, and not a warning.
    pub is_error: bool,
    /// Whether it says that the text is unused, which editors show by fading it.
    pub is_unused: bool,
    /// The title, the label and the help.
    pub message: String,
    /// The other labels.
    pub related: Vec<(FileRange, String)>,
}

/// A file that several programs hold is marked once for each of them.
pub fn diagnostics(mut workspace: &Workspace) -> Vec<Mark> {
    let roots: BTreeSet<_> =
        workspace.open_paths().flat_map(|path| workspace.roots(path)).collect();
    let mut all = Vec::new();
    for root in roots {
        let compilation = compile(root, &mut workspace);
        let files = ProgramFiles::new(workspace, &compilation.sources);
        all.extend(compilation.diagnostics.iter().flat_map(|diagnostic| marks(&files, diagnostic)));
    }
    all
}

/// Marks each culprit. A fault in a translation is marked on its row too, which is more likely open.
fn marks(files: &ProgramFiles, diagnostic: &Diagnostic) -> Vec<Mark> {
    let Diagnostic { title, labels, help, .. } = diagnostic;
    let culprit = labels.first();
    let in_source = labels.iter().find(|label| files.range(label.span).file.encoding.is_some());
    let mark = |label: &Label| {
        let others = labels.iter().filter(|other| *other != label);
        let remark =
            &culprit.filter(|_| diagnostic.is_another_culprit(label)).unwrap_or(label).text;
        Mark {
            at: files.range(label.span),
            code: diagnostic.code,
            is_error: diagnostic.is_error(),
            is_unused: diagnostic.is(Code::Unused),
            message: format!("{title}: {remark}\nhelp: {help}"),
            related: others.map(|other| (files.range(other.span), other.text.clone())).collect(),
        }
    };
    let is_marked = |label: &&Label| {
        [culprit, in_source].contains(&Some(label)) || diagnostic.is_another_culprit(label)
    };
    labels.iter().filter(is_marked).map(mark).collect()
}
