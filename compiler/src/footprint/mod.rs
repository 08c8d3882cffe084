//! What a program costs a firmware. It serves lcdc's own tools and its benchmark, and may change.
//!
//! The estimate is the bytecode, plus a cost for each [`Expense`] that the program has. The
//! benchmark finds those costs by linking small programs, and writes them to `costs.rs`.

mod accessors;
mod costs;
mod expense;
mod survey;
#[cfg(test)]
mod tests;

pub use accessors::{Accessors, Action, List, Value, Variable};
pub use expense::Expense;

use std::iter::Sum;

use crate::{Program, Span};

/// The flash that a program takes above an empty firmware, when it is built in, on 4 data pins,
/// and all its setters and events are used.
#[derive(Clone, Debug)]
pub struct Estimate {
    /// The bytes of bytecode.
    pub bytecode: usize,
    /// What else it links, the dearest first.
    pub charges: Vec<Charge>,
}

/// What a program pays for one expense.
#[derive(Clone, Debug)]
pub struct Charge {
    /// What it is for.
    pub expense: Expense,
    /// How often it is paid: once, unless it is a cost of each of something.
    pub times: usize,
    /// The whole of it.
    pub flash: Flash,
    /// What brings it in, in the order of the source.
    pub spans: Vec<Span>,
}

/// Bytes of flash on each kind of processor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flash {
    /// With the C runtime.
    pub avr: usize,
    /// With the Rust runtime.
    pub cortex_m0: usize,
}

/// An expense's [name](Expense::name), and its bytes on AVR and on Cortex-M0.
pub type Cost = (&'static str, usize, usize);

impl Estimate {
    /// That of `program`.
    pub fn of(program: &Program) -> Estimate {
        Estimate::with_costs(program, costs::RECORDED)
    }

    /// That of `program`, with other costs than the recorded ones. An expense without one is free.
    pub fn with_costs(program: &Program, costs: &[Cost]) -> Estimate {
        let charge = |(expense, survey::Use { times, spans }): (Expense, _)| {
            let own = costs.iter().filter(|(name, ..)| *name == expense.name());
            let flash = own.map(|(_, avr, m0)| Flash { avr: avr * times, cortex_m0: m0 * times });
            Charge { expense, times, flash: flash.sum(), spans: spans.into_iter().collect() }
        };
        let mut charges: Vec<Charge> = survey::uses(program).into_iter().map(charge).collect();
        charges.sort_by_key(|Charge { flash, .. }| std::cmp::Reverse(flash.avr + flash.cortex_m0));
        Estimate { bytecode: program.bytecode().len(), charges }
    }

    /// The bytecode and all charges together.
    pub fn total(&self) -> Flash {
        let bytecode = Flash { avr: self.bytecode, cortex_m0: self.bytecode };
        self.charges.iter().map(|charge| charge.flash).chain([bytecode]).sum()
    }
}

impl Sum for Flash {
    fn sum<I: Iterator<Item = Flash>>(all: I) -> Flash {
        all.fold(Flash::default(), |sum, own| Flash {
            avr: sum.avr + own.avr,
            cortex_m0: sum.cortex_m0 + own.cortex_m0,
        })
    }
}
