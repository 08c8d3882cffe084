//! The groups of pins that make up a [`Parallel`](super::Parallel) bus.

use embedded_hal::digital::{InputPin, OutputPin};

/// The data lines: a tuple or array of D4 to D7, or of D0 to D7.
///
/// Implement it yourself to write a whole port at once.
pub trait DataPins {
    /// The pins' error.
    type Error;
    /// Whether all eight lines are wired.
    const EIGHT: bool;

    /// Drives each wired line from its bit of `byte`: D7 from bit 7, and so on down.
    fn write(&mut self, byte: u8) -> Result<(), Self::Error>;
}

/// Data lines that can also be read.
///
/// Tuples and arrays of pins that are both inputs and outputs have this, and those pins must be
/// open-drain. Implement it yourself for pins that change direction.
pub trait ReadPins: DataPins {
    /// Stops driving the lines until the next [`DataPins::write`].
    fn release(&mut self) -> Result<(), Self::Error>;

    /// The level of each wired line in its bit, with 0 in the other bits.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

macro_rules! tuple_pins {
    ($eight:literal: $($pin:ident $index:tt $bit:literal),+) => {
        impl<E, $($pin: OutputPin<Error = E>),+> DataPins for ($($pin,)+) {
            type Error = E;
            const EIGHT: bool = $eight;

            fn write(&mut self, byte: u8) -> Result<(), E> {
                $(self.$index.set_state((byte & 1 << $bit != 0).into())?;)+
                Ok(())
            }
        }

        impl<E, $($pin: OutputPin<Error = E> + InputPin),+> ReadPins for ($($pin,)+) {
            fn release(&mut self) -> Result<(), E> {
                self.write(0xFF)
            }

            fn read(&mut self) -> Result<u8, E> {
                Ok($(u8::from(self.$index.is_high()?) << $bit)|+)
            }
        }
    };
}

tuple_pins!(false: D4 0 4, D5 1 5, D6 2 6, D7 3 7);
tuple_pins!(true: D0 0 0, D1 1 1, D2 2 2, D3 3 3, D4 4 4, D5 5 5, D6 6 6, D7 7 7);

macro_rules! array_pins {
    ($count:literal) => {
        impl<P: OutputPin> DataPins for [P; $count] {
            type Error = P::Error;
            const EIGHT: bool = $count == 8;

            fn write(&mut self, mut byte: u8) -> Result<(), P::Error> {
                for pin in self.iter_mut().rev() {
                    pin.set_state((byte & 0x80 != 0).into())?;
                    byte <<= 1;
                }
                Ok(())
            }
        }

        impl<P: OutputPin + InputPin> ReadPins for [P; $count] {
            fn release(&mut self) -> Result<(), P::Error> {
                self.write(0xFF)
            }

            fn read(&mut self) -> Result<u8, P::Error> {
                self.iter_mut()
                    .try_fold(0, |byte, pin| Ok(byte >> 1 | u8::from(pin.is_high()?) << 7))
            }
        }
    };
}

array_pins!(4);
array_pins!(8);

/// A line that is not connected to the processor.
#[derive(Clone, Copy, Debug)]
pub struct Absent;

/// An optional line that is connected to this pin.
#[derive(Debug)]
pub struct Wired<P>(pub P);

/// [`Absent`] or [`Wired`]. The choice is in the type, so an absent line costs no code.
pub trait OptionalPin<E> {
    /// Whether there is a pin.
    const WIRED: bool;

    /// Drives the pin, if there is one.
    fn set(&mut self, high: bool) -> Result<(), E>;
}

impl<E> OptionalPin<E> for Absent {
    const WIRED: bool = false;

    fn set(&mut self, _: bool) -> Result<(), E> {
        Ok(())
    }
}

impl<P: OutputPin> OptionalPin<P::Error> for Wired<P> {
    const WIRED: bool = true;

    fn set(&mut self, high: bool) -> Result<(), P::Error> {
        self.0.set_state(high.into())
    }
}

/// The R/W line. Only a wired one asks that the data lines `D` can be read.
pub trait ReadLine<D: DataPins>: OptionalPin<D::Error> {
    /// Does [`ReadPins::release`], if the line is wired.
    fn release(data: &mut D) -> Result<(), D::Error>;

    /// Does [`ReadPins::read`], if the line is wired.
    fn read(data: &mut D) -> Result<u8, D::Error>;
}

impl<D: DataPins> ReadLine<D> for Absent {
    fn release(_: &mut D) -> Result<(), D::Error> {
        Ok(())
    }

    fn read(_: &mut D) -> Result<u8, D::Error> {
        Ok(0)
    }
}

impl<D: ReadPins, P: OutputPin<Error = D::Error>> ReadLine<D> for Wired<P> {
    fn release(data: &mut D) -> Result<(), D::Error> {
        data.release()
    }

    fn read(data: &mut D) -> Result<u8, D::Error> {
        data.read()
    }
}
