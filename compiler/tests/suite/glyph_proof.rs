//! The glyph proof accepts what can never need a ninth slot, and nothing else.

use crate::support::{compile, errors};

/// The slots that a program needs, or nothing if it is refused for needing too many. `«3-5»` in
/// `body` stands for the glyphs with those numbers.
#[track_caller]
fn slots(display: &str, body: &str) -> Option<usize> {
    let glyphs: String = (0..200)
        .map(|number| {
            format!("glyph g{number} = [31, 1, {}, {}, 1, 21, 31, 3]\n", number / 32, number % 32)
        })
        .collect();
    let flags: String = (0..64).map(|number| format!("var b{number}: bool\n")).collect();
    let mut expanded = String::new();
    for (index, part) in body.split(['«', '»']).enumerate() {
        match part.split_once('-').filter(|_| index % 2 == 1) {
            Some((first, last)) => expanded.extend(
                (first.parse::<usize>().unwrap()..=last.parse().unwrap())
                    .map(|number| format!("{{g{number}}}")),
            ),
            None => expanded.push_str(part),
        }
    }
    let source = format!("display {display}\n{glyphs}{flags}{expanded}");
    let slots = compile(&source).program.map(|program| program.slots());
    if slots.is_none() {
        assert_eq!(errors(&source), ["E0306"]);
    }
    slots
}

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect::<Vec<_>>().join(" ")
}

#[test]
fn eight_glyphs_fit_and_nine_do_not() {
    assert_eq!(slots("16x2", r#"screen s { row "«0-7»"; row "«0-7»" }"#), Some(8));
    assert_eq!(slots("16x2", r#"screen s { row "«0-7»"; row "«1-8»" }"#), None);
}

#[test]
fn each_controller_has_its_own_slots() {
    assert_eq!(slots("40x4", r#"screen s { row "«0-7»"; row; row "«8-15»" }"#), Some(8));
    assert_eq!(
        slots("40x4", r#"screen s { if b0 { row }; row "«0-7»"; row; row "«8-15»" }"#),
        Some(8)
    );
    assert_eq!(slots("40x4", r#"screen s { if b0 { row }; row "«0-7»"; row "«8-15»" }"#), None);
    assert_eq!(slots("20x4", r#"screen s { row "«0-7»"; row; row "«8-15»" }"#), None);
}

#[test]
fn branches_exclude_each_other_but_separate_ifs_do_not() {
    assert_eq!(
        slots("16x2", r#"screen s { if b0 { row "«0-7»" } else { row "«8-15»" } }"#),
        Some(8)
    );
    assert_eq!(
        slots("16x2", r#"screen s { if b0 { row "«0-7»" }; if not b0 { row "«8-15»" } }"#),
        None
    );
}

#[test]
fn a_menu_may_scroll_through_more() {
    let menu = |items: &str| format!("menu m {{ {items} }}");
    assert_eq!(slots("16x2", &menu(r#"item "«0-3»"; item "«4-7»"; item "«8-11»""#)), Some(8));
    assert_eq!(slots("16x2", &menu(r#"item "«0-4»"; item "a"; item "«5-9»""#)), Some(5));
    assert_eq!(slots("16x2", &menu(r#"item "«0-4»"; if b0 { item "a" }; item "«5-9»""#)), None);
    assert_eq!(
        slots("16x2", &menu(r#"item "«0-4»"; if b0 { item "a" } else { item "b" }; item "«5-9»""#)),
        Some(5)
    );
    assert_eq!(slots("16x2", &menu(r#"row "«0-3»"; item "«4-7»"; item "«8-11»""#)), Some(8));
    assert_eq!(slots("16x2", &menu(r#"item "«4-7»"; item "«8-12»"; row "«0-3»""#)), None);
}

#[test]
fn a_list_may_be_empty_or_fill_the_view() {
    let menu = |items: &str| format!("list l: text(4) max 9\nmenu m {{ {items} }}");
    assert_eq!(
        slots("16x2", &menu(r#"item "«0-4»"; for i in l { item "a" }; item "«5-9»""#)),
        None
    );
    let entry =
        r#"for i in l { item if i == 1 { "«0-2»" } else if i == 2 { "«3-5»" } else { "«6-8»" } }"#;
    assert_eq!(slots("16x2", &menu(entry)), Some(6));
    assert_eq!(slots("20x4", &menu(entry)), None);
}

#[test]
fn the_last_items_of_a_menu_never_reach_the_upper_controller() {
    assert_eq!(
        slots("40x4", r#"menu m { item "a"; item "b"; item "«0-7»"; item "«8-15»"; item "c" }"#),
        None
    );
    assert_eq!(
        slots("40x4", r#"menu m { item "a"; item "«0-7»"; item "«8-15»"; item "c" }"#),
        Some(8)
    );
}

#[test]
fn the_marker_and_the_arrows_take_slots() {
    assert_eq!(slots("16x2", "marker \"{g9}\"\nmenu m { item \"«0-7»\" }"), None);
    assert_eq!(
        slots(
            "16x2",
            r#"menu m arrows { item "«0-6»"; item "«0-6»"; item "«0-6»"; item "«0-6»" }"#
        ),
        None
    );
    assert_eq!(
        slots("16x2", r#"menu m arrows { item "«0-6»"; item "«0-6»"; item "«0-6»" }"#),
        Some(8)
    );
    assert_eq!(slots("16x2", r#"menu m arrows { item "«0-7»"; item "«0-7»" }"#), Some(8));
    assert_eq!(
        slots("16x2 rom A02", r#"menu m arrows { item "«0-7»"; item "«0-7»"; item "a" }"#),
        Some(8)
    );
}

#[test]
fn frames_of_one_clock_and_labels_of_one_choice_go_together() {
    let animations = "animation a every 1s { \"«0-7»\" \"x\" }\n\
        animation b every 1s { \"x\" \"«8-15»\" }\nanimation c every 2s { \"x\" \"«8-15»\" }\n";
    assert_eq!(
        slots("16x2", &format!("{animations}screen s {{ row \"{{a}}\"; row \"{{b}}\" }}")),
        Some(8)
    );
    assert_eq!(
        slots("16x2", &format!("{animations}screen s {{ row \"{{a}}\"; row \"{{c}}\" }}")),
        None
    );
    let choice = "var c: choice { A \"«0-7»\", B \"«8-15»\" }\n";
    assert_eq!(
        slots("16x2", &format!("{choice}screen s {{ row \"{{c}}\"; row \"{{c}}\" }}")),
        Some(8)
    );
    assert_eq!(
        slots("16x2", &format!("{choice}screen s {{ row \"{{c}}\"; row \"{{edit c}}\" }}")),
        None
    );
}

#[test]
fn a_bar_costs_one_slot_and_one_more_without_a_full_block() {
    let program = |rows: &str| {
        format!("var v: 0..100\nvar w[9]: 0..100\nvar few[9]: 0..2\nscreen s {{ {rows} }}")
    };
    assert_eq!(slots("16x2", &program("row bar(v)")), Some(1));
    assert_eq!(slots("16x2 rom A02", &program("row bar(v)")), Some(2));
    assert_eq!(slots("16x2", &program("row graph(w); row \"{g0}\"")), Some(8));
    assert_eq!(slots("16x2", &program("row graph(w); row \"«0-1»\"")), None);
    assert_eq!(slots("16x2", &program("row graph(few); row \"«0-6»\"")), Some(8));
}

#[test]
fn big_digits_take_at_most_five_slots_on_every_rom() {
    for rom in ["A00", "A02", "0B", "cyrillic"] {
        let slots =
            slots(&format!("20x2 rom {rom}"), "var v: -9.9..9.9\nscreen s { big \"{v}:0\" }");
        assert!(slots.is_some_and(|slots| slots <= 5), "{rom}: {slots:?}");
    }
}

#[test]
fn a_marquee_needs_only_what_its_window_holds() {
    assert_eq!(slots("16x2", r#"screen s { row marquee("«0-19»", 8) }"#), Some(8));
    assert_eq!(slots("16x2", r#"screen s { row marquee("«0-19»", 9) }"#), None);
}

#[test]
fn many_independent_conditions_do_not_blow_up() {
    let among = |pool: usize| {
        repeated(38, |n| {
            format!(
                "if b{n} {{ \"{{g{}}}\" }} else {{ \"{{g{}}}\" }}",
                n % pool,
                (n * 3 + 1) % pool
            )
        })
    };
    let members = repeated(100, |n| format!("M{n} \"{{g{}}}\",", 100 + n));
    let screen = |pool| {
        format!(
            "var c: choice {{ {members} }}\nscreen s {{ row {} \"{{c}}\"; row {} }}",
            among(pool),
            among(pool)
        )
    };
    assert_eq!(slots("40x2", &screen(7)), Some(8));
    assert_eq!(slots("40x2", &screen(8)), None);

    let items = |each: usize| {
        repeated(64, |n| format!("if b{n} {{ item \"«{}-{}»\" }};", n * 3, n * 3 + each - 1))
    };
    assert_eq!(slots("20x4", &format!("menu m {{ {} }}", items(2))), Some(8));
    assert_eq!(slots("20x4", &format!("menu m {{ {} }}", items(3))), None);
}

#[test]
fn a_glyph_that_all_labels_share_counts_once() {
    let screen = |choices: usize| {
        let members = repeated(40, |n| format!("M{n} \"{{g0}}{{g{}}}\",", n + 1));
        let variables = repeated(choices, |n| format!("var c{n}: choice {{ {members} }};"));
        format!("{variables} screen s {{ row {} }}", repeated(choices, |n| format!("\"{{c{n}}}\"")))
    };
    assert_eq!(slots("40x2", &screen(7)), Some(8));
    assert_eq!(slots("40x2", &screen(8)), None);
}

/// Items that may each be absent, with an icon from `icons` and then the pieces of `rest`.
fn icon_items(count: usize, first: usize, icons: usize, rest: &str) -> String {
    repeated(count, |n| {
        let (icon, rest) = (10 + (first + n) % icons, rest.replace('#', &n.to_string()));
        format!("if fitted[{n}] {{ item \"{{g{icon}}} {n}\" fill {rest} }};")
    })
}

const ARRAYS: &str = "var fitted[200]: bool\nvar on[200]: bool\n";
const TICK: &str = r#"if on[#] { "{g0}" } else { "{g1}" }"#;

#[test]
fn a_screen_is_proved_however_many_others_there_are() {
    let menus = |count| {
        repeated(count, |n| format!("menu _m{n} arrows {{ {} }};", icon_items(40, n, 190, TICK)))
    };
    for count in [1, 2, 100] {
        assert_eq!(slots("20x4", &format!("{ARRAYS}{}", menus(count))), Some(8));
    }
}

#[test]
fn long_menus_of_icons_are_counted_exactly() {
    let declarations = r#"var mode[200]: choice { A "{g0}", B "{g1}" }
        animation spin every 1s { "{g2}" "{g3}" "{g4}" "{g5}" }
        var level[200]: 0..100"#;
    let cases = [
        ("arrows", 190, TICK, Some(8)),
        ("arrows", 23, TICK, Some(8)),
        ("", 190, TICK, Some(6)),
        ("arrows", 190, r#""{edit mode[#]}""#, Some(8)),
        ("arrows", 190, r#""{spin}{g6}""#, Some(8)),
        ("", 190, r#""{spin}{mode[#]}""#, Some(7)),
        ("", 190, "gauge(level[#])", Some(8)),
        ("arrows", 190, r#""{spin}{mode[#]}""#, None),
    ];
    for (options, icons, rest, expected) in cases {
        let items = icon_items(200, 0, icons, rest);
        let program = format!("{ARRAYS}{declarations}\nmenu m {options} {{ {items} }}");
        assert_eq!(slots("20x4", &program), expected, "{options} {icons} {rest}");
    }
}

#[test]
fn one_ninth_glyph_is_found_in_a_long_menu() {
    let items = icon_items(200, 0, 190, TICK).replace("{g77} ", "{g77}{g2}");
    assert_eq!(slots("20x4", &format!("{ARRAYS}menu m arrows {{ {items} }}")), None);
}

#[test]
fn glyphs_on_both_sides_of_a_marquees_text_can_meet() {
    let glyphs: String =
        (1..=9).map(|n| format!("glyph g{n} = [{n}, 0, 0, 0, 0, 0, 1]\n")).collect();
    let with = |field: &str| {
        let text = format!("{{g1}}{{g2}}{{g3}}{{g4}}{field}{{g5}}{{g6}}{{g7}}{{g8}}{{g9}}");
        let screen = format!("screen s {{ row marquee(\"{text}\") }}");
        crate::support::errors(&format!("display 16x2\nvar t: text(12)\n{glyphs}{screen}"))
    };
    assert_eq!([with("{t}"), with("{t:12}")], [vec!["E0306"], vec![]]);
}
