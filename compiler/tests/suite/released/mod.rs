//! What users made with a release must keep working.
//!
//! Each numbered folder holds sources, bytecode, settings and firmware as they were in that format.
//! They are never edited or regenerated: if a test here fails, it is lcdc that must be mended.
//! `firmware.rs` runs among the tests of `samples/firmware/host`, and `firmware.c` in `c::released`.

use std::collections::HashSet;
use std::path::PathBuf;

use lcdc::simulator::Setup;
use lcdc_runtime::bytecode::{Instruction, Reader, crc32, validate};

use crate::support::{assert_tests_pass, compile_file, program, root};

/// Each program of format 1, and the checksum of its file.
const PROGRAMS: [(&str, u32); 3] =
    [("oven", 0x251A_12A0), ("banner", 0xC985_3453), ("long", 0x2299_AA5E)];

/// The opcodes of format 1 at its release.
const OPCODES: usize = 62;

/// Rows that a source's tests expect, but that were wrong, with the right ones: a marquee padded
/// its text. The bytecode of the release still shows the first.
const CORRECTED: [(&str, &str); 2] =
    [("|Bread  wit ", "|Bread with "), ("|ie    with ", "|ie with a  ")];

pub fn file(name: &str, extension: &str) -> PathBuf {
    root().join("compiler/tests/suite/released/1").join(name).with_extension(extension)
}

#[test]
fn released_sources_pass_their_tests() {
    let catalogue = std::fs::read_to_string(file("oven", "de.po")).unwrap();
    for (name, _) in PROGRAMS {
        let source = std::fs::read_to_string(file(name, "lcd")).unwrap();
        let source = CORRECTED.iter().fold(source, |text, (old, new)| text.replace(old, new));
        let files = [(name, source.as_str()), ("oven.de.po", &catalogue)];
        assert_tests_pass(&lcdc::compile(name, &mut files.as_slice()), Setup::default());
    }
}

#[test]
fn released_bytecode_passes_the_tests_of_its_source() {
    for (name, checksum) in PROGRAMS {
        let bytecode = std::fs::read(file(name, "lcdb")).unwrap();
        assert_eq!(crc32(&bytecode), checksum, "{name}.lcdb was regenerated");
        let mut compilation = compile_file(&file(name, "lcd"));
        compilation.program = Some(program(&compilation).with_bytecode(bytecode).unwrap());
        assert_tests_pass(&compilation, Setup::default());
    }
}

#[test]
fn released_bytecode_holds_every_opcode_of_its_format() {
    let mut seen = HashSet::new();
    for (name, _) in PROGRAMS {
        let bytes = std::fs::read(file(name, "lcdb")).unwrap();
        let mut reader = Reader { code: validate(&bytes).unwrap().code(&bytes), offset: 0 };
        while let Some(instruction) = reader.instruction() {
            if let Instruction::Op { op, .. } = instruction {
                seen.insert(op);
            }
        }
    }
    assert_eq!(seen.len(), OPCODES);
}
