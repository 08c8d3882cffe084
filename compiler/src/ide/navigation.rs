//! From a name to its declaration, and to its other uses.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use lcdc_grammar::tree::Declaration;

use super::analysis::{Analysis, Occurrence, holds};

use super::{FileRange, Position, Workspace};
use crate::{FileId, Files, Span};

/// A use or the declaration of a name.
#[derive(Clone, Debug)]
pub struct Reference {
    /// The name.
    pub at: FileRange,
    /// Whether it is declared here.
    pub is_declaration: bool,
}

/// The declaration of the name at the cursor. For the path after `import` or `from`, it is the start of that file.
pub fn definition(workspace: &Workspace, cursor: Position<'_>) -> Option<FileRange> {
    let (analysis, cursor) = Analysis::at(workspace, cursor)?;
    let file = || {
        let paths = analysis.syntax.declarations.iter().filter_map(|own| match &own.node {
            Declaration::Import(import) => Some(import),
            Declaration::Language(language) => language.catalogue.as_ref(),
            _ => None,
        });
        let named = paths.into_iter().find(|path| holds(path.span, cursor))?;
        let path = workspace.identity(&analysis.path(cursor.file).parent()?.join(&named.node));
        // A file that cannot be decoded is still there to be opened.
        Files::read(&mut &*workspace, &path).ok()?;
        let mut file = workspace.file(&path).unwrap_or_default();
        file.path = path;
        Some(FileRange { file: file.into(), range: 0..0 })
    };
    analysis.occurrence_at(cursor).map(|name| analysis.range(name.declaration)).or_else(file)
}

/// Every occurrence of the name at the cursor, by file and offset.
pub fn references(workspace: &Workspace, cursor: Position<'_>) -> Option<Vec<Reference>> {
    let programs = Uses::of(workspace, cursor)?;
    let mut references = BTreeMap::new();
    for Uses { analysis, occurrences, .. } in &programs {
        for &Occurrence { span, declaration, .. } in occurrences {
            let reference =
                Reference { at: analysis.range(span), is_declaration: span == declaration };
            references.insert((analysis.path(span.file), span.start), reference);
        }
    }
    Some(references.into_values().collect())
}

/// A program, and the occurrences of one name in it.
pub struct Uses {
    pub root: PathBuf,
    pub analysis: Analysis,
    pub occurrences: Vec<Occurrence>,
}

impl Uses {
    /// The name at a position, in all programs that share files with its own.
    ///
    /// A shared file may use a name that each program declares for itself. Those are then one name.
    /// So are the members that one name in a template stands for, and those of choices that must be alike.
    pub fn of(workspace: &Workspace, cursor: Position<'_>) -> Option<Vec<Uses>> {
        let (first, cursor) = Analysis::at(workspace, cursor)?;
        let site =
            |analysis: &Analysis, span: Span| (analysis.path(span.file).to_owned(), span.start);
        let mut sites = BTreeSet::from([site(&first, first.occurrence_at(cursor)?.span)]);
        let mut programs = related(workspace, first);
        loop {
            let known = sites.len();
            for Uses { analysis, occurrences, .. } in &mut programs {
                let all = || analysis.occurrences();
                let mut declarations: BTreeSet<Span> = all()
                    .filter(|name| sites.contains(&site(analysis, name.span)))
                    .map(|name| name.declaration)
                    .collect();
                for (left, right) in &analysis.references.twins {
                    if declarations.contains(left) || declarations.contains(right) {
                        declarations.extend([left, right]);
                    }
                }
                *occurrences =
                    all().filter(|name| declarations.contains(&name.declaration)).collect();
                occurrences.dedup_by_key(|name| name.span);
                sites.extend(occurrences.iter().map(|name| site(analysis, name.span)));
            }
            if sites.len() == known {
                return Some(programs);
            }
        }
    }
}

fn related(workspace: &Workspace, first: Analysis) -> Vec<Uses> {
    let mut seen: BTreeSet<PathBuf> = first.paths().take(1).map(Path::to_owned).collect();
    let (mut pending, mut programs) = (vec![first], Vec::new());
    while let Some(analysis) = pending.pop() {
        let roots = analysis.paths().flat_map(|path| workspace.roots(path));
        let new = roots
            .filter(|root| analysis.paths().all(|own| own != root) && seen.insert(root.clone()));
        pending.extend(new.map(|root| Analysis::new(workspace, &root)));
        let root = analysis.path(FileId(0)).to_owned();
        programs.push(Uses { root, analysis, occurrences: Vec::new() });
    }
    programs
}
