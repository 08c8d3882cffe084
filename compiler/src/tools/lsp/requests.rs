//! Puts each request to [`ide`], and its answer into the protocol's types.

use std::collections::HashMap;

use gen_lsp_types::{self as lsp, TextDocumentIdentifier, TextDocumentPositionParams};

use super::documents::Documents;
use super::{positions, uri};
use crate::Source;
use crate::ide::{self, CompletionKind, Heading, HeadingKind, Position, Workspace};

pub fn completion(
    documents: &Documents,
    cursor: &TextDocumentPositionParams,
) -> Option<lsp::CompletionResponse> {
    use lsp::CompletionItemKind as Kind;
    let items = ask(documents, cursor, ide::completions)?.into_iter().map(|item| {
        let kind = match item.kind {
            CompletionKind::Keyword => Kind::Keyword,
            CompletionKind::Variable => Kind::Variable,
            CompletionKind::Member => Kind::EnumMember,
            CompletionKind::Constant => Kind::Constant,
            CompletionKind::Function => Kind::Function,
            CompletionKind::Action => Kind::Event,
            CompletionKind::Screen => Kind::Class,
        };
        let ide::Completion { label, detail, .. } = item;
        lsp::CompletionItem { label, kind: Some(kind), detail, ..Default::default() }
    });
    Some(lsp::CompletionResponse::CompletionItemList(items.collect()))
}

pub fn definition(
    documents: &Documents,
    cursor: &TextDocumentPositionParams,
) -> Option<lsp::DefinitionResponse> {
    let location = documents.location(&ask(documents, cursor, ide::definition)?);
    Some(lsp::DefinitionResponse::Definition(lsp::Definition::Location(location)))
}

pub fn references(
    documents: &Documents,
    params: &lsp::ReferenceParams,
) -> Option<Vec<lsp::Location>> {
    let found = ask(documents, &params.text_document_position_params, ide::references)?;
    let wanted =
        found.iter().filter(|own| params.context.include_declaration || !own.is_declaration);
    Some(wanted.map(|own| documents.location(&own.at)).collect())
}

pub fn hover(documents: &Documents, cursor: &TextDocumentPositionParams) -> Option<lsp::Hover> {
    let ide::Hover { at, markdown } = ask(documents, cursor, ide::hover)?;
    let content = lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value: markdown };
    let range = Some(documents.location(&at).range);
    Some(lsp::Hover { contents: lsp::Contents::MarkupContent(content), range })
}

pub fn outline(
    documents: &Documents,
    document: &TextDocumentIdentifier,
) -> Option<lsp::DocumentSymbolResponse> {
    let path = uri::to_path(&document.uri.0);
    let source = documents.workspace.file(&path)?;
    let headings = ide::outline(&documents.workspace, &path)?.into_iter();
    let symbols = headings.map(|heading| symbol(&source, heading));
    Some(lsp::DocumentSymbolResponse::DocumentSymbolList(symbols.collect()))
}

pub fn formatting(
    documents: &Documents,
    document: &TextDocumentIdentifier,
) -> Option<Vec<lsp::TextEdit>> {
    let edits = ide::format(&documents.workspace, &uri::to_path(&document.uri.0))?;
    Some(edits.into_iter().map(|edit| text_edit(documents, edit).1).collect())
}

pub fn prepare_rename(
    documents: &Documents,
    params: &lsp::PrepareRenameParams,
) -> Result<Option<lsp::PrepareRenameResult>, String> {
    let name = ask(documents, &params.text_document_position_params, ide::prepare_rename)?;
    Ok(Some(lsp::PrepareRenameResult::Range(documents.location(&name).range)))
}

pub fn rename(
    documents: &Documents,
    params: &lsp::RenameParams,
) -> Result<Option<lsp::WorkspaceEdit>, String> {
    let edits = ask(documents, &params.text_document_position_params, |workspace, cursor| {
        ide::rename(workspace, cursor, &params.new_name)
    })?;
    let mut changes: HashMap<_, Vec<_>> = HashMap::new();
    for (uri, edit) in edits.into_iter().map(|edit| text_edit(documents, edit)) {
        changes.entry(uri).or_default().push(edit);
    }
    Ok(Some(lsp::WorkspaceEdit { changes: Some(changes), ..Default::default() }))
}

fn ask<T>(
    Documents { workspace, .. }: &Documents,
    cursor: &TextDocumentPositionParams,
    question: impl FnOnce(&Workspace, Position<'_>) -> T,
) -> T {
    let path = uri::to_path(&cursor.text_document.uri.0);
    // A file that cannot be read counts as empty, as it does in a program.
    let offset = positions::offset(&workspace.file(&path).unwrap_or_default(), cursor.position);
    question(workspace, Position { path: &path, offset })
}

fn text_edit(documents: &Documents, edit: ide::Edit) -> (lsp::Uri, lsp::TextEdit) {
    let lsp::Location { uri, range } = documents.location(&edit.old);
    (uri, lsp::TextEdit { range, new_text: edit.new })
}

#[expect(deprecated, reason = "the struct cannot be made without naming that field")]
fn symbol(source: &Source, heading: Heading) -> lsp::DocumentSymbol {
    use lsp::SymbolKind as Kind;
    let children = heading.children.into_iter().map(|child| symbol(source, child));
    lsp::DocumentSymbol {
        name: heading.name,
        kind: match heading.kind {
            HeadingKind::Setting => Kind::Property,
            HeadingKind::Import => Kind::File,
            HeadingKind::Language => Kind::Namespace,
            HeadingKind::Variable => Kind::Variable,
            HeadingKind::Choice => Kind::Enum,
            HeadingKind::Member => Kind::EnumMember,
            HeadingKind::List => Kind::Array,
            HeadingKind::Action => Kind::Event,
            HeadingKind::Constant => Kind::Constant,
            HeadingKind::Template => Kind::Function,
            HeadingKind::Screen => Kind::Class,
            HeadingKind::Item => Kind::Field,
            HeadingKind::Handler | HeadingKind::Test => Kind::Method,
            HeadingKind::Broken => Kind::Object,
        },
        tags: None,
        deprecated: None,
        range: positions::range(source, heading.range),
        selection_range: positions::range(source, heading.name_range),
        children: heading.keyword.is_some().then(|| children.collect()),
        detail: heading.keyword,
    }
}
