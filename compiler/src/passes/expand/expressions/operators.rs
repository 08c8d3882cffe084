//! Operators: their types, their scaling by decimals, and the proof that each result fits.

use lcdc_grammar::tree::{Expression, Operator, Span, Term};

use super::{Branching, Expressions};
use crate::limits;
use crate::model::{Binary, Expr, Interval, Kind, Type, Unary};
use crate::passes::expand::errors::{self, Wanted};
use crate::passes::expand::names::Scope;

impl<'a> Expressions<'a> {
    pub(super) fn operation(
        &mut self,
        operator: Operator,
        left: &'a Expression,
        right: &'a Expression,
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Expr> {
        let operation = match operator {
            Operator::And | Operator::Or => {
                return self.logic(operator == Operator::And, left, right, span, scope);
            }
            Operator::Equal => return self.comparison(Binary::Equal, left, right, span, scope),
            Operator::NotEqual => {
                return self.comparison(Binary::NotEqual, left, right, span, scope);
            }
            Operator::Less => return self.comparison(Binary::Less, left, right, span, scope),
            Operator::Greater => return self.comparison(Binary::Less, right, left, span, scope),
            Operator::LessOrEqual => {
                return self.comparison(Binary::NotLess, right, left, span, scope);
            }
            Operator::GreaterOrEqual => {
                return self.comparison(Binary::NotLess, left, right, span, scope);
            }
            Operator::Add => Binary::Add,
            Operator::Subtract => Binary::Subtract,
            Operator::Multiply => Binary::Multiply,
            Operator::Divide => Binary::Divide,
            Operator::Remainder => Binary::Remainder,
        };
        let (left, right) = (self.number(left, scope), self.number(right, scope));
        let (left, right) = (left?, right?);
        let (left_decimals, right_decimals) = (left.ty.decimals(), right.ty.decimals());
        if matches!(operation, Binary::Divide | Binary::Remainder) && right.range.holds(0) {
            let reaches = self.reaches_its_ends(&right);
            return self.reporter.reject(errors::division_by_zero(
                &right,
                reaches,
                self.lapsed_in(&right),
                self.reporter.sources,
            ));
        }
        if operation == Binary::Multiply {
            self.binary(operation, left, right, Type::Number(left_decimals + right_decimals), span)
        } else if operation == Binary::Divide {
            // The divisor's decimals cancel as many of the dividend's.
            let decimals = left_decimals.max(right_decimals);
            let left = self.with_decimals(left, decimals + right_decimals)?;
            self.binary(operation, left, right, Type::Number(decimals), span)
        } else {
            self.aligned(operation, left, right, span)
        }
    }

    /// `and` is the minimum of its sides and `or` the maximum. Neither needs to short-circuit,
    /// because expressions have no side effects.
    fn logic(
        &mut self,
        is_and: bool,
        left: &'a Expression,
        right: &'a Expression,
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Expr> {
        let left = self.condition(left, scope);
        let is_decided = left.as_constant() == Some((!is_and).into());
        let right = self.reporter.dead_if(is_decided, || {
            if is_and {
                self.given(&left, |this| this.condition(right, scope))
            } else {
                self.condition(right, scope)
            }
        });
        match left.as_constant() {
            Some(_) => Some(if is_decided { left } else { right }),
            None if left.ty == Type::Unknown || right.ty == Type::Unknown => None,
            None => self.binary(
                if is_and { Binary::Min } else { Binary::Max },
                left,
                right,
                Type::Bool,
                span,
            ),
        }
    }

    fn comparison(
        &mut self,
        operation: Binary,
        left: &'a Expression,
        right: &'a Expression,
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Expr> {
        // A member's name means nothing until the other side has said which choice it belongs to.
        let may_be_member = match (self.loose_name(left, scope), self.loose_name(right, scope)) {
            (Some(name), Some(_)) => self.names.choice_with_member(name).is_some(),
            (name, _) => name.is_some(),
        };
        let (first, second) = if may_be_member { (right, left) } else { (left, right) };
        let first = self.expression(first, scope, None);
        let second = self.expression(second, scope, Some(first.ty));
        let is_equality = matches!(operation, Binary::Equal | Binary::NotEqual);
        match (first.ty, second.ty) {
            (Type::Unknown, _) | (_, Type::Unknown) => return None,
            (_, Type::None) if is_equality => return Some(presence(first, operation, span)),
            (Type::None, _) if is_equality => return Some(presence(second, operation, span)),
            (own, _) if !is_equality && !own.is_ordered() => {
                return self.mistyped(&first, Wanted::Number);
            }
            (own, other) if !self.are_alike(own, other) => {
                return self.unlike(&second, own);
            }
            _ => {}
        }
        let (left, right) = if may_be_member { (second, first) } else { (first, second) };
        match left.ty {
            Type::Text => self.text_comparison(operation, left, right, span),
            Type::Number(_) => self.aligned(operation, left, right, span),
            Type::Choice(_) => self.member_comparison(operation, [left, right], span),
            Type::Bool | Type::None | Type::Unknown => {
                self.binary(operation, left, right, Type::Bool, span)
            }
        }
    }

    /// The runtime compares a text only with a variable, which must be on the right.
    fn text_comparison(
        &mut self,
        operation: Binary,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Option<Expr> {
        if let (Kind::Constant(left), Kind::Constant(right)) = (&left.kind, &right.kind) {
            let holds = (left == right) == (operation == Binary::Equal);
            Some(Expr::constant(holds.into(), Type::Bool, span))
        } else if right.as_lvalue().is_some() {
            self.binary(operation, left, right, Type::Bool, span)
        } else if left.as_lvalue().is_some() {
            self.binary(operation, right, left, Type::Bool, span)
        } else {
            self.reporter.reject(errors::text_comparison(span))
        }
    }

    /// A bare name that is neither a variable nor a loop's counter.
    fn loose_name(&mut self, expression: &'a Expression, scope: &Scope<'a>) -> Option<&'a str> {
        let (argument, outer) = self.names.argument(expression, scope);
        let Term::Name(name) = &argument.node else { return None };
        (!self.names.is_variable(argument.span)
            && self.names.bound(argument.span, &outer).is_none())
        .then_some(name)
    }

    /// An operation whose sides must have the same decimals.
    pub(super) fn aligned(
        &mut self,
        operation: Binary,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Option<Expr> {
        let decimals = left.ty.decimals().max(right.ty.decimals());
        let (left, right) =
            (self.with_decimals(left, decimals)?, self.with_decimals(right, decimals)?);
        self.binary(
            operation,
            left,
            right,
            if operation.is_comparison() { Type::Bool } else { Type::Number(decimals) },
            span,
        )
    }

    pub fn with_decimals(&mut self, value: Expr, decimals: u8) -> Option<Expr> {
        let (own, span) = (value.ty.decimals(), value.span);
        if own == decimals {
            return Some(value);
        }
        let factor = 10_i32
            .checked_pow(own.abs_diff(decimals).into())
            .or_else(|| self.reporter.reject(errors::too_many_decimals(span)))?;
        let operation = if decimals > own { Binary::Multiply } else { Binary::Round };
        self.binary(
            operation,
            value,
            Expr::constant(factor, Type::Number(0), span),
            Type::Number(decimals),
            span,
        )
    }

    pub fn binary(
        &mut self,
        operation: Binary,
        left: Expr,
        right: Expr,
        ty: Type,
        span: Span,
    ) -> Option<Expr> {
        let range = self.fitting(operation.interval(left.range, right.range), ty, span)?;
        if let (Some(left), Some(right)) = (left.as_constant(), right.as_constant()) {
            return Some(Expr::constant(operation.apply(left, right), ty, span));
        }
        let may_be_none = (left.may_be_none || right.may_be_none) && !operation.is_comparison();
        Some(Expr {
            kind: Kind::Binary(operation, Box::new(left), Box::new(right)),
            ty,
            range,
            may_be_none,
            span,
        })
    }

    pub(super) fn fitting(&mut self, range: Interval, ty: Type, span: Span) -> Option<Interval> {
        match range.end_outside(Interval::I32) {
            _ if ty.decimals() > limits::DECIMALS => {
                self.reporter.reject(errors::too_many_decimals(span))
            }
            Some(outside) => {
                self.reporter.reject(errors::overflow(span, range, outside, ty.decimals()))
            }
            None => Some(range),
        }
    }
}

pub fn not(condition: Expr, span: Span) -> Expr {
    match condition.as_constant() {
        Some(value) => Expr::constant((value == 0).into(), Type::Bool, span),
        None => Expr {
            ty: condition.ty,
            kind: Kind::Unary(Unary::Not, Box::new(condition)),
            range: Interval::BOOL,
            may_be_none: false,
            span,
        },
    }
}

/// `value == none` or `value != none`. A template may ask this of a value that is never `none`.
fn presence(value: Expr, operation: Binary, span: Span) -> Expr {
    let is_present = if value.may_be_none && value.ty != Type::None {
        Expr {
            kind: Kind::Unary(Unary::IsPresent, Box::new(value)),
            ty: Type::Bool,
            range: Interval::BOOL,
            may_be_none: false,
            span,
        }
    } else {
        Expr::constant((!value.may_be_none).into(), Type::Bool, span)
    };
    if operation == Binary::Equal { not(is_present, span) } else { is_present }
}
