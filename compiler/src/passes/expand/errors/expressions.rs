//! Faults in expressions.

use lcdc_grammar::tree::Span;

use super::{choose_member, range_of, room};

use crate::Sources;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Expr, Interval, Role, Type, Variable, decimal};

/// What an expression has to be.
#[derive(Clone, Copy)]
pub enum Wanted {
    Condition,
    Number,
    WholeNumber,
    Like(Type),
}

/// `found` and `expected` are the value's type and `wanted`, in words.
pub fn wrong_type(
    value: &Expr,
    wanted: Wanted,
    (found, expected): (&str, &str),
    sources: &Sources,
) -> Diagnostic {
    const WRITE_BOOL: &str = "write `true`, `false` or a comparison";
    let written = sources.quote(value.span);
    let help = match wanted {
        Wanted::Condition => match value.ty {
            Type::Number(_) => format!("compare it, as in `{written} != 0`"),
            Type::Text => format!("compare it, as in `{written} != \"\"`"),
            Type::Choice(_) => "compare it with one of its members".to_owned(),
            Type::Bool | Type::None | Type::Unknown => WRITE_BOOL.to_owned(),
        },
        Wanted::Like(Type::Bool) => WRITE_BOOL.to_owned(),
        Wanted::Like(Type::Text) => "write a string in quotes, or name a text variable".to_owned(),
        Wanted::WholeNumber => "use numbers and variables without decimals".to_owned(),
        Wanted::Number
        | Wanted::Like(Type::Number(_) | Type::Choice(_) | Type::None | Type::Unknown) => {
            match value.ty {
                Type::Text => {
                    "write a number; texts are joined by fields, as in `\"{a}{b}\"`".into()
                }
                Type::Bool | Type::Choice(_) => {
                    "write a number, or choose between two with `if`".into()
                }
                Type::Number(_) | Type::None | Type::Unknown => format!("write {expected} here"),
            }
        }
    };
    Diagnostic::new(Code::Type, format!("expected {expected}"))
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

/// `reaches_its_ends` says whether the ends of the divisor's range are known to occur.
pub fn division_by_zero(
    divisor: &Expr,
    reaches_its_ends: bool,
    lapsed: Lapsed<'_>,
    sources: &Sources,
) -> Diagnostic {
    if divisor.as_constant().is_some() {
        return Diagnostic::new(Code::DivisionByZero, "the divisor is zero")
            .label(divisor.span, "this is 0")
            .help("divide by another number");
    }
    let (text, decimals) = (sources.quote(divisor.span), divisor.ty.decimals());
    let (sign, function, least) =
        if divisor.range.max > 0 { ('>', "max", 1) } else { ('<', "min", -1) };
    let bounded = format!("divide by `{function}({text}, {})`", decimal(least, decimals));
    // Only a variable is narrowed by an `if`.
    let is_variable = divisor.as_lvalue().is_some();
    let help = if is_variable {
        format!("{}, or {bounded}", lapsed.guard(&format!("{text} {sign} 0")))
    } else {
        bounded
    };
    let Interval { min, max } = divisor.range;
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
        .help(lapsed.explained(help))
}

/// `occurs` says whether the index is known to reach `outside`.
pub fn index_outside(
    index: &Expr,
    outside: i64,
    occurs: bool,
    length: usize,
    lapsed: Lapsed<'_>,
    sources: &Sources,
) -> Diagnostic {
    let (text, last) = (sources.quote(index.span), length - 1);
    let (test, bounded) = match outside {
        ..0 => (">= 0".to_owned(), format!("max({text}, 0)")),
        _ => (format!("<= {last}"), format!("min({text}, {last})")),
    };
    let (verb, fix) = if index.as_constant().is_some() {
        ("is", format!("keep it within 0..{last}"))
    } else if index.as_lvalue().is_some() {
        let guard = lapsed.guard(&format!("{text} {test}"));
        ("could be", format!("narrow its range to 0..{last}, or {guard}"))
    } else {
        ("could be", format!("keep it within 0..{last}, as in `{bounded}`"))
    };
    let label = match occurs || index.as_constant().is_some() {
        true => format!("this {verb} {outside}"),
        false => format!("lcdc cannot rule out that this is {outside}"),
    };
    Diagnostic::new(Code::Index, format!("the index {verb} out of bounds"))
        .label(index.span, label)
        .help(lapsed.explained(format!("elements count from 0; {fix}")))
}

pub fn may_be_none(
    value: &Expr,
    lapsed: Lapsed<'_>,
    sources: &Sources,
    purpose: &str,
) -> Diagnostic {
    let optional = value.optionals().first().map_or(value.span, |(_, span)| *span);
    Diagnostic::new(Code::MayBeNone, format!("{purpose} cannot be `none`"))
        .label(value.span, "this could be `none`")
        .help(lapsed.explained(lapsed.guard(&format!("{} != none", sources.quote(optional)))))
}

/// A variable in a value that an enclosing `if` has tested, and that may have changed since.
#[derive(Clone, Copy)]
pub struct Lapsed<'a>(pub Option<&'a str>);

impl Lapsed<'_> {
    /// The advice to test a condition first.
    fn guard(self, condition: &str) -> String {
        match self.0 {
            Some(_) => format!("put this alone inside another `if {condition}`"),
            None => format!("put it inside `if {condition}`"),
        }
    }

    /// Says why the `if` that is already there does not count.
    fn explained(self, help: String) -> String {
        match self.0 {
            Some(name) => format!("`{name}` may have changed since it was tested, so {help}"),
            None => help,
        }
    }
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
