//! Shows trees and errors as text that a test can compare.

use std::fmt::Debug;

use lcdc_grammar::SyntaxError;
use lcdc_grammar::tree::{FileId, Parsed};

pub fn parse(source: &str) -> Parsed {
    lcdc_grammar::tree::parse(source, FileId(0))
}

/// A node without its spans.
pub fn shape(node: &impl Debug) -> String {
    let debug = format!("{node:?}");
    let mut parts = debug.split(", span: Span {");
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| part.split_once("} }").map_or(part, |(_, after)| after));
    std::iter::once(first)
        .chain(rest)
        .collect::<String>()
        .replace("Spanned { node: ", "")
        .replace("Text { segments: ", "")
}

/// The declarations of a source without mistakes, one a line.
#[track_caller]
pub fn tree(source: &str) -> String {
    let parsed = parse(source);
    assert!(parsed.errors.is_empty(), "{}", report(source, &parsed.errors));
    parsed.file.declarations.iter().map(shape).collect::<Vec<_>>().join("\n")
}

/// The text of every span in a node.
#[track_caller]
pub fn spanned_texts<'a>(source: &'a str, node: &impl Debug) -> Vec<&'a str> {
    let text = |span: &str| {
        let (start, rest) = span.split_once(", end: ")?;
        source.get(start.parse().ok()?..rest.split_once(' ')?.0.parse().ok()?)
    };
    let debug = format!("{node:?}");
    debug
        .split("), start: ")
        .skip(1)
        .map(|span| text(span).expect("a span lies within the source"))
        .collect()
}

/// The source, with each error under its line.
pub fn report(source: &str, errors: &[SyntaxError]) -> String {
    let mut report = String::new();
    let mut start = 0;
    for line in source.split_inclusive('\n') {
        report += &format!("| {}\n", line.trim_end());
        for error in errors
            .iter()
            .filter(|error| (start..start + line.len()).contains(&error.span.range().start))
        {
            let width = |range| source.get(range).map_or(0, |text: &str| text.chars().count());
            let margin = " ".repeat(width(start..error.span.range().start));
            report +=
                &format!("  {margin}{} {}\n", "^".repeat(width(error.span.range())), error.label());
            report += &format!("  {}: {}\n  help: {}\n", error.code(), error.title(), error.help());
        }
        start += line.len();
    }
    report
}
