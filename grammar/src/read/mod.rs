//! Turns the grammar's matches into the syntax tree, and checks what the grammar leaves open: the insides of numbers and
//! strings, and the precedence and depth of expressions.
//!
//! A statement reads its blocks before it gives up on a mistake of its own, so that their mistakes are reported too.

mod declaration;
mod expression;
mod number;
mod statement;
mod step;
mod text;

pub use expression::lone_expression;
pub use number::milliseconds;
pub use text::segments;

use crate::error::Errors;
use crate::node::Node;
use crate::recovery::{self, Recoverable};
use crate::tree::Spanned;

/// Reads what stands between a block's braces.
pub fn block<T: Recoverable>(node: &Node, errors: &mut Errors) -> Vec<Spanned<T>> {
    recovery::statements(node.children(), errors)
}
