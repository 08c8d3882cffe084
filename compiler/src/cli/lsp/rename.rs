//! Renames without changing what a program means or shows.
//!
//! The rules on names are the compiler's, so a rename is tried out: the edited programs must have
//! no new error, and each name in them must lead where it did.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::path::Path;

use gen_lsp_types::{
    PrepareRenameParams, PrepareRenameResult, RenameParams, TextEdit, WorkspaceEdit,
};
use lcdc_grammar::SyntaxError;
use lcdc_grammar::keywords::RESERVED;

use super::analysis::Analysis;
use super::navigation::Uses;
use super::workspace::{Buffer, Workspace};
use super::{catalogues, names, positions};
use crate::{Code, Source, Span};

const NOT_A_NAME: &str = "only a name that the program declares can be renamed";

pub fn prepare(
    workspace: &Workspace,
    params: &PrepareRenameParams,
) -> Result<Option<PrepareRenameResult>, String> {
    let (analysis, cursor) =
        Analysis::at(workspace, &params.text_document_position_params).ok_or(NOT_A_NAME)?;
    check_readable(&analysis)?;
    let name = analysis.occurrence_at(cursor).ok_or(NOT_A_NAME)?;
    Ok(Some(PrepareRenameResult::Range(analysis.range(name.span))))
}

pub fn edits(
    workspace: &Workspace,
    params: &RenameParams,
) -> Result<Option<WorkspaceEdit>, String> {
    let new = params.new_name.as_str();
    check_spelling(new)?;
    let programs = Uses::of(workspace, &params.text_document_position_params).ok_or(NOT_A_NAME)?;
    let affected = || programs.iter().filter(|uses| !uses.occurrences.is_empty());
    let mut edits = Edits::default();
    for Uses { analysis, occurrences, .. } in affected() {
        check_readable(analysis)?;
        let members = names::choices(&analysis.syntax).into_values().flatten();
        let has_label: HashMap<Span, bool> = members.map(|(name, has)| (name.span, has)).collect();
        for span in occurrences.iter().map(|name| name.span) {
            let old = analysis.sources().text(span);
            // A member without a label shows its name, which is also its `msgid`.
            let keeps_label = has_label.get(&span) == Some(&false) && old != new;
            let text = if keeps_label { format!("{new} \"{old}\"") } else { new.to_owned() };
            edits.add(analysis, span, text);
        }
    }
    catalogues::follow(&programs, new, &mut edits);
    let edited = edits.applied_to(workspace);
    for uses in affected() {
        check_outcome(&uses.analysis, &Analysis::new(&edited, &uses.root))
            .map_err(|reason| format!("cannot rename it to `{new}`: {reason}"))?;
    }
    Ok(Some(edits.for_editor(workspace)))
}

/// For each file its text, and the replacements in it by their starts.
#[derive(Default)]
pub struct Edits<'a>(BTreeMap<&'a Path, (&'a Source, BTreeMap<usize, Replacement>)>);

type Replacement = (Range<usize>, String);

impl<'a> Edits<'a> {
    pub fn add(&mut self, analysis: &'a Analysis, span: Span, text: String) {
        let new = || (analysis.sources().file(span.file), BTreeMap::new());
        let (_, replacements) = self.0.entry(analysis.path(span.file)).or_insert_with(new);
        replacements.insert(span.range().start, (span.range(), text));
    }

    fn applied_to(&self, workspace: &Workspace) -> Workspace {
        let mut edited = workspace.clone();
        for (path, (source, replacements)) in &self.0 {
            let mut text = source.text.clone();
            for (range, new) in replacements.values().rev() {
                text.replace_range(range.clone(), new);
            }
            edited
                .buffers
                .insert(path.into(), Buffer { uri: workspace.uri(path), version: 0, text });
        }
        edited
    }

    fn for_editor(self, workspace: &Workspace) -> WorkspaceEdit {
        let changes = self.0.into_iter().map(|(path, (source, replacements))| {
            let edit =
                |(range, new_text)| TextEdit { range: positions::range(source, range), new_text };
            (workspace.uri(path), replacements.into_values().map(edit).collect())
        });
        WorkspaceEdit { changes: Some(changes.collect()), ..WorkspaceEdit::default() }
    }
}

fn check_spelling(name: &str) -> Result<(), String> {
    if RESERVED.contains(&name) {
        return Err(format!("`{name}` is a reserved word"));
    }
    let is_name = name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
    let rule = "a name is ASCII letters, digits and `_`, and starts with no digit";
    if is_name { Ok(()) } else { Err(rule.to_owned()) }
}

/// Text that cannot be read could hold a use of the name.
fn check_readable(analysis: &Analysis) -> Result<(), String> {
    let unread = [Code::Unreadable, Code::Encoding, Code::Catalogue].map(Code::as_str);
    let hides_text = |code| SyntaxError::CODES.contains(code) || unread.contains(code);
    match analysis.compilation.diagnostics.iter().find(|error| hides_text(&error.code)) {
        None => Ok(()),
        Some(error) => {
            let file = analysis.path(error.span().file).file_name().unwrap_or_default().display();
            let line = analysis.sources().location(error.span()).line;
            Err(format!("mend {file}:{line} before renaming: {}", error.title))
        }
    }
}

fn check_outcome(before: &Analysis, after: &Analysis) -> Result<(), String> {
    let count = |analysis: &Analysis, code| {
        analysis.compilation.diagnostics.iter().filter(|other| other.code == code).count()
    };
    let mut errors = after.compilation.diagnostics.iter().filter(|own| own.is_error());
    if let Some(error) = errors.find(|error| count(after, error.code) > count(before, error.code)) {
        return Err(error.title.clone());
    }
    let meanings = |analysis: &Analysis| -> Vec<usize> {
        let names = &analysis.occurrences;
        let index = |span| names.partition_point(|other| other.span < span);
        names.iter().map(|name| index(name.declaration)).collect()
    };
    match meanings(before) == meanings(after) {
        true => Ok(()),
        false => Err("that name already means something else where this one is used".to_owned()),
    }
}
