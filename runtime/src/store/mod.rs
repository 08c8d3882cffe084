//! Keeps the `persist` variables in EEPROM or flash, so that no power cut loses them.
//!
//! There are two copies, each of them plain saved settings. Loading takes the first that is whole.
//! Saving writes the other one first, so one of the two is whole at every moment.
//!
//! ```
//! # use lcdc_runtime::{machine::Wrapper, store::{Storage, Store}};
//! # fn run(eeprom: impl Storage, mut ui: impl Wrapper, micros: fn() -> u32, warn: fn()) {
//! let mut store = Store::<_, 64>::new(eeprom, [0, 64]);
//! _ = store.load(&mut ui); // If there is nothing to load, the variables have their defaults.
//! loop {
//!     if store.poll(&mut ui, micros()).is_err() {
//!         warn(); // A later poll tries again.
//!     }
//! }
//! # }
//! ```

mod error;
mod schedule;
mod storage;

pub use error::Error;
pub use schedule::{LONGEST_WAIT_US, SETTLE_US};
pub use storage::Storage;

use crate::bytecode::number_at;
use crate::machine::Wrapper;
use crate::machine::settings_format::CHECKSUM_BYTES;
use crate::{Restored, SettingsError};
use schedule::Schedule;

/// Saves an interface's settings to `S` once they have stopped changing.
///
/// Each copy has `ROOM` bytes: at least `SETTINGS_BYTES`, and best more, for later versions.
#[derive(Debug)]
pub struct Store<S, const ROOM: usize> {
    storage: S,
    addresses: [u32; 2],
    /// Whether the second copy is the one to write next, since the first is whole.
    is_second_next: bool,
    /// How many of `bytes` are settings; 0 until the storage has been read.
    length: usize,
    schedule: Schedule,
    /// The settings that are saved, or are to be.
    bytes: [u8; ROOM],
}

impl<S, const ROOM: usize> Store<S, ROOM> {
    /// A store whose copies start at `addresses`. In flash, they must be in different pages.
    pub const fn new(storage: S, addresses: [u32; 2]) -> Self {
        Self {
            storage,
            addresses,
            is_second_next: false,
            length: 0,
            schedule: Schedule::NEW,
            bytes: [0; ROOM],
        }
    }

    /// Uses other waits than [`SETTLE_US`] and [`LONGEST_WAIT_US`], from the next change on.
    pub const fn set_waits_us(&mut self, settle_us: u32, longest_us: u32) {
        self.schedule.set_waits_us(settle_us, longest_us);
    }

    /// How long firmware may sleep after a poll, or `None` if nothing waits to be saved.
    pub fn wait_us(&self) -> Option<u32> {
        self.schedule.wait_us()
    }

    /// Gives the storage back.
    pub fn release(self) -> S {
        self.storage
    }
}

impl<S: Storage, const ROOM: usize> Store<S, ROOM> {
    /// Gives every saved variable its value from the first copy that is whole. Call it once, before
    /// anything else. A copy that is damaged or out of date is mended, now or by later polls.
    ///
    /// # Errors
    /// [`Error::Settings`] if no copy can be used: the variables have their defaults, and nothing
    /// is written until one changes. After any other error the store saves nothing, since it could
    /// destroy what it has not seen, until a later call of this gets further.
    pub fn load(&mut self, ui: &mut impl Wrapper) -> Result<Restored, Error<S::Error>> {
        self.length = 0;
        self.schedule.clear();
        let [first_at, second_at] = self.addresses;
        if (first_at.abs_diff(second_at) as u64) < ROOM as u64 {
            return Err(Error::NoRoom);
        }
        let second = self.load_copy(ui, second_at)?;
        let first = self.load_copy(ui, first_at)?;
        self.is_second_next = rank(first) >= rank(second);
        let loaded = if self.is_second_next { first } else { self.load_copy(ui, second_at)? };
        self.length = ui.machine_mut().save_settings(&mut self.bytes).ok_or(Error::NoRoom)?;

        let is_newer = |copy| matches!(copy, Err(SettingsError::Version { .. }));
        let may_mend = loaded.is_ok() && !is_newer(first) && !is_newer(second);
        if may_mend && !(self.holds(first_at) && self.holds(second_at)) {
            self.schedule.note_change();
            // Other settings, written over a torn first copy, could make it whole as it was before.
            if !self.is_second_next {
                _ = self.save();
            }
        }
        loaded.map_err(Error::Settings)
    }

    /// Notes changes, and saves them when they have settled. `now_us` is a wrapping count of
    /// microseconds. The call that saves blocks for as long as the storage takes.
    ///
    /// # Errors
    /// If this call failed to save. One copy is still whole, and a later poll tries again.
    pub fn poll(&mut self, ui: &mut impl Wrapper, now_us: u32) -> Result<(), Error<S::Error>> {
        self.check_loaded()?;
        self.schedule.tick(now_us);
        if ui.machine().is_save_due() {
            self.take_settings(ui)?;
        }
        if self.wait_us() == Some(0) { self.save() } else { Ok(()) }
    }

    /// Saves now whatever has changed, as before a power-down. That includes the value which a
    /// `live` edit has reached.
    ///
    /// # Errors
    /// As [`poll`](Self::poll).
    pub fn flush(&mut self, ui: &mut impl Wrapper) -> Result<(), Error<S::Error>> {
        self.check_loaded()?;
        self.take_settings(ui)?;
        if self.wait_us().is_some() { self.save() } else { Ok(()) }
    }

    fn check_loaded(&self) -> Result<(), Error<S::Error>> {
        if self.length == 0 { Err(Error::NotLoaded) } else { Ok(()) }
    }

    fn load_copy(&mut self, ui: &mut impl Wrapper, at: u32) -> Result<Loading, Error<S::Error>> {
        self.storage.read(at, &mut self.bytes).map_err(Error::Storage)?;
        Ok(ui.machine_mut().load_settings(&self.bytes))
    }

    /// A value that was changed and changed back between two calls is no change.
    fn take_settings(&mut self, ui: &mut impl Wrapper) -> Result<(), Error<S::Error>> {
        let checksum = self.checksum();
        self.length = ui.machine_mut().save_settings(&mut self.bytes).ok_or(Error::NoRoom)?;
        if self.checksum() != checksum {
            self.schedule.note_change();
        }
        Ok(())
    }

    fn checksum(&self) -> u32 {
        number_at(&self.bytes, self.length.wrapping_sub(CHECKSUM_BYTES), CHECKSUM_BYTES)
    }

    fn holds(&mut self, at: u32) -> bool {
        let settings = self.bytes.get(..self.length).unwrap_or_default();
        matches!(storage::first_difference(&mut self.storage, at, settings, 0), Ok(None))
    }

    /// A copy that fails stays the next, so that trying again never risks the whole one.
    fn save(&mut self) -> Result<(), Error<S::Error>> {
        self.schedule.put_off();
        let settings = self.bytes.get(..self.length).unwrap_or_default();
        let [first_at, second_at] = self.addresses;
        for _ in 0..2 {
            let at = if self.is_second_next { second_at } else { first_at };
            storage::update(&mut self.storage, at, settings)?;
            self.is_second_next = !self.is_second_next;
        }
        self.storage.commit().map_err(Error::Storage)?;
        self.schedule.clear();
        Ok(())
    }
}

/// What came of loading one copy.
type Loading = Result<Restored, SettingsError>;

/// How much a copy is worth keeping.
fn rank(copy: Loading) -> u8 {
    match copy {
        Ok(_) => 3,
        Err(SettingsError::Version { .. }) => 2,
        Err(SettingsError::Corrupt) => 1,
        Err(SettingsError::Blank) => 0,
    }
}
