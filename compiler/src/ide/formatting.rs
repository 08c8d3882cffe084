//! `lcdc fmt` for an open file.

use std::path::Path;

use super::{Edit, FileRange, Workspace};

/// Replaces the lines from the first that changes to the last, so that marks elsewhere stay.
/// A file with syntax errors is left alone.
pub fn format(workspace: &Workspace, path: &Path) -> Option<Vec<Edit>> {
    let source = workspace.source(path)?;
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

    let has_crlf = workspace.open_text(path).is_some_and(|text| text.contains("\r\n"));
    let lines = formatted.get(start..formatted.len() - tail)?;
    let new = if has_crlf { lines.replace('\n', "\r\n") } else { lines.to_owned() };
    let range = start..source.text.len() - tail;
    Some(vec![Edit { old: FileRange { file: source.into(), range }, new }])
}
