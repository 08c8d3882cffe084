//! `--languages`

use super::{DOOR, Folder, GERMAN};

#[test]
fn commands_work_on_the_chosen_languages() {
    let folder = Folder::bilingual();
    assert_eq!(folder.ok("preview ui.lcd --screen door --languages de"), "|Tür zu          |\n");
    folder.ok("build ui.lcd -o all.lcdb");
    folder.ok("build ui.lcd -o both.lcdb --languages de --languages en,de");
    folder.ok("build ui.lcd -o one.lcdb --languages en");
    assert_eq!(folder.bytes("both.lcdb"), folder.bytes("all.lcdb"));
    assert!(folder.bytes("one.lcdb").len() < folder.bytes("all.lcdb").len());
    assert!(!folder.ok("dump ui.lcd --languages de").contains("Door"));
    folder.fails("dump one.lcdb --languages de", 2, "needs a source");
    folder.fails("preview ui.lcd --languages de --set language=en", 2, "`de`");
}

#[test]
fn an_unknown_language_is_a_usage_error_that_lists_the_known_ones() {
    let folder = Folder::bilingual();
    for command in ["build", "check", "preview", "test", "trace --test t", "dump"] {
        folder.fails(&format!("{command} ui.lcd --languages en,fr"), 2, "it has `en` and `de`");
    }
    folder.fails("build ui.lcd --languages=", 2, "keeps no language");
    assert_eq!(folder.names(), ["de.po", "ui.lcd"]);
}

#[test]
fn tests_that_need_another_language_are_reported_as_skipped() {
    let tests = "test \"a\" { set language = de }\ntest \"b\" { expect screen door }\n";
    let folder = Folder::with(&[("ui.lcd", &format!("{DOOR}{tests}")), ("de.po", GERMAN)]);
    assert_eq!(
        folder.ok("test ui.lcd --languages en"),
        "ok      ui.lcd: b\nskipped ui.lcd: a (it needs `de`)\n1 passed, 0 failed, 1 skipped\n"
    );
    folder.fails("trace ui.lcd --test a --languages en", 2, "needs the language `de`");
    folder.fails("test ui.lcd --update --languages en", 2, "cannot be used with");
}

#[test]
fn a_catalogue_that_is_left_out_is_never_replaced() {
    let folder = Folder::bilingual();
    assert_ne!(folder.run("build ui.lcd --languages en -o de.po --force").status, 0);
    assert_eq!(folder.text("de.po"), GERMAN);
}
