//! The stated limits hold exactly, on the smallest stack that a thread usually has.

use lcdc_grammar::tree::{FileId, Span, parse_expression, parse_message};
use lcdc_grammar::{MAX_ERRORS, MAX_EXPRESSION_DEPTH, MAX_NESTING, format};

use crate::describe::parse;

pub const STACK_BYTES: usize = 2 << 20;

/// Checks that `source(limit)` is correct, and that anything deeper is one error.
#[track_caller]
fn assert_limit(limit: usize, source: impl Fn(usize) -> String + Send + 'static) {
    let codes = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        assert!(format(&source(limit)).is_ok());
        [limit + 1, 5000].map(|depth| {
            parse(&source(depth)).errors.iter().map(|error| error.code()).collect::<Vec<_>>()
        })
    });
    let codes = codes.expect("the thread starts").join().expect("the thread ends");
    assert_eq!(codes, [["E0011"]; 2]);
}

fn nest(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn blocks_and_brackets_nest_to_the_limit() {
    assert_limit(MAX_NESTING - 1, |depth| {
        format!("screen s {{ {} }}", nest("if a {\n", "row", "}", depth))
    });
    assert_limit(MAX_NESTING - 1, |depth| {
        format!("screen s {{ row {} }}", nest("if a {", "b", "}", depth))
    });
    assert_limit(MAX_NESTING, |depth| format!("on up => {}", nest("{", "back", "}", depth)));
    for (open, close) in [("(", ")"), ("[", "]"), ("f(", ")"), ("a[", "]"), ("-(1 + ", ")")] {
        assert_limit(MAX_NESTING, move |depth| {
            format!("when {} => back", nest(open, "a", close, depth))
        });
    }
}

#[test]
fn a_field_nests_to_the_limit_in_the_deepest_block() {
    assert_limit(MAX_NESTING, |depth| {
        let row = format!("row \"{{{}}}\"", nest("f(", "a", ")", depth));
        format!("screen s {{ {} }}", nest("if a {", &row, "}", MAX_NESTING - 1))
    });
}

#[test]
fn expressions_are_as_deep_as_the_limit() {
    for (before, after) in [("a + ", ""), ("not ", ""), ("-", ""), ("", " or a")] {
        assert_limit(MAX_EXPRESSION_DEPTH, move |depth| {
            format!("when {} => back", nest(before, "a", after, depth - 1))
        });
    }
    assert_limit(MAX_EXPRESSION_DEPTH, |depth| {
        format!("when f(\"{{{}a}}\") => back", "-".repeat(depth - 3))
    });
}

#[test]
fn arguments_and_translations_have_the_same_limit() {
    let deep = nest("(", "a", ")", 5000);
    assert_eq!(parse_expression(&deep, FileId(0)).unwrap_err().code(), "E0011");
    assert_eq!(parse_message(&format!("{{{deep}}}"), Span::default()).unwrap_err().code(), "E0011");
}

#[test]
fn brackets_that_never_close_are_safe() {
    for open in ["{", "(", "[", "}", "if a {\n", "({", "{)", "\"{", "{|", " }\n  a\n"] {
        assert!(!parse(&format!("screen s {{ {}", open.repeat(3000))).errors.is_empty());
    }
}

#[test]
fn broken_statements_nest_to_the_limit() {
    let source = format!("screen s {{ {} }}", nest("if a {\n", "row", "} oops\n", MAX_NESTING - 1));
    assert_eq!(parse(&source).errors.len(), 4);
}

#[test]
fn reporting_stops_but_reading_goes_on() {
    let parsed = parse(&format!("{}action last", "var v\n".repeat(500)));
    assert_eq!((parsed.errors.len(), parsed.file.declarations.len()), (MAX_ERRORS, 501));
}
