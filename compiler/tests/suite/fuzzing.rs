//! The fuzzer's checks, on the kept cases and on seeded damage to the samples.

#[path = "../../../fuzz/checks.rs"]
pub mod checks;

use fastrand::Rng;
use lcdc_runtime::bytecode::validate;

use crate::support::{compile_file, program, programs, root};

#[test]
fn kept_cases_pass() {
    let mut replayed = 0;
    for folder in root().join("fuzz/cases").read_dir().unwrap().map(Result::unwrap) {
        let check = match folder.file_name().to_str().unwrap() {
            "compiler" => checks::compiler,
            "formatter" => checks::formatter,
            "bytecode" => checks::bytecode,
            "settings" => checks::settings,
            other => panic!("there is no fuzz target `{other}`"),
        };
        for case in folder.path().read_dir().unwrap() {
            check(&std::fs::read(case.unwrap().path()).unwrap());
            replayed += 1;
        }
    }
    assert!(replayed > 0);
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
