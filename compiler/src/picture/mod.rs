//! Pictures of the display module.
//!
//! Every dot comes from the emulator's [`Glass`]; these functions only add the board, the bezel
//! and the colours. The same frames always give the same bytes.

mod animation;
mod layout;
mod page;
mod panel;
mod raster;
mod still;
#[cfg(test)]
mod tests;
mod vector;

use std::fmt;

use lcdc_emulator::Glass;

pub use animation::gif;
pub use page::html;
pub use panel::{Colour, Colours, Panel};
pub use still::png;
pub use vector::svg;

/// What one screen shows in one language.
#[derive(Clone, Debug)]
pub struct Frame {
    /// The screen's name, or empty for no caption.
    pub screen: String,
    /// The language's code, or empty if there is only one.
    pub language: String,
    /// The dots, the cursor and the backlight.
    pub glass: Glass,
    /// The rows as text, which SVG and HTML keep for searching, copying and screen readers.
    pub rows: Vec<String>,
}

/// Why a picture cannot be made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PictureError {
    /// There is nothing to draw.
    NoFrames,
    /// The frames of an animation come from displays of different sizes.
    MixedSizes,
    /// The format cannot hold the picture, for the reason given.
    Format(String),
}

impl PictureError {
    fn format(reason: impl fmt::Display) -> Self {
        Self::Format(reason.to_string())
    }
}

impl fmt::Display for PictureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoFrames => f.write_str("there is no frame to draw"),
            Self::MixedSizes => f.write_str("the frames of an animation differ in size"),
            Self::Format(reason) => write!(f, "the picture cannot be encoded: {reason}"),
        }
    }
}

impl std::error::Error for PictureError {}
