//! Makes a copy of a section that the grammar can walk through safely.
//!
//! In the copy every string and frame line ends, brackets balance, and they nest at most `MAX_NESTING` deep. Text that
//! stands in the way is hidden behind `?`, which no rule accepts, so the statement around it becomes a broken one.

use std::collections::BTreeMap;
use std::ops::Range;

use super::brackets;
use crate::error::{Cause, Errors, SyntaxError};
use crate::node::Origin;
use crate::scan::{self, CURLY_QUOTES, Kind, Token};
use crate::tree::{FileId, Span};

/// A section's mended text, and the mapping of its offsets to the source.
pub struct Mended<'a> {
    source: &'a str,
    file: FileId,
    /// Where the section starts in the source.
    start: usize,
    text: String,
    /// The offsets in `text` of the bytes that the source does not have, in ascending order.
    added: Vec<usize>,
}

impl<'a> Mended<'a> {
    /// Mends the section of `source` that `tokens` make up, and reports what the grammar could not explain.
    pub fn new(source: &'a str, tokens: &[Token], file: FileId, errors: &mut Errors) -> Self {
        let mut mender =
            Mender { source, file, errors, replaced: BTreeMap::new(), inserted: Vec::new() };
        mender.hide_malformed(tokens);
        brackets::balance_braces(tokens, &mut mender);
        brackets::balance_brackets(tokens, &mut mender);
        mender.limit_nesting(tokens);
        mender.apply(tokens)
    }

    pub fn origin(&self) -> Origin<'_> {
        Origin::Source(self)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn source(&self) -> &'a str {
        self.source
    }

    /// The span in the source of a slice of the mended text.
    pub fn span(&self, slice: &str) -> Span {
        let Range { start, end } = range_in(&self.text, slice);
        let in_source =
            |offset| self.start + offset - self.added.partition_point(|&added| added < offset);
        span(self.file, in_source(start)..in_source(end))
    }

    /// The span of a slice of the source.
    pub fn source_span(&self, slice: &str) -> Span {
        span(self.file, range_in(self.source, slice))
    }
}

/// Where `slice` lies in `whole`. It is found from their addresses, so no caller has to carry offsets through nested parses.
fn range_in(whole: &str, slice: &str) -> Range<usize> {
    let start = slice.as_ptr().addr().saturating_sub(whole.as_ptr().addr()).min(whole.len());
    start..whole.len().min(start + slice.len())
}

fn span(file: FileId, range: Range<usize>) -> Span {
    let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
    Span { file, start: narrow(range.start), end: narrow(range.end) }
}

#[derive(Clone, Copy)]
pub enum Edit {
    /// Puts `?` in place of each byte of a token.
    Hide,
    /// Puts a blank in place of each byte of a token.
    Blank,
    OpenBrace,
    CloseBrace,
}

/// Collects the edits of one section, by the index of the token that they replace or precede.
pub struct Mender<'a, 'e> {
    source: &'a str,
    file: FileId,
    errors: &'e mut Errors,
    replaced: BTreeMap<usize, Edit>,
    inserted: Vec<(usize, Edit)>,
}

impl<'a> Mender<'a, '_> {
    pub fn replace(&mut self, index: usize, edit: Edit) {
        self.replaced.insert(index, edit);
    }

    /// Adds a brace at the end of the token before `index`.
    pub fn insert(&mut self, index: usize, edit: Edit) {
        self.inserted.push((index, edit));
    }

    /// Reports an error at `token`, and nothing more on its line.
    pub fn explain_line(&mut self, cause: Cause, token: &Token) {
        if self.errors.accepts(token.start) {
            self.errors.explain(
                self.error(cause, token.range()),
                scan::line_around(self.source, token.start),
            );
        }
    }

    /// The brackets that the edits so far leave, each with its token's index.
    pub fn brackets<'t>(&self, tokens: &[Token<'t>]) -> Vec<(usize, &'t str)> {
        let inserted = self
            .inserted
            .iter()
            .map(|&(index, edit)| (index, if matches!(edit, Edit::OpenBrace) { "{" } else { "}" }));
        let written = tokens.iter().map(|token| token.text).enumerate().filter(|(index, text)| {
            matches!(*text, "{" | "}" | "(" | ")" | "[" | "]") && !self.replaced.contains_key(index)
        });
        let mut brackets: Vec<_> = inserted.chain(written).collect();
        brackets.sort_by_key(|&(index, _)| index);
        brackets
    }

    fn error(&self, cause: Cause, range: Range<usize>) -> SyntaxError {
        SyntaxError::new(cause, span(self.file, range))
    }

    fn hide_malformed(&mut self, tokens: &[Token]) {
        for (index, token) in tokens.iter().enumerate() {
            match token.kind {
                Kind::ForeignComment => {
                    let marker = if token.text.starts_with('#') { 1 } else { 2 };
                    self.errors.report(
                        self.error(Cause::ForeignComment, token.start..token.start + marker),
                    );
                    self.replace(index, Edit::Blank);
                    continue;
                }
                Kind::UnclosedString => self.explain_unclosed_string(token),
                Kind::UnclosedFrameLine => self.explain_line(Cause::UnclosedFrameLine, token),
                Kind::CurlyString => self.explain_line(Cause::ForeignQuotes, token),
                Kind::SingleQuoted => {}
                Kind::Symbol if token.text.starts_with('|') => {}
                Kind::Word
                | Kind::Number
                | Kind::String
                | Kind::FrameLine
                | Kind::Comment
                | Kind::Symbol => continue,
            }
            self.replace(index, Edit::Hide);
        }
    }

    /// A curly quote on the line was most likely meant to close a string.
    fn explain_unclosed_string(&mut self, token: &Token) {
        let line = scan::line_around(self.source, token.start);
        let text = self.source.get(line.clone()).unwrap_or_default();
        let error = match text.matches(|c| CURLY_QUOTES.contains(&c) && c != '’').next() {
            Some(quote) => self.error(Cause::ForeignQuotes, range_in(self.source, quote)),
            None => self.error(Cause::UnclosedString, token.range()),
        };
        self.errors.explain(error, line);
    }

    /// Hides all brackets of a section that nests too deeply.
    fn limit_nesting(&mut self, tokens: &[Token]) {
        let brackets = self.brackets(tokens);
        let Some(index) = brackets::too_deep(brackets.iter().copied()) else { return };
        if let (Some(first), Some(culprit), Some(last)) =
            (tokens.first(), tokens.get(index), tokens.last())
        {
            self.errors
                .explain(self.error(Cause::DeepNesting, culprit.range()), first.start..last.end());
        }
        self.inserted.clear();
        self.replaced.extend(brackets.into_iter().map(|(index, _)| (index, Edit::Hide)));
    }

    fn apply(mut self, tokens: &[Token]) -> Mended<'a> {
        let start = tokens.first().map_or(0, |token| token.start);
        let mut mended = Mended {
            source: self.source,
            file: self.file,
            start,
            text: String::new(),
            added: Vec::new(),
        };
        self.inserted.extend(self.replaced);
        self.inserted.sort_by_key(|&(index, _)| index);
        let mut copied = start;
        for (index, edit) in self.inserted {
            let token = match edit {
                Edit::Hide | Edit::Blank => tokens.get(index).map(Token::range),
                Edit::OpenBrace | Edit::CloseBrace => index
                    .checked_sub(1)
                    .and_then(|before| tokens.get(before))
                    .map(|token| token.end()..token.end()),
            };
            let Some(range) = token else { continue };
            mended.text.push_str(self.source.get(copied..range.start).unwrap_or_default());
            copied = range.end;
            match edit {
                Edit::Hide => mended.text.extend(range.map(|_| '?')),
                Edit::Blank => mended.text.extend(range.map(|_| ' ')),
                Edit::OpenBrace | Edit::CloseBrace => {
                    mended.added.push(mended.text.len());
                    mended.text.push(if matches!(edit, Edit::OpenBrace) { '{' } else { '}' });
                }
            }
        }
        mended.text.push_str(
            self.source.get(copied..tokens.last().map_or(0, Token::end)).unwrap_or_default(),
        );
        mended
    }
}
