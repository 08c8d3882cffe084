//! An `{edit}` field that no key reaches, because handlers take the keys that would.

use lcdc_grammar::tree::Span;

use super::{errors, walk};
use crate::diagnostic::Diagnostics;
use crate::hardware::Key;
use crate::model::{Command, Handler, Lines, Model, Part, ScreenId, Statement, Trigger};
use crate::passes::layout::Layout;

pub fn check(model: &Model, layout: &Layout, diagnostics: &mut Diagnostics) {
    let top_level = Takers::of(&model.handlers);
    // `back` and `home` do nothing at the bottom of the stack.
    let mut bottoms: std::collections::HashSet<_> =
        model.screens.iter().take(1).map(|(id, _)| id).collect();
    walk::commands(model, |command| {
        if let Command::Goto(screen) = command {
            bottoms.insert(*screen);
        }
    });

    for ((id, screen), statements) in model.screens.iter().zip(&layout.screens) {
        let Some(field) = first_field(statements) else { continue };
        let own = Takers::of(&screen.handlers);
        let taker = |key| own.of_key(key).or(top_level.of_key(key));
        let leaves = |takers: &Takers<'_>| takers.leaving(id, bottoms.contains(&id));
        let ways_on: &[Key] = match screen.wraps {
            true => &[Key::Down, Key::Cw, Key::Up, Key::Ccw],
            false => &[Key::Down, Key::Cw],
        };
        if let Some(handler) = leaves(&top_level).or(leaves(&own)) {
            diagnostics.report(errors::any_key_leaves(field, handler));
        } else if let Some(handler) = taker(Key::Select) {
            diagnostics.report(errors::select_is_taken(field, handler));
        } else if let Some(handler) = taker(Key::Down)
            && ways_on.iter().all(|key| taker(*key).is_some())
            && let Some(field) = first_field(after_first_item(statements))
        {
            diagnostics.report(errors::focus_is_stuck(field, handler));
        }
    }
}

/// The handlers of a screen, or of the top level, that keep a key from its usual work.
struct Takers<'a> {
    keys: Vec<(Key, Span)>,
    /// The command with which `on any` always navigates, if it has no other that could undo that.
    navigation: Option<(&'a Command, Span)>,
}

impl<'a> Takers<'a> {
    fn of(handlers: &'a [Handler]) -> Self {
        let (mut keys, mut navigation, mut navigations) = (Vec::new(), None, 0);
        for handler in handlers {
            match &handler.trigger {
                Trigger::Keys(own) => keys.extend(own.iter().map(|key| (*key, handler.span))),
                Trigger::AnyKey => {
                    let commands = &handler.commands;
                    Command::walk(commands, &mut |own| navigations += usize::from(own.navigates()));
                    let certain = commands.iter().find(|command| command.navigates());
                    navigation = navigation.or(certain.map(|command| (command, handler.span)));
                }
                Trigger::After(_) | Trigger::Every(_) | Trigger::When(_) => {}
            }
        }
        Takers { keys, navigation: navigation.filter(|_| navigations == 1) }
    }

    fn of_key(&self, key: Key) -> Option<Span> {
        self.keys.iter().find(|(own, _)| *own == key).map(|(_, handler)| *handler)
    }

    /// The `on any` that leaves a screen at every key.
    fn leaving(&self, screen: ScreenId, may_be_bottom: bool) -> Option<Span> {
        let (command, handler) = self.navigation?;
        let leaves = command.opened_screen().map_or(!may_be_bottom, |other| other != screen);
        leaves.then_some(handler)
    }
}

fn first_field(statements: &[Statement<Lines>]) -> Option<Span> {
    let mut first = None;
    Statement::walk(statements, &mut |rows, _| {
        for row in walk::source_rows(rows) {
            Part::walk(row, &mut |part| {
                first = first.or(walk::edit_field(part).map(|own| own.span))
            });
        }
    });
    first
}

/// The statements below the first item that is always there. Only a key takes the focus past that.
fn after_first_item(statements: &[Statement<Lines>]) -> &[Statement<Lines>] {
    let is_item = |statement: &Statement<Lines>| matches!(statement, Statement::Rows(rows) if rows.item.is_some());
    statements.splitn(2, is_item).nth(1).unwrap_or_default()
}
