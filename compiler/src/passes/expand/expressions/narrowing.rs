//! What an `if` lets the code inside it know about a variable.

use crate::model::{Binary, Expr, Interval, Kind, Lvalue, Type, Unary, Variable, VariableId};

/// What is known here beyond the declarations.
#[derive(Clone, Default)]
pub struct Facts {
    known: Vec<Fact>,
    /// The narrowed variables that were set since the innermost branch began.
    pub(super) forgotten: Vec<VariableId>,
    /// The variables that an enclosing condition narrowed, until they could change.
    pub(super) lapsed: Vec<VariableId>,
    /// Whether a condition applies here, which may rule out more than is known.
    pub(super) is_guarded: bool,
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

impl Facts {
    /// The range of a variable or element here, and whether it may be `none`.
    pub fn narrowed(&self, lvalue: &Lvalue, variable: &Variable) -> (Interval, bool) {
        let subject = subject(lvalue);
        match self.known.iter().find(|fact| Some(fact.subject) == subject) {
            Some(fact) => (fact.range, variable.is_optional && !fact.is_present),
            None => (variable.range, variable.is_optional),
        }
    }

    /// What copying these facts into a branch counts towards the expansion.
    pub fn cost(&self) -> usize {
        self.known.len()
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
            Kind::Constant(_)
            | Kind::Load(_)
            | Kind::Round
            | Kind::Entry(..)
            | Kind::Showing(_)
            | Kind::Unary(..)
            | Kind::Binary(..) => {}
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
        let (value, factor) = if let Kind::Binary(Binary::Multiply, value, factor) = &side.kind
            && value.span == side.span
        {
            (&**value, factor.range.max.max(1))
        } else {
            (side, 1)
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
        if was_known {
            self.lapsed.push(variable);
        }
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

    /// The facts with which a branch starts.
    pub(super) fn branch(&self) -> Facts {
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
