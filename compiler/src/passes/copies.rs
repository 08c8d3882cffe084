//! What copies count towards [`crate::limits::EXPANSION`].
//!
//! Some things are expanded once, and then copied by a later step. Each function gives
//! what those copies cost.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

use crate::limits::NODE_COST;
use crate::model::{Cell, Part, Value, Variable, width};

/// A `limit` is applied to each element in turn.
pub fn of_limit(variable: &Variable) -> usize {
    (variable.elements() - 1) * variable.editing.limit_terms() * NODE_COST
}

/// Each `{edit}` field carries its variable's `limit` or `charset`.
pub fn of_edit_field(variable: &Variable) -> usize {
    variable.editing.limit_terms() * NODE_COST + variable.editing.charset.len()
}

/// One starting value stands for all elements.
pub fn of_start(start: &Value, variable: &Variable) -> usize {
    match start {
        Value::Text(codes) => (variable.elements() - 1) * codes.len(),
        Value::None | Value::Number(_) => 0,
    }
}

/// A `fill` repeats each frame of the animations in its pattern, at most over the whole row.
pub fn of_pattern(pattern: &[Part], columns: usize) -> usize {
    let frames: usize = pattern.iter().map(|part| part.blocks().len()).sum();
    match pattern {
        [_] => frames * columns,
        _ => frames * NODE_COST * (columns / width(pattern).max(1)),
    }
}

/// A meter's code has a case for each way in which a cell can be filled.
pub fn of_meters(meters: usize, cells: &[Cell]) -> usize {
    meters * cells.len() * NODE_COST
}

/// `big` makes shapes for each position of each branch and frame, not only for the widest of them.
pub fn of_big(parts: &[Part]) -> usize {
    /// A number's position has every digit's shape, in two halves.
    const NUMBER_POSITION: usize = 10 * NODE_COST;
    /// A character is up to 4 cells wide, and 2 high.
    const CHARACTER: usize = 8;
    let mut cost = 0;
    Part::walk(parts, &mut |part| match part {
        Part::Number(..) => cost += part.width() * NUMBER_POSITION,
        Part::Cells(cells) => cost += cells.len() * CHARACTER,
        Part::Text { .. }
        | Part::Select(..)
        | Part::If(_)
        | Part::Meter { .. }
        | Part::Marquee { .. }
        | Part::Big { .. } => {}
    });
    cost.max(width(parts) * NUMBER_POSITION)
}

/// A name, or the text of a field, is compared and copied at every use. [`NODE_COST`]
/// covers one of a usual length.
pub fn of_spelling(bytes: usize) -> usize {
    const USUAL_BYTES: usize = 64;
    bytes.saturating_sub(USUAL_BYTES) / 4
}

/// Generated code puts the name of a choice or an action before each of its members or parameters.
pub fn of_prefix(name: &str, parts: usize) -> usize {
    of_spelling(name.len()).saturating_mul(parts)
}
