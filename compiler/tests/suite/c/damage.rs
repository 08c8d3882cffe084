//! Damaged bytecode neither crashes nor hangs the C runtime. With sanitizers in `LCDC_CFLAGS`, this also
//! shows that it stays within its memory.

use fastrand::Rng;
use lcdc::Program;
use lcdc_runtime::bytecode::Header;

use super::abuse::abuse;
use super::differential::{PLAIN, random_programs};
use super::script::{Replay, Script, value_of};
use crate::support::{compile, compile_file, program, root};

const WATCHDOG_STEPS: u32 = 20_000;

#[test]
fn damaged_programs_of_narrow_types_are_harmless() {
    let own = ["clock", "printer"].map(|name| format!("compiler/tests/suite/programs/{name}.lcd"));
    for (seed, path) in (0..).zip(own.iter().map(String::as_str).chain(["samples/reference.lcd"])) {
        let compilation = compile_file(&root().join(path));
        let mut script = Script::default();
        damage(&mut script, program(&compilation), seed, 200);
        Replay::of_writable(program(&compilation)).run(&script.calls);
    }
}

#[test]
fn damaged_random_programs_are_harmless() {
    let mut script = Script::default();
    for (seed, _, compilation) in random_programs(2000).take(30) {
        script.describe(program(&compilation));
        damage(&mut script, program(&compilation), seed, 20);
    }
    Replay::of_any_program(program(&compile(PLAIN))).run(&script.calls);
}

#[test]
fn the_watchdog_stops_a_routine_that_calls_itself() {
    let compilation = compile_file(&root().join("samples/reference.lcd"));
    let (program, mut script) = (program(&compilation), Script::default());
    let start = program.header().screen(program.bytecode(), 0);
    script.call(b'W', &[WATCHDOG_STEPS]);
    for (offset, byte) in (start..).zip([lcdc_runtime::bytecode::Op::Call as u8, start as u8]) {
        let change = program.bytecode()[Header::BYTES + offset] ^ byte;
        script.call(b'X', &[offset as u32, change.into()]);
    }
    script.call(b'B', &[0, 1, 0, 0]);
    script.call(b'p', &[0]);
    script.call(b'H', &[]);
    assert!(Replay::of_writable(program).run(&script.calls).ends_with(&[1, 0, 0, 0]));
}

/// Makes the same random calls on many differently damaged copies of a program.
fn damage(script: &mut Script, program: &Program, seed: u64, copies: usize) {
    let (mut rng, mut calls) = (Rng::with_seed(seed), Script::default());
    abuse(&mut calls, program, seed, 30);
    // Most of a program with text is its map of characters.
    let ends = ["ROW_STARTS_AT", "PROGRAM_BYTES"].map(|name| value_of(program, name) as usize);
    script.call(b'W', &[WATCHDOG_STEPS]);
    for _ in 0..copies {
        let mut changes = Script::default();
        for _ in 0..rng.choice([1, 2, 5, 30]).unwrap() {
            let end = ends[usize::from(rng.u8(..4) == 0)];
            let offset = rng.usize(..end);
            changes.call(b'X', &[offset as u32, rng.u32(1..256)]);
        }
        // Making a change twice undoes it.
        script.calls.extend([&changes.calls[..], &calls.calls, &changes.calls].concat());
    }
}
