//! Keeps settings in two copies, so that losing power in a write never loses both.

use crate::brewer::Ui;

/// Two places in EEPROM, or two pages of flash.
pub trait Storage {
    /// All the bytes of copy 0 or 1.
    fn read(&self, copy: usize) -> &[u8];

    /// Replaces a copy.
    fn write(&mut self, copy: usize, bytes: &[u8]);
}

/// Writes both copies, one after the other, if a setting has changed.
pub fn save(ui: &mut Ui, storage: &mut impl Storage) {
    if ui.is_save_due() {
        let bytes = ui.save_settings();
        storage.write(0, &bytes);
        storage.write(1, &bytes);
    }
}

/// Loads the first copy that is whole, or else leaves the defaults.
pub fn load(ui: &mut Ui, storage: &mut impl Storage) {
    let Some(whole) = (0..2).find(|copy| ui.load_settings(storage.read(*copy)).is_ok()) else {
        return;
    };
    // A torn or older copy is mended now, while the whole one is safe.
    let bytes = ui.save_settings();
    for copy in [1 - whole, whole] {
        if !storage.read(copy).starts_with(&bytes) {
            storage.write(copy, &bytes);
        }
    }
}
