//! Proves that rows fit, and gives every part its columns.
//!
//! Afterwards each row is exactly as wide as its place, for every value and in every language, and
//! no screen has more rows that stay in place than the display has.

mod bands;
mod errors;
mod paragraph;
mod row;

use crate::diagnostic::{Diagnostics, over_limit};
use crate::limits;
use crate::model::{Band, Content, Display, Entry, Lines, MessageUse, Model, Rows, Screen};

/// The laid-out entries of each screen, in the order of [`Model::screens`].
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub screens: Vec<Vec<Entry<Lines>>>,
    /// Each use of a string that can be translated, with the width that is open to it.
    pub messages: Vec<MessageUse>,
    /// The most entries that one menu can have.
    pub most_entries: usize,
}

pub fn screens(model: &Model, diagnostics: &mut Diagnostics) -> Layout {
    let mut layout = Layout::default();
    for screen in model.screens.values() {
        let mut placer = Placer { model, screen, diagnostics, messages: &mut layout.messages };
        let entries = placer.entries(&bands::assigned(screen));
        if model.display.span.is_some() && placer.check_height(&entries, 0) {
            for language in 1..model.languages.len() {
                placer.check_height(&entries, language);
            }
        }
        let count = count_entries(model, &entries);
        if count > limits::ENTRIES {
            diagnostics.report(over_limit(
                screen.name.span,
                "entries in a menu",
                limits::ENTRIES,
                "lower the `max` of its lists",
            ));
        }
        layout.most_entries = layout.most_entries.max(count);
        layout.screens.push(entries);
    }
    layout
}

struct Placer<'a> {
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

impl Placer<'_> {
    fn entries(&mut self, entries: &[Entry<&Content>]) -> Vec<Entry<Lines>> {
        let entry = |entry: &Entry<&Content>| match entry {
            Entry::Rows(rows) => Entry::Rows(self.rows(rows)),
            Entry::If(branches) => Entry::If(branches.map(|block| self.entries(block))),
            Entry::Each(list, body) => Entry::Each(*list, self.entries(body)),
            Entry::Cursor(cursor) => Entry::Cursor(*cursor),
        };
        entries.iter().map(entry).collect()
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
                let is_news = source_fits && (is_source || !notes.translations.is_empty());
                source_fits &= !is_source;
                // A fault in a branch that is never taken breaks the row without being reported.
                let is_explained = notes.is_broken && self.diagnostics.has_errors();
                if is_news && !is_explained && self.model.display.span.is_some() {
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
    fn check_height(&mut self, entries: &[Entry<Lines>], language: usize) -> bool {
        let mut scrolls = false;
        Entry::walk(entries, &mut |rows, _| scrolls |= rows.band == Band::Scrolling);
        let room = self.model.display.rows - usize::from(scrolls);
        let mut culprit = None;
        let needed = fixed_rows(entries, language, 0, &mut |rows, below| {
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
                has_separate_ifs(entries, language),
                &self.model.display,
            ));
        }
        culprit.is_none()
    }
}

/// The most rows that stay in place, after `above` others. `visit` learns where each statement ends.
fn fixed_rows<'a>(
    entries: &'a [Entry<Lines>],
    language: usize,
    mut above: usize,
    visit: &mut impl FnMut(&'a Rows<Lines>, usize),
) -> usize {
    for entry in entries {
        match entry {
            Entry::Rows(rows) if rows.band != Band::Scrolling => {
                above += rows.languages.get(language).map_or(0, |lines| lines.rows.len());
                visit(rows, above);
            }
            Entry::If(branches) => {
                above = branches
                    .blocks()
                    .map(|block| fixed_rows(block, language, above, visit))
                    .max()
                    .unwrap_or(above);
            }
            Entry::Rows(_) | Entry::Each(..) | Entry::Cursor(_) => {}
        }
    }
    above
}

/// Whether two `if`s add to the rows that stay in place, so that their sum may never be needed.
fn has_separate_ifs(entries: &[Entry<Lines>], language: usize) -> bool {
    let mut adding = entries.iter().filter_map(|entry| match entry {
        Entry::If(branches) => {
            let height = fixed_rows(std::slice::from_ref(entry), language, 0, &mut |_, _| {});
            (height > 0).then_some(branches)
        }
        Entry::Rows(_) | Entry::Each(..) | Entry::Cursor(_) => None,
    });
    match (adding.next(), adding.next()) {
        (Some(only), None) => only.blocks().any(|block| has_separate_ifs(block, language)),
        (_, second) => second.is_some(),
    }
}

/// Counts every branch, because each item has an id of its own.
fn count_entries(model: &Model, entries: &[Entry<Lines>]) -> usize {
    let count = |entry: &Entry<Lines>| match entry {
        Entry::Rows(rows) if rows.band == Band::Scrolling => {
            rows.languages.iter().map(|lines| lines.rows.len()).max().unwrap_or(0)
        }
        Entry::If(branches) => branches
            .blocks()
            .map(|block| count_entries(model, block))
            .fold(0, usize::saturating_add),
        Entry::Each(list, body) => count_entries(model, body).saturating_mul(model.capacity(*list)),
        Entry::Rows(_) | Entry::Cursor(_) => 0,
    };
    entries.iter().map(count).fold(0, usize::saturating_add)
}
