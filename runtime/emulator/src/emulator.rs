//! The handle through which tests drive and inspect a module.

use std::cell::{RefCell, RefMut};
use std::fmt;
use std::rc::Rc;

use embedded_hal::i2c::ErrorKind;

use crate::module::Module;
use crate::{
    Config, Controller, Delay, Disturbance, Event, Fault, Glass, I2cBus, Line, Pin, Registers, Spi,
    Traffic, Transfer,
};

/// A display module and its virtual clock. Clones are handles to the same module.
#[derive(Clone)]
pub struct Emulator(Rc<RefCell<Module>>);

/// Parts and time.
impl Emulator {
    /// Builds a module, with the clock at zero.
    pub fn new(config: Config) -> Self {
        Self(Rc::new(RefCell::new(Module::new(config))))
    }

    /// What the module was built from.
    pub fn config(&self) -> Config {
        self.module().config
    }

    /// A processor pin on one of the module's lines.
    pub fn pin(&self, line: Line) -> Pin {
        Pin(self.clone(), line)
    }

    /// The pins on D4, D5, D6 and D7.
    pub fn data4(&self) -> [Pin; 4] {
        Line::DATA4.map(|line| self.pin(line))
    }

    /// The pins on D0 to D7.
    pub fn data8(&self) -> [Pin; 8] {
        Line::DATA8.map(|line| self.pin(line))
    }

    /// A delay that advances the clock.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }

    /// The I2C bus.
    pub fn i2c(&self) -> I2cBus {
        I2cBus(self.clone())
    }

    /// The SPI device.
    pub fn spi(&self) -> Spi {
        Spi(self.clone())
    }

    /// The time in nanoseconds.
    pub fn now_ns(&self) -> u64 {
        self.module().now_ns
    }

    /// The time as firmware counts it: in whole microseconds, wrapping.
    pub fn now_us(&self) -> u32 {
        (self.now_ns() / 1000) as u32
    }

    /// Lets time pass.
    pub fn advance_ns(&self, ns: u64) {
        self.module().now_ns += ns;
    }

    /// Lets time pass, in microseconds.
    pub fn advance_us(&self, us: u64) {
        self.advance_ns(us * 1000);
    }

    pub(crate) fn module(&self) -> RefMut<'_, Module> {
        self.0.borrow_mut()
    }
}

/// Inspection.
impl Emulator {
    /// What the glass shows now. An instruction shows as soon as it is latched.
    pub fn glass(&self) -> Glass {
        self.module().glass()
    }

    /// The glass as plain text; see [`Glass::rows`].
    pub fn rows(&self) -> Vec<String> {
        self.glass().rows()
    }

    /// The faults since they were last taken.
    pub fn faults(&self) -> Vec<Fault> {
        self.module().faults.clone()
    }

    /// Returns the faults and forgets them.
    pub fn take_faults(&self) -> Vec<Fault> {
        std::mem::take(&mut self.module().faults)
    }

    /// Returns the log and empties it.
    pub fn take_log(&self) -> Vec<Event> {
        std::mem::take(&mut self.module().log)
    }

    /// Returns the traffic totals and sets them to zero.
    pub fn take_traffic(&self) -> Traffic {
        std::mem::take(&mut self.module().traffic)
    }

    /// A controller's registers, or `None` if the module lacks it.
    pub fn registers(&self, controller: Controller) -> Option<Registers> {
        self.module().core(controller).map(|core| core.registers)
    }

    /// A controller's DDRAM by address, or `None` if the module lacks it.
    pub fn ddram(&self, controller: Controller) -> Option<[u8; 128]> {
        let module = self.module();
        let core = module.core(controller)?;
        Some(std::array::from_fn(|address| core.ddram(address as u8)))
    }

    /// A controller's CGRAM, or `None` if the module lacks it.
    pub fn cgram(&self, controller: Controller) -> Option<[u8; 64]> {
        self.module().core(controller).map(|core| core.cgram())
    }

    /// Calls `watcher` with the glass after each instruction or data access that is executed,
    /// which shows flicker. It replaces any earlier watcher.
    ///
    /// # Panics
    ///
    /// The watcher runs inside a transfer, and panics if it uses this emulator.
    pub fn watch(&self, watcher: impl FnMut(&Transfer, &Glass) + 'static) {
        self.module().watcher = Some(Box::new(watcher));
    }

    /// Removes the watcher.
    pub fn unwatch(&self) {
        self.module().watcher = None;
    }
}

/// Fault injection.
impl Emulator {
    /// Upsets the display now.
    pub fn disturb(&self, disturbance: Disturbance) {
        self.module().disturb(disturbance);
    }

    /// Upsets the display after `pulses` more E pulses, or as many payload bytes on a
    /// controller's own I2C port.
    pub fn disturb_after(&self, pulses: u64, disturbance: Disturbance) {
        match pulses {
            0 => self.disturb(disturbance),
            _ => self.module().trouble.scheduled.push((pulses, disturbance)),
        }
    }

    /// Resets the processor after `steps` more pin changes or bus bytes.
    ///
    /// Its pins then let go, so E falls, while an expander keeps its outputs. The driver runs on
    /// and sees no error, but reaches nothing and reads zeros until [`reconnect`](Self::reconnect).
    pub fn cut_after(&self, steps: u64) {
        match steps {
            0 => self.module().cut(),
            _ => self.module().trouble.steps_until_cut = Some(steps),
        }
    }

    /// Whether the reset of [`cut_after`](Self::cut_after) has struck.
    pub fn is_cut(&self) -> bool {
        self.module().trouble.cut
    }

    /// Ends the processor's reset, or cancels one that has not struck yet.
    pub fn reconnect(&self) {
        let trouble = &mut self.module().trouble;
        (trouble.cut, trouble.steps_until_cut) = (false, None);
    }

    /// Lets `bytes` more I2C bytes through, address bytes included, and then ends the transaction
    /// that carries the next one with `error`. Later transactions work again.
    pub fn fail_i2c_after(&self, bytes: u64, error: ErrorKind) {
        self.module().trouble.i2c_error = Some((bytes, error));
    }

    /// Pulls the plug. The glass goes dark, I2C is not acknowledged, and data pins read high,
    /// which looks like a controller that is busy for ever.
    pub fn unplug(&self) {
        self.module().trouble.unplugged = true;
    }

    /// Plugs an unplugged module in again, which powers on its controllers and its backpack.
    pub fn replug(&self) {
        self.module().replug();
    }
}

impl fmt::Debug for Emulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Emulator").finish_non_exhaustive()
    }
}
