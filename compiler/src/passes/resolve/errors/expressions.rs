//! Faults in expressions.

use lcdc_grammar::ast::Span;

use super::{choose_member, range_of};
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Expr, Interval, Kind, Role, Type, Variable, decimal};
use crate::{Sources, limits};

pub fn wrong_type(value: &Expr, written: &str, found: &str, wanted: &str) -> Diagnostic {
    let help = match (wanted, value.ty) {
        ("a condition", Type::Number(_)) => format!("compare it, as in `{written} != 0`"),
        ("a condition", Type::Text) => format!("compare it, as in `{written} != \"\"`"),
        ("a condition", Type::Choice(_)) => "compare it with one of its members".to_owned(),
        ("a condition" | "a bool", _) => "write `true`, `false` or a comparison".to_owned(),
        ("text", _) => "write a string in quotes, or name a text variable".to_owned(),
        ("a whole number", _) => "use numbers and variables without decimals".to_owned(),
        (_, Type::Text) => "write a number; texts are joined by fields, as in `\"{a}{b}\"`".into(),
        (_, Type::Bool | Type::Choice(_)) => {
            "write a number, or choose between two with `if`".into()
        }
        _ => format!("write {wanted} here"),
    };
    Diagnostic::new(Code::Type, format!("expected {wanted}"))
        .label(value.span, format!("this is {found}"))
        .help(help)
}

pub fn not_a_member(span: Span, found: &str, choice: &Variable) -> Diagnostic {
    Diagnostic::new(Code::Type, format!("expected a member of `{}`", choice.name.node))
        .label(span, format!("this is {found}"))
        .help(choose_member(choice))
}

pub fn values_for_one(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Type, "expected one value")
        .label(span, "square brackets give the values of a whole array")
        .help("write one value, or declare an array, as in `var levels[2]: 0..9 = [1, 2]`")
}

pub fn none_shown(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Type, "`none` cannot be shown")
        .label(span, "this has no width")
        .help("write the dashes themselves, or show an `optional` variable")
}

pub fn list_needs_strings(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Type, "a list is set to plain strings in square brackets")
        .label(span, "this has another form")
        .help("write the entries as in `[\"a\", \"b\"]`, without fields or codes")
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
        .help("declare a text variable that starts as the string, and compare with that")
}

pub fn field_in_value(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "a text value cannot hold a field")
        .label(span, "fields are for rows")
        .help("put the field in the row that shows the text; for a brace, write `{{`")
}

pub fn entry_out_of_view(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "a list's entry is not at hand here")
        .label(span, "firmware is only asked for entries in view")
        .help("use the entry in a row or in an item's command, and its index elsewhere")
}

pub fn not_constant(span: Span, purpose: &str) -> Diagnostic {
    Diagnostic::new(Code::NotConstant, format!("{purpose} must be a constant"))
        .label(span, "this is only known at run time")
        .help("write the value itself, without variables")
}

pub fn overflow(span: Span, range: Interval, outside: i64, decimals: u8) -> Diagnostic {
    let outside = decimal(outside, decimals);
    let (label, bound) = match range.min == range.max {
        true => (format!("this is {outside}"), ""),
        false => (
            format!("from the ranges of its parts, lcdc cannot rule out {outside}"),
            "bound a part with `min` or `max`, ",
        ),
    };
    Diagnostic::new(Code::Overflow, "the result could overflow").label(span, label).help(format!(
        "{}; narrow a range, {bound}use fewer decimals, or divide earlier",
        room(decimals)
    ))
}

pub fn number_too_large(span: Span, decimals: u8) -> Diagnostic {
    Diagnostic::new(Code::Overflow, "the number is too large")
        .label(span, "this does not fit 32 bits")
        .help(format!("{}; use a larger unit or fewer decimals", room(decimals)))
}

pub fn too_many_decimals(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Overflow, "the number has too many decimals")
        .label(span, format!("this has more than {}", limits::DECIMALS))
        .help("use fewer, or a smaller unit; a product has the decimals of both its sides")
}

fn room(decimals: u8) -> String {
    let kind = if decimals == 0 {
        "a whole number".to_owned()
    } else {
        format!("a number with {}", count(decimals.into(), "decimal"))
    };
    format!("{kind} stays within {}", Interval::I32.written(decimals))
}

/// `reaches_its_ends` says whether the ends of the divisor's range are known to occur.
pub fn division_by_zero(divisor: &Expr, reaches_its_ends: bool, sources: &Sources) -> Diagnostic {
    if divisor.as_constant().is_some() {
        return Diagnostic::new(Code::DivisionByZero, "the divisor is zero")
            .label(divisor.span, "this is 0")
            .help("divide by another number");
    }
    let (text, decimals) = (sources.text(divisor.span), divisor.ty.decimals());
    let (sign, function, least) =
        if divisor.range.max > 0 { ('>', "max", 1) } else { ('<', "min", -1) };
    let bounded = format!("divide by `{function}({text}, {})`", decimal(least, decimals));
    // Only a variable is narrowed by an `if`.
    let help = match divisor.kind {
        Kind::Load(_) => format!("put it inside `if {text} {sign} 0`, or {bounded}"),
        _ => bounded,
    };
    let Interval { min, max } = divisor.range;
    let is_variable = matches!(divisor.kind, Kind::Load(_));
    let help = match is_variable && min < 0 && max > 0 {
        true => format!("{help}; `!= 0` is not enough, since a range has no gaps"),
        false => help,
    };
    let range = divisor.range.written(decimals);
    // What is computed can pass over a 0 between its ends, as `2 * n + 1` does.
    let label = match reaches_its_ends && (is_variable || min == 0 || max == 0) {
        true => format!("this ranges over {range}"),
        false => format!("lcdc knows only that this is within {range}"),
    };
    Diagnostic::new(Code::DivisionByZero, "the divisor could be zero")
        .label(divisor.span, label)
        .help(help)
}

/// `occurs` says whether the index is known to reach `outside`.
pub fn index_outside(
    index: &Expr,
    outside: i64,
    occurs: bool,
    length: usize,
    sources: &Sources,
) -> Diagnostic {
    let (text, last) = (sources.text(index.span), length - 1);
    let (test, bounded) = match outside {
        ..0 => (">= 0".to_owned(), format!("max({text}, 0)")),
        _ => (format!("<= {last}"), format!("min({text}, {last})")),
    };
    let (verb, fix) = match index.kind {
        Kind::Constant(_) => ("is", format!("keep it within 0..{last}")),
        Kind::Load(_) => (
            "could be",
            format!("narrow its range to 0..{last}, or put it inside `if {text} {test}`"),
        ),
        _ => ("could be", format!("keep it within 0..{last}, as in `{bounded}`")),
    };
    let label = match occurs || index.as_constant().is_some() {
        true => format!("this {verb} {outside}"),
        false => format!("lcdc cannot rule out that this is {outside}"),
    };
    Diagnostic::new(Code::Index, format!("the index {verb} out of bounds"))
        .label(index.span, label)
        .help(format!("elements count from 0; {fix}"))
}

pub fn may_be_none(value: &Expr, sources: &Sources, purpose: &str) -> Diagnostic {
    let optional = value.optionals().first().map_or(value.span, |(_, span)| *span);
    Diagnostic::new(Code::MayBeNone, format!("{purpose} cannot be `none`"))
        .label(value.span, "this could be `none`")
        .help(format!("put it inside `if {} != none`", sources.text(optional)))
}

/// Says why the `if` that the help asks for, and that is already there, does not count.
pub fn after_narrowing_ended(diagnostic: Diagnostic, variable: &str) -> Diagnostic {
    let help = format!("`{variable}` may have changed since it was tested, so {}", diagnostic.help);
    diagnostic.help(help.replace("put it inside", "put this alone inside another"))
}

pub fn optional_limit(span: Span) -> Diagnostic {
    Diagnostic::new(Code::MayBeNone, "a limit cannot be `none`")
        .label(span, "this could be `none`")
        .help("work it out from variables that are not `optional`")
}

pub fn not_optional(span: Span, variable: &Variable) -> Diagnostic {
    let help = match variable.role {
        Role::Parameter => "give it a value, or declare another action without the parameter",
        Role::Declared | Role::Count => "give it a value, or add `optional` to the variable",
    };
    Diagnostic::new(Code::MayBeNone, format!("`{}` cannot be `none`", variable.name.node))
        .label(span, "this is `none`")
        .label(variable.name.span, "this is not optional")
        .help(help)
}

pub fn always_clamped(span: Span, variable: &Variable) -> Diagnostic {
    Diagnostic::new(Code::AlwaysClamped, format!("the value never fits `{}`", variable.name.node))
        .label(span, format!("this is outside {}, and will be clamped", range_of(variable)))
        .help("write a value in the range, or widen it")
}
