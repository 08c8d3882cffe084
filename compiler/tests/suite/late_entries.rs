//! Firmware that supplies a list's entries late, or gives its count again and again.

use std::iter::from_fn;

use lcdc_runtime::Key;
use lcdc_runtime::interface::Interface;
use lcdc_runtime::machine::Event;

use crate::support::{Frame, Ui, machine};

const NAME: u16 = 1;

fn card() -> Ui {
    let mut ui = machine(
        "display 16x2\nlist files: text(12)\naction print(name: text(12))\nscreen start {}\n\
         menu m { for i in files { item \"{files[i]}\" => { back; emit print(files[i]) } } }",
    );
    ui.open(1);
    ui.set_count(0, 4);
    ui
}

/// Takes the events without answering, and gives the names that were printed.
fn printed(ui: &mut Ui) -> Vec<String> {
    let mut names = Vec::new();
    while let Some(event) = ui.next_event() {
        if event == Event::Action(0) {
            names.push(ui.text::<48>(NAME, 0).unwrap().to_string());
        }
    }
    names
}

#[test]
fn a_command_does_nothing_until_its_entry_is_supplied() {
    let mut ui = card();
    ui.press(Key::Select.into());
    ui.press(Key::Select.into());
    ui.set_entry(0, 1, b"other");
    assert_eq!((printed(&mut ui), ui.screen()), (vec![], 1));
    ui.set_entry(0, 0, b"first");
    assert_eq!((printed(&mut ui), ui.screen()), (vec!["first".to_owned()], 0));
}

#[test]
fn an_empty_entry_is_an_answer() {
    let mut ui = card();
    ui.press(Key::Select.into());
    ui.set_entry(0, 0, b"");
    assert_eq!(printed(&mut ui), [""]);
}

#[test]
fn an_entry_from_before_a_new_count_is_not_used() {
    for count in [4, 5] {
        let mut ui = card();
        printed(&mut ui);
        ui.set_entry(0, 0, b"old");
        ui.set_count(0, count);
        ui.press(Key::Select.into());
        assert_eq!(printed(&mut ui), [""; 0]);
        ui.set_entry(0, 0, b"new");
        assert_eq!(printed(&mut ui), ["new"]);
    }
}

#[test]
fn a_command_that_waits_ends_when_its_item_loses_the_focus() {
    let leavings: [fn(&mut Ui); 4] = [
        |ui| ui.press(Key::Down.into()),
        |ui| ui.press(Key::Back.into()),
        |ui| ui.open(0),
        |ui| _ = ui.set_count(0, 0),
    ];
    for leave in leavings {
        let mut ui = card();
        ui.press(Key::Select.into());
        leave(&mut ui);
        (0..2).for_each(|index| _ = ui.set_entry(0, index, b"late"));
        assert_eq!(printed(&mut ui), [""; 0]);
    }
}

#[test]
fn a_count_in_every_loop_does_not_starve_a_command() {
    let mut ui = card();
    ui.press(Key::Select.into());
    printed(&mut ui);
    ui.set_entry(0, 0, b"first");
    ui.set_count(0, 4);
    assert_eq!(printed(&mut ui), ["first"]);
}

#[test]
fn a_count_in_every_loop_holds_a_frame_back_for_one_loop_at_most() {
    for growth in [0, 1] {
        let (mut ui, mut loops_waited) = (card(), 0);
        for round in 0..20 {
            ui.press([Key::Down, Key::Up][round % 2].into());
            from_fn(|| ui.next_event()).for_each(drop);
            ui.set_count(0, 4 + growth * round);
            ui.advance(0);
            loops_waited += 1;
            if ui.is_stale() {
                ui.draw(&mut Frame::default());
                loops_waited = 0;
            }
            assert!(loops_waited <= 1, "round {round}");
        }
    }
}

#[test]
fn an_unchanged_count_asks_for_the_entries_again_and_draws_nothing() {
    let mut ui = card();
    printed(&mut ui);
    ui.draw(&mut Frame::default());
    ui.set_count(0, 4);
    ui.advance(0);
    assert_eq!(ui.idle_us(), Some(0));
    assert_eq!(from_fn(|| ui.next_event()).count(), 2);
    assert_eq!((ui.is_stale(), ui.idle_us()), (false, None));
}
