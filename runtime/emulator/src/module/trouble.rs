//! Injected trouble: noise, resets, bus errors and a pulled plug.

use embedded_hal::i2c::ErrorKind;

use super::{Backpack, Deadlines, Module, Port, RELEASED};
use crate::controller::Core;
use crate::wiring::{BACKLIGHT, ENABLES};
use crate::{Access, Disturbance};

#[derive(Default)]
pub(crate) struct Trouble {
    pub unplugged: bool,
    /// Whether the processor is in reset, so that nothing it does reaches the module.
    pub cut: bool,
    pub steps_until_cut: Option<u64>,
    /// An error, and how many bytes get through before it.
    pub i2c_error: Option<(u64, ErrorKind)>,
    /// Disturbances, and how many transfers each still waits for.
    pub scheduled: Vec<(u64, Disturbance)>,
}

impl Trouble {
    pub(super) fn next_i2c_error(&mut self) -> Option<ErrorKind> {
        match self.i2c_error.take()? {
            (0, error) => Some(error),
            (bytes, error) => {
                self.i2c_error = Some((bytes - 1, error));
                None
            }
        }
    }
}

impl Module {
    pub fn disturb(&mut self, disturbance: Disturbance) {
        if self.trouble.unplugged {
            return;
        }
        let has_pulses = !matches!(self.backpack, Backpack::NativeI2c(_));
        self.without_blame(|module| match disturbance {
            Disturbance::ExtraPulse(controller) => {
                if module.has(controller) && has_pulses {
                    module.latch(controller);
                }
            }
            Disturbance::LostPulse(controller) => module.port_mut(controller).loses_pulse = true,
            Disturbance::FlippedBit(controller, line) => {
                module.port_mut(controller).flipped ^= line.mask();
            }
            Disturbance::StrayInstruction(controller, byte) => {
                if module.has(controller) && !module.is_resetting(controller, Access::Command) {
                    module.complete(controller, Access::Command, byte, 0);
                }
            }
            Disturbance::BrownOut => module.reset_controllers(),
        });
    }

    /// Puts the processor into reset. Its pins let go, so a pulse in progress ends.
    pub fn cut(&mut self) {
        self.trouble.cut = true;
        self.trouble.steps_until_cut = None;
        if matches!(self.backpack, Backpack::None) {
            self.without_blame(|module| {
                module.drive(RELEASED & !BACKLIGHT | module.lines & BACKLIGHT)
            });
            // A reset outlasts every bus time, even if the test lets no time pass.
            self.deadlines = Deadlines::default();
            for port in [&mut self.first, &mut self.second] {
                (port.rose_at_ns, port.fell_at_ns) = (None, None);
            }
        }
    }

    pub fn replug(&mut self) {
        if std::mem::take(&mut self.trouble.unplugged) {
            self.backpack = Backpack::power_on(self.config.wiring);
            self.lines = self.backpack.levels().unwrap_or(self.lines);
            self.reset_controllers();
        }
    }

    /// Notes a pin change or a bus byte.
    pub(super) fn count_processor_step(&mut self) {
        match &mut self.trouble.steps_until_cut {
            None => {}
            Some(0 | 1) => self.cut(),
            Some(steps) => *steps -= 1,
        }
    }

    /// Notes the end of an E pulse, or a payload byte on a controller's own I2C port.
    pub(super) fn count_transfer(&mut self) {
        if self.trouble.scheduled.is_empty() {
            return;
        }
        for (transfers, disturbance) in std::mem::take(&mut self.trouble.scheduled) {
            if transfers > 1 {
                self.trouble.scheduled.push((transfers - 1, disturbance));
            } else {
                self.disturb(disturbance);
            }
        }
    }

    fn reset_controllers(&mut self) {
        for port in [&mut self.first, &mut self.second] {
            *port = Port::new(Core::power_on(&self.config, self.now_ns, &mut self.rng));
        }
        self.unseen_rises = self.lines & ENABLES;
        self.deadlines = Deadlines::default();
    }
}
