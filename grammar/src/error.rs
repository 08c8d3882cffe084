//! Syntax errors as facts. Their words are in `wording`.

#![allow(deprecated, reason = "`SyntaxError` keeps its released field `kind`")]

use std::ops::Range;

use crate::forms::Block;
use crate::guesses::Guess;
use crate::tree::Span;
use crate::{MAX_ERRORS, SyntaxErrorKind};

pub type Result<T, E = SyntaxError> = std::result::Result<T, E>;

/// A mistake in the way that something is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// What kind of mistake it is.
    #[deprecated = "newer errors have no kind of their own; use `SyntaxError::code`"]
    pub kind: SyntaxErrorKind,
    /// The culprit, or the last token before something that is missing.
    pub span: Span,
    pub(crate) cause: Box<Cause>,
}

/// The classes of syntax error, in the order of [`SyntaxError::CODES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    UnexpectedText,
    UnclosedString,
    UnmatchedBracket,
    BadEscape,
    BadField,
    BadFormat,
    BadNumber,
    BadDuration,
    BadName,
    ChainedComparison,
    TooDeep,
    ForeignNotation,
}

impl SyntaxError {
    /// Every code that [`SyntaxError::code`] gives, in ascending order.
    pub const CODES: &'static [&'static str] = &[
        "E0001", "E0002", "E0003", "E0004", "E0005", "E0006", "E0007", "E0008", "E0009", "E0010",
        "E0011", "E0012",
    ];

    pub(crate) fn new(cause: Cause, span: Span) -> SyntaxError {
        SyntaxError { kind: SyntaxErrorKind::of(cause.code()), span, cause: Box::new(cause) }
    }

    /// The error's stable code, which `lcdc explain` describes.
    pub fn code(&self) -> &'static str {
        Self::CODES.get(self.cause.code() as usize).copied().unwrap_or_default()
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
    /// `found` is `None` if the text ends too early. The `example` is a good statement of the same kind.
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
        belongs: Block,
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
    /// A mistake with that `code`, in a statement that was most likely meant as the `rewrite`.
    Guessed {
        guess: Guess,
        rewrite: String,
        code: Code,
    },
    /// Correct syntax that the released tree has no node for.
    NewerThanTree,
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
    pub fn code(&self) -> Code {
        use Cause as C;
        match self {
            C::Unexpected { .. }
            | C::Misspelt { .. }
            | C::Misplaced { .. }
            | C::LoneElse
            | C::Ternary
            | C::NewerThanTree
            | C::Unreadable => Code::UnexpectedText,
            C::UnclosedString | C::UnclosedFrameLine => Code::UnclosedString,
            C::Unclosed { .. } | C::Unopened(_) | C::MissingOpenBrace => Code::UnmatchedBracket,
            C::UnknownEscape(_) | C::GlyphSlotCode | C::PlainBackslash => Code::BadEscape,
            C::UnclosedField | C::LoneCloseBrace | C::EmptyField | C::NotInField(_) => {
                Code::BadField
            }
            C::BadFormat | C::ForeignFormat { .. } => Code::BadFormat,
            C::Guessed { code, .. } => *code,
            C::BadNumber | C::BarePoint | C::DecimalComma { .. } => Code::BadNumber,
            C::BadUnit | C::FractionOfMillisecond | C::ZeroDuration | C::LongDuration => {
                Code::BadDuration
            }
            C::ReservedName(_) | C::NameCharacters => Code::BadName,
            C::ChainedComparison => Code::ChainedComparison,
            C::DeepNesting | C::DeepExpression => Code::TooDeep,
            C::ForeignQuotes
            | C::ForeignComment
            | C::ForeignOperator { .. }
            | C::CompoundAssignment(_)
            | C::SpacedSize { .. }
            | C::Invisible(_) => Code::ForeignNotation,
        }
    }
}

/// The errors of one file.
#[derive(Default)]
pub struct Errors {
    reported: Vec<SyntaxError>,
    /// Text in which further errors are dropped, because they would only follow from one that is reported.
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
