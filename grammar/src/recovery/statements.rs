//! Reads the statements of a block, with a broken node in place of each that has a mistake.

use super::diagnose;
use crate::error::{Errors, Result, SyntaxError};
use crate::forms::{Block, Form};
use crate::node::{Node, Rule};
use crate::scan::LINE_ENDS;
use crate::tree::Spanned;
use crate::{guesses, read, tree};

/// How many broken statements may surround a block that is still searched for mistakes. Each search parses the block
/// again, so the limit keeps time linear.
const MAX_BROKEN_DEPTH: usize = 3;

/// A kind of statement, with a node that stands for one that cannot be read.
pub trait Recoverable: Sized {
    const BLOCK: Block;

    fn read(node: &Node, errors: &mut Errors) -> Result<Self>;

    fn broken(statement: &Node) -> Self;
}

/// Reads the statements among `nodes`.
pub fn statements<'a, T: Recoverable>(
    nodes: impl Iterator<Item = Node<'a>>,
    errors: &mut Errors,
) -> Vec<Spanned<T>> {
    let mut read = Vec::new();
    // The indentation of the statement that was reported last. Lines that seem to continue it get no error of their own.
    let mut reported_indent = None;
    for statement in nodes {
        let Some(last) = statement.children().next_back() else { continue };
        let span = statement.span();
        let is_continuation = reported_indent.is_some_and(|reported| {
            statement.origin.indent(span).is_some_and(|indent| indent > reported)
                || statement.origin.written(statement.text()).starts_with([')', ']', '}'])
        });
        if !is_continuation {
            reported_indent = None;
        }
        let node = if last.rule() != Rule::skipped {
            T::read(&last, errors).unwrap_or_else(|error| {
                report(error, &statement, T::BLOCK, errors);
                T::broken(&statement)
            })
        } else {
            if !is_continuation && !errors.is_full() {
                explain(&statement, T::BLOCK, errors);
                reported_indent = statement.origin.indent(span);
            }
            T::broken(&statement)
        };
        read.push(Spanned { node, span });
    }
    read
}

/// Reports why the grammar skipped `statement`, and any mistakes in its blocks.
fn explain(statement: &Node, block: Block, errors: &mut Errors) {
    let text = statement.text();
    let error = match statement.origin.parse(block.lone_rule(), text) {
        Err(failure) => diagnose(statement.origin, text, &failure, Some(block)),
        Ok(_) => statement.unreadable(),
    };
    report(error, statement, block, errors);
    if errors.broken_depth < MAX_BROKEN_DEPTH {
        errors.broken_depth += 1;
        search_blocks(statement, block, errors);
        errors.broken_depth -= 1;
    }
}

/// Reports a mistake of `statement`, with the statement rewritten if it is a known guess.
fn report(mut error: SyntaxError, statement: &Node, block: Block, errors: &mut Errors) {
    if !errors.is_trial && errors.accepts(error.span.range().start) {
        let written = statement.origin.written(statement.text());
        error = guesses::reworded(error, written, statement.span().range().start, block);
    }
    errors.report(error);
}

fn search_blocks(statement: &Node, block: Block, errors: &mut Errors) {
    let Ok(skipped) = statement.origin.parse(Rule::skipped, statement.text()) else { return };
    let mut parts = skipped.flat_map(|skipped| skipped.children()).peekable();
    let form = parts.peek().and_then(|first| Form::meant_by(first.text(), block));
    let body = form.and_then(Form::body);
    // Braces in the middle of a line may be anything, such as a field that has lost its quotes.
    let end = statement.span().end;
    let is_body = |braces: &Node| braces.span().end == end || braces.text().contains(LINE_ENDS);
    for braces in parts.filter(|part| part.rule() == Rule::skipped_block && is_body(part)) {
        match body {
            Some(Block::Screen) => search::<tree::Statement>(&braces, Rule::statements, errors),
            Some(Block::Commands) => search::<tree::Command>(&braces, Rule::commands, errors),
            Some(Block::Test) => search::<tree::Step>(&braces, Rule::steps, errors),
            Some(Block::File) | None => {}
        }
    }
}

fn search<T: Recoverable>(braces: &Node, rule: Rule, errors: &mut Errors) {
    for parsed in braces.origin.parse(rule, braces.text()).into_iter().flatten() {
        read::block::<T>(&parsed, errors);
    }
}
