//! A reading of the clock that is up to a second older than the newest counts as no time.

use crate::rig::{PCF8574, Rig, Wire};
use crate::scripted::{Frame, Shape};
use fastrand::Rng;
use lcdc_runtime::Status;

const STARTS_US: [u32; 4] = [0, u32::MAX, u32::MAX - 900_000, 1 << 31];

fn unstarted() -> Rig {
    let (shape, wire) = (Shape::new(16, 2), Wire::Pins4);
    let mut rig = Rig::with_config(shape, wire, wire.config(shape));
    rig.ui.set(&Frame::filled(shape.module, b'x'));
    rig
}

#[test]
fn no_wait_is_cut_short_or_drawn_out_wherever_the_clock_starts() {
    let mut rng = Rng::with_seed(2);
    for start_us in STARTS_US {
        let mut rig = unstarted();
        let mut newest_us = start_us;
        rig.lcd.poll(&mut rig.ui, start_us).unwrap();
        while !rig.is_right() {
            // An instruction goes out long after its reading, so no wait may start from that.
            let mut now_us = newest_us.wrapping_sub(rng.choice([1, 4, 1000, 1_000_000]).unwrap());
            if rng.bool() {
                now_us = start_us.wrapping_add(rig.emulator.now_us());
                newest_us = now_us;
                rig.emulator.advance_us(rng.choice([0, 80]).unwrap());
            }
            rig.lcd.poll(&mut rig.ui, now_us).unwrap();
            assert_eq!(rig.ui.now_us, Some(newest_us));
            rig.emulator.advance_us(5);
            assert!(rig.emulator.now_us() < 100_000, "from {start_us}");
        }
        assert_eq!(rig.emulator.faults(), []);
    }
}

#[test]
fn a_step_back_brings_no_repair_nearer() {
    let mut rig = Rig::<false>::new(Shape::new(16, 2), PCF8574);
    rig.lcd.set_repair_period_us(Some(500_000));
    let start_us = rig.emulator.now_us();
    for (offset_us, spent_us) in [(100, 100), (96, 100), (-999_900, 100), (50, 100), (101, 101)] {
        let status = rig.lcd.poll(&mut rig.ui, start_us.wrapping_add_signed(offset_us));
        assert_eq!(status, Ok(Status { up_to_date: true, wait_us: Some(500_000 - spent_us) }));
    }
    let much_later_us = start_us.wrapping_sub(999_900);
    assert!(!rig.lcd.poll(&mut rig.ui, much_later_us).unwrap().up_to_date);
}

#[test]
fn sleeping_through_the_longest_repair_period_is_no_step_back() {
    let mut rig = Rig::<false>::new(Shape::new(16, 2), PCF8574);
    rig.lcd.set_repair_period_us(Some(u32::MAX));
    let wait_us = rig.poll().unwrap().wait_us.unwrap();
    rig.emulator.advance_us(wait_us.into());
    assert!(!rig.poll().unwrap().up_to_date);
}

#[test]
fn a_flush_ends_on_a_reading_that_stepped_back() {
    let mut rig = Rig::<false>::new(Shape::new(16, 2), Wire::Pins4);
    rig.lcd.set_repair_period_us(Some(500_000));
    rig.ui.set(&Frame::filled(rig.ui.module, b'x'));
    let now_us = rig.emulator.now_us().wrapping_sub(1000);
    let status = rig.lcd.flush(&mut rig.ui, now_us, &mut rig.emulator.delay());
    assert_eq!(status, Ok(Status { up_to_date: true, wait_us: Some(500_000) }));
    rig.assert_right();
    assert_eq!(rig.emulator.faults(), []);
}

#[test]
fn a_budget_is_neither_lost_to_a_step_back_nor_overrun_while_the_clock_catches_up() {
    const BUDGET_US: u32 = 200_000;
    for start_us in STARTS_US {
        for stays_behind in [false, true] {
            let (mut rig, mut readings) = (unstarted(), 0);
            let clock = || {
                rig.emulator.advance_us(5);
                readings += 1;
                let is_behind = if stays_behind { readings > 7 } else { readings % 7 == 0 };
                let behind_us = if is_behind { 900_000 } else { 0 };
                start_us.wrapping_add(rig.emulator.now_us()).wrapping_sub(behind_us)
            };
            let status = rig.lcd.poll_for(&mut rig.ui, BUDGET_US, clock).unwrap();
            assert_eq!(status.up_to_date, !stays_behind);
            assert!(rig.emulator.now_us() <= BUDGET_US);
            assert_eq!(rig.emulator.faults(), []);
        }
    }
}
