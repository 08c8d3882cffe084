//! What is left of a source with mistakes.

use lcdc_grammar::tree::Declaration;

use crate::describe::{parse, report, shape, spanned_texts, tree};

#[track_caller]
fn recovered(source: &str) -> String {
    let parsed = parse(source);
    let declarations: Vec<_> = parsed.file.declarations.iter().map(shape).collect();
    format!("{}\n{}", report(source, &parsed.errors), declarations.join("\n"))
}

#[test]
fn each_mistake_in_a_block_is_reported() {
    insta::assert_snapshot!(recovered(
        r#"menu main {
  rwo "a"
  row; row 1; row
  item a => { emit; back; opn b }
  if x { row "{" } else { row }
  every 0s => { home 1 }
}
test "t" {
  press
  wait 1
  open main
}"#
    ));
}

#[test]
fn blocks_of_a_broken_statement_are_searched() {
    insta::assert_snapshot!(recovered(
        "Screen a {\n  if x = 1 {\n    row 1\n  }\n  else {\n    row 2\n  }\n}\naction b"
    ));
}

#[test]
fn a_missing_brace_loses_nothing() {
    let whole =
        "screen a {\n  if x {\n    row y\n  }\n  row z\n}\non up => back\nscreen b {\n  row\n}";
    for (brace, _) in whole.match_indices(['{', '}']) {
        let source = format!("{}{}", &whole[..brace], &whole[brace + 1..]);
        let parsed = parse(&source);
        assert_eq!(parsed.errors.len(), 1, "{}", report(&source, &parsed.errors));
        assert_eq!(
            parsed.file.declarations.iter().map(shape).collect::<Vec<_>>().join("\n"),
            tree(whole)
        );
        assert!(spanned_texts(&source, &parsed.file).contains(&"row z"));
    }
}

#[test]
fn a_broken_declaration_keeps_its_name() {
    for (source, expected) in [
        ("var level 0..9", ("var", Some("level"))),
        ("Screen home {}", ("screen", Some("home"))),
        ("let level = 3", ("let", Some("level"))),
        ("Display 16x2", ("display", None)),
        ("when level >", ("when", None)),
        ("set level = 3", ("set", None)),
    ] {
        let Declaration::Broken { keyword, name } = parse(source).file.declarations.remove(0).node
        else {
            panic!("{source} is not broken");
        };
        assert_eq!((keyword.node.as_str(), name.as_ref().map(|name| name.node.as_str())), expected);
    }
}
