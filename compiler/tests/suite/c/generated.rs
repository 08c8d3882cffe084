//! The library's files that are generated from Rust must be fresh.

use std::fmt::Write;
use std::path::Path;

use heck::ToShoutySnakeCase;
use lcdc_runtime::c_library::FILES;
use lcdc_runtime::format::{self as bytecode, Feature, Op, flag, signal, style};
use lcdc_runtime::input::{Button, Knob};
use lcdc_runtime::interface::{Controller, Rom};
use lcdc_runtime::machine::settings_format as settings;
use lcdc_runtime::{Key, Panel, REPAIR_PERIOD_US, Timing, store};

use super::toolchain::library;
use crate::support::{compile_file, program};

const BANNER: &str =
    "// Generated from the Rust runtime by a test. Do not edit.\n// clang-format off\n";

/// The name and the value of each constant.
macro_rules! constants {
    ($owner:ident: $($name:ident)+) => {
        [$((stringify!($name).to_shouty_snake_case(), ($owner::$name as u32).to_string())),+]
    };
}

#[test]
fn the_format_is_that_of_the_rust_runtime() {
    let mut text = BANNER.to_owned();
    let mask = |feature: Feature| format!("{:#X}ull", 1_u64 << feature as u32);
    let features = Feature::ALL.iter().map(|feature| (shouted(feature), mask(*feature)));
    define(&mut text, "The parts of the interpreter.", "FEATURE_", features);
    let op = |op: &Op| {
        let operands: Vec<_> =
            op.operands().iter().map(|(name, kind)| format!("{name}: {kind:?}")).collect();
        let note = if operands.is_empty() { "" } else { " // " };
        (shouted(op), format!("{}{note}{}", *op as u8, operands.join(", ")))
    };
    define(&mut text, "The opcodes, with their operands.", "OP_", Op::ALL.iter().map(op));
    define(&mut text, "The first bytes that are no opcodes.", "", constants!(Op: ESCAPE PAD TEXT));
    let signals = constants!(signal: VIEW ANY_KEY SHOW UPDATE FOCUS COMMIT TIMER);
    define(&mut text, "What routines are called with.", "SIGNAL_", signals);
    let styles = constants!(style: LEFT CENTER MASK FIELD PLUS THOUSANDS HEX PUSH);
    define(&mut text, "The bits of a style.", "STYLE_", styles);
    let flags = constants!(flag: SIZE OPTIONAL PERSIST REPORTED WRAP LIVE);
    define(&mut text, "The bits of a variable's flags.", "FLAG_", flags);
    let missing = format!("{:?}", str::from_utf8(&bytecode::MISSING_ASCII).unwrap());
    let missing = ("MISSING_ASCII".to_owned(), missing);
    let sizes = constants!(bytecode: FIRST_ROM_CODE COUNTING_RUN TIMER_BYTES SLOT_HEADER_BYTES);
    define(&mut text, "Text and memory.", "", sizes.into_iter().chain([missing]));
    let controllers = constants!(Controller: M4024 Ws0010 Us2066 St7032);
    define(&mut text, "The controllers that differ from the HD44780.", "CONTROLLER_", controllers);
    define(
        &mut text,
        "The ROMs that need a font chosen.",
        "ROM_",
        constants!(Rom: St7066B Cyrillic),
    );
    let magic = ("MAGIC".to_owned(), format!("{:#X}", u16::from_le_bytes(settings::MAGIC)));
    let format = constants!(settings: VERSION HEADER_BYTES CHECKSUM_BYTES RECORD_BYTES NUMBER_BYTES
        DECIMALS TYPE CHOICE OPTIONAL);
    define(&mut text, "Saved settings.", "SETTINGS_", [magic].into_iter().chain(format));
    assert_fresh(&library().join("src/lcdc/format.h"), &text);
}

#[test]
fn the_public_constants_are_those_of_the_rust_runtime() {
    let mut text = format!("{BANNER}\n#ifndef LCDC_CONSTANTS_H\n#define LCDC_CONSTANTS_H\n");
    let named = |name: &str, value: &dyn ToString| (name.to_owned(), value.to_string());
    let versions = [
        named("VERSION_MAJOR", &env!("CARGO_PKG_VERSION_MAJOR")),
        named("VERSION_MINOR", &env!("CARGO_PKG_VERSION_MINOR")),
        named("FORMAT", &bytecode::VERSION),
    ];
    define(&mut text, "The versions of the library and of its bytecode.", "", versions);
    let keys = Key::NAMES.map(|(key, _)| (shouted(&key), (key as u8).to_string()));
    define(&mut text, "The keys.", "KEY_", keys);
    let timing = |Timing { power_on_ms, clear_us, instruction_us, clock_step_us }| {
        format!("{{{power_on_ms}, {clear_us}, {instruction_us}, {clock_step_us}}}")
    };
    let timings =
        [named("DEFAULT", &timing(Timing::DEFAULT)), named("SLOW", &timing(Timing::SLOW))];
    let title = "Each initialises an `lcdc_timing_t`: for the datasheets, and for slower clones.";
    define(&mut text, title, "TIMING_", timings);
    let Panel { contrast, five_volts, .. } = Panel::DEFAULT;
    let panel = named("DEFAULT", &format!("{{{contrast}, {five_volts}, LCDC_FONT_OF_PROGRAM}}"));
    define(&mut text, "Initialises an `lcdc_panel_t`.", "PANEL_", [panel]);
    let period = named("REPAIR_PERIOD_US", &REPAIR_PERIOD_US);
    define(&mut text, "The default time from one repair to the next.", "", [period]);
    let button = constants!(Button: DEBOUNCE_US LONG_PRESS_US REPEAT_US SLOW_REPEATS);
    define(
        &mut text,
        "When a button's contact counts, is long, repeats and turns fast.",
        "",
        button,
    );
    let knob = constants!(Knob: QUICK_US FIRST_FAST_DETENT);
    define(&mut text, "When a knob's detents are quick, and turn fast.", "", knob);
    let waits = constants!(store: SETTLE_US LONGEST_WAIT_US);
    define(
        &mut text,
        "How long a store waits after the last change, and at most.",
        "STORE_",
        waits,
    );
    assert_fresh(&library().join("src/lcdc/constants.h"), &(text + "\n#endif\n"));
}

#[test]
fn the_examples_hold_what_their_programs_compile_to() {
    let programs = FILES.iter().filter(|(name, _)| name.ends_with(".lcd"));
    let paths: Vec<_> = programs.map(|(name, _)| library().join(name)).collect();
    assert_eq!(paths.len(), 2);
    for path in paths {
        let (compilation, stem) =
            (compile_file(&path), path.file_stem().unwrap().to_str().unwrap());
        assert_eq!(compilation.diagnostics, []);
        crate::support::assert_tests_pass(&compilation, Default::default());
        let c = program(&compilation).to_c(stem, stem);
        assert_fresh(&path.with_extension("c"), &c.source);
        assert_fresh(&path.with_extension("h"), &c.header);
    }
}

#[test]
fn the_manifests_have_the_version_of_the_crates() {
    let version = env!("CARGO_PKG_VERSION");
    let text = |name| std::fs::read_to_string(library().join(name)).unwrap();
    assert!(text("library.properties").contains(&format!("\nversion={version}\n")));
    let manifest: serde_json::Value = serde_json::from_str(&text("library.json")).unwrap();
    assert_eq!(manifest["version"], version);
}

fn shouted(name: &impl std::fmt::Debug) -> String {
    format!("{name:?}").to_shouty_snake_case()
}

fn define(
    text: &mut String,
    title: &str,
    prefix: &str,
    constants: impl IntoIterator<Item = (String, String)>,
) {
    writeln!(text, "\n// {title}").unwrap();
    for (name, value) in constants {
        writeln!(text, "#define LCDC_{prefix}{name} {value}").unwrap();
    }
}

#[track_caller]
fn assert_fresh(path: &Path, text: &str) {
    if std::env::var_os("LCDC_REFRESH").is_some() {
        std::fs::write(path, text).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).is_ok_and(|found| found == text),
        "{} is stale; refresh it with `LCDC_REFRESH=1 cargo test -p lcdc c::generated`",
        path.display()
    );
}
