//! The firmware that the sizes of the others are counted from.

#![no_std]
#![no_main]

use cortex_m0::board;

#[cortex_m_rt::entry]
fn main() -> ! {
    board::start();
    loop {
        board::act(board::micros());
    }
}
