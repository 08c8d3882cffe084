//! What the firmwares in `bin/` share.

#![no_std]

pub mod board;
#[cfg(feature = "interfaces")]
pub mod brewer;
#[cfg(feature = "interfaces")]
pub mod oven;
pub mod player;
pub mod stack;

#[cfg(feature = "panics")]
use panic_halt as _;

/// Nothing defines this symbol, so a firmware that could panic does not link.
#[cfg(not(feature = "panics"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "Rust" {
        safe fn this_firmware_could_panic() -> !;
    }
    this_firmware_could_panic()
}
