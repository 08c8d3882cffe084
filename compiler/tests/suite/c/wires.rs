//! Buses that record what `replay.c` prints: the pins at each pause, or each I2C transaction.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use embedded_hal::i2c::{self, ErrorKind, Operation};
use embedded_hal::{delay, digital};
use lcdc_runtime::bus::{Bus, MapError, NativeI2c, Parallel, Pcf8574, PinMap, Speed};

pub type AnyBus = Box<dyn Bus<Error = ErrorKind>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    FourPins,
    EightPins,
    Backpack,
    MjkdzBackpack,
    Native,
}

#[derive(Clone, Copy, Debug)]
pub struct Wiring {
    pub kind: Kind,
    pub enables: u8,
    pub is_fast: bool,
}

#[derive(Default)]
pub struct Recording {
    pub output: Vec<u8>,
    pub writes_until_failure: u32,
    lines: u16,
}

#[derive(Clone, Default)]
pub struct Recorder(pub Rc<RefCell<Recording>>);

/// A pin, with its number in `lcdc_pin_t`.
struct Pin(Recorder, u8);

impl Recorder {
    pub fn bus(&self, Wiring { kind, enables, is_fast }: Wiring) -> AnyBus {
        let pin = |number| Pin(self.clone(), number);
        macro_rules! pins {
            ($data:expr) => {{
                let bus = Parallel::new(pin(0), pin(1), $data.map(pin), self.clone());
                let bus = bus.with_backlight(pin(3));
                if enables > 1 { boxed(bus.with_second_enable(pin(2))) } else { boxed(bus) }
            }};
        }
        let speed = if is_fast { Speed::Khz400 } else { Speed::Khz100 };
        let backpack = |address, map| -> AnyBus {
            Box::new(Pcf8574::new(self.clone(), address).with_map(map).with_speed(speed))
        };
        match kind {
            Kind::FourPins => pins!([7, 6, 5, 4]),
            Kind::EightPins => pins!([11, 10, 9, 8, 7, 6, 5, 4]),
            Kind::Backpack if enables > 1 => backpack(0x27, PinMap::COMMON.with_second_enable(1)),
            Kind::Backpack => backpack(0x27, PinMap::COMMON),
            Kind::MjkdzBackpack => backpack(0x20, PinMap::MJKDZ),
            Kind::Native => Box::new(NativeI2c::new(self.clone(), 0x3E).with_speed(speed)),
        }
    }

    pub fn give(&self, number: u32) {
        self.0.borrow_mut().output.extend_from_slice(&number.to_le_bytes());
    }

    pub fn give_bytes(&self, bytes: &[u8]) {
        self.give(bytes.len() as u32);
        self.0.borrow_mut().output.extend_from_slice(bytes);
    }
}

fn boxed(bus: impl Bus<Error = Infallible> + 'static) -> AnyBus {
    Box::new(MapError(bus, |never| match never {}))
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().lines &= !(1 << self.1);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().lines |= 1 << self.1;
        Ok(())
    }
}

impl delay::DelayNs for Recorder {
    fn delay_ns(&mut self, _: u32) {
        let recording = &mut *self.0.borrow_mut();
        recording.output.extend_from_slice(&recording.lines.to_le_bytes());
    }
}

impl i2c::ErrorType for Recorder {
    type Error = ErrorKind;
}

impl i2c::I2c for Recorder {
    fn transaction(&mut self, address: u8, all: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let [Operation::Write(bytes)] = all else { panic!("the buses only write") };
        self.0.borrow_mut().output.push(address);
        self.give_bytes(bytes);
        let left = &mut self.0.borrow_mut().writes_until_failure;
        let fails = *left == 1;
        *left = left.saturating_sub(1);
        if fails { Err(ErrorKind::Bus) } else { Ok(()) }
    }
}
