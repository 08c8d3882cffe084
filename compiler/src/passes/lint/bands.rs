//! A repeated row that scrolls with its items, except in the first or last round.

use std::collections::HashSet;

use super::errors;
use crate::diagnostic::Diagnostic;
use crate::model::{Band, Lines, Rows, Statement};

/// At most one warning for the header, and one for the footer.
pub fn strays(statements: &[Statement<Lines>]) -> Vec<Diagnostic> {
    let mut all = Vec::new();
    Statement::walk(statements, &mut |rows, _| all.push(rows));
    let (items, rows): (Vec<_>, Vec<_>) = all.into_iter().partition(|rows| rows.item.is_some());

    // A template of rows alone, such as a rule, may well be used both among the items and below
    // them. Its uses are told apart, so that only a loop around one of them repeats it.
    let uses = |rows: &Rows<Lines>| (rows.expansion, rows.innermost_use);
    let with_items: HashSet<_> = items.into_iter().map(uses).collect();
    let origin =
        |rows: &Rows<Lines>| (rows.span, Some(uses(rows)).filter(|own| !with_items.contains(own)));
    let scrolling: HashSet<_> =
        rows.iter().filter(|rows| rows.band == Band::Scrolling).map(|rows| origin(rows)).collect();

    let stray = |band| {
        let rows =
            rows.iter().find(|rows| rows.band == band && scrolling.contains(&origin(rows)))?;
        Some(errors::stray_row(rows.span, band))
    };
    [Band::Header, Band::Footer].into_iter().filter_map(stray).collect()
}
