//! Declarations of variables, lists and actions.

use lcdc_grammar::tree::{self, Modifier, Name, Number, Spanned};

use super::{Declarer, Member, errors};
use crate::diagnostic::{Diagnostic, over_limit};
use crate::limits;
use crate::model::{
    Action, ActionId, Editing, Interval, List, ListId, Role, Type, Value, Variable, VariableId,
};

/// The `max` of a list that states none.
const DEFAULT_ENTRIES: usize = 255;

impl<'a> Declarer<'a, '_> {
    pub(super) fn variable(&mut self, declaration: &'a tree::Variable) -> Option<VariableId> {
        let length = match &declaration.length {
            Some(length) => Some(self.size(length, "elements", limits::ELEMENTS)?),
            None => None,
        };
        let id = self.typed_variable(&declaration.name, &declaration.ty, Role::Declared)?;
        let variable = &mut self.model.variables[id];
        variable.length = length;
        variable.is_optional =
            declaration.modifiers.iter().any(|modifier| modifier.node == Modifier::Optional);
        let start = if variable.is_optional { Some(Value::None) } else { variable.start.pop() };
        variable.start = start.into_iter().cycle().take(variable.elements()).collect();
        Some(id)
    }

    pub(super) fn list(&mut self, list: &tree::List) -> Option<ListId> {
        let width = self.size(&list.width, "cells", limits::TEXT_CELLS)?;
        let max = list
            .max
            .as_ref()
            .map_or(Some(DEFAULT_ENTRIES), |max| self.size(max, "entries", limits::ENTRIES))?;
        if self.model.lists.len() >= limits::LISTS {
            return self.reject(over_limit(
                list.name.span,
                "lists",
                limits::LISTS,
                "let firmware fill one list with different things",
            ));
        }
        let count = self.new_variable(
            &list.name,
            Role::Count,
            Type::Number(0),
            Interval { min: 0, max: max as i64 },
        )?;
        Some(self.model.lists.alloc(List { name: list.name.clone(), count, width }))
    }

    pub(super) fn action(&mut self, action: &'a tree::Action) -> Option<ActionId> {
        if self.model.actions.len() >= limits::ACTIONS {
            return self.reject(over_limit(
                action.name.span,
                "actions",
                limits::ACTIONS,
                "give one action a parameter in place of many actions",
            ));
        }
        self.check_distinct(action.parameters.iter().map(|(name, _)| name));
        let parameters: Vec<_> = action
            .parameters
            .iter()
            .map(|(name, ty)| self.typed_variable(name, ty, Role::Parameter))
            .collect();
        let parameters: Vec<_> = parameters.into_iter().collect::<Option<_>>()?;
        let parts = parameters.iter().map(|id| 1 + self.model.variables[*id].members.len());
        self.spend_on_prefix(&action.name, parts.sum());
        Some(self.model.actions.alloc(Action { name: action.name.clone(), parameters }))
    }

    fn typed_variable(
        &mut self,
        name: &Name,
        ty: &'a Spanned<tree::Type>,
        role: Role,
    ) -> Option<VariableId> {
        match &ty.node {
            tree::Type::Number(low, high) => {
                let decimals = low.node.decimals.max(high.node.decimals);
                if decimals > limits::DECIMALS {
                    let finer = if low.node.decimals == decimals { low } else { high };
                    return self.reject(errors::too_many_decimals(finer.span));
                }
                let [min, max] =
                    [low, high].map(|end| scaled(end, decimals, |error| self.report(error)));
                let range = Interval { min: min?.into(), max: max?.into() };
                if range.min > range.max {
                    return self.reject(errors::empty_range(ty.span, range, decimals));
                }
                self.new_variable(name, role, Type::Number(decimals), range)
            }
            tree::Type::Bool => self.new_variable(name, role, Type::Bool, Interval::BOOL),
            tree::Type::Text(cells) => {
                let max = self.size(cells, "cells", limits::TEXT_CELLS)? as i64;
                self.new_variable(name, role, Type::Text, Interval { min: 0, max })
            }

            tree::Type::Choice(members) => self.new_choice(
                name,
                role,
                members.iter().map(|member| (&member.name, member.label.as_ref())).collect(),
            ),
        }
    }

    pub(super) fn new_choice(
        &mut self,
        name: &Name,
        role: Role,
        members: Vec<Member<'a>>,
    ) -> Option<VariableId> {
        if let Some((extra, _)) = members.get(limits::MEMBERS) {
            return self.reject(over_limit(
                extra.span,
                "members",
                limits::MEMBERS,
                "use a number or a list",
            ));
        }
        self.check_distinct(members.iter().map(|(name, _)| *name));
        self.spend_on_prefix(name, members.len());
        let id = self.new_variable(
            name,
            role,
            Type::Unknown,
            Interval { min: 0, max: members.len() as i64 - 1 },
        )?;
        let variable = &mut self.model.variables[id];
        variable.ty = Type::Choice(id);
        variable.members = members.iter().map(|(name, _)| name.node.clone()).collect();
        variable.member_spans = members.iter().map(|(name, _)| name.span).collect();
        self.choices.insert(id, members);
        Some(id)
    }

    fn new_variable(
        &mut self,
        name: &Name,
        role: Role,
        ty: Type,
        range: Interval,
    ) -> Option<VariableId> {
        if self.model.variables.len() >= limits::VARIABLES {
            return self.reject(over_limit(
                name.span,
                "variables",
                limits::VARIABLES,
                "gather variables of one kind in an array",
            ));
        }
        let start = match ty {
            Type::Text => Value::Text(Vec::new()),
            Type::Number(_) | Type::Bool | Type::Choice(_) | Type::None | Type::Unknown => {
                Value::Number(if range.holds(0) { 0 } else { range.min as i32 })
            }
        };
        let wraps = match ty {
            Type::Number(_) => false,
            Type::Text | Type::Bool | Type::Choice(_) | Type::None | Type::Unknown => true,
        };
        Some(self.model.variables.alloc(Variable {
            name: name.clone(),
            role,
            ty,
            range,
            length: None,
            members: Vec::new(),
            all_members: None,
            member_spans: Vec::new(),
            start: vec![start],
            is_optional: false,
            is_saved: false,
            is_changed: false,
            is_named: false,
            editing: Editing { step: 1, wraps, ..Editing::default() },
        }))
    }

    fn size(&mut self, number: &Spanned<Number>, what: &str, limit: usize) -> Option<usize> {
        match usize::try_from(number.node.digits) {
            Ok(size) if number.node.decimals == 0 && size > limit => {
                self.reject(over_limit(number.span, what, limit, &format!("write at most {limit}")))
            }
            Ok(size) if number.node.decimals == 0 && size > 0 => Some(size),
            _ => self.reject(errors::bad_size(number.span, what)),
        }
    }
}

/// A written number in fixed point, with at least its own decimals.
pub fn scaled(
    number: &Spanned<Number>,
    decimals: u8,
    report: impl FnOnce(Diagnostic),
) -> Option<i32> {
    if decimals > limits::DECIMALS {
        report(errors::too_many_decimals(number.span));
        return None;
    }
    let factor = 10_i64.pow(decimals.saturating_sub(number.node.decimals).into());
    let scaled = i32::try_from(number.node.digits.saturating_mul(factor)).ok();
    if scaled.is_none() {
        report(errors::number_too_large(number.span, decimals));
    }
    scaled
}
