//! `lcdc test --update`

use super::*;

const SCREEN: &str = "display 8x2\nscreen home { row \"Ж1|//\"; row \"\\\"b}}ガ\" }\n";

/// Checks that `before` becomes `after` and then passes. In both, `①` and `②` are the right rows.
#[track_caller]
fn assert_updates(before: &str, after: &str) {
    let source = |test: &str| {
        let test = test.replace('①', "|Ж1|//   |").replace('②', "|\"b}ｶﾞ   |");
        format!("{SCREEN}test \"t\" {{\n{test}\n}}")
    };
    let folder = Folder::of(&source(before));
    assert!(folder.ok("test --update ui.lcd").ends_with("1 passed, 0 failed\n"));
    assert_eq!(folder.text("ui.lcd"), source(after));
}

#[test]
fn an_empty_frame_is_filled_in_at_its_indent() {
    assert_updates("  expect {}", "  expect {\n    ①\n    ②\n  }");
    assert_updates("\texpect { } // later", "\texpect {\n\t\t①\n\t\t②\n\t} // later");
    assert_updates("  expect {\n  }", "  expect {\n    ①\n    ②\n  }");
    assert_updates("expect {}; expect {}", "expect {\n  ①\n  ②\n}; expect {\n  ①\n  ②\n}");
}

#[test]
fn comments_and_spacing_in_a_frame_stay() {
    assert_updates(
        "expect  { // a\n  // b\n   |x|   // c\n\n |y|\n // d\n  }",
        "expect  { // a\n  // b\n   ①   // c\n\n ②\n // d\n  }",
    );
    assert_updates("expect { // a\n  // b\n}", "expect { // a\n  // b\n  ①\n  ②\n}");
}

#[test]
fn missing_lines_are_added_after_the_last() {
    assert_updates("expect {\n     ① // a\n}", "expect {\n     ① // a\n     ②\n}");
    assert_updates("expect { |x| }", "expect { ①\n  ②\n}");
}

#[test]
fn surplus_lines_go_but_their_comments_stay() {
    assert_updates(
        "expect {\n  ①\n  ②\n  |x|\n  |y| // a\n  |z| }",
        "expect {\n  ①\n  ②\n  // a\n  }",
    );
}

#[test]
fn characters_that_match_stay_as_they_are_written() {
    assert_updates(
        "expect {\n|▒x|//   |\n|\"c}ガ too long|\n}",
        "expect {\n|▒1|//   |\n|\"b}ガ   |\n}",
    );
    let decomposed = "|\"b}カ\u{3099}\u{A0}  |";
    assert_updates(
        &format!("expect {{\n||\n{decomposed}\n}}"),
        &format!("expect {{\n①\n{decomposed}\n}}"),
    );
}

#[test]
fn a_file_without_stale_frames_is_not_touched() {
    let folder = Folder::of(OVEN);
    let file = fs::File::options().write(true).open(folder.path("ui.lcd")).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    assert_eq!(folder.ok("test --update ui.lcd"), folder.ok("test ui.lcd"));
    assert_eq!(
        folder.path("ui.lcd").metadata().unwrap().modified().unwrap(),
        std::time::UNIX_EPOCH
    );
}

#[test]
fn frames_are_updated_in_the_files_that_hold_them() {
    let stale = OVEN.replace("21|", "99|");
    let root = "import \"oven.lcd\"\ntest \"more\" { open main; expect {} }";
    let folder = Folder::with(&[("ui.lcd", root), ("oven.lcd", &stale)]);
    let printed = folder.ok("test --update ui.lcd");
    assert!(printed.starts_with("updated ui.lcd: 1 frame\nupdated oven.lcd: 1 frame\nok "));
    assert_eq!(folder.text("oven.lcd"), OVEN);
    assert_eq!(
        folder.text("ui.lcd"),
        root.replace("{}", "{\n  |>Set          20|\n  | Back           |\n}")
    );
}

#[test]
fn programs_that_disagree_about_a_shared_frame_fail() {
    let root = |text| format!("display 8x1\nscreen home {{ row \"{text}\" }}\nimport \"t.lcd\"");
    let files =
        [("a.lcd", &*root("a")), ("b.lcd", &root("b")), ("t.lcd", "test \"t\" { expect {} }")];
    let ran = Folder::with(&files).run("test --update a.lcd b.lcd");
    assert!(ran.status == 1 && ran.out.ends_with("1 passed, 1 failed\n"), "{ran:?}");
}

#[test]
fn the_encoding_is_kept() {
    let folder = Folder::with(&[]);
    let empty = OVEN.replace("\n    | Set          21|\n    |>Back           |\n  ", "");
    for (before, after) in encodings(&empty).into_iter().zip(encodings(OVEN)) {
        folder.write("ui.lcd", before);
        folder.ok("test --update ui.lcd");
        assert_eq!(folder.bytes("ui.lcd"), after);
    }
}

#[test]
fn each_line_keeps_its_own_end() {
    assert_updates(
        "expect {\r\n|x|\r|y|\n|z|\r\n}\rexpect {}\r\n",
        "expect {\r\n①\r②\n}\rexpect {\r\n  ①\r\n  ②\r\n}\r\n",
    );
}

#[test]
fn other_failures_still_fail_and_end_the_updating() {
    let tail = "  }\n  expect heat == 0\n  expect {}\n}\n";
    let source = OVEN.replace("|\n  }\n}\n", &format!("|\n{tail}"));
    let folder = Folder::of(&source.replace("21|", "99|"));
    let ran = folder.run("test --update ui.lcd");
    assert!(ran.status == 1 && ran.out.contains("`heat` is 21"), "{ran:?}");
    assert_eq!(folder.text("ui.lcd"), source);
}

#[test]
fn a_program_with_errors_is_left_alone_and_reported_once() {
    let source = format!("{TOO_WIDE}test \"t\" {{ expect {{}} }}");
    let folder = Folder::of(&source);
    let ran = folder.run("test --update ui.lcd");
    assert_eq!((ran.status, ran.err.matches("E0301").count()), (1, 1));
    assert_eq!(folder.text("ui.lcd"), source);
}
