//! Finds the edits that balance a section's brackets and limit their depth.
//!
//! Counting says that a brace is missing, and indentation says which. Indentation is never consulted when the count is
//! right, so it has no meaning in a correct program.

use super::mended::{Edit, Mender};
use crate::MAX_NESTING;
use crate::error::Cause;
use crate::scan::Token;

/// Adds or hides braces until each has a partner.
pub fn balance_braces(tokens: &[Token], mender: &mut Mender) {
    let count = |brace| tokens.iter().filter(|token| token.text == brace).count();
    let (opens, closes) = (count("{"), count("}"));
    let mut missing = opens.saturating_sub(closes);
    let mut surplus = closes.saturating_sub(opens);
    let mut open: Vec<Block> = Vec::new();
    // For each level of indentation around the current line, the last token that had it.
    let mut outline: Vec<(usize, &Token)> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let mut header = None;
        while let Some(latest) = outline.pop_if(|(_, latest)| latest.indent >= token.indent) {
            header = Some(latest).filter(|(_, latest)| latest.indent == token.indent);
        }
        outline.push((index, token));
        while let Some(block) = open.pop_if(|block| missing > 0 && block.ends_before(token)) {
            missing -= 1;
            mender.explain_line(Cause::Unclosed { open: '{', close: '}' }, &block.brace);
            mender.insert(index, Edit::CloseBrace);
        }
        match token.text {
            "{" => open.push(Block::new(token, tokens.get(index + 1))),
            "}" if open.last().is_none_or(|block| surplus > 0 && !block.is_closed_by(token)) => {
                surplus = surplus.saturating_sub(1);
                open_or_hide(index, header, open.last(), mender);
            }
            "}" => drop(open.pop()),
            _ => {}
        }
    }
    if let Some(innermost) = open.last() {
        mender.explain_line(Cause::Unclosed { open: '{', close: '}' }, &innermost.brace);
    }
    open.iter().for_each(|_| mender.insert(tokens.len(), Edit::CloseBrace));
}

struct Block<'a> {
    brace: Token<'a>,
    /// Whether its layout shows where it ends: it starts on the brace's line, or is indented.
    is_laid_out: bool,
}

impl<'a> Block<'a> {
    fn new(brace: &Token<'a>, next: Option<&Token>) -> Self {
        let is_laid_out = next.is_some_and(|next| {
            !next.starts_line || next.indent != brace.indent || next.indent > 0
        });
        Block { brace: *brace, is_laid_out }
    }

    fn ends_before(&self, token: &Token) -> bool {
        let is_outside = token.indent < self.brace.indent
            || token.indent == self.brace.indent && token.text != "}";
        self.is_laid_out && token.starts_line && is_outside
    }

    fn is_closed_by(&self, brace: &Token) -> bool {
        brace.line == self.brace.line || brace.starts_line && brace.indent <= self.brace.indent
    }
}

/// Deals with the `}` at `index`, which has no partner. The `header` is the latest token with the same indentation: if
/// indented lines lie between the two, it lacks its `{`.
fn open_or_hide(
    index: usize,
    header: Option<(usize, &Token)>,
    around: Option<&Block>,
    mender: &mut Mender,
) {
    let is_inside = |token: &Token| around.is_none_or(|block| block.brace.start < token.start);
    match header.filter(|(last, token)| last + 1 < index && token.text != "}" && is_inside(token)) {
        Some((last, token)) => {
            mender.explain_line(Cause::MissingOpenBrace, token);
            mender.insert(last + 1, Edit::OpenBrace);
        }
        None => mender.replace(index, Edit::Hide),
    }
}

/// Hides each `(`, `[`, `)` and `]` that has no partner within its block. Braces are already balanced.
pub fn balance_brackets(tokens: &[Token], mender: &mut Mender) {
    let mut open: Vec<(usize, &Token)> = Vec::new();
    let mut floors = Vec::new();
    for (index, text) in mender.brackets(tokens) {
        let floor = floors.last().copied().unwrap_or(0);
        match text {
            "{" => floors.push(open.len()),
            "}" => {
                open.drain(floor..).for_each(|bracket| hide_unclosed(bracket, mender));
                floors.pop();
            }
            "(" | "[" => open.extend(tokens.get(index).map(|token| (index, token))),
            _ => {
                let is_inside = open.len() > floor;
                match open.pop_if(|_| is_inside) {
                    Some((_, bracket))
                        if matches!((bracket.text, text), ("(", ")") | ("[", "]")) => {}
                    unmatched => {
                        unmatched.into_iter().for_each(|bracket| hide_unclosed(bracket, mender));
                        mender.replace(index, Edit::Hide);
                    }
                }
            }
        }
    }
    open.into_iter().for_each(|bracket| hide_unclosed(bracket, mender));
}

fn hide_unclosed((index, bracket): (usize, &Token), mender: &mut Mender) {
    let (open, close) = if bracket.text == "(" { ('(', ')') } else { ('[', ']') };
    mender.explain_line(Cause::Unclosed { open, close }, bracket);
    mender.replace(index, Edit::Hide);
}

/// The first of `brackets` that is nested too deeply.
pub fn too_deep<'a, T>(brackets: impl IntoIterator<Item = (T, &'a str)>) -> Option<T> {
    let mut depth = 0_usize;
    brackets.into_iter().find_map(|(bracket, text)| {
        depth = if matches!(text, "{" | "(" | "[") { depth + 1 } else { depth.saturating_sub(1) };
        (depth > MAX_NESTING).then_some(bracket)
    })
}
