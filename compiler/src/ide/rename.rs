//! Renames without changing what a program means or shows.
//!
//! The rules on names are the compiler's, so a rename is tried out: the edited programs must have
//! no new error, and each name in them must lead where it did.

use std::collections::BTreeMap;
use std::path::Path;

use lcdc_grammar::forms::RESERVED;

use super::analysis::Analysis;
use super::navigation::Uses;
use super::{Edit, FileRange, Position, Workspace, catalogues};
use crate::passes::bind::Reference;
use crate::{Code, Diagnostic, Span};

const NOT_A_NAME: &str = "only a name that the program declares can be renamed";

/// The name at the cursor, or why it cannot be renamed.
pub fn prepare_rename(workspace: &Workspace, cursor: Position<'_>) -> Result<FileRange, String> {
    let (analysis, cursor) = Analysis::at(workspace, cursor).ok_or(NOT_A_NAME)?;
    check_readable(&analysis)?;
    let name = analysis.occurrence_at(cursor).ok_or(NOT_A_NAME)?;
    Ok(analysis.range(name.span))
}

/// The edits that give the name at the cursor the name `new`, by file and offset, or why that is refused.
pub fn rename(workspace: &Workspace, cursor: Position<'_>, new: &str) -> Result<Vec<Edit>, String> {
    check_spelling(new)?;
    let programs = Uses::of(workspace, cursor).ok_or(NOT_A_NAME)?;
    let affected = || programs.iter().filter(|uses| !uses.occurrences.is_empty());
    let mut edits = Edits::default();
    for Uses { analysis, occurrences, .. } in affected() {
        check_readable(analysis)?;

        for span in occurrences.iter().map(|name| name.span) {
            let old = analysis.sources().text(span);
            // A member without a label shows its name, which is also its `msgid`.
            let keeps_label = analysis.bare_members.contains(&span) && old != new;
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
    Ok(edits.0.into_values().flat_map(BTreeMap::into_values).collect())
}

/// For each file, its edits by their starts.
#[derive(Default)]
pub struct Edits<'a>(BTreeMap<&'a Path, BTreeMap<u32, Edit>>);

impl<'a> Edits<'a> {
    pub fn add(&mut self, analysis: &'a Analysis, span: Span, new: String) {
        let edits = self.0.entry(analysis.path(span.file)).or_default();
        edits.insert(span.start, Edit { old: analysis.range(span), new });
    }

    fn applied_to(&self, workspace: &Workspace) -> Workspace {
        let mut edited = workspace.clone();
        for (path, edits) in &self.0 {
            let Some(first) = edits.values().next() else { continue };
            let mut text = first.old.file.text.clone();
            for Edit { old, new } in edits.values().rev() {
                text.replace_range(old.range.clone(), new);
            }
            edited.set_text(path, text);
        }
        edited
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
    let unread = [Code::Unreadable, Code::Encoding, Code::Catalogue];
    let hides_text =
        |error: &&Diagnostic| error.is_about_syntax() || unread.iter().any(|code| error.is(*code));
    match analysis.compilation.diagnostics.iter().find(hides_text) {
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
    let (old_names, new_names) = (&before.references.all, &after.references.all);
    // Spans move, so a declaration is known by its index among all names.
    let meaning = |names: &[Reference], name: &Reference| -> Vec<usize> {
        let index = |span: &Span| names.partition_point(|other| other.span < *span);
        name.declarations.iter().map(index).collect()
    };
    // A guess depends on which other members have the same spelling, and changes nothing that runs.
    let is_kept = |(old, new): (&Reference, &Reference)| {
        (old.is_guess && new.is_guess) || meaning(old_names, old) == meaning(new_names, new)
    };
    match old_names.len() == new_names.len() && old_names.iter().zip(new_names).all(is_kept) {
        true => Ok(()),
        false => Err("that name already means something else where this one is used".to_owned()),
    }
}
