//! The compiler's syntax tree, and its parser. The tree records what was written and where; the compiler gives it meaning.
//!
//! It is private to this workspace and changes with the language. Its enums are exhaustive, so that a new kind of node
//! fails to compile wherever it is not handled.

mod nodes;

pub use nodes::*;

pub use crate::span::{FileId, Span, Spanned};

use crate::error::{Errors, SyntaxError};
use crate::node::{Origin, Rule};
use crate::recovery::{self, Mended};
use crate::{read, scan};

/// A file's tree and the mistakes in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Parsed {
    /// The tree, with a `Broken` node in place of each part that could not be read.
    pub file: File,
    /// The mistakes, in source order.
    pub errors: Vec<SyntaxError>,
}

/// Parses a source file. Any text gives a tree.
pub fn parse(source: &str, file: FileId) -> Parsed {
    parse_with(source, file, Errors::default())
}

pub(crate) fn parse_with(source: &str, file: FileId, mut errors: Errors) -> Parsed {
    let tokens = scan::code_tokens(source);
    let mut declarations = Vec::new();
    for section in recovery::sections(&tokens) {
        let mended = Mended::new(source, section, file, &mut errors);
        match mended.origin().declarations() {
            Ok(nodes) => declarations.extend(recovery::statements(nodes, &mut errors)),
            Err(error) => errors.report(error),
        }
    }
    Parsed { file: File { declarations }, errors: errors.into_sorted() }
}

/// Parses a translation, which has the form of [`Text::message`]: quotes and backslashes are plain characters,
/// except that `\xDF` is a raw code. Every node and any error gets `span`.
pub fn parse_message(message: &str, span: Span) -> Result<Text, SyntaxError> {
    let segments = read::segments(&Origin::Message(span), Rule::message_parts, message)?;
    Ok(Text { segments, message: message.to_owned(), span })
}

/// Parses text that is one expression, such as a command-line argument.
pub fn parse_expression(source: &str, file: FileId) -> Result<Expression, SyntaxError> {
    let mut errors = Errors::default();
    let mended = Mended::new(source, &scan::code_tokens(source), file, &mut errors);
    match errors.into_sorted().into_iter().next() {
        Some(error) => Err(error),
        None => read::lone_expression(&mended.origin()),
    }
}
