//! Errors that rest on a bound which the compiler has inferred, and which may never be reached.

cases! {
    difference_is_too_wide: "var x: 0..9\nscreen s { row \"Fifteen columns{x - x}\" }",
    percentage_is_too_wide: "var a: 0..1000\nvar b: 1..1000\nscreen s { row \"Progress is {a * 100 / b}%\" }",
    percentage_is_too_wide_for_its_field: "var a: 0..1000\nvar b: 1..1000\nscreen s { row \"{a * 100 / b:3}%\" }",
    guarded_difference_is_too_wide: r#"
        var a: 0..99
        var b: 0..99
        screen s { if a > b { row "{a - b:2}" } }"#,
    guarded_choice_is_too_wide: r#"
        var mode: choice { Eco, Performance }
        screen s { if mode == Eco { row "The mode is {mode}" } }"#,
    conversion_is_too_wide: "var c: 0..100\nscreen s { row \"{c * 9 / 5 + 32:2}\" }",
    guarded_edit_is_too_wide: "var n: 0..100\nscreen s { if n < 10 { row \"{edit n:1}\" } }",
    difference_could_overflow: "var x: -2000000000..2000000000\nscreen s { row \"{x - x}\" }",
    constant_overflows: "screen s { row \"{2000000000 * 2}\" }",
    odd_divisor_could_be_zero: "var n: -9..9\nscreen s { row \"{100 / (2 * n + 1)}\" }",
    guarded_signed_divisor_could_be_zero: "var n: -9..9\nscreen s { if n != 0 { row \"{100 / n}\" } }",
    guarded_index_could_be_outside: r#"
        var a[4]: 0..9
        var i: 0..9
        var used: 0..4
        screen s { if i < used { row "{a[i]}" } }"#,
    opposite_ifs_are_too_high: r#"
        var on: bool
        screen s { row "Fan"; if on { row "On" }; if not on { row "Off" } }"#,
}

#[test]
fn the_bound_that_help_names_makes_the_value_fit() {
    let fields = [("a * 100 / b", 3), ("a - a", 4), ("(a - b) * 100 / b", 3), ("a * 1.0 / b", 4)];
    for (value, width) in fields {
        let source = |value: &str| {
            format!(
                "display 16x2\nvar a: 0..1000\nvar b: 1..1000\nscreen s {{ row \"{{{value}:{width}}}{{b}}\" }}"
            )
        };
        let help = crate::support::compile(&source(value)).diagnostics.remove(0).help;
        let bounded = help.split('`').nth(1).unwrap();
        assert_eq!(crate::support::compile(&source(bounded)).diagnostics, [], "{help}");
    }
}
