//! Changes on the parallel lines, and the checks of the times between them.

use super::Module;
use super::port::access;
use crate::wiring::{CONTROL, E1, E2, ENABLES, LOW_DATA, RW};
use crate::{Controller, FaultKind, Interval, Line, Wiring};

/// When the set-up and hold times of the shared lines end.
#[derive(Default)]
pub(super) struct Deadlines {
    control_setup_ns: u64,
    control_hold_ns: u64,
    data_setup_ns: u64,
    data_hold_ns: u64,
}

impl Module {
    pub fn set_pin(&mut self, line: Line, high: bool) {
        self.now_ns += self.config.pin_access_ns;
        let mask = line.mask();
        let lines = if high { self.lines | mask } else { self.lines & !mask };
        if self.is_wired(line) && lines != self.lines && !self.trouble.cut {
            self.drive(lines);
            self.count_processor_step();
        }
    }

    pub fn read_pin(&mut self, line: Line) -> bool {
        self.now_ns += self.config.pin_access_ns;
        if !self.is_wired(line) || self.trouble.cut {
            return false;
        }
        let mask = line.mask();
        let pulled_low = if mask & self.wired_data != 0 { u16::from(!self.sample()) } else { 0 };
        self.lines & !pulled_low & mask != 0
    }

    /// Puts new levels on the lines.
    ///
    /// Where several change together, E falls first and rises last. The transfer is then the one
    /// that was meant, with a set-up or hold time of zero.
    pub(super) fn drive(&mut self, lines: u16) {
        let changed = self.lines ^ lines;
        if self.trouble.unplugged {
            self.lines = lines;
            return;
        }
        let fallen = changed & self.lines & self.enables;
        if fallen & E1 != 0 {
            self.fall(Controller::First);
        }
        if fallen & E2 != 0 {
            self.fall(Controller::Second);
        }
        self.lines = lines;
        if changed & CONTROL != 0 {
            if lines & !changed & self.enables & !self.unseen_rises != 0 {
                self.report(None, FaultKind::ControlChangedDuringPulse);
            }
            self.check(None, Interval::ControlHold, self.deadlines.control_hold_ns);
            self.deadlines.control_hold_ns = 0;
            self.deadlines.control_setup_ns = self.now_ns + self.bus_times.control_setup_ns;
        }
        if changed & self.wired_data != 0 {
            self.check(None, Interval::DataHold, self.deadlines.data_hold_ns);
            self.deadlines.data_hold_ns = 0;
            self.deadlines.data_setup_ns = self.now_ns + self.bus_times.data_setup_ns;
        }
        let risen = changed & lines & self.enables;
        if risen & E1 != 0 {
            self.rise(Controller::First);
        }
        if risen & E2 != 0 {
            self.rise(Controller::Second);
        }
        if risen != 0 && lines & RW != 0 {
            self.check_read();
        }
        if fallen != 0 {
            self.count_transfer();
        }
    }

    /// What the controllers put on the data lines, with ones where they put nothing.
    pub(super) fn sample(&mut self) -> u8 {
        let mut data = 0xFF;
        if self.lines & RW == 0 || self.trouble.unplugged {
            return data;
        }
        for &controller in self.config.geometry.controllers() {
            let port = self.port(controller);
            if self.lines & controller.enable() == 0 || port.loses_pulse {
                continue;
            }
            let valid_at_ns = port.rose_at_ns.map_or(0, |rose| rose + self.bus_times.read_delay_ns);
            if self.now_ns >= valid_at_ns {
                data &= port.output(access(self.lines), self.config.rs_change, self.now_ns);
            }
            self.check(Some(controller), Interval::ReadDelay, valid_at_ns);
        }
        data
    }

    fn is_wired(&mut self, line: Line) -> bool {
        let wired = match self.config.wiring {
            Wiring::Parallel8 => true,
            Wiring::Parallel4 => line.mask() & LOW_DATA == 0,
            Wiring::NativeI2c { .. } => matches!(line, Line::Backlight),
            Wiring::Pcf8574 { .. } | Wiring::Mcp23008 { .. } | Wiring::Hc595 { .. } => false,
        };
        if !wired {
            self.report(None, FaultKind::NotWired(line));
        }
        wired
    }

    fn rise(&mut self, controller: Controller) {
        let now_ns = self.now_ns;
        self.unseen_rises &= !controller.enable();
        self.check(Some(controller), Interval::ControlSetup, self.deadlines.control_setup_ns);
        if let Some(rose) = self.port(controller).rose_at_ns {
            self.check(Some(controller), Interval::EnableCycle, rose + self.bus_times.cycle_ns);
        }
        if let Some(fell) = self.port(controller).fell_at_ns {
            self.check(Some(controller), Interval::EnableLow, fell + self.bus_times.low_ns);
        }
        self.port_mut(controller).rose_at_ns = Some(now_ns);
    }

    fn fall(&mut self, controller: Controller) {
        if self.unseen_rises & controller.enable() != 0 {
            return self.without_blame(|module| module.latch(controller));
        }
        let now_ns = self.now_ns;
        if let Some(rose) = self.port(controller).rose_at_ns {
            self.check(Some(controller), Interval::EnableHigh, rose + self.bus_times.high_ns);
        }
        if self.lines & RW == 0 {
            self.check(Some(controller), Interval::DataSetup, self.deadlines.data_setup_ns);
            self.deadlines.data_hold_ns = now_ns + self.bus_times.data_hold_ns;
        }
        self.deadlines.control_hold_ns = now_ns + self.bus_times.control_hold_ns;
        self.port_mut(controller).fell_at_ns = Some(now_ns);
        self.latch(controller);
    }

    fn check_read(&mut self) {
        if self.lines & self.enables == ENABLES {
            self.report(None, FaultKind::BothControllersRead);
        }
        if self.lines & self.wired_data != self.wired_data {
            self.report(None, FaultKind::BusContention);
        }
    }

    /// Reports a fault if an interval that lasts until `deadline_ns` is not over.
    fn check(&mut self, controller: Option<Controller>, interval: Interval, deadline_ns: u64) {
        if self.now_ns >= deadline_ns {
            return;
        }
        let times = &self.bus_times;
        let required_ns = match interval {
            Interval::EnableCycle => times.cycle_ns,
            Interval::EnableHigh => times.high_ns,
            Interval::EnableLow => times.low_ns,
            Interval::ControlSetup => times.control_setup_ns,
            Interval::ControlHold => times.control_hold_ns,
            Interval::DataSetup => times.data_setup_ns,
            Interval::DataHold => times.data_hold_ns,
            Interval::ReadDelay => times.read_delay_ns,
        };
        let actual_ns = required_ns - (deadline_ns - self.now_ns);
        self.report(controller, FaultKind::TooShort { interval, actual_ns, required_ns });
    }
}
