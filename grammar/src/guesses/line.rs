//! A run of a statement's tokens, for patterns to take apart.

use std::ops::Range;

use super::{Guess, Rewrite};
use crate::scan::{self, Kind, Token};

#[derive(Clone)]
pub struct Line<'a> {
    /// The whole statement, which all offsets refer to.
    statement: &'a str,
    pub tokens: Vec<Token<'a>>,
}

impl<'a> Line<'a> {
    pub fn new(statement: &'a str) -> Self {
        Line { statement, tokens: scan::code_tokens(statement) }
    }

    pub fn part(&self, range: Range<usize>) -> Self {
        let tokens = self.tokens.get(range).unwrap_or_default().to_vec();
        Line { statement: self.statement, tokens }
    }

    pub fn from(&self, index: usize) -> Self {
        self.part(index..self.tokens.len())
    }

    pub fn to(&self, index: usize) -> Self {
        self.part(0..index)
    }

    pub fn one(&self, index: usize) -> Self {
        self.part(index..index + 1)
    }

    pub fn words(&self) -> Vec<&'a str> {
        self.tokens.iter().map(|token| token.text).collect()
    }

    /// The token at `index`, or nothing as the empty string.
    pub fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    pub fn range(&self) -> Range<usize> {
        let start = self.tokens.first().map_or(0, |token| token.start);
        start..self.tokens.last().map_or(start, Token::end)
    }

    pub fn text(&self) -> &'a str {
        self.statement.get(self.range()).unwrap_or_default()
    }

    /// The first of `words` that stands outside all brackets.
    pub fn find(&self, words: &[&str]) -> Option<usize> {
        let mut depth = 0;
        self.tokens.iter().position(|token| {
            let is_found = depth == 0 && words.contains(&token.text);
            depth += depth_change(token);
            is_found
        })
    }

    /// What stands before the first of `words`, and what after it.
    pub fn split(&self, words: &[&str]) -> Option<(Self, Self)> {
        self.find(words).map(|index| (self.to(index), self.from(index + 1)))
    }

    /// What stands before `=>`, and the command with its arrow and a blank before that.
    pub fn head_and_reaction(&self) -> (Self, String) {
        match self.split(&["=>"]) {
            Some((head, command)) => (head, format!(" => {}", command.text())),
            None => (self.clone(), String::new()),
        }
    }

    /// Without round brackets around the whole.
    pub fn unwrapped(&self) -> Self {
        let inside = self.from(1);
        match inside.find(&[")"]) {
            Some(close) if self.word(0) == "(" && close + 1 == inside.tokens.len() => {
                inside.to(close)
            }
            _ => self.clone(),
        }
    }

    /// The text as an expression, with the operators of C put into the language's own.
    pub fn expression(&self) -> String {
        let mut text = String::new();
        let mut end = self.range().start;
        for token in &self.tokens {
            text += self.statement.get(end..token.start).unwrap_or_default();
            end = token.end();
            text += match token.text {
                "&&" => "and",
                "||" => "or",
                "!" => "not ",
                "=" | "is" => "==",
                other => other,
            };
        }
        text
    }

    /// The text as a piece of a row.
    pub fn piece(&self) -> String {
        match self.tokens.as_slice() {
            [Token { kind: Kind::String, text, .. }] => (*text).to_owned(),
            [Token { kind: Kind::SingleQuoted, text, .. }] => text.replace('\'', "\""),
            _ => format!("\"{{{}}}\"", self.expression()),
        }
    }

    /// A rewrite that blames these tokens.
    pub fn blamed(&self, guess: Guess, text: String) -> Option<Rewrite> {
        (!self.tokens.is_empty()).then(|| Rewrite { guess, culprit: self.range(), text })
    }
}

pub fn depth_change(token: &Token) -> isize {
    match token.text {
        "{" | "(" | "[" => 1,
        "}" | ")" | "]" => -1,
        _ => 0,
    }
}
