//! Decodes the two contacts of a rotary encoder.

use crate::time::SteadyClock;
use crate::{Key, Press};

/// A rotary encoder that gives [`Key::Cw`] or [`Key::Ccw`] for each detent.
///
/// Call [`update`](Self::update) about every millisecond, or at start and then whenever a pin
/// changes. The first call tells it where a detent is. Clockwise is the direction in which `a`
/// changes before `b`; swap the two to reverse it.
///
/// ```
/// use lcdc_runtime::input::{Knob, PulsesPerDetent};
/// use lcdc_runtime::Key;
///
/// let mut knob = Knob::new(PulsesPerDetent::Two);
/// assert_eq!(knob.update(true, true, 0), None);
/// assert_eq!(knob.update(false, true, 20_000), None);
/// assert_eq!(knob.update(false, false, 40_000), Some(Key::Cw.into()));
/// ```
#[derive(Clone, Debug)]
pub struct Knob {
    pulses: PulsesPerDetent,
    /// Which quarter of their cycle the contacts were last seen in.
    phase: Option<u8>,
    /// Pulses from the last detent that was reported; clockwise is positive.
    offset: i8,
    /// The sign of the last pulse, or 0 once the knob has come to rest.
    heading: i8,
    /// Whether half a cycle went by unseen, in a direction that the next pulse will tell.
    has_skipped: bool,
    /// How many detents have come in quick succession, with the sign of their direction.
    run: i8,
    pulse_us: u32,
    detent_us: u32,
    clock: SteadyClock,
}

/// How often one contact or the other changes between two detents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PulsesPerDetent {
    /// Every change is a step, as on knobs without detents.
    One = 1,
    /// The knob rests with both contacts open and with both closed.
    Two = 2,
    /// The contacts go through their whole cycle, as on most knobs.
    Four = 4,
}

impl Knob {
    /// Detents that follow each other sooner than this are quick.
    pub const QUICK_US: u32 = 50_000;
    /// Keys are fast from this detent of a quick turn on, so that two hasty ones are still exact.
    pub const FIRST_FAST_DETENT: i8 = 3;
    /// No hand reverses this soon after a detent, so it must be a contact that bounces.
    const BOUNCE_US: u32 = 5_000;

    /// A knob that has not yet seen its contacts.
    pub const fn new(pulses: PulsesPerDetent) -> Self {
        Self {
            pulses,
            phase: None,
            offset: 0,
            heading: 0,
            has_skipped: false,
            run: 0,
            pulse_us: 0,
            detent_us: 0,
            clock: SteadyClock::NEW,
        }
    }

    /// Takes in the levels of both contacts, and gives a key if the knob has reached a detent.
    pub fn update(&mut self, a: bool, b: bool, now_us: u32) -> Option<Press> {
        let now_us = self.clock.read(now_us);
        if now_us.wrapping_sub(self.pulse_us) >= Self::QUICK_US {
            self.heading = 0;
        }
        if now_us.wrapping_sub(self.detent_us) >= Self::QUICK_US {
            self.run = 0;
        }
        let phase = u8::from(b) << 1 | u8::from(a != b);
        let quarters = phase.wrapping_sub(self.phase.replace(phase)?) & 3;
        if quarters != 0 {
            self.advance(quarters);
            self.pulse_us = now_us;
        }
        self.detent(now_us)
    }

    fn advance(&mut self, quarters: u8) {
        if quarters != 2 {
            self.heading = if quarters == 1 { 1 } else { -1 };
            self.offset += if self.has_skipped { 3 * self.heading } else { self.heading };
            self.has_skipped = false;
        } else if self.heading != 0 {
            // Both contacts changed, so a state was missed; a turning knob keeps its direction.
            self.offset += 2 * self.heading;
        } else if self.pulses == PulsesPerDetent::Four {
            self.has_skipped = !self.has_skipped;
        }
    }

    fn detent(&mut self, now_us: u32) -> Option<Press> {
        // Three pulses of four suffice, because some knobs rest right at a contact's edge.
        let pulses = self.pulses as i8;
        if self.offset.abs() < pulses.min(3) {
            return None;
        }
        let direction = self.offset.signum();
        let is_reversal = self.run.signum() == -direction;
        let is_early = now_us.wrapping_sub(self.detent_us) < Self::BOUNCE_US;
        if is_reversal && is_early && self.offset == direction {
            return None;
        }
        self.offset = if pulses == 1 { 0 } else { self.offset - direction * pulses };
        self.run = if is_reversal { direction } else { self.run.saturating_add(direction) };
        self.detent_us = now_us;
        let key = if direction > 0 { Key::Cw } else { Key::Ccw };
        Some(Press { key, fast: self.run.saturating_abs() >= Self::FIRST_FAST_DETENT })
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::string::String;

    use super::PulsesPerDetent::{Four, One, Two};
    use super::*;

    const CYCLE: [(bool, bool); 4] = [(false, false), (true, false), (true, true), (false, true)];
    const SLOW_US: u32 = 60_000;

    /// Shows the knob each position, counted in pulses, and spells its keys: `r` and `l` for
    /// right and left, in capitals if fast. Neither its first phase nor a wrap may matter.
    #[track_caller]
    fn keys(
        pulses: PulsesPerDetent,
        pace_us: u32,
        positions: impl IntoIterator<Item = i32> + Clone,
    ) -> String {
        let run = |first_phase: i32, mut now_us: u32| -> String {
            let mut knob = Knob::new(pulses);
            let presses = positions.clone().into_iter().filter_map(|position| {
                let (a, b) = CYCLE[(first_phase + position).rem_euclid(4) as usize];
                now_us = now_us.wrapping_add(pace_us);
                knob.update(a, b, now_us)
            });
            let letter = |press: Press| {
                [['l', 'L'], ['r', 'R']][usize::from(press.key == Key::Cw)][usize::from(press.fast)]
            };
            presses.map(letter).collect()
        };
        let spelt = run(0, 0);
        for first_phase in 0..4 {
            assert_eq!(
                run(first_phase, 0u32.wrapping_sub(pace_us * 3 * first_phase as u32)),
                spelt
            );
        }
        spelt
    }

    #[test]
    fn each_detent_gives_one_key_in_either_direction() {
        let there_and_back = (0..8).chain((0..=8).rev());
        assert_eq!(keys(Four, SLOW_US, there_and_back.clone()), "rrll");
        assert_eq!(keys(Two, SLOW_US, there_and_back.clone()), "rrrrllll");
        assert_eq!(keys(One, SLOW_US, there_and_back), "rrrrrrrrllllllll");
    }

    #[test]
    fn bounce_at_every_edge_adds_no_key() {
        let bouncing = [0, 1, 0, 1, 2, 1, 2, 3, 2, 3, 2, 3, 4, 3, 4];
        assert_eq!(keys(Four, 500, bouncing), "r");
        assert_eq!(keys(Two, 500, bouncing), "rr");
        assert_eq!(keys(One, 500, bouncing), "rrRR");
    }

    #[test]
    fn turning_back_before_a_detent_gives_nothing() {
        assert_eq!(keys(Four, SLOW_US, [0, 1, 2, 1, 0, -1, -2, -1, 0]), "");
        assert_eq!(keys(Two, SLOW_US, [0, 1, 0, -1, 0]), "");
    }

    #[test]
    fn quick_turn_is_fast_until_it_reverses_or_pauses() {
        assert_eq!(keys(Four, 5_000, (0..20).chain((4..=20).rev())), "rrRRRllLL");
        assert_eq!(keys(Two, 10_000, (0..8).chain([8; 6]).chain(9..=12)), "rrRRrr");
        assert_eq!(keys(One, 1_000, (-300..=0).rev()).matches('L').count(), 298);
    }

    #[test]
    fn missed_states_lose_no_detent() {
        assert_eq!(keys(Four, 20_000, [0, 1, 3, 4, 6, 8, 9, 10, 12]).to_lowercase(), "rrr");
        assert_eq!(keys(Two, 20_000, [0, -1, -3, -4, -6]).to_lowercase(), "lll");
    }

    #[test]
    fn state_missed_from_rest_is_not_guessed() {
        assert_eq!(keys(Four, SLOW_US, [0, -2, -3, -4, -2, -1, 0]), "lr");
        assert_eq!(keys(Two, SLOW_US, [0, -2, -3, -4]), "l");
    }

    #[test]
    fn knob_first_seen_a_pulse_off_its_detent_still_reverses() {
        assert_eq!(keys(Four, SLOW_US, [1, 0, 1, 2, 3, 4, 3, 2, 1, 0]), "rl");
    }

    #[test]
    fn clock_that_steps_back_neither_ends_a_quick_turn_nor_lets_a_bounce_through() {
        for start_us in [0, u32::MAX - 5, 5_000_000] {
            let mut knob = Knob::new(One);
            let turn = [(0, 0), (1, 1000), (2, -999_000), (3, 2000), (2, 1996), (3, 3000)];
            let presses = turn.map(|(position, offset_us)| {
                let (a, b) = CYCLE[position];
                knob.update(a, b, start_us.wrapping_add_signed(offset_us))
            });
            let slow = Some(Key::Cw.into());
            assert_eq!(presses, [None, slow, slow, Some(Key::Cw.fast()), None, None]);
        }
    }

    #[test]
    fn noise_keeps_the_offset_small() {
        let mut random = fastrand::Rng::with_seed(3);
        for pulses in [One, Two, Four] {
            let (mut knob, mut now_us) = (Knob::new(pulses), 0u32);
            for _ in 0..50_000 {
                now_us = now_us.wrapping_add(random.choice([0, 0, 900, SLOW_US]).unwrap());
                knob.update(random.bool(), random.bool(), now_us);
                assert!(knob.offset.abs() <= 2, "{knob:?}");
            }
        }
    }
}
