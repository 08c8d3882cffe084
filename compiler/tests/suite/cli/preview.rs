//! `lcdc preview`, as text.

use super::*;

#[test]
fn every_screen_is_printed_under_its_name() {
    insta::assert_snapshot!(Folder::of(OVEN).ok("preview ui.lcd --set heat=125"), @r"
    home
    |Heat       125°C|
    |████████        |

    main
    |>Set         125|
    | Back           |
    ");
}

#[test]
fn one_screen_can_be_pasted_into_a_test() {
    let folder = Folder::of(OVEN);
    let rows = folder.ok("preview ui.lcd --screen home");
    assert_eq!(rows, "|Heat        20°C|\n|█▒              |\n");
    folder.write("ui.lcd", format!("{OVEN}test \"pasted\" {{ expect {{\n{rows}}} }}"));
    assert!(folder.ok("test ui.lcd").ends_with("2 passed, 0 failed\n"));
}

#[test]
fn keys_start_from_the_start_screen() {
    let printed = Folder::of(OVEN).ok("preview ui.lcd --press select,select,fast␣up,cw");
    assert_eq!(printed, "main\n|*Set          75|\n| Back           |\n");
}

#[test]
fn a_screen_that_a_handler_leaves_is_shown_all_the_same() {
    let folder = Folder::of(
        "display 8x1\nvar n: 0..9\nscreen home { row \"Home\"; on up => open alarm }\n\
         screen alarm { row \"Alarm {n}\"; when n < 5 => back; after 2s => back }",
    );
    let all = folder.ok("preview ui.lcd --set n=3");
    assert!(all.ends_with("alarm\n|Alarm 3 |\n"), "{all}");
    assert_eq!(folder.ok("preview ui.lcd --screen alarm --set n=7 --wait 1.9s"), "|Alarm 7 |\n");
    let ran = folder.run("preview ui.lcd --screen alarm --set n=7 --wait 2s");
    assert_eq!([ran.out, ran.err], ["|Home    |\n", "note: alarm (has led to home)\n"]);
}

#[test]
fn the_language_is_a_value_like_any_other() {
    let command = "preview ui.lcd --screen door --set language=de --set is_open=true";
    assert_eq!(Folder::bilingual().ok(command), "|Tür auf         |\n");
}

#[test]
fn a_cyrillic_word_has_no_latin_look_alikes() {
    for rom in ["A00", "A02", "cyrillic"] {
        let folder =
            Folder::of(&format!("display 16x1 rom {rom}\nscreen a {{ row \"Готово USB-порт\" }}"));
        assert_eq!(folder.ok("preview ui.lcd --screen a"), "|Готово USB-порт |\n", "{rom}");
    }
}

#[test]
fn a_clamped_value_gets_one_warning() {
    let ran = Folder::of(OVEN).run("preview ui.lcd --set heat=999");
    assert_eq!(ran.err, "warning: `999` does not fit `heat`, and was clamped\n");
    assert!(ran.status == 0 && ran.out.contains("250°C"));
}

#[test]
fn wrong_names_and_values_are_wrong_usage() {
    let folder = Folder::of(OVEN);
    folder.fails("preview ui.lcd --screen mian", 2, "did you mean `main`?");
    folder.fails("preview ui.lcd --set haet=1", 2, "did you mean `heat`?");
    folder.fails("preview ui.lcd --set heat=hot", 2, "give a number in 0..250");
    folder.fails("preview ui.lcd --set heat", 2, "NAME=VALUE");
    folder.fails("preview ui.lcd --press enter", 2, "the keys are: up down");
    folder.fails("preview ui.lcd --wait 5", 2, "250ms");
}
