//! Reads the reports of `cortex-m0`'s `tour` from standard input, and plays its pins into the
//! emulator. Each screen must equal the one in the test "tour" of `reference.lcd`, dot for dot.

use std::error::Error;
use std::io::{Read, stdin};

use embedded_hal::digital::OutputPin;
use lcdc::simulator::emulator::{Config, Emulator, Geometry, Glass, Line, Wiring};
use lcdc::simulator::{Moment, Setup, run_test};

const FRAME: u32 = 1 << 31;
const STACK: u32 = 1 << 30;

fn main() -> Result<(), Box<dyn Error>> {
    let mut reports = Vec::new();
    stdin().read_to_end(&mut reports)?;
    let Tour { screens: shown, longest_call_us, stack_bytes } = replay(&reports)?;
    let wanted = screens_of_the_test()?;
    if shown.len() != wanted.len() {
        return Err(format!("{} screens in place of {}", shown.len(), wanted.len()).into());
    }
    for (step, (shown, wanted)) in shown.iter().zip(&wanted).enumerate() {
        if (&shown.cells, &shown.cursors) != (&wanted.cells, &wanted.cursors) || !shown.display_on {
            eprintln!("The firmware shows\n{shown}\nand the test shows\n{wanted}");
            return Err(format!("the screen after step {step} is wrong").into());
        }
    }
    println!("tour: {} screens are right, with no timing fault", shown.len());
    println!("tour: the stack peaked at {stack_bytes} bytes");
    println!("tour: the longest call took {longest_call_us} µs");
    Ok(())
}

struct Tour {
    /// The screen after each step.
    screens: Vec<Glass>,
    longest_call_us: u32,
    stack_bytes: u32,
}

fn replay(reports: &[u8]) -> Result<Tour, Box<dyn Error>> {
    let display = Emulator::new(Config::new(Geometry::LCD_20X4, Wiring::Parallel4));
    let mut pins = vec![display.pin(Line::Rs), display.pin(Line::E)];
    pins.extend(display.data4());
    let (mut screens, mut longest_call_us) = (Vec::new(), 0);
    for &[a, b, c, d, e, f, g, h] in reports.as_chunks().0 {
        let (time_us, what) = (u32::from_le_bytes([a, b, c, d]), u32::from_le_bytes([e, f, g, h]));
        display.advance_us(time_us.wrapping_sub(display.now_us()).into());
        if what & FRAME != 0 {
            longest_call_us = longest_call_us.max(what & !FRAME);
            screens.push(display.glass());
        } else if what & STACK != 0 {
            return match display.faults().first() {
                Some(fault) => Err(fault.to_string().into()),
                None => Ok(Tour { screens, longest_call_us, stack_bytes: what & !STACK }),
            };
        } else {
            for (bit, pin) in (1..).zip(&mut pins) {
                pin.set_state((what >> bit & 1 != 0).into())?;
            }
        }
    }
    Err("the firmware stopped before the end of the tour".into())
}

/// The screen at the start, and after each step that does something.
fn screens_of_the_test() -> Result<Vec<Glass>, Box<dyn Error>> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../reference.lcd");
    let compilation = lcdc::compile(path, &mut lcdc::Disk);
    let program = compilation.program.as_ref().ok_or("reference.lcd does not compile")?;
    let mut screens = Vec::new();
    let mut watch = |moment, display: &Emulator| {
        if matches!(moment, Moment::Step { is_expectation: false, .. } | Moment::End) {
            screens.push(display.glass());
        }
    };
    let result = run_test(program, &compilation.sources, "tour", Setup::default(), &mut watch)?;
    match result.failures.first() {
        Some(failure) => Err(failure.message.clone().into()),
        None => Ok(screens),
    }
}
