//! The two runtimes agree where random programs seldom go.

use std::fmt::Write;

use fastrand::Rng;
use lcdc::simulator::Input;
use lcdc_runtime::{Key, Restored};

use super::abuse::abuse;
use super::differential::PLAIN;
use super::mirror::Mirror;
use super::script::{Replay, Script};
use super::wires::{Kind, Wiring};
use crate::support::{compile, program};

const BACKPACK: Wiring = Wiring { kind: Kind::Backpack, enables: 1, is_fast: false };

#[test]
fn they_agree_in_corners() {
    let mut script = Script::default();
    every_controller_on_every_bus(&mut script);
    settings_of_other_versions(&mut script);
    more_glyphs_than_slots(&mut script);
    keys_that_leave_their_screen(&mut script);
    Replay::of_any_program(program(&compile(PLAIN))).assert_agrees(&script);
}

fn every_controller_on_every_bus(script: &mut Script) {
    let displays = [
        "16x2 controller WS0010",
        "20x4 controller WS0010 rom cyrillic",
        "16x2 controller WS0010 rom 0B",
        "16x2 controller US2066",
        "20x4 controller US2066",
        "16x2 controller ST7032",
        "16x2 controller AIP31068",
        "40x4",
    ];
    for (seed, display) in (0..).zip(displays) {
        let source =
            format!("display {display}\nvar n: 0..99\nscreen s {{ row \"{{edit n}}\" bar(n) }}");
        let compilation = compile(&source);
        script.title(source);
        script.describe(program(&compilation));
        for kind in [Kind::FourPins, Kind::EightPins, Kind::Backpack, Kind::Native] {
            for (is_fast, slow) in [(false, false), (false, true), (true, false), (true, true)] {
                let wiring = Wiring { kind, is_fast, ..BACKPACK };
                Mirror::new(script, program(&compilation), wiring, slow).update();
            }
        }
        (0..6).for_each(|round| _ = abuse(script, program(&compilation), 6 * seed + round, 12));
    }
}

fn settings_of_other_versions(script: &mut Script) {
    let versions = [
        "t: -9.95..9.95; name: text(8); mode: choice { A, B, C }; a[3]: 0..9 optional; w: -2000000000..2000000000",
        "t: -9.9..9.9; name: text(4) optional; mode: choice { C, D }; a[5]: 0..5; w: -2000000.0..2000000.0",
        "t: -9..9 optional; name: text(12); mode: bool; a[2]: 0.000..9.000 optional; more: bool",
    ];
    let versions = versions.map(|variables| {
        let declare = |variable| format!("var {variable} persist\n");
        compile(&format!("{PLAIN}\n{}", variables.split("; ").map(declare).collect::<String>()))
    });
    let mut results = Vec::new();
    for (seed, old) in (0..30).zip(versions.iter().cycle()) {
        script.title(format!("settings, seed {seed}"));
        script.describe(program(old));
        let saved = abuse(script, program(old), seed, 60).unwrap();
        for new in &versions {
            script.describe(program(new));
            let mut mirror = Mirror::new(script, program(new), BACKPACK, false);
            results.push(mirror.load(&saved));
            mirror.read_state();
            mirror.save();
        }
    }
    assert!(results.contains(&Ok(Restored::Exactly)) && results.contains(&Ok(Restored::Adapted)));
}

/// With all eight slots in use, cells and slots come to wait for each other.
fn more_glyphs_than_slots(script: &mut Script) {
    const SCREENS: u16 = 40;
    let (mut rng, mut source) = (Rng::with_seed(7), "display 8x2\n".to_owned());
    let mut glyphs: Vec<u8> = (0..12).collect();
    for glyph in &glyphs {
        writeln!(source, "glyph g{glyph} = [21, {glyph}, 3, 0, {}, 1, 9, 2]", rng.u8(..3)).unwrap();
    }
    for screen in 0..SCREENS {
        rng.shuffle(&mut glyphs);
        let mut row =
            || (0..8).map(|_| format!("{{g{}}}", glyphs[rng.usize(..8)])).collect::<String>();
        writeln!(source, "screen s{screen} {{ row \"{}\"; row \"{}\" }}", row(), row()).unwrap();
    }
    let compilation = compile(&source);
    script.title(source);
    script.describe(program(&compilation));
    let mut mirror = Mirror::new(script, program(&compilation), BACKPACK, false);
    for _ in 0..200 {
        mirror.apply(&Input::Open(rng.u16(..SCREENS)));
        mirror.update();
    }
}

fn keys_that_leave_their_screen(script: &mut Script) {
    let source = "display 8x2
        action seen
        screen asleep { row \"z\"; on any => open awake }
        screen awake { row \"!\"; on up => back }
        on up => emit seen";
    let compilation = compile(source);
    script.title(source.to_owned());
    script.describe(program(&compilation));
    let mut mirror = Mirror::new(script, program(&compilation), BACKPACK, false);
    for key in [Key::Up, Key::Up, Key::Back, Key::Back] {
        mirror.apply(&Input::Press(key.into()));
        mirror.update();
        mirror.read_state();
    }
}
