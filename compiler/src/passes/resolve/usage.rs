//! Warnings about what a program declares and never uses.

use std::collections::HashSet;

use lcdc_grammar::ast::{Declaration, FileId};

use super::field::Placement;
use super::names::Symbol;
use super::strings::Padding;
use super::{Resolver, errors};
use crate::diagnostic::Diagnostic;
use crate::model::{Command, Handler, ScreenId, Statement, Step};

impl Resolver<'_> {
    pub(super) fn unused_names(&self, is_of_kind: impl Fn(&Symbol<'_>) -> bool) -> Vec<Diagnostic> {
        let drawn_for: HashSet<_> = (self.declarations())
            .filter_map(|declaration| match &declaration.node {
                Declaration::Glyph(glyph) => glyph.character.as_ref().map(|_| glyph.name.span),
                _ => None,
            })
            .collect();
        let mut unused: Vec<_> = (self.names.iter())
            .filter(|(name, declared)| {
                !declared.is_used && !name.starts_with('_') && !drawn_for.contains(&declared.span)
            })
            .filter(|(_, declared)| is_of_kind(&declared.symbol))
            .filter(|(_, declared)| match declared.symbol {
                // Firmware may keep a setting that the display never shows.
                Symbol::Variable(variable) => !self.model.variables[variable].is_saved,
                Symbol::List(_) | Symbol::Action(_) => true,
                // An imported file may be a library, of which each program uses a part.
                Symbol::Glyph(_) | Symbol::Animation(_) | Symbol::Template(_) => {
                    declared.span.file == FileId(0)
                }
                Symbol::Screen(_) | Symbol::Broken => false,
            })
            .map(|(name, declared)| errors::unused(name, declared.span, declared.symbol.noun()))
            .collect();
        unused.sort_by_key(Diagnostic::span);
        unused
    }

    pub(super) fn note_named_variables(&mut self) {
        for declared in self.names.values() {
            if let Symbol::Variable(variable) = declared.symbol {
                self.model.variables[variable].is_named = declared.is_used;
            }
        }
    }

    /// An animation is resolved where it is shown, which would leave an unused one unchecked.
    pub(super) fn check_animations(&mut self) {
        for declaration in self.declarations() {
            if let Declaration::Animation(animation) = &declaration.node {
                let placement = Placement::plain(animation.name.span, Padding::Right);
                self.within(
                    |context| (context.is_dead, context.has_entries) = (true, true),
                    |this| this.animation(animation, placement),
                );
            }
        }
    }

    /// After an error, what seems idle may be used by the broken part.
    pub(super) fn warn_of_idle_parts(&mut self, unused: Vec<Diagnostic>) {
        if self.diagnostics.has_errors() {
            return;
        }
        let reached = self.reachable_screens();
        let screens = self
            .model
            .screens
            .iter()
            .filter(|(id, screen)| !reached.contains(id) && !screen.name.node.starts_with('_'));
        let unreachable: Vec<_> =
            screens.map(|(_, screen)| errors::unreachable(&screen.name)).collect();
        unused.into_iter().chain(unreachable).for_each(|warning| self.report(warning));
    }

    /// A test's `open` stands for firmware's.
    fn reachable_screens(&self) -> HashSet<ScreenId> {
        let opened_by = |commands: &[Command], pending: &mut Vec<ScreenId>| {
            Command::walk(commands, &mut |command| {
                if let Command::Open(screen) | Command::Goto(screen) = command {
                    pending.push(*screen);
                }
            });
        };
        let handled = |handlers: &[Handler], pending: &mut Vec<ScreenId>| {
            handlers.iter().for_each(|handler| opened_by(&handler.commands, pending));
        };
        let steps = self.model.tests.iter().flat_map(|test| &test.steps);
        let tested =
            steps.filter_map(
                |step| if let Step::Open(screen) = step.node { Some(screen) } else { None },
            );
        let mut pending: Vec<ScreenId> =
            self.model.screens.iter().take(1).map(|(id, _)| id).chain(tested).collect();
        handled(&self.model.handlers, &mut pending);
        let mut reached = HashSet::new();
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                let screen = &self.model.screens[id];
                handled(&screen.handlers, &mut pending);
                Statement::walk(&screen.statements, &mut |rows, _| {
                    rows.item.iter().for_each(|item| opened_by(&item.commands, &mut pending))
                });
            }
        }
        reached
    }
}
