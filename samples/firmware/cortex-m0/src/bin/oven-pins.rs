//! The oven, with its display on six pins.

#![no_std]
#![no_main]

use cortex_m0::board::{self, Pins};
use cortex_m0::oven::{self, Ui};
use lcdc_runtime::Lcd;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut UI: Ui = Ui::new();
    static mut LCD: Lcd<Pins, Ui> = Lcd::new(board::PINS);
    board::start();
    oven::run(UI, LCD)
}
