//! Declarations of variables, lists and actions.

use lcdc_grammar::ast::{self, Declaration, Expression, Modifier, Name, Number, Spanned, Term};

use super::names::{Scope, Symbol};
use super::{Resolver, copies, errors};
use crate::diagnostic::over_limit;
use crate::limits;
use crate::model::{
    Action, ActionId, Editing, Interval, Kind, List, ListId, Role, Type, Value, Variable,
    VariableId,
};

/// The `max` of a list that states none.
const DEFAULT_ENTRIES: usize = 255;

impl<'a> Resolver<'a> {
    pub(super) fn declare_variable(
        &mut self,
        declaration: &'a ast::Variable,
    ) -> Option<VariableId> {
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

    pub(super) fn declare_list(&mut self, list: &ast::List) -> Option<ListId> {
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

    pub(super) fn declare_action(&mut self, action: &'a ast::Action) -> Option<ActionId> {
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
        self.spend(copies::of_prefix(&action.name.node, parts.sum()), action.name.span);
        Some(self.model.actions.alloc(Action { name: action.name.clone(), parameters }))
    }

    fn typed_variable(
        &mut self,
        name: &Name,
        ty: &'a Spanned<ast::Type>,
        role: Role,
    ) -> Option<VariableId> {
        match &ty.node {
            ast::Type::Number(low, high) => {
                let decimals = low.node.decimals.max(high.node.decimals);
                if decimals > limits::DECIMALS {
                    let finer = if low.node.decimals == decimals { low } else { high };
                    return self.reject(errors::too_many_decimals(finer.span));
                }
                let (min, max) = (self.scaled(low, decimals), self.scaled(high, decimals));
                let range = Interval { min: min?.into(), max: max?.into() };
                if range.min > range.max {
                    return self.reject(errors::empty_range(ty.span, range, decimals));
                }
                self.new_variable(name, role, Type::Number(decimals), range)
            }
            ast::Type::Bool => self.new_variable(name, role, Type::Bool, Interval::BOOL),
            ast::Type::Text(cells) => {
                let max = self.size(cells, "cells", limits::TEXT_CELLS)? as i64;
                self.new_variable(name, role, Type::Text, Interval { min: 0, max })
            }

            ast::Type::Choice(members) => self.new_choice(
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
        members: Vec<(&'a Name, Option<&'a ast::Text>)>,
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
        self.spend(copies::of_prefix(&name.node, members.len()), name.span);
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
        self.members.insert(id, members);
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
            _ => Value::Number(if range.holds(0) { 0 } else { range.min as i32 }),
        };
        Some(self.model.variables.alloc(Variable {
            name: name.clone(),
            role,
            ty,
            range,
            length: None,
            members: Vec::new(),
            member_spans: Vec::new(),
            start: vec![start],
            is_optional: false,
            is_saved: false,
            is_changed: false,
            is_named: false,
            editing: Editing {
                step: 1,
                wraps: !matches!(ty, Type::Number(_)),
                ..Editing::default()
            },
        }))
    }

    /// Resolves what may name other variables, now that all are declared.
    pub(super) fn define_variables(&mut self) {
        let mut members: Vec<&Name> =
            self.members.values().flatten().map(|(name, _)| *name).collect();
        members.sort_by_key(|name| name.span);
        for member in members {
            if let Some(declared) = self.names.get_mut(member.node.as_str())
                && matches!(declared.symbol, Symbol::Variable(_))
            {
                declared.is_ambiguous = true;
                let variable = declared.span;
                self.report(errors::member_named_as_variable(member, variable));
            }
        }
        for declaration in self.declarations() {
            if let Declaration::Variable(variable) = &declaration.node
                && let Some(declared) = self.names.get(variable.name.node.as_str())
                && let (Symbol::Variable(id), true) =
                    (&declared.symbol, declared.span == variable.name.span)
            {
                let id = *id;
                self.apply_modifiers(id, variable);
                if let Some(start) =
                    variable.start.as_ref().and_then(|start| self.start_values(id, start))
                {
                    self.model.variables[id].start = start;
                }
            }
        }
    }

    fn start_values(&mut self, id: VariableId, start: &'a Expression) -> Option<Vec<Value>> {
        let length = self.model.variables[id].length;
        let values = match (&start.node, length) {
            (Term::Array(values), Some(length)) if values.len() == length => values,
            (Term::Array(values), Some(length)) => {
                return self.reject(errors::wrong_length(
                    start.span,
                    values,
                    length,
                    self.sources(),
                ));
            }
            _ => {
                let value = self.start_value(id, start)?;
                self.spend(copies::of_start(&value, &self.model.variables[id]), start.span)?;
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
        let written = self.expression(start, &Scope::default(), Some(self.model.variables[id].ty));
        let (digits, decimals) = (written.as_constant(), written.ty.decimals());
        let stored = self.converted(written, id)?;
        let variable = &self.model.variables[id];
        let lost_digits = 10_i32.pow(decimals.saturating_sub(variable.decimals()).into());
        match stored.kind {
            Kind::Constant(_) if !stored.range.is_within(variable.range) && !stored.may_be_none => {
                self.reject(errors::start_outside(start.span, variable))
            }
            Kind::Constant(_) if digits.is_some_and(|digits| digits % lost_digits != 0) => {
                self.reject(errors::start_too_fine(start.span, variable, decimals))
            }
            Kind::Constant(value) => Some(value),
            _ => self.reject(errors::not_constant(start.span, "a starting value")),
        }
    }

    /// A written number with at least its own decimals.
    pub(super) fn scaled(&mut self, number: &Spanned<Number>, decimals: u8) -> Option<i32> {
        if decimals > limits::DECIMALS {
            return self.reject(errors::too_many_decimals(number.span));
        }
        let factor = 10_i64.pow(decimals.saturating_sub(number.node.decimals).into());
        let scaled = i32::try_from(number.node.digits.saturating_mul(factor));
        scaled.ok().or_else(|| self.reject(errors::number_too_large(number.span, decimals)))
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
