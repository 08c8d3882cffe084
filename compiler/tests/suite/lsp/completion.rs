//! What is offered where. Hardly any of these files would parse.

use super::editor::Editor;

const COMMON: &str = r#"display 16x2
var level: 0..100
var modes[2]: choice { Eco, Boost } optional
list files: text(8)
action pick(slot: 0..9, speed: choice { Slow, Fast })
glyph bell = [4, 14, 14, 14, 31, 0, 4]
template line(label) { row label }
menu settings { }
"#;

const VALUES: &str = "level modes files min max abs days_in count showing not true false none";
const PIECES: &str = "bar gauge graph marquee blink fill if";
const STATEMENTS: &str = "row center big paragraph item if for use cursor on after every when";
const COMMANDS: &str = "open goto back home emit set backlight display if";
const KEYS: &str = "up down left right select back hold cw ccw 0 1 2 3 4 5 6 7 8 9";

/// Each case is a text after an import of [`COMMON`], and the labels in any order.
#[track_caller]
fn assert_offers(cases: &[(&str, &str)]) {
    let mut editor = Editor::with(&[("common.lcd", COMMON), ("ui.lcd", "‸")]);
    for (text, expected) in cases {
        editor.change("ui.lcd", &format!("import \"common.lcd\"\n{text}"));
        let answer = editor.ask("completion");
        let items = answer.as_array().into_iter().flatten();
        let mut labels: Vec<_> = items.map(|item| item["label"].as_str().unwrap()).collect();
        let mut expected: Vec<_> = expected.split_whitespace().collect();
        labels.sort_unstable();
        expected.sort_unstable();
        assert_eq!(labels, expected, "{text}");
    }
}

#[test]
fn keywords_suit_their_block() {
    let declarations = "display import language marker var list action glyph animation template \
                        screen menu test stack on after every when";
    assert_offers(&[
        ("scr‸", declarations),
        ("screen a { row }\n‸", declarations),
        ("screen a {\n  row \"x\"\n  ce‸\n}", STATEMENTS),
        ("screen a { row; ‸", STATEMENTS),
        ("screen a {\n  if level > 1 { row }\n  ‸", &format!("{STATEMENTS} else")),
        ("screen a {\n  if level > 1 { row }\n  else { ‸", STATEMENTS),
        ("menu a { item \"x\" => ‸ }", COMMANDS),
        ("on up => if level > 1 {\n  back\n  ‸", COMMANDS),
        ("test \"t\" {\n  ‸\n}", "set open press wait expect"),
        ("screen a { row \"x\" ‸", PIECES),
        ("screen a { row if level > 1 { ‸", PIECES),
        ("menu a ‸", "wrap arrows"),
        ("on up => backlight ‸", "on off"),
    ]);
}

#[test]
fn declarations_offer_their_options() {
    assert_offers(&[
        ("display 16x2 rom ‸", "A00 A02 0B cyrillic"),
        ("var a: ‸", "bool choice text"),
        ("var a: 0..9 = 1 ‸", "step fast wrap live digits limit optional persist"),
        ("var a: text(4) ‸", "charset live optional persist"),
        ("var a: 0..9 limit 1..‸", &format!("{VALUES} a")),
        ("var ‸", ""),
    ]);
}

#[test]
fn names_are_of_the_kind_that_is_needed() {
    assert_offers(&[
        ("screen a {\n  on up => open se‸\n}\nscreen b { }", "a b settings"),
        ("on up => emit ‸", "pick"),
        ("on up => set ‸", "level modes"),
        ("screen a { use ‸", "line"),
        ("menu a { for i in ‸", "files"),
        ("when count(‸", "files"),
        ("when not showing(‸) => back", "settings"),
        ("when ‸", VALUES),
        ("when level > 1 ‸", "and or"),
        ("test \"t\" { expect screen ‸", "settings"),
        ("test \"t\" { expect cell 1, 2 is ‸", "bell"),
        ("var half 0..\non up => set ‸", "half level modes"),
    ]);
}

#[test]
fn members_come_from_the_other_side() {
    assert_offers(&[
        ("when modes[level - 1] == ‸", "Eco Boost none"),
        ("on up => set modes[0] = B‸", "Eco Boost none"),
        ("on up => emit pick(1, ‸", "Slow Fast"),
        ("on up => emit pick(‸", VALUES),
        ("var fan: choice {\n  Low \"Quiet\",\n  High,\n} = ‸", "Low High"),
        ("language en\nlanguage de from \"de.po\"\non up => set language = ‸", "en de"),
    ]);
}

#[test]
fn keys_follow_on_and_press() {
    assert_offers(&[
        ("on ‸", &format!("{KEYS} any")),
        ("screen a { on up, c‸", KEYS),
        ("test \"t\" { press up ‸", &format!("{KEYS} fast")),
    ]);
}

#[test]
fn fields_offer_values_and_plain_text_offers_nothing() {
    assert_offers(&[
        ("screen a { row \"🔔° {‸}\" }", &format!("{VALUES} bell edit")),
        ("screen a { row \"{level} {edit l‸", "level modes"),
        ("screen a { row \"{level + ‸", VALUES),
        ("screen a { row \"{level:‸", ""),
        ("screen a { row \"{level} le‸\" }", ""),
        ("screen a { row \"{{le‸\" }", ""),
        ("screen a { // ro‸", ""),
        ("screen a {‸", ""),
        ("glyph g {\n  ‸", ""),
        ("test \"t\" { expect {\n  |Hel‸", ""),
    ]);
}

#[test]
fn parameters_and_counters_are_offered_in_their_scope() {
    assert_offers(&[
        ("template t(a, b) {\n  for i in 0..1 {\n    row ‸", &format!("{PIECES} a b i")),
        ("template t(a) {\n  for i in 0..1 { }\n  row ‸", &format!("{PIECES} a")),
        ("template t(a) {\n  row bar(\n  row ‸", &format!("{PIECES} a")),
        ("template t(a) {\n  row bar(\nscreen s {\n  row ‸", PIECES),
    ]);
}
