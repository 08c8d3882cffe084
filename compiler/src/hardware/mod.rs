//! What the passes know about displays, controllers, character ROMs and fonts.
//!
//! The passes take such facts from here, never from the emulator or the runtime.

pub mod charset;
mod display;
mod modules;

pub use display::Display;
pub use lcdc_emulator::Rom;
pub use lcdc_runtime::interface::Controller;
pub use lcdc_runtime::{Key, Press};
pub use modules::{CONTROLLERS, PARTS, SIZES};

/// The glyphs that a controller holds.
pub const SLOTS: usize = 8;
/// The dots across a cell.
pub const CELL_COLUMNS: usize = 5;
/// The dots down a cell.
pub const CELL_ROWS: usize = 8;
/// A cell's row with every dot lit.
pub const FULL_ROW: u8 = 0x1F;
