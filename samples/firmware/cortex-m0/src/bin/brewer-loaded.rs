//! The interface with every feature, loaded at run time, which links the whole interpreter.

#![no_std]
#![no_main]

use core::mem::MaybeUninit;

use cortex_m0::board::{self, Twi};
use cortex_m0::brewer;
use lcdc_runtime::bus::Pcf8574;
use lcdc_runtime::{Lcd, Loaded};

type Ui = brewer::Ui<Loaded<&'static [u8], 256>>;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut UI: MaybeUninit<Ui> = MaybeUninit::uninit();
    static mut LCD: Lcd<Pcf8574<Twi>, Ui> = Lcd::new(board::BACKPACK);
    board::start();
    Twi::enable();
    loop {
        // The table stands for a file, which the optimiser must not look into.
        if let Ok(ui) = brewer::Ui::load(board::sense(brewer::BYTECODE.as_slice())) {
            brewer::run_with_store(UI.write(ui), LCD);
        }
    }
}
