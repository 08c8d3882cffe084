//! The table, `lcd.pest` and the TextMate grammar must describe the same language.

use std::collections::BTreeSet;

use super::{FORMS, Form, RESERVED, Site, Symbol, keywords};
use crate::node::{Origin, Rule};
use crate::{FileId, Span, tree};

const PEST: &str = include_str!("../lcd.pest");

#[test]
fn every_example_parses_and_has_its_keyword() {
    for form in FORMS {
        assert!(form.example.contains(form.keyword), "{form:?}");
        for site in form.sites {
            let (before, after) = site.example_block().surroundings();
            let parsed = tree::parse(&[before, form.example, after].concat(), FileId(0));
            assert_eq!(parsed.errors, [], "{}", form.example);
        }
    }
}

#[test]
fn the_table_has_exactly_the_keywords_of_the_grammar() {
    let rules = PEST.lines().filter_map(|line| line.strip_prefix("kw_"));
    let in_grammar: BTreeSet<_> = rules
        .map(|rule| {
            let name = rule.split_whitespace().next().unwrap_or_default();
            assert_eq!(rule.split('"').nth(1), Some(name), "messages spell a keyword as its rule");
            name
        })
        .collect();
    assert_eq!(in_grammar, all_keywords());
}

/// A new form that reuses a keyword, as a command `step` would, needs a row too.
#[test]
fn each_site_has_exactly_the_keywords_that_the_grammar_accepts_there() {
    for &site in FORMS.iter().flat_map(|form| form.sites) {
        let before = match site {
            Site::Statement(_) => "",
            Site::DisplayOption => "display 16x2",
            Site::ScreenOption => "menu m",
            Site::Type => "var v:",
            Site::Modifier => "var v: 0..9",
            Site::Dots => "glyph g for \"g\"",
            Site::Expectation => "expect",
            Site::Piece => "row \"text\"",
            Site::Field => "{",
            Site::Operand => "when 1 or",
            Site::Connective => "when 1",
        };
        let rule = if site == Site::Field { Rule::field } else { site.example_block().lone_rule() };
        let in_table: BTreeSet<_> = keywords(site).collect();
        let accepted = |word: &&str| is_accepted(rule, before, word);
        let in_grammar: BTreeSet<_> = all_keywords().into_iter().filter(accepted).collect();
        assert_eq!(in_grammar, in_table, "{site:?}");
    }
}

#[test]
fn the_reserved_words_are_those_of_the_grammar() {
    let rule = PEST.lines().find(|line| line.starts_with("reserved ")).unwrap_or_default();
    assert_eq!(rule.split('"').skip(1).step_by(2).collect::<Vec<_>>(), RESERVED);
}

#[test]
fn the_textmate_grammar_has_every_keyword() {
    // The published package leaves this file out, so it is not included at compile time.
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/editors/lcd.tmLanguage.json");
    let json = std::fs::read_to_string(path).expect("the TextMate grammar is readable");
    let patterns = ["\"match\": \"", "\"begin\": \""]
        .into_iter()
        .flat_map(|key| json.split(key).skip(1))
        .map(|rest| rest.replace("\\\\b", " ").replace("\\\"", " "));
    let patterns: Vec<String> = patterns.collect();
    let highlighted: BTreeSet<&str> = patterns
        .iter()
        .filter_map(|rest| rest.split('"').next())
        .flat_map(|pattern| pattern.split(|c: char| !c.is_ascii_alphabetic()))
        .collect();
    let missing: Vec<_> = all_keywords().difference(&highlighted).copied().collect();
    assert!(missing.is_empty(), "editors/lcd.tmLanguage.json lacks {missing:?}");
}

/// Whether the grammar looks for the keyword `word` after `before`. A name of that spelling does not count.
fn is_accepted(rule: Rule, before: &str, word: &str) -> bool {
    let (origin, text) = (Origin::Message(Span::default()), format!("{before} ?"));
    let failure = origin.parse(rule, &text).err().expect("`?` is no token");
    failure.expected.iter().any(|rule| format!("{rule:?}") == format!("kw_{word}"))
}

fn all_keywords() -> BTreeSet<&'static str> {
    let first = FORMS.iter().filter(|form| form.has_keyword()).map(|form| form.keyword);
    first.chain(FORMS.iter().flat_map(|Form { follows, .. }| words_in(follows))).collect()
}

fn words_in(symbols: &[Symbol]) -> Vec<&'static str> {
    let words = |symbol: &Symbol| match symbol {
        Symbol::Word(word) => vec![*word],
        Symbol::Optional(inner) | Symbol::Repeated(inner) => words_in(inner),
        Symbol::Either(options) => options.iter().flat_map(|option| words_in(option)).collect(),
        _ => Vec::new(),
    };
    symbols.iter().flat_map(words).collect()
}
