//! The bytes of one piece of work, gathered on the stack before they are sent.

/// Bytes for a serial bus, in one or more transactions.
#[derive(Clone, Debug)]
#[repr(C)] // Small offsets make short instructions on a Cortex-M0.
pub struct Packet {
    len: u8,
    limit: u8,
    /// Bit `n` is set if byte `n` begins a transaction.
    starts: u32,
    bytes: [u8; Self::CAPACITY as usize],
}

impl Packet {
    /// The most bytes in a packet. It is the size of the buffer of Arduino's `Wire`, so the C
    /// runtime can send the same transactions, and takes 3 ms at 100 kHz.
    pub const CAPACITY: u8 = 32;

    /// An empty packet that reports no room beyond `limit` bytes.
    #[inline]
    pub const fn new(limit: u8) -> Self {
        let limit = if limit < Self::CAPACITY { limit } else { Self::CAPACITY };
        Self { len: 0, limit, starts: 0, bytes: [0; Self::CAPACITY as usize] }
    }

    /// Adds a byte, or drops it if the packet is at its capacity.
    #[inline]
    pub fn push(&mut self, byte: u8) {
        if let Some(place) = self.bytes.get_mut(usize::from(self.len)) {
            *place = byte;
            self.len += 1;
        }
    }

    /// Makes the next byte begin a transaction.
    #[inline]
    pub fn split(&mut self) {
        self.starts |= 1u32.checked_shl(self.len.into()).unwrap_or(0);
        // Its address byte takes time too.
        self.limit = self.limit.saturating_sub(1);
    }

    /// Whether this many more bytes are within the limit.
    #[inline]
    pub fn has_room(&self, bytes: u8) -> bool {
        usize::from(self.len) + usize::from(bytes) <= usize::from(self.limit)
    }

    /// Whether there are no bytes.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// All the bytes.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.bytes.get(..usize::from(self.len)).unwrap_or(&[])
    }

    /// The bytes, cut at each [`split`](Self::split).
    pub fn transactions(&self) -> impl Iterator<Item = &[u8]> {
        let (mut rest, mut starts) = (self.bytes(), self.starts);
        core::iter::from_fn(move || {
            let mut len = 1;
            starts >>= 1;
            while len < rest.len() && starts & 1 == 0 {
                len += 1;
                starts >>= 1;
            }
            let (transaction, after) = rest.split_at_checked(len)?;
            rest = after;
            Some(transaction)
        })
    }
}
