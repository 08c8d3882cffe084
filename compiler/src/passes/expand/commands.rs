//! Handlers and their commands.

use std::collections::HashMap;

use la_arena::Arena;
use lcdc_grammar::tree::{self, Spanned};

use super::budget::Budget;
use super::errors;
use super::expressions::{Branching, Expressions, live_branches};
use super::names::{Names, Scope, spelled};
use super::reporter::Reporter;
use crate::hardware::Key;
use crate::limits;
use crate::model::{Command, Expr, Handler, Lvalue, Trigger, Type, Variable};
use crate::passes::builtins::ANY_KEY;

/// Expands handlers and commands.
pub struct Commands<'c, 'a> {
    expressions: &'c mut Expressions<'a>,
    /// With their modifiers.
    variables: &'a Arena<Variable>,
    names: &'a Names<'a>,
    budget: &'a Budget<'a>,
    /// Whether a command outside every `if` has set `language` to one that is left out.
    pub sets_left_out_language: bool,
}

impl<'a> Branching<'a> for Commands<'_, 'a> {
    fn expressions(&mut self) -> &mut Expressions<'a> {
        self.expressions
    }
}

impl<'c, 'a> Commands<'c, 'a> {
    pub fn new(expressions: &'c mut Expressions<'a>, variables: &'a Arena<Variable>) -> Self {
        let Expressions { names, budget, .. } = *expressions;
        Commands { expressions, variables, names, budget, sets_left_out_language: false }
    }

    /// `order` is the handler's number among all of the program's.
    pub fn handler(
        &mut self,
        handler: &'a tree::Handler,
        order: usize,
        scope: &Scope<'a>,
    ) -> Handler {
        let trigger = match &handler.trigger.node {
            tree::Trigger::On(keys) if matches!(keys.as_slice(), [only] if only.node == ANY_KEY) => {
                Trigger::AnyKey
            }
            tree::Trigger::On(keys) => {
                Trigger::Keys(keys.iter().filter_map(|key| self.names.key(key)).collect())
            }
            tree::Trigger::After(duration) => Trigger::After(duration.node),
            tree::Trigger::Every(duration) => Trigger::Every(duration.node),
            tree::Trigger::When(condition) => {
                Trigger::When(self.expressions.condition(condition, scope))
            }
        };
        let command = std::slice::from_ref(&handler.command);
        let always = Expr::constant(1, Type::Bool, handler.trigger.span);
        let condition = match &trigger {
            Trigger::When(condition) => condition,
            Trigger::Keys(_) | Trigger::AnyKey | Trigger::After(_) | Trigger::Every(_) => &always,
        };
        let work_before = self.budget.spent();
        let commands = self.given(condition, |this| this.commands(command, scope));
        if let tree::Trigger::On(keys) = &handler.trigger.node {
            // Each key gets its own copy of the commands.
            let copies =
                keys.len().saturating_sub(1).saturating_mul(self.budget.spent() - work_before);
            self.budget.spend(copies, handler.trigger.span);
        }

        Handler { span: handler.trigger.span, trigger, commands, order }
    }

    pub(super) fn commands(
        &mut self,
        commands: &'a [Spanned<tree::Command>],
        scope: &Scope<'a>,
    ) -> Vec<Command> {
        commands
            .iter()
            .flat_map(|command| self.command(command, scope).unwrap_or_default())
            .collect()
    }

    fn command(
        &mut self,
        command: &'a Spanned<tree::Command>,
        scope: &Scope<'a>,
    ) -> Option<Vec<Command>> {
        self.budget.spend(limits::NODE_COST, command.span)?;
        if navigates(&command.node) {
            // Leaving the screen cancels an edit, which gives a `live` variable its old value.
            self.expressions.facts.forget_each(|variable| self.variables[variable].editing.is_live);
        }
        Some(vec![match &command.node {
            tree::Command::Open(screen) => {
                Command::Open(self.names.screen_named(spelled(screen), scope)?)
            }
            tree::Command::Goto(screen) => {
                Command::Goto(self.names.screen_named(spelled(screen), scope)?)
            }
            tree::Command::Back => Command::Back,
            tree::Command::Home => Command::Home,
            tree::Command::Backlight(on) => Command::Backlight(*on),
            tree::Command::Display(on) => Command::Display(*on),
            tree::Command::Set(target, value) => {
                let lvalue = self.expressions.lvalue(target, scope);
                let value = self.expressions.stored(
                    value,
                    lvalue.as_ref().map(|lvalue| lvalue.variable),
                    scope,
                );
                let lvalue = lvalue?;
                self.expressions.facts.forget(lvalue.variable);
                self.names.note_changed(lvalue.variable);
                let value = value?;
                if self.expressions.left_out(&value).is_some() {
                    self.sets_left_out_language = true;
                    return None;
                }
                Command::Set(lvalue, value)
            }
            tree::Command::Emit(name, arguments) => {
                let action = self.names.action_named(spelled(name), scope)?;
                let declared = self.names.action(action);
                let values =
                    self.expressions.arguments(declared, arguments, command.span, scope)?;
                let parameters = declared.parameters.iter();
                let sets = parameters.zip(values).map(|(variable, value)| {
                    Command::Set(Lvalue { variable: *variable, index: None }, value)
                });
                return Some(sets.chain([Command::Emit(action)]).collect());
            }
            tree::Command::If(node) => {
                let branches =
                    live_branches(self.arms(node, scope, command.span, |this, block, _| {
                        let outside = this.sets_left_out_language;
                        let commands = this.commands(block, scope);
                        this.sets_left_out_language = outside;
                        commands
                    })?);
                if branches.arms.is_empty() {
                    return Some(branches.otherwise);
                }
                Command::If(branches)
            }
            tree::Command::Block(commands) => {
                return self.budget.nested(command.span, || self.commands(commands, scope));
            }
            tree::Command::Broken => return None,
        }])
    }
}

fn navigates(command: &tree::Command) -> bool {
    use tree::Command::*;
    match command {
        Open(_) | Goto(_) | Back | Home => true,
        // The commands inside an `if` or a block answer for themselves.
        Emit(..) | Set(..) | Backlight(_) | Display(_) | If(_) | Block(_) | Broken => false,
    }
}

/// Two handlers for one key in one screen, or at the top level, are ambiguous.
pub fn check_keys(handlers: &[Handler], reporter: &Reporter<'_>) {
    let mut seen = HashMap::new();
    for handler in handlers {
        let Trigger::Keys(keys) = &handler.trigger else { continue };
        for (key, name) in
            keys.iter().flat_map(|key| Key::NAMES.iter().find(|(known, _)| known == key))
        {
            if let Some(first) = seen.insert(key, handler.span) {
                reporter.report(errors::repeated_key(name, handler.span, first));
            }
        }
    }
}
