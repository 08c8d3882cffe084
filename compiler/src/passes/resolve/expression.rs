//! Names, literals and calls in expressions.

use lcdc_grammar::ast::{Expression, Name, Span, Spanned, Term};

use super::names::{Binding, Scope, Symbol, spelled};
use super::{Resolver, errors};
use crate::diagnostic::over_limit;
use crate::limits;
use crate::model::{Binary, Expr, Interval, Kind, ListId, Lvalue, Type, Unary, Value};

/// Each function, and how it is called.
pub const FUNCTIONS: [(&str, &str); 6] = [
    ("min", "min(a, b)"),
    ("max", "max(a, b)"),
    ("abs", "abs(a)"),
    ("days_in", "days_in(month, year)"),
    ("count", "count(list)"),
    ("showing", "showing(screen)"),
];

impl<'a> Resolver<'a> {
    /// `expected` lets a bare name be a member of a choice.
    pub(super) fn expression(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
        expected: Option<Type>,
    ) -> Expr {
        self.depth.expressions += 1;
        let resolved = if self.depth.expressions > limits::EXPRESSION_DEPTH {
            let help = "pass the template a simpler argument";
            self.reject(over_limit(
                expression.span,
                "nested operations",
                limits::EXPRESSION_DEPTH,
                help,
            ))
        } else {
            self.spend(limits::NODE_COST, expression.span)
                .and_then(|()| self.term(expression, scope, expected))
        };
        self.depth.expressions -= 1;
        self.notes.is_broken |= resolved.is_none();
        resolved.unwrap_or_else(|| Expr::unknown(expression.span))
    }

    fn term(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
        expected: Option<Type>,
    ) -> Option<Expr> {
        let (expression, scope) = self.argument(expression, scope);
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
                let value = self.scaled(&Spanned { node: *number, span }, number.decimals)?;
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
            Term::Array(_) => self.reject(errors::values_for_one(span)),
            Term::Name(name) => self.named_value(name, expression, scope, expected),
            Term::Element(name, index) => match self.symbol(&name.node, name.span, scope) {
                Some(Symbol::List(list)) => self.entry(list, index, span, scope),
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
        match self.bound(name, span, scope) {
            Some(Binding::Count(count)) => {
                return Some(Expr::constant(count, Type::Number(0), span));
            }
            Some(Binding::Round(list)) => {
                let range = Interval { min: 0, max: self.model.capacity(list) as i64 - 1 };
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
        match expected {
            Some(Type::Choice(choice)) if !self.is_variable(name) => {
                let members = self.members.get(&choice)?;
                let Some((index, (member, _))) =
                    members.iter().enumerate().find(|(_, (member, _))| member.node == name)
                else {
                    return self.reject(errors::unknown_member(
                        name,
                        span,
                        &self.model.variables[choice],
                    ));
                };
                self.index.references.insert(span, member.span);
                Some(Expr::constant(index as i32, Type::Choice(choice), span))
            }
            Some(Type::Unknown) if !self.is_variable(name) => None,
            _ => self.lvalue(expression, scope).map(|lvalue| self.load(lvalue, span)),
        }
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.names
            .get(name)
            .is_some_and(|declared| matches!(declared.symbol, Symbol::Variable(_) | Symbol::Broken))
    }

    /// The variable or element that is read, set or edited.
    pub(super) fn lvalue(&mut self, target: &'a Expression, scope: &Scope<'a>) -> Option<Lvalue> {
        let (target, scope) = self.argument(target, scope);
        let (name, index) = match &target.node {
            Term::Name(name) => ((name.as_str(), target.span), None),
            Term::Element(name, index) => (spelled(name), Some(index)),
            _ => return self.reject(errors::not_a_name(target.span, "variable")),
        };
        let variable = self.variable_named(name, &scope)?;
        let index = match (index, self.model.variables[variable].length) {
            (Some(index), Some(length)) => Some(Box::new(self.index(index, &scope, length)?)),
            (None, None) => None,
            (_, length) => {
                return self.reject(errors::wrong_indexing(name.0, target.span, length.is_some()));
            }
        };
        Some(Lvalue { variable, index })
    }

    pub(super) fn load(&self, lvalue: Lvalue, span: Span) -> Expr {
        let variable = &self.model.variables[lvalue.variable];
        let mut value = Expr {
            kind: Kind::Round,
            ty: variable.ty,
            range: variable.range,
            may_be_none: variable.is_optional,
            span,
        };
        self.facts.apply(&lvalue, &mut value);
        Expr { kind: Kind::Load(lvalue), ..value }
    }

    fn entry(
        &mut self,
        list: ListId,
        index: &'a Expression,
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Expr> {
        let index = self.index(index, scope, self.model.capacity(list))?;
        if !self.context.has_entries {
            return self.reject(errors::entry_out_of_view(span));
        }
        let range = Interval { min: 0, max: self.model.lists[list].width as i64 };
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
        match (name.node.as_str(), arguments) {
            ("min" | "max", [left, right]) => {
                let operation = if name.node == "min" { Binary::Min } else { Binary::Max };
                let (left, right) = (self.number(left, scope), self.number(right, scope));
                self.aligned(operation, left?, right?, span)
            }
            ("abs", [operand]) => {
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
            ("days_in", [month, year]) => {
                let [month, year] = [month, year].map(|operand| {
                    self.number(operand, scope).and_then(|operand| self.whole(operand))
                });
                self.binary(Binary::DaysIn, month?, year?, Type::Number(0), span)
            }
            ("count", [list]) => {
                let list =
                    self.bare_name(list, "list").and_then(|name| self.list_named(name, scope))?;
                Some(
                    self.load(Lvalue { variable: self.model.lists[list].count, index: None }, span),
                )
            }
            ("showing", [screen]) => {
                let screen = self
                    .bare_name(screen, "screen")
                    .and_then(|name| self.screen_named(name, scope))?;
                Some(Expr {
                    kind: Kind::Showing(screen),
                    ty: Type::Bool,
                    range: Interval::BOOL,
                    may_be_none: false,
                    span,
                })
            }
            _ => self.reject(errors::bad_call(
                name,
                arguments,
                span,
                "function",
                &FUNCTIONS,
                self.sources(),
            )),
        }
    }
}
