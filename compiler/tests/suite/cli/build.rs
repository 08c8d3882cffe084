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

const PLAYER: [(&str, &str); 2] = [
    (
        "ui.lcd",
        "display 16x2\nimport \"songs.lcd\"\nscreen main {\n  row marquee(\"Now playing\", 4)\n  \
         row marquee(\"Up next\", 4) marquee(\"Later on\", 4)\n  on select => open library\n}\n",
    ),
    (
        "songs.lcd",
        "\nlist songs: text(8)\nmenu library { for i in songs { item \"{songs[i]}\" } }\n",
    ),
];

/// The bytes on AVR and on Cortex-M0 in a line of the report.
fn bytes_in(line: &str) -> [usize; 2] {
    let mut numbers = line.split_whitespace().filter_map(|word| word.parse().ok());
    [numbers.next().unwrap(), numbers.next().unwrap()]
}

#[test]
fn the_report_names_the_first_line_of_each_feature_and_counts_the_others() {
    let report = Folder::with(&PLAYER).ok("build ui.lcd --report");
    let line = |what| report.lines().find(|line| line.contains(what)).unwrap();
    assert!(line("  marquees  ").ends_with("  ui.lcd:4, and 1 more"), "{report}");
    assert!(line("  lists  ").ends_with("  songs.lcd:2"), "{report}");
    assert!(!report.contains("settings"), "{report}");
}

#[test]
fn the_report_adds_up_to_the_estimate() {
    let folder = Folder::with(&PLAYER);
    let report = folder.ok("build ui.lcd --report");
    let (summary, table) = report.split_once("\n\n").unwrap();
    assert_eq!(folder.ok("build ui.lcd").trim_end(), summary);

    let mut rows: Vec<[usize; 2]> = table.lines().skip(1).map(bytes_in).collect();
    let total = rows.pop().unwrap();
    let rounded = bytes_in(summary.lines().find(|line| line.starts_with("firmware")).unwrap());
    for processor in 0..2 {
        assert_eq!(rows.iter().map(|row| row[processor]).sum::<usize>(), total[processor]);
        assert!(rounded[processor].abs_diff(total[processor]) <= 50, "{report}");
    }
}

#[test]
fn the_report_stays_out_of_code_on_standard_output() {
    let folder = Folder::with(&PLAYER);
    let (code, reported) =
        ("build ui.lcd --emit rust -o -", "build ui.lcd --emit rust -o - --report");
    let run = folder.run(reported);
    assert_eq!(run.out, folder.ok(code));
    assert!(run.err.contains("  marquees  "));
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
