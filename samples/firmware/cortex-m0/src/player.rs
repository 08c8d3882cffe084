//! Plays the benchmark's orders to a firmware under QEMU, and times the firmware's calls.
//!
//! The benchmark's empty firmware links all of this too, so that it adds nothing to a size. Hence
//! nothing here is inlined, and nothing divides or copies: it would hide the runtime's need of that.

use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

use cortex_m_semihosting::debug;

use crate::{board, stack};

/// Where QEMU loads the orders: in flash, beyond any firmware.
const ORDERS_AT: u32 = 0x3_0000;

/// In a wait, the clock skips so far whenever the display is up to date.
const SKIP_US: u32 = 10_000;
/// The display must be up to date within this time.
const PATIENCE_US: u32 = 60_000_000;

const CALL: u32 = 1;
const SETTLE: u32 = 2;
const WAIT: u32 = 3;

/// One step of a tour, as `benchmark/src/cortex_m0/mod.rs` writes it. Its text follows it.
#[repr(C)]
pub struct Order {
    kind: u32,
    /// The function to call, or 0 for none.
    pub function: u32,
    /// The element of an array.
    pub index: usize,
    value: u32,
    /// Whether a key is fast, or a value is `none`.
    pub is_special: bool,
    text_bytes: u32,
}

static NO_CALL: Order =
    Order { kind: CALL, function: 0, index: 0, value: 0, is_special: false, text_bytes: 0 };

static OFFSET: AtomicU32 = AtomicU32::new(0);
static TAKEN_US: AtomicU32 = AtomicU32::new(0);
static SKIPPED_US: AtomicU32 = AtomicU32::new(0);
static LAP_TICKS: AtomicU32 = AtomicU32::new(0);
static LONGEST_TICKS: AtomicU32 = AtomicU32::new(0);

impl Order {
    /// Its number, bool, key or member of an enum.
    ///
    /// # Safety
    /// The order must be for a function that takes a `T`.
    #[inline(always)]
    pub unsafe fn value<T>(&self) -> T {
        // SAFETY: Each of those types is its number, in at most 4 bytes with the lowest first.
        unsafe { (&raw const self.value).cast::<T>().read() }
    }

    /// Its text.
    #[inline(always)]
    pub fn text(&self) -> &'static str {
        let start = core::ptr::from_ref(self).addr() + size_of::<Order>();
        // SAFETY: So many bytes of UTF-8 follow the order in flash.
        unsafe {
            let bytes = core::slice::from_raw_parts(start as *const u8, self.text_bytes as usize);
            str::from_utf8_unchecked(bytes)
        }
    }
}

/// Starts the board and its clocks.
#[inline(never)]
pub fn start() {
    board::start();
    board::start_ticks();
}

/// The interface's clock.
#[inline(never)]
pub fn micros() -> u32 {
    board::micros().wrapping_add(SKIPPED_US.load(Relaxed))
}

/// What to call before the next poll, given what the last one said. It starts the first lap, and
/// ends the run after the last order.
#[inline(never)]
pub fn next(is_up_to_date: bool) -> &'static Order {
    let offset = OFFSET.load(Relaxed);
    // SAFETY: The orders are whole, and flash is 0 after the last.
    let order = unsafe { &*((ORDERS_AT + offset) as *const Order) };
    let elapsed_us = micros().wrapping_sub(TAKEN_US.load(Relaxed));
    let is_done = match order.kind {
        CALL => true,
        SETTLE if elapsed_us > PATIENCE_US => exit(debug::EXIT_FAILURE),
        SETTLE => is_up_to_date,
        WAIT => {
            if is_up_to_date {
                SKIPPED_US.store(SKIPPED_US.load(Relaxed).wrapping_add(SKIP_US), Relaxed);
            }
            elapsed_us >= order.value
        }
        _ => {
            board::report(LONGEST_TICKS.load(Relaxed));
            board::report(stack::peak_bytes());
            exit(debug::EXIT_SUCCESS)
        }
    };
    if is_done {
        let length = size_of::<Order>() as u32 + order.text_bytes.next_multiple_of(4);
        OFFSET.store(offset + length, Relaxed);
        TAKEN_US.store(micros(), Relaxed);
    }
    LAP_TICKS.store(board::ticks(), Relaxed);
    if order.kind == CALL { order } else { &NO_CALL }
}

/// Ends the lap of one call, and starts the next.
#[inline(never)]
pub fn lap() {
    let ticks = board::ticks().wrapping_sub(LAP_TICKS.load(Relaxed));
    LONGEST_TICKS.store(LONGEST_TICKS.load(Relaxed).max(ticks), Relaxed);
    LAP_TICKS.store(board::ticks(), Relaxed);
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
