use super::*;

#[test]
fn a_reload_keeps_the_screen_the_focus_the_draft_and_the_values() {
    let mut bench = Bench::new(OVEN);
    bench.keys(r#"Tab Right Up Enter ["a"] Enter Tab Enter Enter 2s Down Enter Up"#);
    bench.save("ui.lcd", &OVEN.replace("Target", "Goal"));
    assert_eq!(bench.rows(), [" Start          ", "*Goal        185"]);
    assert_eq!([bench.value("heat"), bench.value("files")], ["21", r#"["a"]"#]);
    assert_eq!(bench.events(), ["start(180)"]);
    bench.assert_shows("reloaded");
}

#[test]
fn the_way_back_is_kept_when_the_same_keys_would_lead_elsewhere() {
    let mut bench = Bench::new(OVEN);
    bench.keys("Enter Down Enter Up Enter Down Enter");
    bench.save("ui.lcd", &OVEN.replace("item \"Start\"", "item \"New\"\n  item \"Start\""));
    assert_eq!(bench.screens(), ["home", "main", "card"]);
    assert_eq!(bench.value("target"), "185");
    assert_eq!(bench.keys("Esc").screens(), ["home", "main"]);
}

#[test]
fn keys_that_now_edit_another_variable_do_not_change_it() {
    let mut bench = Bench::new(OVEN);
    bench.keys("Enter Down Enter Up Enter");
    bench.save("ui.lcd", &OVEN.replace("{edit target}", "{edit heat}"));
    assert_eq!([bench.value("heat"), bench.value("target")], ["20", "185"]);
}

#[test]
fn a_splash_screen_that_was_replaced_stays_gone() {
    let source =
        OVEN.replace("screen home", "screen splash { after 2s => goto home }\nscreen home");
    let mut bench = Bench::new(&source);
    bench.keys("2500ms Enter Down");
    bench.save("ui.lcd", &source.replace("Start", "Go"));
    assert_eq!(bench.screens(), ["home", "main"]);
    assert_eq!(bench.rows()[0], " Go             ");
}

#[test]
fn a_run_too_long_to_replay_still_keeps_the_focus_and_values() {
    let source = format!("{OVEN}every 1s => set heat = heat + 1\n");
    let mut bench = Bench::new(&source);
    bench.keys("5s Enter Down");
    bench.app.running.as_mut().unwrap().journal.updates = 1_000_000;
    bench.save("ui.lcd", &source.replace("Target", "Goal"));
    assert_eq!([&bench.rows()[1], &bench.value("heat")], [">Goal        180", "25"]);
}

#[test]
fn an_untouched_value_follows_its_new_start() {
    let mut bench = Bench::new(OVEN);
    bench.keys("Tab Right");
    bench.save("ui.lcd", &OVEN.replace("= 20", "= 30").replace("= 180", "= 200"));
    assert_eq!([bench.value("heat"), bench.value("target")], ["21", "200"]);
}

#[test]
fn what_no_longer_exists_is_dropped_and_what_no_longer_fits_is_clamped() {
    let mut bench = Bench::new(OVEN);
    bench.keys("Tab Enter 200 Enter Down Down Right Down Tab Enter");
    let source =
        "display 8x2\nvar heat: 0..99\nvar fan: 0..3\nscreen home { row \"{heat} {fan}\" }";
    bench.save("ui.lcd", source);
    assert_eq!((bench.screens(), bench.rows()[0].as_str()), (vec!["home"], "99 0    "));
    assert_eq!(bench.keys("Tab Right").value("fan"), "1");
}

#[test]
fn an_error_is_shown_while_the_last_good_version_runs() {
    let mut bench = Bench::new(OVEN);
    bench.save("ui.lcd", &OVEN.replace("open main", "open mian"));
    bench.assert_shows("1 error; the last good version is running");
    bench.assert_shows("on select => open mian");
    assert!(bench.window(80, 14).contains("did you mean `main`?"));
    bench.keys("Enter Down");
    bench.save("ui.lcd", &OVEN.replace("Target", "Goal"));
    assert!(bench.app.problems.is_none());
    assert_eq!(bench.rows()[1], ">Goal        180");
}

#[test]
fn a_run_can_start_with_an_error_or_without_its_file() {
    for files in [&[("ui.lcd", "display 16x2\nscreen {")][..], &[]] {
        let mut bench = Bench::with_files(files, None);
        bench.keys("Enter 1s Tab Right Enter Tab r e t");
        bench.assert_shows("it starts once they are mended and saved");
        bench.save("ui.lcd", OVEN);
        assert_eq!(bench.rows()[0], "Heat        20°C");
    }
}

#[test]
fn imports_and_catalogues_are_watched_also_before_they_exist() {
    let root = "display 8x1\nlanguage en\nlanguage de from \"de.po\"\nimport \"home.lcd\"";
    let catalogue = |text| format!("msgid \"Door\"\nmsgstr \"{text}\"\n");
    let mut bench = Bench::with_files(&[("ui.lcd", root), ("de.po", &catalogue("Tor"))], None);
    bench.save("home.lcd", "screen home { row \"Door\" }");
    assert_eq!(bench.keys("Tab Right").rows(), ["Tor     "]);
    bench.save("de.po", &catalogue("Tür"));
    assert_eq!(bench.rows(), ["Tür     "]);
    bench.save("home.lcd", "screen home { row \"Gate\" }");
    bench.assert_shows("warning");
    assert_eq!(bench.rows(), ["Gate    "]);
}

#[test]
fn a_save_by_rename_is_seen_once_it_is_complete() {
    let mut bench = Bench::new(OVEN);
    fs::rename(bench.path("ui.lcd"), bench.path("ui.lcd~")).unwrap();
    assert!(!bench.app.look_at_files());
    fs::write(bench.path("new"), OVEN.replace("Heat", "Oven")).unwrap();
    fs::rename(bench.path("new"), bench.path("ui.lcd")).unwrap();
    bench.expect_reload();
    assert_eq!(bench.rows()[0], "Oven        20°C");
}

#[test]
fn a_bus_that_cannot_drive_the_display_is_an_error_like_any_other() {
    let bench = Bench::with_files(&[("ui.lcd", OVEN)], Some(Wire::I2c));
    bench.assert_shows("that bus cannot drive this display's controller");
}
