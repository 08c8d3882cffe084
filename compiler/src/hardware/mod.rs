//! What the passes know about displays, controllers, character ROMs and fonts.
//!
//! The passes take such facts from here, never from the emulator or the runtime.

pub mod charset;
mod display;

pub use display::Display;
pub use lcdc_emulator::Rom;
