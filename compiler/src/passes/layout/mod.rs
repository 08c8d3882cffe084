//! Proves that rows fit, and gives every part its columns.
//!
//! It relies on an expanded model, which may have mistakes. Afterwards each row takes exactly the
//! columns that it has, for every value and in every language, and a screen's header and footer fit
//! the display.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod bands;
mod errors;
mod paragraph;
mod rounds;
mod row;
#[cfg(test)]
mod tests;

pub use rounds::rows_in_every_round;

use crate::diagnostic::{Diagnostics, over_limit};
use crate::limits;
use crate::model::{Band, Content, Display, Lines, MessageUse, Model, Rows, Screen, Statement};

/// The laid-out statements of each screen, in the order of [`Model::screens`].
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub screens: Vec<Vec<Statement<Lines>>>,
    /// Each use of a string that can be translated, with the width that is open to it.
    pub messages: Vec<MessageUse>,
    /// The most scrolling rows that one menu can have.
    pub most_scrolling_rows: usize,
}

pub fn screens(model: &Model, diagnostics: &mut Diagnostics) -> Layout {
    let mut layout = Layout::default();
    for screen in model.screens.values() {
        let mut fitter = Fitter { model, screen, diagnostics, messages: &mut layout.messages };
        let statements = fitter.statements(&bands::assigned(screen));
        if model.display.span.is_some() && fitter.check_height(&statements, 0) {
            for language in 1..model.languages.len() {
                fitter.check_height(&statements, language);
            }
        }
        let count = count_scrolling_rows(model, &statements);
        if count > limits::ENTRIES {
            diagnostics.report(over_limit(
                screen.name.span,
                "entries in a menu",
                limits::ENTRIES,
                "lower the `max` of its lists",
            ));
        }
        layout.most_scrolling_rows = layout.most_scrolling_rows.max(count);
        layout.screens.push(statements);
    }
    layout
}

struct Fitter<'a> {
    model: &'a Model,
    screen: &'a Screen,
    diagnostics: &'a mut Diagnostics,
    messages: &'a mut Vec<MessageUse>,
}

/// The columns that a statement's pieces share, and what has taken the others.
struct Room {
    columns: usize,
    has_marker: bool,
    has_arrows: bool,
    pans: bool,
}

impl Fitter<'_> {
    fn statements(&mut self, statements: &[Statement<&Content>]) -> Vec<Statement<Lines>> {
        let statement = |statement: &Statement<&Content>| match statement {
            Statement::Rows(rows) => Statement::Rows(self.rows(rows)),
            Statement::If(branches) => Statement::If(branches.map(|block| self.statements(block))),
            Statement::Each(list, body) => Statement::Each(*list, self.statements(body)),
            Statement::Cursor(cursor) => Statement::Cursor(*cursor),
        };
        statements.iter().map(statement).collect()
    }

    fn rows(&mut self, rows: &Rows<&Content>) -> Rows<Lines> {
        let pans = self.screen.pan_ms.is_some();
        let (has_marker, has_arrows) =
            (rows.item.is_some(), self.screen.arrows.is_some() && rows.band == Band::Scrolling);
        let whole = if pans { Display::PAN_COLUMNS } else { self.model.display.columns };
        let room = Room {
            columns: whole - usize::from(has_marker) - usize::from(has_arrows),
            has_marker,
            has_arrows,
            pans,
        };
        let mut language = 0..;
        let mut source_fits = true;
        rows.map(|content| {
            let is_source = language.next() == Some(0);
            let laid_out = match content.is_paragraph {
                true => paragraph::wrapped(content.rows.iter().flatten(), room.columns),
                false => {
                    content.rows.iter().map(|pieces| row::fitted(pieces, room.columns)).collect()
                }
            };
            let notes = &content.notes;
            if is_source {
                let spare = content
                    .rows
                    .first()
                    .map_or(0, |pieces| room.columns.saturating_sub(row::least_width(pieces)));
                self.messages.extend(notes.messages.iter().cloned().map(|mut message| {
                    message.width = message
                        .width
                        .map(|width| width + if message.is_confined { 0 } else { spare });
                    message
                }));
            }
            let rows = laid_out.unwrap_or_else(|needed| {
                // Translations are not judged until their source fits.
                let is_own_fault = source_fits;
                source_fits &= !is_source;
                // A fault in a branch that is never taken breaks the row without being reported.
                let is_explained = notes.is_broken && self.diagnostics.has_errors();
                if is_own_fault && !is_explained && self.model.display.span.is_some() {
                    self.diagnostics.report(errors::too_wide(
                        rows,
                        notes,
                        needed,
                        &room,
                        &self.model.display,
                    ));
                }
                vec![Vec::new(); content.rows.len()]
            });
            Lines { rows, translations: notes.translations.clone() }
        })
    }

    /// Says whether the rows fit.
    fn check_height(&mut self, statements: &[Statement<Lines>], language: usize) -> bool {
        let mut scrolls = false;
        Statement::walk(statements, &mut |rows, _| scrolls |= rows.band == Band::Scrolling);
        let room = self.model.display.rows - usize::from(scrolls);
        let mut culprit = None;
        let needed = fixed_rows(statements, language, 0, &mut |rows, below| {
            culprit = culprit.or((below > room).then_some(rows));
        });
        if let Some(rows) = culprit {
            let translations = rows
                .languages
                .get(language)
                .filter(|lines| lines.rows.len() > 1)
                .map(|lines| lines.translations.as_slice());
            self.diagnostics.report(errors::too_high(
                rows,
                translations.unwrap_or_default(),
                needed,
                scrolls,
                has_separate_ifs(statements, language),
                &self.model.display,
            ));
        }
        culprit.is_none()
    }
}

/// The most header and footer rows, after `above` others. `visit` learns where each statement ends.
fn fixed_rows<'a>(
    statements: &'a [Statement<Lines>],
    language: usize,
    mut above: usize,
    visit: &mut impl FnMut(&'a Rows<Lines>, usize),
) -> usize {
    for statement in statements {
        match statement {
            Statement::Rows(rows) if rows.band != Band::Scrolling => {
                above += rows.languages.get(language).map_or(0, |lines| lines.rows.len());
                visit(rows, above);
            }
            Statement::If(branches) => {
                above = branches
                    .blocks()
                    .map(|block| fixed_rows(block, language, above, visit))
                    .max()
                    .unwrap_or(above);
            }
            Statement::Rows(_) | Statement::Each(..) | Statement::Cursor(_) => {}
        }
    }
    above
}

/// Whether two `if`s add to the header and footer rows, so that their sum may never be needed.
fn has_separate_ifs(statements: &[Statement<Lines>], language: usize) -> bool {
    let mut adding = statements.iter().filter_map(|statement| match statement {
        Statement::If(branches) => {
            let height = fixed_rows(std::slice::from_ref(statement), language, 0, &mut |_, _| {});
            (height > 0).then_some(branches)
        }
        Statement::Rows(_) | Statement::Each(..) | Statement::Cursor(_) => None,
    });
    match (adding.next(), adding.next()) {
        (Some(only), None) => only.blocks().any(|block| has_separate_ifs(block, language)),
        (_, second) => second.is_some(),
    }
}

/// Counts every branch, because each item has an id of its own.
fn count_scrolling_rows(model: &Model, statements: &[Statement<Lines>]) -> usize {
    let count = |statement: &Statement<Lines>| match statement {
        Statement::Rows(rows) if rows.band == Band::Scrolling => {
            rows.languages.iter().map(|lines| lines.rows.len()).max().unwrap_or(0)
        }
        Statement::If(branches) => branches
            .blocks()
            .map(|block| count_scrolling_rows(model, block))
            .fold(0, usize::saturating_add),
        Statement::Each(list, body) => {
            count_scrolling_rows(model, body).saturating_mul(model.capacity(*list))
        }
        Statement::Rows(_) | Statement::Cursor(_) => 0,
    };
    statements.iter().map(count).fold(0, usize::saturating_add)
}
