//! What a program declares and never uses.

use std::collections::HashSet;

use lcdc_grammar::tree::FileId;

use super::errors;
use crate::diagnostic::{Code, Diagnostics};
use crate::limits;
use crate::model::{Command, Handler, Model, ScreenId, Statement, Step};
use crate::passes::bind::Bindings;
use crate::passes::declare::{Declarations, Declared, Symbol};
use crate::passes::expand::{Expansion, Usage};

/// Needs no layout, so it runs straight after expanding.
pub fn check(
    declarations: &Declarations<'_>,
    bindings: &Bindings<'_>,
    expansion: &Expansion,
    diagnostics: &mut Diagnostics,
) {
    // After an error, what seems unused may be used by the broken part.
    if diagnostics.has_errors() {
        return;
    }
    let Expansion { model, usage, .. } = expansion;
    let mut unused: Vec<_> =
        declarations.names.values().filter(|declared| is_unused(declared, model, usage)).collect();
    // If there are too many to report, the glyphs are left out first.
    unused.sort_by_key(|declared| (matches!(declared.symbol, Symbol::Glyph(_)), declared.span));
    for Declared { name, span, symbol, .. } in unused {
        if let Some(kind) = symbol.kind() {
            diagnostics.report(errors::unused(name, *span, kind.noun()));
        }
    }

    let reached = reachable_screens(model);
    for (id, screen) in model.screens.iter() {
        if !reached.contains(&id) && !screen.name.node.starts_with('_') {
            diagnostics.report(errors::unreachable(&screen.name));
        }
    }

    // A library's template may rely on names that only some programs declare.
    let unchecked = bindings.unknown_in_templates.iter().filter(|unknown| {
        let template = unknown.template.name.span;
        template.file == FileId(0) && !usage.by_program.contains(&template)
    });
    let mut seen = HashSet::new();
    for unknown in unchecked.filter(|unknown| seen.insert(unknown.name())).take(limits::DIAGNOSTICS)
    {
        let warning = unknown.error(declarations).with_code(Code::UnknownInUnused);
        diagnostics
            .report(warning.label(unknown.template.name.span, "using this template would fail"));
    }
}

fn is_unused(declared: &Declared<'_>, model: &Model, usage: &Usage) -> bool {
    if declared.is_implied
        || declared.name.starts_with('_')
        || usage.by_program.contains(&declared.span)
    {
        return false;
    }
    // An imported file may be a library, of which each program uses a part.
    let is_in_root = declared.span.file == FileId(0);
    match declared.symbol {
        // Firmware may keep a setting that the display never shows.
        Symbol::Variable(variable) => !model.variables[variable].is_saved,
        Symbol::List(_) | Symbol::Action(_) => true,
        // A glyph may be there for `expect cell` alone.
        Symbol::Glyph(_) => is_in_root && !usage.by_anything.contains(&declared.span),
        Symbol::Animation(_) | Symbol::Template(_) => is_in_root,
        Symbol::Screen(_) | Symbol::Broken => false,
    }
}

/// A test's `open` stands for firmware's.
fn reachable_screens(model: &Model) -> HashSet<ScreenId> {
    let opened_by = |commands: &[Command], pending: &mut Vec<ScreenId>| {
        Command::walk(commands, &mut |command| {
            pending.extend(command.opened_screen());
        });
    };
    let handled = |handlers: &[Handler], pending: &mut Vec<ScreenId>| {
        handlers.iter().for_each(|handler| opened_by(&handler.commands, pending));
    };
    let steps = model.tests.iter().flat_map(|test| &test.steps);
    let tested = steps
        .filter_map(|step| if let Step::Open(screen) = step.node { Some(screen) } else { None });
    let mut pending: Vec<ScreenId> =
        model.screens.iter().take(1).map(|(id, _)| id).chain(tested).collect();
    handled(&model.handlers, &mut pending);
    let mut reached = HashSet::new();
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            let screen = &model.screens[id];
            handled(&screen.handlers, &mut pending);
            Statement::walk(&screen.statements, &mut |rows, _| {
                rows.item.iter().for_each(|item| opened_by(&item.commands, &mut pending))
            });
        }
    }
    reached
}
