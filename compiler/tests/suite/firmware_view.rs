//! The interpreter as firmware sees it: events, time, text and lists.

use std::iter::from_fn;

use lcdc_runtime::interface::Interface;
use lcdc_runtime::machine::Event;
use lcdc_runtime::{Key, Stored};

use crate::support::{Ui, compile, machine, program};

fn events(ui: &mut Ui) -> Vec<Event> {
    from_fn(|| ui.next_event()).collect()
}

fn changed(variable: u16, index: u8) -> Event {
    Event::Changed { variable, index }
}

#[test]
fn a_setter_says_when_it_clamps() {
    let mut ui = machine("display 8x2\nvar v[2]: -5..5\nscreen s { row \"{v[0]}\" }");
    assert_eq!(
        [5, 6, i32::MIN].map(|value| ui.set(0, 1, Some(value))),
        [Stored::Exactly, Stored::Clamped, Stored::Clamped]
    );
    assert_eq!(
        [ui.set(0, 2, Some(1)), ui.set(0, 256, Some(1)), ui.set(1, 0, Some(1)), ui.set(0, 0, None)],
        [Stored::Nowhere; 4]
    );
    assert_eq!([ui.get(0, 0), ui.get(0, 1), ui.get(0, 2)], [Some(0), Some(-5), None]);
}

#[test]
fn only_what_a_key_or_command_changed_is_an_event() {
    let mut ui = machine(
        "display 8x2\nvar a: 0..9\nvar b[20]: 0..999\naction go\n\
         screen s { on up => { emit go; set b[19] = 7; set a = a } }",
    );
    ui.set(0, 0, Some(3));
    assert_eq!(events(&mut ui), []);
    ui.press(Key::Up.into());
    assert_eq!(events(&mut ui), [changed(1, 19), Event::Action(0)]);
    ui.press(Key::Up.into());
    assert_eq!(events(&mut ui), [Event::Action(0)]);
}

#[test]
fn changes_are_never_lost_and_lost_actions_are_reported() {
    let mut ui = machine(
        "display 8x2\nvar n: 0..99\naction go(n: 0..99)\n\
         screen s { on up => { set n = n + 1; emit go(n) } }",
    );
    (0..20).for_each(|_| ui.press(Key::Up.into()));
    assert_eq!(ui.next_event(), Some(changed(0, 0)));
    for number in 1..=8 {
        assert_eq!((ui.next_event(), ui.get(1, 0)), (Some(Event::Action(0)), Some(number)));
    }
    assert_eq!(events(&mut ui), [Event::Overflow]);
}

#[test]
fn the_queue_holds_all_that_one_key_emits() {
    let mut ui = machine(&format!(
        "display 8x2\naction go\nscreen s {{ on up => {{ {} }} }}",
        "emit go; ".repeat(40)
    ));
    ui.press(Key::Up.into());
    assert_eq!(events(&mut ui), [Event::Action(0); 40]);
}

#[test]
fn values_that_are_set_together_are_seen_together() {
    let mut ui = machine(
        "display 8x2\nvar a: 0..9\nvar b: 0..9\naction differ\n\
         screen s { when a != b => emit differ }",
    );
    ui.set(0, 0, Some(4));
    ui.set(1, 0, Some(4));
    assert_eq!(events(&mut ui), []);
}

#[test]
fn time_is_exact_across_the_wrap_of_microseconds_and_of_milliseconds() {
    let mut ui = machine(
        "display 8x2\nvar ticks: 0..100000\nevery 1min => set ticks = ticks + 1\nscreen s { row }",
    );
    let start_us = u64::from(u32::MAX) - 12_345;
    ui.advance(start_us as u32);
    // Fifty days, in steps that are no whole number of milliseconds.
    let step_us = 1_799_999_337;
    for step in 1..=2400 {
        // Each poll catches up on a few of the 30 minutes.
        (0..5).for_each(|_| ui.advance((start_us + step * step_us) as u32));
        let elapsed_us = step * step_us + start_us % 1000;
        assert_eq!(ui.get(0, 0), Some((elapsed_us / 60_000_000) as i32));
    }
}

#[test]
fn firmware_is_told_how_long_it_may_sleep() {
    let mut ui = machine(
        "display 8x2\naction go\nscreen s { after 2s => emit go; on up => open t }\n\
         screen t { after 10h => back }",
    );
    assert_eq!(ui.idle_us(), Some(0));
    ui.advance(0);
    ui.advance(500_400);
    assert_eq!(ui.idle_us(), Some(1_499_600));
    ui.advance(2_000_000);
    assert_eq!((ui.idle_us(), events(&mut ui)), (Some(0), vec![Event::Action(0)]));
    ui.advance(2_000_000);
    assert_eq!(ui.idle_us(), None);
    ui.press(Key::Up.into());
    ui.advance(2_000_000);
    assert_eq!(ui.idle_us(), Some(30 * 60 * 1_000_000));
}

#[test]
fn a_sleep_before_a_key_is_not_taken_off_the_timeout_that_it_starts() {
    let mut ui =
        machine("display 8x2\nscreen s { on up => open t }\nscreen t { after 2s => back }");
    ui.advance(0);
    ui.press(Key::Up.into());
    ui.advance(600_000_000);
    ui.advance(601_999_000);
    assert_eq!(ui.screen(), 1);
    ui.advance(602_000_000);
    assert_eq!(ui.screen(), 0);
}

#[test]
fn text_is_mapped_to_the_rom_and_never_cut_inside_a_character() {
    let stored = |rom: &str, bytes: &[u8]| {
        let mut ui = machine(&format!(
            "display 8x2 rom {rom}\nvar t: text(4)\nscreen s {{ row \"{{t}}\" }}"
        ));
        (ui.set_text(0, 0, bytes), ui.text::<16>(0, 0).unwrap().to_string())
    };
    let cases: [(&str, &[u8], &str); 20] = [
        ("A00", "5°µ".as_bytes(), "5°µ"),
        ("A00", "Łódź".as_bytes(), "Lodz"),
        ("A02", "Łódź".as_bytes(), "Lódz"),
        ("A00", "5°µ字".as_bytes(), "5°µ?"),
        ("cyrillic", "Ждём".as_bytes(), "Ждём"),
        ("cyrillic", "Ждём!".as_bytes(), "Ждём"),
        ("A02", "ждя".as_bytes(), "ЖДЯ"),
        ("A00", "abガ".as_bytes(), "abｶﾞ"),
        ("A00", "abcガ".as_bytes(), "abc"),
        ("A00", "a…".as_bytes(), "a..."),
        ("A00", "ab…".as_bytes(), "ab"),
        ("A00", "e\u{301}e".as_bytes(), "ee"),
        ("A00", "a\u{A0}b".as_bytes(), "a b"),
        ("A00", b"ab ", "ab"),
        ("A00", b"abcd    ", "abcd"),
        ("A00", b"a\xFFb\xE2\x82", "a?b?"),
        ("A00", b"\0\n\x01\x05", "????"),
        ("A02", "🔔😀".as_bytes(), "🔔?"),
        ("0B", b" a?", " a?"),
        ("0B", b"", ""),
    ];
    for (rom, bytes, text) in cases {
        let fit = if bytes == text.as_bytes() { Stored::Exactly } else { Stored::Clamped };
        assert_eq!(stored(rom, bytes), (fit, text.to_owned()), "{rom} {bytes:?}");
    }
}

#[test]
fn a_text_is_stored_exactly_if_it_reads_back_and_all_ascii_does() {
    for rom in ["A00", "A02", "0B", "cyrillic"] {
        let mut ui = machine(&format!("display 8x2 rom {rom}\nvar _t: text(4)\nscreen s {{}}"));
        for character in (' '..='\u{500}').chain('\u{1E00}'..='\u{2200}').chain('ﬀ'..='ﾟ') {
            let given = format!("{character}.");
            let is_exact = ui.set_text(0, 0, given.as_bytes()) == Stored::Exactly;
            assert_eq!(is_exact, *ui.text::<16>(0, 0).unwrap() == given, "{rom} {given}");
            assert!(is_exact || !(' '..='~').contains(&character), "{rom} {given}");
        }
    }
}

#[test]
fn only_programs_with_text_carry_the_character_map() {
    let size = |declaration: &str| {
        program(&compile(&format!("display 8x2\n{declaration}\nscreen s {{ row \"Łé\" }}")))
            .bytecode()
            .len()
    };
    assert!(size("var _n: 0..9") < 120);
    assert!(size("var _t: text(1)") > 500);
}

const FILES: &str = "display 20x4\nlist files: text(32) max 60000\n\
    menu m wrap { for i in files { item marquee(\"{files[i]}\") } }";

fn wanted(ui: &mut Ui) -> Vec<u16> {
    let index = |event| {
        if let Event::EntryWanted { index, .. } = event { index } else { panic!("{event:?}") }
    };
    let mut indexes: Vec<u16> = events(ui).into_iter().map(index).collect();
    indexes.sort();
    indexes
}

#[test]
fn a_long_list_costs_no_more_memory_than_a_short_one() {
    let memory = |source: &str| program(&compile(source)).header().layout.end;
    assert_eq!(memory(&FILES.replace("60000", "200")), memory(&FILES.replace("60000", "2")));
}

#[test]
fn firmware_is_asked_only_for_entries_that_come_into_view() {
    let mut ui = machine(FILES);
    assert_eq!(ui.set_count(0, 70_000), Stored::Clamped);
    assert_eq!(wanted(&mut ui), [0, 1, 2, 3]);
    ui.press(Key::Up.into());
    assert_eq!(wanted(&mut ui), [59_996, 59_997, 59_998, 59_999]);
    (0..4).for_each(|_| ui.press(Key::Up.into()));
    assert!(!ui.is_stale(), "the frame waits until firmware has heard");
    assert_eq!(wanted(&mut ui), [59_995]);
    assert!(ui.is_stale());
    assert_eq!(
        [59_995, 59_999].map(|index| ui.set_entry(0, index, b"late")),
        [Stored::Exactly, Stored::Nowhere]
    );
    ui.set_count(0, 2);
    assert_eq!(wanted(&mut ui), [0, 1]);
}

#[test]
fn a_queued_action_takes_one_byte_until_its_number_needs_two() {
    for (count, bytes) in [(256, 1), (257, 2)] {
        let actions: String = (0..count).map(|number| format!("action a{number}\n")).collect();
        let last = count - 1;
        let handler = format!("on up => {{ emit a{last}; emit a1 }}");
        let mut ui = machine(&format!("display 8x2\n{actions}screen s {{ row; {handler} }}"));
        assert_eq!(lcdc_runtime::Program::header(ui.program()).action_bytes, bytes);
        ui.press(Key::Up.into());
        let events = [ui.next_event(), ui.next_event(), ui.next_event()];
        assert_eq!(events, [Some(Event::Action(last)), Some(Event::Action(1)), None]);
    }
}
