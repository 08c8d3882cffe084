//! The modifiers of a variable.

use std::collections::HashMap;

use lcdc_grammar::ast::{self, Modifier, Number, Spanned};

use super::names::Scope;
use super::{Resolver, copies, errors};
use crate::model::{self, Binary, Expr, Type, VariableId};

/// With more, a draft of all nines would leave 32 bits.
const MOST_EDITED_DIGITS: u32 = 9;

impl<'a> Resolver<'a> {
    pub(super) fn apply_modifiers(&mut self, id: VariableId, declaration: &'a ast::Variable) {
        let ty = self.model.variables[id].ty;
        if ty == Type::Text {
            let characters = (b'A'..=b'Z').chain(b'a'..=b'z').chain(b'0'..=b'9').chain(*b"-_.");
            self.model.variables[id].editing.charset =
                std::iter::once(0).chain(characters).collect();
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
                self.report(errors::repeated(word, modifier.span, first));
            } else if suits {
                self.apply_modifier(id, modifier);
                self.model.variables[id].editing.modifiers.extend(about_editing(modifier));
            } else {
                self.report(errors::unsuited_modifier(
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
            Modifier::Step(step) => self.model.variables[id].editing.step = self.step(id, step)?,
            Modifier::Fast(step) => {
                self.model.variables[id].editing.fast = Some(self.step(id, step)?)
            }
            Modifier::Wrap => self.model.variables[id].editing.wraps = true,
            Modifier::Live => self.model.variables[id].editing.is_live = true,
            Modifier::Persist => self.model.variables[id].is_saved = true,
            Modifier::Optional => {}
            Modifier::Digits => {
                let variable = &mut self.model.variables[id];
                if variable.range.abs().max >= 10_i64.pow(MOST_EDITED_DIGITS)
                    || u32::from(variable.decimals()) >= MOST_EDITED_DIGITS
                {
                    return self.reject(errors::too_many_digits(modifier.span, MOST_EDITED_DIGITS));
                }
                variable.editing.by_digits = true;
            }
            Modifier::Charset(text) => {
                let mut codes = self.codes(text)?;
                let mut seen = std::collections::HashSet::new();
                codes.retain(|code| seen.insert(*code));
                if codes.is_empty() {
                    return self.reject(errors::empty_charset(text.span));
                }
                self.model.variables[id].editing.charset = codes;
            }
            Modifier::Limit(low, high) => {
                let [low, high] =
                    [(low, Binary::Add), (high, Binary::Subtract)].map(|(bound, inwards)| {
                        let bound = self.number(bound, &Scope::default())?;
                        if bound.may_be_none {
                            return self.reject(errors::optional_limit(bound.span));
                        }
                        self.bound_with_decimals(
                            bound,
                            self.model.variables[id].decimals(),
                            inwards,
                        )
                    });
                self.model.variables[id].editing.limit = Some((low?, high?));
                self.model.variables[id].is_changed = true;
                let cost = copies::of_limit(&self.model.variables[id]);
                self.spend_or(cost, modifier.span, errors::limit_is_copied_too_often)?;
            }
        }
        Some(())
    }

    /// A finer bound is moved inwards, by adding or subtracting, so that it still holds.
    fn bound_with_decimals(&mut self, bound: Expr, decimals: u8, inwards: Binary) -> Option<Expr> {
        let (ty, span) = (Type::Number(decimals), bound.span);
        let Some(excess @ 1..) = bound.ty.decimals().checked_sub(decimals) else {
            return self.with_decimals(bound, decimals);
        };
        let constant = |value| Expr::constant(value, ty, span);
        let factor = constant(10_i32.pow(excess.into()));
        let cut = self.binary(Binary::Divide, bound.clone(), factor.clone(), ty, span)?;
        let rest = self.binary(Binary::Remainder, bound, factor, ty, span)?;
        let (left, right) =
            if inwards == Binary::Add { (constant(0), rest) } else { (rest, constant(0)) };
        let was_cut_outwards = self.binary(Binary::Less, left, right, ty, span)?;
        self.binary(inwards, cut, was_cut_outwards, ty, span)
    }

    fn step(&mut self, id: VariableId, step: &Spanned<Number>) -> Option<u32> {
        let decimals = self.model.variables[id].decimals();
        let scaled = self.scaled(step, decimals.max(step.node.decimals))?;
        let excess = 10_i32.pow(step.node.decimals.saturating_sub(decimals).into());
        if scaled <= 0 || scaled % excess != 0 {
            return self.reject(errors::bad_step(step, &self.model.variables[id]));
        }
        Some((scaled / excess).unsigned_abs())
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
