//! Decides which of a menu's rows stay in place.
//!
//! A row is in the header if no item or list can come before it, and else in the footer if none
//! can come after it. In a menu with neither, everything scrolls.

use crate::model::{Band, Content, Rows, Screen, Statement};

pub fn assigned(screen: &Screen) -> Vec<Statement<&Content>> {
    let mut statements =
        borrowed(&screen.statements, if screen.is_menu { Band::Scrolling } else { Band::Header });
    let mut has_items = false;
    Statement::walk(&statements, &mut |rows, in_list| has_items |= in_list || rows.item.is_some());
    if has_items {
        mark_until_item(&mut statements, Band::Footer);
        mark_until_item(&mut statements, Band::Header);
    }
    statements
}

fn borrowed(statements: &[Statement<Content>], band: Band) -> Vec<Statement<&Content>> {
    let statements = statements.iter().map(|statement| match statement {
        Statement::Rows(rows) => Statement::Rows(Rows { band, ..rows.map(|content| content) }),
        Statement::If(branches) => Statement::If(branches.map(|block| borrowed(block, band))),
        Statement::Each(list, body) => Statement::Each(*list, borrowed(body, band)),
        Statement::Cursor(cursor) => Statement::Cursor(*cursor),
    });
    statements.collect()
}

/// Marks rows from the band's end of the menu, and says whether it can come to an item.
fn mark_until_item(statements: &mut [Statement<&Content>], band: Band) -> bool {
    let meets_item = |statement: &mut Statement<&Content>| match statement {
        Statement::Rows(rows) if rows.item.is_none() => {
            rows.band = band;
            false
        }
        Statement::Rows(_) | Statement::Each(..) => true,
        Statement::If(branches) => {
            branches.blocks_mut().map(|block| mark_until_item(block, band)).max() == Some(true)
        }
        Statement::Cursor(_) => false,
    };
    if band == Band::Header {
        statements.iter_mut().any(meets_item)
    } else {
        statements.iter_mut().rev().any(meets_item)
    }
}
