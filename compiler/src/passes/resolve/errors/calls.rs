//! Wrong numbers of arguments and values.

use lcdc_grammar::ast::{Expression, Name, Span};

use crate::Sources;
use crate::diagnostic::words::{alternatives, count, suggest};
use crate::diagnostic::{Code, Diagnostic};

/// `known` are the functions or widgets: the name of each, and how it is called.
pub fn bad_call(
    name: &Name,
    given: &[Expression],
    call: Span,
    noun: &str,
    known: &[(&str, &str)],
    sources: &Sources,
) -> Diagnostic {
    let names = || known.iter().map(|(name, _)| *name);
    let Some((_, form)) = known.iter().find(|(known, _)| *known == name.node) else {
        return Diagnostic::new(Code::Unknown, format!("unknown {noun} `{}`", name.node))
            .label(name.span, format!("not a {noun}"))
            .help(suggest(&name.node, names(), &format!("choose {}", alternatives(names()))));
    };
    let most = form.matches(',').count() + 1;
    let takes = match form.contains(" or ") {
        true => format!("{} or {most} arguments", most - 1),
        false => count(most, "argument"),
    };
    let error = Diagnostic::new(Code::Arguments, format!("`{}` takes {takes}", name.node));
    miscounted(error, most, given, call, &format!("write `{form}`"), sources)
}

pub fn wrong_arguments(
    declared: &Name,
    wanted: usize,
    given: &[Expression],
    call: Span,
    sources: &Sources,
) -> Diagnostic {
    let (takes, help) = match wanted {
        0 => ("no arguments".to_owned(), "remove them, or declare a parameter for each"),
        _ => (count(wanted, "argument"), "give one argument for each parameter"),
    };
    let error = Diagnostic::new(Code::Arguments, format!("`{}` takes {takes}", declared.node));
    miscounted(error, wanted, given, call, help, sources).label(declared.span, "declared here")
}

pub fn wrong_length(
    span: Span,
    given: &[Expression],
    length: usize,
    sources: &Sources,
) -> Diagnostic {
    let error = Diagnostic::new(Code::Start, format!("the array has {}", count(length, "element")));
    miscounted(error, length, given, span, "give one value for each element", sources)
}

fn miscounted(
    error: Diagnostic,
    wanted: usize,
    given: &[Expression],
    span: Span,
    help: &str,
    sources: &Sources,
) -> Diagnostic {
    match decimal_comma(given, sources).filter(|_| given.len() == wanted + 1) {
        Some(number) => error
            .label(number, "a decimal comma makes this two values")
            .help(format!("write `{}`", sources.text(number).replace(',', "."))),
        None if given.is_empty() => error.label(span, "this gives none").help(help),
        None => error.label(span, format!("this gives {}", given.len())).help(help),
    }
}

/// The one place where only a comma stands between two whole numbers, unless there are several.
fn decimal_comma(values: &[Expression], sources: &Sources) -> Option<Span> {
    let in_token = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.');
    let digits = |token: &str| {
        (!token.is_empty() && token.bytes().all(|byte| byte.is_ascii_digit()))
            .then_some(token.len() as u32)
    };
    let mut numbers = values.iter().zip(values.iter().skip(1)).filter_map(|(left, right)| {
        let (left, right) = (left.span, right.span);
        let before = sources.text(left).rsplit(|c| !in_token(c)).next()?;
        let after = sources.text(right).split(|c| !in_token(c)).next()?;
        let sign = u32::from(sources.text(left).strip_suffix(before) == Some("-"));
        let (start, end) = (left.end - digits(before)? - sign, right.start + digits(after)?);
        (right.start == left.end + 1).then_some(Span { start, end, ..left })
    });
    numbers.next().filter(|_| numbers.next().is_none())
}
