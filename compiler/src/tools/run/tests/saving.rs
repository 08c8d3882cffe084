use super::*;

/// What was added to the file, whose tests must all pass and whose form must be the formatter's.
#[track_caller]
fn saved(bench: &Bench, source: &str) -> String {
    assert!(bench.app.message.starts_with("saved the test"), "{}", bench.app.message);
    let compilation = compile(bench.path("ui.lcd"), &mut Disk);
    let program = compilation.program.as_ref().unwrap();
    for result in run_tests(program, &compilation.sources, Setup::default()).unwrap() {
        assert_eq!(result.failures, []);
    }
    let text = fs::read_to_string(bench.path("ui.lcd")).unwrap();
    let added = text.strip_prefix(source).unwrap();
    assert_eq!(lcdc_grammar::format(added).unwrap(), added.trim_start());
    added.to_owned()
}

#[test]
fn a_saved_test_has_the_steps_and_their_results_but_no_idle_time() {
    let mut bench = Bench::new(OVEN);
    bench.keys(r#"1s Tab Enter 999 Enter Up Enter ["{{a}}"] Enter Tab 713ms e"#);
    bench.keys(r#"Enter 1s Down Enter 90ms PgUp Enter Up Enter 2s t "hot"_{x} Enter"#);
    insta::assert_snapshot!(saved(&bench, OVEN), @r#"

    test "\"hot\" {x}" {
      set heat = 250
      set files = ["{{a}}"]
      expect {
        |Heat       250°C|
        |████████████████|
      }
      press select down select fast up select up select
      expect emitted start(230)
      expect {
        |>Start          |
        | Target      230|
      }
      expect screen main
      expect target == 230
    }
    "#);
}

#[test]
fn a_wait_that_matters_is_kept_and_rounded() {
    let mut bench = Bench::new(OVEN);
    bench.keys("450ms Enter 30001ms 777ms h 3s t Enter");
    let test = saved(&bench, OVEN);
    assert!(test.contains("\"recording 1\" {\n  press select\n  wait 30s\n  press hold\n  exp"));
}

#[test]
fn a_value_that_a_handler_takes_back_is_recorded_as_it_was_set() {
    let source = format!("{OVEN}when fan => {{ set fan = false; open main }}\n");
    let mut bench = Bench::new(&source);
    bench.keys("Tab Down Down Enter on Enter t Enter");
    assert!(saved(&bench, &source).contains("set fan = true"));
}

#[test]
fn a_name_is_not_used_twice() {
    let mut bench = Bench::new(OVEN);
    bench.keys("t Enter Enter t recording_1 Enter");
    bench.assert_shows("there is a test \"recording 1\" already");
    bench.keys("Ctrl+u Enter");
    assert!(saved(&bench, OVEN).contains("test \"recording 2\" {\n  press select\n"));
}

#[test]
fn the_file_keeps_its_line_ends() {
    let source = "display 8x1\r\nscreen home { row \"Hi\" }";
    let mut bench = Bench::new(source);
    bench.keys("t a Enter");
    let test = "\n\ntest \"a\" {\n  expect {\n    |Hi      |\n  }\n  expect screen home\n}\n";
    let expected = format!("{source}{}", test.replace('\n', "\r\n"));
    assert_eq!(fs::read_to_string(bench.path("ui.lcd")).unwrap(), expected);
}

#[test]
fn a_file_with_errors_or_newer_text_is_left_alone() {
    let (mut bench, broken) = (Bench::new(OVEN), format!("{OVEN}screen {{"));
    fs::write(bench.path("ui.lcd"), &broken).unwrap();
    bench.keys("t Enter").assert_shows("has changed since it was read");
    bench.expect_reload();
    bench.keys("Enter").assert_shows("a test can be saved once the errors are mended");
    assert_eq!(fs::read_to_string(bench.path("ui.lcd")).unwrap(), broken);
}

#[test]
fn any_run_can_be_saved_also_after_reloads() {
    let source = format!(
        "{OVEN}
var name: text(3) = \"ab\"
var mode: choice {{ Eco, Max }} optional
var levels[2]: -1.0..1.0
menu all {{
  item \"{{edit name}} {{edit mode}}\" blink(\"!\") => emit start(heat)
  item \"{{edit levels[1]}} {{edit fan}}\"
}}
every 700ms => set heat = heat + 1
on 1 => open all
"
    );
    let changed = source.replace("item \"Start\"", "item \"New\"\n  item \"Start\"");
    let actions = [
        "Up",
        "Down",
        "Enter",
        "Enter",
        "Esc",
        "h",
        "1",
        "}",
        "e",
        "333ms",
        "1234ms",
        "Tab Down Right Tab",
        "Tab Up Left Tab",
    ];
    for seed in 0..6 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut bench = Bench::new(&source);
        for step in 0..30 {
            bench.keys(random.choice(actions).unwrap());
            if step == 15 {
                let values = bench.app.values();
                let screens = bench.screens().join(" ");
                bench.save("ui.lcd", &changed);
                assert_eq!((bench.app.values(), bench.screens().join(" ")), (values, screens));
            }
        }
        let rows = bench.rows();
        let test = saved(bench.keys("t Enter"), &changed);
        assert!(test.contains(&format!("|{}|\n    |{}|", rows[0], rows[1])), "{seed}: {test}");
    }
}
