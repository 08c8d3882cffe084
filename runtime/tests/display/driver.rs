//! The eleven instructions of the public driver.

use crate::rig::Wire;
use crate::scripted::Shape;
use lcdc_emulator::{self as emulator, Config, Emulator, FunctionSetRule, Line};
use lcdc_runtime::Panel;
use lcdc_runtime::bus::Parallel;
use lcdc_runtime::driver::{Cursor, Direction, Driver, Layout};
use lcdc_runtime::interface::Controller;

#[test]
fn text_shows_on_every_bus_and_controller() {
    for wire in Wire::ALL {
        for &controller in wire.controllers() {
            let emulator = Emulator::new(wire.config(Shape::new(8, 2).on(controller)));
            let mut driver = Driver::new(wire.bus(&emulator), emulator.delay(), controller);
            driver.initialize(Layout::TwoLines, Panel::DEFAULT).unwrap();
            driver.set_display(true, Cursor::Hidden).unwrap();
            driver.write_data(b"gone").unwrap();
            driver.shift_display(Direction::Left).unwrap();
            driver.clear().unwrap();
            driver.set_ddram_address(0x42).unwrap();
            driver.write_data(b"world").unwrap();
            driver.home().unwrap();
            driver.write_data(b"Hello").unwrap();
            assert_eq!(emulator.rows(), ["Hello   ", "  world "], "{wire:?} {controller:?}");
            assert_eq!(emulator.faults(), [], "{wire:?} {controller:?}");
        }
    }
}

#[test]
fn modes_reach_the_registers() {
    let emulator = Emulator::new(Wire::Pins8.config(Shape::new(8, 1)));
    let mut driver = Driver::new(Wire::Pins8.bus(&emulator), emulator.delay(), Controller::Hd44780);
    driver.initialize(Layout::OneTallLine, Panel::DEFAULT).unwrap();
    driver.set_display(true, Cursor::Both).unwrap();
    driver.set_entry_mode(Direction::Left, true).unwrap();
    driver.shift_cursor(Direction::Right).unwrap();
    driver.shift_display(Direction::Right).unwrap();
    driver.set_backlight(false).unwrap();
    let registers = emulator.registers(emulator::Controller::First).unwrap();
    assert!(
        registers.underline && registers.blink && registers.shift_on_write && !registers.increment
    );
    assert_eq!((registers.address, registers.shift), (1, 79));
    assert!(emulator.glass().tall_font && !emulator.glass().backlight);
}

#[test]
fn function_set_keeps_the_bus_width() {
    for wire in [Wire::Pins4, Wire::Pins8] {
        let function_set = FunctionSetRule::AlwaysAccepted;
        let emulator = Emulator::new(Config { function_set, ..wire.config(Shape::new(8, 2)) });
        let mut driver = Driver::new(wire.bus(&emulator), emulator.delay(), Controller::Hd44780);
        driver.initialize(Layout::OneLine, Panel::DEFAULT).unwrap();
        driver.set_function(Layout::TwoLines).unwrap();
        let registers = emulator.registers(emulator::Controller::First).unwrap();
        assert_eq!((registers.two_lines, registers.eight_bit), (true, wire == Wire::Pins8));
    }
}

#[test]
fn each_controller_of_a_40x4_can_be_read() {
    let emulator = Emulator::new(Wire::Pins4.config(Shape::new(40, 4)));
    let pin = |line| emulator.pin(line);
    let bus = Parallel::new(pin(Line::Rs), pin(Line::E), emulator.data4(), emulator.delay())
        .with_second_enable(pin(Line::E2))
        .with_read_write(pin(Line::Rw));
    let mut driver = Driver::new(bus, emulator.delay(), Controller::M4024);
    driver.initialize(Layout::TwoLines, Panel::DEFAULT).unwrap();
    for (controller, text) in [(0, b"upper"), (1, b"lower")] {
        driver.select(controller);
        driver.set_cgram_address(8).unwrap();
        driver.write_data(&[0x15, 0x0A + controller]).unwrap();
        driver.set_ddram_address(0x45).unwrap();
        driver.write_data(text).unwrap();
    }
    for (controller, text) in [(0, b"upper"), (1, b"lower")] {
        let (mut cells, mut rows) = ([0; 5], [0; 2]);
        driver.select(controller);
        assert_eq!(driver.read_status(), Ok((false, 0x4A)));
        driver.set_ddram_address(0x45).unwrap();
        driver.read_data(&mut cells).unwrap();
        driver.set_cgram_address(8).unwrap();
        driver.read_data(&mut rows).unwrap();
        assert_eq!((&cells, rows), (text, [0x15, 0x0A + controller]));
    }
    assert_eq!(emulator.faults(), []);
}
