//! What firmware can tell about its display that the program does not.

/// How long to allow the controller.
///
/// A WS0010 always gets at least the longer times of its datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    /// From power-on to the first instruction.
    pub power_on_ms: u8,
    /// For Clear and Return Home.
    pub clear_us: u16,
    /// For any other instruction, or a byte of data.
    pub instruction_us: u8,
    /// The step in which `now_us` advances, which is added to each wait: 4 for Arduino's `micros`,
    /// 31 for a 32,768 Hz timer, 1000 for a count of milliseconds.
    pub clock_step_us: u16,
}

impl Timing {
    /// Safe for any controller within its datasheet, down to an oscillator of 190 kHz. There the
    /// KS0070B's 1.53 ms and 43 µs, the longest quoted at 270 kHz, become 2.18 ms and 61.1 µs.
    pub const DEFAULT: Self =
        Self { power_on_ms: 50, clear_us: 2200, instruction_us: 62, clock_step_us: 4 };

    /// For clones that are slower than their datasheets.
    pub const SLOW: Self =
        Self { power_on_ms: 100, clear_us: 7000, instruction_us: 100, clock_step_us: 4 };
}

impl Default for Timing {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// What the ST7032, US2066 and WS0010 set by instruction. Other controllers ignore it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Panel {
    /// The contrast of an ST7032, which uses the top six bits, or the brightness of a US2066.
    pub contrast: u8,
    /// Whether the supply is 5 V and not 3.3 V. It turns an ST7032's booster off and a US2066's
    /// regulator on.
    pub five_volts: bool,
    /// The font of a WS0010 or a US2066. With `None`, a WS0010 gets the table that is laid out as
    /// the program's ROM, and a US2066 gets ROM A.
    pub font_table: Option<FontTable>,
}

/// One of the fonts of a WS0010 or a US2066.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FontTable {
    /// A WS0010's Japanese table, or a US2066's ROM A.
    First = 0,
    /// A WS0010's Western I, which needs 8 data pins, or a US2066's ROM B.
    Second = 1,
    /// A WS0010's Russian table, or a US2066's ROM C.
    Third = 2,
    /// A WS0010's Western II, which needs 8 data pins.
    Fourth = 3,
}

impl Panel {
    /// Middling contrast at 3.3 V, with the program's font.
    pub const DEFAULT: Self = Self { contrast: 0x7F, five_volts: false, font_table: None };
}

impl Default for Panel {
    fn default() -> Self {
        Self::DEFAULT
    }
}
