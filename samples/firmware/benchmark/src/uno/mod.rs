//! The figures of the C runtime on an Arduino Uno.

mod build;
mod simulator;
mod sketch;

pub use build::{Builder, compiler_version};

use std::time::Duration;

use lcdc::simulator::Input;

use crate::Outcome;
use crate::figures::Row;
use crate::order::{self, Order};
use crate::subject::Subject;
use crate::tools::own;
use crate::tours::{self, LiveValue, REPAIR_PERIOD};
use build::Firmware;
use simulator::{Script, Section, Simulator};

pub const FLASH_BYTES: u64 = 32_256;
const RAM_BYTES: u64 = 2048;

/// Long enough for a hundred idle polls.
const IDLING: Duration = Duration::from_millis(20);
const CHANGE_PERIOD: Duration = Duration::from_millis(10);
const CHANGES: u32 = 20;

const LIST_ENTRIES: usize = 2000;

pub struct Uno {
    pub builder: Builder,
    simulator: Simulator,
}

impl Uno {
    pub fn new() -> Outcome<Uno> {
        Ok(Uno { builder: Builder::new()?, simulator: Simulator::new()? })
    }

    pub fn measure(&self, subject: &Subject, firmware: &Firmware) -> Outcome<Row> {
        let (mut stack, mut longest_call, mut idle_poll) = (0, 0, 0);
        for tour in tours::all(subject) {
            let mut script = Script::default();
            script.orders(&order::from_power_on(&subject.accessors, &tour)?).end_section();
            script.until(IDLING).end_section();
            let [toured, idle] = self.simulator.run(firmware, &script)?;
            has_written(subject, &toured)?;
            stack = stack.max(idle.stack);
            longest_call = longest_call.max(toured.longest_call());
            idle_poll = idle_poll.max(median(&idle.polls));
        }
        let size = firmware.size;
        if size.flash > FLASH_BYTES || size.static_ram + stack > RAM_BYTES {
            return Err(format!("{} does not fit an Uno", subject.name).into());
        }
        let mut busy = None;
        for value in tours::live_values(subject)? {
            busy = busy.max(self.busy_permille(subject, firmware, &value)?);
        }
        Ok(Row::new("uno", &subject.name)
            .with("flash", size.flash)
            .with("static_ram", size.static_ram)
            .with("stack", stack)
            .with("longest_call", longest_call)
            .with("idle_poll", idle_poll)
            .with("busy_permille", busy))
    }

    /// The cycles that the programs in `stress/` take for one key or one character.
    pub fn measure_stress(&self) -> Outcome<Vec<Row>> {
        let entries = Input::List { list: 0, entries: vec![String::new(); LIST_ENTRIES] };
        let (menu, _) = self.run_test("long_menu", &[])?;
        let (list, _) = self.run_test("long_list", &[entries, Input::Update])?;
        let (text, characters) = self.run_test("long_text", &[])?;
        let cycles = [
            ("key_in_250_items", menu.longest_call()),
            ("key_in_2000_entries", list.longest_call()),
            ("ascii_character", text.calls.iter().sum::<u64>().div_ceil(characters)),
        ];
        Ok(cycles.map(|(name, cycles)| Row::new("uno_stress", name).with("cycles", cycles)).into())
    }

    /// Gives what a stress program's test took after `prelude`, and the bytes of text that it set.
    fn run_test(&self, name: &str, prelude: &[Input]) -> Outcome<(Section, u64)> {
        let subject = Subject::read(&own(&format!("stress/{name}.lcd")))?;
        let test = subject.tests.concat();
        let mut script = Script::default();
        for inputs in [prelude, &test] {
            script.orders(&order::from_power_on(&subject.accessors, inputs)?).end_section();
        }
        let [_, section] = self.simulator.run(&self.builder.build(&subject)?, &script)?;
        has_written(&subject, &section)?;
        let bytes =
            |input: &Input| if let Input::Text { text, .. } = input { text.len() } else { 0 };
        Ok((section, test.iter().map(bytes).sum::<usize>() as u64))
    }

    /// The thousandths of all cycles that calls take beyond idling, while a value changes at 100 Hz.
    ///
    /// There is none if the changes do not show. Calls take time here, so a timer may have moved on.
    fn busy_permille(
        &self,
        subject: &Subject,
        firmware: &Firmware,
        value: &LiveValue,
    ) -> Outcome<Option<u64>> {
        let mut script = Script::default();
        script.orders(&order::from_power_on(&subject.accessors, &value.prelude)?);
        // A repair is then just over, so none falls among the changes.
        script.skip(REPAIR_PERIOD).orders(&[Order::Settle]).end_section();
        script.until(IDLING).end_section();
        for (number, change) in (1..=CHANGES).zip(value.changes.iter().cycle()) {
            script.orders(&[order::of(&subject.accessors, change)?]).until(number * CHANGE_PERIOD);
        }
        let [_, idle, changing] = self.simulator.run(firmware, script.end_section())?;
        let busy = changing.calls.iter().sum::<u64>()
            + beyond(median(&idle.events), &changing.events)
            + beyond(median(&idle.polls), &changing.polls);
        Ok((changing.pulses > 0).then(|| (1000 * busy).div_ceil(changing.elapsed)))
    }
}

/// A sketch that shows nothing would have fine figures.
fn has_written(subject: &Subject, section: &Section) -> Outcome<()> {
    if section.pulses == 0 {
        return Err(format!("{} sent nothing to the display", subject.name).into());
    }
    Ok(())
}

/// In a loop that runs freely, the usual call is one with nothing to do.
fn median(cycles: &[u64]) -> u64 {
    let mut sorted = cycles.to_vec();
    sorted.sort_unstable();
    sorted.get(sorted.len() / 2).copied().unwrap_or(0)
}

fn beyond(idle: u64, cycles: &[u64]) -> u64 {
    cycles.iter().map(|own| own.saturating_sub(idle)).sum()
}
