//! Reads what screens, menus and templates hold: statements, pieces, handlers and commands.

use super::block;
use super::expression::{arguments, assignment, expression, expression_pair};
use super::number::period;
use super::text::text;
use crate::error::{Errors, Result};
use crate::forms::Block;
use crate::node::{Node, Rule};
use crate::recovery::Recoverable;
use crate::tree::{Command, Handler, If, Piece, Sequence, Spanned, Statement, Trigger};

impl Recoverable for Statement {
    const BLOCK: Block = Block::Screen;

    fn read(node: &Node, errors: &mut Errors) -> Result<Self> {
        match node.rule() {
            Rule::row => pieces(node).map(Statement::Row),
            Rule::center => pieces(node).map(Statement::Center),
            Rule::big => pieces(node).map(Statement::Big),
            Rule::paragraph => text(&node.first(Rule::string)?).map(Statement::Paragraph),
            Rule::item => {
                let command =
                    node.find(Rule::reaction).map(|node| reaction(&node, errors)).transpose()?;
                Ok(Statement::Item(pieces(node)?, command))
            }
            Rule::if_statement => {
                branches(node, Rule::statements, |body| Ok(block(body, errors))).map(Statement::If)
            }
            Rule::for_loop => for_loop(node, errors),
            Rule::use_template => Ok(Statement::Use(node.name()?, arguments(node)?)),
            Rule::cursor => {
                let (row, column) = expression_pair(node)?;
                Ok(Statement::Cursor { row, column, blink: node.has(Rule::kw_blink) })
            }
            _ => handler(node, errors).map(Statement::Handler),
        }
    }

    fn broken(_: &Node) -> Self {
        Statement::Broken
    }
}

impl Recoverable for Command {
    const BLOCK: Block = Block::Commands;

    fn read(node: &Node, errors: &mut Errors) -> Result<Self> {
        match node.rule() {
            Rule::open => node.name().map(Command::Open),
            Rule::goto => node.name().map(Command::Goto),
            Rule::kw_back => Ok(Command::Back),
            Rule::kw_home => Ok(Command::Home),
            Rule::emit => Ok(Command::Emit(node.name()?, arguments(node)?)),
            Rule::set => assignment(node).map(|(lvalue, value)| Command::Set(lvalue, value)),
            Rule::backlight => Ok(Command::Backlight(node.has(Rule::kw_on))),
            Rule::power => Ok(Command::Display(node.has(Rule::kw_on))),
            Rule::if_command => {
                branches(node, Rule::commands, |body| Ok(block(body, errors))).map(Command::If)
            }
            Rule::commands => Ok(Command::Block(block(node, errors))),
            _ => Err(node.unreadable()),
        }
    }

    fn broken(_: &Node) -> Self {
        Command::Broken
    }
}

pub fn handler(node: &Node, errors: &mut Errors) -> Result<Handler> {
    let command = reaction(&node.first(Rule::reaction)?, errors)?;
    let trigger = match node.rule() {
        Rule::on => Trigger::On(node.all(Rule::key).map(|key| key.to_name()).collect()),
        Rule::after => Trigger::After(period(&node.first(Rule::duration)?)?),
        Rule::every => Trigger::Every(period(&node.first(Rule::duration)?)?),
        _ => Trigger::When(expression(&node.first(Rule::expression)?)?),
    };
    let last = node.children().nth_back(1).ok_or_else(|| node.unreadable())?;
    Ok(Handler { trigger: Spanned { node: trigger, span: node.span().to(last.span()) }, command })
}

/// Reads `=> command`.
fn reaction(node: &Node, errors: &mut Errors) -> Result<Spanned<Command>> {
    let command = node.last_child()?;
    Ok(command.spanned(Command::read(&command, errors).unwrap_or_else(|error| {
        errors.report(error);
        Command::Broken
    })))
}

fn for_loop(node: &Node, errors: &mut Errors) -> Result<Statement> {
    let body = block(&node.first(Rule::statements)?, errors);
    let sequence = if node.has(Rule::through) {
        expression_pair(node).map(|(first, last)| Sequence::Range(first, last))?
    } else {
        Sequence::List(node.last(Rule::name)?.to_name())
    };
    Ok(Statement::For(node.name()?, sequence, body))
}

/// Reads an `if` whose blocks match `rule`.
fn branches<T>(
    node: &Node,
    rule: Rule,
    read: impl FnMut(&Node) -> Result<Vec<Spanned<T>>>,
) -> Result<If<T>> {
    let blocks: Vec<_> = node.all(rule).collect();
    let mut bodies = blocks.iter().map(read).collect::<Result<Vec<_>>>()?.into_iter();
    let conditions = node
        .all(Rule::expression)
        .map(|condition| expression(&condition))
        .collect::<Result<Vec<_>>>()?;
    let arms = conditions.into_iter().zip(bodies.by_ref()).collect();
    Ok(If { arms, otherwise: bodies.next().unwrap_or_default() })
}

/// Reads the pieces among a node's children.
fn pieces(node: &Node) -> Result<Vec<Spanned<Piece>>> {
    let mut read = Vec::new();
    for child in node.children() {
        read.push(child.spanned(match child.rule() {
            Rule::string => Piece::Text(text(&child)?),
            Rule::fill => {
                Piece::Fill(child.find(Rule::enclosed).as_ref().map(expression).transpose()?)
            }
            Rule::widget if child.has(Rule::arguments) => {
                Piece::Widget(child.name()?, arguments(&child)?)
            }
            Rule::widget => Piece::Name(child.name()?),
            Rule::if_piece => Piece::If(branches(&child, Rule::pieces, pieces)?),
            _ => continue,
        }));
    }
    Ok(read)
}
