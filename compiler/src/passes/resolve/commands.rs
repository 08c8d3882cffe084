//! Handlers and their commands.

use std::collections::HashMap;

use lcdc_grammar::ast::{self, Expression, Name, Span, Spanned};
use lcdc_runtime::Key;

use super::names::{Scope, spelled};
use super::{Resolver, errors};
use crate::limits;
use crate::model::{ActionId, Branches, Command, Expr, Handler, Lvalue, Trigger, Type, VariableId};

const ANY_KEY: &str = "any";

impl<'a> Resolver<'a> {
    pub(super) fn handler(&mut self, handler: &'a ast::Handler, scope: &Scope<'a>) -> Handler {
        let trigger = match &handler.trigger.node {
            ast::Trigger::On(keys) if matches!(keys.as_slice(), [only] if only.node == ANY_KEY) => {
                Trigger::AnyKey
            }
            ast::Trigger::On(keys) => {
                Trigger::Keys(keys.iter().filter_map(|key| self.key(key)).collect())
            }
            ast::Trigger::After(duration) => Trigger::After(duration.node),
            ast::Trigger::Every(duration) => Trigger::Every(duration.node),
            ast::Trigger::When(condition) => Trigger::When(self.condition(condition, scope)),
        };
        let command = std::slice::from_ref(&handler.command);
        let always = Expr::constant(1, Type::Bool, handler.trigger.span);
        let condition = if let Trigger::When(condition) = &trigger { condition } else { &always };
        let work_before = self.work;
        let commands = self.given(condition, |this| this.commands(command, scope));
        if let ast::Trigger::On(keys) = &handler.trigger.node {
            // Each key gets its own copy of the commands.
            let copies = keys.len().saturating_sub(1).saturating_mul(self.work - work_before);
            self.spend(copies, handler.trigger.span);
        }
        self.handlers += 1;
        Handler { span: handler.trigger.span, trigger, commands, order: self.handlers }
    }

    pub(super) fn key(&mut self, name: &Name) -> Option<Key> {
        Key::named(&name.node).or_else(|| match name.node.as_str() {
            ANY_KEY => self.reject(errors::any_as_key(name.span)),
            _ => self.reject(errors::unknown_key(name)),
        })
    }

    /// Two handlers for one key in one place would leave it open which of them runs.
    pub(super) fn check_keys(&mut self, handlers: &[Handler]) {
        let mut seen = HashMap::new();
        for handler in handlers {
            let Trigger::Keys(keys) = &handler.trigger else { continue };
            for (key, name) in
                keys.iter().flat_map(|key| Key::NAMES.iter().find(|(known, _)| known == key))
            {
                if let Some(first) = seen.insert(key, handler.span) {
                    self.report(errors::repeated_key(name, handler.span, first));
                }
            }
        }
    }

    pub(super) fn commands(
        &mut self,
        commands: &'a [Spanned<ast::Command>],
        scope: &Scope<'a>,
    ) -> Vec<Command> {
        commands
            .iter()
            .flat_map(|command| self.command(command, scope).unwrap_or_default())
            .collect()
    }

    fn command(
        &mut self,
        command: &'a Spanned<ast::Command>,
        scope: &Scope<'a>,
    ) -> Option<Vec<Command>> {
        self.spend(limits::NODE_COST, command.span)?;
        if let ast::Command::Open(_)
        | ast::Command::Goto(_)
        | ast::Command::Back
        | ast::Command::Home = command.node
        {
            // Leaving the screen cancels an edit, which gives a `live` variable its old value.
            self.facts.forget_each(|variable| self.model.variables[variable].editing.is_live);
        }
        Some(vec![match &command.node {
            ast::Command::Open(screen) => Command::Open(self.screen_named(spelled(screen), scope)?),
            ast::Command::Goto(screen) => Command::Goto(self.screen_named(spelled(screen), scope)?),
            ast::Command::Back => Command::Back,
            ast::Command::Home => Command::Home,
            ast::Command::Backlight(on) => Command::Backlight(*on),
            ast::Command::Display(on) => Command::Display(*on),
            ast::Command::Set(target, value) => {
                let lvalue = self.lvalue(target, scope);
                let value =
                    self.stored(value, lvalue.as_ref().map(|lvalue| lvalue.variable), scope);
                let lvalue = lvalue?;
                self.facts.forget(lvalue.variable);
                self.model.variables[lvalue.variable].is_changed = true;
                Command::Set(lvalue, value?)
            }
            ast::Command::Emit(name, arguments) => {
                let action = self.action_named(spelled(name), scope)?;
                let values = self.arguments(action, arguments, command.span, scope)?;
                let parameters = self.model.actions[action].parameters.iter();
                let sets = parameters.zip(values).map(|(variable, value)| {
                    Command::Set(Lvalue { variable: *variable, index: None }, value)
                });
                return Some(sets.chain([Command::Emit(action)]).collect());
            }
            ast::Command::If(node) => {
                let branches =
                    Branches::live(self.arms(node, scope, command.span, |this, block| {
                        this.commands(block, scope)
                    })?);
                if branches.arms.is_empty() {
                    return Some(branches.otherwise);
                }
                Command::If(branches)
            }
            ast::Command::Block(commands) => {
                return self.nested(command.span, |this| this.commands(commands, scope));
            }
            ast::Command::Broken => return None,
        }])
    }

    pub(super) fn arguments(
        &mut self,
        action: ActionId,
        arguments: &'a [Expression],
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Vec<Expr>> {
        let action = self.model.actions[action].clone();
        if arguments.len() != action.parameters.len() {
            return self.reject(errors::wrong_arguments(
                &action.name,
                action.parameters.len(),
                arguments,
                span,
                self.sources(),
            ));
        }
        let values = arguments
            .iter()
            .zip(action.parameters)
            .map(|(argument, parameter)| self.stored(argument, Some(parameter), scope));
        values.collect::<Vec<_>>().into_iter().collect()
    }

    /// A value for a variable. Without one, the value is still checked for mistakes of its own.
    fn stored(
        &mut self,
        value: &'a Expression,
        variable: Option<VariableId>,
        scope: &Scope<'a>,
    ) -> Option<Expr> {
        let value = self.expression(
            value,
            scope,
            Some(variable.map_or(Type::Unknown, |id| self.model.variables[id].ty)),
        );
        let value = self.converted(value, variable?)?;
        let variable = &self.model.variables[variable?];
        if matches!(value.ty, Type::Number(_))
            && (value.range.min > variable.range.max || value.range.max < variable.range.min)
        {
            self.report(errors::always_clamped(value.span, variable));
        }
        Some(value)
    }
}
