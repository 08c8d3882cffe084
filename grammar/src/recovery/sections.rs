//! Cuts a file where declarations start, also where the one before was left open.

use crate::forms::{Block, Form, RESERVED, Symbol};
use crate::scan::{Kind, Token};

/// Runs of tokens that each hold whole declarations. A file without mistakes is never cut inside brackets.
pub fn sections<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
    let is_balanced = tokens.iter().map(depth_change).sum::<isize>() == 0;
    let mut rest = tokens;
    std::iter::from_fn(move || {
        let indent = rest.first()?.indent;
        let mut depth = 0;
        let length = rest.iter().enumerate().position(|(index, token)| {
            let is_cut = index > 0
                && token.starts_line
                && (depth == 0 || token.indent <= indent)
                && match header(rest.get(index..).unwrap_or_default()) {
                    Header::Certain => true,
                    Header::Likely => depth == 0 || !is_balanced,
                    Header::No => false,
                };
            depth = (depth + depth_change(token)).max(0);
            is_cut
        });
        let (section, later) = rest.split_at_checked(length.unwrap_or(rest.len()))?;
        rest = later;
        Some(section)
    })
}

/// Whether tokens start a declaration.
enum Header {
    Certain,
    /// They could also be pieces, or a choice's member with its label.
    Likely,
    No,
}

fn header(tokens: &[Token]) -> Header {
    let [keyword, name, rest @ ..] = tokens else { return Header::No };
    let is_named = match Form::statement(keyword.text, Block::File).map(|form| form.follows) {
        Some([Symbol::NewName, ..]) => name.kind == Kind::Word && !RESERVED.contains(&name.text),
        Some([Symbol::Text, ..]) => name.kind == Kind::String,
        _ => false,
    };
    match rest.first().map(|token| token.text) {
        _ if !is_named || name.starts_line => Header::No,
        Some(":" | "{" | "=") => Header::Certain,
        _ => Header::Likely,
    }
}

fn depth_change(token: &Token) -> isize {
    match token.text {
        "{" | "(" | "[" => 1,
        "}" | ")" | "]" => -1,
        _ => 0,
    }
}
