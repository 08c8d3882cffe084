//! What an `if` lets the code inside it know about a variable.

use lcdc_grammar::ast::{self, Span, Spanned};

use super::Resolver;
use super::names::Scope;
use crate::model::{Binary, Branches, Expr, Interval, Kind, Lvalue, Type, Unary, VariableId};

/// What is known here beyond the declarations.
#[derive(Clone, Default)]
pub struct Facts {
    known: Vec<Fact>,
    /// The narrowed variables that were set since the innermost branch began.
    forgotten: Vec<VariableId>,
    /// The variables that an enclosing condition narrowed, until they could change.
    pub lapsed: Vec<VariableId>,
    /// Whether a condition applies here, which may rule out more than is known.
    is_guarded: bool,
}

/// A variable or an element is in a range and, if said, is not `none`.
#[derive(Clone, Copy)]
struct Fact {
    subject: Subject,
    range: Interval,
    is_present: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Subject {
    variable: VariableId,
    element: Element,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    At(i32),
    AtVariable(VariableId),
    AtRound,
}

/// When a block of an `if` is taken.
pub enum Guard {
    Never,
    When(Expr),
    Otherwise,
}

impl Facts {
    /// Narrows the value of a variable that has just been loaded.
    pub fn apply(&self, lvalue: &Lvalue, value: &mut Expr) {
        if let Some(fact) = subject(lvalue)
            .and_then(|subject| self.known.iter().find(|fact| fact.subject == subject))
        {
            value.range = fact.range;
            value.may_be_none &= !fact.is_present;
        }
    }

    /// Learns that a condition holds, or that it does not.
    pub fn learn(&mut self, condition: &Expr, holds: bool) {
        self.is_guarded |= condition.as_constant().is_none();
        match &condition.kind {
            Kind::Binary(Binary::Min, left, right) if holds => {
                self.learn(left, true);
                self.learn(right, true);
            }
            Kind::Unary(Unary::IsPresent, value) if holds => self.note(value, value.range, true),
            Kind::Unary(Unary::Not, operand)
                if matches!(operand.kind, Kind::Unary(Unary::IsPresent, _)) =>
            {
                self.learn(operand, !holds);
            }
            Kind::Binary(operation, left, right) if operation.is_comparison() => {
                self.learn_comparison(*operation, left, right, false, holds);
                self.learn_comparison(*operation, right, left, true, holds);
            }
            _ => {}
        }
    }

    fn learn_comparison(
        &mut self,
        operation: Binary,
        side: &Expr,
        other: &Expr,
        is_right: bool,
        holds: bool,
    ) {
        let Some(bound) = other.as_constant().map(i64::from) else { return };
        // A variable with fewer decimals than the constant was scaled up to meet it.
        let (value, factor) = match &side.kind {
            Kind::Binary(Binary::Multiply, value, factor) if value.span == side.span => {
                (&**value, factor.range.max.max(1))
            }
            _ => (side, 1),
        };
        let Interval { mut min, mut max } = value.range;
        let at_most = |bound: i64| bound.div_euclid(factor);
        let at_least = |bound: i64| -(-bound).div_euclid(factor);
        let is_ordering = matches!(operation, Binary::Less | Binary::NotLess);
        let affirms = holds == matches!(operation, Binary::Less | Binary::Equal);
        match (is_ordering, affirms, is_right) {
            _ if !matches!(value.ty, Type::Number(_)) => {}
            (true, true, false) => max = at_most(bound - 1),
            (true, true, true) => min = at_least(bound + 1),
            (true, false, false) => min = at_least(bound),
            (true, false, true) => max = at_most(bound),
            (false, true, _) => (min, max) = (at_least(bound), at_most(bound)),
            (false, false, _) => {
                (min, max) =
                    (min + i64::from(min * factor == bound), max - i64::from(max * factor == bound))
            }
        }
        // If nothing is left the branch is never taken, and any one value will do.
        let min = value.range.clamp(min);
        self.note(value, Interval { min, max: value.range.clamp(max).max(min) }, holds);
    }

    fn note(&mut self, value: &Expr, range: Interval, is_present: bool) {
        let Kind::Load(lvalue) = &value.kind else { return };
        let Some(subject) = subject(lvalue) else { return };
        match self.known.iter_mut().find(|fact| fact.subject == subject) {
            Some(fact) => {
                let min = fact.range.clamp(range.min);
                fact.range = Interval { min, max: fact.range.clamp(range.max).max(min) };
                fact.is_present |= is_present;
            }
            None => self.known.push(Fact { subject, range, is_present }),
        }
    }

    /// Ends all narrowing that depends on a variable.
    pub fn forget(&mut self, variable: VariableId) {
        let was_known = self.known.iter().any(|fact| fact.subject.variable == variable);
        self.lapsed.extend(was_known.then_some(variable));
        let before = self.known.len();
        self.known.retain(|fact| {
            fact.subject.variable != variable
                && fact.subject.element != Element::AtVariable(variable)
        });
        // Each branch copies these, so they must not grow with every `set`.
        if self.known.len() < before {
            self.forgotten.push(variable);
        }
    }

    /// Ends all narrowing that depends on a variable of some kind.
    pub fn forget_each(&mut self, is_of_kind: impl Fn(VariableId) -> bool) {
        let named = self.known.iter().flat_map(|Fact { subject, .. }| match subject.element {
            Element::AtVariable(index) => [subject.variable, index],
            Element::At(_) | Element::AtRound => [subject.variable; 2],
        });
        let ended: Vec<VariableId> = named.filter(|variable| is_of_kind(*variable)).collect();
        ended.into_iter().for_each(|variable| self.forget(variable));
    }

    fn branch(&self) -> Facts {
        Facts {
            known: self.known.clone(),
            forgotten: Vec::new(),
            lapsed: self.lapsed.clone(),
            is_guarded: self.is_guarded,
        }
    }
}

fn subject(lvalue: &Lvalue) -> Option<Subject> {
    let element = match lvalue.index.as_deref() {
        None => Element::At(0),
        Some(Expr { kind: Kind::Load(Lvalue { variable, index: None }), .. }) => {
            Element::AtVariable(*variable)
        }
        Some(Expr { kind: Kind::Round, .. }) => Element::AtRound,
        Some(index) => Element::At(index.as_constant()?),
    };
    Some(Subject { variable: lvalue.variable, element })
}

impl<'a> Resolver<'a> {
    /// Resolves each block of an `if` knowing what its condition says, and what the earlier ones did not.
    pub(super) fn arms<T, B>(
        &mut self,
        node: &'a ast::If<T>,
        scope: &Scope<'a>,
        span: Span,
        mut block: impl FnMut(&mut Self, &'a [Spanned<T>]) -> B,
    ) -> Option<Vec<(Guard, B)>> {
        self.nested(span, |this| {
            let mut after = this.facts.clone();
            let outer = this.context;
            let mut arms = Vec::new();
            let mut is_decided = false;
            let written = node.arms.iter().map(|(condition, body)| (Some(condition), body));
            for (condition, body) in written.chain([(None, &node.otherwise)]) {
                if this.spend(this.facts.known.len(), span).is_none() {
                    break;
                }
                let condition = condition.map(|condition| this.condition(condition, scope));
                let mut next = this.facts.branch();
                this.facts = next.clone();
                let guard = match condition {
                    _ if is_decided => Guard::Never,
                    Some(condition) if condition.as_constant() == Some(0) => Guard::Never,
                    Some(condition) if condition.as_constant().is_none() => {
                        this.facts.learn(&condition, true);
                        next.learn(&condition, false);
                        this.context.is_conditional = true;
                        Guard::When(condition)
                    }
                    _ => Guard::Otherwise,
                };
                is_decided |= matches!(guard, Guard::Otherwise);
                let is_dead = matches!(guard, Guard::Never);
                arms.push((
                    guard,
                    this.within(|context| context.is_dead |= is_dead, |this| block(this, body)),
                ));
                let inner = std::mem::replace(&mut this.facts, next);
                inner
                    .forgotten
                    .into_iter()
                    .filter(|_| !is_dead)
                    .for_each(|variable| after.forget(variable));
                this.context.is_dead |= is_decided;
            }
            (this.facts, this.context) = (after, outer);
            arms
        })
    }

    /// Whether a value is known to reach both ends of its range here.
    pub(super) fn reaches_its_ends(&self, value: &Expr) -> bool {
        !self.facts.is_guarded && !self.context.is_dead && value.reaches_its_ends()
    }

    /// Resolves something knowing that a condition holds.
    pub(super) fn given<T>(&mut self, condition: &Expr, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.facts.clone();
        self.facts.learn(condition, true);
        let resolved = resolve(self);
        self.facts = outer;
        resolved
    }
}

impl<T> Branches<T> {
    /// Keeps the blocks that can be taken. Without arms, `otherwise` always is.
    pub(super) fn live(blocks: impl IntoIterator<Item = (Guard, Vec<T>)>) -> Self {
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
}
