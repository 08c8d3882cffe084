//! Decimals that are always 0, because a value was given them only after it was worked out.

use std::collections::BTreeMap;

use super::{errors, walk};
use crate::Sources;
use crate::diagnostic::Diagnostics;
use crate::limits;
use crate::model::{Binary, Command, Expr, Kind, Model, Part, Source, Unary};
use crate::passes::layout::Layout;

pub fn check(model: &Model, layout: &Layout, sources: &Sources, diagnostics: &mut Diagnostics) {
    // For each `{edit}` as written, its own and its shown decimals, if every use of it is padded.
    let mut edited = BTreeMap::new();
    // Each division as written, and the decimals that it should have.
    let mut cut = BTreeMap::new();
    walk::parts(layout, |rows, part| {
        let (source, format) = match part {
            Part::Number(source, format) | Part::Big { source, format, .. } => (source, format),
            Part::Cells(_)
            | Part::Text { .. }
            | Part::Select(..)
            | Part::If(_)
            | Part::Meter { .. }
            | Part::Marquee { .. } => return,
        };
        match source {
            Source::Edit(field) => {
                let own = model.variables[field.lvalue.variable].decimals();
                let padding = (own < format.decimals).then_some((own, format.decimals));
                let known = edited.entry(field.span).or_insert(padding);
                *known = padding.and(*known);
            }
            Source::Value(value) => {
                let own = value.unscaled().ty.decimals();
                let is_padded = own < format.decimals;
                // One format in a template serves arguments with any decimals.
                let is_argument = rows.expansion.is_some() && !errors::holds(rows.span, value.span);
                match cut_division(value).filter(|_| is_padded || is_whole(value)) {
                    Some(division) => {
                        _ = cut.entry(division.span).or_insert((division.clone(), format.decimals))
                    }
                    None if is_padded && !is_argument => diagnostics
                        .report(errors::padded_decimals(value.span, own, format.decimals)),
                    None => {}
                }
            }
        }
    });
    for (span, padding) in edited {
        if let Some((own, shown)) = padding {
            diagnostics.report(errors::padded_decimals(span, own, shown));
        }
    }
    walk::commands(model, |command| {
        if let Command::Set(_, value) = command
            && is_whole(value)
            && let Some(division) = cut_division(value)
        {
            cut.entry(division.span).or_insert((division.clone(), value.ty.decimals()));
        }
    });
    for (division, wanted) in cut.values() {
        diagnostics.report(errors::cut_decimals(division, *wanted, sources));
    }
}

/// Whether it has decimals, and all of them are always 0.
fn is_whole(value: &Expr) -> bool {
    (1..=trailing_zeros(value)).contains(&value.ty.decimals())
}

/// How many of its last digits are always 0.
fn trailing_zeros(value: &Expr) -> u8 {
    let zeros = match &value.kind {
        Kind::Constant(_) => {
            let divides = |zeros: &u8| value.range.min % 10_i64.pow((*zeros).into()) == 0;
            (1..=limits::DECIMALS).take_while(divides).last().unwrap_or(0)
        }
        Kind::Unary(Unary::Abs, operand) => trailing_zeros(operand),
        Kind::Binary(operation, left, right) => {
            let (left, right) = (trailing_zeros(left), trailing_zeros(right));
            match operation {
                Binary::Multiply => left + right,
                Binary::Round => left.saturating_sub(right),
                Binary::Add | Binary::Subtract | Binary::Min | Binary::Max => left.min(right),
                Binary::Divide
                | Binary::Remainder
                | Binary::DaysIn
                | Binary::Less
                | Binary::NotLess
                | Binary::Equal
                | Binary::NotEqual => 0,
            }
        }
        Kind::Load(_) | Kind::Round | Kind::Entry(..) | Kind::Showing(_) | Kind::Unary(..) => 0,
    };
    zeros.min(limits::DECIMALS)
}

/// A division that has fewer decimals than the value which it is a term of. One that is multiplied
/// again, as in `n / 5 * 5`, is meant to cut.
fn cut_division(value: &Expr) -> Option<&Expr> {
    fn search(term: &Expr, decimals: u8) -> Option<&Expr> {
        let is_one =
            |factor: &Expr| factor.as_constant() == Some(10_i32.pow(factor.ty.decimals().into()));
        let term = term.unscaled();
        match &term.kind {
            Kind::Binary(Binary::Divide, ..) => (term.ty.decimals() < decimals).then_some(term),
            Kind::Binary(Binary::Add | Binary::Subtract | Binary::Min | Binary::Max, a, b) => {
                search(a, decimals).or_else(|| search(b, decimals))
            }
            Kind::Binary(Binary::Multiply, a, b) if is_one(b) => search(a, decimals),
            Kind::Binary(Binary::Round, operand, _) | Kind::Unary(Unary::Abs, operand) => {
                search(operand, decimals)
            }
            Kind::Constant(_)
            | Kind::Load(_)
            | Kind::Round
            | Kind::Entry(..)
            | Kind::Showing(_)
            | Kind::Unary(..)
            | Kind::Binary(..) => None,
        }
    }
    search(value, value.ty.decimals())
}
