//! Mistakes in expressions, templates and tests.

cases! {
    number_is_a_condition: "var n: 0..9\nscreen home { if n { row } }",
    bool_is_set_to_a_number: "var fan: bool\nscreen home { on up => set fan = 1 }",
    bool_is_set_to_on: "var fan: bool\nscreen home { on up => set fan = on }",
    text_is_added_to: "var name: text(4)\nscreen home { row \"{name + 1}\" }",
    choice_is_set_to_a_string: r#"
        var mode: choice { Eco, Boost }
        screen home { on up => set mode = "Eco" }"#,
    choices_differ: r#"
        var mode: choice { Eco, Boost }
        var fan: choice { Slow, Fast }
        screen home { if mode == fan { row } }"#,
    index_has_decimals: "var levels[2]: 0..9\nscreen home { row \"{levels[0.5]}\" }",
    none_is_shown: "screen home { row \"{none}\" }",
    plain_variable_starts_as_a_list: "var n: 0..9 = [1, 2]\nscreen home { }",
    array_has_no_index: "var levels[2]: 0..9\nscreen home { row \"{levels}\" }",
    plain_variable_has_an_index: "var n: 0..9\nscreen home { row \"{n[0]}\" }",
    entry_is_compared_with_a_string: r#"
        list files: text(8)
        menu main { for i in files { item if files[i] == ".." { "Up" } } }"#,
    text_value_has_a_field: r#"
        var n: 0..9
        var name: text(8)
        screen home { on up => set name = "No {n}" }"#,
    entry_is_read_in_a_handler: r#"
        list files: text(8)
        var name: text(8)
        screen home { on up => set name = files[0] }"#,
    function_is_misspelt: "var n: -9..9\nscreen home { row \"{abz(n)}\" }",
    function_is_unknown: "var n: 0..9\nscreen home { row \"{sqrt(n)}\" }",
    function_lacks_an_argument: "var n: 0..9\nscreen home { row \"{min(n)}\" }",
    min_has_three_arguments: "var n: 0..9\nscreen home { row \"{min(n, 3, 5)}\" }",
    decimal_comma_in_a_function: "var x: 0.0..9.0\nscreen home { row \"{max(x, 0,5)}\" }",
    decimal_comma_in_an_action: r#"
        action aim(t: 5.0..30.0)
        screen home { on up => emit aim(20,5) }"#,
    decimal_comma_in_a_template: r#"
        template line(label, value) { row label "{value}" }
        screen home { use line("Low", -1,25) }"#,
    decimal_comma_in_an_array: "var t[2]: 0.0..9.0 = [1,5, 2]\nscreen home { }",
    action_lacks_an_argument: "action load(slot: 0..9)\nscreen home { on up => emit load }",
    template_has_an_extra_argument: "template line { row }\nscreen home { use line(1) }",
    count_is_given_a_number: "screen home { row \"{count(3)}\" }",
    loop_ends_at_a_variable: "var n: 0..1\nscreen home { for i in 0..n { row } }",
    product_could_overflow: "var a: 0..100000\nscreen home { row \"{a * a}\" }",
    comparison_could_overflow: "var a: 0..2000000000\nscreen home { if a > 0.5 { row } }",
    bound_is_too_large: "var n: 0.00..30000000.00\nscreen home { }",
    number_has_ten_decimals: "var n: 0..0.0000000001\nscreen home { }",
    product_has_ten_decimals: "var a: 0..0.00001\nscreen home { row \"{a * a}\" }",
    divisor_could_be_zero: "var n: 0..9\nscreen home { row \"{100 / n}\" }",
    signed_divisor_could_be_zero: "var n: -9.0..9.0\nscreen home { row \"{100 / n}\" }",
    computed_divisor_could_be_zero: "var n: 0..9\nscreen home { row \"{100 / (9 - n)}\" }",
    divisor_is_zero: "var n: 0..9\nscreen home { row \"{n % 0}\" }",
    index_could_be_outside: "var a[4]: 0..9\nvar i: 0..4\nscreen home { row \"{a[i]}\" }",
        computed_index_could_be_negative: "var a[4]: 0..9\nvar i: 0..3\nscreen home { row \"{a[i - 1]}\" }",
    optional_is_an_index: "var a[4]: 0..9\nvar i: 0..3 optional\nscreen home { row \"{a[i]}\" }",
    commas_without_spaces_are_not_decimal: "screen home { row \"{max(1,2,3)}\" }",
    index_is_outside: "var a[4]: 0..9\nscreen home { row \"{a[4]}\" }",
    loop_passes_the_end_of_an_array: r#"
        var a[4]: 0..9
        menu main { for i in 0..5 { item "{a[i]}" } }"#,
    optional_is_emitted: r#"
        var t: 0..9 optional
        action log(value: 0..10)
        screen home { on up => emit log(t + 1) }"#,
    optional_is_a_limit: "var top: 0..9 optional\nvar n: 0..9 limit 0..top\nscreen home { }",
    plain_variable_is_set_to_none: "var n: 0..9\nscreen home { on up => set n = none }",
    none_is_emitted: "action log(value: 0..9)\nscreen home { on up => emit log(none) }",
    value_is_always_clamped: "var n: 0..9\nscreen home { on up => set n = 10 }",
    template_divides_by_its_argument: r#"
        var parts: 0..9
        template share(n) { row "{100 / n}" }
        screen home { use share(parts) }"#,
    template_is_given_the_wrong_type: r#"
        var fan: bool
        template meter(value) { row bar(value) }
        screen home { use meter(fan) }"#,
    template_formats_the_wrong_type: r#"
        var fan: bool
        template line(value) { row "{value:02}" }
        screen home { use line(fan) }"#,
    mistake_in_a_template_is_reported_once: r#"
        template line(label) { row label "{100 / 0}" }
        screen home { use line("A"); use line("B") }"#,
    wide_template_is_reported_once: r#"
        template line(n) { row "Much too wide for it {n}" }
        screen home { use line(1); use line(2) }"#,
    test_sets_a_list_to_one_value: "list files: text(8)\nscreen home { }\ntest \"t\" { set files = \"a\" }",
    test_puts_a_number_in_a_list: "list files: text(8)\nscreen home { }\ntest \"t\" { set files = [1] }",
    test_expects_two_cells: "screen home { }\ntest \"t\" { expect cell 1, 1 is \"ab\" }",
    test_expects_an_unknown_character: "screen home { }\ntest \"t\" { expect cell 1, 1 is \"中\" }",
    test_expects_a_cell_outside: "screen home { }\ntest \"t\" { expect cell 1, 17 is \"a\" }",
}
