//! `lcdc build`

use super::*;
use crate::support::{compile_file, program};

#[test]
fn bytecode_is_written_beside_the_source_with_its_costs() {
    let folder = Folder::of(OVEN);
    let report = folder.ok("build ui.lcd");
    let bytecode = folder.bytes("ui.lcdb");
    assert_eq!(bytecode, program(&compile_file(&folder.path("ui.lcd"))).bytecode());
    assert!(report.starts_with(&format!("wrote ui.lcdb\nflash     {} bytes", bytecode.len())));
    assert!(report.contains("\nRAM ") && report.ends_with("at most 1 of 8 slots at once\n"));
}

#[test]
fn the_output_may_be_a_file_a_folder_or_standard_output() {
    let folder = Folder::with(&[("ui.lcd", OVEN), ("out/keep", "")]);
    folder.ok("build ui.lcd --emit rust -o menus.rs");
    folder.ok("build ui.lcd --emit rust -o out");
    let printed = folder.ok("build ui.lcd --emit rust -o -");
    assert!(printed.contains("pub struct Ui"));
    assert_eq!([folder.text("menus.rs"), folder.text("out/ui.rs")], [printed.as_str(); 2]);
}

#[test]
fn a_failed_build_leaves_the_earlier_output() {
    let folder = Folder::of(OVEN);
    folder.ok("build ui.lcd");
    let earlier = folder.bytes("ui.lcdb");
    folder.write("ui.lcd", TOO_WIDE);
    folder.fails("build ui.lcd", 1, "E0301");
    assert_eq!(folder.bytes("ui.lcdb"), earlier);
    assert_eq!(folder.names(), ["ui.lcd", "ui.lcdb"]);
}

#[test]
fn an_input_is_never_the_output() {
    let folder = Folder::bilingual();
    folder.fails("build ui.lcd -o ./ui.lcd", 2, "one of the program's own files");
    folder.fails("extract ui.lcd -o de.po", 2, "one of the program's own files");
    assert_eq!([folder.text("ui.lcd"), folder.text("de.po")], [DOOR, GERMAN]);
}

#[test]
fn paths_may_hold_spaces_and_accents() {
    let folder = Folder::with(&[
        ("mes écrans/à moi.lcd", "import \"tür und tor/ü.lcd\""),
        ("mes écrans/tür und tor/ü.lcd", &DOOR.replace("de.po", "für alle.po")),
        ("mes écrans/tür und tor/für alle.po", GERMAN),
    ]);
    folder.ok("build mes␣écrans/à␣moi.lcd");
    let plain = Folder::bilingual();
    plain.ok("build ui.lcd");
    assert_eq!(folder.bytes("mes écrans/à moi.lcdb"), plain.bytes("ui.lcdb"));
}

#[test]
fn every_product_is_the_same_from_any_folder() {
    let files =
        [("a/ui.lcd", "import \"b/door.lcd\""), ("a/b/door.lcd", DOOR), ("a/b/de.po", GERMAN)];
    let folder = Folder::with(&files);
    let commands = [
        ("build", "out.lcdb"),
        ("build --emit rust", "out.rs"),
        ("extract", "out.pot"),
        ("preview", "out.png"),
        ("preview", "out.html"),
    ];
    for (command, name) in commands {
        let absolute = folder.path("a/ui.lcd");
        let starts = [("a", "ui.lcd"), ("a/b", "../ui.lcd"), ("", absolute.to_str().unwrap())];
        let products = starts.map(|(start, source)| {
            let mut command = folder.command(command);
            command.current_dir(folder.path(start)).args([source, "-o", name]);
            assert!(command.output().unwrap().status.success());
            fs::read(folder.path(start).join(name)).unwrap()
        });
        assert!(products.iter().all(|product| *product == products[0]), "{name}");
    }
}
