//! The modifiers and starting values of variables. They may name any variable, so they wait until
//! all are declared.

use std::collections::{HashMap, HashSet};

use la_arena::Arena;
use lcdc_grammar::tree::{self, Expression, Modifier, Number, Spanned, Term};

use super::budget::Budget;
use super::errors;
use super::expressions::Expressions;
use super::names::Scope;
use super::reporter::Reporter;
use crate::model::{self, Binary, Expr, Kind, Type, Value, Variable, VariableId};
use crate::passes::copies;
use crate::passes::declare::scaled;

/// With more, a draft of all nines would leave 32 bits.
const MOST_EDITED_DIGITS: u32 = 9;

pub fn define<'a>(
    id: VariableId,
    declaration: &'a tree::Variable,
    variables: &mut Arena<Variable>,
    expressions: &mut Expressions<'a>,
) {
    let (reporter, budget) = (expressions.reporter, expressions.budget);
    let mut definer = Definer { variables, expressions, reporter, budget };
    definer.apply_modifiers(id, declaration);
    if let Some(start) =
        declaration.start.as_ref().and_then(|start| definer.start_values(id, start))
    {
        variables[id].start = start;
    }
}

struct Definer<'d, 'a> {
    variables: &'d mut Arena<Variable>,
    expressions: &'d mut Expressions<'a>,
    reporter: &'a Reporter<'a>,
    budget: &'a Budget<'a>,
}

impl<'a> Definer<'_, 'a> {
    fn apply_modifiers(&mut self, id: VariableId, declaration: &'a tree::Variable) {
        let ty = self.variables[id].ty;
        if ty == Type::Text {
            let characters = (b'A'..=b'Z').chain(b'a'..=b'z').chain(b'0'..=b'9').chain(*b"-_.");
            self.variables[id].editing.charset = std::iter::once(0).chain(characters).collect();
        }
        let mut seen = HashMap::new();
        for modifier in &declaration.modifiers {
            let is_number = matches!(ty, Type::Number(_));
            let (word, suits, purpose) = match modifier.node {
                Modifier::Step(_) => ("step", is_number, "numbers"),
                Modifier::Fast(_) => ("fast", is_number, "numbers"),
                Modifier::Digits => ("digits", is_number, "numbers"),
                Modifier::Limit(..) => ("limit", is_number, "numbers"),
                Modifier::Wrap => ("wrap", ty != Type::Text, "numbers and choices"),
                Modifier::Charset(_) => ("charset", ty == Type::Text, "text"),
                Modifier::Live => ("live", true, ""),
                Modifier::Optional => ("optional", true, ""),
                Modifier::Persist => ("persist", true, ""),
            };
            if let Some(first) = seen.insert(word, modifier.span) {
                self.reporter.report(errors::repeated(word, modifier.span, first));
            } else if suits {
                self.apply_modifier(id, modifier);
                self.variables[id].editing.modifiers.extend(about_editing(modifier));
            } else {
                self.reporter.report(errors::unsuited_modifier(
                    word,
                    modifier.span,
                    purpose,
                    declaration.ty.span,
                ));
            }
        }
    }

    fn apply_modifier(&mut self, id: VariableId, modifier: &'a Spanned<Modifier>) -> Option<()> {
        match &modifier.node {
            Modifier::Step(step) => self.variables[id].editing.step = self.step(id, step)?,
            Modifier::Fast(step) => self.variables[id].editing.fast = Some(self.step(id, step)?),
            Modifier::Wrap => self.variables[id].editing.wraps = true,
            Modifier::Live => self.variables[id].editing.is_live = true,
            Modifier::Persist => self.variables[id].is_saved = true,
            Modifier::Optional => {}
            Modifier::Digits => {
                let variable = &mut self.variables[id];
                if variable.range.abs().max >= 10_i64.pow(MOST_EDITED_DIGITS)
                    || u32::from(variable.decimals()) >= MOST_EDITED_DIGITS
                {
                    return self
                        .reporter
                        .reject(errors::too_many_digits(modifier.span, MOST_EDITED_DIGITS));
                }
                variable.editing.by_digits = true;
            }
            Modifier::Charset(text) => {
                let mut codes = self.expressions.codes(text)?;
                let mut seen = HashSet::new();
                codes.retain(|code| seen.insert(*code));
                if codes.is_empty() {
                    return self.reporter.reject(errors::empty_charset(text.span));
                }
                self.variables[id].editing.charset = codes;
            }
            Modifier::Limit(low, high) => {
                let [low, high] =
                    [(low, Binary::Add), (high, Binary::Subtract)].map(|(bound, inwards)| {
                        let bound = self.expressions.number(bound, &Scope::default())?;
                        if bound.may_be_none {
                            return self.reporter.reject(errors::optional_limit(bound.span));
                        }
                        self.bound_with_decimals(bound, self.variables[id].decimals(), inwards)
                    });
                self.variables[id].editing.limit = Some((low?, high?));
                self.variables[id].is_changed = true;
                let cost = copies::of_limit(&self.variables[id]);
                self.budget.spend_or(cost, modifier.span, errors::limit_is_copied_too_often)?;
            }
        }
        Some(())
    }

    /// A finer bound is moved inwards, by adding or subtracting, so that it still holds.
    fn bound_with_decimals(&mut self, bound: Expr, decimals: u8, inwards: Binary) -> Option<Expr> {
        let (ty, span) = (Type::Number(decimals), bound.span);
        let Some(excess @ 1..) = bound.ty.decimals().checked_sub(decimals) else {
            return self.expressions.with_decimals(bound, decimals);
        };
        let constant = |value| Expr::constant(value, ty, span);
        let factor = constant(10_i32.pow(excess.into()));
        let cut =
            self.expressions.binary(Binary::Divide, bound.clone(), factor.clone(), ty, span)?;
        let rest = self.expressions.binary(Binary::Remainder, bound, factor, ty, span)?;
        let (left, right) =
            if inwards == Binary::Add { (constant(0), rest) } else { (rest, constant(0)) };
        let was_cut_outwards = self.expressions.binary(Binary::Less, left, right, ty, span)?;
        self.expressions.binary(inwards, cut, was_cut_outwards, ty, span)
    }

    fn step(&mut self, id: VariableId, step: &Spanned<Number>) -> Option<u32> {
        let decimals = self.variables[id].decimals();
        let scaled =
            scaled(step, decimals.max(step.node.decimals), |error| self.reporter.report(error))?;
        let excess = 10_i32.pow(step.node.decimals.saturating_sub(decimals).into());
        if scaled <= 0 || scaled % excess != 0 {
            return self.reporter.reject(errors::bad_step(step, &self.variables[id]));
        }
        Some((scaled / excess).unsigned_abs())
    }

    fn start_values(&mut self, id: VariableId, start: &'a Expression) -> Option<Vec<Value>> {
        let length = self.variables[id].length;
        let values = match (&start.node, length) {
            (Term::Array(values), Some(length)) if values.len() == length => values,
            (Term::Array(values), Some(length)) => {
                return self.reporter.reject(errors::wrong_length(
                    start.span,
                    values,
                    length,
                    self.reporter.sources,
                ));
            }
            _ => {
                let value = self.start_value(id, start)?;
                self.budget.spend(copies::of_start(&value, &self.variables[id]), start.span)?;
                return Some(vec![value; length.unwrap_or(1)]);
            }
        };
        values
            .iter()
            .map(|value| self.start_value(id, value))
            .collect::<Vec<_>>()
            .into_iter()
            .collect()
    }

    fn start_value(&mut self, id: VariableId, start: &'a Expression) -> Option<Value> {
        let written =
            self.expressions.expression(start, &Scope::default(), Some(self.variables[id].ty));
        let (digits, decimals) = (written.as_constant(), written.ty.decimals());
        let stored = self.expressions.converted(written, id)?;
        let variable = &self.variables[id];
        let lost_digits = 10_i32.pow(decimals.saturating_sub(variable.decimals()).into());
        match stored.kind {
            Kind::Constant(_) if !stored.range.is_within(variable.range) && !stored.may_be_none => {
                self.reporter.reject(errors::start_outside(start.span, variable))
            }
            Kind::Constant(_) if digits.is_some_and(|digits| digits % lost_digits != 0) => {
                self.reporter.reject(errors::start_too_fine(start.span, variable, decimals))
            }
            Kind::Constant(value) => Some(value),
            Kind::Load(_)
            | Kind::Round
            | Kind::Entry(..)
            | Kind::Showing(_)
            | Kind::Unary(..)
            | Kind::Binary(..) => {
                self.reporter.reject(errors::not_constant(start.span, "a starting value"))
            }
        }
    }
}

fn about_editing(modifier: &Spanned<Modifier>) -> Option<Spanned<model::Modifier>> {
    let node = match modifier.node {
        Modifier::Step(_) => model::Modifier::Step,
        Modifier::Fast(_) => model::Modifier::Fast,
        Modifier::Wrap => model::Modifier::Wrap,
        Modifier::Live => model::Modifier::Live,
        Modifier::Digits => model::Modifier::Digits,
        Modifier::Charset(_) => model::Modifier::Charset,
        Modifier::Limit(..) => model::Modifier::Limit,
        Modifier::Optional | Modifier::Persist => return None,
    };
    Some(Spanned { node, span: modifier.span })
}
