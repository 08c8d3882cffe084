//! Options of menus that have no effect.

use super::errors;
use super::walk::{extent, items, lines};
use crate::diagnostic::Diagnostics;
use crate::layout::Layout;
use crate::model::{Band, Entry, Lines, Model, Rows, Screen};

pub fn check_menu(
    model: &Model,
    screen: &Screen,
    entries: &[Entry<Lines>],
    diagnostics: &mut Diagnostics,
) {
    let scrolls = (0..model.languages.len()).any(|language| {
        let height = |rows: &Rows<Lines>| lines(rows, language).len();
        let scrolling =
            |rows: &Rows<Lines>| if rows.band == Band::Scrolling { height(rows) } else { 0 };
        extent(model, entries, &scrolling).most > 1
            && extent(model, entries, &height).most > model.display.rows
    });
    if let Some(span) = screen.arrows_span.filter(|_| !scrolls) {
        diagnostics.report(errors::idle_arrows(span));
    }
    // Without items, `wrap` takes the view from the last row to the first.
    let items = extent(model, entries, &items);
    if let Some(span) = screen.wrap_span
        && items.most < 2
        && !(scrolls && items.least == 0)
    {
        diagnostics.report(errors::idle_menu_wrap(span));
    }
}

pub fn check_marker(model: &Model, layout: &Layout, diagnostics: &mut Diagnostics) {
    // An imported file may be a library, which also serves programs without a menu.
    if let Some(span) = model.marker_span.filter(|span| span.file == crate::FileId(0))
        && layout.screens.iter().all(|entries| extent(model, entries, &items).most == 0)
    {
        diagnostics.report(errors::idle_marker(span));
    }
}
