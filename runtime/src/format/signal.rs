//! What a screen's routine or the top-level routine is called with.

use crate::Key;

/// Go through the rows. A routine also returns this for a key that it has handled.
pub const VIEW: u8 = 0;
/// A key was pressed, and its own signal follows.
pub const ANY_KEY: u8 = 20;
/// The screen came to the top or, for the top level, power came on.
pub const SHOW: u8 = 21;
/// Something may have changed.
pub const UPDATE: u8 = 22;
/// Another item has the focus.
pub const FOCUS: u8 = 23;
/// An edit was committed.
pub const COMMIT: u8 = 24;
/// Timer 0 ran out. The other timers follow.
pub const TIMER: u8 = 32;

/// The number of the first key that is no [`Key`].
pub const FIRST_LATER_KEY: u8 = Key::NAMES.len() as u8 + 1;
/// The greatest number of a key. In C, the bit above it marks a fast key.
pub const LAST_KEY: u8 = 0x7F;
/// The signal of [`FIRST_LATER_KEY`], which follows that of the last possible timer.
pub const LATER_KEYS: u16 = TIMER as u16 + (1 << u8::BITS);

/// The signal of the key with this number, from 1 to [`LAST_KEY`].
#[inline(always)]
pub const fn of_key(number: u8) -> u16 {
    match number.checked_sub(FIRST_LATER_KEY) {
        None => number as u16,
        Some(later) => LATER_KEYS + later as u16,
    }
}

const _: () = {
    assert!(Key::Digit9 as u8 + 1 == FIRST_LATER_KEY);
    assert!(FIRST_LATER_KEY <= ANY_KEY, "a key's signal would be another signal");
    assert!(of_key(FIRST_LATER_KEY) > TIMER as u16 + u8::MAX as u16, "a key would be a timer");
    assert!(of_key(LAST_KEY) <= i16::MAX as u16, "a signal must fit the narrowest accumulator");
};
