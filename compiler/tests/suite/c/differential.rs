//! The C runtime gives the same traffic, statuses, events, values and settings as the Rust runtime,
//! call by call.
//!
//! The tests in `built` compile each program as firmware would, so they also run on an AVR.

use std::fmt::Write;
use std::iter::repeat;

use fastrand::Rng;
use lcdc::simulator::test_inputs;
use lcdc::{Compilation, Options, Program};
use lcdc_runtime::format::{Feature, FeatureSet};

use super::abuse::abuse;
use super::mirror::{Mirror, key_code};
use super::script::{Replay, Script};
use super::wires::{Kind, Wiring};
use crate::generator;
use crate::support::{compile, compile_file, program, programs};

mod built {
    use lcdc_runtime::Key;
    use lcdc_runtime::input::{Button, Knob, PulsesPerDetent};

    use super::*;

    #[test]
    fn samples_agree_on_their_tests_and_on_random_calls() {
        for (seed, path) in (0..).zip(programs()) {
            let (compilation, mut script) = (compile_file(&path), Script::default());
            let setups = [
                (Kind::FourPins, seed % 2 == 0),
                (Kind::EightPins, seed % 2 == 1),
                (Kind::Backpack, false),
                (Kind::Backpack, true),
            ];
            script.title(path.display().to_string());
            run_tests(&mut script, &compilation, &setups);
            script.title(format!("{} under random calls", path.display()));
            abuse(&mut script, program(&compilation), seed, 60);
            Replay::of(program(&compilation)).assert_agrees(&script);
        }
    }

    #[test]
    fn random_programs_agree() {
        for (seed, source, compilation) in random_programs(1000).take(12) {
            let mut script = Script::default();
            script.title(format!("seed {seed}:\n{source}"));
            run_tests(&mut script, &compilation, &[(Kind::Backpack, false)]);
            abuse(&mut script, program(&compilation), seed, 60);
            Replay::of(program(&compilation)).assert_agrees(&script);
        }
    }

    #[test]
    fn the_longest_menu_of_narrow_types_agrees_and_so_does_the_next() {
        for items in [254, 255, 300] {
            let source = format!(
                "display 16x2\nvar a[{}]: -32768..32767 step 30000 wrap\n\
                 menu m wrap arrows {{ for i in 1..{items} {{ item \"{{i}}\" fill \"{{edit a[0]}}\" }} }}\n\
                 test \"ends\" {{ press up up down down down select up up up select up }}",
                items / 2
            );
            let (compilation, mut script) = (compile(&source), Script::default());
            script.title(source);
            run_tests(&mut script, &compilation, &[(Kind::Backpack, false)]);
            abuse(&mut script, program(&compilation), items, 20);
            Replay::of(program(&compilation)).assert_agrees(&script);
        }
    }

    #[test]
    fn full_stacks_agree() {
        let cases =
            [(20, "stack 2"), (20, "stack 3"), (20, "stack 4"), (300, "stack 2"), (300, "stack 6")];
        for (seed, (screens, stack)) in (0..).zip(cases) {
            let opens: String =
                (1..=9).map(|n| format!("open s{n}; open s{}; press back\n", n + 9)).collect();
            let test =
                format!("\ntest \"t\" {{ press down down\n{opens}press{} }}", " back".repeat(9));
            let (compilation, mut script) =
                (compile(&(crate::stack::fan(screens) + stack + &test)), Script::default());
            script.title(format!("{screens} screens, {stack}"));
            run_tests(&mut script, &compilation, &[(Kind::Backpack, false)]);
            abuse(&mut script, program(&compilation), seed, 60);
            Replay::of(program(&compilation)).assert_agrees(&script);
        }
    }

    #[test]
    fn events_beyond_a_byte_agree() {
        for count in [252, 256, 300] {
            let actions: String = (0..count).map(|number| format!("action a{number}\n")).collect();
            let source = format!(
                "display 8x2\nvar on_: bool\n{actions}\
                 menu m {{ item \"{{edit on_}}\" => emit a{}; on any => emit a1 }}",
                count - 1
            );
            let (compilation, mut script) = (compile(&source), Script::default());
            script.title(format!("{count} actions"));
            abuse(&mut script, program(&compilation), count, 40);
            Replay::of(program(&compilation)).assert_agrees(&script);
        }
    }

    #[test]
    fn buttons_and_knobs_agree() {
        let (mut rng, mut script) = (Rng::with_seed(1), Script::default());
        let buttons =
            [Button::new, Button::with_hold, Button::with_repeat].map(|new| new(Key::Select));
        let pulses = [PulsesPerDetent::One, PulsesPerDetent::Two, PulsesPerDetent::Four];
        for ((kind, mut button), pulses) in (0..).zip(buttons).zip(pulses) {
            script.title(format!("{button:?}, {pulses:?}"));
            script.call(b'I', &[kind, pulses as u32]);
            let (mut knob, mut now_us) = (Knob::new(pulses), 0_u32.wrapping_sub(20_000_000));
            let (mut is_closed, mut phase, mut heading) = (false, 0, 1);
            for _ in 0..4000 {
                now_us = now_us.wrapping_add(rng.choice([300, 2000, 9000, 9000, 130_000]).unwrap());
                is_closed ^= rng.u8(..if is_closed { 50 } else { 5 }) == 0;
                heading ^= if rng.u8(..12) == 0 { 2 } else { 0 };
                phase =
                    (phase + rng.choice([0, heading, heading, heading, heading, 2]).unwrap()) % 4;
                let (a, b) = (phase == 1 || phase == 2, phase >= 2);
                let levels = u32::from(is_closed) | u32::from(a) << 1 | u32::from(b) << 2;
                script.call(b'i', &[levels, now_us]);
                let results = [
                    key_code(button.update(is_closed, now_us)),
                    button.wait_us(now_us).unwrap_or(u32::MAX),
                    key_code(knob.update(a, b, now_us)),
                ];
                script.expected.extend(results.into_iter().flat_map(u32::to_le_bytes));
            }
        }
        Replay::of(program(&compile(PLAIN))).assert_agrees(&script);
    }
}

pub const PLAIN: &str = "display 16x2\nscreen home { row \"Hello\" }";

/// `LCDC_C_PROGRAMS` asks for more.
#[test]
fn many_random_programs_agree() {
    let count = std::env::var("LCDC_C_PROGRAMS").map_or(120, |count| count.parse().unwrap());
    let (mut script, mut features) = (Script::default(), FeatureSet::default());
    for (seed, source, compilation) in
        random_programs(0).take(count).chain(translated().take(count / 4))
    {
        script.title(format!("seed {seed}:\n{source}"));
        script.describe(program(&compilation));
        run_tests(&mut script, &compilation, &[(Kind::Backpack, seed % 4 == 0)]);
        abuse(&mut script, program(&compilation), seed, 60);
        features.0 |= features_of(program(&compilation)).0;
    }
    Replay::of_any_program(program(&compile(PLAIN))).assert_agrees(&script);
    let unused: Vec<_> = Feature::ALL.iter().filter(|feature| !features.has(**feature)).collect();
    assert!(unused.iter().all(|own| [Feature::Far, Feature::Large].contains(own)), "{unused:?}");
}

#[test]
fn a_program_beyond_64_kib_agrees() {
    let mut source = "display 40x2\nvar name: text(8) persist\nvar n: 0..9 = 3\n".to_owned();
    for screen in 0..900 {
        let rows = format!("row \"{screen:->29} {{edit n}} {{name}}\"; row \"{screen:=>40}\"");
        let next = (screen + 899) % 900;
        writeln!(source, "screen s{screen} {{ {rows}; on down => open s{next} }}").unwrap();
    }
    let (compilation, mut script) = (compile(&source), Script::default());
    let features = features_of(program(&compilation));
    assert!(features.has(Feature::Far) && features.has(Feature::Large));
    script.title("900 screens".to_owned());
    abuse(&mut script, program(&compilation), 1, 80);
    Replay::of(program(&compilation)).assert_agrees(&script);
}

fn features_of(program: &Program) -> FeatureSet {
    program.header().feature_set(program.bytecode())
}

/// The programs that compile, from a seed on.
pub fn random_programs(first: u64) -> impl Iterator<Item = (u64, String, Compilation)> {
    (first..).filter_map(|seed| {
        let source = generator::source(seed);
        let compilation = compile(&source);
        compilation.program.is_some().then_some((seed, source, compilation))
    })
}

/// The programs that compile with their random translations.
fn translated() -> impl Iterator<Item = (u64, String, Compilation)> {
    (3000..).filter_map(|seed| {
        let files = generator::translations::files(seed)?;
        let compilation = generator::translations::compile_with(&files, &Options::new());
        compilation.program.is_some().then(|| (seed, format!("{files:#?}"), compilation))
    })
}

/// Runs each test on each bus, with or without repair.
fn run_tests(script: &mut Script, compilation: &Compilation, setups: &[(Kind, bool)]) {
    let program = program(compilation);
    let enables = program.header().module.controllers;
    let tests = test_inputs(program, &compilation.sources).unwrap();
    assert!(!tests.is_empty());
    for (inputs, (kind, repairs)) in tests.iter().flat_map(|own| repeat(own).zip(setups)) {
        let wiring = Wiring { kind: *kind, enables, is_fast: false };
        let mut mirror = Mirror::new(script, program, wiring, false);
        if !repairs {
            mirror.set_repair_period_us(None);
        }
        mirror.update();
        for input in inputs {
            mirror.apply(input);
            mirror.read_state();
        }
        mirror.save();
    }
}
