//! Translations.

use lcdc::Compilation;
use lcdc::simulator::Setup;

use crate::support::{assert_tests_pass, compile, program};

const LANGUAGES: &str = "display 20x2\nlanguage en\nlanguage de \"Deutsch\" from \"de.po\"\n";

fn translated(source: &str, entries: &[(&str, &str)]) -> Compilation {
    let entry = |(message, translation): &(&str, &str)| match message.split_once('|') {
        Some((context, message)) => {
            format!("msgctxt \"{context}\"\nmsgid \"{message}\"\nmsgstr \"{translation}\"\n\n")
        }
        None => format!("msgid \"{message}\"\nmsgstr \"{translation}\"\n\n"),
    };
    let files = [
        ("test.lcd", format!("{LANGUAGES}{source}")),
        ("de.po", entries.iter().map(entry).collect()),
    ];
    lcdc::compile("test.lcd", &mut files.as_slice())
}

#[test]
fn fields_are_edited_in_the_order_that_a_language_shows_them() {
    let source = r#"var day: 1..31 = 5
        var month: 1..12 = 9
        screen s { row "{edit month}/{edit day}"; row "{language}" }
        test "t" {
          press select up select select
          set language = de
          press select up select select
          expect {
            | 6.10.              |
            |Deutsch             |
          }
        }"#;
    assert_tests_pass(
        &translated(source, &[("{edit month}/{edit day}", "{edit day}.{ edit month }.")]),
        Setup::default(),
    );
}

#[test]
fn each_language_is_laid_out_on_its_own_and_the_focus_stays() {
    let source = r#"var mode: choice { Eco, Max "Full" }
        template line(label) { item label fill "{edit language}" }
        menu m {
          item "Mode" fill "{mode}" "<"
          paragraph "Short"
          use line("Language")
        }
        test "t" {
          press down select up select
          expect {
            |Zeile braucht       |
            |>Sprache     Deutsch|
          }
          press up
          expect {
            |>Art        Sparsam<|
            |Ein Satz, der eine  |
          }
        }"#;
    let entries = [
        ("Mode", "Art"),
        ("Eco", "Sparsam"),
        ("Full", "Voll"),
        ("Language", "Sprache"),
        ("Short", "Ein Satz, der eine ausgesprochen lange Zeile braucht"),
    ];
    let compilation = translated(source, &entries);
    // The focus skips the middle row of the German paragraph.
    let codes: Vec<_> = compilation.diagnostics.iter().map(|warning| warning.code).collect();
    assert_eq!(codes, ["W0007"]);
    assert_tests_pass(&compilation, Setup::default());
}

#[test]
fn a_context_overrides_in_its_screen_only() {
    let source = r#"screen door { row "Open"; on up => open files }
        screen files { row "Open" }
        test "t" {
          set language = de
          expect cell 1, 1 is "O"
          press up
          expect cell 1, 1 is "Ö"
        }"#;
    assert_tests_pass(
        &translated(source, &[("Open", "Offen"), ("files|Open", "Öffnen")]),
        Setup::default(),
    );
}

#[test]
fn text_that_is_equal_in_several_languages_is_stored_once() {
    let source = "screen s { row \"Bluetooth\" fill \"Yes\"; row \"Firmware\" }";
    let compilation =
        translated(source, &[("Bluetooth", "Bluetooth"), ("Yes", "Ja"), ("Firmware", "Firmware")]);
    let bytes = program(&compilation).bytecode();
    for word in ["Bluetooth", "Firmware"] {
        assert_eq!(
            bytes.windows(word.len()).filter(|window| *window == word.as_bytes()).count(),
            1,
            "{word}"
        );
    }
}

#[test]
fn one_language_costs_nothing() {
    let bytecode = |language: &str| {
        program(&compile(&format!("display 16x2\n{language}\nscreen s {{ row \"Hi\" }}")))
            .bytecode()
            .to_vec()
    };
    assert_eq!(bytecode("language en"), bytecode(""));
}

#[test]
fn the_language_is_saved_with_the_settings() {
    assert_eq!(program(&translated("screen s { row }", &[])).settings_bytes(), Some(20));
}

#[test]
fn the_template_gives_each_string_its_place_and_its_room() {
    let source = r#"var t: -40.0..125.0
        var fan: bool
        var mode: choice { Eco, Max "Full power" }
        menu m {
          item "Room" fill "{t}°C"
          item "Fan" fill "{edit fan}"
          item "{mode:12}"
          item marquee("A \"long\" title")
          item "Room" fill
        }"#;
    let compilation = translated(source, &[]);
    insta::assert_snapshot!(program(&compilation).to_template(&compilation.sources));
}

#[test]
fn a_bool_lacks_two_translations() {
    let diagnostics = translated("var on: bool\nscreen s { row \"{on}\" }", &[]).diagnostics;
    let titles: Vec<_> = diagnostics.iter().map(|warning| warning.title.as_str()).collect();
    assert_eq!(titles, ["\"Off\" has no `de` translation", "\"On\" has no `de` translation"]);
}

#[test]
fn a_translation_is_asked_for_only_if_the_template_has_the_string() {
    let source = r#"var h: 0..23
        var m: 0..59
        var mode: choice { Eco }
        animation _idle every 1s { "Zz" "zZ" }
        template line(is_long) { if is_long { row "Long" } else { row "Short" } }
        menu s {
          big "{h:02}:{m:02}"
          use line(false)
          if false { row "Debug {mode}"; paragraph "Never" }
          row "{h}.{m}" if false { "Wide" }
          row marquee("Moves") fill("ab")
        }"#;
    let compilation = translated(source, &[]);
    let template = program(&compilation).to_template(&compilation.sources);
    let titles = compilation.diagnostics.iter().map(|warning| warning.title.as_str());
    let asked: Vec<_> = titles.map(|title| title.split('"').nth(1).unwrap()).collect();
    assert_eq!(asked, ["Short", "{h}.{m}", "Moves", "ab"]);
    for message in &asked {
        assert!(template.contains(&format!("msgid \"{message}\"")), "{message}");
    }
    let entries: Vec<_> = asked.iter().map(|message| (*message, *message)).collect();
    assert_eq!(translated(source, &entries).diagnostics, []);
}
