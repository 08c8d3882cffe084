//! `lcdc test`

use super::*;

#[test]
fn passing_tests_are_listed_and_counted() {
    let folder = Folder::with(&[("a.lcd", OVEN), ("b.lcd", OVEN)]);
    let expected = "ok      a.lcd: warms\nok      b.lcd: warms\n2 passed, 0 failed\n";
    assert_eq!(folder.ok("test a.lcd b.lcd"), expected);
    assert_eq!(folder.ok("test a.lcd b.lcd --bus pcf8574"), expected);
}

#[test]
fn a_wrong_frame_is_shown_as_a_diff() {
    let ran = Folder::of(&OVEN.replace("Set          21|", "Sat          22|")).run("test ui.lcd");
    assert_eq!((ran.status, ran.err.as_str()), (1, ""));
    insta::assert_snapshot!(ran.out, @r"
    FAILED  ui.lcd: warms
      ui.lcd:18:10: the frame differs (- expected, + shown)
        - | Sat          22|
        + | Set          21|
             ^            ^
          |>Back           |
    0 passed, 1 failed
    ");
}

#[test]
fn a_program_that_does_not_compile_is_one_failure() {
    let ran = Folder::with(&[("a.lcd", TOO_WIDE), ("b.lcd", OVEN)]).run("test a.lcd b.lcd");
    assert!(ran.status == 1 && ran.err.contains("error[E0301]"));
    assert!(ran.out.starts_with("FAILED  a.lcd") && ran.out.ends_with("1 passed, 1 failed\n"));
}

#[test]
fn a_program_without_tests_gets_a_warning() {
    let (out, err) = ("0 passed, 0 failed\n".into(), "warning: `ui.lcd` has no tests\n".into());
    assert_eq!(Folder::bilingual().run("test ui.lcd"), Ran { status: 0, out, err });
}

#[test]
fn a_bus_must_suit_the_controller() {
    Folder::of(OVEN).fails("test ui.lcd --bus i2c", 2, "choose `parallel4`");
}
