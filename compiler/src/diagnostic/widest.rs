//! Says which values make a row or a field too wide, without claiming one that may not occur.

use std::collections::HashSet;

use super::words::{count, list};
use crate::model::{Widest, WidestValue, decimal};

/// More values than this would make a label hard to read.
const MOST_QUOTED: usize = 4;

/// What follows `needs 17 columns`.
pub fn reason(widest: &[Widest]) -> String {
    let mut seen = HashSet::new();
    let quoted = widest.iter().map(quoted).filter(|quote| seen.insert(quote.clone()));
    let values = list(quoted.take(MOST_QUOTED), "and");
    match widest {
        [] => String::new(),
        _ if widest.iter().all(|own| own.occurs) => format!(" when {values}"),
        _ => format!(", as lcdc cannot rule out that {values}"),
    }
}

/// How to tell the compiler that a number is `excess` columns narrower than it has worked out.
pub fn bounding(widest: &[Widest], excess: usize) -> Option<String> {
    widest.iter().filter(|own| !own.occurs).find_map(|Widest { subject, value, .. }| {
        let WidestValue::Number { value, decimals } = *value else { return None };
        let digits = value.unsigned_abs().checked_ilog10()? as usize + 1;
        let largest = |saved: usize| {
            let kept = digits.checked_sub(saved).filter(|kept| *kept > decimals.into())?;
            Some(decimal(10_i64.pow(kept as u32) - 1, decimals))
        };
        let bounded = match (value < 0, excess) {
            (true, 1) => format!("max({subject}, 0)"),
            (true, _) => format!("min(max({subject}, 0), {})", largest(excess - 1)?),
            (false, _) => format!("min({subject}, {})", largest(excess)?),
        };
        Some(format!("if it never gets that far, say so with `{bounded}`"))
    })
}

fn quoted(Widest { subject, value, .. }: &Widest) -> String {
    match value {
        WidestValue::Number { value, decimals } => {
            format!("{subject} = {}", decimal(*value, *decimals))
        }
        WidestValue::Member(member) => format!("{subject} = {member}"),
        WidestValue::Text { cells } => format!("{subject} holds {}", count(*cells, "character")),
    }
}
