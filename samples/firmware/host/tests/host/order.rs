//! The main loop's order: keys, events, setters, poll.

use std::time::Duration;

use lcdc::simulator::Simulator;
use lcdc_host_tests::heater::{Event, Key, Ui};

/// It keeps its own copy of `power`, and sets that on every round.
struct Firmware {
    simulator: Simulator<Ui>,
    power: i32,
    temperature: i32,
}

#[derive(Clone, Copy, Debug)]
enum Cause {
    Key,
    Timer,
    WhenOfASetter,
    WhenOfAKey,
}

/// Each with the power that it sets.
const CAUSES: [(Cause, i32); 4] =
    [(Cause::Key, 9), (Cause::Timer, 1), (Cause::WhenOfASetter, 0), (Cause::WhenOfAKey, 2)];

#[derive(Clone, Copy)]
enum Job {
    Keys,
    Events,
    Setters,
    Poll,
}

use Job::{Events, Keys, Poll, Setters};

#[test]
fn the_documented_order_keeps_every_change_wherever_the_loop_starts() {
    for start in 0..4 {
        let mut order = [Keys, Events, Setters, Poll];
        order.rotate_left(start);
        assert_eq!(kept(order), [true; 4], "{start}");
    }
}

#[test]
fn a_key_or_a_poll_between_the_events_and_the_setters_loses_its_changes() {
    assert_eq!(kept([Events, Keys, Setters, Poll]), [false, true, true, false]);
    assert_eq!(kept([Setters, Keys, Events, Poll]), [true, false, true, true]);
    assert_eq!(kept([Keys, Events, Poll, Setters]), [true, false, true, true]);
    assert_eq!(kept([Keys, Events, Setters, Poll, Setters]), [true, false, false, true]);
}

/// Whether the change of each cause reaches both the firmware and the interface.
fn kept<const JOBS: usize>(order: [Job; JOBS]) -> [bool; 4] {
    CAUSES.map(|(cause, power)| {
        let mut firmware =
            Firmware { simulator: Simulator::new(Ui::new()), power: 5, temperature: 20 };
        for round in 0..5 {
            for job in order {
                firmware.work(job, (round == 1).then_some(cause));
            }
        }
        (firmware.power, firmware.simulator.ui().power()) == (power, power)
    })
}

impl Firmware {
    fn work(&mut self, job: Job, cause: Option<Cause>) {
        let ui = self.simulator.ui();
        match (job, cause) {
            (Keys, Some(Cause::Key)) => ui.press(Key::Up),
            (Keys, Some(Cause::WhenOfAKey)) => ui.press(Key::Down),
            (Keys, _) => {}
            (Events, _) => {
                while let Some(event) = ui.next_event() {
                    if let Event::PowerChanged(power) = event {
                        self.power = power;
                    }
                }
            }
            (Setters, _) => {
                if let Some(Cause::WhenOfASetter) = cause {
                    self.temperature = 95;
                }
                ui.set_power(self.power);
                ui.set_temperature(self.temperature);
            }
            (Poll, Some(Cause::Timer)) => self.simulator.wait(Duration::from_secs(60)),
            (Poll, _) => self.simulator.wait(Duration::from_millis(1)),
        }
    }
}
