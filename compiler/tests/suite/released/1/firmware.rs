//! Firmware written against the first release's Rust interface.

use std::time::Duration;

use lcdc::simulator::Simulator;
use lcdc_emulator::{Config, Emulator, Geometry, Line, Wiring};
use lcdc_runtime::bus::{Bus, Hc595, Mcp23008, Parallel, Pcf8574, PinMap, Speed};
use lcdc_runtime::input::{Button, Knob, PulsesPerDetent};
use lcdc_runtime::{Lcd, Panel, Restored, SettingsError, Status, Timing};

use oven::{BakeMode, Event, Key, Language, Mode, Screen, Stored, Ui};

mod oven {
    lcdc_runtime::include_ui!("oven");
}

#[test]
fn values_and_events_keep_their_names_and_types() {
    let mut ui = Ui::new();
    assert_eq!((ui.set_heat_tenths(Some(9999)), ui.heat_tenths()), (Stored::Clamped, Some(3000)));
    assert_eq!((ui.set_trays(1, 5), ui.set_trays(3, 5), ui.trays(1)), (Stored::Exactly, Stored::Nowhere, Some(5)));
    ui.set_mode(Mode::Max);
    ui.set_name("Pie");
    ui.set_recipes_count(1);
    assert_eq!(ui.next_event(), Some(Event::Start));
    ui.set_heat_tenths(None);
    ui.open(Screen::Setup);
    ui.press(Key::Select);
    ui.press(Key::Up.fast());
    assert!(ui.is_editing());
    for key in [Key::Select, Key::Up] {
        ui.press(key);
    }
    let mut heard = Vec::new();
    while let Some(event) = ui.next_event() {
        match event {
            Event::RecipesWanted(index) => {
                ui.set_recipes_entry(index, b"Rye");
                ui.press(Key::Select);
            }
            Event::TargetChanged(value) | Event::MonthChanged(value) | Event::DayChanged(value) | Event::CodeChanged(value) => {
                heard.push(value.to_string());
            }
            Event::Bake(index, mode) => heard.push(format!("{index} {}", mode == BakeMode::Max)),
            Event::Start
            | Event::FanChanged(true | false)
            | Event::ModeChanged(Mode::Eco | Mode::Max)
            | Event::NameChanged(_)
            | Event::TraysChanged(_, _)
            | Event::SpareChanged(None | Some(_))
            | Event::Overflow => panic!("{event:?}"),
        }
    }
    assert_eq!(heard, ["205", "0 true"]);
    assert_eq!((ui.screen(), ui.name().as_str(), ui.recipes_count()), (Screen::Status, "Pie", 1));
}

#[test]
fn saved_settings_open_whole() {
    let mut ui = Ui::default();
    assert_eq!(ui.load_settings(&[0xFF; oven::SETTINGS_BYTES]), Err(SettingsError::Blank));
    assert_eq!(ui.load_settings(include_bytes!("oven.settings")), Ok(Restored::Exactly));
    assert_eq!((ui.target(), ui.day(), ui.fan(), ui.mode(), ui.spare()), (215, 7, true, Mode::Max, Some(3)));
    assert_eq!([0, 1, 2].map(|index| ui.trays(index)), [Some(9), Some(8), Some(7)]);
    assert_eq!((ui.name().as_str(), ui.language(), ui.is_save_due()), ("A b", Language::De, false));
    assert_eq!(Ui::new().load_settings(&ui.save_settings()), Ok(Restored::Exactly));
}

#[test]
fn stored_bytecode_loads_and_shows() {
    let mut simulator = Simulator::new(Ui::load::<512, _>(include_bytes!("oven.lcdb")).unwrap());
    simulator.ui().set_language(Language::De);
    simulator.wait(Duration::from_millis(250));
    assert_eq!(simulator.snapshot().rows()[0], "  Hitze        ---°C");
}

#[test]
fn the_main_loop_runs_on_each_bus() {
    let emulator = |wiring| Emulator::new(Config::new(Geometry::LCD_20X4, wiring));
    let board = emulator(Wiring::PCF8574);
    main_loop(Pcf8574::new(board.i2c(), 0x27).with_map(PinMap::COMMON).with_speed(Speed::Khz100), &board);
    let board = emulator(Wiring::MCP23008);
    main_loop(Mcp23008::new(board.i2c(), 0x20), &board);
    let board = emulator(Wiring::HC595);
    main_loop(Hc595::new(board.spi()), &board);
    let board = emulator(Wiring::Parallel4);
    let pins = Parallel::new(board.pin(Line::Rs), board.pin(Line::E), board.data4(), board.delay());
    main_loop(pins.with_backlight(board.pin(Line::Backlight)), &board);
}

fn main_loop(bus: impl Bus<Error: std::fmt::Debug>, board: &Emulator) {
    let (mut ui, mut lcd) = (Ui::new(), Lcd::new(bus));
    let (mut button, mut knob) = (Button::with_hold(Key::Select), Knob::new(PulsesPerDetent::Four));
    lcd.set_timing(Timing { clock_step_us: 4, ..Timing::DEFAULT });
    lcd.set_panel(Panel { contrast: 30, ..Panel::DEFAULT });
    lcd.set_repair_period_us(Some(5_000_000));
    ui.switch_backlight(true);
    while board.now_us() < 900_000 {
        let now_us = board.now_us();
        for press in [button.update(now_us > 100_000, now_us), knob.update(true, true, now_us)].into_iter().flatten() {
            ui.press(press);
        }
        let Status { wait_us, .. } = lcd.poll(&mut ui, now_us).unwrap();
        board.advance_us(wait_us.unwrap_or(1000).min(1000).into());
    }
    lcd.repair();
    assert!(lcd.flush(&mut ui, board.now_us(), &mut board.delay()).unwrap().up_to_date);
    assert_eq!((board.rows()[0].trim(), board.faults()), ("Setup", vec![]));
}
