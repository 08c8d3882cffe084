//! The display that every driver gets, and the meter on it.

use lcdc::simulator::emulator::{
    BusyWrite, Config, Emulator, Geometry, Glass, Oscillator, Supply, Wiring,
};

/// A change from one screen to another.
pub struct Update {
    pub name: &'static str,
    /// Where lcdc's last update left the address counter.
    pub address: u8,
    pub before: Glass,
    pub after: Glass,
}

#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub instructions: u64,
    pub bytes: u64,
    pub bus_ns: u64,
    pub longest_call_ns: u64,
    pub faults: u64,
}

/// A typical 5 V module that forgives a hasty driver, on a processor that sets a pin in 100 ns.
/// Its power has been on for a while, since not every driver waits for that.
pub fn display(wiring: Wiring) -> Emulator {
    let display = Emulator::new(Config {
        oscillator: Oscillator::TYPICAL,
        supply: Supply::Volts5,
        busy_write: BusyWrite::Executed,
        pin_access_ns: 100,
        ..Config::new(Geometry::LCD_20X4, wiring)
    });
    display.advance_us(100_000);
    display
}

pub struct Meter<'a> {
    display: &'a Emulator,
    start_ns: u64,
    longest_call_ns: u64,
}

impl<'a> Meter<'a> {
    pub fn start(display: &'a Emulator) -> Self {
        display.take_traffic();
        display.take_faults();
        Meter { display, start_ns: display.now_ns(), longest_call_ns: 0 }
    }

    /// Times one call into a driver.
    pub fn call<T>(&mut self, call: impl FnOnce() -> T) -> T {
        let start_ns = self.display.now_ns();
        let result = call();
        self.longest_call_ns = self.longest_call_ns.max(self.display.now_ns() - start_ns);
        result
    }

    pub fn stop(self) -> Cost {
        let traffic = self.display.take_traffic();
        Cost {
            instructions: traffic.commands + traffic.data,
            bytes: traffic.bus_bytes,
            bus_ns: self.display.now_ns() - self.start_ns,
            longest_call_ns: self.longest_call_ns,
            faults: self.display.take_faults().len() as u64,
        }
    }
}
