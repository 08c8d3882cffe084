//! Typed expressions. All scaling by decimals is spelled out, so each operation is one on integers.

use std::collections::HashSet;

use lcdc_grammar::tree::Span;
use lcdc_runtime::machine::{days_in, divide_rounding};

use super::{ListId, ScreenId, Type, Value, VariableId, decimal};

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: Kind,
    pub ty: Type,
    /// Every value that it can have. A text's `max` is its cells.
    pub range: Interval,
    pub may_be_none: bool,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Constant(Value),
    Load(Lvalue),
    /// The index of the `for` over a list that is under way.
    Round,
    Entry(ListId, Box<Expr>),
    Showing(ScreenId),
    Unary(Unary, Box<Expr>),
    /// If a side is `none`, a comparison is false and anything else is `none`.
    Binary(Binary, Box<Expr>, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Abs,
    Not,
    /// Whether the operand is not `none`.
    IsPresent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    /// Divides, rounding half away from zero.
    Round,
    Min,
    Max,
    DaysIn,
    Less,
    NotLess,
    Equal,
    NotEqual,
}

/// A variable, or an element of one.
#[derive(Clone, Debug, PartialEq)]
pub struct Lvalue {
    pub variable: VariableId,
    pub index: Option<Box<Expr>>,
}

/// The integers from `min` to `max`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Interval {
    pub min: i64,
    pub max: i64,
}

/// Where [`Expr::evaluate`] finds what is not constant.
pub trait Values {
    fn variable(&self, variable: VariableId, index: usize) -> Value;
    fn screen(&self) -> ScreenId;
}

impl Expr {
    pub fn constant(value: i32, ty: Type, span: Span) -> Expr {
        let kind = Kind::Constant(Value::Number(value));
        Expr { kind, ty, range: Interval::point(value.into()), may_be_none: false, span }
    }

    /// Stands for a mistake that has been reported.
    pub fn unknown(span: Span) -> Expr {
        Expr::constant(0, Type::Unknown, span)
    }

    pub fn as_constant(&self) -> Option<i32> {
        let Kind::Constant(Value::Number(value)) = self.kind else { return None };
        (self.ty != Type::Unknown).then_some(value)
    }

    /// The variable or element, if reading one is all that it does.
    pub fn as_lvalue(&self) -> Option<&Lvalue> {
        if let Kind::Load(lvalue) = &self.kind { Some(lvalue) } else { None }
    }

    /// The value as it was before it was scaled up to more decimals.
    pub fn unscaled(&self) -> &Expr {
        if let Kind::Binary(Binary::Multiply, value, factor) = &self.kind
            && factor.ty == Type::Number(0)
            && value.ty.decimals() < self.ty.decimals()
        {
            return value.unscaled();
        }
        self
    }

    /// Calls `visit` with this expression and each one within it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        match &self.kind {
            Kind::Constant(_) | Kind::Round | Kind::Showing(_) => {}
            Kind::Load(lvalue) => lvalue.index.iter().for_each(|index| index.walk(visit)),
            Kind::Entry(_, operand) | Kind::Unary(_, operand) => operand.walk(visit),
            Kind::Binary(_, left, right) => {
                left.walk(visit);
                right.walk(visit);
            }
        }
    }

    /// Whether it reads an entry of a list.
    pub fn has_entry(&self) -> bool {
        let mut has_entry = false;
        self.walk(&mut |term| has_entry |= matches!(term.kind, Kind::Entry(..)));
        has_entry
    }

    /// Whether both ends of its range are values that it can have, if its variables can have all of
    /// theirs. If not, the range only bounds it: that of `x - x` is as wide as that of `x - y`.
    pub fn reaches_its_ends(&self) -> bool {
        let (mut variables, mut reaches) = (HashSet::new(), true);
        self.walk(&mut |term| {
            reaches &= match &term.kind {
                Kind::Load(lvalue) => variables.insert(Some(lvalue.variable)),
                Kind::Round => variables.insert(None),
                // The sides of a ratio are seldom independent, although nothing says so.
                Kind::Binary(Binary::Divide, _, divisor) => divisor.as_constant().is_some(),
                Kind::Binary(Binary::Remainder | Binary::DaysIn, ..) => false,
                Kind::Binary(
                    Binary::Less | Binary::NotLess | Binary::Equal | Binary::NotEqual,
                    ..,
                ) => false,
                Kind::Binary(
                    Binary::Add
                    | Binary::Subtract
                    | Binary::Multiply
                    | Binary::Round
                    | Binary::Min
                    | Binary::Max,
                    ..,
                ) => true,
                Kind::Unary(_, operand) => operand.as_lvalue().is_some(),
                Kind::Constant(_) | Kind::Entry(..) => true,
                Kind::Showing(_) => false,
            }
        });
        reaches
    }

    pub fn terms(&self) -> usize {
        let mut terms = 0;
        self.walk(&mut |_| terms += 1);
        terms
    }

    /// The variables that make it `none` if they are.
    pub fn optionals(&self) -> Vec<(&Lvalue, Span)> {
        match &self.kind {
            _ if !self.may_be_none => Vec::new(),
            Kind::Load(lvalue) => vec![(lvalue, self.span)],
            Kind::Unary(_, operand) => operand.optionals(),
            Kind::Binary(_, left, right) => [left.optionals(), right.optionals()].concat(),
            Kind::Constant(_) | Kind::Round | Kind::Entry(..) | Kind::Showing(_) => Vec::new(),
        }
    }

    /// The value outside any list, as a test sees it.
    pub fn evaluate(&self, values: &dyn Values) -> Value {
        let truth = |holds: bool| Value::Number(holds.into());
        match &self.kind {
            Kind::Constant(value) => value.clone(),
            Kind::Load(lvalue) => values.variable(lvalue.variable, lvalue.evaluate_index(values)),
            Kind::Round | Kind::Entry(..) => Value::None,
            Kind::Showing(screen) => truth(values.screen() == *screen),
            Kind::Unary(operation, operand) => match (operation, operand.evaluate(values)) {
                (Unary::IsPresent, value) => truth(value != Value::None),
                (Unary::Not, value) => truth(value == Value::Number(0)),
                (Unary::Abs, Value::Number(value)) => Value::Number(value.wrapping_abs()),
                (Unary::Abs, other) => other,
            },
            Kind::Binary(operation, left, right) => {
                match (left.evaluate(values), right.evaluate(values)) {
                    (Value::Number(left), Value::Number(right)) => {
                        Value::Number(operation.apply(left, right))
                    }
                    (Value::Text(left), Value::Text(right)) => {
                        truth((left == right) == (*operation == Binary::Equal))
                    }
                    _ if operation.is_comparison() => truth(false),
                    _ => Value::None,
                }
            }
        }
    }
}

impl Lvalue {
    pub fn evaluate_index(&self, values: &dyn Values) -> usize {
        match self.index.as_ref().map(|index| index.evaluate(values)) {
            Some(Value::Number(index)) => index as usize,
            _ => 0,
        }
    }
}

impl Binary {
    pub fn is_comparison(self) -> bool {
        use Binary::*;
        match self {
            Less | NotLess | Equal | NotEqual => true,
            Add | Subtract | Multiply | Divide | Remainder | Round | Min | Max | DaysIn => false,
        }
    }

    /// The result as the runtime has it, where a division by 0 gives 0.
    pub fn apply(self, left: i32, right: i32) -> i32 {
        match self {
            Binary::Add => left.wrapping_add(right),
            Binary::Subtract => left.wrapping_sub(right),
            Binary::Multiply => left.wrapping_mul(right),
            Binary::Divide => left.checked_div(right).unwrap_or(0),
            Binary::Remainder => left.checked_rem(right).unwrap_or(0),
            Binary::Round => divide_rounding(left, right),
            Binary::Min => left.min(right),
            Binary::Max => left.max(right),
            Binary::DaysIn => days_in(left, right),
            Binary::Less => (left < right).into(),
            Binary::NotLess => (left >= right).into(),
            Binary::Equal => (left == right).into(),
            Binary::NotEqual => (left != right).into(),
        }
    }

    /// The interval of the result, for operands that fit 32 bits. A divisor's must not hold 0.
    pub fn interval(self, left: Interval, right: Interval) -> Interval {
        let corners = |apply: fn(i64, i64) -> i64| {
            let at = |left| {
                Interval::point(apply(left, right.min))
                    .hull(Interval::point(apply(left, right.max)))
            };
            at(left.min).hull(at(left.max))
        };
        match self {
            Binary::Add => corners(|left, right| left + right),
            Binary::Subtract => corners(|left, right| left - right),
            Binary::Multiply => corners(|left, right| left * right),
            Binary::Divide => corners(|left, right| left / right),
            Binary::Round => {
                corners(|left, right| divide_rounding(left as i32, right as i32).into())
            }
            Binary::Min => corners(i64::min),
            Binary::Max => corners(i64::max),
            Binary::Remainder => {
                let largest = (right.abs().max - 1).max(0);
                Interval { min: left.min.clamp(-largest, 0), max: left.max.clamp(0, largest) }
            }
            Binary::DaysIn => Interval { min: 28, max: 31 },
            Binary::Less | Binary::NotLess | Binary::Equal | Binary::NotEqual => Interval::BOOL,
        }
    }
}

impl Interval {
    pub const BOOL: Interval = Interval { min: 0, max: 1 };
    pub const I16: Interval = Interval { min: i16::MIN as i64, max: i16::MAX as i64 };
    pub const I32: Interval = Interval { min: i32::MIN as i64, max: i32::MAX as i64 };

    pub fn point(value: i64) -> Interval {
        Interval { min: value, max: value }
    }

    pub fn hull(self, other: Interval) -> Interval {
        Interval { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn holds(self, value: i64) -> bool {
        self.min <= value && value <= self.max
    }

    pub fn is_within(self, outer: Interval) -> bool {
        outer.holds(self.min) && outer.holds(self.max)
    }

    pub fn clamp(self, value: i64) -> i64 {
        value.min(self.max).max(self.min)
    }

    pub fn abs(self) -> Interval {
        Interval { min: self.clamp(0).abs(), max: self.min.abs().max(self.max.abs()) }
    }

    /// As source writes a range with this many decimals.
    pub fn written(self, decimals: u8) -> String {
        format!("{}..{}", decimal(self.min, decimals), decimal(self.max, decimals))
    }

    /// The end that lies outside `outer`, if one does.
    pub fn end_outside(self, outer: Interval) -> Option<i64> {
        [self.max, self.min].into_iter().find(|end| !outer.holds(*end))
    }
}
