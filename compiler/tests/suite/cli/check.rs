//! `lcdc check`

use serde_json::{Value, json};

use super::*;

#[test]
fn a_sound_program_gives_no_word_and_no_file() {
    let folder = Folder::of(OVEN);
    assert_eq!(folder.ok("check ui.lcd"), "");
    assert_eq!(folder.names(), ["ui.lcd"]);
}

#[test]
fn a_warning_does_not_fail() {
    Folder::of(&format!("{OVEN}var idle: bool")).fails("check ui.lcd", 0, "warning[W");
}

#[test]
fn short_messages_take_one_line_each_for_every_file() {
    let folder = Folder::with(&[("a.lcd", TOO_WIDE), ("b.lcd", OVEN), ("c.lcd", TOO_WIDE)]);
    let ran = folder.run("check a.lcd b.lcd c.lcd --message-format short");
    let starts: Vec<_> = ran.err.lines().map(|line| line.split_once("]: ").unwrap().0).collect();
    assert_eq!((ran.status, ran.out.as_str()), (1, ""));
    assert_eq!(starts, ["a.lcd:3:3: error[E0301", "c.lcd:3:3: error[E0301"]);
}

#[test]
fn json_is_a_result_and_counts_columns_in_characters() {
    let source = "display 16x2\nvar level: 0..9\nscreen home { row \"Größe {levle} {level}\" }";
    let ran = Folder::of(source).run("check ui.lcd --message-format json");
    assert_eq!((ran.status, ran.err.as_str(), ran.out.lines().count()), (1, "", 1));
    let message: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!([&message["line"], &message["column"]], [&json!(3), &json!(27)]);
    insta::assert_snapshot!(serde_json::to_string_pretty(&message).unwrap());
}

#[test]
fn a_culprit_of_very_many_lines_is_reported_in_one() {
    let source = format!("display 8x2\nglyph g {{\n{}}}\nscreen s {{ row }}", "..#\n".repeat(300));
    let ran = Folder::of(&source).run("check ui.lcd");
    assert!(ran.err.starts_with("ui.lcd:2:9: error[E0109]"), "{}", ran.err);
    assert_eq!(ran.err.lines().count(), 1);
}

#[test]
fn a_pipe_gets_no_colour() {
    let ran = Folder::of(TOO_WIDE).run("check ui.lcd");
    assert!(ran.err.contains("Größer als acht") && !ran.err.contains('\x1B'));
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_colour_unless_that_is_switched_off() {
    let folder = Folder::of(TOO_WIDE);
    let cases = [("NO_COLOR", "", true), ("NO_COLOR", "1", false), ("TERM", "dumb", false)];
    for (name, value, has_colour) in cases {
        for (command, words) in [("check ui.lcd", "acht"), ("check --wrong", "Usage")] {
            let mut terminal =
                terminal::Terminal::run(folder.command(command).env("CI", "true").env(name, value));
            assert_eq!(terminal.read_until(words).contains('\x1B'), has_colour, "{name}={value}");
        }
    }
}
