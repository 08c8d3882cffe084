//! An `Lcd` joined to the emulator by any bus.

use crate::scripted::{Frame, Scripted, Shape};
use embedded_hal::i2c::ErrorKind;
use lcdc_emulator::{
    self as emulator, Access, Chip, Config, Emulator, Event, Line, Traffic, Wiring,
};
use lcdc_runtime::bus::{
    Bus, Hc595, MapError, Mcp23008, NativeI2c, Parallel, Pcf8574, PinMap, Speed,
};
use lcdc_runtime::interface::Controller;
use lcdc_runtime::{Error, Lcd, Status};
use std::convert::Infallible;

pub type AnyBus = Box<dyn Bus<Error = ErrorKind>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wire {
    Pins4,
    Pins8,
    BusyFlag4,
    BusyFlag8,
    Pcf8574(Speed),
    Mjkdz,
    Mcp23008(Speed),
    Hc595,
    Native(Speed),
}

pub const PCF8574: Wire = Wire::Pcf8574(Speed::Khz100);
pub const NATIVE: Wire = Wire::Native(Speed::Khz100);

impl Wire {
    pub const ALL: [Self; 12] = [
        Self::Pins4,
        Self::Pins8,
        Self::BusyFlag4,
        Self::BusyFlag8,
        PCF8574,
        Self::Pcf8574(Speed::Khz400),
        Self::Mjkdz,
        Self::Mcp23008(Speed::Khz100),
        Self::Mcp23008(Speed::Khz400),
        Self::Hc595,
        NATIVE,
        Self::Native(Speed::Khz400),
    ];

    /// The controllers that are found at the end of this wire.
    pub fn controllers(self) -> &'static [Controller] {
        use Controller::*;
        match self {
            Self::Native(_) => &[Aip31068, St7032, Us2066],
            Self::Pins4 => &[Hd44780, Ks0070b, M4024, St7066u, Ws0010, St7032],
            Self::Pins8 => &[Hd44780, Ks0070b, M4024, St7066u, Ws0010, St7032, Us2066],
            _ => &[Hd44780, Ks0070b, M4024, St7066u, Ws0010],
        }
    }

    /// The shape with a controller that suits this wire, if the wire can drive it at all.
    pub fn fit(self, shape: Shape) -> Option<Shape> {
        match (self, shape.module.controllers) {
            (Self::Native(_), 1) => Some(shape.on(Controller::Aip31068)),
            (Self::Native(_) | Self::Mjkdz, 2) => None,
            _ => Some(shape),
        }
    }

    pub fn config(self, shape: Shape) -> Config {
        // A 40x4's second enable takes the bit of R/W, or the spare bit of Adafruit's board.
        let map = |map: emulator::PinMap, bit| match shape.module.controllers {
            2 => emulator::PinMap { rw: None, e2: Some(bit), ..map },
            _ => map,
        };
        let wiring = match self {
            Self::Pins4 | Self::BusyFlag4 => Wiring::Parallel4,
            Self::Pins8 | Self::BusyFlag8 => Wiring::Parallel8,
            Self::Pcf8574(_) => {
                Wiring::Pcf8574 { address: 0x27, map: map(emulator::PinMap::COMMON, 1) }
            }
            Self::Mjkdz => Wiring::Pcf8574 { address: 0x3F, map: emulator::PinMap::MJKDZ },
            Self::Mcp23008(_) => {
                Wiring::Mcp23008 { address: 0x20, map: map(emulator::PinMap::ADAFRUIT_I2C, 0) }
            }
            Self::Hc595 => Wiring::Hc595 { map: map(emulator::PinMap::ADAFRUIT_SPI, 0) },
            Self::Native(_) => Wiring::NativeI2c { address: 0x3E },
        };
        let chip = match shape.module.controller {
            Controller::Hd44780 => Chip::Hd44780U,
            Controller::Ks0070b => Chip::Ks0070B,
            Controller::M4024 => Chip::M4024,
            Controller::St7066u => Chip::St7066U,
            Controller::Ws0010 => Chip::Ws0010,
            Controller::Us2066 => Chip::Us2066,
            Controller::Aip31068 => Chip::Aip31068,
            Controller::St7032 => Chip::St7032,
        };
        let i2c_khz = match self {
            Self::Pcf8574(Speed::Khz400)
            | Self::Mcp23008(Speed::Khz400)
            | Self::Native(Speed::Khz400) => 400,
            _ => 100,
        };
        Config { chip, i2c_khz, spi_khz: 16_000, ..Config::new(shape.geometry, wiring) }
    }

    pub fn bus(self, emulator: &Emulator) -> AnyBus {
        let is_dual = emulator.config().geometry.controllers().len() == 2;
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
        let i2c = emulator.i2c();
        match self {
            Self::Pins4 => pins!(emulator.data4()),
            Self::Pins8 => pins!(<(_, _, _, _, _, _, _, _)>::from(emulator.data8())),
            Self::BusyFlag4 => pins!(<(_, _, _, _)>::from(emulator.data4()), pin(Line::Rw)),
            Self::BusyFlag8 => pins!(emulator.data8(), pin(Line::Rw)),
            Self::Pcf8574(speed) => {
                Box::new(Pcf8574::new(i2c, 0x27).with_map(map(PinMap::COMMON, 1)).with_speed(speed))
            }
            Self::Mjkdz => Box::new(Pcf8574::new(i2c, 0x3F).with_map(PinMap::MJKDZ)),
            Self::Mcp23008(speed) => Box::new(
                Mcp23008::new(i2c, 0x20).with_map(map(PinMap::ADAFRUIT_I2C, 0)).with_speed(speed),
            ),
            Self::Hc595 => {
                infallible(Hc595::new(emulator.spi()).with_map(map(PinMap::ADAFRUIT_SPI, 0)))
            }
            Self::Native(speed) => Box::new(NativeI2c::new(i2c, 0x3E).with_speed(speed)),
        }
    }
}

fn infallible(bus: impl Bus<Error = Infallible> + 'static) -> AnyBus {
    Box::new(MapError(bus, |never| match never {}))
}

pub struct Rig<const FULL: bool = false> {
    pub emulator: Emulator,
    pub lcd: Lcd<AnyBus, Scripted<FULL>>,
    pub ui: Scripted<FULL>,
    pub wire: Wire,
}

impl<const FULL: bool> Rig<FULL> {
    /// A display that has not been started, with periodic repair off.
    pub fn with_config(shape: Shape, wire: Wire, config: Config) -> Self {
        let emulator = Emulator::new(config);
        let mut lcd = Lcd::new(wire.bus(&emulator));
        lcd.set_repair_period_us(None);
        Self { emulator, lcd, ui: Scripted::new(shape.module), wire }
    }

    /// A display that has been started and is blank.
    pub fn new(shape: Shape, wire: Wire) -> Self {
        let mut rig = Self::with_config(shape, wire, wire.config(shape));
        rig.show(&Frame::blank(shape.module));
        rig
    }

    pub fn poll(&mut self) -> Result<Status, Error<ErrorKind>> {
        self.lcd.poll(&mut self.ui, self.emulator.now_us())
    }

    /// Polls, sleeping just as long as it is told, until the display is up to date.
    pub fn settle(&mut self) -> Status {
        for _ in 0..100_000 {
            match self.poll().unwrap() {
                status if status.up_to_date => return status,
                status => self.emulator.advance_us(status.wait_us.unwrap().into()),
            }
        }
        panic!("the display never became up to date");
    }

    /// Polls and sleeps for a time, whatever fails, and returns the errors.
    pub fn run_us(&mut self, duration_us: u64) -> Vec<Error<ErrorKind>> {
        let (end_ns, mut errors) = (self.emulator.now_ns() + 1000 * duration_us, Vec::new());
        while self.emulator.now_ns() < end_ns {
            let wait_us = self
                .poll()
                .map_err(|error| errors.push(error))
                .map_or(Some(0), |status| status.wait_us);
            let left_ns = end_ns.saturating_sub(self.emulator.now_ns());
            self.emulator
                .advance_ns(wait_us.map_or(left_ns, |us| left_ns.min(1000 * u64::from(us))));
        }
        errors
    }

    /// Shows a frame with no fault, and returns what that cost. The log holds only this update.
    #[track_caller]
    pub fn show(&mut self, frame: &Frame) -> Traffic {
        self.emulator.take_traffic();
        self.emulator.take_log();
        self.ui.set(frame);
        self.settle();
        assert_eq!(self.emulator.take_faults(), [], "{:?} {:?}", self.wire, self.emulator.config());
        self.assert_right();
        self.emulator.take_traffic()
    }

    pub fn is_right(&self) -> bool {
        let glass = self.emulator.glass();
        let has_light = !matches!(self.wire, Wire::Native(_));
        self.ui.frame.is_shown(self.ui.module, &glass)
            && (!has_light || glass.backlight == self.ui.frame.modes.backlight)
    }

    #[track_caller]
    pub fn assert_right(&self) {
        let (emulator, frame) = (&self.emulator, &self.ui.frame);
        assert!(
            self.is_right(),
            "{:?} {:?}\n{}\n{frame:?}",
            self.wire,
            emulator.config(),
            emulator.glass()
        );
    }

    /// Takes the log's instructions.
    pub fn commands(&self) -> Vec<u8> {
        let command = |event| match event {
            Event::Transfer(transfer) if transfer.access == Access::Command => Some(transfer.byte),
            _ => None,
        };
        self.emulator.take_log().into_iter().filter_map(command).collect()
    }

    /// How long a frame takes to send.
    pub fn time_us(&mut self, frame: &Frame) -> u64 {
        let start_ns = self.emulator.now_ns();
        self.show(frame);
        (self.emulator.now_ns() - start_ns) / 1000
    }
}
