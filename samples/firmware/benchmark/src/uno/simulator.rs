//! Runs a sketch with `uno/simulate.c`, which explains the orders and the answers.

use std::fmt::Write;
use std::fs::File;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use super::build::Firmware;
use crate::Outcome;
use crate::order::{Call, ENTRY, Order};
use crate::tools::{self, own, run};

/// The bit of C's `lcdc_key_t` for a fast key.
const FAST: i32 = 0x80;

pub struct Simulator {
    program: PathBuf,
}

/// The orders of one run from power-on.
#[derive(Default)]
pub struct Script(String);

/// What happened in one part of a run. Times are cycles.
#[derive(Default)]
pub struct Section {
    /// Of keys, setters and `open`.
    pub calls: Vec<u64>,
    /// Of taking events and answering them.
    pub events: Vec<u64>,
    pub polls: Vec<u64>,
    pub elapsed: u64,
    /// On the display's enable lines.
    pub pulses: u64,
    /// The peak since power-on, in bytes.
    pub stack: u64,
}

impl Simulator {
    pub fn new() -> Outcome<Simulator> {
        let program = tools::work_folder("uno")?.join("simulate");
        run(Command::new("cc")
            .args("-std=c99 -O2 -Wall -Wextra -pedantic -Werror".split(' '))
            .args(["-isystem", "/usr/include/simavr"])
            .arg(own("uno/simulate.c"))
            .args(["-lsimavr", "-o"])
            .arg(&program))?;
        Ok(Simulator { program })
    }

    /// The script must end `N` sections.
    pub fn run<const N: usize>(
        &self,
        firmware: &Firmware,
        script: &Script,
    ) -> Outcome<[Section; N]> {
        let orders = firmware.elf.with_extension("orders");
        tools::write(&orders, &script.0)?;
        let answers = run(Command::new(&self.program)
            .arg(&firmware.elf)
            .arg(ENTRY)
            .stdin(File::open(orders)?))?;

        let (mut sections, mut section) = (Vec::new(), Section::default());
        for answer in answers.lines().filter_map(|line| line.strip_prefix("@ ")) {
            match answer.split_once(' ') {
                Some(("call", cycles)) => section.calls.push(cycles.parse()?),
                Some(("event", cycles)) => section.events.push(cycles.parse()?),
                Some(("poll", cycles)) => section.polls.push(cycles.parse()?),
                Some(("section", totals)) => {
                    let fields = [&mut section.elapsed, &mut section.pulses, &mut section.stack];
                    for (field, total) in fields.into_iter().zip(totals.split(' ')) {
                        *field = total.parse()?;
                    }
                    sections.push(std::mem::take(&mut section));
                }
                _ => return Err(format!("the simulator said `{answer}`").into()),
            }
        }
        sections.try_into().map_err(|_| "the simulator lost a section".into())
    }
}

impl Script {
    pub fn orders(&mut self, orders: &[Order]) -> &mut Script {
        for order in orders {
            match order {
                Order::Call(call) => self.call(call),
                Order::Settle => self.line("settle"),
                Order::Wait(duration) => self.line(format_args!("wait {}", duration.as_micros())),
            };
        }
        self
    }

    /// Moves the clock on at once.
    pub fn skip(&mut self, duration: Duration) -> &mut Script {
        self.line(format_args!("skip {}", duration.as_micros()))
    }

    /// Runs until the section is so old, and skips nothing.
    pub fn until(&mut self, age: Duration) -> &mut Script {
        self.line(format_args!("until {}", age.as_micros()))
    }

    pub fn end_section(&mut self) -> &mut Script {
        self.line("section")
    }

    fn call(&mut self, Call { function, index, value, is_special, text }: &Call) -> &mut Script {
        let is_fast = *function == crate::order::PRESS && *is_special;
        let (value, is_special) =
            (if is_fast { value | FAST } else { *value }, u8::from(*is_special));
        let hex: String = text.iter().map(|byte| format!("{byte:02x}")).collect();
        self.line(format_args!("call {function} {index} {value} {is_special} {hex}"))
    }

    fn line(&mut self, line: impl std::fmt::Display) -> &mut Script {
        _ = writeln!(self.0, "{line}");
        self
    }
}

impl Section {
    pub fn longest_call(&self) -> u64 {
        self.calls.iter().chain(&self.events).chain(&self.polls).copied().max().unwrap_or(0)
    }
}
