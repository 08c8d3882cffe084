//! Names, literals and calls in expressions.

use lcdc_grammar::tree::{Expression, Name, Span, Spanned, Term};

use super::Expressions;
use crate::diagnostic::over_limit;
use crate::limits;
use crate::model::{Binary, Expr, Interval, Kind, ListId, Lvalue, Type, Unary, Value};
use crate::passes::builtins::Function;
use crate::passes::declare::{Symbol, scaled};
use crate::passes::expand::errors;
use crate::passes::expand::names::{Binding, Scope, name_and_index};

impl<'a> Expressions<'a> {
    /// `expected` lets a bare name be a member of a choice.
    pub fn expression(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
        expected: Option<Type>,
    ) -> Expr {
        self.depth += 1;
        let value = if self.depth > limits::EXPRESSION_DEPTH {
            let help = "pass the template a simpler argument";
            self.reporter.reject(over_limit(
                expression.span,
                "nested operations",
                limits::EXPRESSION_DEPTH,
                help,
            ))
        } else {
            self.budget
                .spend(limits::NODE_COST, expression.span)
                .and_then(|()| self.term(expression, scope, expected))
        };
        self.depth -= 1;
        self.reporter.break_if(value.is_none());
        value.unwrap_or_else(|| Expr::unknown(expression.span))
    }

    fn term(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
        expected: Option<Type>,
    ) -> Option<Expr> {
        let (expression, scope) = self.names.argument(expression, scope);
        let (scope, span) = (&scope, expression.span);
        let literal = |value, ty, max| Expr {
            may_be_none: value == Value::None,
            kind: Kind::Constant(value),
            ty,
            range: Interval { min: 0, max },
            span,
        };
        match &expression.node {
            Term::Number(number) => {
                let value = scaled(&Spanned { node: *number, span }, number.decimals, |error| {
                    self.reporter.report(error)
                })?;
                Some(Expr::constant(value, Type::Number(number.decimals), span))
            }
            Term::Bool(value) => Some(Expr::constant((*value).into(), Type::Bool, span)),
            Term::None => Some(literal(Value::None, Type::None, 0)),
            Term::Text(text) => {
                let mut codes = self.codes(text)?;
                codes
                    .truncate(codes.iter().rposition(|code| *code != 0).map_or(0, |last| last + 1));
                let cells = codes.len() as i64;
                Some(literal(Value::Text(codes), Type::Text, cells))
            }
            Term::Array(_) => self.reporter.reject(errors::values_for_one(span)),
            Term::Name(name) => self.named_value(name, expression, scope, expected),
            Term::Element(name, index) => match self.names.symbol(&name.node, name.span, scope) {
                Some(Symbol::List(list)) => self.entry(*list, index, span, scope),
                _ => self.lvalue(expression, scope).map(|lvalue| self.load(lvalue, span)),
            },
            Term::Call(name, arguments) => self.call(name, arguments, span, scope),
            Term::Negate(operand) => {
                let operand = self.number(operand, scope)?;
                let ty = operand.ty;
                self.binary(Binary::Subtract, Expr::constant(0, ty, span), operand, ty, span)
            }
            Term::Not(operand) => Some(super::operators::not(self.condition(operand, scope), span)),
            Term::Binary(operator, left, right) => {
                self.operation(*operator, left, right, span, scope)
            }
        }
    }

    fn named_value(
        &mut self,
        name: &str,
        expression: &'a Expression,
        scope: &Scope<'a>,
        expected: Option<Type>,
    ) -> Option<Expr> {
        let span = expression.span;
        match self.names.bound(span, scope) {
            Some(Binding::Count(count)) => {
                return Some(Expr::constant(count, Type::Number(0), span));
            }
            Some(Binding::Round(list)) => {
                let range = Interval { min: 0, max: self.capacity(list) as i64 - 1 };
                return Some(Expr {
                    kind: Kind::Round,
                    ty: Type::Number(0),
                    range,
                    may_be_none: false,
                    span,
                });
            }
            Some(Binding::Argument(..)) | None => {}
        }
        if !self.names.is_variable(span) {
            match expected {
                Some(Type::Choice(choice)) => {
                    let index = self.names.member(choice, (name, span))?;
                    let member = Expr::constant(index as i32, Type::Choice(choice), span);
                    self.named_left_out = self.named_left_out.or(self.left_out(&member));
                    return Some(member);
                }
                // It may be a member of whatever had the mistake.
                Some(Type::Unknown) => return None,
                Some(Type::Number(_) | Type::Bool | Type::Text | Type::None) | None => {}
            }
        }
        self.lvalue(expression, scope).map(|lvalue| self.load(lvalue, span))
    }

    /// The variable or element that is read, set or edited.
    pub fn lvalue(&mut self, target: &'a Expression, scope: &Scope<'a>) -> Option<Lvalue> {
        let (target, scope) = self.names.argument(target, scope);
        let Some((name, index)) = name_and_index(target) else {
            return self.reporter.reject(errors::not_a_name(target.span, "variable"));
        };
        let variable = self.names.variable_named(name, &scope)?;
        let index = match (index, self.variables[variable].length) {
            (Some(index), Some(length)) => Some(Box::new(self.index(index, &scope, length)?)),
            (None, None) => None,
            (_, length) => {
                return self.reporter.reject(errors::wrong_indexing(
                    name.0,
                    target.span,
                    length.is_some(),
                ));
            }
        };
        Some(Lvalue { variable, index })
    }

    pub fn load(&self, lvalue: Lvalue, span: Span) -> Expr {
        let variable = &self.variables[lvalue.variable];
        let (range, may_be_none) = self.facts.narrowed(&lvalue, variable);
        Expr { kind: Kind::Load(lvalue), ty: variable.ty, range, may_be_none, span }
    }

    fn entry(
        &mut self,
        list: ListId,
        index: &'a Expression,
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Expr> {
        let index = self.index(index, scope, self.capacity(list))?;
        if !self.has_entries {
            return self.reporter.reject(errors::entry_out_of_view(span));
        }
        let range = Interval { min: 0, max: self.lists[list].width as i64 };
        Some(Expr {
            kind: Kind::Entry(list, Box::new(index)),
            ty: Type::Text,
            range,
            may_be_none: false,
            span,
        })
    }

    fn call(
        &mut self,
        name: &Name,
        arguments: &'a [Expression],
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Expr> {
        let (function, reporter) = (self.names.function(name)?, self.reporter);
        let miscounted = || {
            reporter.reject(errors::wrong_builtin_arguments(
                function,
                arguments,
                span,
                reporter.sources,
            ))
        };
        match function.kind {
            Function::Min | Function::Max => {
                let [left, right] = arguments else { return miscounted() };
                let operation =
                    if function.kind == Function::Min { Binary::Min } else { Binary::Max };
                let (left, right) = (self.number(left, scope), self.number(right, scope));
                self.aligned(operation, left?, right?, span)
            }
            Function::Abs => {
                let [operand] = arguments else { return miscounted() };
                let operand = self.number(operand, scope)?;
                let range = self.fitting(operand.range.abs(), operand.ty, span)?;
                Some(match operand.as_constant() {
                    Some(value) => Expr::constant(value.abs(), operand.ty, span),
                    None => Expr {
                        ty: operand.ty,
                        may_be_none: operand.may_be_none,
                        kind: Kind::Unary(Unary::Abs, Box::new(operand)),
                        range,
                        span,
                    },
                })
            }
            Function::DaysIn => {
                let [month, year] = arguments else { return miscounted() };
                let [month, year] = [month, year].map(|operand| {
                    self.number(operand, scope).and_then(|operand| self.whole(operand))
                });
                self.binary(Binary::DaysIn, month?, year?, Type::Number(0), span)
            }
            Function::Count => {
                let [list] = arguments else { return miscounted() };
                let list = self
                    .names
                    .bare_name(list, "list")
                    .and_then(|name| self.names.list_named(name, scope))?;
                Some(self.load(Lvalue { variable: self.lists[list].count, index: None }, span))
            }
            Function::Showing => {
                let [screen] = arguments else { return miscounted() };
                let screen = self
                    .names
                    .bare_name(screen, "screen")
                    .and_then(|name| self.names.screen_named(name, scope))?;
                Some(Expr {
                    kind: Kind::Showing(screen),
                    ty: Type::Bool,
                    range: Interval::BOOL,
                    may_be_none: false,
                    span,
                })
            }
        }
    }

    fn capacity(&self, list: ListId) -> usize {
        self.variables[self.lists[list].count].range.max as usize
    }
}
