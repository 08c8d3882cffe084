//! The Rust firmware around a program: on pins, with every setter, every event and saved settings.

use lcdc::footprint::{Accessors, Value, Variable};

use crate::order::{self, ENTRY, OPEN, PRESS};
use crate::subject::Subject;

/// It links all that the others do apart from lcdc: the clock and the player.
pub const EMPTY: &str = "#![no_std]
#![no_main]

use cortex_m0::board::{act, sense};
use cortex_m0::player;

#[cortex_m_rt::entry]
fn main() -> ! {
    player::start();
    loop {
        act(player::next(sense(true)));
        act(player::micros());
        player::lap();
    }
}
";

pub fn text(subject: &Subject) -> String {
    let (calls, entries) = (calls(&subject.accessors), entries(&subject.accessors));
    let (lcd, start) = if subject.is_tall() {
        (
            "MaybeUninit<Lcd<board::TallPins, Ui>> = MaybeUninit::uninit()",
            "LCD.write(Lcd::new(board::tall_pins()))",
        )
    } else {
        ("Lcd<board::Pins, Ui> = Lcd::new(board::PINS)", "LCD")
    };
    let [load, save] = [
        "act(ui.load_settings(sense(&[0; SETTINGS_BYTES][..])).is_ok());",
        "if ui.is_save_due() { act(ui.save_settings()); }",
    ]
    .map(|text| if subject.has_settings() { text } else { "" });
    let interface = subject.program.to_rust();
    format!(
        "#![no_std]
#![no_main]
#![allow(unused, unreachable_patterns)]

use core::mem::MaybeUninit;

use cortex_m0::board::{{self, act, sense}};
use cortex_m0::player;
use lcdc_runtime::Lcd;

use interface::*;

#[cortex_m_rt::entry]
fn main() -> ! {{
    static mut UI: Ui = Ui::new();
    static mut LCD: {lcd};
    player::start();
    let (ui, lcd) = (UI, {start});
    {load}
    let mut is_up_to_date = false;
    loop {{
        let order = player::next(is_up_to_date);
        unsafe {{
            match order.function {{
                {PRESS} => ui.press(Press {{ key: order.value(), fast: order.is_special }}),
                {OPEN} => ui.open(order.value()),
{calls}                _ => {{}}
            }}
        }}
        player::lap();
        while let Some(event) = ui.next_event() {{
            player::lap();
            match &event {{
{entries}                other => act(other),
            }}
            player::lap();
        }}
        player::lap();
        is_up_to_date = lcd.poll(ui, player::micros()).is_ok_and(|status| status.up_to_date);
        player::lap();
        {save}
    }}
}}

mod interface {{
{interface}}}
"
    )
}

fn calls(accessors: &Accessors) -> String {
    let setters = order::setters(accessors).map(|(function, variable)| (function, set(variable)));
    let counters = order::counters(accessors)
        .map(|(function, list)| (function, format!("set_{}_count(order.value())", list.name)));
    let arm = |(function, call)| format!("                {function} => _ = ui.{call},\n");
    setters.chain(counters).map(arm).collect()
}

fn set(variable: &Variable) -> String {
    let index = if variable.is_array { "order.index, " } else { "" };
    let mut value =
        if variable.value == Value::Text { "order.text()" } else { "order.value()" }.to_owned();
    if variable.is_optional {
        value = format!("(!order.is_special).then(|| {value})");
    }
    format!("set_{}({index}{value})", variable.accessor)
}

fn entries(accessors: &Accessors) -> String {
    let arm = |list: &lcdc::footprint::List| {
        let (variant, name) = (&list.variant, &list.name);
        let supply = format!("ui.set_{name}_entry(*index, sense({ENTRY:?}))");
        format!("                Event::{variant}Wanted(index) => _ = {supply},\n")
    };
    accessors.lists.iter().map(arm).collect()
}
