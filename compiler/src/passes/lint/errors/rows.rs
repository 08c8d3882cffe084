//! Doubts about rows and menus.

use lcdc_grammar::tree::{Name, Span};

use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Band;

/// `window` is the number of rows that scroll.
pub fn skipped_row(row: Span, translation: Option<Span>, window: usize) -> Diagnostic {
    let (reach, help) = match window.saturating_sub(1) {
        0 => (
            "only the focused item is in view".to_owned(),
            "write `item` in place of `row`, or show the text in a menu without items",
        ),
        rows => (
            format!("the view reaches only {} beyond an item", count(rows, "row")),
            "put items among the rows, or show the text in a menu without items, which scrolls \
             row by row",
        ),
    };
    Diagnostic::new(Code::NeverSeen, "the menu never scrolls to some of its rows")
        .label(row, format!("the focus skips this, and {reach}"))
        .label_each(translation, "with this translation")
        .help(help)
}

pub fn list_of_rows(row: Span) -> Diagnostic {
    Diagnostic::new(Code::NeverSeen, "the menu cannot scroll through the list")
        .label(row, "the focus skips rows, so most of a long list stays out of view")
        .help("write `item` in place of `row`, or remove the menu's other items")
}

pub fn row_after_last_item(row: Span) -> Diagnostic {
    Diagnostic::new(Code::NeverSeen, "the menu never scrolls to the last row of a long list")
        .label(row, "scrolling stops at the last item, just above this")
        .help("add an item after the loop, such as `item \"Back\" => back`")
}

/// Without a `condition`, it is the languages that differ in their rows.
pub fn filtered_list(list: &Name, condition: Option<Span>, entries: usize) -> Diagnostic {
    let message = format!("each key goes through all of `{}`, up to {entries} entries", list.node);
    let (span, label) = match condition {
        Some(span) => (span, "this gives some entries other rows or items than the rest"),
        None => (list.span, "its rounds have more rows in one language than in another"),
    };
    Diagnostic::new(Code::FilteredList, message)
        .label(span, label)
        .help("let firmware supply only the entries to show, or give every round equally many rows")
}

pub fn dead_row(row: Span, condition: Span, holds: bool) -> Diagnostic {
    let verdict = if holds { "always" } else { "never" };
    Diagnostic::new(Code::NeverSeen, "the row is never shown")
        .label(row, "this is in a branch that is never taken")
        .label(condition, format!("for the values that get here, this {verdict} holds"))
        .help("change the condition or the variable's range, or remove the branch")
        .once_for(condition)
}

pub fn stray_row(row: Span, band: Band) -> Diagnostic {
    let (name, round, edge, help) = match band {
        Band::Header => ("header", "first", "top", "before"),
        Band::Footer | Band::Scrolling => ("footer", "last", "bottom", "after"),
    };
    Diagnostic::new(Code::StrayRow, format!("a repeated row becomes the menu's {name}"))
        .label(row, format!("the {round} of these stays at the {edge}, while the others scroll"))
        .help(format!(
            "put an item {help} them, such as `item \"Back\" => back`, or make this an `item`"
        ))
}

pub fn idle_arrows(option: Span) -> Diagnostic {
    Diagnostic::new(Code::NoEffect, "`arrows` has no effect")
        .label(option, "the whole menu always fits the display")
        .help("remove it, which also frees the last column")
}

pub fn idle_menu_wrap(option: Span) -> Diagnostic {
    Diagnostic::new(Code::NoEffect, "`wrap` has no effect")
        .label(option, "the menu never has two items for the focus to pass between")
        .help("remove it; to let a value go round, put `wrap` on its variable")
}

pub fn idle_marker(marker: Span) -> Diagnostic {
    Diagnostic::new(Code::NoEffect, "`marker` has no effect")
        .label(marker, "no menu has an item to mark")
        .help("remove it")
}

pub fn right_to_left(string: Span, is_translation: bool) -> Diagnostic {
    let help = match is_translation {
        true => {
            "draw each glyph `for` a left-to-right character that you do not need otherwise, and \
             write those in the order in which they are to stand, from the left"
        }
        false => {
            "name the glyphs in the order in which they are to stand, from the left, as in \
             `\"{nun}{kaf}\"`"
        }
    };
    Diagnostic::new(Code::RightToLeft, "right-to-left letters come out in reverse order")
        .label(string, "its first letter is drawn at the left")
        .help(help)
        .once_for(string.file)
}
