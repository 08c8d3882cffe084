//! The least that an update can cost without a Clear.

use crate::cost::{Cost, Update};

/// An HD44780U's time for an instruction at 270 kHz.
const INSTRUCTION_NS: u64 = 37_000;
/// Nine clocks at 100 kHz.
const BYTE_NS: u64 = 90_000;
/// Two nibbles, each with E high and then low.
const CELL_BYTES: u64 = 4;
/// The same, and a byte for each of two changes of RS, which must settle before E rises.
const ADDRESS_BYTES: u64 = 6;
/// The address counter goes round this many cells.
const CELLS: u64 = 80;

pub fn on_pins(update: &Update) -> Cost {
    let instructions = cheapest(update, 1, 1);
    Cost { instructions, bus_ns: instructions * INSTRUCTION_NS, ..Cost::default() }
}

/// It has one transaction, and so one byte for the backpack's address.
pub fn on_a_backpack(update: &Update) -> Cost {
    let bytes = 1 + cheapest(update, CELL_BYTES, ADDRESS_BYTES);
    Cost { bytes, bus_ns: bytes * BYTE_NS, ..on_pins(update) }
}

/// Each changed cell is written, and reached from the one before it or by an address. One of them
/// is reached from where the address counter stands. A cursor is put back.
fn cheapest(update: &Update, cell: u64, address: u64) -> u64 {
    let (before, after) = (update.before.codes(), update.after.codes());
    let in_order = [0, 2, 1, 3].into_iter().flat_map(|row| before[row].iter().zip(&after[row]));
    let changed: Vec<u64> =
        (0..).zip(in_order).filter(|(_, (old, new))| old != new).map(|(at, _)| at).collect();
    let reach = |from: u64, to: u64| address.min((to + CELLS - from) % CELLS * cell);
    let pairs = || changed.iter().zip(changed.iter().cycle().skip(1));
    let round: u64 = pairs().map(|(last, next)| cell + reach(last + 1, *next)).sum();
    let counter = u64::from(update.address & 0x3F) + if update.address < 0x40 { 0 } else { 40 };
    let ways = pairs().map(|(last, next)| round - reach(last + 1, *next) + reach(counter, *next));
    ways.min().unwrap_or(0) + if update.after.cursor().is_some() { address } else { 0 }
}
