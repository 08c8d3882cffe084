//! The code that fetches a field's value, or the draft that stands in for it.

use lcdc_runtime::format::{Detail, Feature};

use super::Lowerer;
use super::code::{Argument, Code, emit};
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
            let factor = i64::from(field.rescale);
            let range = self.shown_range(field).hull(Interval::point(factor.abs()));
            self.note_width(range, Detail::WideValues);
            emit!(code, Push);
            emit!(code, Const, factor.abs());
            if factor > 0 { emit!(code, Multiply) } else { emit!(code, Round) }
        }
    }

    /// Bounds what a field shows. A draft with `digits` may be any number of that many.
    pub(super) fn shown_range(&self, field: &EditField) -> Interval {
        let Digits { places, radix } = field.digits.unwrap_or_default();
        let typed = Interval::point(i64::from(radix).pow(places.into()));
        let range = self.model.variables[field.lvalue.variable].range.hull(typed);
        let factor = i64::from(field.rescale).max(1);
        Interval { min: range.min.saturating_mul(factor), max: range.max.saturating_mul(factor) }
    }

    fn field_instruction(&mut self, field: &EditField, pen: &Pen, code: &mut Code) {
        // The opcode of a full field implies only the extras, which build on this.
        self.features.add(Feature::Editing);
        let variable = &self.model.variables[field.lvalue.variable];
        let (id, editing) = (number(field.lvalue.variable), &variable.editing);
        let step = if variable.ty == Type::Bool && pen.has_lone_field { 0 } else { editing.step };
        let fast = editing.fast.unwrap_or(step);
        self.note_width(Interval::point(step.max(fast).into()), Detail::WideVariables);
        let Digits { places, radix } = field.digits.unwrap_or_default();
        self.note_width(
            Interval::point(i64::from(radix).pow(places.into())),
            Detail::WideVariables,
        );
        let is_text = variable.ty == Type::Text;
        let has_moving_element =
            field.lvalue.index.as_ref().is_some_and(|index| index.as_constant().is_none());
        self.details.add_each([
            (Detail::Live, editing.is_live),
            (Detail::LiveText, editing.is_live && is_text),
            (Detail::TextEditing, is_text),
            (Detail::Digits, places > 0),
            (Detail::OptionalFields, variable.is_optional),
            (Detail::Toggles, step == 0 && !is_text),
            (Detail::Wrapping, editing.wraps),
            (Detail::Fast, fast != step),
            (Detail::MovingFields, has_moving_element),
        ]);

        if is_text {
            let cells = variable.range.max as usize;
            self.demands.draft =
                self.demands.draft.max(if editing.is_live { 2 * cells } else { cells });
            let charset = Argument::Routine(Code::of(|code| code.literal(&editing.charset)));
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
