//! The room for open screens.

use lcdc::simulator::Setup;
use lcdc_runtime::Key;
use lcdc_runtime::format::Feature;

use crate::support::{assert_tests_pass, compile, errors, machine, program};

/// A menu that opens each of `count` screens.
pub fn fan(count: usize) -> String {
    let items: String = (1..=count).map(|n| format!("item \"{n}\" => open s{n}\n")).collect();
    let screens: String = (1..=count).map(|n| format!("screen s{n} {{ row \"{n}\" }}\n")).collect();
    format!("display 8x2\nmenu main {{\n{items}}}\n{screens}")
}

/// The bytes for covered screens, and whether the program has the code for a full stack.
fn cost(source: &str) -> (u16, bool) {
    let compilation = compile(source);
    let (header, bytecode) = (program(&compilation).header(), program(&compilation).bytecode());
    let can_fill = header.feature_set(bytecode).has(Feature::ShortStack);
    (header.layout.queue - header.layout.screens, can_fill)
}

#[test]
fn ram_follows_the_depth_and_not_the_number_of_screens() {
    assert_eq!(cost(&fan(10)), (9 * 3, true));
    assert_eq!(cost(&fan(200)), (9 * 3, true));
    assert_eq!(cost(&fan(2000)), (9 * 6, true));
    assert_eq!(cost(&(fan(200) + "stack 2")), (3, true));
}

#[test]
fn a_stack_with_room_for_every_screen_needs_no_code() {
    assert_eq!(cost(&fan(9)), (9 * 3, false));
    assert_eq!(cost(&(fan(20) + "stack 21")), (20 * 3, false));
    assert_eq!(cost(&(fan(2) + "stack 100000")), (2 * 3, false));
}

#[test]
fn firmware_that_opens_too_many_loses_the_oldest_but_the_bottom() {
    let cases: [(usize, &str, &[u16]); 4] = [
        (20, "", &[0, 12, 13, 14, 15, 16, 17, 18, 19, 20]),
        (20, "stack 2", &[0, 20]),
        (20, "stack 3", &[0, 19, 20]),
        (300, "stack 5", &[0, 297, 298, 299, 300]),
    ];
    for (count, stack, kept) in cases {
        let mut ui = machine(&(fan(count) + stack));
        (1..=count as u16).for_each(|screen| ui.open(screen));
        for screen in kept.iter().rev() {
            assert_eq!(ui.screen(), *screen, "{stack}");
            ui.press(Key::Back.into());
        }
    }
}

#[test]
fn a_test_that_piles_up_screens_gets_the_room() {
    let each = |step: &str| (1..=30).map(|n| format!("open s{n}; {step}\n")).collect::<String>();
    let with = |steps: &str| format!("{}test \"t\" {{\n{steps}}}", fan(40));
    let piled = format!("{}press{}\nexpect screen s1\n", each(""), " back".repeat(29));
    assert_tests_pass(&compile(&with(&piled)), Setup::default());
    for visit in ["press back", "expect not showing(main)"] {
        assert_eq!(cost(&with(&each(visit))), cost(&fan(40)));
    }
}

#[test]
fn stack_is_still_a_free_name() {
    assert_eq!(
        errors("display 8x2\nstack 2\nvar stack: 0..9\nscreen s { row \"{stack}\" }"),
        [""; 0]
    );
    assert_eq!(errors("display 8x2\nscreen stack { on up => open stack }"), [""; 0]);
}
