//! Rust that lcdc 0.1.0 generated, as firmware checks it in, on today's runtime.

use std::time::Duration;

use lcdc::simulator::Simulator;
use lcdc_runtime::{Program, Restored};

use oven::{BakeMode, Event, Key, Language, Mode, Screen, Ui};

/// `released/1/oven.lcd`, which uses every instruction. The file is never regenerated.
mod oven {
    include!("../../../../../compiler/tests/suite/released/oven-0.1.0.rs");
}

/// The same program from today's compiler.
mod todays_oven {
    lcdc_runtime::include_ui!("oven");
}

#[test]
fn it_draws_what_it_drew_at_the_release() {
    let mut simulator = Simulator::new(Ui::new());
    simulator.ui().set_heat_tenths(Some(995));
    assert_eq!(
        simulator.snapshot().rows(),
        [
            "▒ Heat         100°C", //
            "███▒  ▒█          30",
            "Bread  wit       180",
            "Eco                -",
        ]
    );

    let ui = simulator.ui();
    ui.set_tray(1);
    ui.set_name("Pie");
    ui.set_language(Language::De);
    ui.press(Key::Right);
    simulator.wait(Duration::from_millis(1250));
    assert_eq!(
        simulator.snapshot().rows(),
        [
            "  Hitze        100°C", //
            "███▒  ██          30",
            "ie    with       180",
            "other              -",
        ]
    );
    assert_eq!(simulator.faults(), [""; 0]);
}

#[test]
fn it_takes_keys_and_gives_events() {
    edit_and_bake(Ui::new());
}

#[test]
fn it_loads_the_bytecode_of_todays_compiler() {
    edit_and_bake(Ui::load::<512, _>(todays_oven::BYTECODE).unwrap());
}

#[test]
fn its_settings_open_before_and_after_it_is_generated_again() {
    let mut ui = Ui::new();
    let saved = include_bytes!("../../../../../compiler/tests/suite/released/1/oven.settings");
    assert_eq!(ui.load_settings(saved), Ok(Restored::Exactly));
    assert_eq!((ui.target(), ui.mode(), ui.name().as_str()), (215, Mode::Max, "A b"));

    let mut upgraded = todays_oven::Ui::new();
    assert_eq!(upgraded.load_settings(&ui.save_settings()), Ok(Restored::Exactly));
    assert_eq!((upgraded.target(), upgraded.trays(2)), (215, Some(7)));
}

#[track_caller]
fn edit_and_bake(mut ui: Ui<impl Program>) {
    ui.set_recipes_count(1);
    for key in [Key::Hold, Key::Select, Key::Up, Key::Select] {
        ui.press(key);
    }
    assert_eq!((ui.screen(), ui.next_event()), (Screen::Setup, Some(Event::TargetChanged(185))));

    ui.press(Key::Up);
    assert_eq!(ui.next_event(), Some(Event::RecipesWanted(0)));
    ui.set_recipes_entry(0, "Rye");
    ui.press(Key::Select);
    assert_eq!(
        (ui.screen(), ui.next_event()),
        (Screen::Status, Some(Event::Bake(0, BakeMode::Eco)))
    );
}
