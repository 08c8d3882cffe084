//! Brings one copy up to date with as few writes as the storage allows.

use super::Error;

/// EEPROM or flash, for a [`Store`](super::Store).
pub trait Storage {
    /// Why it could not be read or written.
    type Error;

    /// Whether it is flash, in which a byte cannot be changed without erasing its page.
    const IS_FLASH: bool = false;

    /// Fills `bytes` from `address` on. Damaged bytes are no error: give any values for them.
    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), Self::Error>;

    /// Writes `bytes` from `address` on, and returns when they can be read.
    ///
    /// EEPROM is given one byte at a time, and only those that differ. Flash is given a whole copy,
    /// and must first erase the page that it is in.
    fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Ends a save, for storage that keeps writes in RAM until then. Surviving a power cut in this
    /// call is up to the storage.
    fn commit(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

impl<S: Storage + ?Sized> Storage for &mut S {
    type Error = S::Error;
    const IS_FLASH: bool = S::IS_FLASH;

    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        S::read(self, address, bytes)
    }

    fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        S::write(self, address, bytes)
    }

    fn commit(&mut self) -> Result<(), Self::Error> {
        S::commit(self)
    }
}

/// Makes the copy at `start` hold `settings`, and reads back all that it writes.
pub(super) fn update<S: Storage>(
    storage: &mut S,
    start: u32,
    settings: &[u8],
) -> Result<(), Error<S::Error>> {
    let mut written = 0..0;
    while let Some(offset) = first_difference(storage, start, settings, written.start)? {
        if offset < written.end {
            return Err(Error::NotWritten);
        }
        written = if S::IS_FLASH { 0..settings.len() } else { offset..offset + 1 };
        let bytes = settings.get(written.clone()).unwrap_or_default();
        storage.write(start.wrapping_add(written.start as u32), bytes).map_err(Error::Storage)?;
    }
    Ok(())
}

/// The first offset, from `from` on, at which the copy at `start` is not `settings`.
pub(super) fn first_difference<S: Storage>(
    storage: &mut S,
    start: u32,
    settings: &[u8],
    from: usize,
) -> Result<Option<usize>, Error<S::Error>> {
    for (offset, wanted) in settings.iter().enumerate().skip(from) {
        let mut found = [0];
        storage.read(start.wrapping_add(offset as u32), &mut found).map_err(Error::Storage)?;
        if found != [*wanted] {
            return Ok(Some(offset));
        }
    }
    Ok(None)
}
