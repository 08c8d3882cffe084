//! Generated Rust refuses a runtime that lacks one of its features, and says what to do.

use std::fs;
use std::process::Command;

use lcdc_runtime::bytecode::Header;

use crate::support::{compile, program, root};

const REMEDY: &str = "this interface needs a newer lcdc-runtime";

/// Its command waits for an entry, which is a feature that the header has no room for.
const SOURCE: &str =
    "display 8x2\nlist l: text(2)\nvar t: text(2)\nmenu m { item \"x\" => set t = l[0] }";

#[test]
fn what_a_later_compiler_writes_is_a_compile_error() {
    let compilation = compile(SOURCE);
    let (rust, bytecode) = (program(&compilation).to_rust(), program(&compilation).bytecode());
    let (code, _) = rust.split_once("/// The same bytes as the `.lcdb` file.").unwrap();
    let folder = tempfile::tempdir().unwrap();
    let manifest = format!(
        "[package]\nname = \"firmware\"\nedition = \"2024\"\n[workspace]\n\
         [lib]\npath = \"ui.rs\"\n[dependencies]\nlcdc-runtime.path = {:?}",
        root().join("runtime")
    );
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    let errors_with = |offset: usize, bit: u8| {
        let mut later = bytecode.to_vec();
        later[offset] |= bit;
        let table = format!("pub static BYTECODE: [u8; {}] = {later:?};", later.len());
        fs::write(folder.path().join("ui.rs"), code.to_owned() + &table).unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["check", "--quiet", "--offline", "--target-dir", "target"]);
        let output = cargo.current_dir(folder.path()).output().unwrap();
        (!output.status.success()).then(|| String::from_utf8(output.stderr).unwrap())
    };
    assert_eq!(errors_with(0, 0), None);
    let (last_feature_byte, last_byte) = (Header::CHECKED_FROM + 3, bytecode.len() - 1);
    for offset in [Header::VERSION_AT, last_feature_byte, last_byte] {
        let errors = errors_with(offset, 0x40).unwrap();
        assert!(errors.contains(REMEDY), "{errors}");
    }
}
