//! Wrappers for a bus that is borrowed, boxed or chosen at run time.

use super::{Bus, Link, Packet, Transfer, Wiring};
use core::ops::DerefMut;

/// A bus and a function that converts its errors, so that different buses fit one `dyn Bus`.
#[derive(Debug)]
pub struct MapError<B, F>(pub B, pub F);

impl<B: Link, E, F: FnMut(B::Error) -> E> Link for MapError<B, F> {
    type Error = E;

    fn wiring(&self) -> Wiring {
        self.0.wiring()
    }

    fn push(
        &mut self,
        transfer: Transfer,
        instruction_us: u8,
        packet: &mut Packet,
    ) -> Result<bool, E> {
        self.0.push(transfer, instruction_us, packet).map_err(&mut self.1)
    }

    fn is_busy(&mut self, controllers: u8) -> Result<bool, E> {
        self.0.is_busy(controllers).map_err(&mut self.1)
    }
}

impl<B: Bus, E, F: FnMut(B::Error) -> E> Bus for MapError<B, F> {
    fn send(&mut self, packet: &Packet) -> Result<(), E> {
        self.0.send(packet).map_err(&mut self.1)
    }
}

impl<P: DerefMut<Target: Link>> Link for P {
    type Error = <P::Target as Link>::Error;

    fn wiring(&self) -> Wiring {
        (**self).wiring()
    }

    fn push(
        &mut self,
        transfer: Transfer,
        instruction_us: u8,
        packet: &mut Packet,
    ) -> Result<bool, Self::Error> {
        (**self).push(transfer, instruction_us, packet)
    }

    fn is_busy(&mut self, controllers: u8) -> Result<bool, Self::Error> {
        (**self).is_busy(controllers)
    }
}

impl<P: DerefMut<Target: Bus>> Bus for P {
    fn send(&mut self, packet: &Packet) -> Result<(), Self::Error> {
        (**self).send(packet)
    }
}
