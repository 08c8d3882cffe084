//! `lcdc explain`, and the examples that it prints.

use std::process::{Command, Output};

use lcdc::Code;
use lcdc_grammar::SyntaxError;

fn explain(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_lcdc")).arg("explain").args(arguments).output().unwrap()
}

fn printed(arguments: &[&str]) -> String {
    let output = explain(arguments);
    assert!(output.status.success(), "{arguments:?}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn codes() -> Vec<&'static str> {
    let compilers = Code::ALL.iter().map(|code| code.as_str());
    let mut codes: Vec<_> = SyntaxError::CODES.iter().copied().chain(compilers).collect();
    codes.sort_unstable();
    codes
}

/// The codes that an example gives. Its files are the indented blocks, the root first.
fn codes_of(example: &str) -> Vec<&'static str> {
    let mut files = vec![("ui.lcd", Vec::new())];
    let mut options = lcdc::Options::new();
    for line in example.lines() {
        if let Some(code) = line.strip_prefix("    ") {
            let runs: Vec<_> = code.split("<B0>").map(str::as_bytes).collect();
            files.last_mut().unwrap().1.extend(runs.join(&0xB0).into_iter().chain(*b"\n"));
        } else if let Some(name) = line.strip_prefix("with `") {
            files.push((name.trim_end_matches("`:"), Vec::new()));
        } else if let Some(names) = line.strip_prefix("built with `--languages ") {
            options = options.languages(names.trim_end_matches("`.").split(','));
        }
    }
    let diagnostics = options.compile("ui.lcd", &mut files.as_slice()).diagnostics;
    diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

#[test]
fn every_code_has_an_example_that_gives_it_and_one_that_is_clean() {
    // No program is known to give a bug.
    for code in codes().into_iter().filter(|code| *code != Code::Bug.as_str()) {
        let text = printed(&[code]);
        let lead = if code.starts_with('W') { "\nThis warns:\n" } else { "\nThis fails:\n" };
        let (failing, mended) = text.split_once(lead).unwrap().1.split_once("\nMended:\n").unwrap();
        assert_eq!(codes_of(failing), [code], "{text}");
        assert_eq!(codes_of(mended), [""; 0], "{text}");
    }
}

#[test]
fn without_a_code_all_are_listed_in_order() {
    let list = printed(&[]);
    let listed: Vec<_> = list.lines().map(|line| line.split_once(": ").unwrap().0).collect();
    assert_eq!(listed, codes());
}

#[test]
fn letter_case_does_not_matter() {
    assert_eq!(printed(&["e0301"]), printed(&["E0301"]));
    assert!(printed(&["w0001"]).starts_with("W0001: an unreachable screen\n"));
}

#[test]
fn an_unknown_code_is_a_usage_error() {
    for code in ["E9999", "E030", ""] {
        let output = explain(&[code]);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
        assert!(String::from_utf8(output.stderr).unwrap().contains("`lcdc explain` lists them"));
    }
}
