//! `cargo xtask generate` rewrites every file of the repository that is made from others.

#![expect(clippy::disallowed_methods, reason = "only the compiler must read through `Files`")]

mod c_constants;
mod c_examples;
mod c_format;
mod c_header;
mod c_steps;
mod library_files;
mod manual;

use std::error::Error;
use std::path::Path;
use std::process::{Command, ExitCode};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Makes the text of a file.
type Maker = fn() -> Outcome<String>;

/// The list of the library's files comes last, because the others may add to them.
const TEXTS: [(&str, Maker); 10] = [
    ("runtime/c/src/lcdc/constants.h", c_constants::text),
    ("runtime/c/src/lcdc/format.h", c_format::text),
    ("runtime/c/src/lcdc/sample.h", c_examples::sample_description),
    ("runtime/c/src/lcdc/updater/steps.h", c_steps::text),
    ("runtime/c/examples/Buttons/menus.c", || Ok(c_examples::of("Buttons/menus")?.source)),
    ("runtime/c/examples/Buttons/menus.h", || Ok(c_examples::of("Buttons/menus")?.header)),
    ("runtime/c/examples/KnobAndBackpack/thermostat.c", || {
        Ok(c_examples::of("KnobAndBackpack/thermostat")?.source)
    }),
    ("runtime/c/examples/KnobAndBackpack/thermostat.h", || {
        Ok(c_examples::of("KnobAndBackpack/thermostat")?.header)
    }),
    ("docs/formats.md", manual::formats),
    ("runtime/src/c_library.rs", library_files::text),
];

/// The arguments with which `lcdc` draws each picture.
const PICTURES: [&str; 1] =
    ["preview samples/menus.lcd --screen home --set temperature=18.5 -o docs/menus.png --force"];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>().as_slice() {
        ["generate"] => write_texts().and_then(|()| draw_pictures()),
        ["generate", "--no-pictures"] => write_texts(),
        _ => Err("usage: cargo xtask generate [--no-pictures]".into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

/// A file that is fresh keeps its time, so that nothing is rebuilt needlessly.
fn write_texts() -> Outcome<()> {
    for (path, make) in TEXTS {
        let text = make()?;
        if !holds(path, &text) {
            std::fs::write(root().join(path), text)?;
            println!("wrote {path}");
        }
    }
    Ok(())
}

fn holds(path: &str, text: &str) -> bool {
    std::fs::read_to_string(root().join(path)).is_ok_and(|found| found == text)
}

fn draw_pictures() -> Outcome<()> {
    for arguments in PICTURES {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--package", "lcdc", "--"]).args(arguments.split(' '));
        if !cargo.current_dir(root()).status()?.success() {
            return Err(format!("`lcdc {arguments}` failed").into());
        }
    }
    Ok(())
}

#[test]
fn generated_files_are_fresh() -> Outcome<()> {
    for (path, make) in TEXTS {
        assert!(holds(path, &make()?), "{path} is stale; run `cargo xtask generate`");
    }
    Ok(())
}
