//! Takes the oven through the tour of `reference.lcd`, and reports each change of its pins.
//!
//! A report is two little-endian words, sent by semihosting: the time, and one of the port's
//! levels, [`FRAME`] with a count of microseconds, or [`STACK`] with a count of bytes.
//! `replay` judges them.

#![no_std]
#![no_main]

use core::convert::Infallible;

use cortex_m_semihosting::debug;
use cortex_m0::board::{self, Delay, Pin, Pins, micros};
use cortex_m0::oven::Key::{Back, Down, Select, Up};
use cortex_m0::oven::{Event, Key, Mode, Ui};
use embedded_hal::digital::{ErrorType, OutputPin};
use lcdc_runtime::Lcd;
use lcdc_runtime::bus::Parallel;

/// The display should now show the outcome of a step. Its longest call took so long.
const FRAME: u32 = 1 << 31;
/// The tour is over.
const STACK: u32 = 1 << 30;

#[derive(Clone, Copy)]
enum Step {
    Press(Key),
    /// A key, and the event that it must give.
    Cause(Key, Event),
    Measure(i32),
    Wait {
        us: u32,
    },
}

use Step::{Cause, Measure, Press, Wait};

#[rustfmt::skip]
const TOUR: &[Step] = &[
    Wait { us: 0 },
    Cause(Select, Event::Start),
    Press(Down), Press(Select), Press(Up), Cause(Select, Event::TemperatureChanged(185)),
    Press(Down), Cause(Select, Event::FanChanged(true)),
    Press(Down), Press(Select), Press(Up), Cause(Select, Event::ModeChanged(Mode::Normal)),
    Press(Down), Press(Down), Press(Select),
    Press(Back), Press(Down), Press(Select), Measure(232), Wait { us: 5_000_000 },
    Press(Back), Press(Down), Press(Select),
    Press(Back), Press(Down),
];

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut UI: Ui = Ui::new();
    static mut LCD: Lcd<Pins<Probed>, Ui> = Lcd::new(Parallel::new(
        Probed(Pin(1)),
        Probed(Pin(2)),
        [Probed(Pin(3)), Probed(Pin(4)), Probed(Pin(5)), Probed(Pin(6))],
        Delay,
    ));
    board::start();
    let has_passed = TOUR.iter().all(|step| take(*step, UI, LCD));
    report(STACK | cortex_m0::stack::peak_bytes());
    loop {
        debug::exit(if has_passed { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

/// Says whether the step gave the right events and no error.
fn take(step: Step, ui: &mut Ui, lcd: &mut Lcd<Pins<Probed>, Ui>) -> bool {
    let (start_us, mut wait_us) = (micros(), 0);
    match step {
        Press(key) | Cause(key, _) => ui.press(key),
        Measure(degrees) => _ = ui.set_measured(degrees),
        Wait { us } => wait_us = us,
    }
    let mut longest_us = micros().wrapping_sub(start_us);
    if matches!(step, Cause(_, event) if ui.next_event() != Some(event)) {
        return false;
    }
    loop {
        let now_us = micros();
        let Ok(status) = lcd.poll(ui, now_us) else { return false };
        longest_us = longest_us.max(micros().wrapping_sub(now_us));
        if status.up_to_date && now_us.wrapping_sub(start_us) >= wait_us {
            report(FRAME | longest_us);
            return ui.next_event().is_none();
        }
    }
}

/// A pin with a logic analyser on it.
struct Probed(Pin);

impl ErrorType for Probed {
    type Error = Infallible;
}

impl OutputPin for Probed {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set_low().inspect(|()| report(board::port()))
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set_high().inspect(|()| report(board::port()))
    }
}

fn report(what: u32) {
    board::report(micros());
    board::report(what);
}
