//! Recognises what newcomers write out of habit from other languages, and rewrites it for the help of an error.
//!
//! A rewrite is offered only if it parses, so a pattern here may be generous.

mod commands;
mod fields;
mod handlers;
mod line;
mod rows;

use std::ops::Range;

pub use fields::mended_field;

use crate::error::{Cause, Code, Errors, SyntaxError};
use crate::forms::{self, Block};
use crate::scan::{self, LINE_ENDS};
use crate::tree::{FileId, Span};
use line::Line;

/// A statement longer than this is not quoted in a help.
const LONGEST: usize = 240;
/// Stands for a block that the help leaves out.
const ELIDED: &str = "{ ... }";

/// A habit from another language, or a natural guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    Assignment,
    Shorthand,
    AssignmentOutsideHandler,
    Declaration,
    TrailingCondition,
    Braces,
    Arrow,
    RowCommand,
    Ternary,
    Timer,
    Pause,
    TestPause,
    ConditionAsKey,
    KeyAsCondition,
    LongPress,
    Keys,
    Alignment,
    Print,
    Interpolation,
}

/// A statement as it may have been meant.
struct Rewrite {
    guess: Guess,
    /// The bytes of the statement to point at.
    culprit: Range<usize>,
    text: String,
}

/// Gives `error` better words if its `statement`, which starts at `start`, is a known guess.
pub fn reworded(error: SyntaxError, statement: &str, start: usize, block: Block) -> SyntaxError {
    let rewrite = abridgements(statement).find_map(|text| {
        let rewrite = first_that_parses(&text, block).or_else(|| with_arrow(&text, block));
        rewrite.filter(|_| !parses(&text, block))?.within(statement, &text)
    });
    match rewrite {
        Some(rewrite) => rewrite.into_error(error.cause.code(), error.span.file, start),
        None => error,
    }
}

/// A guess that parses but has a `name` that is unknown there, as `row center` and `when select`
/// do. A variable is unknown as a key, as in `on alarm`.
pub fn behind_unknown_name(source: &str, name: Span, is_variable: bool) -> Option<SyntaxError> {
    let line = scan::line_around(source, name.range().start);
    let near = name.range().start - line.start;
    let (start, statement) = statement_around(source.get(line.clone())?, near)?;
    let rewrite = abridgements(&statement).find_map(|text| {
        let rewrite = match is_variable {
            true => handlers::variable_as_key(&Line::new(&text))
                .filter(|rewrite| parses(&rewrite.text, Block::Screen)),
            false => first_that_parses(&text, Block::Screen),
        };
        rewrite?.within(&statement, &text)
    });
    let error = rewrite?.into_error(Code::UnexpectedText, name.file, line.start + start);
    error.span.range().contains(&name.range().start).then_some(error)
}

impl Rewrite {
    /// Clips the culprit to the common prefix of `statement` and the text that was rewritten.
    fn within(mut self, statement: &str, rewritten: &str) -> Option<Rewrite> {
        let shared = statement.chars().zip(rewritten.chars()).take_while(|(a, b)| a == b);
        let end = shared.map(|(c, _)| c.len_utf8()).sum();
        self.culprit = self.culprit.start.min(end)..self.culprit.end.min(end);
        (!self.culprit.is_empty()).then_some(self)
    }

    fn into_error(self, code: Code, file: FileId, start: usize) -> SyntaxError {
        let at = |offset: usize| u32::try_from(start + offset).unwrap_or(u32::MAX);
        let span = Span { file, start: at(self.culprit.start), end: at(self.culprit.end) };
        SyntaxError::new(Cause::Guessed { guess: self.guess, rewrite: self.text, code }, span)
    }
}

/// `on up { back }`, and a guess such as `on t > 9 { back }` that also lacks its arrow.
fn with_arrow(statement: &str, block: Block) -> Option<Rewrite> {
    let line = Line::new(statement);
    let brace =
        line.find(&["{"]).filter(|_| line.find(&["=>"]).is_none() && line.word(0) != "if")?;
    let text = format!("{} => {}", line.to(brace).text(), line.from(brace).text());
    match parses(&text, block) {
        true => line.one(brace.checked_sub(1)?).blamed(Guess::Arrow, text),
        false => first_that_parses(&text, block)?.within(statement, &text),
    }
}

fn first_that_parses(statement: &str, block: Block) -> Option<Rewrite> {
    let line = Line::new(statement);
    let of_command = line.find(&["=>"]).map(|arrow| line.from(arrow + 1)).map(|command| {
        let head = statement.get(..command.range().start).unwrap_or_default();
        let rewrites = rewrites(command.clone(), Block::Commands).into_iter();
        rewrites.map(move |rewrite| match rewrite.guess {
            Guess::Pause => rewrite,
            _ => Rewrite { text: format!("{head}{}", rewrite.text), ..rewrite },
        })
    });
    rewrites(line.clone(), block).into_iter().chain(of_command.into_iter().flatten()).find(
        |Rewrite { guess, text, .. }| {
            text != statement
                && parses(text, if *guess == Guess::Pause { Block::Screen } else { block })
        },
    )
}

fn rewrites(line: Line, block: Block) -> Vec<Rewrite> {
    let patterns = [
        handlers::timer,
        commands::assignment,
        fields::ternary,
        rows::ternary,
        commands::trailing_condition,
        commands::missing_braces,
        handlers::keys,
        handlers::condition,
        rows::alignment,
        rows::print,
        rows::command,
        rows::interpolation,
    ];
    patterns.iter().filter_map(|pattern| pattern(&line, block)).collect()
}

/// The statement, and then the same without its body, which may be long or have its own mistakes.
fn abridgements(statement: &str) -> impl Iterator<Item = String> {
    let first_line = statement.split(LINE_ENDS).next().filter(|line| line.len() <= LONGEST);
    let line = Line::new(first_line.unwrap_or_default());
    // An `if` with a block has no command: its `=>` is a typo for `>=`.
    let arrow = line.find(&["=>"]).filter(|_| line.word(0) != "if");
    let body = arrow.map(|arrow| arrow + 1).or(line.find(&["{"])).map(|start| line.to(start));
    let whole = first_line.filter(|line| *line == statement).map(str::to_owned);
    let texts = whole.into_iter().chain(body.map(|head| format!("{} {ELIDED}", head.text())));
    texts.filter(|text| !text.contains(|c: char| c.is_control() && c != '\t'))
}

fn parses(statement: &str, block: Block) -> bool {
    let (before, after) = block.surroundings();
    let source = [before, &statement.replace(ELIDED, "{ }"), after].concat();
    crate::tree::parse_with(&source, FileId(0), Errors::for_trial()).errors.is_empty()
}

/// The row or handler in `line` that holds `offset`, and where it starts.
fn statement_around(line: &str, offset: usize) -> Option<(usize, String)> {
    let tokens = scan::code_tokens(line.get(..line.len().min(offset + LONGEST))?);
    let is_start = |index: &usize| {
        let before = index.checked_sub(1).and_then(|before| tokens.get(before));
        before.is_none_or(|before| matches!(before.text, "{" | ";"))
            && tokens.get(*index).is_some_and(|token| {
                token.start < offset
                    && (forms::starts_row(token.text) || matches!(token.text, "on" | "when"))
            })
    };
    let tokens = tokens.get((0..tokens.len()).rfind(is_start)?..)?;
    let mut depth = 0;
    let own = tokens.iter().take_while(|token| {
        depth += line::depth_change(token);
        depth > 0 || depth == 0 && token.text != ";"
    });
    let (start, end) = (tokens.first()?.start, own.last()?.end());
    Some((start, line.get(start..end)?.to_owned()))
}
