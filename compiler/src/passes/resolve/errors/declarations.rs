//! Faults in declarations.

use lcdc_grammar::ast::{Name, Number, Span, Spanned};

use super::{finer_range, range_of};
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
        // Sizes and ROMs differ by one character, so the nearest is no likelier than the others.
        None if name.node.len() <= "16x2".len() => all,
        None => suggest(&name.node, known.iter().copied(), &all),
    };
    Diagnostic::new(Code::Display, format!("unknown {noun} `{}`", name.node))
        .label(name.span, format!("not a {noun} that lcdc supports"))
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
        .help("name the size and the controller that the module's datasheet gives")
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

pub fn member_named_as_variable(member: &Name, variable: Span) -> Diagnostic {
    Diagnostic::new(Code::Duplicate, format!("`{}` is both a member and a variable", member.node))
        .label(member.span, "a member of a choice")
        .label(variable, "a variable")
        .help(format!(
            "rename one of them; a label keeps what is shown: `Other \"{}\"`",
            member.node
        ))
}

pub fn too_much_expansion(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Limit, "the program is too large once it is expanded")
        .label(span, format!("this goes past the limit of {} cells and terms", limits::EXPANSION))
        .help("shorten the loops and nest fewer templates; a `list` holds many entries at no cost")
}

pub fn limit_is_copied_too_often(span: Span) -> Diagnostic {
    too_much_expansion(span).help(
        "a `limit` counts once for each element and each `{edit}` field; shorten it, or let \
         firmware work it out into a variable",
    )
}

pub fn empty_range(span: Span, range: Interval, decimals: u8) -> Diagnostic {
    let (first, last) = (decimal(range.min, decimals), decimal(range.max, decimals));
    Diagnostic::new(Code::Range, "the range is empty")
        .label(span, format!("{first} is more than {last}"))
        .help(format!("put the lower end first: `{last}..{first}`"))
}

pub fn empty_charset(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Range, "the charset is empty")
        .label(span, "editing would have nothing to offer")
        .help("list the characters, as in `charset \"0123456789\"`")
}

pub fn bad_size(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(Code::Range, format!("impossible number of {what}"))
        .label(span, "this cannot be a size")
        .help("write a whole number, 1 or more")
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

pub fn glyph_size(span: Span, width: usize, height: usize) -> Diagnostic {
    Diagnostic::new(Code::Glyph, "the glyph does not fill whole cells")
        .label(span, format!("this is {width} dots wide and {height} high"))
        .help("draw 5 dots by 7 or 8, or a picture in multiples of 5 by 8")
}

pub fn ragged_glyph(odd: &Spanned<Vec<bool>>, usual: &Spanned<Vec<bool>>) -> Diagnostic {
    Diagnostic::new(Code::Glyph, "the glyph's rows differ in length")
        .label(odd.span, format!("this has {}", count(odd.node.len(), "dot")))
        .label(usual.span, format!("this has {}", usual.node.len()))
        .help("give every row 5 dots, or the same multiple of 5; `.` is a dot that is off")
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
            "draw it 8 dots high, or remove `for` and show the picture in fields",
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
