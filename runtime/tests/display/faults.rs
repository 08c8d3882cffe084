//! Ten thousand seeded faults, each of which must be mended within two repair periods.

use crate::rig::{NATIVE, PCF8574, Rig, Wire};
use crate::scripted::{Frame, Shape};
use embedded_hal::i2c::ErrorKind;
use fastrand::Rng;
use lcdc_emulator::{
    self as emulator, BusyWrite, Config, Disturbance, Line, LowDataPins, Oscillator, RsChange,
};
use lcdc_runtime::bus::Speed;
use lcdc_runtime::interface::{Cell, Controller};
use lcdc_runtime::{Error, Lcd};

/// It is longer than the slowest start-up, which is the WS0010's.
const PERIOD_US: u32 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    ExtraPulse,
    LostPulse,
    FlippedBit,
    StrayInstruction,
    BrownOut,
    ProcessorReset,
    I2cError,
}

impl Kind {
    /// Those that can happen on a wire.
    fn on(wire: Wire) -> &'static [Self] {
        use Kind::*;
        let all = &[
            ExtraPulse,
            LostPulse,
            FlippedBit,
            StrayInstruction,
            BrownOut,
            ProcessorReset,
            I2cError,
        ];
        match wire {
            Wire::Native(_) => &all[3..],
            Wire::Pcf8574(_) | Wire::Mjkdz | Wire::Mcp23008(_) => all,
            _ => &all[..6],
        }
    }
}

/// Upsets one display again and again: at rest, in an update or in a repair.
fn survive(shape: Shape, wire: Wire, faults: u32, rng: &mut Rng) {
    let config = Config {
        oscillator: rng.choice(Oscillator::CORNERS).unwrap(),
        low_data_pins: rng.choice([LowDataPins::Open, LowDataPins::Grounded]).unwrap(),
        rs_change: rng.choice([RsChange::KeepsPhase, RsChange::RestartsByte]).unwrap(),
        busy_write: rng.choice([BusyWrite::Lost, BusyWrite::Executed]).unwrap(),
        log: false,
        seed: rng.u64(..),
        ..wire.config(shape)
    };
    let (module, pans) =
        (shape.module, shape.module.line_cells == 40 && shape.module.columns != 20);
    let mut rig = Rig::<true>::with_config(shape, wire, config);
    let mut frame = Frame::blank(module);
    rig.show(&frame);
    rig.lcd.set_repair_period_us(Some(PERIOD_US));
    for _ in 0..faults {
        let kind = rng.choice(Kind::on(wire).iter().copied()).unwrap();
        frame.mutate(module, rng.usize(1..4), rng);
        frame.modes.shift = if pans { rng.u8(..40) } else { 0 };
        rig.ui.set(&frame);
        if rng.u8(..4) == 0 {
            rig.lcd.repair();
        }
        let struck_ns = strike(&mut rig, kind, rng);
        let deadline_ns = struck_ns + 2000 * u64::from(PERIOD_US);
        // Hidden damage, such as slipped nibbles, must be gone too: so a periodic repair runs
        // before the glass is believed.
        let (mut has_slept, mut has_woken) = (false, false);
        loop {
            let status = rig.poll();
            assert!(
                rig.emulator.now_ns() <= deadline_ns,
                "{kind:?} {wire:?} {config:?}\n{}",
                rig.emulator.glass()
            );
            let Ok(status) = status else { continue };
            if status.up_to_date && has_woken && rig.is_right() {
                break;
            }
            has_slept |= status.up_to_date;
            has_woken |= has_slept && !status.up_to_date;
            // An ST7032's glass lights some time after the repair, so it is looked at in between.
            rig.emulator.advance_us(status.wait_us.unwrap().min(PERIOD_US / 4).into());
        }
    }
}

/// Causes a fault, and returns a time that is not after it struck.
fn strike(rig: &mut Rig<true>, kind: Kind, rng: &mut Rng) -> u64 {
    let emulator = rig.emulator.clone();
    let controller: emulator::Controller =
        *rng.choice(emulator.config().geometry.controllers()).unwrap();
    let lines = [Line::Rs, Line::Rw, Line::D4, Line::D5, Line::D6, Line::D7];
    let disturbance = match kind {
        Kind::ExtraPulse => Disturbance::ExtraPulse(controller),
        Kind::LostPulse => Disturbance::LostPulse(controller),
        Kind::FlippedBit => Disturbance::FlippedBit(controller, rng.choice(lines).unwrap()),
        // Each of the eight kinds of instruction is as likely as any other.
        Kind::StrayInstruction => {
            Disturbance::StrayInstruction(controller, rng.u8(0x80..) >> rng.u8(..8))
        }
        Kind::BrownOut => Disturbance::BrownOut,
        Kind::ProcessorReset => {
            emulator.cut_after(rng.u64(1..60));
            while !emulator.is_cut() {
                let wait_us = rig.poll().map_or(0, |status| status.wait_us.unwrap());
                emulator.advance_us(if emulator.is_cut() { 0 } else { wait_us.into() });
            }
            emulator.reconnect();
            rig.lcd = Lcd::new(rig.wire.bus(&emulator));
            rig.lcd.set_repair_period_us(Some(PERIOD_US));
            return emulator.now_ns();
        }
        Kind::I2cError => {
            emulator.fail_i2c_after(rng.u64(..60), ErrorKind::ArbitrationLoss);
            loop {
                match rig.poll() {
                    Ok(status) => emulator.advance_us(status.wait_us.unwrap().into()),
                    Err(error) => {
                        assert_eq!(error, Error::Bus(ErrorKind::ArbitrationLoss));
                        return emulator.now_ns();
                    }
                }
            }
        }
    };
    for _ in 0..rng.u8(..if matches!(rig.wire, Wire::Pins4 | Wire::Pins8 | Wire::Hc595) {
        80
    } else {
        20
    }) {
        let status = rig.poll().unwrap();
        emulator.advance_us(if status.up_to_date { 0 } else { status.wait_us.unwrap().into() });
    }
    if matches!(kind, Kind::LostPulse | Kind::FlippedBit) || rng.bool() {
        // The fault waits for a pulse, so each controller is given some cells to write.
        let code = Some(Cell::Rom(rng.u8(b'a'..=b'z')));
        let cells = &mut rig.ui.frame.cells;
        for cells in
            cells.chunks_mut(rig.ui.module.cells() / usize::from(rig.ui.module.controllers))
        {
            for cell in &mut cells[..4] {
                *cell = if *cell == code { Some(Cell::Rom(b'#')) } else { code };
            }
        }
        rig.ui.is_stale = true;
        emulator.disturb_after(rng.u64(..4), disturbance);
    } else {
        emulator.disturb(disturbance);
    }
    emulator.now_ns()
}

fn survive_on(wires: &[Wire], faults: u32, seed: u64) {
    let mut rng = Rng::with_seed(seed);
    for round in 0..faults / 20 {
        let wire = wires[round as usize % wires.len()];
        let controller = *rng.choice(wire.controllers()).unwrap();
        let shape = match rng.u8(..20) {
            0 => wire.fit(Shape::new(40, 4)).unwrap_or(Shape::new(24, 2).on(controller)),
            1 => Shape::new(20, 4).on(controller),
            2 | 3 if controller != Controller::Ws0010 => Shape::new(16, 2).panning().on(controller),
            4..10 => Shape::new(8, 1).on(controller),
            _ => Shape::new(4, 2).on(controller),
        };
        survive(shape, wire, 20, &mut rng);
    }
}

#[test]
fn four_thousand_faults_on_the_common_backpack() {
    survive_on(&[PCF8574], 4000, 12);
}

#[test]
fn three_thousand_faults_on_pins() {
    survive_on(
        &[Wire::Pins4, Wire::Pins8, Wire::Pins4, Wire::BusyFlag4, Wire::Pins4, Wire::BusyFlag8],
        3000,
        13,
    );
}

#[test]
fn three_thousand_faults_on_the_other_buses() {
    let fast = Speed::Khz400;
    let wires = [
        Wire::Pcf8574(fast),
        Wire::Mjkdz,
        Wire::Mcp23008(fast),
        Wire::Hc595,
        NATIVE,
        Wire::Native(fast),
    ];
    survive_on(&wires, 3000, 14);
}
