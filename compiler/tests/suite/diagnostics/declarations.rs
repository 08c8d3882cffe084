//! Mistakes in declarations and in the use of their names.

cases! {
    display_is_missing: "--- ui.lcd\nscreen home { row \"Hello\" }",
    screen_is_missing: "display 16x2",
    empty_file_is_told_how_to_start: "--- ui.lcd",
    display_size_is_unknown: "display 17x2\nscreen home { }",
    display_size_is_swapped: "display 2x16\nscreen home { }",
    part_number_is_misspelt: "display JM126A\nscreen home { }",
    unknown_display_limits_no_row: "display 17x2\nscreen home { row; row; row; row; row }",
    rom_is_unknown: "display 16x2 rom A01\nscreen home { }",
    unknown_rom_limits_no_glyph: "display 16x2 rom russian\nscreen home { row \"БГДЖЗИЙЛПФ\" }",
    controller_is_misspelt: "display 16x2 controller HD4478\nscreen home { }",
    two_rows_are_split: "display 16x2 split\nscreen home { }",
    controller_is_too_small: "display 40x4 controller ST7032\nscreen home { }",
    display_is_given_twice: "display 16x2\ndisplay 20x4\nscreen home { }",
    stack_is_given_twice: "stack 4\nstack 8\nscreen home { }",
    stack_is_too_small: "stack 1\nscreen home { }",
    stack_is_not_whole: "stack 2.5\nscreen home { }",
    stack_has_no_size: "stack\nscreen home { }",
    stack_is_in_a_screen: "screen home { stack 4 }",
    display_is_split_and_linear: "display 16x1 split linear\nscreen home { }",
    name_is_declared_twice: "var home: bool\nscreen home { }",
    duplicate_name_has_no_echo: r#"
        var alarm: bool
        screen home { on select => open alarm }
        screen alarm { }"#,
    member_is_declared_twice: "var mode: choice { Eco, Max, Eco }\nscreen home { }",
    test_name_is_given_twice: "screen home { }\ntest \"it starts\" { }\ntest \"it starts\" { }",
    modifier_is_given_twice: "var n: 0..9 step 1 step 2\nscreen home { }",
    marker_is_given_twice: "marker \"*\"\nmarker \"-\"\nscreen home { }",
    key_has_two_handlers: "screen home {\n  on up, cw => back\n  on cw => home\n}",
    key_is_listed_twice: "screen home { on up, up => back }",
    key_is_handled_in_a_loop: "screen home { for i in 0..1 { on up => back } }",
    member_is_named_as_a_variable: r#"
        var fan: bool
        var mode: choice { heat, fan }
        screen home { if mode == fan { row "Fan" } }"#,
    saved_names_share_a_checksum: r#"
        var plumless: bool persist
        var buckeroo: bool persist
        screen home { }"#,
    screen_is_misspelt: "menu main { item \"Set\" => open setings }\nscreen settings { }",
    screen_is_unknown: "screen home { on select => open about }",
    variable_is_unknown: "screen home { row \"{speed}\" }",
    unknown_name_is_reported_once: r#"
        screen home {
          row "{speed}"
          on up => set speed = speed + 1
        }"#,
    list_is_unknown: "menu main { for i in files { item \"{files[i]}\" } }",
    action_is_unknown: "screen home { on select => emit start }",
    template_is_unknown: "screen home { use line(\"Bed\") }",
    member_is_misspelt: "var mode: choice { Eco, Boost } = boost\nscreen home { }",
    member_is_unknown: "var mode: choice { Eco, Boost } = Off\nscreen home { }",
    member_stands_alone: "var mode: choice { Eco, Boost }\nscreen home { if Eco { row } }",
    misspelt_variable_is_compared_with_a_member: r#"
        var mode: choice { Eco, Boost }
        screen home { if mdoe == Eco { row } }"#,
    key_is_misspelt: "screen home { on selct => back }",
    key_is_unknown: "screen home { on enter => back }",
    any_is_listed_with_a_key: "screen home { on up, any => back }",
    action_is_opened: "action start\nscreen home { on select => open start }",
    screen_is_emitted: "screen home { on select => emit home }",
    screen_is_a_condition: "screen home { if home { row } }",
    template_is_shown: "template line { row }\nscreen home { row \"{line}\" }",
    list_is_shown_whole: "list files: text(8)\nscreen home { row \"{files}\" }",
    glyph_is_added_to: "glyph dot = [0, 0, 0, 4, 0, 0, 0]\nscreen home { row \"{dot + 1}\" }",
    variable_is_opened: "var n: 0..9\nscreen home { on up => open n }",
    array_is_looped_over: "var levels[2]: 0..9\nmenu main { for i in levels { item \"a\" } }",
    counter_is_set: "menu main { for i in 0..1 { item \"a\" => set i = 1 } }",
    sum_is_edited: "var n: 0..9\nmenu main { item \"{edit n + 1}\" }",
    template_uses_itself: "template line {\n  use line\n}\nscreen home { use line }",
    animation_shows_itself: r#"
        animation spin every 1s { "{spin}" "-" }
        screen home { row "{spin}" }"#,
    range_is_backwards: "var t: 30.0..5.0\nscreen home { row \"{t}\" }",
    loop_is_backwards: "screen home { for i in 1..0 { row } }",
    charset_is_empty: "var pin: text(4) charset \"\"\nscreen home { }",
    text_has_no_cells: "var name: text(0)\nscreen home { row \"{name}\" }",
    array_start_is_short: "var levels[3]: 0..9 = [1, 2]\nscreen home { }",
    start_is_outside: "var t: 5.0..30.0 = 35.0\nscreen home { }",
    start_text_is_long: "var name: text(4) = \"Kitchen\"\nscreen home { }",
    start_has_more_decimals: "var t: 5..30 = 20.25\nscreen home { }",
    start_names_a_variable: "var a: 0..9\nvar b: 0..9 = a\nscreen home { }",
    bool_has_a_step: "var fan: bool step 1\nscreen home { }",
    number_has_a_charset: "var pin: 0..9999 charset \"0123\"\nscreen home { }",
    step_is_too_fine: "var t: 5..30 step 0.5\nscreen home { }",
    step_is_zero: "var t: 5..30 step 0\nscreen home { }",
    ten_digits_are_edited: "var hz: 0..2000000000 digits\nscreen home { }",
    glyph_is_too_short: "glyph dot = [0, 4, 0]\nscreen home { row \"{dot}\" }",
    glyph_is_ragged: "glyph dot {\n  .....\n  ..#.\n  .....\n}\nscreen home { }",
    first_row_of_a_glyph_is_the_odd_one: "glyph dot {\n  ....\n  ..#..\n  .....\n}\nscreen home { }",
    glyph_row_has_six_bits: "glyph dot = [0, 0, 0x20, 0, 0, 0, 0]\nscreen home { }",
    glyph_is_for_two_characters: "glyph oe for \"oe\" = [0, 0, 4, 0, 0, 0, 0]\nscreen home { }",
    tall_picture_is_for_a_character: r#"
        glyph tall for "€" = [1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2]
        screen home { }"#,
    character_has_two_glyphs: r#"
        glyph one for "€" = [1, 1, 1, 1, 1, 1, 1]
        glyph two for "€" = [2, 2, 2, 2, 2, 2, 2]
        screen home { }"#,
    variable_is_unused: "var spare: 0..9\nscreen home { }",
    action_is_only_tested: "action start\nscreen home { }\ntest \"t\" { expect emitted start }",
    screen_is_unreachable: "screen home { }\nscreen about { }",
    broken_declaration_still_declares: "var level 0..9\nscreen home { row \"{level}\" }",
    one_run_finds_several_mistakes(4): r#"
        var level: 0..100 = 200
        screen home {
          rwo "Level"
          row "The level is now {level}"
          on select => open setings
        }
        screen settings { }"#,
}
