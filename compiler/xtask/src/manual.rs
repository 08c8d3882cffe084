//! The tables of the manual that list the format.

use lcdc_runtime::format::{Feature, Op};

use crate::{Outcome, root};

/// `docs/formats.md`, with the rows of its tables of features and opcodes written anew.
pub fn formats() -> Outcome<String> {
    let feature = |feature: &Feature| {
        format!("| {} | {feature:?} |{} |\n", *feature as u8, feature.description())
    };
    let op = |op: &Op| {
        let operands: Vec<_> = op.operands().iter().map(|(name, _)| *name).collect();
        let feature = op.feature().map_or(String::new(), |feature| format!("{feature:?}"));
        let does = op.description().replace("[`style`]", "style");
        format!("| {} | `{op:?}` | {} | {feature} |{does} |\n", *op as u8, operands.join(", "))
    };
    let page = std::fs::read_to_string(root().join("docs/formats.md"))?;
    let page = with_rows(&page, "| Bit | Name |", Feature::ALL.iter().map(feature).collect())?;
    with_rows(&page, "| Opcode | Name |", Op::ALL.iter().map(op).collect())
}

fn with_rows(page: &str, heading: &str, rows: String) -> Outcome<String> {
    let missing = || format!("docs/formats.md has no table that starts with `{heading}`");
    let (before, table) = page.split_once(heading).ok_or_else(missing)?;
    let (head, old_rows) = table.split_once("---|\n").ok_or_else(missing)?;
    let (_, after) = old_rows.split_once("\n\n").ok_or_else(missing)?;
    Ok(format!("{before}{heading}{head}---|\n{rows}\n{after}"))
}
