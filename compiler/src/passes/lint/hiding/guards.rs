//! Which values a variable can have where a condition holds, or where it does not.
//!
//! Only values that editing can give count, so `none` is not one. A text's value is a number that
//! stands for one of the strings that it is compared with, or for any other.

use std::collections::HashMap;

use super::values::Values;
use crate::model::{Binary, Expr, Interval, Kind, Lvalue, Model, Unary, Value, VariableId};

/// A variable, or an element that is the same wherever it is written so.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Subject {
    At(VariableId, i32),
    AtVariable(VariableId, VariableId),
    AtRound(VariableId),
}

impl Subject {
    pub fn of(lvalue: &Lvalue) -> Option<Subject> {
        let Some(index) = &lvalue.index else { return Some(Subject::At(lvalue.variable, 0)) };
        match &index.kind {
            Kind::Load(Lvalue { variable, index: None }) => {
                Some(Subject::AtVariable(lvalue.variable, *variable))
            }
            Kind::Round => Some(Subject::AtRound(lvalue.variable)),
            Kind::Constant(_)
            | Kind::Load(_)
            | Kind::Entry(..)
            | Kind::Showing(_)
            | Kind::Unary(..)
            | Kind::Binary(..) => Some(Subject::At(lvalue.variable, index.as_constant()?)),
        }
    }
}

pub struct Guards<'a> {
    model: &'a Model,
    strings: HashMap<&'a [u8], i64>,
}

impl<'a> Guards<'a> {
    pub fn new(model: &'a Model) -> Self {
        Guards { model, strings: HashMap::new() }
    }

    /// A subject that is left out can have any value.
    pub fn bounds(&mut self, condition: &'a Expr, holds: bool) -> HashMap<Subject, Values> {
        let (value, matching) = match &condition.kind {
            Kind::Unary(Unary::Not, operand) => return self.bounds(operand, !holds),
            Kind::Binary(operation @ (Binary::Min | Binary::Max), left, right) => {
                let (left, right) = (self.bounds(left, holds), self.bounds(right, holds));
                let is_both = (*operation == Binary::Min) == holds;
                return if is_both { both(left, right) } else { either(left, &right) };
            }
            Kind::Load(_) => (condition, Some(Values::between(1, 1))),
            Kind::Unary(Unary::IsPresent, operand) => (&**operand, Some(Values::all())),
            Kind::Binary(operation, left, right) => match (&left.kind, &right.kind) {
                (Kind::Constant(Value::Text(string)), Kind::Load(lvalue)) => {
                    let equal = self.equal_to(string, lvalue.variable);
                    (
                        &**right,
                        Some(if *operation == Binary::Equal { equal } else { equal.others() }),
                    )
                }
                (Kind::Constant(_), _) => {
                    (right.unscaled(), compared(*operation, right, left, true))
                }
                _ => (left.unscaled(), compared(*operation, left, right, false)),
            },
            Kind::Constant(_)
            | Kind::Round
            | Kind::Entry(..)
            | Kind::Showing(_)
            | Kind::Unary(..) => return HashMap::new(),
        };
        let Kind::Load(lvalue) = &value.kind else { return HashMap::new() };
        let values = matching.map(|matching| if holds { matching } else { matching.others() });
        Subject::of(lvalue).zip(values).into_iter().collect()
    }

    fn equal_to(&mut self, string: &'a [u8], variable: VariableId) -> Values {
        let variable = &self.model.variables[variable];
        let cells = variable.range.max as usize;
        let mut padded = string.iter().chain(std::iter::repeat(&0)).take(cells);
        if string.len() > cells || !padded.all(|code| variable.editing.charset.contains(code)) {
            return Values::default();
        }
        let next = self.strings.len() as i64;
        let number = *self.strings.entry(string).or_insert(next);
        Values::between(number, number)
    }
}

/// The values of `side`, before it was scaled, for which its comparison with a constant holds.
fn compared(operation: Binary, side: &Expr, constant: &Expr, is_right: bool) -> Option<Values> {
    let bound = i64::from(constant.as_constant()?);
    let factor = 10_i64.pow((side.ty.decimals() - side.unscaled().ty.decimals()).into());
    let (floor, ceiling) = (bound.div_euclid(factor), -(-bound).div_euclid(factor));
    let less = match is_right {
        true => Values::between(floor + 1, Interval::I32.max),
        false => Values::between(Interval::I32.min, ceiling - 1),
    };
    match operation {
        Binary::Less => Some(less),
        Binary::NotLess => Some(less.others()),
        Binary::Equal => Some(Values::between(ceiling, floor)),
        Binary::NotEqual => Some(Values::between(ceiling, floor).others()),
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

fn both(
    mut left: HashMap<Subject, Values>,
    right: HashMap<Subject, Values>,
) -> HashMap<Subject, Values> {
    for (subject, values) in right {
        left.entry(subject).and_modify(|known| *known = known.and(&values)).or_insert(values);
    }
    left
}

fn either(
    left: HashMap<Subject, Values>,
    right: &HashMap<Subject, Values>,
) -> HashMap<Subject, Values> {
    let joined =
        |(subject, values): (Subject, Values)| Some((subject, values.or(right.get(&subject)?)));
    left.into_iter().filter_map(joined).collect()
}
