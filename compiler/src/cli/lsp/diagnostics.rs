//! The diagnostics of every program that has a file open.

use std::collections::{BTreeMap, BTreeSet};

use gen_lsp_types::{self as lsp, DiagnosticSeverity, Location, PublishDiagnosticsParams};

use super::workspace::Workspace;
use super::{positions, uri};
use crate::{Code, Diagnostic, Label, Sources, compile};

/// What the editor was last told, by URI.
#[derive(Default)]
pub struct Published(BTreeMap<String, (Option<i32>, Vec<lsp::Diagnostic>)>);

impl Published {
    /// Checks again, and gives what has changed. A file with nothing left to say is cleared.
    pub fn update(&mut self, mut workspace: &Workspace) -> Vec<PublishDiagnosticsParams> {
        let buffers = workspace.buffers.values();
        let mut current: BTreeMap<_, (_, Vec<_>)> =
            buffers.map(|own| (own.uri.0.clone(), (Some(own.version), Vec::new()))).collect();
        let roots: BTreeSet<_> =
            workspace.buffers.keys().flat_map(|path| workspace.roots(path)).collect();
        for root in roots {
            let compilation = compile(root, &mut workspace);
            for diagnostic in &compilation.diagnostics {
                for (uri, marked) in marks(workspace, &compilation.sources, diagnostic) {
                    let (_, known) = current.entry(uri).or_default();
                    known.extend((!known.contains(&marked)).then_some(marked));
                }
            }
        }
        let earlier = std::mem::replace(&mut self.0, current);
        let cleared = earlier.keys().filter(|uri| !self.0.contains_key(*uri));
        let changed = self.0.iter().filter(|(uri, now)| earlier.get(*uri) != Some(now));
        (cleared.map(|uri| (uri, Default::default())))
            .chain(changed.map(|(uri, now)| (uri, now.clone())))
            .map(|(uri, (version, diagnostics))| PublishDiagnosticsParams {
                uri: uri.clone().into(),
                version,
                diagnostics,
            })
            .collect()
    }
}

/// Marks each culprit. A fault in a translation is marked on its row too, which is more likely open.
fn marks(
    workspace: &Workspace,
    sources: &Sources,
    diagnostic: &Diagnostic,
) -> Vec<(String, lsp::Diagnostic)> {
    let location = |label: &Label| {
        let source = sources.file(label.span.file);
        let range = positions::range(source, label.span.range());
        Location { uri: workspace.uri(&uri::identity(&source.path)), range }
    };
    let Diagnostic { title, labels, help, .. } = diagnostic;
    let culprit = labels.first();
    let in_source = labels.iter().find(|label| sources.file(label.span.file).encoding.is_some());
    let mark = |label: &Label| {
        let Location { uri, range } = location(label);
        let related = labels.iter().filter(|other| *other != label).map(|other| {
            lsp::DiagnosticRelatedInformation {
                location: location(other),
                message: other.text.clone(),
            }
        });
        let remark = &culprit.filter(|_| label.is_another_culprit()).unwrap_or(label).text;
        let is_unused = diagnostic.code == Code::Unused.as_str();
        let marked = lsp::Diagnostic {
            range,
            severity: Some(match diagnostic.is_error() {
                true => DiagnosticSeverity::Error,
                false => DiagnosticSeverity::Warning,
            }),
            code: Some(lsp::Code::String(diagnostic.code.to_owned())),
            source: Some("lcdc".to_owned()),
            message: lsp::Message::String(format!("{title}: {remark}\nhelp: {help}")),
            tags: is_unused.then(|| vec![lsp::DiagnosticTag::Unnecessary]),
            related_information: Some(related.collect()),
            ..lsp::Diagnostic::default()
        };
        (uri.0, marked)
    };
    let is_marked =
        |label: &&Label| [culprit, in_source].contains(&Some(label)) || label.is_another_culprit();
    labels.iter().filter(is_marked).map(mark).collect()
}
