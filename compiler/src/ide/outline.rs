//! The declarations of one file, with the members of choices and the items of menus.

use std::ops::Range;
use std::path::Path;

use lcdc_grammar::tree::{self, Declaration, Piece, Spanned, Statement};

use super::Workspace;
use crate::{FileId, Source, Span};

/// One line of an outline.
#[derive(Clone, Debug)]
pub struct Heading {
    /// A name keeps its quotes, so that it is never empty, which editors refuse.
    pub name: String,
    /// What it is.
    pub kind: HeadingKind,
    /// What stands before the name of a declaration.
    pub keyword: Option<String>,
    /// The bytes of all of it.
    pub range: Range<usize>,
    /// The bytes of its name.
    pub name_range: Range<usize>,
    /// Its members, or its items and handlers.
    pub children: Vec<Heading>,
}

/// What a heading stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadingKind {
    /// `display`, `marker` or `stack`.
    Setting,
    Import,
    Language,
    Variable,
    /// A variable with members.
    Choice,
    Member,
    List,
    Action,
    /// A glyph or an animation.
    Constant,
    Template,
    Screen,
    Item,
    Handler,
    Test,
    /// A declaration with a syntax error.
    Broken,
}

/// The headings of a source file, in its order.
pub fn outline(workspace: &Workspace, path: &Path) -> Option<Vec<Heading>> {
    let source = workspace.source(path)?;
    let declarations = lcdc_grammar::tree::parse(&source.text, FileId(0)).file.declarations;
    let headings = declarations.iter().filter_map(|declaration| declared(&source, declaration));
    Some(headings.collect())
}

fn declared(source: &Source, declaration: &Spanned<Declaration>) -> Option<Heading> {
    let mut children = Vec::new();
    let (name, kind) = match &declaration.node {
        Declaration::Display(display) => (display.module.span, HeadingKind::Setting),
        Declaration::Import(path) => (path.span, HeadingKind::Import),
        Declaration::Language(language) => (language.name.span, HeadingKind::Language),
        Declaration::Marker(text) => (text.span, HeadingKind::Setting),
        Declaration::Stack(size) => (size.span, HeadingKind::Setting),
        Declaration::Variable(variable) => match &variable.ty.node {
            tree::Type::Choice(members) => {
                let names = members.iter().map(|member| member.name.span);
                children.extend(names.map(|name| heading(source, name, name, HeadingKind::Member)));
                (variable.name.span, HeadingKind::Choice)
            }
            _ => (variable.name.span, HeadingKind::Variable),
        },
        Declaration::List(list) => (list.name.span, HeadingKind::List),
        Declaration::Action(action) => (action.name.span, HeadingKind::Action),
        Declaration::Glyph(glyph) => (glyph.name.span, HeadingKind::Constant),
        Declaration::Animation(animation) => (animation.name.span, HeadingKind::Constant),
        Declaration::Template(template) => {
            gather(source, &template.body, &mut children);
            (template.name.span, HeadingKind::Template)
        }
        Declaration::Screen(screen) => {
            gather(source, &screen.body, &mut children);
            (screen.name.span, HeadingKind::Screen)
        }
        Declaration::Handler(handler) => {
            return Some(heading(
                source,
                handler.trigger.span,
                declaration.span,
                HeadingKind::Handler,
            ));
        }
        Declaration::Test(test) => (test.name.span, HeadingKind::Test),
        Declaration::Broken { name, .. } => (name.as_ref()?.span, HeadingKind::Broken),
    };
    let keyword = source.text.get(declaration.span.start as usize..name.start as usize)?;
    Some(Heading {
        keyword: Some(keyword.trim().to_owned()),
        children,
        ..heading(source, name, declaration.span, kind)
    })
}

/// Adds the items and handlers, also those in an `if` or a `for`.
fn gather(source: &Source, body: &[Spanned<Statement>], headings: &mut Vec<Heading>) {
    for Spanned { node, span } in body {
        match node {
            Statement::Item(pieces, _) => {
                let label = pieces.iter().find(|piece| matches!(piece.node, Piece::Text(_)));
                let label = label.or(pieces.first()).map_or(*span, |piece| piece.span);
                headings.push(heading(source, label, *span, HeadingKind::Item));
            }
            Statement::Handler(handler) => {
                headings.push(heading(source, handler.trigger.span, *span, HeadingKind::Handler));
            }
            Statement::If(node) => {
                let blocks = node.arms.iter().map(|(_, block)| block).chain([&node.otherwise]);
                blocks.for_each(|block| gather(source, block, headings));
            }
            Statement::For(_, _, body) => gather(source, body, headings),
            _ => {}
        }
    }
}

fn heading(source: &Source, name: Span, whole: Span, kind: HeadingKind) -> Heading {
    let words = source.text.get(name.range()).unwrap_or_default().split_whitespace();
    Heading {
        name: words.collect::<Vec<_>>().join(" "),
        kind,
        keyword: None,
        range: whole.range(),
        name_range: name.range(),
        children: Vec::new(),
    }
}
