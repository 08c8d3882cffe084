//! What becomes of syntax that the released tree lacks. A made-up node stands for it.

use super::{View, ast, broken, whole_view};
use crate::span::{FileId, Span, Spanned};
use crate::tree;

/// A row that has gained two fields, which its view does not know.
#[derive(Debug)]
#[expect(dead_code, reason = "only `Debug` reads the new fields")]
struct Row {
    tight: bool,
    column: Option<Spanned<u32>>,
}

impl View<ast::Statement> for Row {
    fn view(&self) -> Option<ast::Statement> {
        Some(ast::Statement::Row(Vec::new()))
    }
}

#[test]
fn a_new_field_is_an_error_only_if_it_is_used() {
    let span = Span::default();
    let view = |tight, column| whole_view(&Row { tight, column }, span).map_err(|e| e.title());
    let too_new = Err("syntax is newer than `lcdc_grammar::ast`".to_owned());
    assert_eq!(view(false, None), Ok(ast::Statement::Row(Vec::new())));
    assert_eq!(view(true, None), too_new);
    assert_eq!(view(false, Some(Spanned { node: 9, span })), too_new);
}

#[test]
fn an_expression_stands_for_a_number_only_if_it_is_one() {
    let number = |source| {
        let expression = tree::parse_expression(source, FileId(0)).ok()?;
        View::<ast::Number>::view(&expression.node)
    };
    assert_eq!(number("2.5"), Some(ast::Number { digits: 25, decimals: 1 }));
    assert_eq!(number("ZONES - 1"), None);
}

#[test]
fn a_new_declaration_keeps_its_name() {
    let span = |start, end| Span { file: FileId(3), start, end };
    let word = |node: &str, start, end| Spanned { node: node.to_owned(), span: span(start, end) };
    assert_eq!(
        broken("\nconst ZONES = 4", span(1, 16)),
        ast::Declaration::Broken { keyword: word("const", 1, 6), name: Some(word("ZONES", 7, 12)) }
    );
}
