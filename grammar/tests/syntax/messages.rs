//! What each mistake is called. Every source here has exactly one.

use lcdc_grammar::SyntaxError;

use crate::describe::{parse, report};

#[track_caller]
fn reports(code: &str, sources: &[&str]) -> String {
    assert!(SyntaxError::CODES.contains(&code));
    let mut reports = Vec::new();
    for source in sources {
        let errors = parse(source).errors;
        let codes: Vec<_> = errors.iter().map(SyntaxError::code).collect();
        assert_eq!(codes, [code], "{}", report(source, &errors));
        reports.push(report(source, &errors));
    }
    reports.join("\n")
}

#[test]
fn missing_text() {
    insta::assert_snapshot!(reports(
        "E0001",
        &[
            "display",
            "var level",
            "var level: // Later.",
            "var level: 0..",
            "var level: 0..9 step",
            "var mode: choice {}",
            "glyph bell",
            "screen home\n  row \"a\"\n  row \"b\"",
            "on select",
            "on select =>",
            "on select => set level =",
            "when level > => back",
            "screen s { center }",
            "screen s { row \"{level +}\" }",
            "test \"t\" { expect cell 1, 2 }",
        ]
    ));
}

#[test]
fn unexpected_text() {
    insta::assert_snapshot!(reports(
        "E0001",
        &[
            "level = 5",
            "var level 0..9",
            "var level: int",
            "var mode: choice { Eco Max }",
            "action start stop",
            "glyph bell { ..x.. }",
            "glyph bell = [1 2]",
            "on up down => back",
            "on up => 5",
            "on up => backlight true",
            "screen s { row 5 }",
            "screen s { row \"a\", \"b\" }",
            "screen s { row \"a\" => back }",
            "screen s { row \"{a b}\" }",
            "screen s { print \"a\" }",
            "screen s { if a row \"a\" }",
            "screen s { if a == not b {} }",
            "test starts {}",
            "test \"t\" { expect { abc } }",
        ]
    ));
}

#[test]
fn misspelt_keywords() {
    insta::assert_snapshot!(reports(
        "E0001",
        &[
            "Screen home {\n  row \"a\"\n}",
            "sceen home {}",
            "varlevel: bool",
            "var level: boolean",
            "var level: 0..9 presist",
            "menu m arows {}",
            "screen s { centre \"a\" }",
            "screen s { if a {} esle {} }",
            "screen s { row \"{Edit level}\" }",
            "on up => opne s",
            "when a AND b => back",
            "when NOT a => back",
            "test \"t\" { expect emited start }",
        ]
    ));
}

#[test]
fn misplaced_statements() {
    insta::assert_snapshot!(reports(
        "E0001",
        &[
            "row \"a\"",
            "screen s {\n  var level: bool\n}",
            "screen s { open t }",
            "screen s {\n  row \"a\"\n  else { row }\n}",
            "on up => wait 1s",
            "test \"t\" { goto s }",
        ]
    ));
}

#[test]
fn unclosed_strings() {
    insta::assert_snapshot!(reports(
        "E0002",
        &[
            "screen s { row \"Hello }",
            "screen s {\n  row \"Level fill \"{level}\"\n}",
            "marker \"\\\"",
            "test \"starts {\n  press up\n}",
            "test \"t\" {\n  expect {\n    |abc\n    |def|\n  }\n}",
        ]
    ));
}

#[test]
fn unmatched_brackets() {
    insta::assert_snapshot!(reports(
        "E0003",
        &[
            "screen s {\n  row \"a\"\n\nscreen t {}",
            "screen s {\nrow \"a\"\nscreen t {\n}",
            "screen s {\n  if a {\n    row \"a\"\n  row \"b\"\n}",
            "menu m {\n  item \"a\" => { back\n  item \"b\"\n}",
            "screen s {\n  row\nwhen a => back",
            "screen s {\n  if a {\n    row",
            "screen s\n  row \"a\"\n}",
            "screen s {\n  if a\n    row \"a\"\n  }\n}",
            "screen s {\n  row \"a\"\n}\n}",
            "screen s {\n  row \"a\" }\n  row \"b\"\n}",
            "screen s {\n  row bar(level\n  row \"b\"\n}",
            "screen s { row bar(level)) }",
            "glyph g = [\n  1,\n  2,\n)",
        ]
    ));
}

#[test]
fn bad_escapes() {
    let sources = [
        r#"marker "a\nb""#,
        r#"marker "\é""#,
        r#"marker "\{""#,
        r#"marker "\xF""#,
        r#"marker "\x07""#,
    ];
    insta::assert_snapshot!(reports(
        "E0004",
        &[&sources[..], &[r#"import "ui\common.lcd""#]].concat()
    ));
}

#[test]
fn bad_fields() {
    insta::assert_snapshot!(reports(
        "E0005",
        &[
            r#"marker "{level""#,
            r#"marker "a}""#,
            r#"marker "{}""#,
            r#"marker "{a // 2}""#,
            r#"marker "{a == \"b\"}""#
        ]
    ));
}

#[test]
fn bad_formats() {
    insta::assert_snapshot!(reports(
        "E0006",
        &[r#"marker "{n:2d}""#, r#"marker "{n:.1+}""#, r#"marker "{n:}""#]
    ));
}

#[test]
fn bad_numbers() {
    insta::assert_snapshot!(reports(
        "E0007",
        &[
            "var v: 0,5..9,5",
            "var v: 0..9 step 0,5",
            "var v: 0..1,000",
            "after 1,5s => back",
            "marker \"{v * 1,8}\"",
            "var v: 0..9 step .5",
            "var v: 0..9.",
            "var v: 0..100V",
            "var v: 0.0.9..1",
            "glyph g = [0b012]",
        ]
    ));
}

#[test]
fn bad_durations() {
    let sources = ["30", "30 s", "30sec", "0.5ms", "0s", "600h"]
        .map(|duration| format!("after {duration} => home"));
    insta::assert_snapshot!(reports("E0008", &sources.each_ref().map(String::as_str)));
}

#[test]
fn bad_names() {
    insta::assert_snapshot!(reports(
        "E0009",
        &[
            "var fill: bool",
            "var v: choice { none, some }",
            "when edit > 1 => back",
            "var größe: bool",
            "screen 2nd {}"
        ]
    ));
}

#[test]
fn chained_comparisons() {
    insta::assert_snapshot!(reports("E0010", &["when 1 < a + 1 <= 9 => back"]));
}

#[test]
fn deep_nesting() {
    let brackets = format!("var v: 0..9 = {}1{}", "(".repeat(65), ")".repeat(65));
    insta::assert_snapshot!(reports(
        "E0011",
        &[&brackets, &format!("var v: 0..9 = {}a", "-".repeat(256))]
    ));
}

#[test]
fn foreign_notation() {
    insta::assert_snapshot!(reports(
        "E0012",
        &[
            "screen s { row “Hello {name}” fill „x“ }",
            "screen s { row \"Hello” fill \"x\" }",
            "screen s { row 'Hello' }",
            "# Don't (ever) \"do this\ndisplay 16x2",
            "display 16x2 #comment",
            "glyph g {\n  ..#.. # top\n}",
            "/* Two\n   lines { */\ndisplay 16x2",
            "screen s {\n  /* Open.\n}",
            "display 20 x 4",
            "display 20×4",
            "when a && b => back",
            "when a || b => back",
            "when !a => back",
            "when a = 1 => back",
            "screen s { if a => 1 {} }",
            "screen s { if a {} elif b {} }",
            "on select -> back",
            "when a > 1 -> back",
            "menu m { item \"a\" -> back }",
            "on up => set a == 1",
            "on up => set a += 1",
            "var v: 0-9",
            "var v: −5..5",
            "var\u{200B} v: bool",
        ]
    ));
}
