//! Seeded damage to a correct program.

use fastrand::Rng;
use lcdc_grammar::parse_duration;
use lcdc_grammar::tree::{FileId, Span, parse_expression, parse_message};

use crate::EVERYTHING;
use crate::describe::{parse, report, spanned_texts};
use crate::formatter::formatted;

const SCRAPS: [&str; 36] = [
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "\"",
    "\\",
    "|",
    "//",
    "/*",
    "*/",
    "#",
    "# a",
    "\n",
    "\r",
    ";",
    ",",
    ".",
    "..",
    "=>",
    "=",
    "-",
    ":",
    " ",
    "“",
    "'",
    "é",
    "\0",
    "\u{A0}",
    "0",
    "else ",
    "if ",
    "not ",
    "\nscreen s {",
    "\nvar v:",
];

/// The paragraphs of the program, which are correct on their own.
fn paragraphs() -> Vec<&'static str> {
    EVERYTHING.split("\n\n").collect()
}

#[test]
fn one_lost_character_gives_at_most_one_error() {
    for paragraph in paragraphs() {
        for (index, c) in
            paragraph.char_indices().filter(|(_, c)| !c.is_alphanumeric() && !c.is_whitespace())
        {
            let source = format!("{}{}", &paragraph[..index], &paragraph[index + c.len_utf8()..]);
            let errors = parse(&source).errors;
            assert!(errors.len() <= 1, "{}", report(&source, &errors));
        }
    }
}

#[test]
fn damaged_text_gives_sound_errors() {
    let paragraphs = paragraphs();
    for seed in 0..1000 {
        let mut rng = Rng::with_seed(seed);
        let mut source = paragraphs[rng.usize(..paragraphs.len())].to_owned();
        for _ in 0..rng.usize(1..12) {
            let start = source.floor_char_boundary(rng.usize(..=source.len()));
            let end = source.floor_char_boundary(start + rng.usize(..4));
            source.replace_range(start..end, SCRAPS[rng.usize(..SCRAPS.len())]);
        }
        assert_sound(&source);
    }
}

#[test]
fn arbitrary_text_gives_sound_errors() {
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let source: String =
            (0..rng.usize(..12)).map(|_| SCRAPS[rng.usize(..SCRAPS.len())]).collect();
        assert_sound(&source);
        assert_sound(&format!("marker \"{{{source}}}\""));
        let errors = [
            parse_expression(&source, FileId(0)).err(),
            parse_message(&source, Span::default()).err(),
        ];
        assert!(errors.iter().flatten().all(|error| !error.help().is_empty()));
        assert_eq!(parse_duration(&source), None);
    }
}

#[track_caller]
fn assert_sound(source: &str) {
    let parsed = parse(source);
    let context = || format!("{source:?}\n{}", report(source, &parsed.errors));
    assert!(
        !format!("{:?}", parsed.file).contains("Broken") || !parsed.errors.is_empty(),
        "{}",
        context()
    );
    spanned_texts(source, &parsed.file);
    if parsed.errors.is_empty() {
        formatted(source);
    }
    for error in &parsed.errors {
        assert!(
            source.get(error.span.range()).is_some_and(|text| !text.is_empty()),
            "{}",
            context()
        );
        // These are the fallbacks for a failure that has no explanation.
        assert!(
            error.title() != "unexpected text" && !error.help().contains("the rest"),
            "{}",
            context()
        );
        assert!(
            ![error.title(), error.label(), error.help()].concat().contains(char::is_control),
            "{}",
            context()
        );
    }
}
