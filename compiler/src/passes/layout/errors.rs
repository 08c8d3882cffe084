//! The wording of what does not fit.

use super::Room;
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic, widest};
use crate::model::{Display, Notes, Rows, Translation};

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
    let when = widest::reason(&notes.widest);
    let needs = format!(
        "needs {}{when}{}{with}",
        count(needed.saturating_add(taken), "column"),
        if when.is_empty() || with.is_empty() { "" } else { "," }
    );
    let excess = count(needed - room.columns, "character");
    let help = match (notes.translations.is_empty(), notes.widest.is_empty()) {
        (false, _) => format!("shorten the translation by {excess}"),
        _ if notes.is_big => {
            format!("save {}: a big digit takes 4", count(needed - room.columns, "column"))
        }
        (true, false) => format!(
            "save {}: shorten a text or a label, or narrow a variable",
            count(needed - room.columns, "column")
        ),
        (true, true) => format!("remove {excess}, or let the text move with `marquee(\"text\")`"),
    };
    let help = match widest::bounding(&notes.widest, needed - room.columns) {
        Some(bounding) if notes.translations.is_empty() && !notes.is_big => {
            format!("{bounding}; or else {help}")
        }
        _ => help,
    };
    let title = match (room.pans, room.has_marker) {
        (true, _) => {
            format!("the row is wider than the {} columns that can pan", Display::PAN_COLUMNS)
        }
        (false, true) => "the item is wider than the display".to_owned(),
        (false, false) => "the row is wider than the display".to_owned(),
    };
    let size = format!("the display is {} columns wide", display.columns);
    placed(Diagnostic::new(Code::RowTooWide, title), rows, &notes.translations, needs)
        .label_each(display.span.filter(|_| !room.pans), &size)
        .help(help)
}

pub fn too_high<C>(
    rows: &Rows<C>,
    translations: &[Translation],
    needed: usize,
    scrolls: bool,
    has_separate_ifs: bool,
    display: &Display,
) -> Diagnostic {
    let (title, needs, help) = match scrolls {
        true => (
            "the menu has no row left for its items",
            format!("with this, {} would stay in place", count(needed, "row")),
            "remove a row, or put it between two items so that it scrolls",
        ),
        false => (
            "the screen has more rows than the display",
            format!("this does not fit: the screen needs {needed} rows"),
            "do with fewer rows, or write `menu` in place of `screen` so that they scroll",
        ),
    };
    let help = if translations.is_empty() { help } else { "shorten the translation" };
    let (needs, help) = match has_separate_ifs {
        true => (
            format!("{needs}, as lcdc takes separate `if`s to hold together"),
            format!("if they never do, join them with `else`; or else {help}"),
        ),
        false => (needs, help.to_owned()),
    };
    placed(Diagnostic::new(Code::TooManyRows, title), rows, translations, needs)
        .label_each(display.span, &format!("the display has {}", count(display.rows, "row")))
        .help(help)
}

/// The culprit is the translation if there is one, else the row.
fn placed<C>(
    diagnostic: Diagnostic,
    rows: &Rows<C>,
    translations: &[Translation],
    needs: String,
) -> Diagnostic {
    let blamed = Translation::blamed(translations, |translation| translation.is_longer);
    let remark = match blamed.len() {
        1 => "this translation is too long",
        _ => "these translations are too long together",
    };
    diagnostic.label_each(blamed, remark).label(rows.span, needs).in_expansion(rows.expansion)
}
