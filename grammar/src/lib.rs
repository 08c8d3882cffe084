//! The syntax of the `.lcd` language: a parser that carries on after mistakes, and a formatter.
//!
//! ```
//! let errors = lcdc_grammar::format("display 16x2\nscreen home { rwo \"Hello\" }").unwrap_err();
//! assert_eq!(errors[0].code(), "E0001");
//! assert_eq!(errors[0].help(), "did you mean `row`?");
//! ```

mod error;
mod format;
#[doc(hidden)]
pub mod forms;
mod guesses;
mod node;
mod read;
mod recovery;
mod released;
#[doc(hidden)]
pub mod scan;
mod span;
#[doc(hidden)]
pub mod tree;
mod wording;

pub use error::SyntaxError;
pub use format::format;
#[doc(hidden)]
pub use guesses::behind_unknown_name;
#[allow(deprecated, reason = "released paths stay")]
pub use released::{Parsed, SyntaxErrorKind, ast, parse, parse_expression, parse_message};
pub use span::{FileId, Span};

/// How deep blocks and brackets may nest, counted together. The brackets in a field count on their own.
pub const MAX_NESTING: usize = 64;

/// The greatest depth of an expression's tree. A lone name has the depth 1, and `a + b + c` has 3.
pub const MAX_EXPRESSION_DEPTH: usize = 256;

/// How many errors are reported for one file. Later mistakes still become `Broken` nodes.
pub const MAX_ERRORS: usize = 100;

/// Counts names, numbers, strings, signs and lines, which is what the time and memory of parsing grow with.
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

/// Parses a duration such as `1.5s` into milliseconds. As after `wait`, it may be 0.
pub fn parse_duration(source: &str) -> Option<u32> {
    read::milliseconds(source.trim()).ok()
}
