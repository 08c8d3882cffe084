//! Takes the Tour sketch through the reference interface in simavr, checks what the display shows
//! after every step, and measures it. `run.sh` builds what this needs.

mod run;
mod tour;

use std::error::Error;
use std::process::ExitCode;

use lcdc_emulator::Wiring;

use run::Run;

type Outcome<T> = Result<T, Box<dyn Error>>;

const CYCLES_A_US: u64 = 16;

fn main() -> Outcome<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [source, simulator, pins, i2c, empty_flash] = arguments.as_slice() else {
        return Err(
            "usage: lcdc-avr-tour reference.lcd SIMULATOR PINS.elf I2C.elf EMPTY_FLASH".into()
        );
    };
    let (steps, empty_flash) = (tour::steps(source)?, empty_flash.parse::<u64>()?);
    let pins = Run::of(simulator, pins, Wiring::Parallel4, &steps)?;
    let jammed_steps: Vec<_> = steps.iter().map(tour::Step::jammed).collect();
    let jammed = Run::of(simulator, i2c, Wiring::PCF8574, &jammed_steps)?;
    if jammed.failures.len() < steps.len() / 2 || jammed.failures.contains(&0) {
        return Err(format!("polls reported a stuck bus {:?} times", jammed.failures).into());
    }
    let i2c = Run::of(simulator, i2c, Wiring::PCF8574, &steps)?;
    println!("The display is right after each of {} steps, on pins and on I2C.", steps.len());
    println!("It is also right after each of {} times that I2C stuck.", jammed.failures.len());

    let stack = pins.program_stack + pins.interrupt_stack;
    let figures = [
        ("flash above the empty sketch, parallel", pins.flash - empty_flash, 5000, "B"),
        ("flash above the empty sketch, I2C with Wire", i2c.flash - empty_flash, 6850, "B"),
        ("all RAM with peak stack, parallel", pins.static_ram + stack, 300, "B"),
        ("longest blocking call, parallel", pins.longest_call / CYCLES_A_US, 1000, "us"),
        ("key to finished display, cursor down, I2C", i2c.cursor_down / CYCLES_A_US, 5000, "us"),
        (
            "longest blocking call, I2C that is stuck",
            jammed.longest_call / CYCLES_A_US,
            30_000,
            "us",
        ),
    ];
    for (name, found, most, unit) in figures {
        let verdict = if found <= most { "at most" } else { "OVER THE LIMIT OF" };
        println!("{name:44} {found:5} {unit:2}  {verdict} {most}");
    }
    for (name, run) in [("parallel", &pins), ("I2C", &i2c)] {
        println!(
            "{name}: {} B static, {} B of stack and {} B more in an interrupt; longest call {} us",
            run.static_ram,
            run.program_stack,
            run.interrupt_stack,
            run.longest_call / CYCLES_A_US
        );
    }
    let holds = figures.iter().all(|(_, found, most, _)| found <= most);
    Ok(if holds { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
