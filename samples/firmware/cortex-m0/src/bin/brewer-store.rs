//! The interface with every feature, with its settings in a store.

#![no_std]
#![no_main]

use cortex_m0::board::{self, Twi};
use cortex_m0::brewer::{self, Ui};
use lcdc_runtime::Lcd;
use lcdc_runtime::bus::Pcf8574;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut UI: Ui = Ui::new();
    static mut LCD: Lcd<Pcf8574<Twi>, Ui> = Lcd::new(board::BACKPACK);
    board::start();
    Twi::enable();
    brewer::run_with_store(UI, LCD)
}
