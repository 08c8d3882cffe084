//! What a store reports.

use core::fmt;

use crate::SettingsError;

/// Why a [`Store`](super::Store) did not load or save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error<E> {
    /// Neither copy holds settings that can be loaded, as is usual in a new device.
    Settings(SettingsError),
    /// The storage failed.
    Storage(E),
    /// What was written reads back as something else.
    NotWritten,
    /// The settings are longer than `ROOM`, or the copies' addresses are closer than that.
    NoRoom,
    /// [`load`](super::Store::load) was not called, or could not read the storage.
    NotLoaded,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Settings(error) => error.fmt(f),
            Self::Storage(error) => write!(f, "the settings' storage failed: {error:?}"),
            Self::NotWritten => {
                f.write_str("the settings do not read back: the storage is worn or write-protected")
            }
            Self::NoRoom => f.write_str("the settings exceed their room, or the copies overlap"),
            Self::NotLoaded => f.write_str("settings cannot be saved before they are loaded"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
