//! The wording of the faults in declarations.

use lcdc_grammar::tree::{Name, Span, Spanned};

use crate::diagnostic::words::list;
use crate::diagnostic::words::{alternatives, count, suggest};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::model::{Interval, decimal};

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

pub fn empty_range(span: Span, range: Interval, decimals: u8) -> Diagnostic {
    let (first, last) = (decimal(range.min, decimals), decimal(range.max, decimals));
    Diagnostic::new(Code::Range, "the range is empty")
        .label(span, format!("{first} is more than {last}"))
        .help(format!("put the lower end first: `{last}..{first}`"))
}

pub fn bad_size(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(Code::Range, format!("impossible number of {what}"))
        .label(span, "this cannot be a size")
        .help("write a whole number, 1 or more")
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

pub fn impossible_stack(size: Span, least: i64) -> Diagnostic {
    Diagnostic::new(Code::Range, "the stack cannot have this size")
        .label(size, format!("this must be a whole number from {least}"))
        .help("it counts the bottom screen, which stays open, and those above it")
}

pub fn no_source_language(translated: &Name) -> Diagnostic {
    Diagnostic::new(Code::Languages, "the source's own language is not named")
        .label(translated.span, "this adds a translation")
        .help("add a line such as `language en`")
}

/// Without `wanted`, the build names no language at all.
pub fn unknown_language(wanted: Option<&str>, known: &[&Name], root: Span) -> Diagnostic {
    let title = match wanted {
        Some(name) => format!("the program has no language `{}`", name.escape_debug()),
        None => "the build keeps no language".to_owned(),
    };
    let error = Diagnostic::new(Code::UnknownLanguage, title);
    let Some(first) = known.first() else {
        return error
            .label(root, "it declares no language")
            .help("build it without choosing languages, or add a line such as `language en`");
    };
    let names = list(known.iter().map(|name| format!("`{}`", name.node)), "and");
    error.label(first.span, format!("it has {names}")).help("choose among those")
}

pub fn second_source_language(second: &Name, first: &Name) -> Diagnostic {
    Diagnostic::new(Code::Languages, format!("the language `{}` has no catalogue", second.node))
        .label(second.span, "this needs `from`")
        .label(first.span, "this is the source's language")
        .help(format!("write `language {0} from \"{0}.po\"`", second.node))
}

pub fn number_too_large(span: Span, decimals: u8) -> Diagnostic {
    Diagnostic::new(Code::Overflow, "the number is too large")
        .label(span, "this does not fit 32 bits")
        .help(format!("{}; use a larger unit or fewer decimals", room(decimals)))
}

pub fn too_many_decimals(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Overflow, "the number has too many decimals")
        .label(span, format!("this has more than {}", limits::DECIMALS))
        .help("use fewer, or a smaller unit; a product has the decimals of both its sides")
}

/// The values that 32 bits hold with this many decimals, in words.
pub fn room(decimals: u8) -> String {
    let kind = if decimals == 0 {
        "a whole number".to_owned()
    } else {
        format!("a number with {}", count(decimals.into(), "decimal"))
    };
    format!("{kind} stays within {}", Interval::I32.written(decimals))
}
