//! What an emulator is built from.

use crate::{Chip, Geometry, Oscillator, Rom, Supply, Wiring};

/// A module, its wiring and its state at time zero.
///
/// ```
/// use lcdc_emulator::{Chip, Config, Geometry, Wiring};
///
/// let m4024 = Config { chip: Chip::M4024, ..Config::new(Geometry::LCD_40X4, Wiring::Parallel8) };
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    /// The size and layout of the glass.
    pub geometry: Geometry,
    /// How the processor reaches the module.
    pub wiring: Wiring,
    /// The controller. Default: the HD44780U, or the AIP31068 on [`Wiring::NativeI2c`].
    pub chip: Chip,
    /// The character ROM. Default: A00.
    pub rom: Rom,
    /// The controller's clock. Default: the slowest.
    pub oscillator: Oscillator,
    /// The logic supply. Default: 3 V, which is the stricter.
    pub supply: Supply,
    /// The state at time zero. Default: power has just come on.
    pub start: Start,
    /// The I2C clock in kHz; zero counts as one. Default: 100.
    pub i2c_khz: u32,
    /// The SPI clock in kHz; zero counts as one. Default: 1000.
    pub spi_khz: u32,
    /// How long the processor takes to set or read a pin. Default: no time.
    pub pin_access_ns: u64,
    /// What D3-D0 read as on a 4-bit hookup. Default: open.
    pub low_data_pins: LowDataPins,
    /// What a change of RS between two nibbles does. Default: the phase is kept.
    pub rs_change: RsChange,
    /// When Function Set may change N and F. Default: the datasheets' rule.
    pub function_set: FunctionSetRule,
    /// What becomes of a write to a busy controller. Default: it is lost.
    pub busy_write: BusyWrite,
    /// Whether to keep a log of events, which grows until it is taken. Default: yes.
    pub log: bool,
    /// The seed for memory whose contents are unknown. Default: zero.
    pub seed: u64,
}

impl Config {
    /// A module with the defaults that the fields name.
    pub const fn new(geometry: Geometry, wiring: Wiring) -> Self {
        let native = matches!(wiring, Wiring::NativeI2c { .. });
        Self {
            geometry,
            wiring,
            chip: if native { Chip::Aip31068 } else { Chip::Hd44780U },
            rom: Rom::A00,
            oscillator: Oscillator::SLOWEST,
            supply: Supply::Volts3,
            start: Start::PowerOn,
            i2c_khz: 100,
            spi_khz: 1000,
            pin_access_ns: 0,
            low_data_pins: LowDataPins::Open,
            rs_change: RsChange::KeepsPhase,
            function_set: FunctionSetRule::FrozenUnlessWidthChanges,
            busy_write: BusyWrite::Lost,
            log: true,
            seed: 0,
        }
    }
}

/// The controllers' state at time zero.
///
/// All but the first are what a processor reset leaves of an earlier program's work: the display
/// is on, with a blinking cursor and, unless it is being cleared, arbitrary letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Start {
    /// Power has just come on, so the power-on wait is still to run.
    PowerOn,
    /// Idle in 8-bit mode.
    EightBit,
    /// Idle in 4-bit mode, between bytes.
    FourBit,
    /// In 4-bit mode, holding the low four bits of this value as half an instruction.
    PendingNibble(u8),
    /// In 8-bit mode, having just received Clear.
    ClearingEightBit,
    /// In 4-bit mode, having just received Clear.
    ClearingFourBit,
}

impl Start {
    /// All 21 states.
    pub fn all() -> impl Iterator<Item = Start> {
        [
            Self::PowerOn,
            Self::EightBit,
            Self::FourBit,
            Self::ClearingEightBit,
            Self::ClearingFourBit,
        ]
        .into_iter()
        .chain((0..16).map(Self::PendingNibble))
    }
}

/// How D3-D0 are left on a 4-bit hookup. It matters while the controller is in 8-bit mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LowDataPins {
    /// The controller's pull-ups make them read as ones.
    Open,
    /// They read as zeros.
    Grounded,
}

/// What happens when RS or R/W differs between the nibbles of a byte. No datasheet says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RsChange {
    /// The byte is completed, and the second nibble decides what it is.
    KeepsPhase,
    /// The first nibble is dropped, and the second starts a new byte.
    RestartsByte,
}

/// When Function Set may change the number of lines and the font.
///
/// The WS0010 and the I2C controllers always accept it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FunctionSetRule {
    /// Only until another instruction follows power-on or a change of bus width, as the HD44780U
    /// and M4024 datasheets say.
    FrozenUnlessWidthChanges,
    /// At any time, as many drivers assume.
    AlwaysAccepted,
}

/// What becomes of a byte that reaches a busy controller. It is a fault either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BusyWrite {
    /// It is dropped, but the nibble phase still advances.
    Lost,
    /// It is executed, which shows what a hasty driver meant to draw.
    Executed,
}
