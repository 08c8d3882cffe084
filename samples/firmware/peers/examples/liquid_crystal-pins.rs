//! `liquid_crystal` redraws rows on pins.

#![no_std]
#![no_main]

use cortex_m0::board::{self, Delay, Pin};
use liquid_crystal::Parallel;
use liquid_crystal::prelude::lcd_dummy;
use peers::Peer;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::start();
    let mut interface = Parallel::new(Pin(3), Pin(4), Pin(5), Pin(6), Pin(1), Pin(2), lcd_dummy);
    let mut lcd = peers::liquid_crystal(&mut interface, Delay);
    loop {
        lcd.redraw(board::sense(&[]));
    }
}
