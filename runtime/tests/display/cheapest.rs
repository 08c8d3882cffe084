//! A search of every flicker-free plan for small frames, which the updater must equal.
//!
//! A plan is any sequence of addresses and writes. It is flicker-free if each write gives a cell the
//! code that it has in the new frame. An address is charged for all that it brings with it: both
//! changes of RS on a backpack, and a new transaction on a controller's own port.

use crate::rig::{NATIVE, PCF8574, Wire};
use crate::scripted::{Frame, Scripted, Shape};
use fastrand::Rng;
use lcdc_emulator::Emulator;
use lcdc_runtime::Lcd;
use lcdc_runtime::bus::{Bus, Kind, Link, Packet, Speed, Transfer, Wiring};
use lcdc_runtime::interface::Cell;
use std::cell::RefCell;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// Each kind of bus, with the costs of a write and of an address.
const MODELS: [(Wire, u32, u32); 4] =
    [(Wire::Pins4, 1, 1), (PCF8574, 4, 6), (Wire::Pcf8574(Speed::Khz400), 6, 6), (NATIVE, 1, 4)];

/// A bus with another's wiring that only takes notes, which is far quicker than the emulator.
struct Recorder(Wiring, Rc<RefCell<Vec<Transfer>>>);

impl Link for Recorder {
    type Error = ();

    fn wiring(&self) -> Wiring {
        Wiring { paced: true, ..self.0 }
    }

    fn push(&mut self, transfer: Transfer, _: u8, _: &mut Packet) -> Result<bool, ()> {
        self.1.borrow_mut().push(transfer);
        Ok(true)
    }
}

impl Bus for Recorder {
    fn send(&mut self, _: &Packet) -> Result<(), ()> {
        Ok(())
    }
}

struct Contest {
    lcd: Lcd<Recorder, Scripted<false>>,
    ui: Scripted<false>,
    sent: Rc<RefCell<Vec<Transfer>>>,
    emulator: Emulator,
    costs: (u32, u32),
}

impl Contest {
    fn new(shape: Shape, (wire, write, address): (Wire, u32, u32)) -> Self {
        let (emulator, sent) = (Emulator::new(wire.config(shape)), Rc::default());
        let lcd = Lcd::new(Recorder(wire.bus(&emulator).wiring(), Rc::clone(&sent)));
        Self { lcd, ui: Scripted::new(shape.module), sent, emulator, costs: (write, address) }
    }

    fn address(&self, position: u8) -> u8 {
        let line = self.ui.module.line_cells;
        position / line * 0x40 + position % line
    }

    fn show(&mut self, frame: &Frame) -> Vec<Transfer> {
        self.ui.set(frame);
        self.lcd.flush(&mut self.ui, 0, &mut self.emulator.delay()).unwrap();
        self.sent.take()
    }

    /// Checks the updater's plan for changing some cells, and that none is cheaper.
    fn judge(&mut self, counter: u8, changed: &[u8], cursor: Option<u8>) {
        let mut frame = self.ui.frame.clone();
        frame.modes.cursor = Some(counter);
        self.show(&frame);
        for &position in changed {
            let cell = &mut frame.cells[usize::from(position)];
            *cell = Some(Cell::Rom(if *cell == Some(Cell::Rom(b'a')) { b'b' } else { b'a' }));
        }
        frame.modes.cursor = cursor;
        let position_of = |contest: &Self, address| {
            (0..frame.cells.len()).find(|&at| contest.address(at as u8) == address)
        };
        let (mut at, mut cost, mut left) = (self.address(counter), 0, changed.to_vec());
        let plan = self.show(&frame);
        for transfer in &plan {
            if transfer.kind == Kind::Data {
                let position = position_of(self, at).unwrap();
                assert_eq!(frame.cells[position], Some(Cell::Rom(transfer.byte)));
                left.retain(|&other| usize::from(other) != position);
                (at, cost) = (after(at), cost + self.costs.0);
            } else if transfer.byte >= 0x80 {
                (at, cost) = (transfer.byte & 0x7F, cost + self.costs.1);
            }
        }
        let target = cursor.map(|cursor| self.address(cursor));
        assert!(left.is_empty() && target.is_none_or(|target| target == at));
        let changed: Vec<u8> = changed.iter().map(|&position| self.address(position)).collect();
        let best = search(self.address(counter), &changed, target, self.costs);
        assert_eq!(
            cost, best,
            "{:?} from {counter} to {cursor:?} by {changed:02X?}: {plan:02X?}",
            self.costs
        );
    }
}

fn after(address: u8) -> u8 {
    match address {
        0x27 => 0x40,
        0x67 => 0x00,
        _ => address + 1,
    }
}

/// Dijkstra's search over the counter and the set of cells that are still to change.
///
/// It may write at any address, in sight or not. Addresses go only to changed cells and the target:
/// one that goes elsewhere can be moved forward past the needless write that must follow it.
fn search(start: u8, changed: &[u8], target: Option<u8>, (write, address): (u32, u32)) -> u32 {
    let mut seen = vec![0u128; 1 << changed.len()];
    let mut queue = BinaryHeap::from([(0i64, seen.len() - 1, start)]);
    while let Some((credit, left, at)) = queue.pop() {
        if left == 0 && target.is_none_or(|target| target == at) {
            return -credit as u32;
        }
        if seen[left] >> at & 1 == 0 {
            seen[left] |= 1 << at;
            let done = changed.iter().position(|&cell| cell == at).map_or(0, |index| 1 << index);
            queue.push((credit - i64::from(write), left & !done, after(at)));
            for &to in changed.iter().chain(&target).filter(|&&to| seen[left] >> to & 1 == 0) {
                queue.push((credit - i64::from(address), left, to));
            }
        }
    }
    unreachable!("addresses reach every cell")
}

/// Every change within six cells, from every counter, to every cursor and to none.
fn judge_all(shape: Shape, window: [u8; 6]) {
    for model in MODELS {
        let mut contest = Contest::new(shape, model);
        for mask in 0..1 << window.len() {
            let changed: Vec<u8> = (0..window.len())
                .filter(|bit| mask >> bit & 1 != 0)
                .map(|bit| window[bit])
                .collect();
            for counter in window {
                for cursor in window.into_iter().map(Some).chain([None]) {
                    contest.judge(counter, &changed, cursor);
                }
            }
        }
    }
}

#[test]
fn every_plan_for_a_row_is_the_cheapest() {
    judge_all(Shape::new(6, 1), [0, 1, 2, 3, 4, 5]);
}

#[test]
fn every_plan_for_two_rows_is_the_cheapest() {
    judge_all(Shape::new(3, 2), [0, 1, 2, 3, 4, 5]);
}

#[test]
fn plans_with_wide_gaps_and_across_the_wraps_are_the_cheapest() {
    let mut rng = Rng::with_seed(6);
    for model in MODELS {
        let mut contest = Contest::new(Shape::new(20, 4), model);
        for _ in 0..1000 {
            let (start, width) = (rng.choice([32, 36, 72, 76]).unwrap(), rng.u8(6..18));
            let (count, has_cursor) = (rng.usize(..7), rng.u8(..4) != 0);
            let mut place = || (start + rng.u8(..width)) % 80;
            let mut changed: Vec<u8> = (0..count).map(|_| place()).collect();
            changed.sort_unstable();
            changed.dedup();
            contest.judge(place(), &changed, has_cursor.then(&mut place));
        }
    }
}
