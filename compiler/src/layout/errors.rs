//! The wording of what does not fit.

use lcdc_grammar::ast::Span;

use super::Room;
use crate::diagnostic::words::{count, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Display, Notes, Rows};

/// More labels than this on one row would hide it.
const MOST_NOTES: usize = 4;

pub fn too_wide<C>(
    rows: &Rows<C>,
    notes: &Notes,
    needed: usize,
    room: &Room,
    display: &Display,
) -> Diagnostic {
    let taken = usize::from(room.has_marker) + usize::from(room.has_arrows);
    let with = match (room.has_marker, room.has_arrows) {
        (true, true) => " with its marker and arrow",
        (true, false) => " with its marker",
        (false, true) => " with its arrow",
        (false, false) => "",
    };
    let when = if notes.widest.is_empty() {
        String::new()
    } else {
        format!(" when {}", list(notes.widest.iter().take(MOST_NOTES), "and"))
    };
    let needs = format!(
        "needs {}{when}{}{with}",
        count(needed.saturating_add(taken), "column"),
        if when.is_empty() || with.is_empty() { "" } else { "," }
    );
    let excess = count(needed - room.columns, "character");
    let help = match (notes.translations.is_empty(), notes.widest.is_empty()) {
        (false, _) => format!("shorten the translation by {excess}"),
        (true, false) => format!("remove {excess}, or narrow the range of a value"),
        (true, true) => format!("remove {excess}, or let the text move with `marquee(\"text\")`"),
    };
    let title =
        format!("the {} is wider than the display", if room.has_marker { "item" } else { "row" });
    let size = match room.pans {
        true => format!("a screen that pans is {} columns wide", Display::PAN_COLUMNS),
        false => format!("the display is {} columns wide", display.columns),
    };
    placed(Diagnostic::new(Code::RowTooWide, title), rows, &notes.translations, needs)
        .label_each(display.span, &size)
        .help(help)
}

pub fn too_high<C>(
    rows: &Rows<C>,
    translations: &[Span],
    needed: usize,
    scrolls: bool,
    display: &Display,
) -> Diagnostic {
    let (title, needs, help) = match scrolls {
        true => (
            "the menu has no row left for its items",
            format!("this makes {} that stay in place", count(needed, "row")),
            "remove a row, or put it between two items so that it scrolls",
        ),
        false => (
            "the screen has more rows than the display",
            format!("this does not fit: the screen needs {needed} rows"),
            "remove a row, or write `menu` in place of `screen` so that the rows scroll",
        ),
    };
    placed(Diagnostic::new(Code::TooManyRows, title), rows, translations, needs)
        .label_each(display.span, &format!("the display has {}", count(display.rows, "row")))
        .help(help)
}

/// The culprit is the translation if there is one, else the row.
fn placed<C>(
    diagnostic: Diagnostic,
    rows: &Rows<C>,
    translations: &[Span],
    needs: String,
) -> Diagnostic {
    let mut translations = translations.to_vec();
    translations.dedup();
    diagnostic
        .label_each(translations.into_iter().take(MOST_NOTES), "this translation is too long")
        .label(rows.span, needs)
        .label_each(rows.expansion, "in this use of the template")
}
