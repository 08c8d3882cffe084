//! Saved settings, and a store that keeps them in flash.

use lcdc_host_tests::brewer::{Language, SETTINGS_BYTES, Stage, Ui};
use lcdc_runtime::store::{Error, Storage, Store};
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
fn losing_power_at_any_byte_leaves_the_old_value_or_the_new() {
    let mut saved = Flash { bytes: [0xFF; 2 * PAGE_BYTES], bytes_left: 0 };
    assert_eq!(saved.power_on_and_set(700, usize::MAX), 660);
    for cut in 0..=2 * SETTINGS_BYTES {
        let mut flash = saved.clone();
        assert_eq!(flash.power_on_and_set(800, cut), 700);
        let kept = flash.power_on_and_set(900, 0);
        assert!([700, 800].contains(&kept) && (kept == 800 || cut < 2 * SETTINGS_BYTES), "{cut}");
    }
}

#[test]
fn settings_that_outgrow_their_room_are_refused() {
    let mut flash = Flash { bytes: [0xFF; 2 * PAGE_BYTES], bytes_left: 0 };
    let mut store = Store::<_, { SETTINGS_BYTES - 1 }>::new(&mut flash, ADDRESSES);
    assert_eq!(store.load(&mut Ui::new()), Err(Error::NoRoom));
}

const PAGE_BYTES: usize = 256;
const ADDRESSES: [u32; 2] = [0, PAGE_BYTES as u32];

/// Two pages, and a supply that fails after a count of bytes.
#[derive(Clone)]
struct Flash {
    bytes: [u8; 2 * PAGE_BYTES],
    bytes_left: usize,
}

#[derive(Debug, PartialEq)]
struct NoPower;

impl Flash {
    /// Gives the target that was loaded.
    fn power_on_and_set(&mut self, target: i32, bytes_left: usize) -> i32 {
        self.bytes_left = bytes_left;
        let (mut ui, mut store) = (Ui::new(), Store::<_, PAGE_BYTES>::new(self, ADDRESSES));
        _ = store.load(&mut ui);
        let loaded = ui.target_tenths();
        ui.set_target_tenths(target);
        _ = store.flush(&mut ui);
        loaded
    }
}

impl Storage for Flash {
    type Error = NoPower;
    const IS_FLASH: bool = true;

    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), NoPower> {
        bytes.copy_from_slice(&self.bytes[address as usize..][..bytes.len()]);
        Ok(())
    }

    fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), NoPower> {
        let page = &mut self.bytes[address as usize..][..PAGE_BYTES];
        page.fill(0xFF);
        for (cell, byte) in page.iter_mut().zip(bytes) {
            self.bytes_left = self.bytes_left.checked_sub(1).ok_or(NoPower)?;
            *cell = *byte;
        }
        Ok(())
    }
}
