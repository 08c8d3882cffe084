//! `lcdc extract`. `.ci/gettext` checks it against GNU gettext.

use super::*;

#[test]
fn the_template_has_each_string_with_its_place() {
    let folder = Folder::bilingual();
    assert_eq!(folder.ok("extract ui.lcd"), "wrote ui.pot\n");
    let template = folder.text("ui.pot");
    assert!(template.contains("#: ui.lcd:6\nmsgid \"Door {is_open}\"\nmsgstr \"\""), "{template}");
    assert_eq!(folder.ok("extract ui.lcd -o -"), template);
}

#[test]
fn a_missing_or_broken_catalogue_does_not_stop_it() {
    let template = Folder::bilingual().ok("extract ui.lcd -o -");
    let folder = Folder::of(DOOR);
    assert_eq!(folder.ok("extract ui.lcd -o -"), template);
    folder.write("de.po", "msgid \"Door");
    assert_eq!(folder.ok("extract ui.lcd -o -"), template);
}
