//! Expressions that must have a certain type: a condition, a number, an index, or a variable's type.

use lcdc_grammar::tree::{Expression, Span};

use super::Expressions;
use crate::model::{Action, Binary, Expr, Interval, Type, VariableId};
use crate::passes::expand::errors::{self, Wanted};
use crate::passes::expand::names::Scope;

impl<'a> Expressions<'a> {
    /// A condition. One that is `none` does not hold.
    pub fn condition(&mut self, expression: &'a Expression, scope: &Scope<'a>) -> Expr {
        let (value, span) = (self.expression(expression, scope, None), expression.span);
        let condition = match value.ty {
            Type::Bool if value.may_be_none => self.binary(
                Binary::Equal,
                value,
                Expr::constant(1, Type::Bool, span),
                Type::Bool,
                span,
            ),
            Type::Bool => Some(value),
            Type::Number(_) | Type::Choice(_) | Type::Text | Type::None | Type::Unknown => {
                self.mistyped(&value, Wanted::Condition)
            }
        };
        condition.unwrap_or_else(|| Expr::unknown(span))
    }

    pub fn number(&mut self, expression: &'a Expression, scope: &Scope<'a>) -> Option<Expr> {
        let value = self.expression(expression, scope, None);
        if let Type::Number(_) = value.ty {
            Some(value)
        } else {
            self.mistyped(&value, Wanted::Number)
        }
    }

    pub fn index(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
        length: usize,
    ) -> Option<Expr> {
        let index = self.number(expression, scope).and_then(|index| self.whole(index))?;
        if index.may_be_none {
            return self.reporter.reject(errors::may_be_none(
                &index,
                self.lapsed_in(&index),
                self.reporter.sources,
                "an index",
            ));
        }
        match index.range.end_outside(Interval { min: 0, max: length as i64 - 1 }) {
            // In a branch that is never taken, the element still gives its field a width.
            Some(_) if self.reporter.is_dead() => Some(Expr::constant(0, index.ty, index.span)),
            Some(outside) => {
                let occurs = self.reaches_its_ends(&index);
                self.reporter.reject(errors::index_outside(
                    &index,
                    outside,
                    occurs,
                    length,
                    self.lapsed_in(&index),
                    self.reporter.sources,
                ))
            }
            None => Some(index),
        }
    }

    pub fn whole_constant(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
        purpose: &str,
    ) -> Option<i32> {
        let value = self.number(expression, scope).and_then(|value| self.whole(value))?;
        value
            .as_constant()
            .or_else(|| self.reporter.reject(errors::not_constant(value.span, purpose)))
    }

    pub(super) fn whole(&mut self, value: Expr) -> Option<Expr> {
        if value.ty == Type::Number(0) {
            Some(value)
        } else {
            self.mistyped(&value, Wanted::WholeNumber)
        }
    }

    /// A value in the terms of the variable that it is stored in.
    pub fn converted(&mut self, value: Expr, id: VariableId) -> Option<Expr> {
        let variable = &self.variables[id];
        match (variable.ty, value.ty) {
            (_, Type::None) if variable.is_optional => Some(value),
            (_, Type::None) => self.reporter.reject(errors::not_optional(value.span, variable)),
            (own, other) if !self.are_alike(own, other) => self.unlike(&value, own),
            _ if value.may_be_none && !variable.is_optional => {
                self.reporter.reject(errors::may_be_none(
                    &value,
                    self.lapsed_in(&value),
                    self.reporter.sources,
                    &format!("`{}`", variable.name.node),
                ))
            }
            (Type::Number(decimals), _) => self.with_decimals(value, decimals),
            (Type::Choice(_), _) => self.as_member_of(value, id),
            (Type::Bool | Type::Text | Type::None | Type::Unknown, _) => Some(value),
        }
    }

    pub(super) fn are_alike(&self, left: Type, right: Type) -> bool {
        match (left, right) {
            (Type::Number(_), Type::Number(_)) => true,
            (Type::Choice(left), Type::Choice(right)) => {
                left == right
                    || self.variables[left].declared_members()
                        == self.variables[right].declared_members()
            }
            _ => left == right,
        }
    }

    pub(super) fn mistyped<T>(&mut self, value: &Expr, wanted: Wanted) -> Option<T> {
        if value.ty == Type::Unknown {
            return None;
        }
        let expected = match wanted {
            Wanted::Condition => "a condition".to_owned(),
            Wanted::Number => "a number".to_owned(),
            Wanted::WholeNumber => "a whole number".to_owned(),
            Wanted::Like(ty) => self.describe(ty),
        };
        let words = (&*self.describe(value.ty), &*expected);
        self.reporter.reject(errors::wrong_type(value, wanted, words, self.reporter.sources))
    }

    /// Reports a value that should have had the type `wanted`.
    pub(super) fn unlike<T>(&mut self, value: &Expr, wanted: Type) -> Option<T> {
        if let Type::Choice(choice) = wanted
            && value.ty != Type::Unknown
        {
            let choice = &self.variables[choice];
            return self.reporter.reject(errors::not_a_member(
                value.span,
                &self.describe(value.ty),
                choice,
            ));
        }
        self.mistyped(value, Wanted::Like(wanted))
    }

    fn describe(&self, ty: Type) -> String {
        match ty {
            Type::Number(0) | Type::Unknown => "a number".to_owned(),
            Type::Number(_) => "a number with decimals".to_owned(),
            Type::Bool => "a bool".to_owned(),
            Type::Choice(choice) => {
                format!("a member of `{}`", self.variables[choice].name.node)
            }
            Type::Text => "text".to_owned(),
            Type::None => "`none`".to_owned(),
        }
    }

    pub fn arguments(
        &mut self,
        action: &Action,
        arguments: &'a [Expression],
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Vec<Expr>> {
        if arguments.len() != action.parameters.len() {
            return self.reporter.reject(errors::wrong_arguments(
                &action.name,
                action.parameters.len(),
                arguments,
                span,
                self.reporter.sources,
            ));
        }
        let values = arguments
            .iter()
            .zip(&action.parameters)
            .map(|(argument, parameter)| self.stored(argument, Some(*parameter), scope));
        values.collect::<Vec<_>>().into_iter().collect()
    }

    /// A value for a variable. Without one, the value is still checked for mistakes of its own.
    pub fn stored(
        &mut self,
        value: &'a Expression,
        variable: Option<VariableId>,
        scope: &Scope<'a>,
    ) -> Option<Expr> {
        let value = self.expression(
            value,
            scope,
            Some(variable.map_or(Type::Unknown, |id| self.variables[id].ty)),
        );
        let value = self.converted(value, variable?)?;
        let variable = &self.variables[variable?];
        if matches!(value.ty, Type::Number(_))
            && (value.range.min > variable.range.max || value.range.max < variable.range.min)
        {
            self.reporter.report(errors::always_clamped(value.span, variable));
        }
        Some(value)
    }
}
