//! Syntax errors as facts. Their words are in `wording`.

use std::ops::Range;

use crate::MAX_ERRORS;
use crate::ast::Span;
use crate::guesses::Guess;
use crate::keywords::Place;

pub type Result<T, E = SyntaxError> = std::result::Result<T, E>;

/// A mistake in the way that something is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// What kind of mistake it is.
    pub kind: SyntaxErrorKind,
    /// The culprit, or the last token before something that is missing.
    pub span: Span,
    pub(crate) cause: Box<Cause>,
}

/// The kinds of syntax error. Each has a code of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

impl SyntaxError {
    /// Every code that [`SyntaxError::code`] gives, in the order of [`SyntaxErrorKind`].
    pub const CODES: &'static [&'static str] = &[
        "E0001", "E0002", "E0003", "E0004", "E0005", "E0006", "E0007", "E0008", "E0009", "E0010",
        "E0011", "E0012",
    ];

    pub(crate) fn new(cause: Cause, span: Span) -> SyntaxError {
        SyntaxError { kind: cause.kind(), span, cause: Box::new(cause) }
    }

    /// The stable code of the error's kind.
    pub fn code(&self) -> &'static str {
        Self::CODES.get(self.kind as usize).copied().unwrap_or_default()
    }
}

impl std::fmt::Display for SyntaxError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}: {}", self.title(), self.label())
    }
}

impl std::error::Error for SyntaxError {}

/// What exactly is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Nothing is `found` where the text ends too early. The `example` is a good statement of the same kind.
    Unexpected {
        found: Option<String>,
        expected: Vec<Expected>,
        example: Option<&'static str>,
    },
    Misspelt {
        found: String,
        keyword: String,
    },
    Misplaced {
        keyword: &'static str,
        belongs: Place,
    },
    LoneElse,
    Ternary,
    Unreadable,
    UnclosedString,
    UnclosedFrameLine,
    Unclosed {
        open: char,
        close: char,
    },
    Unopened(char),
    MissingOpenBrace,
    UnknownEscape(String),
    GlyphSlotCode,
    PlainBackslash,
    UnclosedField,
    LoneCloseBrace,
    EmptyField,
    NotInField(&'static str),
    BadFormat,
    ForeignFormat {
        mended: String,
    },
    BadNumber,
    BarePoint,
    DecimalComma {
        before: String,
        after: String,
    },
    BadUnit,
    FractionOfMillisecond,
    ZeroDuration,
    LongDuration,
    ReservedName(String),
    NameCharacters,
    ChainedComparison,
    DeepNesting,
    DeepExpression,
    ForeignQuotes,
    ForeignComment,
    ForeignOperator {
        found: String,
        right: &'static str,
    },
    CompoundAssignment(char),
    SpacedSize {
        mended: String,
    },
    Invisible(char),
    /// A mistake of that `kind`, in a statement that was most likely meant as the `rewrite`.
    Guessed {
        guess: Guess,
        rewrite: String,
        kind: SyntaxErrorKind,
    },
}

/// Something that could have stood where the parser stopped.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expected {
    Thing(&'static str),
    Keyword(String),
    Symbol(&'static str),
    Operator,
    End,
}

impl Cause {
    fn kind(&self) -> SyntaxErrorKind {
        use {Cause as C, SyntaxErrorKind as Kind};
        match self {
            C::Unexpected { .. }
            | C::Misspelt { .. }
            | C::Misplaced { .. }
            | C::LoneElse
            | C::Ternary
            | C::Unreadable => Kind::UnexpectedText,
            C::UnclosedString | C::UnclosedFrameLine => Kind::UnclosedString,
            C::Unclosed { .. } | C::Unopened(_) | C::MissingOpenBrace => Kind::UnmatchedBracket,
            C::UnknownEscape(_) | C::GlyphSlotCode | C::PlainBackslash => Kind::BadEscape,
            C::UnclosedField | C::LoneCloseBrace | C::EmptyField | C::NotInField(_) => {
                Kind::BadField
            }
            C::BadFormat | C::ForeignFormat { .. } => Kind::BadFormat,
            C::Guessed { kind, .. } => *kind,
            C::BadNumber | C::BarePoint | C::DecimalComma { .. } => Kind::BadNumber,
            C::BadUnit | C::FractionOfMillisecond | C::ZeroDuration | C::LongDuration => {
                Kind::BadDuration
            }
            C::ReservedName(_) | C::NameCharacters => Kind::BadName,
            C::ChainedComparison => Kind::ChainedComparison,
            C::DeepNesting | C::DeepExpression => Kind::TooDeep,
            C::ForeignQuotes
            | C::ForeignComment
            | C::ForeignOperator { .. }
            | C::CompoundAssignment(_)
            | C::SpacedSize { .. }
            | C::Invisible(_) => Kind::ForeignNotation,
        }
    }
}

/// The errors of one file.
#[derive(Default)]
pub struct Errors {
    reported: Vec<SyntaxError>,
    /// Text that a reported error has thrown into disorder. Further errors there would only be its echoes.
    explained: Vec<Range<usize>>,
    /// How many broken statements surround the one that is being read.
    pub broken_depth: usize,
    /// Whether the text is a rewrite that is being tried, which needs no rewrites of its own.
    pub is_trial: bool,
}

impl Errors {
    pub fn for_trial() -> Errors {
        Errors { is_trial: true, ..Errors::default() }
    }

    pub fn is_full(&self) -> bool {
        self.reported.len() >= MAX_ERRORS
    }

    pub fn report(&mut self, error: SyntaxError) {
        if self.accepts(error.span.range().start) {
            self.reported.push(error);
        }
    }

    /// Reports an error that accounts for all else that is wrong in `range`.
    pub fn explain(&mut self, error: SyntaxError, range: Range<usize>) {
        if self.accepts(error.span.range().start) {
            self.reported.push(error);
            self.explained.push(range);
        }
    }

    /// Whether an error that starts at `offset` would be reported.
    pub fn accepts(&self, offset: usize) -> bool {
        !self.is_full() && !self.explained.iter().any(|range| range.contains(&offset))
    }

    pub fn into_sorted(mut self) -> Vec<SyntaxError> {
        self.reported.sort_by_key(|error| error.span);
        self.reported
    }
}
