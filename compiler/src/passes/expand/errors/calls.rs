//! Wrong numbers of arguments and values.

use lcdc_grammar::tree::{Expression, Name, Span};

use crate::Sources;
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::passes::builtins::Builtin;

pub fn wrong_builtin_arguments<T>(
    builtin: &Builtin<T>,
    given: &[Expression],
    call: Span,
    sources: &Sources,
) -> Diagnostic {
    let (least, most) = (*builtin.arguments.start(), *builtin.arguments.end());
    let takes =
        if least < most { format!("{least} or {most} arguments") } else { count(most, "argument") };
    let error = Diagnostic::new(Code::Arguments, format!("`{}` takes {takes}", builtin.name));
    miscounted(error, most, given, call, &format!("write `{}`", builtin.form), sources)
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

/// Two whole numbers with only a comma between them, if exactly one such pair is among `values`.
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
