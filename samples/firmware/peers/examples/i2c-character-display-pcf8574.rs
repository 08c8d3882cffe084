//! `i2c-character-display` redraws rows on a backpack.

#![no_std]
#![no_main]

use cortex_m0::board::{self, Delay, Twi};
use peers::Peer;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::start();
    Twi::enable();
    let mut lcd = peers::i2c_character_display(Twi, Delay);
    loop {
        if let Some(lcd) = &mut lcd {
            lcd.redraw(board::sense(&[]));
        }
    }
}
