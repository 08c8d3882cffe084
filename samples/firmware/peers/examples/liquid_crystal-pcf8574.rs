//! `liquid_crystal` redraws rows on a backpack.

#![no_std]
#![no_main]

use cortex_m0::board::{self, Delay, Twi};
use peers::Peer;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::start();
    Twi::enable();
    let mut interface = liquid_crystal::I2C::new(Twi, peers::ADDRESS);
    let mut lcd = peers::liquid_crystal(&mut interface, Delay);
    loop {
        lcd.redraw(board::sense(&[]));
    }
}
