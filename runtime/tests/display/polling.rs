//! Time: clocks that wrap or are coarse, budgets, sleeping, and frames that never stop coming.

use crate::rig::{NATIVE, PCF8574, Rig, Wire};
use crate::scripted::{Frame, Scripted, Shape};
use fastrand::Rng;
use lcdc_emulator::{Config, Oscillator};
use lcdc_runtime::bus::Speed;
use lcdc_runtime::interface::{Cell, Controller, Module};
use lcdc_runtime::{Error, Lcd, REPAIR_PERIOD_US, Status, Timing};

fn unstarted(shape: Shape, wire: Wire) -> Rig {
    let mut rig = Rig::with_config(shape, wire, wire.config(shape));
    rig.ui.set(&Frame::filled(shape.module, b'x'));
    rig
}

#[test]
fn a_poll_never_waits_for_the_controller() {
    for (wire, limit_ns) in [(Wire::Pins4, 2_500), (Wire::BusyFlag4, 5_000), (PCF8574, 33 * 90_000)]
    {
        let mut rig = unstarted(Shape::new(20, 4), wire);
        loop {
            let start_ns = rig.emulator.now_ns();
            let status = rig.poll().unwrap();
            assert!(rig.emulator.now_ns() - start_ns <= limit_ns, "{wire:?}");
            if status.up_to_date {
                break;
            }
            rig.emulator.advance_us(20);
        }
        rig.assert_right();
    }
}

#[test]
fn coarse_wrapping_clocks_and_slow_pins_cause_no_fault() {
    let mut rng = Rng::with_seed(8);
    for (step_us, pin_access_ns) in [(1, 0), (4, 0), (4, 4_000), (8, 300), (31, 0), (1000, 20_000)]
    {
        let shape = Shape::new(8, 2).on(Controller::Ks0070b);
        let config = Config { pin_access_ns, ..Wire::Pins4.config(shape) };
        let mut rig = Rig::<false>::with_config(shape, Wire::Pins4, config);
        rig.lcd.set_timing(Timing { clock_step_us: step_us.max(4), ..Timing::DEFAULT });
        rig.ui.set(&Frame::filled(shape.module, b'x'));
        let step_us = u32::from(step_us);
        loop {
            // The count wraps in the middle of the start-up sequence.
            let now_us = (rig.emulator.now_us() / step_us * step_us).wrapping_sub(55_000);
            let status = rig.lcd.poll(&mut rig.ui, now_us).unwrap();
            assert_eq!(rig.ui.now_us, Some(now_us));
            if status.up_to_date {
                break;
            }
            rig.emulator.advance_ns(rng.u64(..u64::from(step_us.max(4)) * 500));
        }
        rig.assert_right();
        assert_eq!(rig.emulator.faults(), []);
    }
}

#[test]
fn an_idle_display_asks_for_a_call_only_when_something_is_due() {
    let mut rig = Rig::<false>::new(Shape::new(16, 2), PCF8574);
    assert_eq!(rig.poll(), Ok(Status { up_to_date: true, wait_us: None }));
    rig.ui.idle_us = Some(300_000);
    assert_eq!(rig.poll().unwrap().wait_us, Some(300_000));
    rig.lcd.set_repair_period_us(Some(500_000));
    rig.emulator.advance_us(400_000);
    assert_eq!(rig.poll().unwrap().wait_us, Some(100_000));
    rig.ui.idle_us = Some(7);
    assert_eq!(rig.poll().unwrap().wait_us, Some(7));

    rig.lcd = Lcd::new(rig.wire.bus(&rig.emulator));
    rig.ui.idle_us = None;
    assert!(
        (REPAIR_PERIOD_US - 100_000..REPAIR_PERIOD_US).contains(&rig.settle().wait_us.unwrap())
    );
}

#[test]
fn a_budget_is_used_and_not_overrun() {
    for wire in
        [Wire::Pins4, PCF8574, Wire::Mcp23008(Speed::Khz400), NATIVE, Wire::Native(Speed::Khz400)]
    {
        for budget_us in [1000, 2500] {
            let shape = wire.fit(Shape::new(20, 4)).unwrap();
            let mut rig = Rig::<false>::new(shape, wire);
            let frame = Frame::filled(shape.module, b'x');
            let whole_us = Rig::<false>::new(shape, wire).time_us(&frame);
            rig.ui.set(&frame);
            let emulator = rig.emulator.clone();
            let clock = || {
                emulator.advance_ns(500);
                emulator.now_us()
            };
            for calls in 1.. {
                let start_us = emulator.now_us();
                let status = rig.lcd.poll_for(&mut rig.ui, budget_us, clock).unwrap();
                assert!(emulator.now_us() - start_us <= budget_us + 5, "{wire:?} {budget_us}");
                assert!(calls <= 3 * whole_us / u64::from(budget_us) + 2, "{wire:?} {budget_us}");
                if status.up_to_date {
                    break;
                }
                emulator.advance_us(10_000);
            }
            rig.assert_right();
            assert_eq!(emulator.faults(), []);
        }
    }
}

#[test]
fn a_budget_of_nothing_still_makes_progress() {
    let shape = Shape::new(8, 2);
    let mut rig = Rig::<false>::new(shape, PCF8574);
    rig.ui.set(&Frame::filled(shape.module, b'x'));
    for _ in 0..20 {
        rig.lcd.poll_for(&mut rig.ui, 0, || rig.emulator.now_us()).unwrap();
        assert!(rig.emulator.take_traffic().bus_bytes <= 6);
    }
    rig.assert_right();
}

#[test]
fn a_slow_loop_sends_an_instruction_on_every_call_with_no_budget() {
    for wire in [Wire::Pins4, Wire::Pins8, Wire::Hc595] {
        let shape = Shape::new(8, 2);
        let mut rig = Rig::<false>::new(shape, wire);
        rig.ui.set(&Frame::filled(shape.module, b'x'));
        let call = |rig: &mut Rig| {
            rig.emulator.advance_us(1000);
            rig.lcd.poll_for(&mut rig.ui, 0, || rig.emulator.now_us()).unwrap();
            let traffic = rig.emulator.take_traffic();
            traffic.commands + traffic.data
        };
        assert_eq!(call(&mut rig), 0, "the first call draws");
        while !rig.is_right() {
            assert_eq!(call(&mut rig), 1, "{wire:?}");
        }
        assert_eq!(rig.emulator.faults(), []);
    }
}

#[test]
fn an_interrupt_after_the_clock_is_read_cuts_no_wait_short() {
    let mut rng = Rng::with_seed(11);
    let mut rig = unstarted(Shape::new(20, 4), Wire::Pins4);
    while !rig.is_right() {
        let now_us = rig.emulator.now_us();
        rig.emulator.advance_us(if rng.bool() { 5000 } else { 0 });
        rig.lcd.poll(&mut rig.ui, now_us).unwrap();
    }
    assert_eq!(rig.emulator.faults(), []);
}

#[test]
fn flushes_and_polls_can_be_mixed() {
    let mut rng = Rng::with_seed(9);
    for wire in [Wire::Pins4, Wire::BusyFlag8, PCF8574] {
        let shape = Shape::new(16, 2);
        let mut rig = Rig::<true>::with_config(shape, wire, wire.config(shape));
        for _ in 0..20 {
            rig.ui.frame.mutate(shape.module, 4, &mut rng);
            rig.ui.is_stale = true;
            if rng.bool() {
                rig.lcd.repair();
            }
            rig.run_us(rng.u64(..3000));
            let status =
                rig.lcd.flush(&mut rig.ui, rig.emulator.now_us(), &mut rig.emulator.delay());
            assert!(status.unwrap().up_to_date);
            rig.assert_right();
        }
        assert_eq!(rig.emulator.faults(), []);
    }
}

#[test]
fn cells_that_always_change_starve_neither_others_nor_repair() {
    for wire in [Wire::Pins4, PCF8574] {
        let shape = Shape::new(16, 2);
        let mut rig = Rig::<false>::new(shape, wire);
        rig.emulator.disturb(lcdc_emulator::Disturbance::BrownOut);
        rig.emulator.advance_us(50_000);
        rig.lcd.repair();
        let mut frame = Frame::text(shape.module, &["", "Steady"]);
        for count in 0..1000u32 {
            frame.cells[..16].fill(Some(Cell::Rom(b'A' + (count % 23) as u8)));
            frame.cells[31] = Some(Cell::Rom(if count < 900 { b'-' } else { b'!' }));
            rig.ui.set(&frame);
            let wait_us = rig.poll().unwrap().wait_us.unwrap();
            rig.emulator.advance_us(wait_us.into());
        }
        assert_eq!(rig.emulator.rows()[1], "Steady         !");
    }
}

#[test]
fn the_busy_flag_speeds_a_quick_controller_up() {
    let shape = Shape::new(20, 4);
    let [timed, polled] = [Wire::Pins8, Wire::BusyFlag8].map(|wire| {
        let config = Config { oscillator: Oscillator::TYPICAL, ..wire.config(shape) };
        let mut rig = Rig::<false>::with_config(shape, wire, config);
        rig.show(&Frame::blank(shape.module));
        rig.time_us(&Frame::filled(shape.module, b'x'))
    });
    assert!(polled * 10 < timed * 7, "{polled} against {timed}");
}

#[test]
fn the_busy_flag_has_a_time_limit() {
    let shape = Shape::new(16, 2);
    let mut rig = Rig::<false>::new(shape, Wire::BusyFlag4);
    rig.emulator.unplug();
    rig.ui.set(&Frame::filled(shape.module, b'x'));
    assert_eq!(rig.run_us(8_700), []);
    assert_eq!(rig.run_us(200), [Error::StaysBusy]);
    let flushed = rig.lcd.flush(&mut rig.ui, rig.emulator.now_us(), &mut rig.emulator.delay());
    assert_eq!(flushed, Err(Error::StaysBusy));
}

#[test]
fn nonsense_modules_and_frames_cause_no_panic() {
    let mut rng = Rng::with_seed(10);
    let (shape, mut accepted) = (Shape::new(8, 2), 0);
    for _ in 0..300 {
        let controller = rng.choice(Wire::Pins8.controllers().iter().copied()).unwrap();
        let [controllers, lines] =
            [(); 2].map(|()| rng.choice([0, 1, 1, 2, 2, 3, 4, 255]).unwrap());
        let line_cells = rng.choice([0, 1, 7, 20, 40, 41, 64, 80, 128, 255]).unwrap();
        let mut rig =
            Rig::<true>::with_config(shape, Wire::Pins8, Wire::Pins8.config(Shape::new(40, 4)));
        rig.ui = Scripted::new(shape.module);
        rig.ui.module = Module { controller, controllers, lines, line_cells, ..shape.module };
        for _ in 0..2 {
            let mut cell = || {
                [None, Some(Cell::Rom(rng.u8(..))), Some(Cell::Glyph(rng.u16(..12)))]
                    [rng.usize(..3)]
            };
            rig.ui.frame.cells = (0..256).map(|_| cell()).collect();
            (rig.ui.frame.modes.cursor, rig.ui.frame.modes.shift) = (Some(rng.u8(..)), rng.u8(..));
            rig.ui.is_stale = true;
            rig.lcd.repair();
            match rig.lcd.flush(&mut rig.ui, 0, &mut rig.emulator.delay()) {
                Ok(_) => accepted += 1,
                Err(error) => assert_eq!(error, Error::UnsupportedModule),
            }
        }
    }
    assert!((50..300).contains(&accepted), "{accepted}");
}
