//! The controller chips and their datasheet timings.

/// A controller chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Chip {
    /// Hitachi's original.
    Hd44780U,
    /// Samsung's clone, which is slower with data.
    Ks0070B,
    /// The controllers of Seiko's M4024 module, with their Clear and Return Home errata.
    M4024,
    /// Sitronix's clone.
    St7066U,
    /// Winstar's OLED controller: 64 cells a line, a slow Clear and its own resynchronisation.
    Ws0010,
    /// The I2C controller of the Grove displays.
    Aip31068,
    /// Sitronix's I2C controller. Its glass is blank until 200 ms after its follower is switched
    /// on, and needs a contrast above zero and, at 3 V, the booster.
    St7032,
    /// WiseChip's I2C OLED controller, with extension registers and a four-line mode.
    Us2066,
}

/// The frequency of a controller's RC oscillator, which scales its execution times.
///
/// It does not scale those of the WS0010, ST7032 and US2066, whose oscillators differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Oscillator(u32);

impl Oscillator {
    /// 190 kHz, the slowest that the HD44780U datasheet allows.
    pub const SLOWEST: Self = Self(190);
    /// 270 kHz, at which most execution times are quoted.
    pub const TYPICAL: Self = Self(270);
    /// 350 kHz, the fastest that the HD44780U datasheet allows.
    pub const FASTEST: Self = Self(350);
    /// The slowest, the typical and the fastest oscillator.
    pub const CORNERS: [Self; 3] = [Self::SLOWEST, Self::TYPICAL, Self::FASTEST];

    /// An oscillator of 190 to 350 kHz, or `None` outside that range.
    pub fn from_khz(khz: u32) -> Option<Self> {
        (Self::SLOWEST.0..=Self::FASTEST.0).contains(&khz).then_some(Self(khz))
    }

    /// The frequency in kHz.
    pub const fn khz(self) -> u32 {
        self.0
    }
}

/// The logic supply. The HD44780U is slower at 3 V, and the ST7032 needs its booster there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Supply {
    /// 2.7 to 4.5 V.
    Volts3,
    /// 4.5 to 5.5 V.
    Volts5,
}

/// How long a chip takes over its work.
#[derive(Clone, Copy)]
pub(crate) struct ExecutionTimes {
    pub power_on_ns: u64,
    pub clear_ns: u64,
    pub home_ns: u64,
    pub instruction_ns: u64,
    pub data_ns: u64,
    /// tADD: how long the address counter lags the busy flag after a data access.
    pub address_lag_ns: u64,
    pub blink_ns: u64,
}

impl ExecutionTimes {
    pub fn of(chip: Chip, oscillator: Oscillator, supply: Supply) -> Self {
        let khz = u64::from(oscillator.khz());
        // Clear, Return Home, other instructions and data, from each chip's instruction table.
        // The ST7032 and US2066 figures for Clear and Home are what their drivers wait.
        let (quoted_khz, quoted_ns) = match chip {
            Chip::Hd44780U | Chip::St7066U => (270, [1_520_000, 1_520_000, 37_000, 37_000]),
            Chip::Ks0070B | Chip::Aip31068 => (270, [1_530_000, 1_530_000, 39_000, 43_000]),
            Chip::M4024 => (250, [1_640_000, 1_640_000, 40_000, 40_000]),
            Chip::Ws0010 => (khz, [6_200_000, 0, 0, 0]),
            Chip::St7032 => (khz, [2_000_000, 2_000_000, 26_300, 26_300]),
            Chip::Us2066 => (khz, [2_000_000, 2_000_000, 0, 0]),
        };
        let [clear_ns, home_ns, instruction_ns, data_ns] =
            quoted_ns.map(|ns: u64| (ns * quoted_khz).div_ceil(khz));
        let power_on_ms = match (chip, supply) {
            (Chip::Hd44780U, Supply::Volts5) | (Chip::M4024, _) => 15,
            (Chip::Ks0070B | Chip::Aip31068, _) => 30,
            (Chip::Hd44780U, Supply::Volts3) | (Chip::St7066U | Chip::St7032, _) => 40,
            (Chip::Ws0010, _) => 500,
            (Chip::Us2066, _) => 0,
        };
        // The HD44780U datasheet gives tADD as 1.5 periods, and a blink phase as 102,400.
        let lags = matches!(chip, Chip::Hd44780U | Chip::M4024 | Chip::St7066U);
        Self {
            power_on_ns: power_on_ms * 1_000_000,
            clear_ns,
            home_ns,
            instruction_ns,
            data_ns,
            address_lag_ns: if lags { 1_500_000_u64.div_ceil(khz) } else { 0 },
            blink_ns: 102_400_000_000 / khz,
        }
    }
}

/// The least times that a chip needs between edges on its parallel bus.
#[derive(Clone, Copy)]
pub(crate) struct BusTimes {
    pub cycle_ns: u64,
    pub high_ns: u64,
    pub low_ns: u64,
    pub control_setup_ns: u64,
    pub control_hold_ns: u64,
    pub data_setup_ns: u64,
    pub data_hold_ns: u64,
    pub read_delay_ns: u64,
}

impl BusTimes {
    pub fn of(chip: Chip, supply: Supply) -> Self {
        let [cycle, high, low, control_setup, control_hold, data_setup, read_delay] = match chip {
            Chip::Hd44780U if supply == Supply::Volts5 => [500, 230, 0, 40, 10, 80, 160],
            Chip::Hd44780U => [1000, 450, 0, 60, 20, 195, 360],
            Chip::Ks0070B => [500, 230, 230, 40, 10, 80, 120],
            Chip::M4024 => [1000, 450, 0, 140, 10, 195, 320],
            // These get the worst figures of the chips above, for want of their own.
            Chip::St7066U | Chip::Ws0010 | Chip::Aip31068 | Chip::St7032 | Chip::Us2066 => {
                [1000, 450, 230, 140, 20, 195, 360]
            }
        };
        Self {
            cycle_ns: cycle,
            high_ns: high,
            low_ns: low,
            control_setup_ns: control_setup,
            control_hold_ns: control_hold,
            data_setup_ns: data_setup,
            data_hold_ns: 10,
            read_delay_ns: read_delay,
        }
    }
}
