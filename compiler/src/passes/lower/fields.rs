//! The code that fetches a field's value, or the draft that stands in for it.

use lcdc_runtime::format::Feature;

use super::Lowerer;
use super::code::{Argument, Code, Node, emit};
use super::parts::Pen;
use crate::model::{Clock, Digits, EditField, Interval, Source, Type, number};

impl Lowerer<'_> {
    /// Fetches a value and runs `drawing`, or `dashes` if it is `none`.
    pub(super) fn field(
        &mut self,
        source: &Source,
        drawing: Code,
        dashes: Option<Code>,
        pen: &Pen,
        code: &mut Code,
    ) {
        match (source, dashes) {
            (Source::Value(value), None) => {
                self.value(value, code);
                code.append(drawing);
            }
            (Source::Value(value), Some(dashes)) => {
                let mut present = Code::of(|present| self.value(value, present));
                present.append(drawing);
                self.presence(&value.optionals(), code);
                code.when(present, dashes);
            }
            (Source::Edit(field), None) => {
                self.edit_field(field, pen, code);
                code.append(drawing);
            }
            (Source::Edit(field), Some(dashes)) => {
                self.edit_field(field, pen, code);
                emit!(code, Push);
                self.presence(&[(&field.lvalue, ())], code);
                emit!(code, Push);
                emit!(code, Drafting);
                emit!(code, Max);
                code.when(after_pop(drawing), after_pop(dashes));
            }
        }
    }

    /// Runs `drawing` with the accumulator as it is, or draws blanks, by the clock of `blink`.
    pub(super) fn blinking(&mut self, drawing: Code, width: usize) -> Code {
        Code::of(|code| {
            emit!(code, Push);
            emit!(code, Peek, self.scope.frame_of(Clock::BLINK));
            code.when(after_pop(Code::of(|blank| blank.pad(width))), after_pop(drawing));
        })
    }

    pub(super) fn may_be_none(&self, source: &Source) -> bool {
        match source {
            Source::Value(value) => value.may_be_none,
            Source::Edit(field) => self.model.variables[field.lvalue.variable].is_optional,
        }
    }

    fn edit_field(&mut self, field: &EditField, pen: &Pen, code: &mut Code) {
        self.element(&field.lvalue, code);
        if field.is_echo || pen.is_echo {
            emit!(code, Draft, number(field.lvalue.variable));
        } else {
            self.field_instruction(field, pen, code);
        }
        if field.rescale != 1 {
            let range = self.model.variables[field.lvalue.variable].range;
            let factor = i64::from(field.rescale);
            self.note_range(Interval {
                min: range.min * factor.max(1),
                max: (range.max * factor.max(1)).max(factor.abs()),
            });
            emit!(code, Push);
            emit!(code, Const, factor.abs());
            if factor > 0 { emit!(code, Multiply) } else { emit!(code, Round) }
        }
    }

    fn field_instruction(&mut self, field: &EditField, pen: &Pen, code: &mut Code) {
        // The opcode of a full field implies only the extras, which build on this.
        self.features.add(Feature::Editing);
        let variable = &self.model.variables[field.lvalue.variable];
        let (id, editing) = (number(field.lvalue.variable), &variable.editing);
        let step = if variable.ty == Type::Bool && pen.has_lone_field { 0 } else { editing.step };
        let fast = editing.fast.unwrap_or(step);
        self.note_range(Interval::point(step.max(fast).into()));
        let Digits { places, radix } = field.digits.unwrap_or_default();
        self.note_range(Interval::point(i64::from(radix).pow(places.into())));

        if variable.ty == Type::Text {
            let cells = variable.range.max as usize;
            self.demands.draft =
                self.demands.draft.max(if editing.is_live { 2 * cells } else { cells });
            let charset = Argument::Routine(Code(vec![Node::Literal(editing.charset.clone())]));
            return emit!(code, FullField, id, field.cursor, step, fast, cells, 0, charset);
        }
        let limits = editing.limit.as_ref().map(|(low, high)| {
            Argument::Routine(Code::of(|limits| {
                self.value(low, limits);
                emit!(limits, Push);
                self.value(high, limits);
            }))
        });
        if limits.is_none() && places == 0 && fast == step && !editing.is_live {
            emit!(code, Field, id, field.cursor, step);
        } else {
            emit!(
                code,
                FullField,
                id,
                field.cursor,
                step,
                fast,
                places,
                radix,
                limits.unwrap_or(Argument::Number(0))
            );
        }
    }
}

fn after_pop(rest: Code) -> Code {
    Code::of(|code| {
        emit!(code, Pop);
        code.append(rest);
    })
}
