//! The display's own 4-bit or 8-bit bus, on general-purpose pins.

use super::pins::{Absent, DataPins, OptionalPin, ReadLine, ReadPins, Wired};
use super::{Bus, Kind, Link, Packet, ReadBus, Transfer, Width, Wiring};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

/// Half of the 1 µs enable cycle of the HD44780U at 3 V and of the M4024. It also covers their
/// pulse width (450 ns), address set-up (140 ns) and read delay (360 ns).
const HALF_CYCLE_NS: u16 = 500;

/// A display wired straight to the processor.
///
/// The pins may be of different types, with one error type. `delay` only shapes enable pulses.
#[derive(Debug)]
pub struct Parallel<Rs, En, Data, Delay, En2 = Absent, Light = Absent, Rw = Absent> {
    rs: Rs,
    enable: En,
    data: Data,
    delay: Delay,
    second_enable: En2,
    backlight: Light,
    read_write: Rw,
    half_cycle_ns: u16,
}

impl<Rs, En, Data, Delay> Parallel<Rs, En, Data, Delay> {
    /// A bus with R/W tied to ground. `data` is `(d4, d5, d6, d7)`, or D0 to D7, or an array.
    pub const fn new(rs: Rs, enable: En, data: Data, delay: Delay) -> Self {
        Self {
            rs,
            enable,
            data,
            delay,
            second_enable: Absent,
            backlight: Absent,
            read_write: Absent,
            half_cycle_ns: HALF_CYCLE_NS,
        }
    }
}

impl<Rs, En, Data, Delay, En2, Light, Rw> Parallel<Rs, En, Data, Delay, En2, Light, Rw> {
    /// Adds the enable line of a 40x4's lower half.
    pub fn with_second_enable<P>(
        self,
        pin: P,
    ) -> Parallel<Rs, En, Data, Delay, Wired<P>, Light, Rw> {
        let Self { rs, enable, data, delay, backlight, read_write, half_cycle_ns, .. } = self;
        let second_enable = Wired(pin);
        Parallel { rs, enable, data, delay, second_enable, backlight, read_write, half_cycle_ns }
    }

    /// Adds a pin that is high while the backlight is on.
    pub fn with_backlight<P>(self, pin: P) -> Parallel<Rs, En, Data, Delay, En2, Wired<P>, Rw> {
        let Self { rs, enable, data, delay, second_enable, read_write, half_cycle_ns, .. } = self;
        let backlight = Wired(pin);
        Parallel { rs, enable, data, delay, second_enable, backlight, read_write, half_cycle_ns }
    }

    /// Adds the R/W line, for reads. An [`Lcd`](crate::Lcd) then polls the busy flag in place of
    /// allowing for the slowest controller. A 5 V module will drive the data pins with 5 V.
    pub fn with_read_write<P>(self, pin: P) -> Parallel<Rs, En, Data, Delay, En2, Light, Wired<P>> {
        let Self { rs, enable, data, delay, second_enable, backlight, half_cycle_ns, .. } = self;
        let read_write = Wired(pin);
        Parallel { rs, enable, data, delay, second_enable, backlight, read_write, half_cycle_ns }
    }

    /// Sets how long E stays high, and low, for long wires or slow clones. The default is 500.
    pub const fn with_pulse_ns(mut self, nanoseconds: u16) -> Self {
        self.half_cycle_ns = nanoseconds;
        self
    }
}

impl<Rs, En, Data, Delay, En2, Light, Rw> Parallel<Rs, En, Data, Delay, En2, Light, Rw>
where
    Rs: OutputPin<Error = Data::Error>,
    En: OutputPin<Error = Data::Error>,
    Data: DataPins,
    Delay: DelayNs,
    En2: OptionalPin<Data::Error>,
    Rw: ReadLine<Data>,
{
    /// Sets the enable lines and holds them for half a cycle.
    fn hold(&mut self, enables: u8) -> Result<(), Data::Error> {
        self.enable.set_state((enables & 1 != 0).into())?;
        self.second_enable.set(enables & 2 != 0)?;
        self.delay.delay_ns(self.half_cycle_ns.into());
        Ok(())
    }

    /// Sets RS and R/W, and gives them their set-up time.
    fn select(&mut self, data: bool, read: bool) -> Result<(), Data::Error> {
        self.rs.set_state(data.into())?;
        self.read_write.set(read)?;
        self.hold(0)
    }

    fn read(&mut self, controller: u8, data: bool) -> Result<u8, Data::Error> {
        Rw::release(&mut self.data)?;
        self.select(data, true)?;
        let enables = if controller == 0 { 1 } else { 2 };
        let high = self.sample(enables)?;
        // The second pulse is never left out, or the nibbles would slip.
        Ok(if Data::EIGHT { high } else { high | self.sample(enables)? >> 4 })
    }

    fn sample(&mut self, enables: u8) -> Result<u8, Data::Error> {
        self.hold(enables)?;
        let byte = Rw::read(&mut self.data)?;
        self.hold(0)?;
        Ok(byte)
    }
}

impl<Rs, En, Data, Delay, En2, Light, Rw> Link for Parallel<Rs, En, Data, Delay, En2, Light, Rw>
where
    Rs: OutputPin<Error = Data::Error>,
    En: OutputPin<Error = Data::Error>,
    Data: DataPins,
    Delay: DelayNs,
    En2: OptionalPin<Data::Error>,
    Light: OptionalPin<Data::Error>,
    Rw: ReadLine<Data>,
{
    type Error = Data::Error;

    #[inline(always)]
    fn wiring(&self) -> Wiring {
        Wiring {
            width: if Data::EIGHT { Width::Eight } else { Width::Four },
            controllers: 1 + u8::from(En2::WIRED),
            paced: false,
            busy_flag: Rw::WIRED,
            bridge: 0,
            byte_us: 0,
        }
    }

    #[inline]
    fn push(&mut self, transfer: Transfer, _: u8, _: &mut Packet) -> Result<bool, Data::Error> {
        if transfer.kind == Kind::Rest {
            self.hold(0)?;
            self.backlight.set(transfer.byte != 0)?;
            return Ok(true);
        }
        self.select(transfer.kind == Kind::Data, false)?;
        let pulses = if Data::EIGHT || transfer.kind == Kind::Pulse { 1 } else { 2 };
        let mut byte = transfer.byte;
        for _ in 0..pulses {
            self.data.write(byte)?;
            self.hold(transfer.enables)?;
            self.hold(0)?;
            byte <<= 4;
        }
        Ok(true)
    }

    fn is_busy(&mut self, controllers: u8) -> Result<bool, Data::Error> {
        // Two controllers must never drive the data lines at once.
        for controller in 0..controllers {
            if Rw::WIRED && self.read(controller, false)? & 0x80 != 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl<Rs, En, Data, Delay, En2, Light, Rw> Bus for Parallel<Rs, En, Data, Delay, En2, Light, Rw>
where
    Self: Link,
{
    fn send(&mut self, _: &Packet) -> Result<(), Self::Error> {
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<Rs, En, Data, Delay, En2, Light, Rw> super::AsyncBus
    for Parallel<Rs, En, Data, Delay, En2, Light, Rw>
where
    Self: Link,
{
    async fn send_async(&mut self, _: &Packet) -> Result<(), Self::Error> {
        Ok(())
    }
}

impl<Rs, En, Data, Delay, En2, Light, Rw> ReadBus
    for Parallel<Rs, En, Data, Delay, En2, Light, Wired<Rw>>
where
    Rs: OutputPin<Error = Data::Error>,
    En: OutputPin<Error = Data::Error>,
    Data: ReadPins,
    Delay: DelayNs,
    En2: OptionalPin<Data::Error>,
    Light: OptionalPin<Data::Error>,
    Rw: OutputPin<Error = Data::Error>,
{
    fn read_status(&mut self, controller: u8) -> Result<u8, Data::Error> {
        self.read(controller, false)
    }

    fn read_data(&mut self, controller: u8) -> Result<u8, Data::Error> {
        self.read(controller, true)
    }
}
