//! How much room the queue of actions and the caches of lists need.

use la_arena::ArenaMap;

use super::awaiting::wait_midway;
use super::view::fields_of_row;
use crate::model::{
    Command, Expr, Handler, Kind, Lines, ListId, Model, Part, Rows, Source, Statement,
};
use crate::passes::layout::Layout;

/// The fewest actions that the queue holds.
const LEAST_QUEUE: usize = 8;

/// Enough for all that one key or one moment can emit, so that firmware which takes its events
/// after each never loses one.
pub fn queue_length(model: &Model) -> usize {
    let emits = |commands: &[Command]| {
        let mut count = 0;
        Command::walk(commands, &mut |command| {
            count += usize::from(matches!(command, Command::Emit(_)))
        });
        count
    };
    let handled = |handlers: &[Handler]| {
        handlers.iter().map(|handler| emits(&handler.commands)).sum::<usize>()
    };
    let busiest = model.screens.values().map(|screen| {
        let mut item = 0;
        Statement::walk(&screen.statements, &mut |rows, _| {
            item = rows.item.iter().map(|own| emits(&own.commands)).fold(item, usize::max)
        });
        item + handled(&screen.handlers)
    });
    // A key is looked at by one update before it and one after, and may lead to a second screen.
    (2 * (handled(&model.handlers) + busiest.max().unwrap_or(0))).clamp(LEAST_QUEUE, u8::MAX.into())
}

/// How many entries of each list can be in view: those of the rows that name the most.
pub fn cache_slots(model: &Model, layout: &Layout) -> ArenaMap<ListId, usize> {
    let mut slots = ArenaMap::<ListId, usize>::default();
    let display_rows = model.display.rows;
    for statements in layout.screens.iter().filter(|_| !model.lists.is_empty()) {
        let mut counts = ArenaMap::<ListId, Vec<usize>>::default();
        Statement::walk(statements, &mut |rows, in_list| {
            let named = entries_named(rows);
            for lists in named.chunk_by(|left, right| left.0 == right.0) {
                let Some((list, _)) = lists.first() else { continue };
                counts
                    .entry(*list)
                    .or_default()
                    .extend(vec![lists.len(); if in_list { display_rows } else { 1 }]);
            }
        });
        for (list, counts) in counts.iter_mut() {
            counts.sort_unstable();
            let most = slots.entry(list).or_default();
            *most = counts.iter().rev().take(display_rows).sum::<usize>().max(*most);
        }
    }
    for (list, awaited) in awaited_out_of_view(layout).iter() {
        *slots.entry(list).or_default() += awaited;
    }
    slots
}

/// A command that has begun, or follows an edit, goes on waiting when its item is out of view.
pub fn awaited_out_of_view(layout: &Layout) -> ArenaMap<ListId, usize> {
    let mut most = ArenaMap::<ListId, usize>::default();
    for statements in &layout.screens {
        Statement::walk(statements, &mut |rows, _| {
            let Some(item) = rows.item.as_ref().filter(|item| !item.awaited.is_empty()) else {
                return;
            };
            let mut all_rows = rows.languages.iter().flat_map(|lines| &lines.rows);
            if all_rows.any(|row| fields_of_row(row) > 0) || wait_midway(&item.commands) {
                let named = distinct_entries(item.awaited.iter().collect());
                for lists in named.chunk_by(|left, right| left.0 == right.0) {
                    let Some((list, _)) = lists.first() else { continue };
                    let most = most.entry(*list).or_default();
                    *most = lists.len().max(*most);
                }
            }
        });
    }
    most
}

/// The different entries that a statement names, sorted by list.
fn entries_named(rows: &Rows<Lines>) -> Vec<(ListId, &Kind)> {
    let mut values: Vec<&Expr> = rows.item.iter().flat_map(|item| &item.awaited).collect();
    for row in rows.languages.iter().flat_map(|lines| &lines.rows) {
        Part::walk(row, &mut |part| match (part, part.source()) {
            (Part::If(branches), _) => {
                values.extend(branches.arms.iter().map(|(condition, _)| condition))
            }
            (_, Some(Source::Value(value))) => values.push(value),
            _ => {}
        });
    }
    distinct_entries(values)
}

fn distinct_entries(values: Vec<&Expr>) -> Vec<(ListId, &Kind)> {
    let mut named = Vec::new();
    for value in values {
        value.walk(&mut |inner| {
            if let Kind::Entry(list, index) = &inner.kind
                && named.len() <= u8::MAX.into()
                && !named.contains(&(*list, &index.kind))
            {
                named.push((*list, &index.kind));
            }
        });
    }
    named.sort_by_key(|(list, _)| *list);
    named
}
