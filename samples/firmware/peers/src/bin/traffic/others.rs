//! Shows lcdc's frames with another driver.

use lcdc::simulator::emulator::Emulator;
use peers::Peer;

use crate::cost::{Cost, Meter, Update};

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    /// Each row is positioned and printed, as in the drivers' examples.
    Redraw,
    /// The firmware keeps the last frame, and prints only the runs that differ from it.
    Changes,
}

pub fn show(peer: &mut dyn Peer, display: &Emulator, update: &Update, way: Way) -> Cost {
    let (before, after) = (update.before.rows(), update.after.rows());
    peer.redraw(&before.iter().map(String::as_str).collect::<Vec<_>>());
    display.advance_us(10_000);

    let mut counter = update.before.cursor().map(|cursor| (cursor.row as u8, cursor.column));
    if let Some((row, column)) = counter {
        peer.move_to(row, column as u8);
    }

    let mut meter = Meter::start(display);
    for (row, (old, new)) in (0..).zip(before.iter().zip(&after)) {
        let is_sent: Vec<bool> = old
            .bytes()
            .zip(new.bytes())
            .map(|(old, new)| way == Way::Redraw || old != new)
            .collect();
        let mut column = 0;
        for run in is_sent.chunk_by(PartialEq::eq) {
            if run[0] {
                if counter.take() != Some((row, column)) {
                    meter.call(|| peer.move_to(row, column as u8));
                }
                meter.call(|| peer.print(&new[column..][..run.len()]));
            }
            column += run.len();
        }
    }
    // Writing moves the hardware cursor, so it has to be put back.
    if let Some(cursor) = update.after.cursor() {
        meter.call(|| peer.move_to(cursor.row as u8, cursor.column as u8));
    }
    assert_eq!(display.rows(), after, "{}", update.name);
    meter.stop()
}
