//! Mistakes in statements, pieces and fields, and what does not fit.

cases! {
    item_is_in_a_screen: "screen home { item \"Start\" => back }",
    several_items_are_in_a_screen: "screen home {\n  item \"Start\"\n  item \"Stop\"\n}",
    screen_wraps: "screen home wrap { }",
    list_is_in_a_screen: "list files: text(8)\nscreen home { for i in files { row } }",
    menu_pans: "menu main pan every 1s { }",
    four_rows_pan: "display 20x4\nscreen home pan every 1s { }",
    split_row_pans: "display 16x1\nscreen home pan every 1s { }",
    oled_pans: "display 16x2 controller WS0010\nscreen home pan every 1s { }",
    handler_is_in_an_if: "var fan: bool\nscreen home { if fan { on up => back } }",
    list_is_in_a_list: r#"
        list files: text(8)
        menu main { for i in files { for j in files { item "a" } } }"#,
    row_of_a_menu_is_edited: "var n: 0..9\nmenu main { row \"{edit n}\" }",
    marquee_is_edited: "var n: 0..9\nscreen home { row marquee(\"{edit n}\") }",
    fill_is_in_an_if: "var fan: bool\nscreen home { row if fan { fill } }",
    bar_is_in_an_if: "var n: 0..9\nscreen home { row if n > 0 { bar(n) } }",
    bare_word_is_a_piece: "screen home { row title }",
    bare_variable_is_a_piece: "var title: text(8)\nscreen home { row title }",
    bare_widget_is_a_piece: "screen home { row bar }",
    bare_words_are_pieces: "screen home { row Hello big world }",
    fill_is_misspelt: "screen home { row \"a\" fil \"b\" }",
    parameter_is_misspelt: "template line(label) { row lable }\nscreen home { use line(\"a\") }",
    widget_is_misspelt: "var n: 0..9\nscreen home { row guage(n) }",
    widget_lacks_an_argument: "screen home { row bar() }",
    pattern_is_a_number: "var n: 0..9\nscreen home { row fill(n) }",
    pattern_is_empty: "screen home { row fill(\"\") }",
    marker_is_two_cells: "marker \"->\"\nmenu main { item \"a\" }",
    picture_has_no_row: r#"
        glyph logo = [1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2]
        screen home { row "{logo}" }"#,
    bar_is_of_a_constant: "screen home { row bar(50) }",
    bar_has_no_width: "var n: 0..9\nscreen home { row bar(n, 0) }",
    graph_is_of_one_value: "var n: 0..9\nscreen home { row graph(n) }",
    field_is_too_narrow: "var t: -100..100\nscreen home { row \"{t:3}\" }",
    field_is_too_wide: "var n: 0..9\nscreen home { row \"{n:99}\" }",
    bool_has_a_number_format: "var fan: bool\nscreen home { row \"{fan:02}\" }",
    hexadecimal_has_decimals: "var t: 0.0..9.0\nscreen home { row \"{t:x}\" }",
    hexadecimal_has_commas: "var n: 0..9999\nscreen home { row \"{n:,x}\" }",
    format_has_ten_decimals: "var n: 0..1\nscreen home { row \"{n:.10}\" }",
    format_hides_edited_digits: "var t: 0.0..9.0 digits\nscreen home { row \"{edit t:.0}\" }",
    letters_are_big: "var t: 0..99\nscreen home { big \"{t}\" \"°C\" }",
    character_has_no_shape: "screen home { row \"Tea 中\" }",
    character_is_in_another_rom: "screen home { row \"Play ♬\" }",
    word_has_no_shapes: "screen home { row \"温度设定\" }",
    character_is_invisible: "screen home { row \"a\u{7}b\" }",
    tab_is_in_a_string: "screen home { row \"a\tb\" }",
    text_variable_holds_a_glyph: "var name: text(8) = \"5 ↕\"\nscreen home { }",
    cursor_is_outside: "screen home { cursor 3, 1 }",
    cursor_has_its_column_first: "screen home { cursor 16, 2 }",
    text_is_too_wide: "screen home { row \"Seventeen columns\" }",
        fault_in_a_dead_branch_hides_no_width: r#"
        template share(n) { row "Seventeen columns" if n > 0 { "{8 / n}" } }
        screen home { use share(0) }"#,
    value_makes_a_row_too_wide: "var t: -100..100\nscreen home { row \"Temperature:\" fill \"{t}C\" }",
    text_variable_makes_a_row_too_wide: "var name: text(12)\nscreen home { row \"Name: {name}\" }",
    marker_makes_an_item_too_wide: "menu main { item \"Sixteen columns!\" => back }",
    arrow_makes_an_item_too_wide: r#"
        var mode: choice { Eco, Max "Full power" }
        menu main arrows { item "Mode {edit mode}" }"#,
    panning_row_is_too_wide: format!("screen home pan every 1s {{ row \"{}\" }}", "-".repeat(41)),
    big_row_is_too_wide: "var n: 0..99999\nscreen home { big \"{n}\" }",
    field_of_a_paragraph_is_too_wide: "var s: text(20)\nscreen home { paragraph \"Now {s}\" }",
    argument_makes_a_row_too_wide: r#"
        var bed: 0..120
        template line(label, value) { row label fill "{value}°C" }
        screen home {
          use line("Bed", bed)
          use line("Bed temperature", bed)
        }"#,
    screen_has_three_rows: "screen home {\n  row \"a\"\n  row \"b\"\n  row \"c\"\n}",
    paragraph_is_too_long: "screen home { paragraph \"Close the door, then press the green button.\" }",
    menu_has_no_row_for_items: "menu main {\n  row \"a\"\n  row \"b\"\n  item \"c\"\n}",
    ninth_slot_names_a_rom_that_fits: r#"
        glyph bell = [4, 14, 14, 14, 31, 0, 4]
        screen home {
          row "{bell} Будильник"
          row "Подъём"
        }"#,
    ninth_slot_is_taken_by_widgets: r#"
        var levels[4]: 0..100
        screen home {
          row graph(levels) bar(levels[0])
          row "{levels[0]} € \\ ~ Ł"
        }"#,
    columns_count_characters_not_bytes: "screen home { row \"äöü ｱｲｳ °\" \"{größe}\" }",
    labels_line_up_after_wide_characters: "screen home {\n\trow \"千円 e\u{301}\" \"{price}\"\n}",
    huge_line_is_reported_in_short: format!("screen home {{ row \"a\"{} \"{{n}}\" }}", " ".repeat(70_000)),
    huge_line_nearby_is_not_drawn: format!("// {}\nscreen home {{ row \"{{n}}\" }}", "-".repeat(70_000)),
}
