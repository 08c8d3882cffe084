//! The fuzzer's checks, on the kept cases and on seeded damage to the samples.

#[path = "../../../fuzz/checks.rs"]
pub mod checks;

use std::collections::{BTreeSet, HashSet};

use fastrand::Rng;
use lcdc_runtime::format::{Instruction, Op, Reader, validate};

use self::checks::Outcome;
use crate::support::{compile_file, program, programs, root};

type Check = fn(&[u8]) -> Outcome;

const TARGETS: [(&str, Check); 4] = [
    ("bytecode", checks::bytecode),
    ("compiler", checks::compiler),
    ("formatter", checks::formatter),
    ("settings", checks::settings),
];

/// A case that is turned away too early would pass without testing anything.
#[test]
fn kept_cases_pass_and_only_those_named_so_are_refused() {
    for (target, check) in TARGETS {
        let mut outcomes = Vec::new();
        for (name, bytes) in cases(target) {
            let is_refused = name.starts_with("refused-");
            let expected = if is_refused { Outcome::Refused } else { Outcome::Accepted };
            // This shows which case it was, if the check panics.
            println!("fuzz/cases/{target}/{name}");
            assert_eq!(check(&bytes), expected, "fuzz/cases/{target}/{name}");
            if !bytes.is_empty() {
                outcomes.push(expected);
            }
        }
        for outcome in [Outcome::Accepted, Outcome::Refused] {
            assert!(outcomes.contains(&outcome), "`{target}` has no real case that is {outcome:?}");
        }
    }
}

#[test]
fn every_target_and_every_folder_of_cases_is_replayed() {
    for folder in ["fuzz/targets", "fuzz/cases"] {
        let paths = root().join(folder).read_dir().unwrap().map(|file| file.unwrap().path());
        let names: BTreeSet<_> = paths.map(|path| path.file_stem().unwrap().to_owned()).collect();
        assert_eq!(names, TARGETS.map(|(target, _)| target.into()).into(), "in {folder}");
    }
}

#[test]
fn kept_bytecode_holds_every_opcode() {
    let mut seen = HashSet::new();
    for (_, bytes) in cases("bytecode") {
        let Ok(header) = validate(&bytes) else { continue };
        let mut reader = Reader { code: header.code(&bytes), offset: 0 };
        while let Some(instruction) = reader.instruction() {
            if let Instruction::Op { op, .. } = instruction {
                seen.insert(op);
            }
        }
    }
    let missing: Vec<_> = Op::ALL.iter().filter(|op| !seen.contains(op)).collect();
    assert!(
        missing.is_empty(),
        "no case has {missing:?}; add one with `lcdc build PROGRAM.lcd -o fuzz/cases/bytecode/NAME`"
    );
}

#[test]
fn damaged_bytecode_with_a_right_checksum_never_panics_or_hangs() {
    let mut accepted = 0;
    for (seed, path) in (0..).zip(programs()) {
        let whole = program(&compile_file(&path)).bytecode().to_vec();
        let rng = &mut Rng::with_seed(seed);
        for _ in 0..40 {
            let bytes = damaged(&whole, rng);
            accepted += usize::from(validate(&checks::sealed_bytecode(&bytes).unwrap()).is_ok());
            checks::bytecode(&bytes);
        }
    }
    assert!(accepted > 200, "only {accepted} damaged programs were run");
}

#[test]
fn damaged_sources_never_panic() {
    for (seed, path) in (0..).zip(programs()) {
        let whole = std::fs::read_to_string(path).unwrap();
        let untested = whole.split("\ntest ").next().unwrap();
        let rng = &mut Rng::with_seed(seed);
        for _ in 0..4 {
            let source = damaged(untested.as_bytes(), rng);
            checks::compiler(&source);
            checks::formatter(&source);
        }
    }
}

/// The name and the bytes of each kept case.
fn cases(target: &str) -> impl Iterator<Item = (String, Vec<u8>)> {
    let files = root().join("fuzz/cases").join(target).read_dir().unwrap().map(Result::unwrap);
    files.map(|file| (file.file_name().into_string().unwrap(), std::fs::read(file.path()).unwrap()))
}

/// A few bytes are changed by a bit, or replaced by others of the same input.
fn damaged(whole: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = whole.to_vec();
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..bytes.len());
        bytes[at] =
            if rng.bool() { whole[rng.usize(..whole.len())] } else { bytes[at] ^ 1 << rng.u8(..7) };
    }
    bytes
}
