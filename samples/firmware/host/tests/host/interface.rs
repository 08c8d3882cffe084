//! Each kind of value goes in through its setter, and comes out through its getter and its event.

use std::iter::from_fn;

use lcdc_host_tests::brewer::Key::{Down, Hold, Select, Up};
use lcdc_host_tests::brewer::{BYTECODE, Backup, DoseHop, Event, Key, Screen, Stage, Stored, Ui};
use lcdc_runtime::bytecode::{Feature, Header};

#[test]
fn the_program_uses_every_feature_but_those_of_huge_programs() {
    let features = Header::read(&BYTECODE).features;
    let unused: Vec<_> = Feature::ALL.iter().filter(|feature| !features.has(**feature)).collect();
    assert_eq!(unused, [&Feature::Large, &Feature::Far]);
}

#[test]
fn a_static_interface_has_the_starting_values() {
    static UI: Ui = Ui::new();
    assert_eq!((UI.target_tenths(), UI.kettle_tenths()), (660, None));
    assert_eq!((UI.pump(), UI.stage(), UI.backup()), (false, Stage::Mash, None));
    assert_eq!((UI.batch().as_str(), UI.note(), UI.month()), ("Ale", None, 1));
}

#[test]
fn values_come_back_as_they_were_set() {
    let mut ui = Ui::new();
    let stored = [
        ui.set_target_tenths(725),
        ui.set_kettle_tenths(Some(-35)),
        ui.set_pulses(1_999_999),
        ui.set_pump(true),
        ui.set_stage(Stage::Cool),
        ui.set_backup(Some(Backup::Coil)),
        ui.set_batch("Kölsch"),
        ui.set_note(Some("5°C")),
        ui.set_valves(2, 70),
        ui.set_recipes_count(200),
    ];
    assert_eq!(stored, [Stored::Exactly; 10]);
    assert_eq!((ui.target_tenths(), ui.kettle_tenths(), ui.pulses()), (725, Some(-35), 1_999_999));
    assert_eq!((ui.pump(), ui.stage(), ui.backup()), (true, Stage::Cool, Some(Backup::Coil)));
    assert_eq!((ui.batch().as_str(), ui.note().as_deref()), ("Kölsch", Some("5°C")));
    assert_eq!((ui.valves(1), ui.valves(2), ui.recipes_count()), (Some(0), Some(70), 200));
    assert_eq!(ui.next_event(), None, "firmware is not told of its own changes");

    ui.set_kettle_tenths(None);
    ui.set_backup(None);
    ui.set_note(None);
    assert_eq!((ui.kettle_tenths(), ui.backup(), ui.note()), (None, None, None));
}

#[test]
fn setters_say_what_did_not_fit() {
    let mut ui = Ui::new();
    assert_eq!((ui.set_target_tenths(5000), ui.target_tenths()), (Stored::Clamped, 990));
    assert_eq!((ui.set_batch("Doppelbock"), ui.batch().as_str()), (Stored::Clamped, "Doppel"));
    assert_eq!((ui.set_valves(3, 10), ui.valves(3)), (Stored::Nowhere, None));
    assert_eq!((ui.set_valves(256, 10), ui.valves(0)), (Stored::Nowhere, Some(0)));
    assert_eq!((ui.set_recipes_count(201), ui.recipes_count()), (Stored::Clamped, 200));
    assert_eq!(ui.set_recipes_entry(0, "Out of view"), Stored::Nowhere);
}

#[test]
fn edits_give_typed_events() {
    assert_eq!(on_item(0, &[Select, Up, Select]), [Event::TargetChanged(665)]);
    assert_eq!(on_item(1, &[Select]), [Event::PumpChanged(true)]);
    assert_eq!(on_item(2, &[Select, Up, Select]), [Event::StageChanged(Stage::Boil)]);
    assert_eq!(on_item(3, &[Select, Up, Select]), [Event::BackupChanged(Some(Backup::Coil))]);
    assert!(
        matches!(on_item(4, &[Select, Up, Hold])[..], [Event::BatchChanged(text)] if text == "Ble")
    );
    assert_eq!(on_item(6, &[Select, Up]), [Event::ValvesChanged(1, 10)]);
}

#[test]
fn actions_follow_the_changes_and_carry_their_arguments() {
    let events = on_item(8, &[Select]);
    assert!(
        matches!(events[..], [Event::NoteChanged(Some(text)), Event::Start] if text == "Running")
    );
    assert_eq!(on_item(9, &[Select]), [Event::Dose(125, DoseHop::Aroma, false)]);
}

#[test]
fn a_full_queue_of_actions_is_reported() {
    let events = on_item(9, &[Select; 100]);
    assert_eq!(events.last(), Some(&Event::Overflow));
    assert_eq!(events.len(), 9);
}

#[test]
fn a_list_gives_the_index_that_was_chosen() {
    let mut ui = Ui::new();
    ui.set_recipes_count(50);
    ui.open(Screen::Library);
    assert_eq!(events(&mut ui), [Event::RecipesWanted(0), Event::RecipesWanted(1)]);
    for key in [Down, Down, Select] {
        ui.press(key);
    }
    assert_eq!(events(&mut ui), [Event::Brew(2), Event::RecipesWanted(2)]);
}

/// The events that keys give on an item of the main menu.
fn on_item(item: usize, keys: &[Key]) -> Vec<Event> {
    let mut ui = Ui::new();
    ui.open(Screen::Main);
    for key in std::iter::repeat_n(&Down, item).chain(keys) {
        ui.press(*key);
    }
    events(&mut ui)
}

fn events(ui: &mut Ui) -> Vec<Event> {
    from_fn(|| ui.next_event()).collect()
}
