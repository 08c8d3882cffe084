//! The wording of all that expanding finds.

mod calls;
mod declarations;
mod expressions;
mod names;
mod rows;
mod translations;

pub use calls::*;
pub use declarations::*;
pub use expressions::*;
pub use names::*;
pub use rows::*;
pub use translations::*;

pub use crate::passes::bind::errors::*;
pub use crate::passes::declare::errors::{
    bad_size, empty_range, repeated, room, too_many_decimals, too_much_expansion,
};

use crate::model::{Interval, Variable};

/// `a screen`, `an action`.
fn a(noun: &str) -> String {
    format!("{} {noun}", if noun.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" })
}

/// The variable's range, written with more decimals.
fn finer_range(variable: &Variable, decimals: u8) -> String {
    let factor = 10_i64.pow(decimals.saturating_sub(variable.decimals()).into());
    Interval { min: variable.range.min * factor, max: variable.range.max * factor }
        .written(decimals)
}

fn range_of(variable: &Variable) -> String {
    variable.range.written(variable.decimals())
}
