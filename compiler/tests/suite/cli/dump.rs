//! `lcdc dump`

use lcdc_runtime::bytecode::{MAGIC, VERSION};

use super::*;

fn built() -> (Folder, Vec<u8>) {
    let folder = Folder::of(OVEN);
    folder.ok("build ui.lcd");
    let bytecode = folder.bytes("ui.lcdb");
    (folder, bytecode)
}

#[test]
fn only_a_source_gives_names() {
    let (folder, _) = built();
    let (named, bare) = (folder.ok("dump ui.lcd"), folder.ok("dump ui.lcdb"));
    assert!(named.contains("heat") && named.contains("main"), "{named}");
    assert!(bare.contains("Back") && !bare.contains("heat"), "{bare}");
    assert_eq!(named.lines().count(), bare.lines().count());
}

#[test]
fn bytecode_is_known_by_its_contents_too() {
    let (folder, bytecode) = built();
    folder.write("flash.bin", bytecode);
    assert_eq!(folder.ok("dump flash.bin"), folder.ok("dump ui.lcdb"));
}

#[test]
fn damaged_bytecode_is_refused() {
    let (folder, mut bytecode) = built();
    folder.write("short.lcdb", &bytecode[..bytecode.len() - 1]);
    folder.fails("dump short.lcdb", 1, "the end of the bytecode is missing");
    *bytecode.last_mut().unwrap() ^= 1;
    folder.write("flipped.lcdb", bytecode);
    folder.fails("dump flipped.lcdb", 1, "its checksum is wrong");
    folder.write("text.lcdb", OVEN);
    folder.fails("dump text.lcdb", 1, "not lcdc bytecode");
}

#[test]
fn a_newer_format_is_refused_with_both_numbers() {
    let (folder, mut bytecode) = built();
    bytecode[MAGIC.len()] = VERSION + 1;
    folder.write("new.lcdb", bytecode);
    let words = format!("in format {}, but this lcdc reads format {VERSION}", VERSION + 1);
    folder.fails("dump new.lcdb", 1, &words);
}

#[test]
fn a_stage_is_printed_from_a_source() {
    let (folder, _) = built();
    assert!(folder.ok("dump ui.lcd --stage declare").contains("var heat"));
    folder.fails("dump ui.lcdb --stage bind", 2, "`--stage` needs a source");
    folder.fails("dump ui.lcd --stage parse", 2, "declare, bind, expand");
}

#[test]
fn a_stage_is_printed_despite_errors() {
    let ran =
        Folder::of("display 16x2\nscreen s { row \"a{n}\" }").run("dump ui.lcd --stage expand");
    assert_eq!((ran.status, ran.out.as_str()), (1, "screen s\n  row \"a\"\n"));
    assert!(ran.err.contains("unknown variable `n`"), "{}", ran.err);
}
