//! Faults in expressions.

use lcdc_grammar::ast::{Name, Span};

use super::range_of;
use crate::diagnostic::words::{alternatives, count, suggest};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Expr, Interval, Variable, decimal};
use crate::{Sources, limits};

pub fn wrong_type(span: Span, found: &str, wanted: &str) -> Diagnostic {
    let help = match wanted {
        "a condition" => "compare it with something, as in `x > 0` or `x == y`".to_owned(),
        "a bool" => "write `true`, `false` or a comparison".to_owned(),
        _ => format!("write {wanted} here"),
    };
    Diagnostic::new(Code::Type, format!("expected {wanted}"))
        .label(span, format!("this is {found}"))
        .help(help)
}

pub fn wrong_indexing(name: &str, span: Span, is_array: bool) -> Diagnostic {
    let (title, label, help) = match is_array {
        true => {
            ("is an array", "this needs an index", format!("name one element, as in `{name}[0]`"))
        }
        false => (
            "is not an array",
            "this has no elements",
            format!("remove the index, or declare `var {name}[4]: ...`"),
        ),
    };
    Diagnostic::new(Code::Type, format!("`{name}` {title}")).label(span, label).help(help)
}

pub fn text_comparison(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Type, "these texts cannot be compared")
        .label(span, "neither side is a variable")
        .help("compare a list's entry with a text variable")
}

pub fn field_in_value(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "a text value cannot hold a field")
        .label(span, "fields are for rows")
        .help("for a brace, write `{{`")
}

pub fn entry_out_of_view(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "a list's entry is not at hand here")
        .label(span, "firmware is only asked for entries in view")
        .help("use the entry in a row or in an item's command, and its index elsewhere")
}

pub fn bad_call(name: &Name, call: Span, noun: &str, known: &[(&str, &str)]) -> Diagnostic {
    let names = || known.iter().map(|(name, _)| *name);
    match known.iter().find(|(known, _)| *known == name.node) {
        Some((_, form)) => Diagnostic::new(
            Code::Arguments,
            format!("wrong number of arguments for `{}`", name.node),
        )
        .label(call, "this does not match")
        .help(format!("write `{form}`")),
        None => Diagnostic::new(Code::Unknown, format!("unknown {noun} `{}`", name.node))
            .label(name.span, format!("not a {noun}"))
            .help(suggest(&name.node, names(), &format!("choose {}", alternatives(names())))),
    }
}

pub fn wrong_arguments(declared: &Name, wanted: usize, given: usize, call: Span) -> Diagnostic {
    Diagnostic::new(
        Code::Arguments,
        format!("`{}` takes {}", declared.node, count(wanted, "argument")),
    )
    .label(call, format!("this gives {given}"))
    .label(declared.span, "declared here")
    .help("give one argument for each parameter")
}

pub fn not_constant(span: Span, purpose: &str) -> Diagnostic {
    Diagnostic::new(Code::NotConstant, format!("{purpose} must be a constant"))
        .label(span, "this is only known at run time")
        .help("write the value itself")
}

pub fn overflow(span: Span, outside: i64, decimals: u8) -> Diagnostic {
    Diagnostic::new(Code::Overflow, "the result could overflow")
        .label(span, format!("this can reach {}", decimal(outside, decimals)))
        .help(format!("{}; narrow a range, or divide before multiplying", room(decimals)))
}

pub fn number_too_large(span: Span, decimals: u8) -> Diagnostic {
    Diagnostic::new(Code::Overflow, "the number is too large")
        .label(span, "this does not fit 32 bits")
        .help(format!("{}; use a larger unit or fewer decimals", room(decimals)))
}

pub fn too_many_decimals(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Overflow, "the number has too many decimals")
        .label(span, format!("this needs more than {}", limits::DECIMALS))
        .help("use fewer: a product has the decimals of both its sides")
}

fn room(decimals: u8) -> String {
    let Interval { min, max } = Interval::I32;
    let kind = if decimals == 0 {
        "a whole number".to_owned()
    } else {
        format!("a number with {}", count(decimals.into(), "decimal"))
    };
    format!("{kind} stays within {}..{}", decimal(min, decimals), decimal(max, decimals))
}

pub fn division_by_zero(divisor: &Expr, sources: &Sources) -> Diagnostic {
    let (text, decimals) = (sources.text(divisor.span), divisor.ty.decimals());
    let (min, max) = (decimal(divisor.range.min, decimals), decimal(divisor.range.max, decimals));
    let (label, help) = match divisor.as_constant() {
        Some(_) => ("this is 0".to_owned(), "divide by another number".to_owned()),
        None => (
            format!("this ranges over {min}..{max}"),
            format!("put it inside `if {text} > 0`, or divide by `max({text}, 1)`"),
        ),
    };
    Diagnostic::new(Code::DivisionByZero, "the divisor could be zero")
        .label(divisor.span, label)
        .help(help)
}

pub fn index_outside(index: &Expr, outside: i64, length: usize) -> Diagnostic {
    let verb = if index.as_constant().is_some() { "is" } else { "can be" };
    Diagnostic::new(Code::Index, "the index could be out of bounds")
        .label(index.span, format!("this {verb} {outside}"))
        .help(format!(
            "keep it within 0..{}: narrow its range, or put it inside an `if`",
            length - 1
        ))
}

pub fn may_be_none(value: &Expr, sources: &Sources, purpose: &str) -> Diagnostic {
    let optional = value.optionals().first().map_or(value.span, |(_, span)| *span);
    Diagnostic::new(Code::MayBeNone, format!("{purpose} needs a value"))
        .label(value.span, "this could be `none`")
        .help(format!("put it inside `if {} != none`", sources.text(optional)))
}

pub fn not_optional(span: Span, variable: &Variable) -> Diagnostic {
    Diagnostic::new(Code::MayBeNone, format!("`{}` needs a value", variable.name.node))
        .label(span, "this is `none`")
        .label(variable.name.span, "this is not optional")
        .help("give it a value, or add `optional` to the variable")
}

pub fn always_clamped(span: Span, variable: &Variable) -> Diagnostic {
    Diagnostic::new(Code::AlwaysClamped, format!("the value never fits `{}`", variable.name.node))
        .label(span, format!("this is outside {}, and will be clamped", range_of(variable)))
        .help("write a value in the range, or widen it")
}
