//! Starting a controller from any state.

use crate::rig::{NATIVE, PCF8574, Rig, Wire};
use crate::scripted::{Frame, Shape};
use lcdc_emulator::{self as emulator, Config, Line, LowDataPins, RsChange, Start, Supply};
use lcdc_runtime::interface::{Controller, Rom};
use lcdc_runtime::{Error, FontTable, Panel};

#[test]
fn start_follows_the_hitachi_sequence() {
    let shape = Shape::new(16, 2);
    let mut rig = Rig::<false>::with_config(shape, Wire::Pins8, Wire::Pins8.config(shape));
    rig.show(&Frame::blank(shape.module));
    let log = rig.emulator.take_log();
    let bytes: Vec<String> =
        log.iter().map(|event| event.to_string().split_once(' ').unwrap().1.into()).collect();
    assert_eq!(bytes.join(", "), "1 C 30, 1 C 30, 1 C 30, 1 C 38, 1 C 08, 1 C 01, 1 C 06, 1 C 0C");
    let times: Vec<u64> = log.iter().map(|event| event.time_ns() / 1000).collect();
    assert!(
        times[0] >= 50_000 && times[1] - times[0] >= 4100 && times[2] - times[1] >= 100,
        "{times:?}"
    );
}

#[test]
fn start_works_from_every_state() {
    for wire in [Wire::Pins4, Wire::Pins8, Wire::BusyFlag4, PCF8574, Wire::Hc595] {
        for &controller in wire.controllers() {
            let shape = Shape::new(8, 2).on(controller);
            for (seed, start) in (0..).zip(Start::all()) {
                for (low_data_pins, rs_change) in [
                    (LowDataPins::Open, RsChange::KeepsPhase),
                    (LowDataPins::Grounded, RsChange::RestartsByte),
                ] {
                    let config =
                        Config { start, seed, low_data_pins, rs_change, ..wire.config(shape) };
                    let mut rig = Rig::<false>::with_config(shape, wire, config);
                    rig.ui.set(&Frame::text(shape.module, &["Hello", "   world"]));
                    rig.settle();
                    rig.assert_right();
                    assert_eq!(rig.emulator.faults(), [], "{wire:?} {config:?}");
                }
            }
        }
    }
}

#[test]
fn start_undoes_a_shift_that_an_earlier_program_left() {
    let shape = Shape::new(40, 4);
    let mut rig = Rig::<true>::new(shape, Wire::Pins4);
    let mut frame = Frame::text(shape.module, &["one", "two", "three", "four"]);
    frame.modes.shift = 7;
    rig.show(&frame);
    rig.lcd = lcdc_runtime::Lcd::new(rig.wire.bus(&rig.emulator));
    frame.modes.shift = 0;
    rig.show(&frame);
}

#[test]
fn a_backlight_that_starts_off_never_lights() {
    let shape = Shape::new(16, 2);
    let mut rig = Rig::<false>::with_config(shape, Wire::Pins4, Wire::Pins4.config(shape));
    embedded_hal::digital::OutputPin::set_low(&mut rig.emulator.pin(Line::Backlight)).unwrap();
    rig.emulator.watch(|_, glass| assert!(!glass.backlight));
    let mut frame = Frame::text(shape.module, &["dark"]);
    frame.modes.backlight = false;
    rig.show(&frame);
}

#[test]
fn the_panel_sets_contrast_and_font() {
    let cases = [
        (Controller::St7032, NATIVE, 0xC9 >> 2, 0),
        (Controller::Us2066, NATIVE, 0xC9, 2),
        (Controller::Ws0010, Wire::Pins4, 0, 2),
    ];
    for (controller, wire, contrast, font_table) in cases {
        let shape = Shape::new(16, 2).on(controller);
        let config = Config { supply: Supply::Volts5, ..wire.config(shape) };
        let mut rig = Rig::<false>::with_config(shape, wire, config);
        let frame = Frame::text(shape.module, &["Panel"]);
        rig.show(&frame);
        rig.lcd.set_panel(Panel {
            contrast: 0xC9,
            five_volts: true,
            font_table: Some(FontTable::Third),
        });
        rig.show(&frame);
        let registers = rig.emulator.registers(emulator::Controller::First).unwrap();
        assert_eq!(
            (registers.contrast, registers.font_table),
            (contrast, font_table),
            "{controller:?}"
        );
    }
}

fn ws0010(rom: Rom, wire: Wire) -> Rig {
    let mut shape = Shape::new(16, 2).on(Controller::Ws0010);
    shape.module.rom = rom;
    Rig::with_config(shape, wire, wire.config(shape))
}

fn font_table_once_started(mut rig: Rig) -> u8 {
    rig.show(&Frame::text(rig.ui.module, &["Font"]));
    rig.emulator.registers(emulator::Controller::First).unwrap().font_table
}

#[test]
fn a_ws0010_gets_the_font_of_the_program() {
    assert_eq!(font_table_once_started(ws0010(Rom::A00, PCF8574)), 0);
    assert_eq!(font_table_once_started(ws0010(Rom::Cyrillic, PCF8574)), 2);
    assert_eq!(font_table_once_started(ws0010(Rom::St7066B, Wire::Pins8)), 3);
}

#[test]
fn a_western_ws0010_on_four_pins_is_refused_until_a_font_is_named() {
    let mut rig = ws0010(Rom::St7066B, Wire::Pins4);
    assert_eq!(rig.poll(), Err(Error::NeedsEightDataPins));
    rig.lcd.set_panel(Panel { font_table: Some(FontTable::First), ..Panel::DEFAULT });
    assert_eq!(font_table_once_started(rig), 0);
}
