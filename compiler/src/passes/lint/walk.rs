//! Ways through a laid-out program that several topics share.

use crate::model::{Command, EditField, Lines, Model, Part, Rows, Source, Statement};
use crate::passes::layout::Layout;

/// Visits every part in the source's language. A translation has the same fields.
pub fn parts<'a>(layout: &'a Layout, mut visit: impl FnMut(&'a Rows<Lines>, &'a Part)) {
    for statements in &layout.screens {
        Statement::walk(statements, &mut |rows, _| {
            source_rows(rows).for_each(|row| Part::walk(row, &mut |part| visit(rows, part)));
        });
    }
}

pub fn source_rows(rows: &Rows<Lines>) -> impl Iterator<Item = &Vec<Part>> {
    rows.languages.iter().take(1).flat_map(|lines| &lines.rows)
}

pub fn edit_field(part: &Part) -> Option<&EditField> {
    match part.source() {
        Some(Source::Edit(field)) => Some(field),
        Some(Source::Value(_)) | None => None,
    }
}

/// Visits the commands of every handler and item.
pub fn commands(model: &Model, mut visit: impl FnMut(&Command)) {
    let handlers = model.screens.values().flat_map(|screen| &screen.handlers);
    for handler in handlers.chain(&model.handlers) {
        Command::walk(&handler.commands, &mut visit);
    }
    for screen in model.screens.values() {
        Statement::walk(&screen.statements, &mut |rows, _| {
            rows.item.iter().for_each(|item| Command::walk(&item.commands, &mut visit));
        });
    }
}

/// The least and the most of something that statements can have at one time.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub least: usize,
    pub most: usize,
}

/// Adds up `count` over the statements that can be there together. Lists may be empty or full.
pub fn extent(
    model: &Model,
    statements: &[Statement<Lines>],
    count: &impl Fn(&Rows<Lines>) -> usize,
) -> Extent {
    let mut sum = Extent::default();
    for statement in statements {
        let own = match statement {
            Statement::Rows(rows) => Extent { least: count(rows), most: count(rows) },
            Statement::If(branches) => (branches.blocks())
                .map(|block| extent(model, block, count))
                .reduce(|a, b| Extent { least: a.least.min(b.least), most: a.most.max(b.most) })
                .unwrap_or_default(),
            Statement::Each(list, body) => {
                Extent { least: 0, most: extent(model, body, count).most * model.capacity(*list) }
            }
            Statement::Cursor(_) => Extent::default(),
        };
        sum = Extent { least: sum.least + own.least, most: sum.most + own.most };
    }
    sum
}

/// The rows that a statement has in a language.
pub fn lines(rows: &Rows<Lines>, language: usize) -> &[Vec<Part>] {
    rows.languages.get(language).map_or(&[], |lines| &lines.rows)
}

pub fn items(rows: &Rows<Lines>) -> usize {
    rows.item.is_some().into()
}
