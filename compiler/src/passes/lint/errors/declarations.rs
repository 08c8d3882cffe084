//! Doubts about declarations.

use lcdc_grammar::tree::{Name, Span};

use crate::backend::Clash;
use crate::diagnostic::words::list;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Interval, Variable, decimal};

/// Why a modifier has no effect.
#[derive(Clone, Copy, Debug)]
pub enum Idleness {
    NotEdited,
    ByDigits,
    AlwaysWraps,
    NeverBinds,
}

pub fn idle_modifier(variable: &Variable, modifier: Span, idleness: Idleness) -> Diagnostic {
    let name = &variable.name.node;
    let (reason, help) = match idleness {
        Idleness::NotEdited => {
            let index = if variable.length.is_some() { "[i]" } else { "" };
            (
                "this is for editing, and no field edits the variable".to_owned(),
                format!("remove it, or show the variable as `{{edit {name}{index}}}`"),
            )
        }
        Idleness::ByDigits => (
            "with `digits`, a key changes one digit by 1".to_owned(),
            "remove it, or remove `digits`".to_owned(),
        ),
        Idleness::AlwaysWraps => {
            ("choices and bools always go round".to_owned(), "remove it".to_owned())
        }
        Idleness::NeverBinds => (
            format!("this is never narrower than {}", variable.range.written(variable.decimals())),
            "remove it, or bring a bound inside the range".to_owned(),
        ),
    };
    Diagnostic::new(Code::NoEffect, format!("a modifier of `{name}` has no effect"))
        .label(modifier, reason)
        .help(help)
        .once_for((variable.name.span, idleness))
}

/// `even` are nearby ends that are a whole number of steps apart.
pub fn wrap_leaves_steps(
    variable: &Variable,
    wrap: Span,
    ends: Interval,
    even: Interval,
) -> Diagnostic {
    let decimals = variable.decimals();
    let [min, max, step] =
        [ends.min, ends.max, variable.editing.step.into()].map(|value| decimal(value, decimals));
    Diagnostic::new(
        Code::UnevenWrap,
        format!("`wrap` takes `{}` off its steps", variable.name.node),
    )
    .label(
        wrap,
        format!(
            "this joins {min} and {max}, which are not a whole number of steps of {step} apart"
        ),
    )
    .help(format!(
        "move an end onto the steps, as in `{}`, or remove `wrap`",
        even.written(decimals)
    ))
}

/// A set of digits is one mistake.
pub fn glyph_is_ignored(character: Span, row: Span) -> Diagnostic {
    Diagnostic::new(Code::IgnoredGlyph, "fields ignore the glyph for this character")
        .label(character, "only the text of strings gets the glyph")
        .label(row, "a field here shows the ROM's character")
        .help("remove the glyph, or remove its `for` and show it by its name where you want it")
        .once_for(())
}

/// `clashes` have one cause, and each comes with its language.
pub fn names_clash(clashes: &[(&str, Clash)]) -> Option<Diagnostic> {
    let (_, Clash { first, second }) = clashes.first()?;
    let gets = |owner: Span| {
        let mut names = Vec::new();
        for (language, clash) in clashes {
            let own = [&clash.first, &clash.second].into_iter().find(|own| own.owner.span == owner);
            names.extend(own.map(|own| format!("`{}` in {language}", own.name)));
        }
        format!("this gets {}", list(names, "and"))
    };
    let warning = Diagnostic::new(Code::NamesClash, "two names clash in generated code")
        .label(second.owner.span, gets(second.owner.span))
        .label(first.owner.span, gets(first.owner.span))
        .help(format!(
            "rename one of them; until then, firmware that writes `{}` gets the other one",
            first.name
        ));
    Some(warning)
}

pub fn unused(name: &str, span: Span, noun: &str) -> Diagnostic {
    Diagnostic::new(Code::Unused, format!("the {noun} `{name}` is never used"))
        .label(span, "no screen or handler names it")
        .help(format!("remove it, or call it `_{name}` to keep it"))
}

pub fn unreachable(name: &Name) -> Diagnostic {
    Diagnostic::new(Code::Unreachable, format!("the screen `{}` is unreachable", name.node))
        .label(name.span, "no key or handler leads here")
        .help(format!(
            "add `=> open {0}` somewhere; if firmware opens it, say so with `open {0}` in a test",
            name.node
        ))
}
