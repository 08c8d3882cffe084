//! Tells the editor which diagnostics have changed.

use std::collections::BTreeMap;

use gen_lsp_types::{self as lsp, DiagnosticSeverity, Location, PublishDiagnosticsParams};

use super::documents::Documents;
use crate::ide::{self, Mark};

/// What the editor was last told, by URI.
#[derive(Default)]
pub struct Published(BTreeMap<String, (Option<i32>, Vec<lsp::Diagnostic>)>);

impl Published {
    /// Checks again, and gives what has changed. A file with nothing left to say is cleared.
    pub fn update(&mut self, documents: &Documents) -> Vec<PublishDiagnosticsParams> {
        let open = documents.open.values();
        let mut current: BTreeMap<_, (_, Vec<_>)> =
            open.map(|(uri, version)| (uri.0.clone(), (Some(*version), Vec::new()))).collect();
        for mark in ide::diagnostics(&documents.workspace) {
            let Location { uri, range } = documents.location(&mark.at);
            let diagnostic = diagnostic(documents, mark, range);
            let (_, known) = current.entry(uri.0).or_default();
            if !known.contains(&diagnostic) {
                known.push(diagnostic);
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

fn diagnostic(documents: &Documents, mark: Mark, range: lsp::Range) -> lsp::Diagnostic {
    let related = mark.related.into_iter().map(|(at, message)| lsp::DiagnosticRelatedInformation {
        location: documents.location(&at),
        message,
    });
    lsp::Diagnostic {
        range,
        severity: Some(match mark.is_error {
            true => DiagnosticSeverity::Error,
            false => DiagnosticSeverity::Warning,
        }),
        code: Some(lsp::Code::String(mark.code.to_owned())),
        source: Some("lcdc".to_owned()),
        message: lsp::Message::String(mark.message),
        tags: mark.is_unused.then(|| vec![lsp::DiagnosticTag::Unnecessary]),
        related_information: Some(related.collect()),
        ..lsp::Diagnostic::default()
    }
}
