//! `lcdc fmt`

use super::*;

const UNTIDY: &str = "display   8x1 // größer\nscreen home{\nrow\"ä\" }";
const TIDY: &str = "display 8x1 // größer\nscreen home {\n  row \"ä\"\n}\n";

#[test]
fn only_untidy_files_are_rewritten_and_named() {
    let folder = Folder::with(&[("a.lcd", UNTIDY), ("b.lcd", &TIDY.replacen('\n', "\r\n", 1))]);
    let file = fs::File::options().write(true).open(folder.path("b.lcd")).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    assert_eq!(folder.ok("fmt a.lcd b.lcd"), "formatted a.lcd\n");
    assert_eq!(folder.text("a.lcd"), TIDY);
    assert_eq!(folder.path("b.lcd").metadata().unwrap().modified().unwrap(), std::time::UNIX_EPOCH);
}

#[test]
fn checking_changes_nothing() {
    let folder = Folder::with(&[("a.lcd", UNTIDY), ("b.lcd", TIDY)]);
    let expected = Ran { status: 1, out: "not formatted: a.lcd\n".into(), err: String::new() };
    assert_eq!(folder.run("fmt --check a.lcd b.lcd"), expected);
    assert_eq!(folder.text("a.lcd"), UNTIDY);
    assert_eq!(folder.ok("fmt --check b.lcd"), "");
}

#[test]
fn the_encoding_and_the_line_ends_are_kept() {
    let folder = Folder::with(&[]);
    for (untidy, tidy) in encodings(UNTIDY).into_iter().zip(encodings(TIDY)) {
        folder.write("ui.lcd", untidy);
        folder.ok("fmt ui.lcd");
        assert_eq!(folder.bytes("ui.lcd"), tidy);
    }
}

#[test]
fn a_file_with_syntax_errors_is_reported_and_the_others_are_formatted() {
    let broken = UNTIDY.replace("row", "rwo");
    let folder = Folder::with(&[("a.lcd", &broken), ("b.lcd", UNTIDY)]);
    let ran = folder.run("fmt a.lcd b.lcd");
    assert_eq!((ran.status, ran.out.as_str()), (1, "formatted b.lcd\n"));
    assert!(ran.err.contains("a.lcd:3:1") && ran.err.contains("did you mean `row`?"), "{ran:?}");
    assert_eq!([folder.text("a.lcd"), folder.text("b.lcd")], [broken.as_str(), TIDY]);
}

#[test]
fn a_file_need_not_compile() {
    let folder = Folder::of("import  \"gone.lcd\"\nscreen a{use sign()}");
    folder.ok("fmt ui.lcd");
    assert_eq!(folder.text("ui.lcd"), "import \"gone.lcd\"\nscreen a { use sign() }\n");
}

#[test]
fn a_file_that_cannot_be_read_whole_is_left_alone() {
    let folder = Folder::with(&[]);
    let huge = format!("{UNTIDY}{}// the end", "\n".repeat(lcdc::limits::SOURCE_BYTES));
    for (bytes, words) in [(windows_1252(UNTIDY), "Windows-1252"), (huge.into(), "too large")] {
        folder.write("ui.lcd", &bytes);
        folder.fails("fmt ui.lcd", 1, words);
        assert!(folder.bytes("ui.lcd") == bytes);
    }
}

#[test]
fn a_dash_makes_it_a_filter() {
    for (source, status, printed) in [(UNTIDY, 0, TIDY), (TIDY, 0, TIDY), ("screen {", 1, "")] {
        let folder = Folder::of(source);
        let input = fs::File::open(folder.path("ui.lcd")).unwrap();
        let ran = Ran::from(folder.command("fmt -").stdin(input).output().unwrap());
        assert_eq!((ran.status, ran.out.as_str()), (status, printed));
    }
}
