//! Modifiers, glyphs and names.

use std::collections::HashSet;

use super::{assert_codes, clean, warns};
use crate::support::{compile_file, program, root};

fn shown<const N: usize>(cases: [(&str, &str); N]) -> [String; N] {
    cases.map(|(ty, text)| {
        format!("var v: {ty}\nvar w: 0..9 persist\nscreen s {{ row \"{text}\" }}")
    })
}

#[test]
fn a_modifier_without_effect_warns() {
    let idle = shown([
        ("0..99 step 3", "{v}"),
        ("0..99 fast 5", "{v}"),
        ("0..99 wrap", "{v}"),
        ("0..99 live", "{v}{edit w}"),
        ("0..99 digits", "{v}"),
        ("0..99 limit 0..w", "{v}"),
        ("text(4) charset \"AB\"", "{v}"),
        ("0..99 digits step 5 fast 10 wrap", "{edit v}"),
        ("bool wrap", "{edit v}"),
        ("0..9 limit 0..w + 9", "{edit v}"),
    ]);
    warns("W0010", &idle);
    clean(&shown([
        ("0..99 step 3 fast 9 wrap live limit 0..w", "{edit v}"),
        ("0..99 digits live limit 1..99", "{edit v}"),
        ("text(4) charset \"AB\" live", "{edit v}"),
        ("0..99 optional persist", "{v}"),
        ("0..99 digits", "{v:*}"),
        ("0..99 limit 0..w", "{v}{edit w}"),
        ("0..99 step 5 persist", ""),
    ]));
    assert_codes(&shown([("0..99 step 5", "")]), &["W0002"]);
}

#[test]
fn a_wrap_that_leaves_the_steps_warns() {
    let uneven = shown([
        ("0..100 step 30 wrap", "{edit v}{edit v}"),
        ("-5..10 step 2 wrap", "{edit v}"),
        ("0.0..9.9 step 0.5 wrap", "{edit v}"),
        ("0..60 step 5 wrap limit 0..59", "{edit v}"),
    ]);
    warns("W0017", &uneven);
    clean(&shown([
        ("0..59 step 5", "{edit v}"),
        ("0..55 step 5 wrap", "{edit v}"),
        ("1..9 step 2 wrap", "{edit v}"),
        ("0..59 fast 10 wrap", "{edit v}"),
        ("0..59 step 5 wrap limit 0..55", "{edit v}"),
        ("0..59 step 5 wrap limit 0..w * 5", "{edit v}"),
    ]));
    warns(
        "W0010",
        &shown([("0..59 step 5 wrap", "{v}"), ("0..59 step 5 wrap digits", "{edit v}")]),
    );
}

fn drawn<const N: usize>(cases: [(&str, &str, &str); N]) -> [String; N] {
    let glyph =
        |(n, character)| format!("glyph g{n} for \"{character}\" = [{n}, 1, 2, 3, 4, 5, 6]\n");
    cases.map(|(characters, ty, text)| {
        let glyphs: String = characters.chars().enumerate().map(glyph).collect();
        format!("{glyphs}var v: {ty} persist\nscreen s {{ row \"{text}\" }}")
    })
}

#[test]
fn a_glyph_that_fields_ignore_warns() {
    let ignored = drawn([
        ("0123", "0..9", "{v}"),
        ("0", "1..9", "{v:02}"),
        ("7", "text(4)", "{v}"),
        ("-", "-9..9", "{edit v}"),
        ("-", "bool optional", "{v}"),
        ("+", "0..9", "{v:+}"),
        (".", "0.0..9.0", "{v}"),
        (",", "0..9999", "{v:,}"),
        ("B", "0..255", "{v:x}"),
        ("*", "text(4)", "{v:*}"),
    ]);
    warns("W0013", &ignored);
    clean(&drawn([
        ("0", "0..9", "Only 0"),
        ("9", "0..5", "{v}"),
        ("-+.,B*", "0..999", "{v}"),
        ("0", "0..9", "{v:*}"),
        ("g€", "text(4)", "{v}"),
    ]));
}

#[test]
fn right_to_left_words_warn() {
    let words = drawn([("אב", "bool", "אב"), ("אב", "bool", "א {v} ב"), ("لا", "bool", "OK لا")]);
    warns("W0012", &words);
    clean(&drawn([("אב", "bool", "{g1}{g0}"), ("א", "bool", "א {v}"), ("١٢", "bool", "١٢")]));
}

fn declared<const N: usize>(cases: [&str; N]) -> [String; N] {
    cases.map(|declarations| format!("screen s {{ }}\n{declarations}"))
}

#[test]
fn names_that_clash_warn_once() {
    let clashes = declared([
        "var fooBar: bool persist\nvar foo_bar: bool persist",
        "var t: 0.0..9.0 persist\nvar t_tenths: 0..9 persist",
        "var t: bool optional persist\nvar has_t: bool persist",
        "list _files: text(8)\nvar files_count: 0..9 persist",
        "var _n: 0..9\naction _n_changed\non up => set _n = 1",
        "var mode: choice { A, B } persist\nvar Mode: choice { A, B } persist",
        "var mode: choice { Eco, ECO } persist",
        "var fan: choice { SpeedLow } persist\nvar fan_speed: choice { Low } persist",
        "action _go(a: bool, b: bool)\naction _Go(a: bool, b: bool)",
        "var mode: choice { A } persist\nvar mode_t: bool persist",
        "screen _s { }",
    ]);
    warns("W0014", &clashes);
    clean(&declared([
        "var open: bool persist\nvar type: bool persist\naction _overflow",
        "var a: choice { On, Off } persist\nvar b: choice { On, Off } persist",
        "action _go(speed: 0..9)\naction _stop(speed: 0..9)\nvar speed: 0..9 persist",
        "var t: bool persist\nvar has_t: bool persist",
        "var n: 0..9 persist\naction _n_changed",
    ]));
}

/// The warnings work the names out without generating code, so this keeps the two in step.
#[test]
fn the_names_in_the_warnings_are_those_of_the_generated_code() {
    let compilation = compile_file(&root().join("samples/firmware/host/ui/awkward.lcd"));
    let program = program(&compilation);
    let code = program.to_rust() + &program.to_c("ui", "prefix").header;
    let identifiers: HashSet<_> = code.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let clashes: Vec<_> =
        compilation.diagnostics.iter().filter(|own| own.code == "W0014").collect();
    assert!(clashes.len() > 10);
    for label in clashes.iter().flat_map(|clash| &clash.labels) {
        for path in label.text.split('`').skip(1).step_by(2) {
            assert!(identifiers.contains(path.rsplit("::").next().unwrap()), "{path}");
        }
    }
}
