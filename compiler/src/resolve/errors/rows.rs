//! Faults in statements, pieces, fields and characters.

use lcdc_emulator::Rom;
use lcdc_grammar::ast::{Name, Span};

use crate::charset::{self, Shape};
use crate::diagnostic::words::{count, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Display;

pub fn needs_menu(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, format!("{what} belongs in a menu"))
        .label(span, "this is in a screen, which does not scroll")
        .help("write `menu` in place of `screen`")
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

pub fn flexible_in_if(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "a flexible piece cannot be inside an `if`")
        .label(span, "this has no width of its own")
        .help("give it a width, or put the whole row inside the `if`")
}

pub fn bare_name(name: &Name) -> Diagnostic {
    Diagnostic::new(Code::Misplaced, "a name alone is not a piece")
        .label(name.span, "this is not a template's parameter")
        .help(format!(
            "write `\"{{{0}}}\"` to show its value, or `\"{0}\"` to show the word",
            name.node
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

pub fn picture_without_row(span: Span, rows: usize) -> Diagnostic {
    Diagnostic::new(Code::Type, format!("the picture is {} high", count(rows, "row")))
        .label(span, "a field shows one row of it")
        .help(format!("show it row by row, from `{{name[0]}}` to `{{name[{}]}}`", rows - 1))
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
    widest: &[String],
    translations: &[Span],
) -> Diagnostic {
    let when =
        if widest.is_empty() { String::new() } else { format!(" when {}", list(widest, "and")) };
    let diagnostic = Diagnostic::new(
        Code::FieldTooNarrow,
        format!("the value does not fit {}", count(width, "column")),
    );
    diagnostic
        .label(span, format!("needs {}{when}", count(needed, "column")))
        .label_each(translations.iter().copied().take(4), "with this translation")
        .help(format!("write a width of {needed} or more, or leave it out"))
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

pub fn bad_hex(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Format, "hexadecimal is for plain whole numbers")
        .label(span, "this has decimals or commas too")
        .help("write `:.0x`, or remove the `x`")
}

pub fn format_hides_digits(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Format, "this format cannot be edited by digits")
        .label(span, "it does not show the variable's own digits")
        .help("remove the decimals or the `x` from the format")
}

pub fn not_big(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Character, "this has no big form")
        .label(span, "`big` draws digits, `-`, `:`, `.` and spaces")
        .help("keep to those, `fill` and plain numbers without `digits`; put words in a row of their own")
}

pub fn unshowable(character: char, span: Span, rom: Rom) -> Diagnostic {
    let has_it = |other: &Rom| {
        charset::shapes(*other, character)
            .is_some_and(|shapes| shapes.iter().all(|shape| matches!(shape, Shape::Code(_))))
    };
    let other = Rom::ALL
        .into_iter()
        .find(has_it)
        .map_or(String::new(), |other| format!("; `rom {}` has it", other.name()));
    let help = match character.is_control() || character.escape_debug().len() > 2 {
        true => "remove it: it is invisible".to_owned(),
        false => format!(
            "draw it: `glyph mine for \"{character}\" = [0x04, 0x0E, 0x1F, 0x0E, 0x04, 0, 0, 0]`{other}"
        ),
    };
    Diagnostic::new(Code::Character, format!("{} cannot be shown", named(character)))
        .label(span, format!("neither ROM {} nor the built-in font has it", rom.name()))
        .help(help)
}

pub fn not_in_text_variable(character: char, span: Span, rom: Rom) -> Diagnostic {
    Diagnostic::new(Code::Character, format!("a text variable cannot hold {}", named(character)))
        .label(span, format!("ROM {} does not have it", rom.name()))
        .help("choose another character: a variable's text uses no glyph slots")
}

fn named(character: char) -> String {
    format!(
        "`{}` (U+{:04X})",
        if character == '\\' { "\\".to_owned() } else { character.escape_debug().to_string() },
        u32::from(character)
    )
}

pub fn outside_display(span: Span, noun: &str, number: usize) -> Diagnostic {
    Diagnostic::new(Code::OutsideDisplay, format!("there is no such {noun}"))
        .label(span, format!("the display has {}", count(number, noun)))
        .help(format!("write a number from 1 to {number}; the row comes first"))
}
