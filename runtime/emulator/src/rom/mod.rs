//! The character generator ROMs.

mod a00;
mod a02;
mod cyrillic;
mod st7066_0b;

/// A character generator ROM. A controller has one, fixed at the factory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Rom {
    /// The Japanese set, which module datasheets call "ROM code 00".
    #[default]
    A00,
    /// The HD44780U's European set. Its letters sit one row lower than those of the others.
    A02,
    /// The Western set "0B" of the ST7066U and its relatives.
    St7066B,
    /// The English and Russian set.
    Cyrillic,
}

impl Rom {
    /// Every ROM.
    pub const ALL: [Rom; 4] = [Rom::A00, Rom::A02, Rom::St7066B, Rom::Cyrillic];

    /// The ROM's short name: `A00`, `A02`, `0B` or `cyrillic`.
    pub const fn name(self) -> &'static str {
        match self {
            Rom::A00 => "A00",
            Rom::A02 => "A02",
            Rom::St7066B => "0B",
            Rom::Cyrillic => "cyrillic",
        }
    }

    /// The 5x8 dots of a character code, top row first, with bit 4 leftmost.
    ///
    /// Codes below `0x10` select CGRAM and are blank here.
    pub fn dots(self, code: u8) -> [u8; 8] {
        let table = match self {
            Rom::A00 => &a00::DOTS,
            Rom::A02 => &a02::DOTS,
            Rom::St7066B => &st7066_0b::DOTS,
            Rom::Cyrillic => &cyrillic::DOTS,
        };
        table.get(usize::from(code)).map_or([0; 8], |rows| rows.to_be_bytes())
    }

    /// Rows 8 and 9 of a character, which only the 5x10 font shows.
    pub(crate) fn descender(self, code: u8) -> [u8; 2] {
        match (self, code) {
            (Rom::A00, 0xE2 | 0xE4 | 0xE6 | 0xF0) => [0x10, 0x10],
            (Rom::A00, 0xE7 | 0xF9) => [0x01, 0x0E],
            (Rom::A00, 0xEA) => [0x12, 0x0C],
            (Rom::A00, 0xF1) => [0x01, 0x01],
            (Rom::A00, 0xFF) => [0x1F, 0x1F],
            _ => [0, 0],
        }
    }
}
