//! lcdc's display half shows rows on a backpack.

#![no_std]
#![no_main]

use cortex_m0::board::{self, Twi};
use lcdc_runtime::Lcd;
use lcdc_runtime::bus::Pcf8574;
use peers::Frames;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut LCD: Lcd<Pcf8574<Twi>, Frames> = Lcd::new(board::BACKPACK);
    board::start();
    Twi::enable();
    let mut frames = Frames(None);
    loop {
        frames.0 = frames.0.or(board::sense(None));
        board::act(LCD.poll(&mut frames, board::micros()).is_ok());
    }
}
