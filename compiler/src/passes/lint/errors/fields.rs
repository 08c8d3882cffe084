//! Doubts about fields and meters.

use lcdc_grammar::tree::Span;

use crate::Sources;
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Expr, Interval, Kind, Type, Variable, decimal};

pub fn scale_from_ratio(
    value: &Expr,
    scale: Interval,
    needs_floor: bool,
    sources: &Sources,
) -> Diagnostic {
    let mut bounded = format!("min({}, 100)", sources.text(value.span));
    if needs_floor {
        bounded = format!("max({bounded}, 0)");
    }
    let scale = scale.written(value.ty.decimals());
    Diagnostic::new(Code::InferredScale, "the meter's scale is inferred from a ratio")
        .label(value.span, format!("this is drawn on a scale of {scale}"))
        .help(format!("state where the scale ends; for a percentage, write `{bounded}`"))
}

pub fn cut_decimals(division: &Expr, wanted: u8, sources: &Sources) -> Diagnostic {
    let kept = match division.ty.decimals() {
        0 => "gives a whole number".to_owned(),
        decimals => format!("keeps only {}", count(decimals.into(), "decimal")),
    };
    let mut help = "give the dividend its decimals before dividing".to_owned();
    if let Kind::Binary(_, left, right) = &division.kind {
        let missing = wanted.saturating_sub(left.unscaled().ty.decimals());
        let one = decimal(10_i64.pow(missing.into()), missing);
        // A template's argument is written elsewhere.
        help += &match holds(division.span, left.span) && holds(division.span, right.span) {
            true => {
                format!(": `{} * {one} / {}`", sources.text(left.span), sources.text(right.span))
            }
            false => format!(": multiply it by `{one}`"),
        };
    }
    Diagnostic::new(Code::ZeroDecimals, "the last decimal is always 0")
        .label(division.span, format!("this division {kept}"))
        .help(help)
}

pub fn padded_decimals(value: Span, own: u8, shown: u8) -> Diagnostic {
    let has = if own == 0 { "no decimals".to_owned() } else { count(own.into(), "decimal") };
    Diagnostic::new(Code::ZeroDecimals, "the last decimal is always 0")
        .label(value, format!("this has {has}, and its format shows {shown}"))
        .help(format!(
            "remove `.{shown}` from the format, or give the variable's range more decimals"
        ))
}

/// Whether `inner` is a part of `outer`.
pub fn holds(outer: Span, inner: Span) -> bool {
    outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end
}

pub fn hides_itself(variable: &Variable, value: i64, field: Span, condition: Span) -> Diagnostic {
    let name = &variable.name.node;
    let state = match variable.ty {
        Type::Text => "has another text".to_owned(),
        Type::Bool => format!("is {}", value != 0),
        Type::Number(_) | Type::Choice(_) | Type::None | Type::Unknown => {
            match variable.members.get(value as usize) {
                Some(member) => format!("is {member}"),
                None => format!("is {}", decimal(value, variable.decimals())),
            }
        }
    };
    Diagnostic::new(Code::HidesItself, "the field can hide itself for good")
        .label(field, format!("once `{name}` {state}, no key can change it again"))
        .label(condition, "this hides the field")
        .help(format!(
            "show the `{{edit}}` field in the other branch too, or add a command that sets `{name}`"
        ))
        .once_for(field)
}

pub fn select_is_taken(field: Span, handler: Span) -> Diagnostic {
    unreachable_field(field, handler, "this takes the key that would start the edit")
        .help("give the handler another key, as in `on hold`, or remove `edit`")
}

pub fn any_key_leaves(field: Span, handler: Span) -> Diagnostic {
    unreachable_field(field, handler, "this leaves the screen at every key")
        .help("name the keys that leave, as in `on back`, or remove `edit`")
}

pub fn focus_is_stuck(field: Span, handler: Span) -> Diagnostic {
    unreachable_field(field, handler, "the keys that would move the focus there are taken")
        .help("leave `down` or `cw` to the menu, or remove `edit`")
}

fn unreachable_field(field: Span, handler: Span, reason: &str) -> Diagnostic {
    Diagnostic::new(Code::NeverEdited, "no key reaches the field")
        .label(field, "this can never be edited")
        .label(handler, reason)
        .once_for(handler)
}
