//! Faults in the use of names.

use lcdc_grammar::tree::{Name, Span};

use super::a;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Variable;
use crate::passes::builtins::{Builtin, Widget};
use crate::passes::declare::Kind;

pub fn lone_member(name: &str, span: Span, choice: &Variable) -> Diagnostic {
    let choice = &choice.name.node;
    Diagnostic::new(Code::WrongKind, format!("`{name}` is a member of `{choice}`, not a variable"))
        .label(span, "a member means nothing without its choice")
        .help(format!("compare the choice with it, as in `{choice} == {name}`"))
}

pub fn any_as_key(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "`any` is not a key")
        .label(span, "this stands for all of them")
        .help("name a key here, or give `on any => ...` a handler of its own")
}

/// Nothing is `found` for a counter, or for an argument that is not a name.
pub fn wrong_kind(name: &str, span: Span, found: Option<Kind>, wanted: Kind) -> Diagnostic {
    let needed = a(wanted.noun());
    let help = match found {
        Some(Kind::Action) => format!("an action is sent with `emit {name}`"),
        Some(Kind::Screen) if wanted == Kind::Variable => {
            format!("ask whether it is on top with `showing({name})`")
        }
        Some(Kind::Screen) => format!("a screen is shown with `open {name}`"),
        Some(Kind::Template) => format!("a template is expanded with `use {name}(...)`"),
        Some(Kind::List) => format!("a list gives `count({name})` and `{name}[i]`"),
        Some(Kind::Glyph | Kind::Animation) => {
            format!("show it in a field of its own: `\"{{{name}}}\"`")
        }
        Some(Kind::Variable) if wanted == Kind::List => {
            "name a `list`; an array is gone through by index, as in `for i in 0..3`".into()
        }
        Some(Kind::Variable) => {
            format!("a variable is changed with `set {name} = ...`; or name {needed} here")
        }
        None => format!("declare {needed} of another name, and use that"),
    };
    let found = a(found.map_or("value", Kind::noun));
    Diagnostic::new(Code::WrongKind, format!("`{name}` is {found}, not {needed}"))
        .label(span, format!("{needed} is needed here"))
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

pub fn widget_without_arguments(word: &Name, widget: &Builtin<Widget>) -> Diagnostic {
    Diagnostic::new(Code::Arguments, format!("`{}` needs something to show", widget.name))
        .label(word.span, "this has no arguments")
        .help(format!("write `{}`", widget.form))
}
