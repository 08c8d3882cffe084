//! The whole module: its controllers, lines, backpack and clock, and the records kept of them.

mod backpack;
mod edges;
mod i2c;
mod port;
mod spi;
mod trouble;

use fastrand::Rng;

use crate::chip::BusTimes;
use crate::controller::Core;
use crate::wiring::{BACKLIGHT, DATA, ENABLES, LOW_DATA, RS};
use crate::{
    Access, BusyWrite, Cell, Config, Controller, Cursor, Event, Fault, FaultKind, Glass,
    LowDataPins, Traffic, Transfer, Wiring,
};
use backpack::Backpack;
use edges::Deadlines;
use port::Port;
use trouble::Trouble;

pub(crate) type Watcher = Box<dyn FnMut(&Transfer, &Glass)>;

/// The lines while no processor pin drives them.
const RELEASED: u16 = DATA | RS | BACKLIGHT;

pub(crate) struct Module {
    pub config: Config,
    pub now_ns: u64,
    pub faults: Vec<Fault>,
    pub log: Vec<Event>,
    pub traffic: Traffic,
    pub watcher: Option<Watcher>,
    pub trouble: Trouble,
    /// Both always exist, but only those in `enables` are wired to anything.
    first: Port,
    second: Port,
    enables: u16,
    backpack: Backpack,
    /// The levels that the processor or the backpack puts on the lines.
    lines: u16,
    /// The data lines that are connected, and the levels of the others.
    wired_data: u16,
    unwired_levels: u16,
    /// Enable lines whose rise the controllers did not see, having been without power.
    unseen_rises: u16,
    bus_times: BusTimes,
    deadlines: Deadlines,
    /// Set while something other than the driver moves the lines.
    blameless: bool,
    rng: Rng,
}

impl Module {
    pub fn new(config: Config) -> Self {
        let mut rng = Rng::with_seed(config.seed);
        let wired_data = if config.wiring == Wiring::Parallel8 { DATA } else { DATA & !LOW_DATA };
        let open = config.low_data_pins == LowDataPins::Open;
        let backpack = Backpack::power_on(config.wiring);
        let lines = backpack.levels().unwrap_or(RELEASED);
        Self {
            config,
            now_ns: 0,
            faults: Vec::new(),
            log: Vec::new(),
            traffic: Traffic::default(),
            watcher: None,
            trouble: Trouble::default(),
            first: Port::new(Core::start(&config, &mut rng)),
            second: Port::new(Core::start(&config, &mut rng)),
            enables: config.geometry.controllers().iter().map(|one| one.enable()).sum(),
            backpack,
            lines,
            wired_data,
            unwired_levels: if open { DATA & !wired_data } else { 0 },
            unseen_rises: lines & ENABLES,
            bus_times: BusTimes::of(config.chip, config.supply),
            deadlines: Deadlines::default(),
            blameless: false,
            rng,
        }
    }

    pub fn core(&self, controller: Controller) -> Option<&Core> {
        self.has(controller).then(|| &self.port(controller).core)
    }

    pub fn glass(&self) -> Glass {
        let Config { geometry, chip, .. } = self.config;
        let powered = !self.trouble.unplugged;
        let lit = |controller| powered && self.port(controller).core.is_lit(self.now_ns);
        let (first_lit, second_lit) = (lit(Controller::First), lit(Controller::Second));
        let mut cursors = Vec::new();
        let mut cell_at = |row: u8, column: u8| {
            let source = geometry.source(chip, row, column);
            let (core, lit) = match source.controller {
                Controller::First => (&self.first.core, first_lit),
                Controller::Second => (&self.second.core, second_lit),
            };
            let (true, Some(address)) = (lit, core.address_shown(source.line, source.offset))
            else {
                return Cell::BLANK;
            };
            // As the HD44780U datasheet warns, a CGRAM address places the cursor too.
            let (underline, blink) = (core.registers.underline, core.registers.blink);
            if address == core.registers.address && (underline || blink) {
                cursors.push(Cursor { row: row.into(), column: column.into(), underline, blink });
            }
            core.cell(address)
        };
        let cells = (0..geometry.rows())
            .map(|row| (0..geometry.columns()).map(|column| cell_at(row, column)).collect())
            .collect();
        let filled = self.now_ns / self.first.core.times.blink_ns % 2 == 1;
        Glass {
            cells,
            blink_filled: filled && cursors.iter().any(|cursor| cursor.blink),
            cursors,
            display_on: first_lit && (second_lit || !self.has(Controller::Second)),
            backlight: powered && self.lines & BACKLIGHT != 0,
            tall_font: self.first.core.shows_tall_font(),
        }
    }

    /// Records a whole byte and acts on it. `early_ns` is how much busy time it cut into.
    fn complete(&mut self, controller: Controller, access: Access, byte: u8, early_ns: u64) {
        let now_ns = self.now_ns;
        let transfer = Transfer { time_ns: now_ns, controller, access, byte };
        if self.config.log {
            self.log.push(Event::Transfer(transfer));
        }
        match access {
            Access::Command => self.traffic.commands += 1,
            Access::Data => self.traffic.data += 1,
            Access::StatusRead | Access::DataRead => self.traffic.reads += 1,
        }
        if early_ns != 0 {
            let kind = match access {
                Access::StatusRead => return,
                Access::DataRead => FaultKind::ReadWhileBusy { early_ns },
                Access::Command | Access::Data => FaultKind::WriteWhileBusy { early_ns },
            };
            self.report(Some(controller), kind);
            if self.config.busy_write == BusyWrite::Lost {
                return;
            }
        }
        let core = &mut self.port_mut(controller).core;
        let fault = match access {
            Access::Command => core.execute(byte, now_ns),
            Access::Data => core.write_data(byte, now_ns),
            Access::DataRead => core.finish_read(now_ns),
            Access::StatusRead => return,
        };
        if let Some(kind) = fault {
            self.report(Some(controller), kind);
        }
        if let Some(mut watcher) = self.watcher.take() {
            watcher(&transfer, &self.glass());
            self.watcher = Some(watcher);
        }
    }

    /// Counts a transaction, and logs it ahead of the transfers that it caused.
    fn record_transaction(
        &mut self,
        position: usize,
        bytes: Vec<u8>,
        event: impl FnOnce(Vec<u8>) -> Event,
    ) {
        if bytes.is_empty() {
            return;
        }
        self.traffic.transactions += 1;
        self.traffic.bus_bytes += bytes.len() as u64;
        if self.config.log {
            self.log.insert(position, event(bytes));
        }
    }

    /// Tells whether a controller is still in its power-on wait, and faults a write that is.
    fn is_resetting(&mut self, controller: Controller, access: Access) -> bool {
        let ready_at_ns = self.port(controller).core.ready_at_ns;
        if self.now_ns >= ready_at_ns {
            return false;
        }
        if matches!(access, Access::Command | Access::Data) {
            let early_ns = ready_at_ns - self.now_ns;
            self.report(Some(controller), FaultKind::BeforePowerOn { early_ns });
        }
        true
    }

    fn report(&mut self, controller: Option<Controller>, kind: FaultKind) {
        if !self.blameless {
            self.faults.push(Fault { time_ns: self.now_ns, controller, kind });
        }
    }

    fn without_blame(&mut self, action: impl FnOnce(&mut Self)) {
        let before = std::mem::replace(&mut self.blameless, true);
        action(self);
        self.blameless = before;
    }

    fn has(&self, controller: Controller) -> bool {
        self.enables & controller.enable() != 0
    }

    fn port(&self, controller: Controller) -> &Port {
        match controller {
            Controller::First => &self.first,
            Controller::Second => &self.second,
        }
    }

    fn port_mut(&mut self, controller: Controller) -> &mut Port {
        match controller {
            Controller::First => &mut self.first,
            Controller::Second => &mut self.second,
        }
    }
}
