//! Builds expressions from the grammar's flat chains. It recurses only into brackets, and refuses a tree that would be
//! too deep before it exists, because even dropping one recurses.

use super::number::number;
use super::text::text;
use crate::MAX_EXPRESSION_DEPTH;
use crate::error::{Cause, Result, SyntaxError};
use crate::node::{Node, Origin, Rule};
use crate::recovery::diagnose;
use crate::tree::{Expression, Operator, Segment, Span, Spanned, Term};

/// Reads all of an origin's text as one expression.
pub fn lone_expression<'a>(origin: &'a Origin<'a>) -> Result<Expression> {
    let text = origin.text();
    let mut parsed = origin
        .parse(Rule::lone_expression, text)
        .map_err(|failure| diagnose(origin, text, &failure, None))?;
    expression(
        &parsed.next().ok_or_else(|| SyntaxError::new(Cause::Unreadable, origin.span(text)))?,
    )
}

pub fn expression(chain: &Node) -> Result<Expression> {
    Ok(tree(chain)?.expression)
}

/// Reads the first and last expression among a node's children.
pub fn expression_pair(node: &Node) -> Result<(Expression, Expression)> {
    Ok((expression(&node.first(Rule::expression)?)?, expression(&node.last(Rule::expression)?)?))
}

/// Reads the arguments among a node's children; there may be none.
pub fn arguments(node: &Node) -> Result<Vec<Expression>> {
    node.all(Rule::arguments)
        .flat_map(|list| list.all(Rule::enclosed))
        .map(|value| expression(&value))
        .collect()
}

/// Reads the two sides of a `set`.
pub fn assignment(set: &Node) -> Result<(Expression, Expression)> {
    Ok((operand(&set.first(Rule::lvalue)?)?.expression, expression(&set.first(Rule::expression)?)?))
}

/// An expression with its depth.
struct Tree {
    expression: Expression,
    depth: usize,
}

impl Tree {
    /// A node over children whose greatest depth is `below`.
    fn new(node: Term, span: Span, below: usize, culprit: Span) -> Result<Tree> {
        if below >= MAX_EXPRESSION_DEPTH {
            return Err(SyntaxError::new(Cause::DeepExpression, culprit));
        }
        Ok(Tree { expression: Spanned { node, span }, depth: below + 1 })
    }
}

/// An operator that waits for its right side.
enum Pending {
    Negate,
    Not,
    Binary(Operator, Tree),
}

/// From loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Negate,
}

impl Pending {
    fn precedence(&self) -> Precedence {
        match self {
            Pending::Negate => Precedence::Negate,
            Pending::Not => Precedence::Not,
            Pending::Binary(operator, _) => precedence(*operator),
        }
    }
}

fn tree(chain: &Node) -> Result<Tree> {
    let mut pending: Vec<Spanned<Pending>> = Vec::new();
    let mut latest = None;
    for part in chain.children() {
        match (part.rule(), latest.take()) {
            (Rule::negate, _) => pending.push(part.spanned(Pending::Negate)),
            (Rule::kw_not, _) => pending.push(part.spanned(Pending::Not)),
            (_, None) => latest = Some(operand(&part)?),
            (_, Some(mut left)) => {
                let operator = operator(&part)?;
                let level = precedence(operator);
                while let Some(tighter) =
                    pending.pop_if(|earlier| earlier.node.precedence() >= level)
                {
                    if level == Precedence::Comparison && tighter.node.precedence() == level {
                        return Err(part.error(Cause::ChainedComparison));
                    }
                    left = apply(tighter, left)?;
                }
                pending.push(part.spanned(Pending::Binary(operator, left)));
            }
        }
    }
    let last = latest.ok_or_else(|| chain.unreadable())?;
    pending.into_iter().rev().try_fold(last, |right, operator| apply(operator, right))
}

fn apply(operator: Spanned<Pending>, right: Tree) -> Result<Tree> {
    let (end, operand) = (right.expression.span, Box::new(right.expression));
    let (start, below, term) = match operator.node {
        Pending::Negate => (operator.span, right.depth, Term::Negate(operand)),
        Pending::Not => (operator.span, right.depth, Term::Not(operand)),
        Pending::Binary(binary, left) => (
            left.expression.span,
            left.depth.max(right.depth),
            Term::Binary(binary, Box::new(left.expression), operand),
        ),
    };
    Tree::new(term, start.to(end), below, operator.span)
}

fn operand(node: &Node) -> Result<Tree> {
    let span = node.span();
    let (term, below) = match node.rule() {
        Rule::number => (Term::Number(number(node)?.node), 0),
        Rule::kw_true => (Term::Bool(true), 0),
        Rule::kw_false => (Term::Bool(false), 0),
        Rule::kw_none => (Term::None, 0),
        Rule::string => {
            let term = Term::Text(text(node)?);
            let below = depth(&term) - 1;
            (term, below)
        }
        Rule::group => {
            let inner = tree(&node.first(Rule::enclosed)?)?;
            (inner.expression.node, inner.depth - 1)
        }
        Rule::array => values(node).map(|(values, below)| (Term::Array(values), below))?,
        _ => reference(node)?,
    };
    Tree::new(term, span, below, span)
}

/// Reads a name, an element or a call, with the depth of its children.
fn reference(node: &Node) -> Result<(Term, usize)> {
    let (name, last) = (node.name()?, node.last_child()?);
    match last.rule() {
        Rule::arguments => values(&last).map(|(values, below)| (Term::Call(name, values), below)),
        Rule::index => {
            let index = tree(&last.first(Rule::enclosed)?)?;
            Ok((Term::Element(name, Box::new(index.expression)), index.depth))
        }
        _ => Ok((Term::Name(name.node), 0)),
    }
}

fn values(list: &Node) -> Result<(Vec<Expression>, usize)> {
    let (mut values, mut depth) = (Vec::new(), 0);
    for value in list.all(Rule::enclosed) {
        let tree = tree(&value)?;
        depth = depth.max(tree.depth);
        values.push(tree.expression);
    }
    Ok((values, depth))
}

/// The depth of a finished term. A string's fields lie below it.
fn depth(term: &Term) -> usize {
    let field_depth = |segment: &Spanned<Segment>| match &segment.node {
        Segment::Field(field) => depth(&field.value.node),
        Segment::Characters(_) | Segment::Code(_) => 0,
    };
    1 + match term {
        Term::Number(_) | Term::Bool(_) | Term::None | Term::Name(_) => 0,
        Term::Text(text) => text.segments.iter().map(field_depth).max().unwrap_or(0),
        Term::Array(values) | Term::Call(_, values) => {
            values.iter().map(|value| depth(&value.node)).max().unwrap_or(0)
        }
        Term::Element(_, inner) | Term::Negate(inner) | Term::Not(inner) => depth(&inner.node),
        Term::Binary(_, left, right) => depth(&left.node).max(depth(&right.node)),
    }
}

fn operator(node: &Node) -> Result<Operator> {
    Ok(match node.text() {
        "+" => Operator::Add,
        "-" => Operator::Subtract,
        "*" => Operator::Multiply,
        "/" => Operator::Divide,
        "%" => Operator::Remainder,
        "==" => Operator::Equal,
        "!=" => Operator::NotEqual,
        "<" => Operator::Less,
        "<=" => Operator::LessOrEqual,
        ">" => Operator::Greater,
        ">=" => Operator::GreaterOrEqual,
        "and" => Operator::And,
        "or" => Operator::Or,
        _ => return Err(node.unreadable()),
    })
}

fn precedence(operator: Operator) -> Precedence {
    use Operator::*;
    match operator {
        Or => Precedence::Or,
        And => Precedence::And,
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => Precedence::Comparison,
        Add | Subtract => Precedence::Sum,
        Multiply | Divide | Remainder => Precedence::Product,
    }
}
