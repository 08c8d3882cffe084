//! The buses that can join the runtime to the emulator.

use std::convert::Infallible;

use embedded_hal::i2c::ErrorKind;
use lcdc_emulator::{self as emulator, Chip, Config, Emulator, Geometry, Line, Rom, Wiring};
use lcdc_runtime::bus::{
    Bus, Hc595, MapError, Mcp23008, NativeI2c, Parallel, Pcf8574, PinMap, Speed,
};
use lcdc_runtime::interface::{self, Controller, Module};

pub type AnyBus = Box<dyn Bus<Error = ErrorKind>>;

/// On a 40x4 the second enable takes the bit of R/W on a PCF8574, and the spare bit on the others.
const PCF8574_E2_BIT: u8 = 1;
const ADAFRUIT_E2_BIT: u8 = 0;

const PCF8574_ADDRESS: u8 = 0x27;
const MCP23008_ADDRESS: u8 = 0x20;
const NATIVE_ADDRESS: u8 = 0x3E;

/// How the display is wired. Backpacks have their usual pin maps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wire {
    /// Four data pins.
    Parallel4,
    /// Eight data pins.
    Parallel8,
    /// Four data pins and R/W, with the busy flag polled.
    Parallel4Busy,
    /// Eight data pins and R/W, with the busy flag polled.
    Parallel8Busy,
    /// The common I2C backpack at 100 kHz.
    Pcf8574,
    /// The common I2C backpack at 400 kHz.
    Pcf8574Fast,
    /// An MCP23008 backpack at 100 kHz.
    Mcp23008,
    /// An MCP23008 backpack at 400 kHz.
    Mcp23008Fast,
    /// A 74HC595 backpack on SPI.
    Hc595,
    /// A controller's own I2C at 100 kHz.
    I2c,
    /// A controller's own I2C at 400 kHz.
    I2cFast,
}

impl Wire {
    /// Every wiring, with its name on the command line.
    pub const NAMES: [(Wire, &str); 11] = [
        (Wire::Parallel4, "parallel4"),
        (Wire::Parallel8, "parallel8"),
        (Wire::Parallel4Busy, "parallel4-busy"),
        (Wire::Parallel8Busy, "parallel8-busy"),
        (Wire::Pcf8574, "pcf8574"),
        (Wire::Pcf8574Fast, "pcf8574-400k"),
        (Wire::Mcp23008, "mcp23008"),
        (Wire::Mcp23008Fast, "mcp23008-400k"),
        (Wire::Hc595, "74hc595"),
        (Wire::I2c, "i2c"),
        (Wire::I2cFast, "i2c-400k"),
    ];

    /// The wiring that a module has if nothing else is said.
    pub fn usual(module: &Module) -> Wire {
        match module.controller {
            Controller::Aip31068 | Controller::St7032 | Controller::Us2066 => Wire::I2c,
            _ if needs_eight_data_pins(module) => Wire::Parallel8,
            _ => Wire::Parallel4,
        }
    }

    /// Whether a module's controller has this kind of port.
    pub fn drives(self, module: &Module) -> bool {
        let is_native = matches!(self, Wire::I2c | Wire::I2cFast);
        match module.controller {
            Controller::Aip31068 => is_native,
            Controller::St7032 => is_native || matches!(self, Wire::Parallel4 | Wire::Parallel8),
            Controller::Us2066 => is_native || self == Wire::Parallel8,
            _ if needs_eight_data_pins(module) => {
                matches!(self, Wire::Parallel8 | Wire::Parallel8Busy)
            }
            _ => !is_native,
        }
    }

    pub(super) fn config(self, module: &Module) -> Option<Config> {
        let map = |map: emulator::PinMap, bit| {
            if module.controllers == 2 {
                emulator::PinMap { rw: None, e2: Some(bit), ..map }
            } else {
                map
            }
        };
        let wiring = match self {
            Wire::Parallel4 | Wire::Parallel4Busy => Wiring::Parallel4,
            Wire::Parallel8 | Wire::Parallel8Busy => Wiring::Parallel8,
            Wire::Pcf8574 | Wire::Pcf8574Fast => Wiring::Pcf8574 {
                address: PCF8574_ADDRESS,
                map: map(emulator::PinMap::COMMON, PCF8574_E2_BIT),
            },
            Wire::Mcp23008 | Wire::Mcp23008Fast => Wiring::Mcp23008 {
                address: MCP23008_ADDRESS,
                map: map(emulator::PinMap::ADAFRUIT_I2C, ADAFRUIT_E2_BIT),
            },
            Wire::Hc595 => {
                Wiring::Hc595 { map: map(emulator::PinMap::ADAFRUIT_SPI, ADAFRUIT_E2_BIT) }
            }
            Wire::I2c | Wire::I2cFast => Wiring::NativeI2c { address: NATIVE_ADDRESS },
        };
        let is_split = module.rows == 1 && module.lines == 2;
        let geometry = if is_split {
            Geometry::split(module.columns)
        } else {
            Geometry::new(module.columns, module.rows)
        }?;
        let i2c_khz = if self.speed() == Speed::Khz400 { 400 } else { 100 };
        Some(Config {
            chip: chip(module.controller),
            rom: rom(module.rom),
            i2c_khz,
            ..Config::new(geometry, wiring)
        })
    }

    pub(super) fn bus(self, emulator: &Emulator, module: &Module) -> AnyBus {
        let is_dual = module.controllers == 2;
        let map = |map: PinMap, bit| if is_dual { map.with_second_enable(bit) } else { map };
        let pin = |line| emulator.pin(line);
        macro_rules! pins {
            ($data:expr $(, $read_write:expr)?) => {{
                let bus = Parallel::new(pin(Line::Rs), pin(Line::E), $data, emulator.delay())
                    .with_backlight(pin(Line::Backlight))
                    $(.with_read_write($read_write))?;
                if is_dual {
                    infallible(bus.with_second_enable(pin(Line::E2)))
                } else {
                    infallible(bus)
                }
            }};
        }
        let (i2c, speed) = (emulator.i2c(), self.speed());
        match self {
            Wire::Parallel4 => pins!(emulator.data4()),
            Wire::Parallel8 => pins!(emulator.data8()),
            Wire::Parallel4Busy => pins!(emulator.data4(), pin(Line::Rw)),
            Wire::Parallel8Busy => pins!(emulator.data8(), pin(Line::Rw)),
            Wire::Pcf8574 | Wire::Pcf8574Fast => Box::new(
                Pcf8574::new(i2c, PCF8574_ADDRESS)
                    .with_map(map(PinMap::COMMON, PCF8574_E2_BIT))
                    .with_speed(speed),
            ),
            Wire::Mcp23008 | Wire::Mcp23008Fast => Box::new(
                Mcp23008::new(i2c, MCP23008_ADDRESS)
                    .with_map(map(PinMap::ADAFRUIT_I2C, ADAFRUIT_E2_BIT))
                    .with_speed(speed),
            ),
            Wire::Hc595 => infallible(
                Hc595::new(emulator.spi()).with_map(map(PinMap::ADAFRUIT_SPI, ADAFRUIT_E2_BIT)),
            ),
            Wire::I2c | Wire::I2cFast => {
                Box::new(NativeI2c::new(i2c, NATIVE_ADDRESS).with_speed(speed))
            }
        }
    }

    fn speed(self) -> Speed {
        if matches!(self, Wire::Pcf8574Fast | Wire::Mcp23008Fast | Wire::I2cFast) {
            Speed::Khz400
        } else {
            Speed::Khz100
        }
    }
}

/// The WS0010's datasheet forbids its Western font on a 4-bit bus.
fn needs_eight_data_pins(module: &Module) -> bool {
    module.controller == Controller::Ws0010 && module.rom == interface::Rom::St7066B
}

fn infallible(bus: impl Bus<Error = Infallible> + 'static) -> AnyBus {
    Box::new(MapError(bus, |never| match never {}))
}

fn chip(controller: Controller) -> Chip {
    match controller {
        Controller::Hd44780 => Chip::Hd44780U,
        Controller::Ks0070b => Chip::Ks0070B,
        Controller::M4024 => Chip::M4024,
        Controller::St7066u => Chip::St7066U,
        Controller::Ws0010 => Chip::Ws0010,
        Controller::Us2066 => Chip::Us2066,
        Controller::Aip31068 => Chip::Aip31068,
        Controller::St7032 => Chip::St7032,
    }
}

fn rom(rom: interface::Rom) -> Rom {
    match rom {
        interface::Rom::A00 => Rom::A00,
        interface::Rom::A02 => Rom::A02,
        interface::Rom::St7066B => Rom::St7066B,
        interface::Rom::Cyrillic => Rom::Cyrillic,
    }
}
