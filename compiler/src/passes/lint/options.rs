//! Options of menus that have no effect.

use super::errors;
use super::walk::{extent, items, lines};
use crate::diagnostic::Diagnostics;
use crate::model::{Band, Lines, Model, Rows, Screen, Statement};
use crate::passes::layout::Layout;

pub fn check_menu(
    model: &Model,
    screen: &Screen,
    statements: &[Statement<Lines>],
    diagnostics: &mut Diagnostics,
) {
    let scrolls = (0..model.languages.len()).any(|language| {
        let height = |rows: &Rows<Lines>| lines(rows, language).len();
        let scrolling =
            |rows: &Rows<Lines>| if rows.band == Band::Scrolling { height(rows) } else { 0 };
        extent(model, statements, &scrolling).most > 1
            && extent(model, statements, &height).most > model.display.rows
    });
    if let Some(span) = screen.arrows_span.filter(|_| !scrolls) {
        diagnostics.report(errors::idle_arrows(span));
    }
    // Without items, `wrap` takes the view from the last row to the first.
    let items = extent(model, statements, &items);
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
        && layout.screens.iter().all(|statements| extent(model, statements, &items).most == 0)
    {
        diagnostics.report(errors::idle_marker(span));
    }
}
