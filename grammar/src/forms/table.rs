//! One row for each form of the language.

use super::Symbol::{self, *};
use super::{Block, Form, Site};

const FILE: &[Site] = &[Site::Statement(Block::File)];
const SCREEN: &[Site] = &[Site::Statement(Block::Screen)];
const COMMAND: &[Site] = &[Site::Statement(Block::Commands)];
const STEP: &[Site] = &[Site::Statement(Block::Test)];
const HANDLER: &[Site] = &[Site::Statement(Block::File), Site::Statement(Block::Screen)];
const DISPLAY_OPTION: &[Site] = &[Site::DisplayOption];
const SCREEN_OPTION: &[Site] = &[Site::ScreenOption];
const TYPE: &[Site] = &[Site::Type];
const MODIFIER: &[Site] = &[Site::Modifier];
const DOTS: &[Site] = &[Site::Dots];
const EXPECTATION: &[Site] = &[Site::Expectation];
const PIECE: &[Site] = &[Site::Piece];
const FIELD: &[Site] = &[Site::Field];
const OPERAND: &[Site] = &[Site::Operand];
const CONNECTIVE: &[Site] = &[Site::Connective];

/// The type `0..9` has no keyword.
const RANGE: &str = "";

const ROWS: Symbol = Body(Block::Screen);
const COMMANDS: Symbol = Body(Block::Commands);
const A_SCREEN: Symbol = Name(&["screen", "menu"]);
const AN_ACTION: Symbol = Name(&["action"]);
const MODIFIERS: Symbol = Repeated(&[OneOf(Site::Modifier)]);
const SCREEN_OPTIONS: Symbol = Repeated(&[OneOf(Site::ScreenOption)]);
const ON_OR_OFF: Symbol = Either(&[&[Word("on")], &[Word("off")]]);

/// Every form. Where two rows fit a misspelt or misplaced word equally well, a message names the earlier one.
#[rustfmt::skip]
pub static FORMS: &[Form] = &[
    form(FILE, "display", &[Module, Repeated(&[OneOf(Site::DisplayOption)])], "display 16x2 rom A00"),
    form(FILE, "import", &[Text], r#"import "common.lcd""#),
    form(FILE, "language", &[NewName, Optional(&[Text]), Optional(&[Word("from"), Text])],
        r#"language de "Deutsch" from "de.po""#),
    form(FILE, "marker", &[Text], r#"marker ">""#),
    form(FILE, "var",
        &[NewName, Optional(&[Sign("["), Number, Sign("]")]), Sign(":"), OneOf(Site::Type), MODIFIERS,
            Optional(&[Sign("="), StartingValue, MODIFIERS])],
        "var level: 0..100 = 50 step 5"),
    form(FILE, "list",
        &[NewName, Sign(":"), Word("text"), Sign("("), Number, Sign(")"), Optional(&[Word("max"), Number])],
        "list files: text(32) max 255"),
    form(FILE, "action",
        &[NewName,
            Optional(&[Sign("("), Repeated(&[NewName, Sign(":"), OneOf(Site::Type), Optional(&[Sign(",")])]), Sign(")")])],
        "action load(index: 0..63)"),
    form(FILE, "glyph", &[NewName, Optional(&[Word("for"), Text]), OneOf(Site::Dots)],
        "glyph heart = [0, 10, 31, 31, 14, 4, 0, 0]"),
    form(FILE, "animation", &[NewName, Word("every"), Duration, Optional(&[Word("once")]), Braces],
        r#"animation flame every 300ms { "^" "*" }"#),
    form(FILE, "template", &[NewName, Parameters, ROWS], "template line(label) { row label }"),
    form(FILE, "screen", &[NewName, SCREEN_OPTIONS, ROWS], r#"screen home { row "Hello" }"#),
    form(FILE, "menu", &[NewName, SCREEN_OPTIONS, ROWS], r#"menu main { item "Back" => back }"#),
    form(FILE, "test", &[Text, Body(Block::Test)], r#"test "starts" { expect screen home }"#),
    form(FILE, "stack", &[Number], "stack 8"),

    form(SCREEN, "row", &[Pieces], r#"row "Level" fill "{level}""#),
    form(SCREEN, "center", &[Pieces], r#"center "Hello""#),
    form(SCREEN, "big", &[Pieces], r#"big "{level}""#),
    form(SCREEN, "paragraph", &[Text], r#"paragraph "A long text.""#),
    form(SCREEN, "item", &[Pieces, Optional(&[Reaction])], r#"item "Settings" => open settings"#),
    form(SCREEN, "if",
        &[Value, ROWS, Repeated(&[Word("else"), Optional(&[Word("if"), Value]), ROWS])],
        r#"if level > 9 { row "High" }"#),
    form(SCREEN, "for", &[Counter, Word("in"), Sequence, ROWS], r#"for i in 0..3 { row "{i}" }"#),
    form(SCREEN, "use", &[Name(&["template"]), TemplateArguments], r#"use line("Bed", bed)"#),
    form(SCREEN, "cursor", &[Amount, Sign(","), Amount, Optional(&[Word("blink")])], "cursor 1, 16"),

    form(COMMAND, "open", &[A_SCREEN], "open settings"),
    form(COMMAND, "goto", &[A_SCREEN], "goto settings"),
    form(COMMAND, "back", &[], "back"),
    form(COMMAND, "home", &[], "home"),
    form(COMMAND, "emit", &[AN_ACTION, ActionArguments], "emit load(3)"),
    form(COMMAND, "set", &[Lvalue(&["var"]), Sign("="), Value], "set level = 5"),
    form(COMMAND, "backlight", &[ON_OR_OFF], "backlight on"),
    form(COMMAND, "display", &[ON_OR_OFF], "display off"),
    form(COMMAND, "if",
        &[Value, COMMANDS, Repeated(&[Word("else"), Optional(&[Word("if"), Value]), COMMANDS])],
        "if level > 9 { back }"),

    form(STEP, "set", &[Lvalue(&["var", "list"]), Sign("="), Value], "set level = 5"),
    form(STEP, "open", &[A_SCREEN], "open settings"),
    form(STEP, "press", &[Repeated(&[Optional(&[Word("fast")]), Key, Optional(&[Sign(",")])])], "press down select"),
    form(STEP, "wait", &[Duration], "wait 1s"),
    form(STEP, "expect", &[OneOf(Site::Expectation)], "expect level == 5"),

    form(HANDLER, "on", &[KeyOrAny, Repeated(&[Sign(","), Key]), Reaction], "on select => open settings"),
    form(HANDLER, "after", &[Duration, Reaction], "after 30s => home"),
    form(HANDLER, "every", &[Duration, Reaction], "every 1s => emit tick"),
    form(HANDLER, "when", &[Value, Reaction], "when level > 9 => open alarm"),

    form(DISPLAY_OPTION, "rom", &[Rom], "display 16x2 rom A02"),
    form(DISPLAY_OPTION, "controller", &[Controller], "display 16x2 controller WS0010"),
    form(DISPLAY_OPTION, "split", &[], "display 16x1 split"),
    form(DISPLAY_OPTION, "linear", &[], "display 16x1 linear"),

    form(SCREEN_OPTION, "pan", &[Word("every"), Duration], "screen banner pan every 300ms { }").suits(&["screen"]),
    form(SCREEN_OPTION, "wrap", &[], "menu main wrap { }").suits(&["menu"]),
    form(SCREEN_OPTION, "arrows", &[], "menu main arrows { }").suits(&["menu"]),

    form(TYPE, "bool", &[], "var fan: bool"),
    form(TYPE, "choice", &[Braces], "var mode: choice { Eco, Max }")
        .hint(&["var", "action"], r#"choice { Eco, Max "Full power" }"#),
    form(TYPE, "text", &[Sign("("), Number, Sign(")")], "var name: text(12)").hint(&["var"], "var name: text(12)"),
    form(TYPE, RANGE, &[Number, Sign(".."), Number], "var level: -5..100"),

    form(MODIFIER, "charset", &[Text], r#"var pin: text(4) charset "0123456789""#).suits(&["text"]),
    form(MODIFIER, "step", &[Number], "var level: 0..100 step 5").suits(&[RANGE]),
    form(MODIFIER, "fast", &[Number], "var level: 0..100 fast 10").suits(&[RANGE]),
    form(MODIFIER, "wrap", &[], "var hour: 0..23 wrap").suits(&[RANGE]),
    form(MODIFIER, "live", &[], "var level: 0..100 live"),
    form(MODIFIER, "digits", &[], "var code: 0..9999 digits").suits(&[RANGE]),
    form(MODIFIER, "limit", &[Amount, Sign(".."), Amount], "var day: 1..31 limit 1..days_in(month, year)")
        .suits(&[RANGE])
        .hint(&["var"], "limit 1..days_in(month, year)"),
    form(MODIFIER, "optional", &[], "var level: 0..100 optional"),
    form(MODIFIER, "persist", &[], "var level: 0..100 persist"),

    form(DOTS, "{", &[], "glyph dash { ..... ##### ..... }").hint(&["glyph"], ".###."),
    form(DOTS, "=", &[], "glyph dash = [0, 31, 0]"),

    form(EXPECTATION, "{", &[], "expect { |Hello   | }").hint(&["expect"], "expect { |Hello   | }"),
    form(EXPECTATION, "screen", &[A_SCREEN], "expect screen home"),
    form(EXPECTATION, "emitted", &[Either(&[&[Word("none")], &[AN_ACTION, ActionArguments]])], "expect emitted load(3)")
        .hint(&["expect"], "expect emitted load(3)"),
    form(EXPECTATION, "cell", &[Number, Sign(","), Number, Word("is"), Lvalue(&["glyph"])], "expect cell 1, 3 is bell")
        .hint(&["expect"], "expect cell 1, 3 is bell"),
    form(EXPECTATION, "", &[Value], "expect level == 5"),

    form(PIECE, "fill", &[Optional(&[Sign("("), Value, Sign(")")])], r#"row "Level" fill(".") "{level}""#),
    form(PIECE, "if", &[Value, Braces, Repeated(&[Word("else"), Optional(&[Word("if"), Value]), Braces])],
        r#"row if fan { "On" } else { "Off" }"#),

    form(FIELD, "edit", &[Lvalue(&["var"])], r#"row "{edit level}""#),

    form(OPERAND, "not", &[Value], "when not fan => back"),
    form(OPERAND, "true", &[], "when fan == true => back"),
    form(OPERAND, "false", &[], "when fan == false => back"),
    form(OPERAND, "none", &[], "when level == none => back"),
    form(CONNECTIVE, "and", &[Value], "when fan and level > 9 => back"),
    form(CONNECTIVE, "or", &[Value], "when fan or level > 9 => back"),
];

const fn form(
    sites: &'static [Site],
    keyword: &'static str,
    follows: &'static [Symbol],
    example: &'static str,
) -> Form {
    Form { keyword, sites, follows, example, suits: &[], hint: None }
}

impl Form {
    const fn suits(self, keywords: &'static [&'static str]) -> Form {
        Form { suits: keywords, ..self }
    }

    const fn hint(self, statements: &'static [&'static str], hint: &'static str) -> Form {
        Form { hint: Some((statements, hint)), ..self }
    }
}
