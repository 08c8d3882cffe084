//! `lcdc trace`

use super::*;

const COUNTER: &str = r#"display 8x2
var n: 0..9
screen home { row "n={n}" }
test "counts" {
  set n = 7
  press up fast down
  wait 10s
  expect n == 7
}
"#;

fn trace(options: &str) -> String {
    Folder::of(COUNTER).ok(&format!("trace ui.lcd --test counts {options}"))
}

/// What follows a step's line up to the next, without the times.
fn sent<'a>(trace: &'a str, step: &str) -> Vec<&'a str> {
    let lines = trace.lines().skip_while(|line| *line != step).skip(1);
    lines
        .take_while(|line| !line.starts_with('#'))
        .map(|line| line.split_once(' ').unwrap().1)
        .collect()
}

#[test]
fn each_step_and_key_is_announced_with_its_line() {
    let trace = trace("");
    let steps: Vec<_> = trace.lines().filter_map(|line| line.strip_prefix("# ")).collect();
    let expected = [
        "start",
        "5 set n = 7",
        "6 press up",
        "6 press fast down",
        "7 wait 10s",
        "8 expect n == 7",
    ];
    assert_eq!(steps, expected);
    assert_eq!(sent(&trace, "# 5 set n = 7"), ["1 C 82", "1 D 37"]);
}

#[test]
fn times_are_microseconds_with_one_decimal_that_never_fall() {
    let trace = trace("--bus pcf8574");
    let lines = trace.lines().filter(|line| !line.starts_with('#'));
    let times = lines.map(|line| line.split_once(' ').unwrap().0.split_once('.').unwrap());
    let tenths: Vec<u64> = times
        .inspect(|(_, fraction)| assert_eq!(fraction.len(), 1))
        .map(|(whole, fraction)| format!("{whole}{fraction}").parse().unwrap())
        .collect();
    assert!(tenths.is_sorted() && *tenths.last().unwrap() > 400_000);
}

#[test]
fn an_i2c_transaction_comes_before_what_it_causes() {
    let expected = ["i2c 4E 8C 88 2C 28 09 3D 39 7D 79", "1 C 82", "1 D 37"];
    assert_eq!(sent(&trace("--bus pcf8574"), "# 5 set n = 7"), expected);
}

#[test]
fn a_wait_is_silent_unless_the_display_is_healed() {
    assert!(sent(&trace(""), "# 7 wait 10s").is_empty());
    assert!(sent(&trace("--heal"), "# 7 wait 10s").contains(&"1 D 37"));
}

#[test]
fn a_failing_test_is_traced_up_to_its_failure() {
    let ran = Folder::of(&COUNTER.replace("n == 7", "n == 8")).run("trace ui.lcd --test counts");
    assert!(ran.status == 1 && ran.out.ends_with("# 8 expect n == 8\n"));
    assert!(ran.err.contains("ui.lcd:8:3: `expect n == 8` does not hold: `n` is 7"), "{ran:?}");
}

#[test]
fn an_unknown_test_is_wrong_usage() {
    Folder::of(COUNTER).fails("trace ui.lcd --test count", 2, "did you mean `counts`?");
}
