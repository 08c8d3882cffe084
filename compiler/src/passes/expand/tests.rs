use crate::stages::{self, Stage};

#[track_caller]
fn expanded(body: &str) -> Vec<String> {
    let (text, codes) = stages::of(Stage::Expand, body);
    assert_eq!(codes, [""; 0]);
    text.lines().map(|line| line.trim().to_owned()).collect()
}

fn codes(body: &str) -> Vec<&'static str> {
    stages::of(Stage::Expand, body).1
}

#[test]
fn a_counted_loop_is_unrolled_and_its_constant_branches_are_chosen() {
    let lines =
        expanded(r#"screen s { for i in 1..2 { if i == 1 { row "a" } else { row "{i * 10}" } } }"#);
    assert_eq!(lines, ["screen s", r#"row "a""#, "row number(20 in 20..20):2"]);
}

#[test]
fn a_templates_condition_narrows_its_argument() {
    let lines = expanded(
        "var n: 0..500\ntemplate t(v) { if v < 10 { row v } else { row v } }\nscreen s { use t(n) }",
    );
    assert_eq!(
        lines[2..],
        ["if (n < 10)", "row number(n in 0..9):1", "else", "row number(n in 10..500):3"]
    );
}

#[test]
fn decimals_are_scaled_in_the_open() {
    let lines = expanded("var t: 0.0..9.9\nvar n: 0..9\nscreen s { on up => set n = t + 1 }");
    assert_eq!(lines[3], "on up => set n = round((t + 1.0), 10)");
}

#[test]
fn a_meter_keeps_its_scale_inside_an_if() {
    let lines = expanded("var n: 0..99\nscreen s { if n < 10 { row bar(n) } }");
    assert_eq!(lines[3], "row meter(n of 0..99):1+");
}

#[test]
fn the_cases_of_a_field_have_one_width() {
    let lines = expanded("var fan: bool\nscreen s { row \"{fan}\" }");
    assert_eq!(lines[2], r#"row select(fan: "Off" | "On" " "):3"#);
}

#[test]
fn a_dead_branch_has_wrong_names_but_no_wrong_values() {
    assert_eq!(codes("screen s { if false { row \"{1 / 0}\" } }"), [""; 0]);
    assert_eq!(codes("screen s { if false { row \"{n}\" } }"), ["E0104"]);
}

#[test]
fn an_ignored_argument_is_not_expanded() {
    assert_eq!(codes("template t(ignored) { row }\nscreen s { use t(nothing) }"), [""; 0]);
}

#[test]
fn one_language_has_a_variable_only_if_it_is_named() {
    assert_eq!(
        expanded("language en\ntemplate _t { row \"{language}\" }\nscreen s { }"),
        ["screen s"]
    );
    assert_eq!(
        expanded("language en\nscreen s { row \"{language}\" }")[0],
        "var language: choice { en } = en"
    );
    assert_eq!(
        codes("language en\nvar m: choice { language }\nscreen s { if m == language { } }"),
        [""; 0]
    );
}

#[test]
fn help_knows_of_lapsed_narrowing_through_a_parameter() {
    let source = "display 16x2\nvar n: 0..9\n\
        template t(v) { on up => if v > 0 { set v = 0; set v = 9 / (v * 2) } }\nscreen s { use t(n) }";
    let help = &crate::compile("ui.lcd", &mut [("ui.lcd", source)].as_slice()).diagnostics[0].help;
    assert!(help.starts_with("`n` may have changed since it was tested"), "{help}");
}

#[test]
fn help_does_not_quote_a_huge_expression() {
    let blanks = " ".repeat(2000);
    let source = format!("display 16x2\nvar n: 0..9\nscreen s {{ row bar(9 / (n{blanks}+ 0)) }}");
    let help = &crate::compile("ui.lcd", &mut [("ui.lcd", source)].as_slice()).diagnostics[0].help;
    assert_eq!(help, "divide by `max(..., 1)`");
}
