//! `hd44780-driver` redraws rows on a backpack.

#![no_std]
#![no_main]

use cortex_m0::board::{self, Delay, Twi};
use peers::Peer;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::start();
    Twi::enable();
    let mut lcd = peers::hd44780_driver_on_i2c(Twi, Delay);
    loop {
        if let Some(lcd) = &mut lcd {
            lcd.redraw(board::sense(&[]));
        }
    }
}
