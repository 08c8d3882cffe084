//! The wording of each warning about a program without errors.

use super::translations::german;

const HEBREW: &str = "glyph kaf for \"כ\" = [0x1E, 1, 1, 1, 1, 1, 0x1E]\n\
    glyph nun for \"ן\" = [6, 2, 2, 2, 2, 2, 2]\n";

cases! {
    unused_template_has_an_unknown_name: "var level: 0..9\ntemplate _status { row \"{levle}\" }\nscreen s { row \"{level}\" }",
    bar_is_of_a_ratio: "var done: 0..1000\nvar total: 1..1000\nscreen s { row bar(done * 100 / total) }",
    gauge_is_of_a_signed_ratio: "var t: 0..99\nvar top: 1..99\nscreen s { row gauge((t - 20) * 100 / top) }",
    division_cuts_the_decimals: "var hz: 0..99999\nscreen s { row \"{hz / 1000:.1} kHz\" }",
    format_pads_the_decimals: "var volts: 0.0..9.9\nscreen s { row \"{volts:.2}\" }",
    focus_skips_a_paragraph: r#"
        menu m {
          item "Back" => back
          paragraph "Unplug the unit and wait ten minutes before you open the lid."
          item "OK"
        }"#,
    focus_skips_a_row_under_a_header: r#"menu m { row "Title"; item "A"; row "Note"; item "B" }"#,
    focus_skips_a_translation: german(
        r#"menu m { item "1"; paragraph "Wait."; item "2" }"#,
        "msgid \"Wait.\"\nmsgstr \"Bitte warten Sie, bis die Klappe wieder ganz kalt ist.\"",
    ),
    list_has_only_rows: "list log: text(16)\nmenu m { item \"Back\" => back; for i in log { row \"{log[i]}\" } }",
    list_ends_in_a_row: "list files: text(9)\nmenu m { for i in files { item \"File {i}\"; row \"{files[i]}\" } }",
    branch_is_never_taken: "var t: 0..100\nscreen s { if t > 100 { row \"Too hot\" } }",
    loop_row_becomes_the_footer: "var t[3]: 0..99\nmenu zones { for i in 0..2 { item \"Zone {i + 1}\"; row \"  {t[i]}°C\" } }",
    template_row_becomes_the_header: r#"
        template group(title) { center title; item "Reset" }
        menu m { use group("Left"); use group("Right") }"#,
    field_hides_itself: r#"
        var minutes: 0..60 = 1
        menu m { item "Sleep" fill if minutes == 0 { "Off" } else { "{edit minutes}" } }"#,
    modifiers_lack_an_edit: "var n: 0..99 step 5 fast 10 live\nscreen s { row \"{n}\" }",
    step_stands_beside_digits: "var n: 0..99 digits step 5\nscreen s { row \"{edit n}\" }",
    wrap_leaves_the_steps: "var minute: 0..59 step 5 wrap\nscreen s { row \"{edit minute}\" }",
    wrap_leaves_the_steps_at_the_lower_end: "var level: 1..100 = 50 step 10 wrap\nscreen s { row \"{edit level}\" }",
    choice_has_wrap: "var mode: choice { A, B } wrap\nscreen s { row \"{edit mode}\" }",
    limit_never_binds: "var n: 0..9 limit 0..20\nscreen s { row \"{edit n}\" }",
    menu_options_have_no_effect(2): "menu m wrap arrows { item \"Only\" }",
    long_list_is_filtered: "list l: text(8) max 2000\nmenu m { for i in l { if i % 2 == 0 { item \"{l[i]}\" } } }",
    marker_has_no_item: "marker \"*\"\nscreen s { row }",
    select_is_taken: "var n: 0..9\non select => back\nscreen s { row \"{edit n}\" }",
    any_key_leaves_a_field: "var n: 0..9\nscreen s { row \"{edit n}\"; on any => goto t }\nscreen t { }",
    focus_cannot_reach_a_field: "var n: 0..9\nmenu m { item \"A\"; item \"{edit n}\"; on down, cw => back }",
    letters_are_right_to_left: format!("{HEBREW}screen s {{ row \"כן\" }}"),
    translation_is_right_to_left: german(
        &format!("{HEBREW}screen s {{ row \"Yes\" }}"),
        "msgid \"Yes\"\nmsgstr \"כן\"",
    ),
    glyph_is_for_a_digit: "glyph zero for \"0\" = [14, 17, 17, 17, 17, 17, 14]\nvar n: 0..9\nscreen s { row \"{n}\" }",
    names_clash_in_c: r#"
        var move_speed: 0..100 = 80
        action move(speed: 0..100)
        screen s { row "{move_speed}"; on up => emit move(move_speed / 4) }"#,
    names_clash_in_rust_and_c: "var volts: 0..9\nvar set_volts: 0..9\nscreen s { row \"{volts}{set_volts}\" }",
    translation_has_plural_forms: german(
        "var n: 0..9 = 3\nscreen s { row \"{n} files\" }",
        "msgid \"{n} files\"\nmsgid_plural \"{n} files\"\nmsgstr[0] \"{n} Datei\"\nmsgstr[1] \"{n} Dateien\"",
    ),
    context_names_nothing: german(
        "screen door { row \"Open\" }",
        "msgid \"Open\"\nmsgstr \"Auf\"\n\nmsgctxt \"doors\"\nmsgid \"Open\"\nmsgstr \"Offen\"",
    ),
}
