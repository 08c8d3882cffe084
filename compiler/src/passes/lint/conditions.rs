//! What can be said of a condition before the program runs.

use crate::model::{Binary, Expr, Interval, Kind, Type, Unary};

/// Whether a condition holds, if the ranges of its parts decide that.
pub fn outcome(condition: &Expr) -> Option<bool> {
    match &condition.kind {
        Kind::Constant(_) => condition.as_constant().map(|value| value != 0),
        Kind::Unary(Unary::Not, operand) => outcome(operand).map(|holds| !holds),
        Kind::Binary(operation @ (Binary::Min | Binary::Max), left, right) => {
            let (sides, decisive) = ([outcome(left), outcome(right)], *operation == Binary::Max);
            if sides.contains(&Some(decisive)) {
                return Some(decisive);
            }
            sides.iter().all(Option::is_some).then_some(!decisive)
        }
        Kind::Binary(operation, left, right) if left.ty != Type::Text => {
            // Every comparison with `none` is false.
            let may_be_none = left.may_be_none || right.may_be_none;
            compared(*operation, left.range, right.range).filter(|holds| !holds || !may_be_none)
        }
        Kind::Load(_)
        | Kind::Round
        | Kind::Entry(..)
        | Kind::Showing(_)
        | Kind::Unary(..)
        | Kind::Binary(..) => None,
    }
}

fn compared(operation: Binary, left: Interval, right: Interval) -> Option<bool> {
    let decided = |always: bool, never: bool| (always || never).then_some(always);
    let less = decided(left.max < right.min, left.min >= right.max);
    let equal = decided(
        left == right && left.min == left.max,
        left.max < right.min || right.max < left.min,
    );
    match operation {
        Binary::Less => less,
        Binary::NotLess => less.map(|holds| !holds),
        Binary::Equal => equal,
        Binary::NotEqual => equal.map(|holds| !holds),
        Binary::Add
        | Binary::Subtract
        | Binary::Multiply
        | Binary::Divide
        | Binary::Remainder
        | Binary::Round
        | Binary::Min
        | Binary::Max
        | Binary::DaysIn => None,
    }
}
