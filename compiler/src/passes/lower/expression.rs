//! Code for expressions. `none` is never a value: beside the arithmetic, code asks each optional
//! variable whether it is present.

use lcdc_runtime::format::{Detail, Feature};

use super::Lowerer;
use super::code::{Code, emit};
use crate::model::{Binary, Expr, Interval, Kind, Lvalue, Type, Unary, Value, number};

impl Lowerer<'_> {
    /// Leaves a number in the accumulator, or makes a text the current one.
    pub(super) fn value(&mut self, value: &Expr, code: &mut Code) {
        self.note_width(value.range, Detail::WideValues);
        match &value.kind {
            Kind::Constant(Value::Number(constant)) => emit!(code, Const, *constant),
            Kind::Constant(Value::Text(codes)) => code.literal(codes),
            Kind::Constant(Value::None) => {}
            Kind::Load(lvalue) => {
                self.element(lvalue, code);
                emit!(code, Load, number(lvalue.variable));
            }
            Kind::Round => emit!(code, Index),
            Kind::Entry(list, index) => {
                self.value(index, code);
                emit!(code, Entry, number(*list));
            }
            Kind::Showing(screen) => emit!(code, Showing, number(*screen)),
            Kind::Unary(Unary::IsPresent, operand) => self.presence(&operand.optionals(), code),
            Kind::Unary(Unary::Abs, operand) => {
                self.value(operand, code);
                emit!(code, Abs);
            }
            Kind::Unary(Unary::Not, operand) => {
                self.value(operand, code);
                emit!(code, Not);
            }
            Kind::Binary(operation, left, right) => self.operation(*operation, left, right, code),
        }
    }

    fn operation(&mut self, operation: Binary, left: &Expr, right: &Expr, code: &mut Code) {
        self.value(left, code);
        let is_plain_and = operation == Binary::Min && left.ty == Type::Bool && !right.has_entry();
        if is_plain_and {
            let rest = Code::of(|rest| self.value(right, rest));
            return code.when(rest, Code::default());
        }
        if let (Type::Text, Kind::Load(lvalue)) = (right.ty, &right.kind) {
            self.element(lvalue, code);
            emit!(code, SameText, number(lvalue.variable));
        } else {
            emit!(code, Push);
            self.value(right, code);
            match operation {
                Binary::Add => emit!(code, Add),
                Binary::Subtract => emit!(code, Subtract),
                Binary::Multiply => emit!(code, Multiply),
                Binary::Divide => emit!(code, Divide),
                Binary::Remainder => emit!(code, Remainder),
                Binary::Round => emit!(code, Round),
                Binary::Min => emit!(code, Min),
                Binary::Max => emit!(code, Max),
                Binary::DaysIn => emit!(code, DaysIn),
                Binary::Less | Binary::NotLess => emit!(code, Less),
                Binary::Equal | Binary::NotEqual => emit!(code, Equal),
            }
        }
        if matches!(operation, Binary::NotLess | Binary::NotEqual) {
            emit!(code, Not);
        }
        if operation.is_comparison() && (left.may_be_none || right.may_be_none) {
            let optionals = [left.optionals(), right.optionals()].concat();
            code.when(Code::of(|rest| self.presence(&optionals, rest)), Code::default());
        }
    }

    /// Whether all these variables have a value.
    pub(super) fn presence<T>(&mut self, optionals: &[(&Lvalue, T)], code: &mut Code) {
        for (index, (lvalue, _)) in optionals.iter().enumerate() {
            let mut own = Code::of(|own| self.element(lvalue, own));
            emit!(own, Present, number(lvalue.variable));
            if index == 0 { code.append(own) } else { code.when(own, Code::default()) }
        }
    }

    /// The code of a branch's test, and the value that it must give if that is not just true.
    pub(super) fn test(&mut self, condition: &Expr) -> (Code, Option<usize>) {
        // An interpreter may test only the low byte.
        let is_byte = |value: &Expr| {
            value.range.is_within(Interval { min: 0, max: u8::MAX.into() })
                && !value.may_be_none
                && value.ty != Type::Text
        };
        let (tested, case) = match &condition.kind {
            Kind::Binary(Binary::Equal, left, right) if is_byte(left) && is_byte(right) => {
                right.as_constant().map_or((condition, None), |own| (left, Some(own as usize)))
            }
            _ => (condition, None),
        };
        (Code::of(|test| self.value(tested, test)), case)
    }

    /// Chooses the element for the next instruction, which is 0 unless one is chosen.
    pub(super) fn element(&mut self, lvalue: &Lvalue, code: &mut Code) {
        if let Some(index) = lvalue.index.as_ref().filter(|index| index.as_constant() != Some(0)) {
            self.value(index, code);
            emit!(code, Element);
        }
    }

    /// A program whose values all fit 16 bits lets an 8-bit chip compute in those.
    pub(super) fn note_width(&mut self, range: Interval, wide: Detail) {
        if !range.is_within(Interval::I16) {
            self.features.add(Feature::Wide);
            self.details.add(Detail::WideValues);
            self.details.add(wide);
        }
    }
}
