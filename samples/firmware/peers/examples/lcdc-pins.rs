//! lcdc's display half shows rows on pins.

#![no_std]
#![no_main]

use cortex_m0::board::{self, Pins};
use lcdc_runtime::Lcd;
use peers::Frames;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut LCD: Lcd<Pins, Frames> = Lcd::new(board::PINS);
    board::start();
    let mut frames = Frames(None);
    loop {
        frames.0 = frames.0.or(board::sense(None));
        board::act(LCD.poll(&mut frames, board::micros()).is_ok());
    }
}
