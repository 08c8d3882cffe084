//! Rows that are never seen or that stray, and options without effect.

use lcdc::simulator::{Session, Setup};
use lcdc_runtime::Key;

use super::{clean, compile, warns};
use crate::support::program;

fn menus<const N: usize>(size: &str, bodies: [&str; N]) -> [String; N] {
    bodies.map(|body| {
        format!("display {size}\nvar c: bool persist\nvar n: 0..9 persist\nlist _l: text(8)\nmenu m {body}")
    })
}

#[test]
fn rows_warn_exactly_if_the_runtime_never_shows_one() {
    const ENTRIES: usize = 8;
    let mut warned = 0;
    for (size, option) in [("8x1", ""), ("8x2", ""), ("8x2", "wrap"), ("16x4", "")] {
        for items in 0..1 << ENTRIES {
            let kind = |entry| if items >> entry & 1 == 1 { "item" } else { "row" };
            let body: String = (0..ENTRIES).map(|n| format!("{} \"{n}\"; ", kind(n))).collect();
            let source = format!("display {size}\nmenu m {option} {{ {body}}}");
            let compilation = compile(&source);
            // Too many rows stay in place in some of these menus.
            if compilation.diagnostics.iter().any(|error| error.code == "E0302") {
                continue;
            }
            let mut session = Session::new(program(&compilation), Setup::default()).unwrap();
            let mut seen = session.snapshot().rows().concat();
            for key in [[Key::Down; ENTRIES], [Key::Up; ENTRIES]].concat() {
                session.press(key);
                seen += &session.snapshot().rows().concat();
            }
            let is_hidden = (0..ENTRIES).any(|n| !seen.contains(&n.to_string()));
            let warns = compilation.diagnostics.iter().any(|warning| warning.code == "W0007");
            assert_eq!(warns, is_hidden, "{source}");
            warned += usize::from(warns);
        }
    }
    assert_ne!(warned, 0);
}

#[test]
fn rows_that_no_combination_shows_warn() {
    let hidden = menus(
        "16x2",
        [
            r#"{ item "A"; for i in 1..9 { row "{i}" }; item "B" }"#,
            r#"{ item "A"; if c { row "1"; row "2"; row "3" }; item "B" }"#,
            r#"{ item "A"; row "1"; row "2"; row "3"; if c { item "B" } }"#,
            r#"{ for i in 1..3 { item "A"; row "1"; row "2"; row "3" }; item "B" }"#,
            r#"{ for i in _l { item "A"; row "1"; row "2"; row "3" }; item "B" }"#,
            r#"{ for i in _l { row "{_l[i]}" }; item "Back" }"#,
            r#"{ for i in _l { item "A"; row "{_l[i]}" } }"#,
        ],
    );
    warns("W0007", &hidden);
    clean(&menus(
        "16x2",
        [
            r#"{ paragraph "Unplug the unit and wait ten minutes before you open the lid." }"#,
            r#"{ item "A"; row "1"; row; row "3"; item "B" }"#,
            r#"{ item "A"; row "1"; if c { row "2" }; item "B" }"#,
            r#"{ item "A"; row "1"; row "2"; if c { item "X" }; row "3"; item "B" }"#,
            r#"{ if c { item "A" }; row "1"; row "2"; row "3"; if c { item "B" } }"#,
            r#"{ if c { row "Title" }; item "A"; row "1"; item "B" }"#,
            r#"{ for i in _l { row "{_l[i]}" } }"#,
            r#"{ for i in _l { row "{_l[i]}"; item "A" } }"#,
            r#"{ for i in _l { item "A"; row fill("-") } }"#,
            r#"{ for i in _l { item "A"; row "{_l[i]}" }; item "Back" }"#,
        ],
    ));
    clean(&[
        "list l: text(8) max 2\nmenu m { item \"A\"; for i in l { row \"{l[i]}\" }; item \"B\" }",
    ]);
}

#[test]
fn rows_in_a_branch_that_is_never_taken_warn() {
    let dead = menus(
        "16x4",
        [
            r#"{ if n > 9 { row "A"; row "B" } }"#,
            r#"{ if n >= 0 { row "A" } else { row "B" } }"#,
            r#"{ if n < 5 { row "A" } else if n < 3 { row "B" } }"#,
            r#"{ if c and n == 10 { item "A" } }"#,
        ],
    );
    warns("W0007", &dead);
    clean(&menus(
        "16x4",
        [
            r#"{ if n > 8 { row "A" } else { row "B" } }"#,
            r#"{ if n >= 0 { row "A" } }"#,
            r#"{ if false { row "A" } }"#,
            r#"{ if c or n == 10 { row "A" } }"#,
            r#"{ for i in 8..9 { if n > i { row "A" } } }"#,
        ],
    ));
    clean(&[
        "var n: 0..9 optional\nscreen s { if n >= 0 { row \"A\" } else { row \"B\" } }",
        "var n: 0..9\ntemplate t(v) { if v < 0 { row \"-\" } }\nscreen s { use t(n) }",
    ]);
}

#[test]
fn a_repeated_row_that_stays_in_place_warns() {
    let strays = menus(
        "16x4",
        [
            r#"{ for i in 0..2 { item "A"; row "{i}"; row "-" } }"#,
            r#"{ for i in 0..2 { row "{i}"; item "A" } }"#,
            r#"{ for i in 0..2 { item "A"; if c { row "{i}" } } }"#,
            "{ for i in 0..2 { item \"A\"; use rule } }\ntemplate rule { row fill(\"-\") }",
            "{ use zone; use zone }\ntemplate zone { item \"A\"; row \"B\" }",
        ],
    );
    warns("W0008", &strays);
    clean(&menus(
        "16x4",
        [
            r#"{ for i in 0..2 { item "A"; row "{i}" }; item "Back" }"#,
            r#"{ item "Back"; for i in 0..2 { row "{i}"; item "A" } }"#,
            r#"{ for i in 0..1 { row "{i}" }; item "A" }"#,
            r#"{ for i in 0..2 { item "A"; if i < 2 { row "-" } } }"#,
            r#"{ for i in 0..2 { item "A"; if i == 2 { row "End" } } }"#,
            "{ use rule; item \"A\"; use rule; item \"B\"; use rule }\ntemplate rule { row fill(\"-\") }",
        ],
    ));
}

#[test]
fn an_option_without_effect_warns() {
    let idle = menus(
        "16x2",
        [
            r#"arrows { item "A"; item "B" }"#,
            r#"arrows { item "A"; if c { item "B" } else { item "C" } }"#,
            r#"wrap { row "Title"; item "A" }"#,
            r#"wrap { row "A"; row "B" }"#,
        ],
    );
    warns("W0010", &idle);
    clean(&menus(
        "16x2",
        [
            r#"wrap arrows { row "Title"; item "A"; item "B" }"#,
            r#"wrap arrows { row "A"; row "B"; row "C" }"#,
            r#"wrap arrows { for i in _l { item "A" } }"#,
            r#"wrap { item "A"; if c { item "B" } }"#,
            "{ item \"A\" }\nmarker \"*\"",
        ],
    ));
}

#[test]
fn only_a_long_list_whose_rounds_differ_is_slow() {
    let menu = |max: u16, body: &str| {
        format!(
            "list l: text(8) max {max}\nvar n: 0..9\nmenu m {{ item \"{{n}}\"; for i in l {{ {body} }} }}"
        )
    };
    let filtered = "if i > n { item \"{l[i]}\" }";
    let uneven = "if i > n { item \"{l[i]}\"; item \"x\" } else { item \"y\" }";
    let even = "if i > n { item \"{l[i]}\" } else if i == n { item \"x\" } else { item \"y\" }";
    warns("W0019", &[menu(33, filtered), menu(2000, uneven)]);
    super::assert_codes(&[menu(32, filtered), menu(2000, even)], &[]);
}
