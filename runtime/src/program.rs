//! Where a [`Machine`](crate::Machine) finds its bytecode.

use crate::bytecode::{Features, Header, LoadError, Unused, validate};
use crate::interface::{Bytes, Module, buffer_bytes};

/// Bytecode, with the sizes of memory that it needs.
///
/// Generated code implements this with constants, so that all that depends on the header is
/// decided when the firmware is compiled. [`Loaded`] implements it for bytes read at run time.
pub trait Program {
    /// The features that the bytecode may use.
    const FEATURES: Features;
    /// The parts of those features that it does without.
    const UNUSED: Unused = Unused::NOTHING;
    /// Whether the compiler wrote the bytecode into the firmware, so that it needs no watchdog.
    const BUILT_IN: bool;
    /// The interpreter's memory.
    type Memory: Bytes;
    /// The updater's memory.
    type Buffer: Bytes;

    /// The header of the bytecode.
    fn header(&self) -> &Header;

    /// The whole bytecode.
    fn bytes(&self) -> &[u8];
}

/// A valid `.lcdb` file, to be run in `MEMORY` bytes. It links the whole interpreter.
#[derive(Clone, Copy, Debug)]
pub struct Loaded<B, const MEMORY: usize> {
    bytes: B,
    header: Header,
}

impl<B: AsRef<[u8]>, const MEMORY: usize> Loaded<B, MEMORY> {
    /// Validates `bytes`.
    ///
    /// # Errors
    /// If they are not a whole program in a known format, or it needs more than `MEMORY` bytes.
    pub fn new(bytes: B) -> Result<Self, LoadError> {
        let header = validate(bytes.as_ref())?;
        let needed = usize::from(header.layout.end);
        if needed > MEMORY {
            return Err(LoadError::Memory { needed, available: MEMORY });
        }
        Ok(Loaded { bytes, header })
    }

    /// Validates `bytes` as a replacement for a program with this [`Header::fingerprint`].
    ///
    /// # Errors
    /// As [`new`](Self::new), and if firmware's names would mean something else in it.
    pub fn replacing(bytes: B, fingerprint: u32) -> Result<Self, LoadError> {
        let loaded = Self::new(bytes)?;
        if loaded.header.fingerprint != fingerprint {
            return Err(LoadError::OtherInterface);
        }
        Ok(loaded)
    }
}

impl<B: AsRef<[u8]>, const MEMORY: usize> Program for Loaded<B, MEMORY> {
    const FEATURES: Features = Features::ALL;
    const BUILT_IN: bool = false;
    type Memory = [u8; MEMORY];
    type Buffer = [u8; buffer_bytes(Module::MAX_CELLS, true)];

    fn header(&self) -> &Header {
        &self.header
    }

    fn bytes(&self) -> &[u8] {
        self.bytes.as_ref()
    }
}
