//! Expands each block of an `if` with what its condition says, be it of statements, pieces or
//! commands.

use lcdc_grammar::tree::{self, Span, Spanned};

use super::Expressions;
use crate::model::{Branches, Expr};
use crate::passes::expand::names::Scope;

/// When a block of an `if` is taken.
pub enum Guard {
    Never,
    When(Expr),
    Otherwise,
}

/// An expander of something that can stand inside an `if`.
pub trait Branching<'a>: Sized {
    fn expressions(&mut self) -> &mut Expressions<'a>;

    /// Expands each block knowing that its condition holds, and that the earlier ones do not.
    /// `block` is also told whether a condition up to its own is only decided at run time.
    fn arms<T, B>(
        &mut self,
        node: &'a tree::If<T>,
        scope: &Scope<'a>,
        span: Span,
        mut block: impl FnMut(&mut Self, &'a [Spanned<T>], bool) -> B,
    ) -> Option<Vec<(Guard, B)>> {
        let Expressions { reporter, budget, .. } = *self.expressions();
        budget.nested(span, || {
            let mut after = self.expressions().facts.clone();
            let mut arms = Vec::new();
            let (mut is_decided, mut at_run_time) = (false, false);
            let written = node.arms.iter().map(|(condition, body)| (Some(condition), body));
            for (condition, body) in written.chain([(None, &node.otherwise)]) {
                let expressions = self.expressions();
                if budget.spend(expressions.facts.cost(), span).is_none() {
                    break;
                }
                let condition = condition.map(|condition| {
                    reporter.dead_if(is_decided, || expressions.condition(condition, scope))
                });
                let mut next = expressions.facts.branch();
                expressions.facts = next.clone();
                let guard = match condition {
                    _ if is_decided => Guard::Never,
                    Some(condition) if condition.as_constant() == Some(0) => Guard::Never,
                    Some(condition) if condition.as_constant().is_none() => {
                        expressions.facts.learn(&condition, true);
                        next.learn(&condition, false);
                        at_run_time = true;
                        Guard::When(condition)
                    }
                    Some(_) | None => Guard::Otherwise,
                };
                is_decided |= matches!(guard, Guard::Otherwise);
                let is_dead = matches!(guard, Guard::Never);
                arms.push((guard, reporter.dead_if(is_dead, || block(self, body, at_run_time))));
                let inner = std::mem::replace(&mut self.expressions().facts, next);
                if !is_dead {
                    inner.forgotten.into_iter().for_each(|variable| after.forget(variable));
                }
            }
            self.expressions().facts = after;
            arms
        })
    }

    /// Expands something knowing that a condition holds.
    fn given<T>(&mut self, condition: &Expr, expand: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.expressions().facts.clone();
        self.expressions().facts.learn(condition, true);
        let expanded = expand(self);
        self.expressions().facts = outer;
        expanded
    }
}

impl<'a> Branching<'a> for Expressions<'a> {
    fn expressions(&mut self) -> &mut Expressions<'a> {
        self
    }
}

/// Keeps the blocks that can be taken. Without arms, `otherwise` always is.
pub fn live_branches<T>(blocks: impl IntoIterator<Item = (Guard, Vec<T>)>) -> Branches<T> {
    let mut branches = Branches { arms: Vec::new(), otherwise: Vec::new() };
    for (guard, block) in blocks {
        match guard {
            Guard::Never => {}
            Guard::When(condition) => branches.arms.push((condition, block)),
            Guard::Otherwise => branches.otherwise = block,
        }
    }
    branches
}
