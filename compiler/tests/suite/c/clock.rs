//! A clock that steps back by up to a second. The Rust runtime's own tests say what must come of
//! it; here the C runtime must do the same.

use fastrand::Rng;
use lcdc_runtime::Key;
use lcdc_runtime::input::{Button, Knob, PulsesPerDetent};

use super::mirror::{Mirror, key_code};
use super::script::{Replay, Script};
use super::wires::{Kind, Wiring};
use crate::support::{compile, program};

const SOURCE: &str = r#"display 16x2
    var count: 0..999 wrap
    screen home { row "{count}" }
    every 100ms => set count = (count + 1) % 1000"#;

const STARTS_US: [u32; 3] = [0, u32::MAX - 500, 3_000_000_000];

#[test]
fn both_runtimes_make_the_same_of_a_clock_that_steps_back() {
    let (compilation, mut script, mut rng) =
        (compile(SOURCE), Script::default(), Rng::with_seed(5));
    for start_us in STARTS_US {
        for kind in [Kind::FourPins, Kind::Backpack] {
            script.title(format!("{kind:?} from {start_us}"));
            let wiring = Wiring { kind, enables: 1, is_fast: false };
            let mut mirror = Mirror::new(&mut script, program(&compilation), wiring, false);
            drive_display(&mut mirror, start_us, &mut rng);
        }
        script.title(format!("input from {start_us}"));
        drive_input(&mut script, start_us, &mut rng);
    }
    Replay::of(program(&compilation)).assert_agrees(&script);
}

fn step_back_us(rng: &mut Rng) -> u32 {
    rng.choice([0, 0, 0, 0, 0, 1, 4, 1000, 300_000]).unwrap()
}

fn drive_display(mirror: &mut Mirror<'_>, mut true_us: u32, rng: &mut Rng) {
    mirror.now_us = true_us;
    mirror.poll();
    for _ in 0..3000 {
        true_us = true_us.wrapping_add(rng.choice([10, 70, 3000]).unwrap());
        mirror.now_us = true_us.wrapping_sub(step_back_us(rng));
        match rng.u8(..40) {
            0 => mirror.repair(),
            1..4 => mirror.poll_for(rng.u32(..2000), 20),
            _ => _ = mirror.poll(),
        }
        mirror.read(0, 0);
    }
}

fn drive_input(script: &mut Script, mut true_us: u32, rng: &mut Rng) {
    const REPEATING: u32 = 2;
    let (mut button, mut knob) =
        (Button::with_repeat(Key::Select), Knob::new(PulsesPerDetent::One));
    script.call(b'I', &[REPEATING, 1]);
    let (mut levels, mut now_us) = (1, true_us);
    for _ in 0..3000 {
        script.call(b'i', &[levels, now_us]);
        let results = [
            key_code(button.update(levels & 1 != 0, now_us)),
            button.wait_us(now_us).unwrap_or(u32::MAX),
            key_code(knob.update(levels & 2 != 0, levels & 4 != 0, now_us)),
        ];
        script.expected.extend(results.into_iter().flat_map(u32::to_le_bytes));
        levels ^= rng.choice([0, 0, 0, 0, 0, 0, 1, 2, 2, 4, 4]).unwrap();
        true_us = true_us.wrapping_add(rng.choice([1000, 4000, 30_000]).unwrap());
        now_us = true_us.wrapping_sub(step_back_us(rng));
    }
}
