//! The colours of each kind of glass.

use std::fmt;

/// The kind of glass and backlight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Panel {
    /// Dark dots on a yellow-green backlight
    #[default]
    YellowGreen,
    /// White dots on blue
    Blue,
    /// Dark dots on grey glass with a white backlight
    Grey,
}

impl Panel {
    pub const ALL: [Panel; 3] = [Panel::YellowGreen, Panel::Blue, Panel::Grey];

    pub fn colours(self, backlight: bool) -> Colours {
        let [glass, unlit, lit] = match (self, backlight) {
            (Self::YellowGreen, true) => [0xA9CF2E, 0x9DC22B, 0x1B2A14],
            (Self::YellowGreen, false) => [0x6F7F45, 0x687741, 0x1A2218],
            (Self::Blue, true) => [0x1F4DF0, 0x1A41D6, 0xEAF2FF],
            (Self::Blue, false) => [0x101A4A, 0x0D163F, 0x39466F],
            (Self::Grey, true) => [0xD3DAD6, 0xC5CDCA, 0x1B2130],
            (Self::Grey, false) => [0x8E968F, 0x858D87, 0x1C2028],
        };
        Colours { glass: Colour(glass), unlit: Colour(unlit), lit: Colour(lit) }
    }
}

pub struct Colours {
    pub glass: Colour,
    pub unlit: Colour,
    pub lit: Colour,
}

/// A colour as `0xRRGGBB`. It displays as CSS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

impl Colour {
    pub fn channels(self) -> [u8; 3] {
        let [_, red, green, blue] = self.0.to_be_bytes();
        [red, green, blue]
    }

    /// This colour with so many quarters of `other` mixed in.
    pub fn mix(self, other: Self, quarters: u32) -> Self {
        let pairs = self.channels().into_iter().zip(other.channels());
        let mixed = pairs.map(|(own, other)| {
            (u32::from(own) * (4 - quarters) + u32::from(other) * quarters) / 4
        });
        Self(mixed.fold(0, |colour, channel| colour << 8 | channel))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", self.0)
    }
}
