//! The wording of all that resolving finds.

mod declarations;
mod expressions;
mod rows;
mod translations;

pub use declarations::*;
pub use expressions::*;
pub use rows::*;
pub use translations::*;

use crate::model::{Variable, decimal};

/// `a screen`, `an action`.
fn a(noun: &str) -> String {
    format!("{} {noun}", if noun.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" })
}

fn range_of(variable: &Variable) -> String {
    format!(
        "{}..{}",
        decimal(variable.range.min, variable.decimals()),
        decimal(variable.range.max, variable.decimals())
    )
}
