//! Decides which of a menu's rows stay in place.
//!
//! A row is in the header if no item or list can come before it, and else in the footer if none
//! can come after it. In a menu with neither, everything scrolls.

use crate::model::{Band, Content, Entry, Rows, Screen};

pub fn assigned(screen: &Screen) -> Vec<Entry<&Content>> {
    let mut entries =
        borrowed(&screen.entries, if screen.is_menu { Band::Scrolling } else { Band::Header });
    let mut has_items = false;
    Entry::walk(&entries, &mut |rows, in_list| has_items |= in_list || rows.item.is_some());
    if has_items {
        mark_until_item(&mut entries, Band::Footer);
        mark_until_item(&mut entries, Band::Header);
    }
    entries
}

fn borrowed(entries: &[Entry<Content>], band: Band) -> Vec<Entry<&Content>> {
    let entries = entries.iter().map(|entry| match entry {
        Entry::Rows(rows) => Entry::Rows(Rows { band, ..rows.map(|content| content) }),
        Entry::If(branches) => Entry::If(branches.map(|block| borrowed(block, band))),
        Entry::Each(list, body) => Entry::Each(*list, borrowed(body, band)),
        Entry::Cursor(cursor) => Entry::Cursor(*cursor),
    });
    entries.collect()
}

/// Marks rows from the band's end of the menu, and says whether it can come to an item.
fn mark_until_item(entries: &mut [Entry<&Content>], band: Band) -> bool {
    let meets_item = |entry: &mut Entry<&Content>| match entry {
        Entry::Rows(rows) if rows.item.is_none() => {
            rows.band = band;
            false
        }
        Entry::Rows(_) | Entry::Each(..) => true,
        Entry::If(branches) => {
            branches.blocks_mut().map(|block| mark_until_item(block, band)).max() == Some(true)
        }
        Entry::Cursor(_) => false,
    };
    if band == Band::Header {
        entries.iter_mut().any(meets_item)
    } else {
        entries.iter_mut().rev().any(meets_item)
    }
}
