//! Reads the steps of tests.

use super::expression::{arguments, assignment, expression};
use super::number::{duration, number};
use super::text::inside;
use crate::error::{Errors, Result};
use crate::forms::Block;
use crate::node::{Node, Rule};
use crate::recovery::Recoverable;
use crate::tree::{Press, Spanned, Step};

impl Recoverable for Step {
    const BLOCK: Block = Block::Test;

    fn read(node: &Node, _: &mut Errors) -> Result<Self> {
        match node.rule() {
            Rule::set => assignment(node).map(|(lvalue, value)| Step::Set(lvalue, value)),
            Rule::press => Ok(Step::Press(presses(node))),
            Rule::wait => duration(&node.first(Rule::duration)?).map(Step::Wait),
            Rule::open => node.name().map(Step::Open),
            _ => expectation(&node.last_child()?),
        }
    }

    fn broken(_: &Node) -> Self {
        Step::Broken
    }
}

fn presses(node: &Node) -> Vec<Press> {
    let neighbours = node.children().zip(node.children().skip(1));
    let keys = neighbours.filter(|(_, key)| key.rule() == Rule::key);
    keys.map(|(before, key)| Press { key: key.to_name(), fast: before.rule() == Rule::kw_fast })
        .collect()
}

fn expectation(node: &Node) -> Result<Step> {
    Ok(match node.rule() {
        Rule::frame => {
            let lines = node.all(Rule::frame_line).map(|line| inside(line.text()));
            let lines =
                lines.map(|line| Spanned { node: line.to_owned(), span: node.origin.span(line) });
            Step::ExpectFrame(node.spanned(lines.collect()))
        }
        Rule::screen_check => Step::ExpectScreen(node.name()?),
        Rule::action_check if node.has(Rule::kw_none) => Step::ExpectNothingEmitted,
        Rule::action_check => Step::ExpectEmitted(node.name()?, arguments(node)?),
        Rule::cell_check => Step::ExpectCell {
            row: number(&node.first(Rule::number)?)?,
            column: number(&node.last(Rule::number)?)?,
            glyph: expression(&node.first(Rule::expression)?)?,
        },
        _ => Step::Expect(expression(node)?),
    })
}
