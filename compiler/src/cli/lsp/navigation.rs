//! From a name to its declaration, and to its other uses.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use gen_lsp_types::{
    Definition, DefinitionResponse, Location, Range, ReferenceParams, TextDocumentPositionParams,
};
use lcdc_grammar::ast::Declaration;

use super::analysis::{Analysis, holds};
use super::names::Occurrence;
use super::uri;
use super::workspace::Workspace;
use crate::Span;

/// The definition of the path after `import` or `from` is that file.
pub fn definition(
    workspace: &Workspace,
    place: &TextDocumentPositionParams,
) -> Option<DefinitionResponse> {
    let (analysis, cursor) = Analysis::at(workspace, place)?;
    let file = || {
        let paths = analysis.syntax.declarations.iter().filter_map(|own| match &own.node {
            Declaration::Import(import) => Some(import),
            Declaration::Language(language) => language.catalogue.as_ref(),
            _ => None,
        });
        let named = paths.into_iter().find(|path| holds(path.span, cursor))?;
        let path = uri::identity(&analysis.path(cursor.file).parent()?.join(&named.node));
        let exists = path.is_file() || workspace.buffers.contains_key(&path);
        exists.then(|| Location { uri: workspace.uri(&path), range: Range::default() })
    };
    let declaration = analysis.occurrence_at(cursor).map(|name| name.declaration);
    let location = declaration.map(|span| analysis.location(workspace, span)).or_else(file)?;
    Some(DefinitionResponse::Definition(Definition::Location(location)))
}

pub fn references(workspace: &Workspace, params: &ReferenceParams) -> Option<Vec<Location>> {
    let mut locations = BTreeMap::new();
    for uses in &Uses::of(workspace, &params.text_document_position_params)? {
        for name in &uses.occurrences {
            if params.context.include_declaration || name.span != name.declaration {
                let location = uses.analysis.location(workspace, name.span);
                locations.insert((location.uri.0.clone(), name.span.start), location);
            }
        }
    }
    Some(locations.into_values().collect())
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
    pub fn of(workspace: &Workspace, place: &TextDocumentPositionParams) -> Option<Vec<Uses>> {
        let (first, cursor) = Analysis::at(workspace, place)?;
        let site =
            |analysis: &Analysis, span: Span| (analysis.path(span.file).to_owned(), span.start);
        let mut sites = BTreeSet::from([site(&first, first.occurrence_at(cursor)?.span)]);
        let mut programs = related(workspace, first);
        loop {
            let known = sites.len();
            for Uses { analysis, occurrences, .. } in &mut programs {
                let all = || analysis.occurrences.iter().copied();
                let declarations: BTreeSet<Span> = all()
                    .filter(|name| sites.contains(&site(analysis, name.span)))
                    .map(|name| name.declaration)
                    .collect();
                *occurrences =
                    all().filter(|name| declarations.contains(&name.declaration)).collect();
                sites.extend(occurrences.iter().map(|name| site(analysis, name.span)));
            }
            if sites.len() == known {
                return Some(programs);
            }
        }
    }
}

fn related(workspace: &Workspace, first: Analysis) -> Vec<Uses> {
    let mut seen: BTreeSet<PathBuf> = first.paths.iter().take(1).cloned().collect();
    let (mut pending, mut programs) = (vec![first], Vec::new());
    while let Some(analysis) = pending.pop() {
        let roots = analysis.paths.iter().flat_map(|path| workspace.roots(path));
        let new = roots.filter(|root| !analysis.paths.contains(root) && seen.insert(root.clone()));
        pending.extend(new.map(|root| Analysis::new(workspace, &root)));
        let root = analysis.paths.first().cloned().unwrap_or_default();
        programs.push(Uses { root, analysis, occurrences: Vec::new() });
    }
    programs
}
