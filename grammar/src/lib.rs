//! The syntax of the `.lcd` language: its tree, a parser that carries on after mistakes, and a formatter.
//!
//! ```
//! use lcdc_grammar::{ast::FileId, parse};
//!
//! let parsed = parse("display 16x2\nscreen home { rwo \"Hello\" }", FileId(0));
//! assert_eq!(parsed.file.declarations.len(), 2);
//! assert_eq!(parsed.errors[0].help(), "did you mean `row`?");
//! ```

pub mod ast;
mod error;
mod format;
mod guesses;
#[doc(hidden)]
pub mod keywords;
mod node;
mod read;
mod recovery;
#[doc(hidden)]
pub mod scan;
mod wording;

pub use error::{SyntaxError, SyntaxErrorKind};
pub use format::format;
#[doc(hidden)]
pub use guesses::behind_unknown_name;

use ast::{FileId, Span};
use error::Errors;
use node::{Origin, Rule};
use recovery::Mended;

/// How deep blocks and brackets may nest, counted together. The brackets in a field count on their own.
pub const MAX_NESTING: usize = 64;

/// The greatest depth of an expression's tree. A lone name has the depth 1, and `a + b + c` has 3.
pub const MAX_EXPRESSION_DEPTH: usize = 256;

/// How many errors are reported for one file. Later mistakes still become `Broken` nodes.
pub const MAX_ERRORS: usize = 100;

/// A file's tree and the mistakes in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Parsed {
    /// The tree, with a `Broken` node in place of each part that could not be read.
    pub file: ast::File,
    /// The mistakes, in source order.
    pub errors: Vec<SyntaxError>,
}

/// Parses a source file. Any text gives a tree.
pub fn parse(source: &str, file: FileId) -> Parsed {
    parse_with(source, file, Errors::default())
}

fn parse_with(source: &str, file: FileId, mut errors: Errors) -> Parsed {
    let tokens = scan::code_tokens(source);
    let mut declarations = Vec::new();
    for section in recovery::sections(&tokens) {
        let mended = Mended::new(source, section, file, &mut errors);
        match mended.origin().entries() {
            Ok(entries) => declarations.extend(recovery::entries(entries, &mut errors)),
            Err(error) => errors.report(error),
        }
    }
    Parsed { file: ast::File { declarations }, errors: errors.into_sorted() }
}

/// Counts names, numbers, strings, signs and lines, which is what the time and memory of [`parse`] grow with.
///
/// In a string with a field, each word and sign counts.
pub fn count_tokens(source: &str) -> usize {
    let count = |token: scan::Token<'_>| match token.kind {
        scan::Kind::Comment => 0,
        scan::Kind::String if token.text.contains(['{', '\\']) => {
            usize::from(token.starts_line)
                + token
                    .text
                    .split(|character: char| !character.is_alphanumeric())
                    .map(|word| 1 + usize::from(!word.is_empty()))
                    .sum::<usize>()
        }
        _ => 1 + usize::from(token.starts_line),
    };
    scan::tokens(source).map(count).sum()
}

/// Parses a translation, which has the form of [`ast::Text::message`]: quotes and backslashes are plain characters,
/// except that `\xDF` is a raw code. Every node and any error gets `span`.
pub fn parse_message(message: &str, span: Span) -> Result<ast::Text, SyntaxError> {
    let segments = read::segments(&Origin::Message(span), Rule::message_parts, message)?;
    Ok(ast::Text { segments, message: message.to_owned(), span })
}

/// Parses text that is one expression, such as a command-line argument.
pub fn parse_expression(source: &str, file: FileId) -> Result<ast::Expression, SyntaxError> {
    let mut errors = Errors::default();
    let mended = Mended::new(source, &scan::code_tokens(source), file, &mut errors);
    match errors.into_sorted().into_iter().next() {
        Some(error) => Err(error),
        None => read::lone_expression(&mended.origin()),
    }
}

/// Parses a duration such as `1.5s` into milliseconds. As after `wait`, it may be 0.
pub fn parse_duration(source: &str) -> Option<u32> {
    read::milliseconds(source.trim()).ok()
}
