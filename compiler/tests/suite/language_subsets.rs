//! Builds that keep only some of a program's languages.

use lcdc::simulator::{Setup, run_tests};
use lcdc::{Compilation, Options};
use lcdc_runtime::{Loaded, Restored};

use crate::support::{Ui, assert_tests_pass, program};

const HEAD: &str = r#"display 8x2
language en
language de "Deutsch" from "de.po"
language fr from "fr.po"
language it from "it.po"
"#;

pub fn built(languages: &str, source: &str) -> Compilation {
    let entry = |text| format!("msgid \"Yes\"\nmsgstr \"{text}\"\n");
    let files = [
        ("test.lcd", format!("{HEAD}{source}")),
        ("de.po", entry("Ja") + "msgid \"Much too long\"\nmsgstr \"Kurz\"\n"),
        ("fr.po", entry("Oui")),
        ("it.po", entry("Si")),
    ];
    Options::new().languages(languages.split(',')).compile("test.lcd", &mut files.as_slice())
}

fn codes(compilation: &Compilation) -> Vec<&'static str> {
    compilation.diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

#[track_caller]
fn passes(languages: &str, source: &str) {
    assert_tests_pass(&built(languages, source), Setup::default());
}

#[test]
fn it_starts_in_the_first_that_is_kept_and_edits_only_among_those() {
    let source = r#"screen s { row "Yes"; row "{edit language}" }
        test "starts" { expect language == de }
        test "t" {
          set language = de
          expect { |Ja      |
                   |Deutsch | }
          press select up select
          expect { |Si      |
                   |it      | }
          press select up select
          expect language == de
        }"#;
    passes("it,de", source);
    assert_eq!(codes(&built("it,de", source)), [""; 0]);
    assert_eq!(codes(&built("de", &source.replace("== de", "!= en"))), [""; 0]);
}

#[test]
fn only_the_chosen_languages_must_fit() {
    let source = r#"screen s { row "Much too long" }"#;
    assert_eq!(codes(&built("de", source)), [""; 0]);
    assert_eq!(codes(&built("en,de", source)), ["E0301"]);
    // French falls back on the source's text.
    assert!(codes(&built("de,fr", source)).contains(&"E0301"));
    let guarded = r#"screen s { if language == fr { row "123456789" } }"#;
    assert_eq!(codes(&built("en,de", guarded)), [""; 0]);
    assert_eq!(codes(&built("en,fr", guarded)), ["E0301"]);
}

#[test]
fn a_catalogue_that_is_left_out_may_be_faulty_or_missing() {
    let files = [("test.lcd", format!("{HEAD}screen s {{ }}")), ("de.po", "msgid".to_owned())];
    let compilation = Options::new().languages(["en"]).compile("test.lcd", &mut files.as_slice());
    assert_eq!(codes(&compilation), [""; 0]);
}

#[test]
fn one_language_has_the_code_of_a_program_without_languages() {
    let body = r#"screen s { row "Yes"; if language != en { row "Yes" } }"#;
    let plain = crate::support::compile("display 8x2\nscreen s { row \"Ja\"; row \"Ja\" }");
    let [one, plain] = [built("de", body), plain].map(|compilation| {
        let program = program(&compilation);
        program.header().code(program.bytecode()).to_vec()
    });
    assert_eq!(one, plain);
}

#[test]
fn an_item_that_switches_to_a_missing_language_goes_with_it() {
    passes(
        "en,fr",
        r#"var n: 0..9
        menu m {
          item "1" => { set language = de; back }
          item "2" => if n == 0 { set language = it }
          item "3" => set language = fr
        }
        test "t" {
          expect { |>2      |
                   | 3      | }
          press down select up select
          expect language == fr
        }"#,
    );
}

#[test]
fn comparisons_and_choices_with_the_same_members_keep_their_meaning() {
    let all = ["en", "de", "fr", "it"];
    for subset in ["de", "en,it", "de,it", "de,fr", "en,de,fr", "en,fr,it"] {
        let mut source = "var wish: choice { en, de, fr, it }\nvar copy: choice { en, de, fr, it }
            var below: bool\nvar same: bool
            screen s {
              on up => { set copy = language; set below = language < fr; set same = wish == language }
              on down => set language = wish
            }\n"
        .to_owned();
        for (number, now) in all.iter().enumerate().filter(|(_, now)| subset.contains(*now)) {
            for wish in all {
                let after = if subset.contains(wish) { wish } else { now };
                source += &format!(
                    "test \"{now} {wish}\" {{ set language = {now}; set wish = {wish}; press up down
                    expect copy == {now} and below == {} and same == {} and language == {after} }}\n",
                    number < 2,
                    *now == wish
                );
            }
        }
        passes(subset, &source);
    }
}

#[test]
fn tests_that_need_a_missing_language_are_not_run() {
    let source = r#"screen s { row "Yes" }
        test "names" { expect language != fr }
        test "looks" { expect { |Yes     |
                                |        | } }
        test "chooses" { set language = de; expect { |Ja      |
                                                     |        | } }"#;
    let run = |languages| {
        let compilation = built(languages, source);
        let results = run_tests(program(&compilation), &compilation.sources, Setup::default());
        results.unwrap().into_iter().map(|result| result.name).collect::<Vec<_>>()
    };
    assert_eq!(run("en,de"), ["looks", "chooses"]);
    assert_eq!(run("de,fr"), ["names", "chooses"]);
}

#[test]
fn settings_move_between_firmwares_with_other_languages() {
    let firmware = |languages| {
        let compilation = built(languages, "var n: 0..9 persist\nscreen s { }");
        Ui::new(Loaded::new(program(&compilation).bytecode().to_vec()).unwrap())
    };
    let all = "en,de,fr,it";
    let cases = [
        (all, 3, "de,it", 1, Restored::Exactly),
        (all, 2, "de,it", 0, Restored::Adapted),
        (all, 2, "fr", 0, Restored::Exactly),
        ("de,it", 1, all, 3, Restored::Exactly),
        ("fr", 0, all, 2, Restored::Exactly),
    ];
    for (from, saved, to, loaded, restored) in cases {
        let (mut old, mut new, mut bytes) = (firmware(from), firmware(to), [0; 64]);
        old.set(0, 0, Some(7));
        old.set(1, 0, Some(saved));
        old.save_settings(&mut bytes).unwrap();
        assert_eq!(new.load_settings(&bytes), Ok(restored));
        assert_eq!([new.get(0, 0), new.get(1, 0)], [Some(7), Some(loaded)]);
    }
}
