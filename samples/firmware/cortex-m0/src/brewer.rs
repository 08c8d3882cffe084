//! An interface with every feature, and a main loop that uses every kind of call.

use lcdc_runtime::bus::Bus;
use lcdc_runtime::store::Store;
use lcdc_runtime::{Lcd, Program};

use crate::board::{Eeprom, act, key, micros, sense};

lcdc_runtime::include_ui!("brewer");

/// The main loop of a firmware that keeps the settings' bytes itself.
pub fn run<P: Program>(ui: &mut Ui<P>, lcd: &mut Lcd<impl Bus, Ui<P>>) -> ! {
    act(ui.load_settings(sense(&[])).is_ok());
    serve(ui, lcd, |ui| {
        if ui.is_save_due() {
            act(&ui.save_settings());
        }
    })
}

/// The main loop of one that leaves them to a store.
pub fn run_with_store<P: Program>(ui: &mut Ui<P>, lcd: &mut Lcd<impl Bus, Ui<P>>) -> ! {
    let mut store = Store::<_, 192>::new(Eeprom, [0, 192]);
    act(store.load(ui).is_ok());
    serve(ui, lcd, |ui| act(store.poll(ui, micros()).is_ok()))
}

fn serve<P: Program>(
    ui: &mut Ui<P>,
    lcd: &mut Lcd<impl Bus, Ui<P>>,
    mut save: impl FnMut(&mut Ui<P>),
) -> ! {
    ui.set_batch(sense("Stout"));
    ui.set_recipes_count(sense(3));
    ui.open(sense(Screen::Overview));
    loop {
        if let Some(key) = key() {
            ui.press(key);
        }
        // Events come just before setters, which could overwrite a change that has not been taken.
        while let Some(event) = ui.next_event() {
            match &event {
                Event::RecipesWanted(index) => act(ui.set_recipes_entry(*index, sense("Porter"))),
                Event::BatchChanged(text) => act(text.as_str()),
                other => act(other),
            }
        }
        ui.set_kettle_tenths(sense(None));
        ui.set_valves(sense(0), sense(50));
        ui.set_note(sense(None));
        ui.set_stage(sense(Stage::Mash));
        act(lcd.poll(ui, micros()).ok());
        save(ui);
    }
}
