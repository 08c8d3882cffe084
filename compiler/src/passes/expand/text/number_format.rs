//! Works out how wide a number can get in a format.

use lcdc_grammar::tree::{Align, Format};

use super::Text;
use super::field::Placement;
use crate::limits;
use crate::model::{Digits, Expr, Interval, NumberFormat, Part, Source, Style, WidestValue};
use crate::passes::expand::errors;
use crate::passes::expand::expressions::Expressions;

impl<'a> Text<'a> {
    pub(super) fn number_field(
        &mut self,
        expressions: &mut Expressions<'a>,
        value: &Expr,
        mut source: Source,
        placement: Placement,
    ) -> Option<Part> {
        let format = placement.format;
        let own = value.ty.decimals();
        let decimals = format.decimals.map_or(own, |decimals| decimals.min(u8::MAX.into()) as u8);
        if decimals > limits::DECIMALS {
            return self.reporter.reject(errors::too_many_decimals(placement.format_span));
        }
        if format.hex && (decimals > 0 || format.thousands) {
            return self.reporter.reject(errors::bad_hex(placement.format_span, decimals));
        }
        let shown = expressions.with_decimals(value.clone(), decimals)?;
        let radix = if format.hex { 16 } else { 10 };
        let mut range = shown.range;
        match &mut source {
            Source::Value(value) => *value = shown,
            Source::Edit(field) => {
                let factor = 10_i32.pow(own.abs_diff(decimals).into());
                field.rescale = if decimals < own { -factor } else { factor };
                if self.variables[field.lvalue.variable].editing.by_digits {
                    // A draft may have any digit in any place until it is committed.
                    let digits = digit_count(range.abs().max, radix).max(usize::from(decimals) + 1);
                    let largest = radix.pow(digits as u32) - 1;
                    if decimals != own || largest > Interval::I32.max {
                        return self
                            .reporter
                            .reject(errors::format_hides_digits(placement.format_span));
                    }
                    range =
                        Interval { min: if range.min < 0 { -largest } else { 0 }, max: largest };
                    field.digits = Some(Digits { places: digits as u8, radix: radix as u8 });
                }
            }
        }

        let by_digits = value
            .as_lvalue()
            .is_some_and(|lvalue| self.variables[lvalue.variable].editing.by_digits);
        let digits = match format.zeros {
            true => 0,
            // A PIN's mask must not give away its leading zeros.
            false if format.mask && by_digits => {
                (digit_count(range.abs().max, radix) as u8).max(decimals + 1)
            }
            false => decimals + 1,
        };
        let cells = |number| spelled_width(number, decimals, digits, radix, &format);
        let widest =
            if cells(range.min) > cells(range.max) { value.range.min } else { value.range.max };
        self.note_widest(
            expressions,
            value,
            &source,
            WidestValue::Number { value: widest, decimals: own },
        );
        let width = self.field_width(cells(range.min).max(cells(range.max)), placement)?;
        self.descriptions.describe_field(placement.span, &value.range.written(own), width);
        if let Source::Edit(field) = &mut source {
            field.cursor = width - 1;
        }
        let Format { plus, thousands, hex, mask, .. } = format;
        let style =
            Style { align: format.align.unwrap_or(Align::Right), plus, thousands, hex, mask };
        Some(Part::Number(source, NumberFormat { width, digits, decimals, style }))
    }
}

fn spelled_width(
    number: i64,
    decimals: u8,
    least_digits: u8,
    radix: i64,
    format: &Format,
) -> usize {
    let decimals = usize::from(decimals);
    let digits = digit_count(number, radix).max(decimals + 1).max(least_digits.into());
    let commas = if format.thousands { (digits - decimals - 1) / 3 } else { 0 };
    digits + commas + usize::from(decimals > 0) + usize::from(number < 0 || format.plus)
}

fn digit_count(number: i64, radix: i64) -> usize {
    number.abs().checked_ilog(radix).map_or(1, |log| log as usize + 1)
}
