//! What repair sends, how little it gets in the way, and a pulled plug.

use crate::rig::{NATIVE, PCF8574, Rig, Wire};
use crate::scripted::{Frame, Shape};
use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use fastrand::Rng;
use lcdc_emulator::{Controller, Disturbance};
use lcdc_runtime::Error;
use lcdc_runtime::interface::Cell;

fn busy_screen(shape: Shape, wire: Wire, shift: u8) -> (Rig<true>, Frame) {
    let mut rig = Rig::new(shape, wire);
    let mut frame = Frame::filled(shape.module, b'x');
    for glyph in 0..8 {
        frame.cells[20 + usize::from(glyph)] = Some(Cell::Glyph(glyph));
    }
    frame.modes.shift = shift;
    rig.show(&frame);
    (rig, frame)
}

#[test]
fn a_repair_costs_about_a_repaint_and_never_clears() {
    let shape = Shape::new(20, 4);
    let mut rig = Rig::<false>::new(shape, PCF8574);
    rig.lcd.repair();
    let traffic = rig.show(&Frame::blank(shape.module));
    assert_eq!((traffic.data, traffic.bus_bytes), (80, 369));
    assert_eq!(rig.commands(), [0x33, 0x3F, 0x2F, 0x28, 0x06, 0x0C, 0x02]);

    let (mut rig, frame) = busy_screen(shape, PCF8574, 0);
    rig.lcd.repair();
    let traffic = rig.show(&frame);
    assert_eq!((traffic.data, traffic.bus_bytes), (80 + 64, 651));
}

#[test]
fn repairs_come_once_a_period_or_on_demand() {
    let mut rig = Rig::<false>::new(Shape::new(8, 2), Wire::Pins4);
    let count_repairs = |rig: &mut Rig| {
        rig.commands();
        rig.run_us(1_050_000);
        rig.settle();
        rig.commands().iter().filter(|&&command| command == 0x02).count()
    };
    assert_eq!(count_repairs(&mut rig), 0);
    rig.lcd.set_repair_period_us(Some(100_000));
    assert_eq!(count_repairs(&mut rig), 10);
    rig.lcd.repair();
    rig.lcd.set_repair_period_us(None);
    assert_eq!(count_repairs(&mut rig), 1);
}

#[test]
fn a_repair_on_demand_outwaits_a_stray_clear() {
    let (mut rig, frame) = busy_screen(Shape::new(20, 2), Wire::Pins4, 0);
    rig.emulator.disturb(Disturbance::StrayInstruction(Controller::First, 0x01));
    rig.lcd.repair();
    rig.show(&frame);
}

#[test]
fn demanding_a_repair_at_every_poll_holds_nothing_up() {
    let shape = Shape::new(8, 2);
    let mut rig = Rig::<false>::new(shape, Wire::Pins4);
    rig.ui.set(&Frame::filled(shape.module, b'x'));
    for _ in 0..300 {
        rig.lcd.repair();
        rig.run_us(50);
    }
    assert_eq!(rig.emulator.rows()[0], "xxxxxxxx");
}

#[test]
fn the_m4024_errata_never_strike() {
    for (shift, cursor) in [(0, 0x23), (1, 0x27), (20, 75), (39, 159)] {
        let (mut rig, mut frame) = busy_screen(Shape::new(40, 4), Wire::Pins4, shift);
        frame.modes.cursor = Some(cursor);
        rig.show(&frame);
        rig.lcd.repair();
        rig.show(&frame);
    }
}

#[test]
fn a_repair_holds_an_update_up_for_a_few_milliseconds_at_most() {
    let cases = [
        (PCF8574, Shape::new(20, 2).panning(), 900, 4_500),
        (NATIVE, Shape::new(20, 2).panning(), 500, 2_500),
        (Wire::Pins4, Shape::new(20, 2).panning(), 400, 3_000),
        (Wire::Pins4, Shape::new(40, 4), 800, 4_700),
    ];
    for (wire, shape, stride_us, limit_us) in cases {
        let (mut rig, mut frame) = busy_screen(wire.fit(shape).unwrap(), wire, 20);
        let mut code = b'a';
        // The time from a key, which may come in the middle of a poll, to its cell.
        let mut latency_us = |rig: &mut Rig<true>, after_us: u64| {
            let key_ns = rig.emulator.now_ns() + 1000 * after_us;
            rig.run_us(after_us);
            code ^= 1;
            frame.cells[30] = Some(Cell::Rom(code));
            rig.ui.set(&frame);
            while rig.emulator.ddram(Controller::First).unwrap()[30] != code {
                let wait_us = rig.poll().unwrap().wait_us.unwrap();
                rig.emulator.advance_us(wait_us.into());
            }
            let latency_us = (rig.emulator.now_ns() - key_ns) / 1000;
            rig.settle();
            latency_us
        };
        let alone_us = latency_us(&mut rig, 0);
        let delays = (0..80).map(|step| {
            rig.lcd.set_repair_period_us(Some(1));
            rig.emulator.advance_us(1);
            rig.poll().unwrap();
            rig.lcd.set_repair_period_us(None);
            latency_us(&mut rig, step * stride_us % 70_000).saturating_sub(alone_us)
        });
        let worst_us = delays.max().unwrap();
        assert!((2000..=limit_us).contains(&worst_us), "{wire:?}: {worst_us}");
        assert_eq!(rig.emulator.faults(), []);
    }
}

#[test]
fn an_unplugged_display_comes_back_whole() {
    let mut rng = Rng::with_seed(11);
    for wire in Wire::ALL {
        let is_noticed = !matches!(wire, Wire::Pins4 | Wire::Pins8 | Wire::Hc595);
        for &controller in wire.controllers().iter().take(3) {
            let (mut rig, mut frame) =
                busy_screen(Shape::new(16, 2).panning().on(controller), wire, 13);
            // A bus that notices needs no periodic repair, unless it is the busy flag that it reads:
            // that cannot tell how long the display has had power.
            let needs_period = !is_noticed || matches!(wire, Wire::BusyFlag4 | Wire::BusyFlag8);
            rig.lcd.set_repair_period_us(needs_period.then_some(200_000));
            rig.emulator.unplug();
            frame.cells[15] = Some(Cell::Glyph(3));
            rig.ui.set(&frame);
            let errors = rig.run_us(rng.u64(20_000..60_000));
            let expected = match wire {
                Wire::BusyFlag4 | Wire::BusyFlag8 => Error::StaysBusy,
                _ => Error::Bus(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)),
            };
            assert_eq!(errors.first(), is_noticed.then_some(&expected), "{wire:?}");
            assert!(errors.len() <= 7, "a dead bus must be left alone for a while");
            rig.emulator.replug();
            rig.run_us(400_000);
            rig.settle();
            rig.assert_right();
            assert!(!rig.commands().contains(&0x01), "{wire:?}");
        }
    }
}

#[test]
fn a_display_that_is_absent_at_first_starts_when_it_is_plugged_in() {
    for wire in [PCF8574, NATIVE] {
        let shape = wire.fit(Shape::new(16, 2)).unwrap();
        let mut rig = Rig::<false>::with_config(shape, wire, wire.config(shape));
        rig.emulator.unplug();
        assert!(!rig.run_us(200_000).is_empty());
        rig.emulator.replug();
        rig.show(&Frame::text(shape.module, &["Late"]));
    }
}
