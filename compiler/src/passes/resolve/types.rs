//! What each place demands of a value: a condition, a number, an index, or a variable's type.

use lcdc_grammar::ast::Expression;

use super::names::Scope;
use super::{Resolver, errors};
use crate::model::{Binary, Expr, Interval, Type, VariableId};

impl<'a> Resolver<'a> {
    /// A condition. One that is `none` does not hold.
    pub(super) fn condition(&mut self, expression: &'a Expression, scope: &Scope<'a>) -> Expr {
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
            _ => self.mistyped(&value, "a condition"),
        };
        condition.unwrap_or_else(|| Expr::unknown(span))
    }

    pub(super) fn number(&mut self, expression: &'a Expression, scope: &Scope<'a>) -> Option<Expr> {
        let value = self.expression(expression, scope, None);
        if let Type::Number(_) = value.ty { Some(value) } else { self.mistyped(&value, "a number") }
    }

    pub(super) fn index(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
        length: usize,
    ) -> Option<Expr> {
        let index = self.number(expression, scope).and_then(|index| self.whole(index))?;
        if index.may_be_none {
            return self.reject(errors::may_be_none(&index, self.sources(), "an index"));
        }
        match index.range.end_outside(Interval { min: 0, max: length as i64 - 1 }) {
            // In a branch that is never taken, the element still gives its field a width.
            Some(_) if self.context.is_dead => Some(Expr::constant(0, index.ty, index.span)),
            Some(outside) => {
                let occurs = self.reaches_its_ends(&index);
                self.reject(errors::index_outside(&index, outside, occurs, length, self.sources()))
            }
            None => Some(index),
        }
    }

    pub(super) fn whole_constant(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
        purpose: &str,
    ) -> Option<i32> {
        let value = self.number(expression, scope).and_then(|value| self.whole(value))?;
        value.as_constant().or_else(|| self.reject(errors::not_constant(value.span, purpose)))
    }

    pub(super) fn whole(&mut self, value: Expr) -> Option<Expr> {
        if value.ty == Type::Number(0) {
            Some(value)
        } else {
            self.mistyped(&value, "a whole number")
        }
    }

    /// A value in the terms of the variable that it is stored in.
    pub(super) fn converted(&mut self, value: Expr, id: VariableId) -> Option<Expr> {
        let variable = &self.model.variables[id];
        match (variable.ty, value.ty) {
            (_, Type::None) if variable.is_optional => Some(value),
            (_, Type::None) => self.reject(errors::not_optional(value.span, variable)),
            (own, other) if !self.are_alike(own, other) => self.unlike(&value, own),
            _ if value.may_be_none && !variable.is_optional => self.reject(errors::may_be_none(
                &value,
                self.sources(),
                &format!("`{}`", variable.name.node),
            )),
            (Type::Number(decimals), _) => self.with_decimals(value, decimals),
            _ => Some(value),
        }
    }

    pub(super) fn are_alike(&self, left: Type, right: Type) -> bool {
        match (left, right) {
            (Type::Number(_), Type::Number(_)) => true,
            (Type::Choice(left), Type::Choice(right)) => {
                self.model.variables[left].members == self.model.variables[right].members
            }
            _ => left == right,
        }
    }

    pub(super) fn mistyped<T>(&mut self, value: &Expr, wanted: &str) -> Option<T> {
        if value.ty == Type::Unknown {
            return None;
        }
        let written = self.sources().text(value.span);
        self.reject(errors::wrong_type(value, written, &self.describe(value.ty), wanted))
    }

    /// Reports a value that should have had the type `wanted`.
    pub(super) fn unlike<T>(&mut self, value: &Expr, wanted: Type) -> Option<T> {
        match wanted {
            Type::Choice(choice) if value.ty != Type::Unknown => {
                let choice = &self.model.variables[choice];
                self.reject(errors::not_a_member(value.span, &self.describe(value.ty), choice))
            }
            _ => self.mistyped(value, &self.describe(wanted)),
        }
    }

    fn describe(&self, ty: Type) -> String {
        match ty {
            Type::Number(0) | Type::Unknown => "a number".to_owned(),
            Type::Number(_) => "a number with decimals".to_owned(),
            Type::Bool => "a bool".to_owned(),
            Type::Choice(choice) => {
                format!("a member of `{}`", self.model.variables[choice].name.node)
            }
            Type::Text => "text".to_owned(),
            Type::None => "`none`".to_owned(),
        }
    }
}
