//! Firmware that polls late: no poll is long, and nothing is lost.

use std::iter::from_fn;
use std::time::Duration;

use lcdc::simulator::Simulator;
use lcdc_runtime::Key;
use lcdc_runtime::interface::Interface;
use lcdc_runtime::machine::Event;

use crate::support::{Frame, Ui, machine};

const SECOND_US: u32 = 1_000_000;
const HALF_AN_HOUR_US: u32 = 1800 * SECOND_US;

fn started(source: &str) -> Ui {
    let mut ui = machine(&format!("display 16x2\n{source}"));
    ui.advance(0);
    ui
}

/// Polls at one time until nothing is due, and gives the events.
fn catch_up(ui: &mut Ui, now_us: u32) -> Vec<Event> {
    let mut events = Vec::new();
    loop {
        ui.advance(now_us);
        events.extend(from_fn(|| ui.next_event()));
        if ui.idle_us() != Some(0) {
            return events;
        }
    }
}

const COUNTER: &str = "var n: 0..2000000\nevery 1ms => set n = n + 1\n";

#[test]
fn a_poll_runs_a_few_missed_commands_and_later_ones_run_the_rest() {
    let mut ui = started(&format!("{COUNTER}screen s {{ row }}"));
    ui.advance(10 * SECOND_US);
    assert_eq!((ui.get(0, 0), ui.idle_us()), (Some(8), Some(0)));
    catch_up(&mut ui, 10 * SECOND_US);
    assert_eq!((ui.get(0, 0), ui.idle_us()), (Some(10_000), Some(1000)));
}

#[test]
fn missed_commands_run_in_the_order_of_their_times() {
    let mut ui = started(
        "var n: 0..9999\nscreen s { every 1s => set n = n + 1; after 100500ms => open t }\n\
         screen t { every 1min => set n = n + 100 }",
    );
    catch_up(&mut ui, HALF_AN_HOUR_US);
    assert_eq!(ui.get(0, 0), Some(100 + 28 * 100));
}

#[test]
fn animations_and_marquees_jump_to_where_they_would_have_been() {
    let source = "animation spin every 70ms { \"a\" \"b\" \"c\" }\n\
        animation intro every 1s once { \"1\" \"2\" \"3\" \"4\" }\n\
        screen s pan every 900ms { row \"{spin}{intro}\" blink(\"!\") fill(\"0123456789\")\n\
        row marquee(\"abcdefghijklmnopqrstuvwxyz\", 20) fill(\".\") }";
    let mut punctual = Simulator::new(started(source));
    let mut now_us = 0;
    for gap_ms in [2500, 999, 1, 3499, 20_050, 61_234, 300] {
        now_us += gap_ms * 1000;
        punctual.wait(Duration::from_millis(gap_ms.into()));
        let mut late = started(source);
        late.advance(now_us);
        assert_ne!(late.idle_us(), Some(0), "one poll is enough");
        let mut rows = Frame::default();
        let modes = late.draw(&mut rows);
        let mut expected = Frame::default();
        assert_eq!(modes, punctual.ui().draw(&mut expected), "at {now_us} us");
        assert_eq!(rows, expected, "at {now_us} us");
        assert_eq!(late.idle_us(), punctual.ui().idle_us(), "at {now_us} us");
    }
}

const TICKING: &str =
    "action tick\naction stop\nevery 1s => emit tick\nscreen s { on up => emit stop }";

#[test]
fn missed_actions_wait_for_room_and_leave_some_for_a_key() {
    let mut ui = started(TICKING);
    (0..100).for_each(|poll| ui.advance(HALF_AN_HOUR_US + poll * 100));
    ui.press(Key::Up.into());
    let events = catch_up(&mut ui, HALF_AN_HOUR_US + 10_000);
    let count = |wanted| events.iter().filter(|event| **event == wanted).count();
    assert_eq!([Event::Action(0), Event::Action(1), Event::Overflow].map(count), [1800, 1, 0]);
}

#[test]
fn firmware_that_takes_no_events_does_not_stop_time() {
    let mut ui = started(&format!("{TICKING}\nscreen t {{}}\nafter 20min => open t"));
    (0..2000).for_each(|poll| ui.advance(HALF_AN_HOUR_US + poll * 600));
    assert_eq!(ui.screen(), 1);
    ui.open(0);
    ui.press(Key::Up.into());
    let events: Vec<_> = from_fn(|| ui.next_event()).collect();
    assert!(events.ends_with(&[Event::Action(1), Event::Overflow]), "{events:?}");
}

#[test]
fn a_timeout_that_starts_while_timers_are_behind_is_neither_early_nor_late() {
    let mut ui = started(&format!(
        "{COUNTER}screen s {{ on up => open t }}\nscreen t {{ after 2s => back }}"
    ));
    ui.advance(HALF_AN_HOUR_US);
    ui.press(Key::Up.into());
    (0..2000).for_each(|ms| ui.advance(HALF_AN_HOUR_US + ms * 1000));
    assert_eq!(ui.screen(), 1);
    ui.advance(HALF_AN_HOUR_US + 2 * SECOND_US);
    assert_eq!((ui.screen(), ui.idle_us()), (0, Some(0)));
}

#[test]
fn a_reading_up_to_a_second_old_is_no_time() {
    for start_us in [0, 5 * SECOND_US, u32::MAX - 300] {
        let mut ui = machine(&format!("display 8x2\n{COUNTER}screen s {{ row }}"));
        let start_us = start_us / 1000 * 1000;
        let readings = [0, 2000, 1996, 2000 - 1_000_000, 2999, 3000];
        let counts = readings.map(|us| {
            ui.advance(start_us.wrapping_add_signed(us));
            ui.get(0, 0).unwrap()
        });
        assert_eq!(counts, [0, 2, 2, 2, 2, 3], "from {start_us}");
    }
}
