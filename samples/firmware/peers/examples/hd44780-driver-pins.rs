//! `hd44780-driver` redraws rows on pins.

#![no_std]
#![no_main]

use cortex_m0::board::{self, Delay, Pin};
use peers::Peer;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::start();
    let mut lcd = peers::hd44780_driver_on_pins([1, 2, 3, 4, 5, 6].map(Pin), Delay);
    loop {
        if let Some(lcd) = &mut lcd {
            lcd.redraw(board::sense(&[]));
        }
    }
}
