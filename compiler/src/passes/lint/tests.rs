use crate::stages::{self, Stage};

/// The codes for a template that nothing uses.
fn unused(body: &str) -> Vec<&'static str> {
    let source = format!(
        "var m: choice {{ Eco }} persist\nvar n: choice {{ Max }} persist\ntemplate _is(v) {{ }}\n\
         template _t(p) {{ {body} }}\nscreen s {{ }}"
    );
    stages::of(Stage::Lower, &source).1
}

#[test]
fn every_kind_of_unknown_name_in_an_unused_template_is_a_warning() {
    let bodies = [
        "row \"{x}\"",
        "row \"{x[0]}\"",
        "row \"{x(1)}\"",
        "row x",
        "row x(p)",
        "row bar(x)",
        "use x",
        "use _is(x)",
        "for i in x { }",
        "for i in 0..1 { }; row \"{i}\"",
        "if p == x { }",
        "if m == Max { }",
        "on x => back",
        "on up => open x",
        "on up => open Eco",
        "on up => emit x",
        "on up => set x = 1",
        "on up => set m = x",
    ];
    for body in bodies {
        assert_eq!(unused(body), ["W0018"], "{body}");
    }
}

#[test]
fn a_name_that_some_use_could_give_a_meaning_is_no_warning() {
    let bodies = [
        "row p \"{p[0]}\"",
        "use p(Eco)",
        "if p == Max or m == Eco or m == p { }",
        "on any => open p",
        "for i in p { row \"{i}\" }",
    ];
    for body in bodies {
        assert_eq!(unused(body), [""; 0], "{body}");
    }
}

#[test]
fn a_template_that_only_an_unused_one_uses_is_unused() {
    assert_eq!(
        stages::of(Stage::Lower, "template _a { use _b }\ntemplate _b { row x }\nscreen s { }").1,
        ["W0018"]
    );
}

#[test]
fn an_imported_template_may_rely_on_names_that_the_program_lacks() {
    let files = [
        ("ui.lcd", "display 16x2\nimport \"parts.lcd\"\nscreen s { }"),
        ("parts.lcd", "template t { row \"{x}\" }"),
    ];
    assert_eq!(crate::compile("ui.lcd", &mut files.as_slice()).diagnostics, []);
}

#[test]
fn a_test_uses_a_glyph_but_not_a_variable() {
    let source = "var n: 0..9\nglyph g = [1, 2, 3, 4, 5, 6, 7]\nscreen s { }\n\
                  test \"t\" { set n = 1; expect cell 1, 1 is g }";
    assert_eq!(stages::of(Stage::Lower, source).1, ["W0002"]);
}

#[test]
fn a_screen_that_only_an_unreachable_one_opens_is_unreachable() {
    let source = "screen s { }\nscreen a { on up => open b }\nscreen b { }";
    assert_eq!(stages::of(Stage::Lower, source).1, ["W0001", "W0001"]);
}
