//! The wording of all that resolving finds.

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

use crate::diagnostic::words::alternatives;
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

/// Help that lists a choice's first members.
fn choose_member(choice: &Variable) -> String {
    const MOST_LISTED: usize = 12;
    let members = choice.members.iter().take(MOST_LISTED).map(String::as_str);
    let more = if choice.members.len() > MOST_LISTED { ", among others" } else { "" };
    format!("write {}{more}", alternatives(members))
}

fn range_of(variable: &Variable) -> String {
    variable.range.written(variable.decimals())
}
