//! A program that is running, with a record of what was done to it and what came of that.

use std::collections::{BTreeSet, VecDeque};
use std::time::Duration;

use lcdc_emulator::{Emulator, Traffic};
use lcdc_runtime::Stored;

use super::journal::{Journal, Step};
use crate::Program;
use crate::simulator::{Session, Setup, SetupError, Wire};

/// More than any window has rows for.
const KEPT_EVENTS: usize = 200;

self_cell::self_cell! {
    struct Owned {
        owner: Program,
        #[covariant]
        dependent: Session,
    }
}

pub struct Running {
    owned: Owned,
    pub wire: Wire,
    pub journal: Journal,
    /// What firmware would have got, and how long after power-on. The newest is last.
    pub events: VecDeque<(Duration, String)>,
    /// The last update that sent anything.
    pub cost: Cost,
    pub elapsed: Duration,
}

/// What an update took of the bus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    pub traffic: Traffic,
    pub duration: Duration,
}

impl Running {
    pub fn power_on(program: Program, wire: Option<Wire>) -> Result<Running, SetupError> {
        let wire = wire.unwrap_or(Wire::usual(&program.header().module));
        let setup = Setup { wire: Some(wire), logs: true, ..Setup::default() };
        let mut running = Running {
            owned: Owned::try_new(program, |program| Session::new(program, setup))?,
            wire,
            journal: Journal::default(),
            events: VecDeque::new(),
            cost: Cost::default(),
            elapsed: Duration::ZERO,
        };
        running.take_results();
        Ok(running)
    }

    pub fn program(&self) -> &Program {
        self.owned.borrow_owner()
    }

    pub fn session(&self) -> &Session<'_> {
        self.owned.borrow_dependent()
    }

    /// Does a step. One that names what the program does not have is left out.
    pub fn step(&mut self, step: Step) {
        match step {
            Step::Set(name, value) => _ = self.set(&name, &value),
            Step::Wait(duration) => _ = self.wait(duration),
            step => {
                if self.owned.with_dependent_mut(|_, session| step.replay(session)).is_ok() {
                    self.journal.push(step);
                    self.take_results();
                }
            }
        }
    }

    pub fn set(&mut self, name: &str, value: &str) -> Result<Stored, String> {
        let (stored, written) =
            self.owned.with_dependent_mut(|_, session| session.set_and_read(name, value))?;
        self.journal.push(Step::Set(name.to_owned(), written));
        self.take_results();
        Ok(stored)
    }

    /// Lets time pass, and says whether there is anything new to show.
    pub fn wait(&mut self, duration: Duration) -> bool {
        if duration.is_zero() {
            return false;
        }
        let before = self.session().emulator().glass();
        let updates = self.journal.updates;
        self.owned.with_dependent_mut(|_, session| {
            session.wait_watching(duration, &mut |emulator, _| {
                if let Some(cost) = take_cost(emulator) {
                    self.cost = cost;
                    self.journal.updates += 1;
                }
            });
        });
        self.elapsed += duration;
        self.journal.push(Step::Wait(duration));
        self.take_results();
        self.journal.updates > updates || self.session().emulator().glass() != before
    }

    /// How many slots the glass shows, for each controller.
    pub fn slots_in_use(&self) -> Vec<usize> {
        let cells = self.session().emulator().glass().cells;
        let controllers = self.program().model.display.controllers();
        let slots = |rows: &[Vec<lcdc_emulator::Cell>]| {
            rows.iter().flatten().filter_map(|cell| cell.slot).collect::<BTreeSet<_>>().len()
        };
        cells.chunks(cells.len() / controllers).map(slots).collect()
    }

    fn take_results(&mut self) {
        let notices = self.owned.with_dependent_mut(|_, session| session.take_notices());
        let cost = take_cost(self.session().emulator());
        self.journal.updates += usize::from(cost.is_some() || !notices.is_empty());
        self.cost = cost.unwrap_or(self.cost);
        self.events.extend(notices.into_iter().map(|notice| (self.elapsed, notice.text)));
        self.events.drain(..self.events.len().saturating_sub(KEPT_EVENTS));
    }
}

/// It must be called as an update ends, before the bus's clock runs on.
fn take_cost(emulator: &Emulator) -> Option<Cost> {
    let start_ns = emulator.take_log().first()?.time_ns();
    let duration = Duration::from_nanos(emulator.now_ns() - start_ns);
    Some(Cost { traffic: emulator.take_traffic(), duration })
}
