//! Saved settings, and the two copies of `storage`.

use lcdc_host_tests::brewer::{Language, SETTINGS_BYTES, Stage, Ui};
use lcdc_host_tests::storage::{Storage, load, save};
use lcdc_runtime::{Restored, SettingsError};

#[test]
fn each_kind_of_setting_is_restored() {
    let mut ui = Ui::new();
    ui.set_pulses(7);
    assert!(!ui.is_save_due());
    ui.set_target_tenths(725);
    ui.set_pump(true);
    ui.set_stage(Stage::Cool);
    ui.set_batch("Bock");
    ui.set_valves(2, 70);
    ui.set_language(Language::De);
    assert!(ui.is_save_due());
    let bytes = ui.save_settings();
    assert!(!ui.is_save_due());

    let mut ui = Ui::new();
    assert_eq!(ui.load_settings(&[0xFF; 128]), Err(SettingsError::Blank));
    assert_eq!(ui.load_settings(&bytes), Ok(Restored::Exactly));
    assert_eq!((ui.target_tenths(), ui.pump(), ui.stage()), (725, true, Stage::Cool));
    assert_eq!((ui.batch().as_str(), ui.valves(2)), ("Bock", Some(70)));
    assert_eq!((ui.language(), ui.pulses()), (Language::De, 0));
}

#[test]
fn losing_power_twice_at_any_bytes_leaves_the_old_value_or_the_new() {
    let mut first = Flash { pages: [[0xFF; 128]; 2], bytes_left: usize::MAX };
    assert_eq!(first.power_on_and_set(700, usize::MAX), 660);
    for cut in 0..=2 * SETTINGS_BYTES {
        let mut second = first;
        second.power_on_and_set(800, cut);
        for next_cut in (0..=3 * SETTINGS_BYTES).step_by(29) {
            let mut third = second;
            let kept = third.power_on_and_set(900, next_cut);
            assert_eq!(kept, if cut < SETTINGS_BYTES { 700 } else { 800 });
            assert!([kept, 900].contains(&third.power_on_and_set(0, 0)), "{cut} {next_cut}");
        }
    }
}

/// Erases a page before it writes, and loses power after a count of bytes.
#[derive(Clone, Copy)]
struct Flash {
    pages: [[u8; 128]; 2],
    bytes_left: usize,
}

impl Flash {
    /// Gives the target that was loaded.
    fn power_on_and_set(&mut self, target: i32, bytes_left: usize) -> i32 {
        self.bytes_left = bytes_left;
        let mut ui = Ui::new();
        load(&mut ui, self);
        let loaded = ui.target_tenths();
        ui.set_target_tenths(target);
        save(&mut ui, self);
        loaded
    }
}

impl Storage for Flash {
    fn read(&self, copy: usize) -> &[u8] {
        &self.pages[copy]
    }

    fn write(&mut self, copy: usize, bytes: &[u8]) {
        let count = bytes.len().min(self.bytes_left);
        if count > 0 {
            self.pages[copy].fill(0xFF);
            self.pages[copy][..count].copy_from_slice(&bytes[..count]);
            self.bytes_left -= count;
        }
    }
}
