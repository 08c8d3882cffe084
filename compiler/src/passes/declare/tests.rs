use crate::stages::{self, Stage};

/// The lines after the display's, and the codes.
fn declared(body: &str) -> (Vec<String>, Vec<&'static str>) {
    let (text, codes) = stages::of(Stage::Declare, body);
    (text.lines().skip(1).map(str::to_owned).collect(), codes)
}

#[test]
fn a_range_has_the_decimals_of_its_finer_end() {
    assert_eq!(
        declared("var t[2]: -5..9.25 optional\nscreen s { }").0[0],
        "var t[2]: -5.00..9.25 optional"
    );
}

#[test]
fn no_body_is_read() {
    assert_eq!(
        declared("var n: 0..9 = nothing limit 0..1 / 0\nscreen s { use missing }").1,
        [""; 0]
    );
}

#[test]
fn a_declaration_with_a_mistake_still_has_its_name() {
    let (lines, codes) = declared("var n: 9..0\nvar m 0..9\nscreen s { }");
    assert_eq!(lines, ["broken n", "broken m", "screen s: number 0"]);
    assert_eq!(codes.len(), 2);
}

#[test]
fn the_first_of_two_declarations_keeps_the_name() {
    assert_eq!(
        declared("screen s { }\nvar s: bool"),
        (vec!["screen s: number 0".to_owned()], vec!["E0103"])
    );
}

#[test]
fn a_member_clashes_only_with_a_variable() {
    assert_eq!(declared("var m: choice { s }\nscreen s { }").1, [""; 0]);
    assert_eq!(declared("var m: choice { n }\nvar n: bool\nscreen s { }").1, ["E0103"]);
}

#[test]
fn one_language_clashes_with_nothing() {
    for own in ["var en: bool", "var language: bool", "var m: choice { language }"] {
        assert_eq!(declared(&format!("language en\n{own}\nscreen s {{ }}")).1, [""; 0], "{own}");
    }
}
