//! The interface of version 0.1.0 still reads the language of that version.

#![allow(deprecated, reason = "that interface is what is tested")]

use lcdc_grammar::ast::{Declaration, FileId, Span, Statement, Term};
use lcdc_grammar::{
    MAX_EXPRESSION_DEPTH, MAX_NESTING, SyntaxErrorKind, parse, parse_expression, parse_message,
};

use crate::describe::shape;

#[test]
fn every_released_form_has_its_released_tree() {
    let parsed = parse(include_str!("released.lcd"), FileId(0));
    assert_eq!(parsed.errors, []);
    let shapes: Vec<_> = parsed.file.declarations.iter().map(shape).collect();
    insta::assert_snapshot!(shapes.join("\n"));
}

#[test]
fn a_mistake_breaks_only_its_statement() {
    let parsed = parse("screen home { row; after 30 => back }", FileId(0));
    let kinds: Vec<_> = parsed.errors.iter().map(|error| error.kind).collect();
    assert_eq!(kinds, [SyntaxErrorKind::BadDuration]);
    let Some(Declaration::Screen(screen)) = parsed.file.declarations.first().map(|own| &own.node)
    else {
        panic!("the screen is lost");
    };
    let body: Vec<_> = screen.body.iter().map(|statement| &statement.node).collect();
    assert_eq!(body, [&Statement::Row(Vec::new()), &Statement::Broken]);
}

#[test]
fn expressions_and_messages_are_read() {
    assert_eq!(parse_expression("true", FileId(0)).map(|own| own.node), Ok(Term::Bool(true)));
    assert_eq!(parse_message("{n} left", Span::default()).map(|text| text.segments.len()), Ok(2));
    let kind = parse_message("{n", Span::default()).map_err(|error| error.kind);
    assert_eq!(kind, Err(SyntaxErrorKind::BadField));
}

#[test]
fn the_deepest_tree_is_converted_on_a_small_stack() {
    let sum = vec!["1"; MAX_EXPRESSION_DEPTH].join(" + ");
    let (opens, closes) = ("if a {".repeat(MAX_NESTING), "}".repeat(MAX_NESTING));
    let source = format!("on up => {opens} set a = {sum} {closes}");
    let thread = std::thread::Builder::new().stack_size(crate::limits::STACK_BYTES);
    let errors = thread.spawn(move || parse(&source, FileId(0)).errors);
    assert_eq!(errors.expect("the thread starts").join().expect("the thread ends"), []);
}
