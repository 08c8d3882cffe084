//! Faults in the use of names.

use lcdc_grammar::ast::{Name, Span};
use lcdc_runtime::Key;

use super::{a, choose_member};
use crate::diagnostic::words::{alternatives, suggest};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Variable;

pub fn unknown_name(name: &str, span: Span, noun: &str, candidates: &[&str]) -> Diagnostic {
    let declare = |declaration: String| format!("declare it, as in `{declaration}`");
    let otherwise = match (noun, name.to_lowercase().as_str()) {
        ("variable", "on" | "yes" | "true") => "for a bool, write `true`".to_owned(),
        ("variable", "off" | "no" | "false") => "for a bool, write `false`".to_owned(),
        ("variable", _) => declare(format!("var {name}: 0..100")),
        ("list", _) => declare(format!("list {name}: text(20) max 100")),
        ("action", _) => declare(format!("action {name}")),
        _ => declare(format!("{noun} {name} {{ }}")),
    };
    Diagnostic::new(Code::Unknown, format!("unknown {noun} `{name}`"))
        .label(span, "nothing has this name")
        .help(suggest(name, candidates.iter().copied(), &otherwise))
        .once_for((noun, name))
}

pub fn unknown_member(name: &str, span: Span, choice: &Variable) -> Diagnostic {
    Diagnostic::new(Code::Unknown, format!("`{}` has no member `{name}`", choice.name.node))
        .label(span, "not one of its members")
        .help(suggest(name, choice.members.iter().map(String::as_str), &choose_member(choice)))
        .once_for((choice.name.span, name))
}

pub fn lone_member(name: &str, span: Span, choice: &Variable) -> Diagnostic {
    let choice = &choice.name.node;
    Diagnostic::new(Code::WrongKind, format!("`{name}` is a member of `{choice}`, not a variable"))
        .label(span, "a member means nothing without its choice")
        .help(format!("compare the choice with it, as in `{choice} == {name}`"))
}

pub fn unknown_key(name: &Name) -> Diagnostic {
    let named =
        || Key::NAMES.iter().filter(|(key, _)| key.digit().is_none()).map(|(_, name)| *name);
    let all = format!("choose a digit, {}", alternatives(named()));
    Diagnostic::new(Code::Unknown, format!("unknown key `{}`", name.node))
        .label(name.span, "not a key")
        .help(suggest(&name.node, named(), &all))
        .once_for(&name.node)
}

pub fn any_as_key(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "`any` is not a key")
        .label(span, "this stands for all of them")
        .help("name a key here, or give `on any => ...` a handler of its own")
}

/// What is `found` is the noun of a declaration, or `value` for a counter or an argument.
pub fn wrong_kind(name: &str, span: Span, found: &str, wanted: &str) -> Diagnostic {
    let help = match (found, wanted) {
        ("action", _) => format!("an action is sent with `emit {name}`"),
        ("screen", "variable") => format!("ask whether it is on top with `showing({name})`"),
        ("screen", _) => format!("a screen is shown with `open {name}`"),
        ("template", _) => format!("a template is expanded with `use {name}(...)`"),
        ("list", _) => format!("a list gives `count({name})` and `{name}[i]`"),
        ("glyph" | "animation", _) => format!("show it in a field of its own: `\"{{{name}}}\"`"),
        ("value", _) => format!("declare {} of another name, and use that", a(wanted)),
        (_, "list") => {
            "name a `list`; an array is gone through by index, as in `for i in 0..3`".into()
        }
        _ => format!("a variable is changed with `set {name} = ...`; or name {} here", a(wanted)),
    };
    Diagnostic::new(Code::WrongKind, format!("`{name}` is {}, not {}", a(found), a(wanted)))
        .label(span, format!("{} is needed here", a(wanted)))
        .help(help)
}

pub fn not_a_name(span: Span, noun: &str) -> Diagnostic {
    Diagnostic::new(Code::WrongKind, format!("this is not {}", a(noun)))
        .label(span, format!("{} is needed here", a(noun)))
        .help(format!("write the {noun}'s name alone"))
}

pub fn cycle(name: &Name, mention: Span) -> Diagnostic {
    Diagnostic::new(Code::Cycle, format!("`{}` contains itself", name.node))
        .label(mention, "this would expand without end")
        .label(name.span, "declared here")
        .help("remove this use of it")
}

pub fn name_outside_field(name: &Name) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, format!("`{}` must be in a field to be shown", name.node))
        .label(name.span, "this is outside a string")
        .help(format!("write `\"{{{}}}\"`", name.node))
}

/// `widgets` are the name of each, and how it is called.
pub fn unquoted_word<'a>(
    word: &Name,
    parameters: impl Iterator<Item = &'a str>,
    widgets: &[(&str, &str)],
) -> Diagnostic {
    if let Some((widget, form)) = widgets.iter().find(|(widget, _)| *widget == word.node) {
        return Diagnostic::new(Code::Arguments, format!("`{widget}` needs something to show"))
            .label(word.span, "this has no arguments")
            .help(format!("write `{form}`"));
    }
    let quote = format!("put text in quotes, as in `\"{}\"`", word.node);
    Diagnostic::new(Code::Unknown, format!("unknown piece `{}`", word.node))
        .label(word.span, "this is neither a string nor a template's parameter")
        .help(suggest(&word.node, parameters.chain(["fill"]), &quote))
}
