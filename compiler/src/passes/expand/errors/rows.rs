//! Faults in statements, pieces, fields and characters.

use lcdc_grammar::tree::{Name, Span};

use crate::Sources;
use crate::hardware::Rom;

use crate::diagnostic::words::{count, list};
use crate::diagnostic::{Code, Diagnostic, widest};
use crate::hardware::charset::{self, Shape};
use crate::model::{Display, Translation, Widest};

const MOST_LISTED: usize = 8;

pub fn needs_menu(span: Span, what: &str, screen: &Name) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, format!("{what} belongs in a menu"))
        .label(span, "this needs a menu")
        .label(screen.span, "this is a screen")
        .help(format!("write `menu {0}` in place of `screen {0}`", screen.node))
        .once_for(screen.span)
}

pub fn menu_pans(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "a menu cannot pan")
        .label(span, "this is for screens")
        .help("for long items, use `marquee(\"text\")`")
}

pub fn cannot_pan(span: Span, module: Span, display: &Display) -> Diagnostic {
    let reason = match display.rows {
        1 if display.is_split => "its row is split over two lines",
        4 if display.controllers() == 1 => "its rows share lines",
        _ => "its controller's lines are not 40 cells long",
    };
    Diagnostic::new(Code::CannotPan, "this display cannot pan")
        .label(span, "this shifts whole lines")
        .label(module, reason)
        .help("use `marquee(\"text\")` in the rows")
}

pub fn conditional_handler(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "a handler cannot come and go")
        .label(span, "this is inside an `if` or a list")
        .help("move it out, and put the `if` in its command: `on select => if c { ... }`")
}

pub fn list_in_list(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "a list cannot be inside a list")
        .label(span, "this is in another `for` over a list")
        .help("give the inner list a menu of its own, and let the outer item open it")
}

pub fn edit_misplaced(span: Span, obstacle: &str) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, format!("a field in {obstacle} cannot be edited"))
        .label(span, "no key could reach this")
        .help("put it in an `item`, or in a screen's `row`; or remove `edit`")
}

pub fn flexible_in_if(span: Span, is_fill: bool) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "a flexible piece cannot be inside an `if`")
        .label(span, "this has no width of its own")
        .help(format!(
            "{}, or put the whole row inside the `if`",
            if is_fill { "move it out" } else { "give it a width as its second argument" }
        ))
}

pub fn bad_pattern(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "this cannot be repeated")
        .label(span, "a pattern needs characters, glyphs or animations of those")
        .help("write a pattern such as `fill(\"-\")`")
}

pub fn not_one_cell(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(Code::Type, format!("{what} must be one cell"))
        .label(span, "this is not one fixed cell")
        .help("give one character or glyph")
}

pub fn picture_without_row(name: &str, span: Span, rows: usize) -> Diagnostic {
    Diagnostic::new(Code::Type, format!("the picture is {} high", count(rows, "row")))
        .label(span, "a field shows one row of it")
        .help(format!("show it row by row, from `{{{name}[0]}}` to `{{{name}[{}]}}`", rows - 1))
}

pub fn meter_without_range(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Range, "there is no scale to draw this on")
        .label(span, "this has only one value")
        .help("give a variable: its range is the scale")
}

pub fn graph_needs_array(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Type, "a graph needs an array of numbers")
        .label(span, "this is not one")
        .help("declare one, as in `var levels[8]: 0..100`; `gauge` shows a single value")
}

pub fn field_too_narrow(
    span: Span,
    width: usize,
    needed: usize,
    widest: &[Widest],
    translations: &[Translation],
) -> Diagnostic {
    let when = widest::reason(widest);
    let widen = format!("write a width of {needed} or more");
    let diagnostic = Diagnostic::new(
        Code::FieldTooNarrow,
        format!("the value does not fit {}", count(width, "column")),
    );
    diagnostic
        .label(span, format!("needs {}{when}", count(needed, "column")))
        .label_each(Translation::blamed(translations, |own| own.is_longer), "with this translation")
        .help(match (translations, widest::bounding(widest, needed - width)) {
            (_, Some(bounding)) => format!("{bounding}; or else {widen}"),
            ([], None) => format!("{widen}, or leave it out"),
            (_, None) => format!("shorten the translation, or {widen}"),
        })
        .once_for(span)
}

pub fn field_too_wide(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Format, "the field is wider than any display")
        .label(span, format!("no row has more than {} columns", Display::PAN_COLUMNS))
        .help("write a smaller width")
}

pub fn number_format_on_other(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Format, "this format is for numbers")
        .label(span, "the field does not show a number")
        .help("keep only an alignment and a width, as in `:^8`; `*` also masks text")
}

pub fn bad_hex(span: Span, decimals: u8) -> Diagnostic {
    let (label, help) = match decimals {
        0 => ("this also asks for commas", "remove the `,` or the `x`"),
        _ => ("the number would have decimals", "round it with `:.0x`, or remove the `x`"),
    };
    Diagnostic::new(Code::Format, "hexadecimal is for plain whole numbers")
        .label(span, label)
        .help(help)
}

pub fn format_hides_digits(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Format, "this format cannot be edited by digits")
        .label(span, "it does not show the variable's own digits")
        .help("remove the decimals or the `x` from the format")
}

pub fn not_big(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Character, "this has no big form")
        .label(span, "`big` draws digits, `-`, `:`, `.` and spaces")
        .help(
            "keep to those, `fill` and plain numbers without `digits`; \
               put words in a row of their own",
        )
}

/// `others` are the characters after it in the string that cannot be shown either.
pub fn unshowable(character: char, others: &[char], span: Span, rom: Rom) -> Diagnostic {
    let has_it = |other: &Rom| {
        charset::shapes(*other, character)
            .is_some_and(|shapes| shapes.iter().all(|shape| matches!(shape, Shape::Code(_))))
    };
    let other = Rom::ALL
        .into_iter()
        .find(has_it)
        .map_or(String::new(), |other| format!("; `rom {}` has it", other.name()));
    let help = match character {
        '\t' => "write spaces, or `fill` between two strings".to_owned(),
        _ if is_invisible(character) => "remove it: it is invisible".to_owned(),
        _ => format!(
            "draw it: `glyph mine for \"{character}\" = \
             [0x04, 0x0E, 0x1F, 0x0E, 0x04, 0, 0, 0]`{other}"
        ),
    };
    let mut others: Vec<_> = others
        .iter()
        .filter(|other| **other != character)
        .map(|other| named(*other))
        .take(MOST_LISTED)
        .collect();
    others.dedup();
    let nor =
        if others.is_empty() { String::new() } else { format!(", nor can {}", list(others, "or")) };
    let title = format!("{} cannot be shown{nor}", named(character));
    Diagnostic::new(Code::Character, &title)
        .once_for(title)
        .label(span, format!("neither ROM {} nor the built-in font has it", rom.name()))
        .help(help)
}

pub fn not_in_text_variable(character: char, span: Span, rom: Rom) -> Diagnostic {
    Diagnostic::new(Code::Character, format!("a text variable cannot hold {}", named(character)))
        .label(span, format!("ROM {} does not have it", rom.name()))
        .help("choose another character: a variable's text uses no glyph slots")
}

fn named(character: char) -> String {
    let code = format!("U+{:04X}", u32::from(character));
    if is_invisible(character) { code } else { format!("`{character}` ({code})") }
}

fn is_invisible(character: char) -> bool {
    character.is_control() || character.escape_debug().len() > 2
}

pub fn outside_display(span: Span, noun: &str, number: usize) -> Diagnostic {
    Diagnostic::new(Code::OutsideDisplay, format!("there is no such {noun}"))
        .label(span, format!("the display has {}", count(number, noun)))
        .help(format!("write a number from 1 to {number}; the row comes first, then the column"))
}

/// The span of a character in a string, or of the whole string if it is written in another form.
pub fn span_of(character: char, within: Span, sources: &Sources) -> Span {
    sources.text(within).find(character).map_or(within, |offset| {
        let start = within.start + offset as u32;
        Span { start, end: start + character.len_utf8() as u32, ..within }
    })
}
