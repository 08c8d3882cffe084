//! An interface, an `Lcd` and the emulator, joined.
//!
//! There are two clocks. The bus's runs while instructions are sent; the interface's only in a
//! wait, so that a test means the same on every bus.

use std::fmt;
use std::time::Duration;

use lcdc_emulator::{Config, Emulator, Oscillator};
use lcdc_runtime::Lcd;
use lcdc_runtime::interface::{Canvas, Interface, Modes, Module};

use super::wire::AnyBus;
use super::{Snapshot, Wire};

/// Handlers that keep waking one another are left to go on at the next step.
const MOST_UPDATES: usize = 64;

/// How the simulated display is built and driven.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    /// The wiring; by default, [`Wire::usual`].
    pub wire: Option<Wire>,
    /// The controller's clock; by default the slowest that the datasheets allow.
    pub oscillator: Oscillator,
    /// Whether the runtime repairs the display in the background; by default not.
    pub repairs: bool,
    /// Whether the emulator keeps a log of the bus; by default not.
    pub logs: bool,
}

impl Default for Setup {
    fn default() -> Self {
        Setup { wire: None, oscillator: Oscillator::SLOWEST, repairs: false, logs: false }
    }
}

/// The wiring cannot drive the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetupError(Module);

impl fmt::Display for SetupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wires =
            Wire::NAMES.iter().filter(|(wire, _)| wire.drives(&self.0)).map(|(_, name)| *name);
        write!(
            f,
            "that bus cannot drive this display's controller; choose {}",
            crate::diagnostic::words::alternatives(wires)
        )
    }
}

impl std::error::Error for SetupError {}

/// A generated `Ui` on an emulated display, for a test on the host.
///
/// ```
/// # use lcdc::simulator::Simulator;
/// # use lcdc_runtime::{Key, Loaded, Machine};
/// # let source = [("ui.lcd", "display 8x2\nmenu main { item \"Start\"; item \"Stop\" }")];
/// # let program = lcdc::compile("ui.lcd", &mut source.as_slice()).program.unwrap();
/// # let ui = Machine::new(Loaded::<_, 64>::new(program.bytecode()).unwrap());
/// let mut simulator = Simulator::new(ui);
/// simulator.ui().press(Key::Down.into());
/// assert_eq!(simulator.snapshot().rows(), [" Start  ", ">Stop   "]);
/// ```
pub struct Simulator<I: Interface> {
    ui: Held<I>,
    lcd: Lcd<AnyBus, Held<I>>,
    emulator: Emulator,
    elapsed_us: u64,
    /// What went wrong on the bus, besides what the emulator reports.
    errors: Vec<String>,
}

impl<I: Interface> Simulator<I> {
    /// Powers the display on, with the usual wiring.
    ///
    /// # Panics
    /// If `ui` was not compiled by lcdc, and describes a module that does not exist.
    pub fn new(ui: I) -> Self {
        Self::with_setup(ui, Setup::default()).expect("the interface is for no known module")
    }

    /// Powers the display on.
    ///
    /// # Errors
    /// If the wiring cannot drive the module.
    pub fn with_setup(ui: I, setup: Setup) -> Result<Self, SetupError> {
        let module = ui.module();
        let wire = setup.wire.unwrap_or(Wire::usual(&module));
        let config =
            wire.config(&module).filter(|_| wire.drives(&module)).ok_or(SetupError(module))?;
        let emulator =
            Emulator::new(Config { oscillator: setup.oscillator, log: setup.logs, ..config });
        let mut lcd = Lcd::new(wire.bus(&emulator, &module));
        if !setup.repairs {
            lcd.set_repair_period_us(None);
        }
        Ok(Simulator { ui: Held(ui), lcd, emulator, elapsed_us: 0, errors: Vec::new() })
    }

    /// The interface, to press keys, set values and take events as firmware would.
    pub fn ui(&mut self) -> &mut I {
        &mut self.ui.0
    }

    /// The display, for its dots, its log and the cost of its traffic.
    pub fn emulator(&self) -> &Emulator {
        &self.emulator
    }

    /// Brings the display up to date, and gives what it shows.
    pub fn snapshot(&mut self) -> Snapshot {
        self.update(&mut |_| {});
        Snapshot::new(self.emulator.glass(), self.emulator.config().rom, self.faults())
    }

    /// Lets time pass. The display follows every change on the way.
    pub fn wait(&mut self, duration: Duration) {
        self.wait_serving(duration, &mut |_| {}, &mut |_, _| {});
    }

    /// All that the datasheets forbid and the runtime has done so far. There should be nothing.
    pub fn faults(&self) -> Vec<String> {
        self.emulator
            .faults()
            .iter()
            .map(ToString::to_string)
            .chain(self.errors.iter().cloned())
            .collect()
    }

    pub(super) fn interface(&self) -> &I {
        &self.ui.0
    }

    /// `serve` stands for firmware's loop over the events.
    pub(super) fn update(&mut self, serve: &mut dyn FnMut(&mut I)) {
        for _ in 0..MOST_UPDATES {
            self.ui.0.advance(self.elapsed_us as u32);
            serve(&mut self.ui.0);
            if self.ui.0.idle_us() != Some(0) {
                break;
            }
        }
        self.poll_until(0);
    }

    /// `shown` is told how long the display is about to stay as it is.
    pub(super) fn wait_serving(
        &mut self,
        duration: Duration,
        serve: &mut dyn FnMut(&mut I),
        shown: &mut dyn FnMut(&Emulator, Duration),
    ) {
        const MILLISECOND_US: u64 = 1000;
        self.update(serve);
        let (start_us, bus_start_ns) = (self.elapsed_us, self.emulator.now_ns());
        let end_us = start_us.saturating_add(duration.as_micros().try_into().unwrap_or(u64::MAX));
        while self.elapsed_us < end_us {
            let idle_us = self
                .ui
                .0
                .idle_us()
                .map_or(u32::MAX.into(), |us| if us == 0 { MILLISECOND_US } else { us.into() });
            let step_us = idle_us.min(end_us - self.elapsed_us);
            shown(&self.emulator, Duration::from_micros(step_us));
            self.elapsed_us += step_us;
            self.poll_until(bus_start_ns + (self.elapsed_us - start_us) * 1000);
            self.update(serve);
        }
    }

    /// Polls as firmware that sleeps would, until the display is up to date and the bus's clock is
    /// at `end_ns` or later.
    fn poll_until(&mut self, end_ns: u64) {
        const LONGEST_SLEEP_NS: u64 = 1_000_000_000_000;
        loop {
            let status = match self.lcd.poll(&mut self.ui, self.emulator.now_us()) {
                Ok(status) => status,
                Err(error) => return self.errors.push(error.to_string()),
            };
            let wait_ns = status.wait_us.map_or(LONGEST_SLEEP_NS, |us| u64::from(us) * 1000);
            let left_ns = end_ns.saturating_sub(self.emulator.now_ns());
            if status.up_to_date && left_ns == 0 {
                return;
            }
            self.emulator.advance_ns(if status.up_to_date {
                wait_ns.min(left_ns)
            } else {
                wait_ns
            });
        }
    }
}

/// An interface whose clock the `Lcd` does not move.
struct Held<I>(I);

impl<I: Interface> Interface for Held<I> {
    const GLYPHS: bool = I::GLYPHS;
    const PANS: bool = I::PANS;
    type Buffer = I::Buffer;

    fn module(&self) -> Module {
        self.0.module()
    }

    fn advance(&mut self, _now_us: u32) {}

    fn idle_us(&self) -> Option<u32> {
        None
    }

    fn is_stale(&self) -> bool {
        self.0.is_stale()
    }

    fn draw(&mut self, canvas: &mut dyn Canvas) -> Modes {
        self.0.draw(canvas)
    }

    fn glyph_row(&self, glyph: u16, row: u8) -> u8 {
        self.0.glyph_row(glyph, row)
    }
}
