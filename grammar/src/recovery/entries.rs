//! Reads the entries of a block, with a broken node in place of each that has a mistake.

use super::diagnose;
use crate::ast::Spanned;
use crate::error::{Errors, Result, SyntaxError};
use crate::keywords::{Keyword, Place};
use crate::node::{Node, Rule};
use crate::scan::LINE_ENDS;
use crate::{ast, guesses, read};

/// How many broken statements may surround a block that is still searched for mistakes. Each search parses the block
/// again, so the limit keeps time linear.
const MAX_BROKEN_DEPTH: usize = 3;

/// What a block or a file is a list of.
pub trait Entry: Sized {
    const PLACE: Place;

    fn read(node: &Node, errors: &mut Errors) -> Result<Self>;

    fn broken(entry: &Node) -> Self;
}

/// Reads the entries among `nodes`.
pub fn entries<'a, T: Entry>(
    nodes: impl Iterator<Item = Node<'a>>,
    errors: &mut Errors,
) -> Vec<Spanned<T>> {
    let mut read = Vec::new();
    // The indentation of the last entry that was reported, for as long as the lines after it may be its remains.
    let mut reported_indent = None;
    for entry in nodes {
        let Some(last) = entry.children().next_back() else { continue };
        let span = entry.span();
        let is_remains = reported_indent.is_some_and(|reported| {
            entry.origin.indent(span).is_some_and(|indent| indent > reported)
                || entry.origin.written(entry.text()).starts_with([')', ']', '}'])
        });
        if !is_remains {
            reported_indent = None;
        }
        let node = if last.rule() != Rule::skipped {
            T::read(&last, errors).unwrap_or_else(|error| {
                report(error, &entry, T::PLACE, errors);
                T::broken(&entry)
            })
        } else {
            if !is_remains && !errors.is_full() {
                explain(&entry, T::PLACE, errors);
                reported_indent = entry.origin.indent(span);
            }
            T::broken(&entry)
        };
        read.push(Spanned { node, span });
    }
    read
}

/// Reports why the grammar skipped `entry`, and any mistakes in its blocks.
fn explain(entry: &Node, place: Place, errors: &mut Errors) {
    let rule = match place {
        Place::File => Rule::lone_declaration,
        Place::Screen => Rule::lone_statement,
        Place::Commands => Rule::lone_command,
        Place::Test => Rule::lone_step,
    };
    let text = entry.text();
    let error = match entry.origin.parse(rule, text) {
        Err(failure) => diagnose(entry.origin, text, &failure, Some(place)),
        Ok(_) => entry.unreadable(),
    };
    report(error, entry, place, errors);
    if errors.broken_depth < MAX_BROKEN_DEPTH {
        errors.broken_depth += 1;
        search_blocks(entry, place, errors);
        errors.broken_depth -= 1;
    }
}

/// Reports a mistake of `entry`, with the entry rewritten if it is a known guess.
fn report(mut error: SyntaxError, entry: &Node, place: Place, errors: &mut Errors) {
    if !errors.is_trial && errors.accepts(error.span.range().start) {
        let written = entry.origin.written(entry.text());
        error = guesses::reworded(error, written, entry.span().range().start, place);
    }
    errors.report(error);
}

fn search_blocks(entry: &Node, place: Place, errors: &mut Errors) {
    let Ok(skipped) = entry.origin.parse(Rule::skipped, entry.text()) else { return };
    let mut parts = skipped.flat_map(|skipped| skipped.children()).peekable();
    let keyword = parts.peek().and_then(|first| Keyword::meant_by(first.text(), place));
    let body = keyword.and_then(Keyword::body);
    // Braces in the middle of a line may be anything, such as a field that has lost its quotes.
    let end = entry.span().end;
    let is_body = |block: &Node| block.span().end == end || block.text().contains(LINE_ENDS);
    for block in parts.filter(|part| part.rule() == Rule::skipped_block && is_body(part)) {
        match body {
            Some(Place::Screen) => search::<ast::Statement>(&block, Rule::statements, errors),
            Some(Place::Commands) => search::<ast::Command>(&block, Rule::commands, errors),
            Some(Place::Test) => search::<ast::Step>(&block, Rule::steps, errors),
            Some(Place::File) | None => {}
        }
    }
}

fn search<T: Entry>(block: &Node, rule: Rule, errors: &mut Errors) {
    for parsed in block.origin.parse(rule, block.text()).into_iter().flatten() {
        read::block::<T>(&parsed, errors);
    }
}
