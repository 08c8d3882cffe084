//! The wording for a name that means nothing.

use lcdc_grammar::tree::{Name, Span};

use crate::diagnostic::words::{alternatives, suggest};
use crate::diagnostic::{Code, Diagnostic};
use crate::hardware::Key;
use crate::model::Variable;
use crate::passes::builtins::Table;
use crate::passes::declare::Kind;

pub fn unknown_name(name: &str, span: Span, wanted: Kind, candidates: &[&str]) -> Diagnostic {
    let noun = wanted.noun();
    let declare = |declaration: String| format!("declare it, as in `{declaration}`");
    let otherwise = match wanted {
        Kind::Variable => match name.to_lowercase().as_str() {
            "on" | "yes" | "true" => "for a bool, write `true`".to_owned(),
            "off" | "no" | "false" => "for a bool, write `false`".to_owned(),
            _ => declare(format!("var {name}: 0..100")),
        },
        Kind::List => declare(format!("list {name}: text(20) max 100")),
        Kind::Action => declare(format!("action {name}")),
        Kind::Glyph | Kind::Animation | Kind::Template | Kind::Screen => {
            declare(format!("{noun} {name} {{ }}"))
        }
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

pub fn unknown_key(name: &Name) -> Diagnostic {
    let named =
        || Key::NAMES.iter().filter(|(key, _)| key.digit().is_none()).map(|(_, name)| *name);
    let all = format!("choose a digit, {}", alternatives(named()));
    Diagnostic::new(Code::Unknown, format!("unknown key `{}`", name.node))
        .label(name.span, "not a key")
        .help(suggest(&name.node, named(), &all))
        .once_for(&name.node)
}

/// Help that lists a choice's first members.
pub fn choose_member(choice: &Variable) -> String {
    const MOST_LISTED: usize = 12;
    let members = choice.members.iter().take(MOST_LISTED).map(String::as_str);
    let more = if choice.members.len() > MOST_LISTED { ", among others" } else { "" };
    format!("write {}{more}", alternatives(members))
}

pub fn unknown_builtin<T>(name: &Name, table: &Table<T>) -> Diagnostic {
    let (noun, names) = (table.noun, || table.all.iter().map(|builtin| builtin.name));
    Diagnostic::new(Code::Unknown, format!("unknown {noun} `{}`", name.node))
        .label(name.span, format!("not a {noun}"))
        .help(suggest(&name.node, names(), &format!("choose {}", alternatives(names()))))
}

pub fn unquoted_word<'a>(word: &Name, parameters: impl Iterator<Item = &'a str>) -> Diagnostic {
    let quote = format!("put text in quotes, as in `\"{}\"`", word.node);
    Diagnostic::new(Code::Unknown, format!("unknown piece `{}`", word.node))
        .label(word.span, "this is neither a string nor a template's parameter")
        .help(suggest(&word.node, parameters.chain(["fill"]), &quote))
}
