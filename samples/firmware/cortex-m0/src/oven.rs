//! The reference interface, and a main loop that uses all its setters and events.

use lcdc_runtime::Lcd;
use lcdc_runtime::bus::Bus;

use crate::board::{act, key, micros, sense};

lcdc_runtime::include_ui!("reference");

/// The main loop.
pub fn run(ui: &mut Ui, lcd: &mut Lcd<impl Bus, Ui>) -> ! {
    ui.set_temperature(sense(180));
    ui.set_fan(sense(false));
    ui.set_mode(sense(Mode::Eco));
    ui.set_timer(sense(30));
    ui.set_contrast(sense(50));
    ui.set_beep(sense(false));
    ui.set_units(sense(Units::C));
    loop {
        if let Some(key) = key() {
            ui.press(key);
        }
        // Events come just before setters, which could overwrite a change that has not been taken.
        while let Some(event) = ui.next_event() {
            act(event);
        }
        ui.set_measured(sense(231));
        ui.set_rpm(sense(1200));
        ui.set_volts(sense(12));
        ui.set_load(sense(45));
        // After an error, later polls try again and restore the display.
        act(lcd.poll(ui, micros()).is_ok());
    }
}
