//! The little of an nRF51822 that these firmwares use. A product would take it from a HAL crate.

use core::convert::Infallible;

use cortex_m_semihosting::{nr, syscall1};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, OutputPin};
use embedded_hal::i2c::{self, ErrorKind, I2c, Operation};
use lcdc_runtime::Key;
use lcdc_runtime::bus::{Parallel, Pcf8574, Wired};

const GPIO_OUT: Register = Register(0x5000_0504);
const GPIO_SET: Register = Register(0x5000_0508);
const GPIO_CLEAR: Register = Register(0x5000_050C);
const GPIO_MAKE_OUTPUT: Register = Register(0x5000_0518);

const TIMER_START: Register = Register(0x4000_8000);
const TIMER_CAPTURE: Register = Register(0x4000_8040);
const TIMER_WIDTH: Register = Register(0x4000_8508);
const TIMER_PRESCALER: Register = Register(0x4000_8510);
const TIMER_CAPTURED: Register = Register(0x4000_8540);
const THIRTY_TWO_BITS: u32 = 3;

const TWI_START: Register = Register(0x4000_3008);
const TWI_STOP: Register = Register(0x4000_3014);
const TWI_SENT: Register = Register(0x4000_311C);
const TWI_ERROR: Register = Register(0x4000_3124);
const TWI_ENABLE: Register = Register(0x4000_3500);
const TWI_CLOCK_PIN: Register = Register(0x4000_3508);
const TWI_DATA_PIN: Register = Register(0x4000_350C);
const TWI_BYTE: Register = Register(0x4000_351C);
const TWI_FREQUENCY: Register = Register(0x4000_3524);
const TWI_ADDRESS: Register = Register(0x4000_3588);

/// The bus of a display on six pins.
pub type Pins<P = Pin> = Parallel<P, P, [P; 4], Delay>;

/// RS, E and D4 to D7 are the port's bits 1 to 6.
pub const PINS: Pins = Parallel::new(Pin(1), Pin(2), [Pin(3), Pin(4), Pin(5), Pin(6)], Delay);

/// The bus of a 40x4.
pub type TallPins = Parallel<Pin, Pin, [Pin; 4], Delay, Wired<Pin>>;

/// As [`PINS`], with the second enable line on the port's bit 7.
pub fn tall_pins() -> TallPins {
    GPIO_MAKE_OUTPUT.write(1 << 7);
    PINS.with_second_enable(Pin(7))
}

/// The common backpack, once [`Twi::enable`] has been called.
pub const BACKPACK: Pcf8574<Twi> = Pcf8574::new(Twi, 0x27);

/// Starts the clock, and makes the display's pins outputs.
pub fn start() {
    const ONE_MEGAHERTZ: u32 = 4;
    TIMER_WIDTH.write(THIRTY_TWO_BITS);
    TIMER_PRESCALER.write(ONE_MEGAHERTZ);
    TIMER_START.write(1);
    GPIO_MAKE_OUTPUT.write(0b111_1110);
}

/// The wrapping count of microseconds since [`start`].
pub fn micros() -> u32 {
    TIMER_CAPTURE.write(1);
    TIMER_CAPTURED.read()
}

/// Starts a second clock, at 16 MHz. Only QEMU gives that timer 32 bits.
pub fn start_ticks() {
    TIMER_WIDTH.of_second_timer().write(THIRTY_TWO_BITS);
    TIMER_PRESCALER.of_second_timer().write(0);
    TIMER_START.of_second_timer().write(1);
}

/// The wrapping count of ticks since [`start_ticks`].
pub fn ticks() -> u32 {
    TIMER_CAPTURE.of_second_timer().write(1);
    TIMER_CAPTURED.of_second_timer().read()
}

/// The levels of the output pins.
pub fn port() -> u32 {
    GPIO_OUT.read()
}

/// Sends a word to the emulator by semihosting, with its lowest byte first.
pub fn report(word: u32) {
    for byte in word.to_le_bytes() {
        // SAFETY: The host only reads the byte.
        unsafe { syscall1(nr::WRITEC, &raw const byte as usize) };
    }
}

/// Stands for a sensor. The optimiser cannot know the value, so no code that uses it is left out.
#[inline(always)]
pub fn sense<T>(value: T) -> T {
    core::hint::black_box(value)
}

/// Stands for a keypad.
#[inline(always)]
pub fn key() -> Option<Key> {
    sense(None)
}

/// Stands for an actuator.
#[inline(always)]
pub fn act<T>(value: T) {
    core::hint::black_box(value);
}

/// Stands for an EEPROM.
pub struct Eeprom;

impl lcdc_runtime::store::Storage for Eeprom {
    type Error = Infallible;

    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), Infallible> {
        act((address, bytes));
        Ok(())
    }

    fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), Infallible> {
        act((address, bytes));
        Ok(())
    }
}

/// An output pin.
pub struct Pin(pub u8);

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        GPIO_CLEAR.write(1 << self.0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        GPIO_SET.write(1 << self.0);
        Ok(())
    }
}

/// A delay that spins on the clock.
pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        // This is just over a thousandth, without the division that a Cortex-M0 lacks.
        let us = (ns >> 10) + (ns >> 15) + 1;
        let start_us = micros();
        while micros().wrapping_sub(start_us) <= us {}
    }
}

/// The I2C peripheral at 100 kHz, for writing.
pub struct Twi;

impl Twi {
    /// Connects it to the micro:bit's SCL and SDA.
    pub fn enable() {
        const KHZ_100: u32 = 0x0198_0000;
        const ENABLED: u32 = 5;
        TWI_CLOCK_PIN.write(0);
        TWI_DATA_PIN.write(30);
        TWI_FREQUENCY.write(KHZ_100);
        TWI_ENABLE.write(ENABLED);
    }

    fn send(byte: &u8) -> Result<(), ErrorKind> {
        TWI_SENT.write(0);
        TWI_BYTE.write((*byte).into());
        while TWI_SENT.read() == 0 {
            if TWI_ERROR.read() != 0 {
                TWI_ERROR.write(0);
                return Err(ErrorKind::Other);
            }
        }
        Ok(())
    }
}

impl i2c::ErrorType for Twi {
    type Error = ErrorKind;
}

impl I2c for Twi {
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let [Operation::Write(bytes)] = steps else { return Err(ErrorKind::Other) };
        TWI_ADDRESS.write(address.into());
        TWI_START.write(1);
        let result = bytes.iter().try_for_each(Self::send);
        TWI_STOP.write(1);
        result
    }
}

#[derive(Clone, Copy)]
struct Register(usize);

impl Register {
    #[inline(always)]
    fn of_second_timer(self) -> Register {
        Register(self.0 + 0x1000)
    }

    #[inline(always)]
    fn read(self) -> u32 {
        // SAFETY: Each `Register` is one of the chip's, and none of them starts DMA.
        unsafe { (self.0 as *const u32).read_volatile() }
    }

    #[inline(always)]
    fn write(self, value: u32) {
        // SAFETY: As in `read`.
        unsafe { (self.0 as *mut u32).write_volatile(value) }
    }
}
