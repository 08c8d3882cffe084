//! The generated interface, as C and C++ firmware uses it.

use super::toolchain::{Build, fixture};
use crate::support::{compile, compile_file, program};

const MAIN: &str = "int main(void) { return 0; }\n";

#[test]
fn two_interfaces_share_a_firmware_in_c_and_in_cpp() {
    let compilation = compile_file(&fixture("typed.lcd"));
    let build = Build::new();
    let [left, right] =
        ["left", "right"].map(|name| build.add(&program(&compilation).to_c(name, name)));
    build.link(&[&left, &right, &fixture("typed.c")]);
    assert_eq!(build.run(&[]), b"done");

    // Plain `cargo test` needs only a C compiler.
    if let Some(compiler) = std::env::var_os("LCDC_CXX") {
        let object = build.compile_as_cpp(&compiler, &fixture("typed.c"));
        build.link(&[&left, &right, &object]);
        assert_eq!(build.run(&[]), b"done");
    }
}

#[test]
fn firmware_names_every_language_however_few_are_kept() {
    let main = r#"#include "ui.h"
        int main(void) {
            if (UI_LANGUAGE_FR != 2 || ui_language() != UI_LANGUAGE_DE) return 1;
            if (ui_set_language(UI_LANGUAGE_IT) != LCDC_STORED_EXACTLY) return 2;
            if (ui_set_language(UI_LANGUAGE_FR) != LCDC_STORED_NOWHERE) return 3;
            return ui_language() != UI_LANGUAGE_IT;
        }
"#;
    let compilation = crate::language_subsets::built("de,it", "screen s { }");
    let build = Build::new();
    build
        .link(&[&build.add(&program(&compilation).to_c("ui", "ui")), &build.write("main.c", main)]);
    assert_eq!(build.run(&[]), b"");
}

#[test]
fn the_header_reads_well() {
    let c = program(&compile_file(&fixture("typed.lcd"))).to_c("menus", "menus");
    insta::assert_snapshot!(c.header);
}

#[test]
fn keywords_and_the_interfaces_own_names_are_good_names() {
    let source = r#"display 40x4
        var int: 0..1; var class: bool; var cast: 0..1; var assert: 0..1; var local: 0..1
        var t: 0..1; var screen: choice { if_, If, NULL }; var event: choice { None, Overflow }
        var poll: 0..1; var begin: text(2) persist; var settings: text(2); var _1: 0..1; var __: 0..1
        var set_int: 0..1; var Int: 0..1; var has_x: 0..1; var x: 0..1 optional; var eq: 0..1
        var align: choice { a }; var least8: choice { max }; var run: 0..1; var screen_t: 0..1
        list index: text(2) max 2; var index_count: 0..1
        action none_; action overflow(value: 0..1); action int_changed
        screen main { row "*/ ??/ \" {edit int}"; on up => emit overflow(1) }
        screen Main { row "{index[0]}" }"#;
    let compilation = compile(source);
    let build = Build::new();
    let prefixes = ["static", "thread", "size", "and", "max", "int", "lcdc", "LCDC_run", "9", "ß"];
    let files = prefixes.map(|prefix| program(&compilation).to_c(prefix, prefix));
    let mut main: String = files.iter().map(|c| format!("#include \"{}.h\"\n", c.stem)).collect();
    main += MAIN;
    let sources = files.each_ref().map(|c| build.add(c));
    let main = build.write("main.c", main);
    build.link(&[&main, &sources[0], &sources[2], &sources[5], &sources[6]]);
    for name in ["static_cast_(", "static_assert_(", "thread_local_(", "size_t_(", "and_eq_("] {
        assert!(files.iter().any(|c| c.header.contains(name)), "{name}");
    }
    if let Some(compiler) = std::env::var_os("LCDC_CXX") {
        build.compile_as_cpp(&compiler, &main);
    }
}

#[test]
fn the_macro_for_a_store_gives_way_to_the_programs_own_names() {
    let source = r#"display 16x2
        var saved: choice { settings, other } persist
        screen home { row "{saved}" }"#;
    let (build, c) = (Build::new(), program(&compile(source)).to_c("ui", "ui"));
    let main = |room: &str| {
        let main = format!(
            "#include \"ui.h\"
            static uint8_t room[{room}];
            lcdc_store_t store = LCDC_STORE(UI_SAVED_SETTINGS_, NULL, room, 0, 64);
            int main(void) {{ return UI_SAVED_SETTINGS; }}\n"
        );
        build.write("main.c", main)
    };
    build.link(&[&build.add(&c), &main("UI_SETTINGS_BYTES")]);
    build.run(&[]);
    assert!(build.errors(&main("UI_SETTINGS_BYTES - 1")).contains("negative"));
}

#[test]
fn no_file_name_breaks_out_of_a_comment_or_an_include() {
    let name = "a\n#error x */ \"b\" 'c' ??/ é\\";
    let file = format!("{name}.lcd").replace('/', "");
    let source = "display 8x2\nscreen home { row \"*/ ??/\" }";
    let compilation = lcdc::compile(&file, &mut [(file.as_str(), source)].as_slice());
    let c = program(&compilation).to_c(name, name);
    assert_eq!(
        (c.stem.as_str(), c.prefix.as_str()),
        ("a__error x __ _b_ _c_ ___ é_", "a_error_x_b_c")
    );
    let build = Build::new();
    build.link(&[&build.add(&c), &build.write("main.c", MAIN)]);
}

#[test]
fn a_library_of_another_version_is_refused() {
    let compilation = compile(super::differential::PLAIN);
    let (build, mut c) = (Build::new(), program(&compilation).to_c("ui", "ui"));
    let fresh = c.clone();
    c.header += "#undef LCDC_REVISION\n";
    assert!(build.errors(&build.add(&c)).contains("differ in version"), "an older library");
    c = fresh;
    c.source = c.source.replace("LCDC_GENERATED_REVISION", "UNKNOWN_TO_THE_LIBRARY");
    assert!(build.errors(&build.add(&c)).contains("differ in version"), "an older file");
}
