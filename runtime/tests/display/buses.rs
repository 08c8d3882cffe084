//! Every bus with every module and controller, at every oscillator frequency.

use crate::rig::{PCF8574, Rig, Wire};
use crate::scripted::{Frame, Shape};
use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};
use fastrand::Rng;
use lcdc_emulator::{Config, Emulator, Event, Line, Oscillator, Pin};
use lcdc_runtime::bus::{Parallel, Pcf8574};
use lcdc_runtime::{Error, Lcd, Timing};

/// Shows random frames and repairs the last, all with no fault.
fn exercise<const FULL: bool>(mut rig: Rig<FULL>, rng: &mut Rng) {
    let module = rig.ui.module;
    let mut frame = Frame::blank(module);
    for _ in 0..3 {
        frame.mutate(module, if FULL { 8 } else { 0 }, rng);
        (frame.modes.backlight, frame.modes.display) = (rng.bool(), rng.u8(..8) != 0);
        rig.show(&frame);
    }
    rig.lcd.repair();
    rig.show(&frame);
}

#[test]
fn every_geometry_works_on_every_bus() {
    let mut rng = Rng::with_seed(1);
    for wire in Wire::ALL {
        for shape in Shape::all().into_iter().filter_map(|shape| wire.fit(shape)) {
            for oscillator in Oscillator::CORNERS {
                let config = Config { oscillator, ..wire.config(shape) };
                if rng.bool() {
                    exercise(Rig::<true>::with_config(shape, wire, config), &mut rng);
                } else {
                    exercise(Rig::<false>::with_config(shape, wire, config), &mut rng);
                }
            }
        }
    }
}

#[test]
fn every_controller_works_on_every_bus() {
    let mut rng = Rng::with_seed(2);
    for wire in Wire::ALL {
        for &controller in wire.controllers() {
            let shapes = [Shape::new(20, 4), Shape::new(40, 2), Shape::new(16, 1)];
            for (oscillator, shape) in Oscillator::CORNERS.into_iter().zip(shapes) {
                let shape = shape.on(controller);
                let config = Config { oscillator, ..wire.config(shape) };
                exercise(Rig::<true>::with_config(shape, wire, config), &mut rng);
            }
        }
    }
}

#[test]
fn slow_timing_spaces_instructions_on_every_bus() {
    for instruction_us in [Timing::SLOW.instruction_us, u8::MAX] {
        for wire in
            Wire::ALL.into_iter().filter(|wire| !matches!(wire, Wire::BusyFlag4 | Wire::BusyFlag8))
        {
            let shape = wire.fit(Shape::new(8, 2)).unwrap();
            let mut rig = Rig::<false>::with_config(shape, wire, wire.config(shape));
            rig.lcd.set_timing(Timing { instruction_us, ..Timing::SLOW });
            rig.show(&Frame::filled(shape.module, b'x'));
            let mut log = rig.emulator.take_log();
            log.retain(|event| matches!(event, Event::Transfer(_)) && event.time_ns() > 1_000_000);
            assert!(log.len() > 16 && log[0].time_ns() >= 100_000_000);
            for pair in log.windows(2) {
                assert!(
                    pair[1].time_ns() - pair[0].time_ns() >= 1000 * u64::from(instruction_us),
                    "{wire:?}"
                );
            }
        }
    }
}

#[test]
fn no_transaction_outgrows_the_arduino_buffer() {
    for wire in Wire::ALL.into_iter().skip(4) {
        let shape = wire.fit(Shape::new(20, 4)).unwrap();
        let mut rig = Rig::<false>::new(shape, wire);
        assert!(rig.show(&Frame::filled(shape.module, b'x')).transactions > 1);
        for event in rig.emulator.take_log() {
            assert!(!matches!(event, Event::I2c { bytes, .. } if bytes.len() > 1 + 32), "{wire:?}");
        }
    }
}

#[test]
fn the_enable_pulse_has_the_length_that_is_asked_for() {
    let first_fault = |pulse_ns| {
        let shape = Shape::new(8, 1);
        let mut rig = Rig::<false>::with_config(shape, Wire::Pins4, Wire::Pins4.config(shape));
        let pin = |line| rig.emulator.pin(line);
        let bus =
            Parallel::new(pin(Line::Rs), pin(Line::E), rig.emulator.data4(), rig.emulator.delay());
        let mut lcd = Lcd::new(bus.with_pulse_ns(pulse_ns));
        lcd.flush(&mut rig.ui, 0, &mut rig.emulator.delay()).unwrap();
        rig.emulator.faults().first().map(|fault| fault.kind.to_string())
    };
    assert_eq!(first_fault(300).as_deref(), Some("E high time is 300 ns but must be 450 ns"));
    assert_eq!(first_fault(1000), None);
}

/// A pin of a type of its own, as most HALs have them.
struct Typed<const NUMBER: u8>(Pin);

impl<const NUMBER: u8> ErrorType for Typed<NUMBER> {
    type Error = ErrorKind;
}

impl<const NUMBER: u8> OutputPin for Typed<NUMBER> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.0.set_low().map_err(|never| match never {})
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        if NUMBER == 99 {
            Err(ErrorKind::Other)
        } else {
            self.0.set_high().map_err(|never| match never {})
        }
    }
}

fn flush_on_typed_pins<const ENABLE: u8>() -> Result<Vec<String>, Error<ErrorKind>> {
    let shape = Shape::new(8, 1);
    let emulator = Emulator::new(Wire::Pins4.config(shape));
    let [d4, d5, d6, d7] = emulator.data4();
    let data = (Typed::<4>(d4), Typed::<5>(d5), Typed::<6>(d6), Typed::<7>(d7));
    let (rs, enable) = (Typed::<0>(emulator.pin(Line::Rs)), Typed::<ENABLE>(emulator.pin(Line::E)));
    let mut lcd = Lcd::new(Parallel::new(rs, enable, data, emulator.delay()));
    let mut ui = crate::scripted::Scripted::<false>::new(shape.module);
    ui.set(&Frame::text(shape.module, &["Typed"]));
    lcd.flush(&mut ui, 0, &mut emulator.delay())?;
    assert_eq!(emulator.faults(), []);
    Ok(emulator.rows())
}

#[test]
fn pins_may_have_different_types() {
    assert_eq!(flush_on_typed_pins::<1>().unwrap(), ["Typed   "]);
}

#[test]
fn a_pin_error_is_returned_intact() {
    assert_eq!(flush_on_typed_pins::<99>(), Err(Error::Bus(ErrorKind::Other)));
}

#[test]
fn two_controllers_need_a_second_enable() {
    let shape = Shape::new(40, 4);
    let mut rig = Rig::<false>::with_config(shape, PCF8574, PCF8574.config(shape));
    rig.lcd = Lcd::new(Box::new(Pcf8574::new(rig.emulator.i2c(), 0x27)));
    assert_eq!(rig.poll(), Err(Error::NeedsSecondEnable));
    assert_eq!(rig.emulator.take_log(), []);
}
