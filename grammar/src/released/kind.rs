//! The kinds of syntax error in version 0.1.0.

use crate::error::Code;

/// The kinds of syntax error. An error with a newer code counts as `UnexpectedText`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[deprecated = "newer errors have no kind of their own; use `SyntaxError::code`"]
pub enum SyntaxErrorKind {
    /// E0001: something is missing, misspelt or out of place, as in `var level 0..9`.
    UnexpectedText,
    /// E0002: a string or a frame's line does not end, as in `row "Hello`.
    UnclosedString,
    /// E0003: a brace or bracket has no partner, as in `screen home {`.
    UnmatchedBracket,
    /// E0004: a backslash starts no escape, as in `"a\n"`.
    BadEscape,
    /// E0005: braces in a string make no field, as in `"{level"`.
    BadField,
    /// E0006: a field's format cannot be read, as in `"{level:2d}"`.
    BadFormat,
    /// E0007: a number cannot be read, as in `0,5`.
    BadNumber,
    /// E0008: a duration has no unit or is out of range, as in `after 30`.
    BadDuration,
    /// E0009: a name is a reserved word or has the wrong characters, as in `var fill: bool`.
    BadName,
    /// E0010: comparisons are chained, as in `1 < level < 9`.
    ChainedComparison,
    /// E0011: [`MAX_NESTING`](crate::MAX_NESTING) or [`MAX_EXPRESSION_DEPTH`](crate::MAX_EXPRESSION_DEPTH) is passed.
    TooDeep,
    /// E0012: a quote, comment, operator, blank or size is written in another notation, as in `a && b`.
    ForeignNotation,
}

impl SyntaxErrorKind {
    pub(crate) fn of(code: Code) -> Self {
        match code {
            Code::UnclosedString => Self::UnclosedString,
            Code::UnmatchedBracket => Self::UnmatchedBracket,
            Code::BadEscape => Self::BadEscape,
            Code::BadField => Self::BadField,
            Code::BadFormat => Self::BadFormat,
            Code::BadNumber => Self::BadNumber,
            Code::BadDuration => Self::BadDuration,
            Code::BadName => Self::BadName,
            Code::ChainedComparison => Self::ChainedComparison,
            Code::TooDeep => Self::TooDeep,
            Code::ForeignNotation => Self::ForeignNotation,
            _ => Self::UnexpectedText,
        }
    }
}
