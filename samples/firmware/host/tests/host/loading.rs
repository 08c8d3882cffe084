//! A `.lcdb` file in place of the built-in program.

use std::time::Duration;

use lcdc::simulator::Simulator;
use lcdc_host_tests::brewer::{BYTECODE, Event, Key, Screen, Ui};
use lcdc_runtime::bytecode::LoadError;

#[test]
fn a_file_with_other_words_runs_behind_the_same_names() {
    let file = edited(r#""Pump" fill"#, r#""Circulation" fill"#);
    let mut simulator = Simulator::new(Ui::load::<256, _>(file).unwrap());
    let ui = simulator.ui();
    ui.open(Screen::Main);
    ui.press(Key::Down);
    ui.press(Key::Select);
    assert_eq!(ui.next_event(), Some(Event::PumpChanged(true)));
    assert!(simulator.snapshot().rows()[1].starts_with(">Circulation "));
}

#[test]
fn files_that_do_not_fit_the_firmware_are_refused() {
    let error = |file: &[u8]| Ui::load::<256, _>(file).err();
    assert_eq!(error(&edited("pump", "motor")), Some(LoadError::OtherInterface));
    assert_eq!(error(&BYTECODE[..1000]), Some(LoadError::Truncated));
    assert!(matches!(Ui::load::<8, _>(BYTECODE), Err(LoadError::Memory { available: 8, .. })));
}

/// `Ui::new` is a constant, so it sets its timers later than `Ui::load` does.
#[test]
fn the_built_in_program_keeps_the_same_time_as_its_file() {
    for screen in Screen::ALL {
        let mut built_in = Simulator::new(Ui::new());
        let mut loaded = Simulator::new(Ui::load::<256, _>(BYTECODE).unwrap());
        built_in.ui().open(screen);
        loaded.ui().open(screen);
        for wait_ms in [0, 299, 1, 199, 1, 499, 1, 28_999, 1, 500] {
            built_in.wait(Duration::from_millis(wait_ms));
            loaded.wait(Duration::from_millis(wait_ms));
            assert_eq!(built_in.snapshot(), loaded.snapshot(), "{screen:?}");
        }
    }
}

/// The bytecode of the brewer, with a change to its source.
fn edited(old: &str, new: &str) -> Vec<u8> {
    let source = include_str!("../../ui/brewer.lcd").replace(old, new);
    let files =
        [("brewer.lcd", source.as_str()), ("brewer.de.po", include_str!("../../ui/brewer.de.po"))];
    lcdc::compile("brewer.lcd", &mut files.as_slice()).program.unwrap().bytecode().to_vec()
}
