use super::*;

#[test]
fn every_button_has_a_key() {
    let names = lcdc_runtime::Key::NAMES.map(|(_, name)| name);
    let handlers = names.map(|name| format!("action key_{name}\non {name} => emit key_{name}\n"));
    let mut bench = Bench::new(&format!("display 8x2\nscreen home {{}}\n{}", handlers.concat()));
    bench.keys("Up Down Left Right Enter Esc h ] [ 0123456789");
    assert_eq!(bench.events(), names.map(|name| format!("key_{name}")));
}

#[test]
fn fast_keys_take_the_fast_step() {
    let cases = [("Up", 185), ("Shift+Up", 230), ("PgUp", 230), ("}", 230)];
    let falling = [("[", 175), ("Shift+Down", 130), ("PgDn", 130), ("{", 130)];
    for (key, target) in cases.into_iter().chain(falling) {
        let mut bench = Bench::new(OVEN);
        bench.keys("Enter Down Enter").keys(key).keys("Enter");
        assert_eq!(bench.events(), [format!("target = {target}")], "{key}");
    }
}

#[test]
fn the_panel_steps_and_sets_variables_and_lists() {
    let mut bench = Bench::new(OVEN);
    bench.keys("Tab Right Right Left Down Enter 95 Enter Down Right");
    bench.keys(r#"Down Enter ["a.gco",_"quiet"] Enter Tab h"#);
    assert_eq!(["heat", "target", "fan"].map(|name| bench.value(name)), ["21", "95", "true"]);
    assert_eq!(bench.rows(), [">a.gco          ", " quiet          "]);
    assert!(!bench.app.has_quit);
}

#[test]
fn an_unsuitable_value_is_explained_and_can_be_corrected() {
    let mut bench = Bench::new(OVEN);
    bench.keys("Tab Enter hot Enter");
    bench.assert_shows("`heat` cannot be `hot`; give a number in 0..250");
    bench.keys("Ctrl+u 999 Enter");
    bench.assert_shows("`999` does not fit `heat`, and was clamped");
    assert_eq!(bench.value("heat"), "250");
}

#[test]
fn time_passes_unless_the_clock_is_stopped() {
    let mut bench = Bench::new(OVEN);
    assert_eq!(bench.keys("Enter _ 60s _ 29999ms").screens(), ["home", "main"]);
    assert_eq!(bench.keys("1ms").screens(), ["home"]);
}

#[test]
fn the_window_is_drawn_again_only_when_time_changes_something() {
    let mut bench = Bench::new("display 8x2\nscreen home { row blink(\"x\") }");
    assert_eq!(
        [499, 1, 499].map(|ms| bench.app.tick(Duration::from_millis(ms))),
        [false, true, false]
    );
}

#[test]
fn powering_on_again_forgets_everything() {
    let mut bench = Bench::new(OVEN);
    bench.keys("Tab Right Tab Enter Enter r");
    assert_eq!((bench.value("heat"), bench.screens()), ("20".to_owned(), vec!["home"]));
    assert!(bench.events().is_empty() && bench.running().journal.steps.is_empty());
}

#[test]
fn control_c_quits_from_everywhere_and_q_outside_prompts() {
    for (keys, q_quits) in
        [("d", true), ("Tab", true), ("?", true), ("Tab Enter", false), ("t", false)]
    {
        assert!(Bench::new(OVEN).keys(keys).keys("Ctrl+c").app.has_quit, "{keys}");
        assert_eq!(Bench::new(OVEN).keys(keys).keys("q").app.has_quit, q_quits, "{keys}");
    }
}
