//! The formatter keeps what a program means and says, and has one style.

use std::io;
use std::path::{Path, PathBuf};

use lcdc::{Disk, Files};
use lcdc_grammar::format;

use crate::generator;
use crate::support::programs;

#[test]
fn samples_keep_their_meaning_however_they_are_spaced() {
    for (seed, path) in (0..).zip(programs()) {
        let source = std::fs::read_to_string(&path).unwrap();
        assert!(assert_properties(&path, &source, seed), "{} does not compile", path.display());
    }
}

#[test]
fn generated_programs_keep_their_meaning_however_they_are_spaced() {
    let compiles =
        |seed: &u64| assert_properties(Path::new("ui.lcd"), &generator::source(*seed), *seed);
    assert!((0..20).filter(compiles).count() >= 5);
}

/// Says whether the source compiles. If it does not, it must keep its errors.
#[track_caller]
fn assert_properties(path: &Path, source: &str, seed: u64) -> bool {
    let random = &mut fastrand::Rng::with_seed(seed);
    let formatted = format(source).unwrap();
    let meaning = meaning(path, source);
    assert_eq!(format(&formatted).unwrap(), formatted, "{path:?} {seed}");
    assert_eq!(comments(&formatted), comments(source), "{path:?} {seed}");
    assert_eq!(self::meaning(path, &formatted), meaning, "{path:?} {seed}");
    assert_eq!(format(&respaced(source, random)).unwrap(), formatted, "{path:?} {seed}");

    let commented = respaced(&commented(source, random), random);
    let formatted = format(&commented).unwrap();
    assert_eq!(format(&formatted).unwrap(), formatted, "{path:?} {seed}");
    assert_eq!(comments(&formatted), comments(&commented), "{path:?} {seed}");
    assert_eq!(self::meaning(path, &formatted), meaning, "{path:?} {seed}");
    meaning.0.is_some()
}

/// The bytecode, the codes of the diagnostics, and the frames of the tests.
fn meaning(path: &Path, source: &str) -> (Option<Vec<u8>>, Vec<&'static str>, Vec<String>) {
    let compilation = lcdc::compile(path, &mut WithRoot(path, source));
    let codes = compilation.diagnostics.iter().map(|diagnostic| diagnostic.code).collect();
    let frames = parts(source).into_iter().filter(|part| part.starts_with('|')).map(str::to_owned);
    (compilation.program.map(|program| program.bytecode().to_vec()), codes, frames.collect())
}

fn comments(source: &str) -> Vec<&str> {
    parts(source).into_iter().filter(|part| part.starts_with("//")).map(str::trim_end).collect()
}

/// The source with other blanks wherever it has some, and at the ends of its lines.
fn respaced(source: &str, random: &mut fastrand::Rng) -> String {
    let mut blanks = || random.choice([" ", "   ", "\t", " \t ", "\u{A0}"]).unwrap();
    let part = |part: &str| match part {
        " " => blanks().to_owned(),
        "\n" => format!("{}\n{}", blanks(), blanks()),
        "," | ";" | "{" | "}" => format!("{}{part}{}", blanks(), blanks()),
        _ => part.to_owned(),
    };
    parts(source).into_iter().map(part).collect()
}

/// The source with comments and empty lines at some of its line ends.
fn commented(source: &str, random: &mut fastrand::Rng) -> String {
    let part = |(index, part): (usize, &str)| match (part, random.u8(0..8)) {
        ("\n", 0) => format!(" // \"{index} {{\n"),
        ("\n", 1) => format!("\n//{index} )\n"),
        ("\n", 2) => format!("\n\n\n// {index}\n\n"),
        _ => part.to_owned(),
    };
    parts(source).into_iter().enumerate().map(part).collect()
}

/// Splits a source into strings, comments, frames' lines and single characters, without the
/// help of the parser under test.
fn parts(mut source: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    while let Some(first) = source.chars().next() {
        let line = source.split('\n').next().unwrap();
        let length = match first {
            '/' if line.starts_with("//") => line.len(),
            '|' => line.rfind('|').unwrap() + 1,
            '"' => 2 + line[1..].replace("\\\\", "..").replace("\\\"", "..").find('"').unwrap(),
            _ => first.len_utf8(),
        };
        parts.push(&source[..length]);
        source = &source[length..];
    }
    parts
}

/// The disk, with another text at one path.
struct WithRoot<'a>(&'a Path, &'a str);

impl Files for WithRoot<'_> {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        if path == self.0 { Ok(self.1.into()) } else { Disk.read(path) }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }
}
