//! `lcdc fmt` for a buffer.

use gen_lsp_types::{TextDocumentIdentifier, TextEdit};

use super::workspace::Workspace;
use super::{positions, uri};

/// Replaces the lines from the first that changes to the last, so that marks elsewhere stay.
/// A file with syntax errors is left alone.
pub fn edits(workspace: &Workspace, document: &TextDocumentIdentifier) -> Option<Vec<TextEdit>> {
    let path = uri::to_path(&document.uri.0);
    let source = workspace.source(&path)?;
    let formatted = lcdc_grammar::format(&source.text).ok()?;
    if formatted == source.text {
        return Some(Vec::new());
    }
    let [old, new] = [&source.text, &formatted].map(|text| text.split_inclusive('\n'));
    let length = |(old, new): (&str, &str)| (old == new).then_some(old.len());
    let start: usize = old.zip(new).map_while(length).sum();
    let rests = [source.text.get(start..)?, formatted.get(start..)?];
    let [old, new] = rests.map(|rest| rest.split_inclusive('\n').rev());
    let tail: usize = old.zip(new).map_while(length).sum();

    let has_crlf = workspace.buffers.get(&path).is_some_and(|buffer| buffer.text.contains("\r\n"));
    let lines = formatted.get(start..formatted.len() - tail)?;
    Some(vec![TextEdit {
        range: positions::range(&source, start..source.text.len() - tail),
        new_text: if has_crlf { lines.replace('\n', "\r\n") } else { lines.to_owned() },
    }])
}
