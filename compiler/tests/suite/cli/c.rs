//! `lcdc build --emit c` and `lcdc runtime`

use super::*;
use crate::support::root;

#[test]
fn c_is_a_pair_of_files_named_after_the_source_or_the_output() {
    let folder = Folder::with(&[("ui.lcd", OVEN), ("out/keep", "")]);
    assert!(folder.ok("build ui.lcd --emit c").starts_with("wrote ui.c and ui.h\nflash "));
    assert!(folder.text("ui.h").contains("lcdc_stored_t ui_set_heat(int32_t value);"));
    folder.ok("build ui.lcd --emit c -o out");
    assert_eq!(folder.text("out/ui.c"), folder.text("ui.c"));
    for (output, stem) in [("one.c", "one"), ("two.h", "two"), ("v1.2", "v1.2")] {
        folder.ok(&format!("build ui.lcd --emit c -o {output}"));
        assert!(folder.text(&format!("{stem}.c")).contains(&format!("#include \"{stem}.h\"")));
    }
    assert!(folder.text("v1.2.h").contains("v1_2_begin("));
    folder.fails("build ui.lcd --emit c -o -", 2, "two files");
}

#[test]
fn a_source_named_like_the_library_does_not_hide_it() {
    let folder = Folder::with(&[("lcdc.lcd", OVEN)]);
    folder.ok("build lcdc.lcd --emit c");
    assert_eq!(folder.names(), ["lcdc.lcd", "ui_lcdc.c", "ui_lcdc.h"]);
}

#[test]
fn a_prefix_is_taken_as_it_is_or_refused() {
    let folder = Folder::of(OVEN);
    folder.ok("build ui.lcd --emit c --prefix front_panel");
    assert!(folder.text("ui.h").contains("FRONT_PANEL_SCREEN_HOME"));
    folder.fails("build ui.lcd --emit c --prefix Front-Panel", 2, "`front_panel` can");
    folder.fails("build ui.lcd --emit c --prefix lcdc", 2, "`ui_lcdc` can");
    folder.fails("build ui.lcd --prefix front", 2, "only for `--emit c`");
}

#[test]
fn the_runtime_is_written_whole_and_can_be_written_again() {
    let folder = Folder::with(&[]);
    folder.ok("runtime");
    folder.write("lcdc/src/lcdc.h", "older");
    folder.ok("runtime");
    let (library, mut compared) = (root().join("runtime/c"), 0);
    let mut paths = vec![library.clone()];
    while let Some(path) = paths.pop() {
        let name = path.strip_prefix(&library).unwrap().to_str().unwrap();
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if !name.starts_with('.') && !name.starts_with("check") {
            let written = fs::read(folder.path("lcdc").join(name)).ok();
            assert!(written == fs::read(&path).ok(), "add {name} to runtime/src/c_library.rs");
            compared += 1;
        }
    }
    assert_eq!(compared, lcdc_runtime::c_library::FILES.len());
}

#[test]
fn the_runtime_leaves_a_projects_own_files_alone() {
    let folder = Folder::with(&[("CMakeLists.txt", "mine")]);
    folder.fails("runtime .", 2, "is not part of the library");
    assert_eq!((folder.names().len(), folder.text("CMakeLists.txt").as_str()), (1, "mine"));
    folder.fails("runtime CMakeLists.txt", 1, "cannot create");
}
