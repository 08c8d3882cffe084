//! The declarations of one file, with the members of choices and the items of menus.

use gen_lsp_types::{DocumentSymbol, DocumentSymbolResponse, SymbolKind, TextDocumentIdentifier};
use lcdc_grammar::ast::{self, Declaration, Piece, Spanned, Statement};

use super::workspace::Workspace;
use super::{positions, uri};
use crate::{FileId, Source, Span};

pub fn of(
    workspace: &Workspace,
    document: &TextDocumentIdentifier,
) -> Option<DocumentSymbolResponse> {
    let source = workspace.source(&uri::to_path(&document.uri.0))?;
    let declarations = lcdc_grammar::parse(&source.text, FileId(0)).file.declarations;
    let symbols = declarations.iter().filter_map(|declaration| declared(&source, declaration));
    Some(DocumentSymbolResponse::DocumentSymbolList(symbols.collect()))
}

fn declared(source: &Source, declaration: &Spanned<Declaration>) -> Option<DocumentSymbol> {
    let mut children = Vec::new();
    let (name, kind) = match &declaration.node {
        Declaration::Display(display) => (display.module.span, SymbolKind::Property),
        Declaration::Import(path) => (path.span, SymbolKind::File),
        Declaration::Language(language) => (language.name.span, SymbolKind::Namespace),
        Declaration::Marker(text) => (text.span, SymbolKind::Property),
        Declaration::Variable(variable) => match &variable.ty.node {
            ast::Type::Choice(members) => {
                let names = members.iter().map(|member| member.name.span);
                children
                    .extend(names.map(|name| symbol(source, name, name, SymbolKind::EnumMember)));
                (variable.name.span, SymbolKind::Enum)
            }
            _ => (variable.name.span, SymbolKind::Variable),
        },
        Declaration::List(list) => (list.name.span, SymbolKind::Array),
        Declaration::Action(action) => (action.name.span, SymbolKind::Event),
        Declaration::Glyph(glyph) => (glyph.name.span, SymbolKind::Constant),
        Declaration::Animation(animation) => (animation.name.span, SymbolKind::Constant),
        Declaration::Template(template) => {
            gather(source, &template.body, &mut children);
            (template.name.span, SymbolKind::Function)
        }
        Declaration::Screen(screen) => {
            gather(source, &screen.body, &mut children);
            (screen.name.span, SymbolKind::Class)
        }
        Declaration::Handler(handler) => {
            return Some(symbol(
                source,
                handler.trigger.span,
                declaration.span,
                SymbolKind::Method,
            ));
        }
        Declaration::Test(test) => (test.name.span, SymbolKind::Method),
        Declaration::Broken { name, .. } => (name.as_ref()?.span, SymbolKind::Object),
    };
    let keyword = source.text.get(declaration.span.start as usize..name.start as usize)?;
    Some(DocumentSymbol {
        detail: Some(keyword.trim().to_owned()),
        children: Some(children),
        ..symbol(source, name, declaration.span, kind)
    })
}

/// Adds the items and handlers, also those in an `if` or a `for`.
fn gather(source: &Source, body: &[Spanned<Statement>], symbols: &mut Vec<DocumentSymbol>) {
    for Spanned { node, span } in body {
        match node {
            Statement::Item(pieces, _) => {
                let label = pieces.iter().find(|piece| matches!(piece.node, Piece::Text(_)));
                let label = label.or(pieces.first()).map_or(*span, |piece| piece.span);
                symbols.push(symbol(source, label, *span, SymbolKind::Field));
            }
            Statement::Handler(handler) => {
                symbols.push(symbol(source, handler.trigger.span, *span, SymbolKind::Method));
            }
            Statement::If(node) => {
                let blocks = node.arms.iter().map(|(_, block)| block).chain([&node.otherwise]);
                blocks.for_each(|block| gather(source, block, symbols));
            }
            Statement::For(_, _, body) => gather(source, body, symbols),
            _ => {}
        }
    }
}

/// A name keeps its quotes, so that it is never empty, which editors refuse.
#[expect(deprecated, reason = "the struct cannot be made without naming that field")]
fn symbol(source: &Source, name: Span, whole: Span, kind: SymbolKind) -> DocumentSymbol {
    let words = source.text.get(name.range()).unwrap_or_default().split_whitespace();
    DocumentSymbol {
        name: words.collect::<Vec<_>>().join(" "),
        detail: None,
        kind,
        tags: None,
        deprecated: None,
        range: positions::range(source, whole.range()),
        selection_range: positions::range(source, name.range()),
        children: None,
    }
}
