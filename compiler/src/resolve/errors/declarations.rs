//! Faults in declarations and in the use of their names.

use lcdc_grammar::ast::{Name, Span, Spanned};
use lcdc_runtime::Key;

use super::{a, range_of};
use crate::diagnostic::words::{alternatives, count, suggest};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::model::{Interval, Type, Variable, decimal};

pub fn no_display(start: Span) -> Diagnostic {
    Diagnostic::new(Code::Incomplete, "the program does not say which display it is for")
        .label(start, "a `display` is missing")
        .help("add a line such as `display 16x2`")
}

pub fn no_screen(start: Span) -> Diagnostic {
    Diagnostic::new(Code::Incomplete, "the program has nothing to show")
        .label(start, "a `screen` or `menu` is missing")
        .help("add one, such as `screen home { row \"Hello\" }`")
}

pub fn unknown_hardware(name: &Name, noun: &str, known: &[&str]) -> Diagnostic {
    let all = format!("choose {}", alternatives(known.iter().copied()));
    let swapped =
        name.node.to_lowercase().split_once('x').map(|(rows, columns)| format!("{columns}x{rows}"));
    let help = match swapped.filter(|swapped| known.contains(&swapped.as_str())) {
        Some(swapped) => format!("the columns come first: write `{swapped}`"),
        None if name.node.starts_with(|first: char| first.is_ascii_digit()) => all,
        None => suggest(&name.node, known.iter().copied(), &all),
    };
    Diagnostic::new(Code::Display, format!("unknown {noun} `{}`", name.node))
        .label(name.span, "lcdc does not know this one")
        .help(help)
}

pub fn not_one_row(option: Span, module: Span) -> Diagnostic {
    Diagnostic::new(Code::Display, "only a one-row display is split or linear")
        .label(option, "this says how one row is addressed")
        .label(module, "this has several rows")
        .help("remove the option")
}

pub fn controller_too_small(name: &Name, module: Span) -> Diagnostic {
    Diagnostic::new(Code::Display, format!("the {} cannot drive this display", name.node))
        .label(name.span, "this controller has too few cells")
        .label(module, "for a display of this size")
        .help("check the module's datasheet for its size and controller")
}

pub fn duplicate_name(name: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::new(Code::Duplicate, format!("`{name}` is declared twice"))
        .label(again, "declared again here")
        .label(first, "first declared here")
        .help("rename one of them")
}

pub fn repeated(word: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::new(Code::Duplicate, format!("`{word}` is given twice"))
        .label(again, "given again here")
        .label(first, "first given here")
        .help("remove one of them")
}

pub fn repeated_key(key: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::new(Code::Duplicate, format!("the key `{key}` has two handlers"))
        .label(again, "handled again here")
        .label_each((first != again).then_some(first), "first handled here")
        .help("join their commands in one block: `=> { a; b }`")
}

pub fn member_named_as_variable(member: &Name, variable: Span) -> Diagnostic {
    Diagnostic::new(Code::Duplicate, format!("`{}` is both a member and a variable", member.node))
        .label(member.span, "a member of a choice")
        .label(variable, "a variable")
        .help(format!(
            "rename one of them; a label keeps what is shown: `Other \"{}\"`",
            member.node
        ))
}

pub fn unknown_name(name: &str, span: Span, noun: &str, candidates: &[&str]) -> Diagnostic {
    let declaration = match noun {
        "variable" => format!("var {name}: 0..100"),
        "list" => format!("list {name}: text(20) max 100"),
        "action" => format!("action {name}"),
        "template" => format!("template {name}() {{ }}"),
        _ => format!("{noun} {name} {{ }}"),
    };
    Diagnostic::new(Code::Unknown, format!("unknown {noun} `{name}`"))
        .label(span, "nothing has this name")
        .help(suggest(
            name,
            candidates.iter().copied(),
            &format!("declare it, as in `{declaration}`"),
        ))
}

pub fn unknown_member(name: &str, span: Span, choice: &Variable) -> Diagnostic {
    let members = || choice.members.iter().map(String::as_str);
    Diagnostic::new(Code::Unknown, format!("`{}` has no member `{name}`", choice.name.node))
        .label(span, "not one of its members")
        .help(suggest(name, members(), &format!("choose {}", alternatives(members().take(12)))))
}

pub fn unknown_key(name: &Name, is_any: bool) -> Diagnostic {
    let named =
        || Key::NAMES.iter().filter(|(key, _)| key.digit().is_none()).map(|(_, name)| *name);
    let all = format!("choose a digit, {}", alternatives(named()));
    Diagnostic::new(Code::Unknown, format!("unknown key `{}`", name.node))
        .label(name.span, "not a key")
        .help(if is_any {
            "`any` stands alone, as in `on any => ...`".to_owned()
        } else {
            suggest(&name.node, named(), &all)
        })
}

pub fn wrong_kind(name: &str, span: Span, found: &str, wanted: &str) -> Diagnostic {
    let help = match found {
        "action" => format!("an action is sent with `emit {name}`"),
        "screen" => {
            format!("a screen is shown with `open {name}`, and asked for with `showing({name})`")
        }
        "template" => format!("a template is expanded with `use {name}(...)`"),
        "list" => format!("a list gives `count({name})` and `{name}[i]`"),
        "glyph" | "animation" => format!("show it in a field of its own: `\"{{{name}}}\"`"),
        _ => format!("name {} here", a(wanted)),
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
        .help("remove this use; a `for` repeats rows")
}

pub fn too_much_expansion(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Limit, "the program is too large once it is expanded")
        .label(span, format!("this goes past the limit of {} cells and terms", limits::EXPANSION))
        .help("shorten the loops and nest fewer templates; a `list` holds many entries at no cost")
}

pub fn empty_range(span: Span, range: Interval, decimals: u8) -> Diagnostic {
    let (first, last) = (decimal(range.min, decimals), decimal(range.max, decimals));
    Diagnostic::new(Code::Range, "the range is empty")
        .label(span, format!("{first} is more than {last}"))
        .help(format!("put the lower end first: `{last}..{first}`"))
}

pub fn empty(span: Span, noun: &str, part: &str) -> Diagnostic {
    Diagnostic::new(Code::Range, format!("the {noun} is empty"))
        .label(span, format!("this has no {part}"))
        .help(format!("give it at least one {part}"))
}

pub fn bad_size(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(Code::Range, format!("impossible number of {what}"))
        .label(span, "not a size")
        .help("write a whole number from 1")
}

pub fn wrong_length(span: Span, given: usize, length: usize) -> Diagnostic {
    Diagnostic::new(Code::Start, format!("the array has {}", count(length, "element")))
        .label(span, format!("this gives {}", count(given, "value")))
        .help("give one value for each element")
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

pub fn start_too_fine(span: Span, variable: &Variable) -> Diagnostic {
    Diagnostic::new(Code::Start, format!("`{}` cannot start with this value", variable.name.node))
        .label(span, format!("it has more decimals than {}", range_of(variable)))
        .help("write the bounds with as many decimals, as in `0.0..10.0`")
}

pub fn unsuited_modifier(word: &str, span: Span, purpose: &str, ty: Span) -> Diagnostic {
    Diagnostic::new(Code::Modifier, format!("`{word}` does not suit this variable"))
        .label(span, format!("this is for {purpose}"))
        .label(ty, "the variable's type")
        .help(format!("remove `{word}`"))
}

pub fn bad_step(span: Span, variable: &Variable) -> Diagnostic {
    Diagnostic::new(Code::Modifier, format!("`{}` cannot take this step", variable.name.node))
        .label(span, format!("not a positive multiple of {}", decimal(1, variable.decimals())))
        .help("choose another step, or write the bounds with more decimals, as in `0.0..10.0`")
}

pub fn too_many_digits(span: Span, most: u32) -> Diagnostic {
    Diagnostic::new(Code::Modifier, "the number is too long to edit by digits")
        .label(span, format!("this edits at most {most} digits"))
        .help("narrow the range, or use a text with `charset \"0123456789\"`")
}

pub fn glyph_size(span: Span, width: usize, height: usize) -> Diagnostic {
    Diagnostic::new(Code::Glyph, "the glyph does not fill whole cells")
        .label(span, format!("this is {width} dots wide and {height} high"))
        .help("draw 5 dots by 7 or 8, or a picture in multiples of 5 by 8")
}

pub fn ragged_glyph(odd: &Spanned<Vec<bool>>, first: &Spanned<Vec<bool>>) -> Diagnostic {
    Diagnostic::new(Code::Glyph, "the glyph's rows differ in length")
        .label(odd.span, format!("this has {}", count(odd.node.len(), "dot")))
        .label(first.span, format!("the first has {}", first.node.len()))
        .help("fill short rows with `.`")
}

pub fn glyph_byte(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Glyph, "a glyph's row has 5 dots")
        .label(span, "this does not fit 5 bits")
        .help("write a number from 0x00 to 0x1F")
}

pub fn glyph_for(span: Span, is_one_character: bool) -> Diagnostic {
    let (label, help) = match is_one_character {
        true => (
            "a character is one row high",
            "remove `for`, and show the picture's rows with `{name[0]}`",
        ),
        false => ("this is not one character", "write a single character, as in `for \"€\"`"),
    };
    Diagnostic::new(Code::Glyph, "the glyph cannot stand for this").label(span, label).help(help)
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
