//! Runs one build of the sketch, and replays its wires into the emulator at their own times.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use lcdc_emulator::{Chip, Config, Emulator, Geometry, Oscillator, Wiring};

use crate::Outcome;
use crate::cases::Case;
use crate::sketch::{Folders, output};
use crate::tour::Step;

/// The temperature when the tour starts the oven.
const REPORT: u64 = 180;

/// Each byte is replayed alone, when it arrives, so it must take no time of its own.
const INSTANT_KHZ: u32 = 9_000_000;

/// What was measured. Sizes are in bytes.
#[derive(Default)]
pub struct Run {
    pub flash: u64,
    pub static_ram: u64,
    pub program_stack: u64,
    pub interrupt_stack: u64,
    pub longest_call_us: u64,
    pub cursor_down_us: u64,
    pub slowest_key_us: u64,
    /// For each time that the bus was in trouble, how many polls reported it.
    pub failures: Vec<u64>,
}

impl Run {
    pub fn of(folders: &Folders, firmware: &Path, case: &Case, steps: &[Step]) -> Outcome<Run> {
        let mut displays: Vec<_> =
            case.wirings.iter().map(|wiring| Display::new(case, *wiring)).collect();
        let (mut run, mut reports, mut last_change) = (Run::default(), Vec::new(), 0);
        let ns = |cycle: u64| cycle * 1000 / case.mhz / case.slowness;
        let mut remaining = steps.iter();
        let trace = trace(folders, firmware, case, steps)?;
        // simavr's display model prints too.
        for line in trace.lines().filter_map(|line| line.strip_prefix("@ ")) {
            let (kind, numbers) = line.split_once(' ').ok_or("a line has no numbers")?;
            let numbers = numbers.split(' ').map(str::parse).collect::<Result<Vec<u64>, _>>()?;
            match (kind, numbers.as_slice()) {
                ("size", &[flash, ram]) => (run.flash, run.static_ram) = (flash, ram),
                ("peaks", &[call, program, interrupt]) => {
                    (run.longest_call_us, run.program_stack, run.interrupt_stack) =
                        (call / case.mhz, program, interrupt);
                }
                ("trouble", &[failures]) => {
                    run.failures.push(failures);
                    displays.iter_mut().for_each(|display| display.is_cut_short = true);
                }
                ("report", &[value]) => reports.push(value),
                ("pin", &[cycle, wire, level]) => {
                    let (line, _) = case.wires.get(wire as usize).ok_or("there is no such wire")?;
                    let display = displays.first().ok_or("there is no display")?;
                    display.at(ns(cycle)).pin(*line).set_state((level == 1).into())?;
                    last_change = cycle;
                }
                ("i2c", &[cycle, period, address, byte]) => {
                    if period * case.i2c_khz != case.mhz * 1000 {
                        return Err(format!("a period of SCL is {period} cycles").into());
                    }
                    let display = displays.iter_mut().find(|display| display.answers(address));
                    display.ok_or("no display has that address")?.take(ns(cycle), address, byte)?;
                }
                ("stop", &[cycle]) => last_change = cycle,
                ("shown", [start, cells @ ..]) => {
                    let step = remaining.next().ok_or("there are more frames than steps")?;
                    displays.iter().try_for_each(|display| display.check(step))?;
                    let fits_model = case.program.geometry() == Geometry::LCD_20X4;
                    if fits_model && case.wirings == [Wiring::Parallel4] {
                        let codes: Vec<_> = cells.iter().map(|code| *code as u8).collect();
                        check_codes("simavr's model", step, &codes)?;
                    }
                    run.note_delay(step, last_change.saturating_sub(*start) / case.mhz);
                }
                _ => return Err(format!("the simulator printed `{line}`").into()),
            }
        }
        if remaining.next().is_some() || reports != [REPORT] {
            return Err(format!("the sketch ended early, or reported {reports:?}").into());
        }
        Ok(run)
    }

    fn note_delay(&mut self, step: &Step, delay_us: u64) {
        if step.is_cursor_down {
            self.cursor_down_us = delay_us;
        }
        if step.is_key() {
            self.slowest_key_us = self.slowest_key_us.max(delay_us);
        }
    }
}

struct Display {
    emulator: Emulator,
    is_cut_short: bool,
}

impl Display {
    fn new(case: &Case, wiring: Wiring) -> Display {
        let emulator = Emulator::new(Config {
            chip: Chip::Ks0070B,
            oscillator: Oscillator::SLOWEST,
            i2c_khz: INSTANT_KHZ,
            log: false,
            ..Config::new(case.program.geometry(), wiring)
        });
        Display { emulator, is_cut_short: false }
    }

    fn at(&self, time_ns: u64) -> &Emulator {
        self.emulator.advance_ns(time_ns.saturating_sub(self.emulator.now_ns()));
        &self.emulator
    }

    /// Whether this is its address, with the bit that asks to write.
    fn answers(&self, called: u64) -> bool {
        matches!(self.emulator.config().wiring,
            Wiring::Pcf8574 { address, .. } if u64::from(address) << 1 == called)
    }

    fn take(&mut self, time_ns: u64, address: u64, byte: u64) -> Outcome<()> {
        self.check_faults()?;
        let sent = self.at(time_ns).i2c().write(address as u8 >> 1, &[byte as u8]);
        // Trouble may leave E high, and nobody knows which data to hold while it falls.
        if std::mem::take(&mut self.is_cut_short) {
            self.emulator.take_faults();
        }
        sent.map_err(|error| error.to_string().into())
    }

    fn check(&self, step: &Step) -> Outcome<()> {
        self.check_faults()?;
        let glass = self.emulator.glass();
        if glass.backlight != step.is_lit {
            return Err(format!("after {:?}, the backlight is wrong", step.command).into());
        }
        check_codes("the emulator", step, &glass.codes().concat())
    }

    fn check_faults(&self) -> Outcome<()> {
        self.emulator.take_faults().first().map_or(Ok(()), |fault| Err((*fault).into()))
    }
}

fn trace(folders: &Folders, firmware: &Path, case: &Case, steps: &[Step]) -> Outcome<String> {
    let commands: Vec<&str> = steps.iter().filter_map(|step| step.command.as_deref()).collect();
    let input = firmware.with_extension("commands");
    fs::write(&input, commands.join("\n"))?;
    let mut simulator = Command::new(folders.work.join("simulate"));
    simulator.arg(firmware).arg(case.board.chip).arg(case.mhz.to_string());
    output(simulator.args(case.wires.iter().map(|(_, wire)| wire)).stdin(File::open(input)?))
}

fn check_codes(display: &str, step: &Step, codes: &[u8]) -> Outcome<()> {
    if codes == step.codes {
        return Ok(());
    }
    let (found, expected) = (codes.escape_ascii(), step.codes.escape_ascii());
    Err(format!("after {:?}, {display} shows `{found}`, not `{expected}`", step.command).into())
}
