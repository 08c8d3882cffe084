//! What all backpacks share: an 8-bit port whose pins change together.

use super::{Kind, Packet, Transfer, Width, Wiring};

/// Which bit of a backpack's port drives which pin of the display.
///
/// Bits that are not named, such as R/W, are held low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PinMap {
    rs: u8,
    enable: u8,
    second_enable: u8,
    /// The masks of D7 down to D4.
    data: [u8; 4],
    lit: u8,
    dark: u8,
}

impl PinMap {
    /// The common PCF8574 backpack: YwRobot, DFRobot, SainSmart and Funduino.
    pub const COMMON: Self = Self::new(0, 2, [4, 5, 6, 7]).with_backlight(3);
    /// The PCF8574 backpacks marked mjkdz or GY-I2CLCD.
    pub const MJKDZ: Self = Self::new(6, 4, [0, 1, 2, 3]).with_inverted_backlight(7);
    /// Adafruit's backpack 292 on I2C, through its MCP23008.
    pub const ADAFRUIT_I2C: Self = Self::new(1, 2, [3, 4, 5, 6]).with_backlight(7);
    /// Adafruit's backpack 292 on SPI, through its 74HC595.
    pub const ADAFRUIT_SPI: Self = Self::new(1, 2, [6, 5, 4, 3]).with_backlight(7);

    /// A map from the bit numbers, 0 to 7, of RS, E and D4 to D7.
    pub const fn new(rs: u8, enable: u8, [d4, d5, d6, d7]: [u8; 4]) -> Self {
        let data = [mask(d7), mask(d6), mask(d5), mask(d4)];
        Self { rs: mask(rs), enable: mask(enable), second_enable: 0, data, lit: 0, dark: 0 }
    }

    /// Adds a backlight that is on while its bit is high.
    pub const fn with_backlight(self, bit: u8) -> Self {
        Self { lit: mask(bit), dark: 0, ..self }
    }

    /// Adds a backlight that is on while its bit is low.
    pub const fn with_inverted_backlight(self, bit: u8) -> Self {
        Self { lit: 0, dark: mask(bit), ..self }
    }

    /// Adds a 40x4's second enable line. It usually takes the bit of R/W, which is then grounded.
    pub const fn with_second_enable(self, bit: u8) -> Self {
        Self { second_enable: mask(bit), ..self }
    }
}

/// A bit number beyond the port is a pin that is not connected.
const fn mask(bit: u8) -> u8 {
    if bit < 8 { 1 << bit } else { 0 }
}

/// Turns transfers into port bytes.
#[derive(Debug)]
pub(super) struct Expander {
    pub map: PinMap,
    /// The RS and backlight bits as they were last written.
    idle: u8,
}

impl Expander {
    pub const fn new(map: PinMap) -> Self {
        Self { map, idle: 0 }
    }

    /// The wiring of a port that takes `byte_us` for a byte, or no time worth counting if it is 0.
    #[inline]
    pub fn wiring(&self, byte_us: u8) -> Wiring {
        Wiring {
            width: Width::Four,
            controllers: if self.map.second_enable == 0 { 1 } else { 2 },
            paced: byte_us != 0,
            busy_flag: false,
            // A cell is 4 bytes and an address is 6, with its two changes of RS. At 400 kHz those
            // changes hide in the padding, so an address costs no more than a cell.
            bridge: u8::from(byte_us != super::Speed::Khz400.byte_us()),
            byte_us,
        }
    }

    /// Adds a transfer's port bytes, after at least `padding` idle ones.
    #[inline(never)]
    pub fn push(&mut self, transfer: Transfer, mut padding: u8, packet: &mut Packet) {
        let map = &self.map;
        let (idle, nibbles) = match transfer.kind {
            Kind::Command => (self.idle & !map.rs, 2),
            Kind::Data => (self.idle | map.rs, 2),
            Kind::Pulse => (self.idle & !map.rs, 1),
            Kind::Rest => (if transfer.byte == 0 { map.dark } else { map.lit }, 0),
        };
        // RS must be stable before E rises, so a change of RS takes a byte of its own.
        if padding == 0 && (idle != self.idle || nibbles == 0) {
            padding = 1;
        }
        self.idle = idle;
        for _ in 0..padding {
            packet.push(idle);
        }
        let first = if transfer.enables & 1 == 0 { 0 } else { map.enable };
        let second = if transfer.enables & 2 == 0 { 0 } else { map.second_enable };
        let mut bits = transfer.byte;
        for _ in 0..nibbles {
            let mut port = idle;
            for pin in &map.data {
                port |= if bits & 0x80 == 0 { 0 } else { *pin };
                bits <<= 1;
            }
            packet.push(port | first | second);
            packet.push(port);
        }
    }

    /// Adds a transfer so that its first pulse rises `instruction_us` after the last one fell, and
    /// says whether another fits.
    #[inline]
    pub fn push_paced(
        &mut self,
        transfer: Transfer,
        instruction_us: u8,
        byte_us: u8,
        packet: &mut Packet,
    ) -> bool {
        // The byte that raises E takes time too. Subtracting spares small chips a division.
        let (mut padding, mut left_us) = (0u8, instruction_us);
        while left_us > byte_us {
            left_us -= byte_us;
            padding = padding.wrapping_add(1);
        }
        // So does the address byte that opens a transaction.
        self.push(transfer, padding.saturating_sub(packet.is_empty().into()), packet);
        packet.has_room(padding.max(1).wrapping_add(4))
    }
}
