//! The module's pins and what they are connected to.

/// A pin of the module. Its discriminant is its bit in a word of pin levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Line {
    /// Data bit 0.
    D0,
    /// Data bit 1.
    D1,
    /// Data bit 2.
    D2,
    /// Data bit 3.
    D3,
    /// Data bit 4.
    D4,
    /// Data bit 5.
    D5,
    /// Data bit 6.
    D6,
    /// Data bit 7.
    D7,
    /// Register select: high for data.
    Rs,
    /// High to read. It is low until it is driven, as if tied to ground.
    Rw,
    /// The enable line of the first controller.
    E,
    /// The enable line of the second controller, which has the lower rows of a 40x4.
    E2,
    /// High to light the backlight. It is high until it is driven.
    Backlight,
}

impl Line {
    /// The data pins of a 4-bit bus, lowest first.
    pub const DATA4: [Line; 4] = [Self::D4, Self::D5, Self::D6, Self::D7];
    /// The data pins of an 8-bit bus, lowest first.
    pub const DATA8: [Line; 8] =
        [Self::D0, Self::D1, Self::D2, Self::D3, Self::D4, Self::D5, Self::D6, Self::D7];

    pub(crate) const fn mask(self) -> u16 {
        1 << self as u16
    }
}

pub(crate) const LOW_DATA: u16 = 0x0F;
pub(crate) const DATA: u16 = 0xFF;
pub(crate) const RS: u16 = Line::Rs.mask();
pub(crate) const RW: u16 = Line::Rw.mask();
pub(crate) const E1: u16 = Line::E.mask();
pub(crate) const E2: u16 = Line::E2.mask();
pub(crate) const BACKLIGHT: u16 = Line::Backlight.mask();
pub(crate) const CONTROL: u16 = RS | RW;
pub(crate) const ENABLES: u16 = E1 | E2;

/// How the processor reaches the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wiring {
    /// Processor pins on the control lines and D7-D4.
    Parallel4,
    /// Processor pins on the control lines and D7-D0.
    Parallel8,
    /// A PCF8574 or PCF8574A I2C expander. Its pins are all high at power-on.
    Pcf8574 {
        /// The 7-bit address.
        address: u8,
        /// The board's wiring.
        map: PinMap,
    },
    /// An MCP23008 I2C expander. Its pins are inputs at power-on.
    Mcp23008 {
        /// The 7-bit address.
        address: u8,
        /// The board's wiring.
        map: PinMap,
    },
    /// A 74HC595 shift register on SPI, latched by the end of each transaction.
    Hc595 {
        /// The board's wiring.
        map: PinMap,
    },
    /// The controller's own I2C port, as on the AIP31068, ST7032 and US2066.
    NativeI2c {
        /// The 7-bit address.
        address: u8,
    },
}

impl Wiring {
    /// The common PCF8574 backpack, at address `0x27`.
    pub const PCF8574: Self = Self::Pcf8574 { address: 0x27, map: PinMap::COMMON };
    /// Adafruit's backpack in I2C mode, at address `0x20`.
    pub const MCP23008: Self = Self::Mcp23008 { address: 0x20, map: PinMap::ADAFRUIT_I2C };
    /// Adafruit's backpack in SPI mode.
    pub const HC595: Self = Self::Hc595 { map: PinMap::ADAFRUIT_SPI };
}

/// Which expander bit, from 0 to 7, drives each pin. A higher number is a pin tied low.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PinMap {
    /// The bit for RS.
    pub rs: u8,
    /// The bit for R/W, or `None` if it is tied to ground.
    pub rw: Option<u8>,
    /// The bit for E.
    pub e: u8,
    /// The bit for the second controller's E.
    pub e2: Option<u8>,
    /// The bits for D4, D5, D6 and D7.
    pub data: [u8; 4],
    /// The bit for the backlight, or `None` if it is always lit.
    pub backlight: Option<u8>,
    /// Whether a low level lights the backlight.
    pub backlight_active_low: bool,
}

impl PinMap {
    /// The PCF8574 boards of YwRobot, DFRobot, SainSmart and most others.
    pub const COMMON: Self = Self {
        rs: 0,
        rw: Some(1),
        e: 2,
        e2: None,
        data: [4, 5, 6, 7],
        backlight: Some(3),
        backlight_active_low: false,
    };
    /// The PCF8574 boards marked mjkdz or GY-I2CLCD.
    pub const MJKDZ: Self = Self {
        rs: 6,
        rw: Some(5),
        e: 4,
        e2: None,
        data: [0, 1, 2, 3],
        backlight: Some(7),
        backlight_active_low: true,
    };
    /// The MCP23008 of Adafruit's backpack.
    pub const ADAFRUIT_I2C: Self =
        Self { rs: 1, rw: None, data: [3, 4, 5, 6], backlight: Some(7), ..Self::COMMON };
    /// The 74HC595 of Adafruit's backpack, whose data bits run the other way.
    pub const ADAFRUIT_SPI: Self = Self { data: [6, 5, 4, 3], ..Self::ADAFRUIT_I2C };

    /// The module's pin levels while the expander puts out `port`.
    pub(crate) fn levels(&self, port: u8) -> u16 {
        let level =
            |bit: u8, line: u16| if u16::from(port) & port_mask(bit) != 0 { line } else { 0 };
        let optional = |bit: Option<u8>, line| bit.map_or(0, |bit| level(bit, line));
        let [d4, d5, d6, d7] = self.data;
        let data = level(d4, 0x10) | level(d5, 0x20) | level(d6, 0x40) | level(d7, 0x80);
        let inverted = self.backlight_active_low || self.backlight.is_none();
        let backlight = optional(self.backlight, BACKLIGHT) ^ if inverted { BACKLIGHT } else { 0 };
        let control = level(self.rs, RS) | optional(self.rw, RW);
        data | backlight | control | level(self.e, E1) | optional(self.e2, E2)
    }

    /// The expander bits that a controller pulls low by putting out `data`.
    pub(crate) fn pulled_low(&self, data: u8) -> u8 {
        let low = self.data.iter().zip(4..).filter(|&(_, pin)| data >> pin & 1 == 0);
        low.fold(0, |bits, (&bit, _)| bits | port_mask(bit) as u8)
    }

    /// The port value while nothing drives it: the controller pulls up all its pins but E.
    pub(crate) fn floating(&self) -> u8 {
        self.pulled_low(0) | (port_mask(self.rs) | self.rw.map_or(0, port_mask)) as u8
    }
}

fn port_mask(bit: u8) -> u16 {
    if bit < 8 { 1 << bit } else { 0 }
}
