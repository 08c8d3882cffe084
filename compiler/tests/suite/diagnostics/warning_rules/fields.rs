//! Meters, decimals and `{edit}` fields.

use super::{clean, warns};

/// A screen of these statements, with whole numbers `a` and `b` and a `t` in tenths.
fn numbers<const N: usize>(bodies: [&str; N]) -> [String; N] {
    bodies.map(|body| {
        format!(
            "display 40x4\nvar a: 0..1000 persist\nvar b: 1..1000 persist\n\
             var t: 0.0..99.0 persist\nscreen s {{ {body} }}"
        )
    })
}

#[test]
fn a_meter_of_a_ratio_warns_until_its_ends_are_stated() {
    let ratios = numbers([
        "row bar(a * 100 / b)",
        "row gauge(a / b * 100)",
        "row bar(100 - a * 100 / b, 5)",
        "row bar(max(a * 100 / b, 0))",
        "row bar(abs(t / b))",
        "row bar(min((a - 20) * 100 / b, 100))",
        "if a > 0 { row bar(b * 100 / a) }",
        "for i in 1..3 { row bar(a * i / b) }",
    ]);
    warns("W0005", &ratios);
    clean(&numbers([
        "row bar(a / 10)",
        "row bar(a * 100 / 1000)",
        "row bar(1000 / b)",
        "row bar(a % b)",
        "row bar(min(a * 100 / b, 100))",
        "row bar(100 - min(a * 100 / b, 100))",
        "row bar(min(a * 100 / b, 100) * 2)",
        "row bar(max(min((a - 20) * 100 / b, 100), 0))",
        "row \"{a * 100 / b}\"",
    ]));
}

#[test]
fn decimals_that_come_too_late_warn() {
    let zeros = numbers([
        "row \"{a / 10:.1}\"",
        "row \"{a / 100.0:.2}\"",
        "row \"{a / 10 * 1.0}\"",
        "row \"{a * 9 / 5 + 32.0}\"",
        "row \"{a:.1}\"",
        "row \"{edit t:.2}\"",
        "big \"{a / 100:.1}\"",
        "on up => set t = a / 20",
        "for i in 1..3 { row \"{a / i:.1}\" }",
    ]);
    warns("W0006", &zeros);
    clean(&numbers([
        "row \"{a * 1.0 / 10}\"",
        "row \"{a / 10.0:.1}\"",
        "row \"{a * 1.00 / 100:.2}\"",
        "row \"{t / 2:.1}\"",
        "row \"{t:.0} {edit t:.1}\"",
        "row \"{a * 0.50}\"",
        "row \"{t + a / 10}\"",
        "on up => set t = a",
        "on up => set t = a / 5 * 5",
        "on up => set t = a / 20.0",
    ]));
}

#[test]
fn a_templates_format_may_pad_some_arguments() {
    let uses = |field: &str, argument: &str| {
        format!(
            "var n: 0..9\nvar t: 0.0..9.0\ntemplate line(v) {{ row \"{field}\" }}\n\
             screen s {{ use line({argument}); use line(t) }}"
        )
    };
    clean(&[uses("{v:.1}", "n"), uses("{edit v:.1}", "n")]);
    warns("W0006", &[uses("{v:.1}", "n / 2")]);
}

fn menus<const N: usize>(cases: [(&str, &str); N]) -> [String; N] {
    cases.map(|(ty, body)| format!("display 20x4\nvar v{ty}\nmenu m {{ {body} }}"))
}

#[test]
fn a_field_that_can_hide_itself_for_good_warns() {
    let hiding = menus([
        (": 0..60 = 1", r#"if v != 0 { item "{edit v}" }"#),
        (": 0..60", r#"if v < 50 { item "{edit v}" }"#),
        (": 0..60", r#"if 50.5 >= v { item "{edit v}" }"#),
        (": 0..60 = 5", r#"if not (v == 0 or v == 60) { item "{edit v}" }"#),
        (": 0..60 step 10", r#"item if v == 30 { "Half" } else { "{edit v}" }"#),
        (": 0..60", r#"if v < 9 { item "{edit v}" } else if v > 9 { item "{edit v}" }"#),
        (": 0..60 optional", r#"if v == none { item "{edit v}" }"#),
        (": bool = true", r#"if v { item "{edit v}" }"#),
        (": bool live", r#"if not v { item "{edit v}" }"#),
        (": choice { Low, Off }", r#"if v != Off { item "{edit v}" }"#),
        (": text(4) = \"a\"", r#"item if v == "" { "None" } else { "{edit v}" }"#),
        ("[3]: 0..9 = 1", r#"for i in 0..2 { if v[i] > 0 { item "{edit v[i]}" } }"#),
    ]);
    warns("W0009", &hiding);
}

#[test]
fn a_field_that_comes_back_does_not_warn() {
    clean(&menus([
        (": 0..60", r#"item if v == 0 { "Off {edit v}" } else { "{edit v}" }"#),
        (": 0..60", r#"if v > 0 { item "{edit v}" } else { item "Off" => set v = 1 }"#),
        (": 0..60", r#"if v > 0 { item "{edit v}" }; if v < 1 { item "{edit v}" }"#),
        (": 0..60", r#"if v > 0 { item "{edit v}" }; item "{edit v}""#),
        (": 0..60", r#"if v > 0 or showing(m) { item "{edit v}" }"#),
        (": 0..60 = 1 live", r#"if v > 0 { item "{edit v}" }"#),
        (": 0..60 limit 1..60", r#"if v > 0 { item "{edit v}" }"#),
        (": 0..60 step 10", r#"if v != 35 { item "{edit v}" }"#),
        (": 0..60 optional", r#"if v != none { item "{edit v}" }"#),
        (": text(2) charset \"01\"", r#"if v != "" { item "{edit v}" }"#),
        ("[2]: 0..9", r#"item "{edit v[0]}"; if v[0] > 0 { item "{edit v[1]}" }"#),
    ]));
    clean(&["var _v: bool\nmenu m { if _v { item \"{edit _v}\" } }"]);
}

fn editing<const N: usize>(rests: [&str; N]) -> [String; N] {
    rests.map(|rest| format!("var v: 0..9\ntemplate field {{ row \"{{edit v}}\" }}\n{rest}"))
}

#[test]
fn a_field_that_no_key_reaches_warns() {
    let unreached = editing([
        "screen s { use field; use field; on select, hold => {} }",
        "on select => open t\nscreen s { use field }\nscreen t { use field }",
        "screen s { on up => open t }\nscreen t { use field; on any => back }",
        "on any => open t\nscreen s { use field }\nscreen t { }",
    ]);
    warns("W0011", &unreached);
    warns("W0011", &menus([(": 0..9", r#"item "{edit v}"; on select => back"#)]));
    clean(&editing([
        "screen s { use field; on hold, up, down => {} }",
        "screen s { use field; on any => backlight on }",
        "screen s { use field; on any => back }",
        "screen s { use field; on any => if v > 5 { open t } }\nscreen t { }",
        "screen s { on select => open t }\nscreen t { use field }",
    ]));
    clean(&menus([
        (": 0..9", r#"item "{edit v}"; item "B"; on down, cw => back"#),
        (": 0..9", r#"item "A"; item "{edit v}"; on down => back"#),
    ]));
}
