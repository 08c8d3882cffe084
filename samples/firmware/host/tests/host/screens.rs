//! Snapshots of the display, as the real runtime draws it on the emulator.

use std::time::Duration;

use lcdc::simulator::Simulator;
use lcdc_host_tests::brewer::{Event, Key, Language, Screen, Ui};

#[test]
fn the_overview_shows_the_kettle() {
    let mut simulator = Simulator::new(Ui::new());
    simulator.ui().set_kettle_tenths(Some(654));
    simulator.ui().set_valves(0, 45);
    simulator.ui().set_pulses(900_000);
    insta::assert_snapshot!(simulator.snapshot());
}

#[test]
fn the_target_is_edited_in_german() {
    let mut simulator = Simulator::new(Ui::new());
    simulator.ui().set_language(Language::De);
    for key in [Key::Select, Key::Select, Key::Up] {
        simulator.ui().press(key);
    }
    insta::assert_snapshot!(simulator.snapshot());
}

#[test]
fn the_library_asks_for_the_recipes_in_view() {
    let recipes = ["Porter", "Kölsch", "Stout"];
    let mut simulator = Simulator::new(Ui::new());
    let ui = simulator.ui();
    ui.set_recipes_count(recipes.len());
    ui.open(Screen::Library);
    while let Some(event) = ui.next_event() {
        if let Event::RecipesWanted(index) = event {
            ui.set_recipes_entry(index, recipes[index]);
        }
    }
    insta::assert_snapshot!(simulator.snapshot());
}

#[test]
fn the_menu_closes_after_half_a_minute() {
    let mut simulator = Simulator::new(Ui::new());
    simulator.ui().open(Screen::Main);
    simulator.wait(Duration::from_millis(29_999));
    assert_eq!(simulator.ui().screen(), Screen::Main);
    simulator.wait(Duration::from_millis(1));
    assert_eq!(simulator.ui().screen(), Screen::Overview);
}
