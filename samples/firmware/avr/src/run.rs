//! Runs one build of the sketch, and replays its wires into the emulator at their own times.

use std::io::Write;
use std::process::{Command, Stdio};

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use lcdc_emulator::{Chip, Config, Emulator, Geometry, Line, Oscillator, Wiring};

use crate::tour::Step;
use crate::{CYCLES_A_US, Outcome};

/// The wires of `simulate.c`, in its order.
const LINES: [Line; 6] = [Line::Rs, Line::E, Line::D4, Line::D5, Line::D6, Line::D7];

/// The temperature when the tour starts the oven.
const REPORT: u64 = 180;

/// What was measured, in bytes and cycles.
#[derive(Default)]
pub struct Run {
    pub flash: u64,
    pub static_ram: u64,
    pub program_stack: u64,
    pub interrupt_stack: u64,
    pub longest_call: u64,
    pub cursor_down: u64,
    /// For each time that the bus stuck, how many polls reported it.
    pub failures: Vec<u64>,
}

impl Run {
    pub fn of(simulator: &str, firmware: &str, wiring: Wiring, steps: &[Step]) -> Outcome<Run> {
        let config = Config::new(Geometry::LCD_20X4, wiring);
        let emulator = Emulator::new(Config {
            chip: Chip::Ks0070B,
            oscillator: Oscillator::SLOWEST,
            ..config
        });
        let advance_to = |cycle: u64| {
            emulator.advance_ns((cycle * 1000 / CYCLES_A_US).saturating_sub(emulator.now_ns()));
        };
        let (mut run, mut reports, mut last_stop) = (Run::default(), Vec::new(), 0);
        let (mut faults, mut is_cut_short) = (Vec::new(), false);
        let mut remaining = steps.iter();
        // simavr's display model prints too.
        for line in
            trace(simulator, firmware, steps)?.lines().filter_map(|line| line.strip_prefix("@ "))
        {
            let (kind, numbers) = line.split_once(' ').ok_or("a line has no numbers")?;
            let numbers = numbers.split(' ').map(str::parse).collect::<Result<Vec<u64>, _>>()?;
            match (kind, numbers.as_slice()) {
                ("size", &[flash, ram]) => (run.flash, run.static_ram) = (flash, ram),
                ("peaks", &[call, program, interrupt]) => {
                    (run.longest_call, run.program_stack, run.interrupt_stack) =
                        (call, program, interrupt);
                }
                ("jam", &[failures]) => {
                    run.failures.push(failures);
                    is_cut_short = true;
                }
                ("report", &[value]) => reports.push(value),
                ("pin", &[cycle, wire, level]) => {
                    advance_to(cycle);
                    let line = LINES.get(wire as usize).ok_or("there is no such wire")?;
                    emulator.pin(*line).set_state((level == 1).into())?;
                }
                ("i2c", [start, stop, address, data @ ..]) => {
                    advance_to(*start);
                    last_stop = *stop;
                    faults.extend(emulator.take_faults());
                    let sent = emulator.i2c().write(*address as u8 >> 1, &bytes(data));
                    sent.map_err(|error| format!("{firmware}: {error}"))?;
                    // A jam may leave E high, and nobody knows which data to hold while it falls.
                    if std::mem::take(&mut is_cut_short) {
                        emulator.take_faults();
                    }
                }
                ("shown", [start, cells @ ..]) => {
                    let step = remaining.next().ok_or("there are more frames than steps")?;
                    check("the emulator", step, &emulator.glass().codes().concat())?;
                    if wiring == Wiring::Parallel4 {
                        check("simavr's model", step, &bytes(cells))?;
                    } else if step.is_cursor_down {
                        run.cursor_down = last_stop - start;
                    }
                }
                _ => return Err(format!("the simulator printed `{line}`").into()),
            }
        }
        faults.extend(emulator.take_faults());
        if let Some(fault) = faults.first() {
            return Err(format!("{firmware}: {fault}").into());
        }
        if remaining.next().is_some() || reports != [REPORT] {
            return Err(format!("{firmware} ended early, or reported {reports:?}").into());
        }
        Ok(run)
    }
}

fn trace(simulator: &str, firmware: &str, steps: &[Step]) -> Outcome<String> {
    let mut child = Command::new(simulator)
        .arg(firmware)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let commands: Vec<&str> = steps.iter().filter_map(|step| step.command.as_deref()).collect();
    child
        .stdin
        .take()
        .ok_or("the simulator has no input")?
        .write_all(commands.join("\n").as_bytes())?;
    let output = child.wait_with_output()?;
    if !output.status.success() {
        return Err(format!("{firmware}: the simulator ended with {}", output.status).into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn check(display: &str, step: &Step, codes: &[u8]) -> Outcome<()> {
    let expected = step.codes.concat();
    if codes == expected {
        return Ok(());
    }
    let (found, expected) = (codes.escape_ascii(), expected.escape_ascii());
    Err(format!("after {:?}, {display} shows `{found}`, not `{expected}`", step.command).into())
}

fn bytes(numbers: &[u64]) -> Vec<u8> {
    numbers.iter().map(|number| *number as u8).collect()
}
