//! Faults in modifiers, starting values and handlers.

use lcdc_grammar::tree::{Number, Span, Spanned};

use super::{finer_range, range_of, too_much_expansion};
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Type, Variable};

pub fn repeated_key(key: &str, again: Span, first: Span) -> Diagnostic {
    let twice = Diagnostic::new(Code::Duplicate, format!("the key `{key}` is handled twice"));
    if first == again {
        let help = "name the key once, and keep the handler out of loops and repeated templates";
        return twice.label(again, "this handles it more than once").help(help);
    }
    twice
        .label(again, "handled again here")
        .label(first, "first handled here")
        .help("join their commands in one block: `=> { a; b }`")
}

pub fn limit_is_copied_too_often(span: Span) -> Diagnostic {
    too_much_expansion(span).help(
        "a `limit` counts once for each element and each `{edit}` field; shorten it, or let \
         firmware work it out into a variable",
    )
}

pub fn empty_charset(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Range, "the charset is empty")
        .label(span, "editing would have nothing to offer")
        .help("list the characters, as in `charset \"0123456789\"`")
}

pub fn start_outside(span: Span, variable: &Variable) -> Diagnostic {
    let holds = if variable.ty == Type::Text {
        count(variable.range.max as usize, "cell")
    } else {
        range_of(variable)
    };
    Diagnostic::new(Code::Start, format!("`{}` cannot start with this value", variable.name.node))
        .label(span, format!("it holds only {holds}"))
        .help("choose a value that fits, or widen the variable")
}

pub fn start_too_fine(span: Span, variable: &Variable, decimals: u8) -> Diagnostic {
    Diagnostic::new(Code::Start, format!("`{}` cannot start with this value", variable.name.node))
        .label(span, format!("it has more decimals than {}", range_of(variable)))
        .help(format!("round it, or write the range as `{}`", finer_range(variable, decimals)))
}

pub fn unsuited_modifier(word: &str, span: Span, purpose: &str, ty: Span) -> Diagnostic {
    Diagnostic::new(Code::Modifier, format!("`{word}` does not suit this variable"))
        .label(span, format!("this is for {purpose}"))
        .label(ty, "the variable's type")
        .help(format!("remove `{word}`"))
}

pub fn bad_step(step: &Spanned<Number>, variable: &Variable) -> Diagnostic {
    let (label, help) = match step.node.digits {
        ..=0 => ("this is not more than 0".to_owned(), "write a positive step".to_owned()),
        _ => (
            format!("this has more decimals than {}", range_of(variable)),
            format!(
                "round it, or write the range as `{}`",
                finer_range(variable, step.node.decimals)
            ),
        ),
    };
    Diagnostic::new(Code::Modifier, format!("`{}` cannot take this step", variable.name.node))
        .label(step.span, label)
        .help(help)
}

pub fn too_many_digits(span: Span, most: u32) -> Diagnostic {
    Diagnostic::new(Code::Modifier, "the number is too long to edit by digits")
        .label(span, format!("this edits at most {most} digits"))
        .help("narrow the range, or use a text with `charset \"0123456789\"`")
}
