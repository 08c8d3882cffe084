//! The interface of version 0.1.0, as a view of [`tree`](crate::tree).
//!
//! Its types are exhaustive, so they cannot grow. New syntax needs no change in this folder: a declaration that uses any
//! comes out as `Broken`, with an error.

#![allow(deprecated, reason = "this folder implements what is deprecated")]

#[deprecated = "it reads only the language of version 0.1.0; use `lcdc::compile`"]
pub mod ast;
mod kind;
#[cfg(test)]
mod tests;
mod view;

use std::fmt::Debug;

pub use kind::SyntaxErrorKind;

use crate::error::{Cause, SyntaxError};
use crate::span::{FileId, Span, Spanned};
use crate::{MAX_ERRORS, scan, tree};
pub(crate) use view::View;

/// A file's tree and the mistakes in it.
#[derive(Clone, Debug, PartialEq)]
#[deprecated = "it reads only the language of version 0.1.0; use `lcdc::compile`"]
pub struct Parsed {
    /// The tree, with a `Broken` node in place of each part that could not be read.
    pub file: ast::File,
    /// The mistakes, in source order.
    pub errors: Vec<SyntaxError>,
}

/// Parses a source file. Any text gives a tree.
///
/// A declaration that uses syntax from after version 0.1.0 is `Broken`, and has an error that says so.
#[deprecated = "it reads only the language of version 0.1.0; use `lcdc::compile`"]
pub fn parse(source: &str, file: FileId) -> Parsed {
    let tree::Parsed { file, mut errors, .. } = tree::parse(source, file);
    let mut declarations = Vec::new();
    for Spanned { node, span } in file.declarations {
        let node = whole_view(&node, span).unwrap_or_else(|error| {
            errors.push(error);
            broken(source, span)
        });
        declarations.push(Spanned { node, span });
    }
    errors.sort_by_key(|error| error.span);
    errors.truncate(MAX_ERRORS);
    Parsed { file: ast::File { declarations }, errors }
}

/// Parses a translation, which has the form of [`ast::Text::message`]: quotes and backslashes are plain characters,
/// except that `\xDF` is a raw code. Every node and any error gets `span`.
#[deprecated = "it reads only the language of version 0.1.0; use `lcdc::compile`"]
pub fn parse_message(message: &str, span: Span) -> Result<ast::Text, SyntaxError> {
    whole_view(&tree::parse_message(message, span)?, span)
}

/// Parses text that is one expression, such as a command-line argument.
#[deprecated = "it reads only the language of version 0.1.0; use `lcdc::compile`"]
pub fn parse_expression(source: &str, file: FileId) -> Result<ast::Expression, SyntaxError> {
    let expression = tree::parse_expression(source, file)?;
    whole_view(&expression, expression.span)
}

/// The released form of `node`, if that loses nothing that was written.
fn whole_view<Old: Debug>(node: &(impl View<Old> + Debug), span: Span) -> Result<Old, SyntaxError> {
    let view = node.view().filter(|view| written_parts(view) >= written_parts(node));
    view.ok_or_else(|| SyntaxError::new(Cause::NewerThanTree, span))
}

/// Counts the spans in a node and the flags that are set, which is how a tree records all that was written.
///
/// A view cannot name a field that was added after it. Only the derived `Debug` shows whether such a field holds anything.
fn written_parts(node: &impl Debug) -> usize {
    let text = format!("{node:?}");
    text.matches("Span {").count() + text.matches("true").count()
}

fn broken(source: &str, span: Span) -> ast::Declaration {
    let word = |token: scan::Token| {
        let start = span.start + token.start as u32;
        let span = Span { start, end: start + token.text.len() as u32, ..span };
        Spanned { node: token.text.to_owned(), span }
    };
    let mut tokens = scan::tokens(source.get(span.range()).unwrap_or_default());
    ast::Declaration::Broken {
        keyword: tokens.next().map_or(Spanned { node: String::new(), span }, word),
        name: tokens.next().filter(|token| token.kind == scan::Kind::Word).map(word),
    }
}
