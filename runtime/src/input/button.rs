//! Debounces a push button, and gives a long press its meaning.

use crate::time::SteadyClock;
use crate::{Key, Press};

/// A push button that stands for one key.
///
/// Call [`update`](Self::update) every few milliseconds. Firmware that sleeps may instead call it
/// whenever the pin changes and when [`wait_us`](Self::wait_us) has passed.
///
/// ```
/// use lcdc_runtime::{Key, input::Button};
///
/// let mut button = Button::new(Key::Back);
/// assert_eq!(button.update(true, 0), None);
/// assert_eq!(button.wait_us(0), Some(Button::DEBOUNCE_US));
/// assert_eq!(button.update(true, Button::DEBOUNCE_US), Some(Key::Back.into()));
/// ```
#[derive(Clone, Debug)]
pub struct Button {
    key: Key,
    long_press: LongPress,
    /// The contact as last seen, bouncing or not.
    is_closed: bool,
    /// The contact as it last settled.
    is_down: bool,
    /// How many keys the present press has given by being kept down.
    repeats: u8,
    changed_us: u32,
    /// When the button went down or last repeated.
    pressed_us: u32,
    clock: SteadyClock,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum LongPress {
    Nothing,
    Hold,
    Repeat,
}

impl Button {
    /// How long a contact must be steady to count.
    pub const DEBOUNCE_US: u32 = 10_000;
    /// How long a button must be down to give `hold` or to start repeating.
    pub const LONG_PRESS_US: u32 = 500_000;
    /// The time between repeats.
    pub const REPEAT_US: u32 = 125_000;
    /// How many repeats are ordinary keys before the rest are fast.
    pub const SLOW_REPEATS: u8 = 10;

    /// A button that gives `key` once, as it goes down.
    pub const fn new(key: Key) -> Self {
        Self::with(key, LongPress::Nothing)
    }

    /// A button that gives `key` when a short press ends, and [`Key::Hold`] during a long one.
    pub const fn with_hold(key: Key) -> Self {
        Self::with(key, LongPress::Hold)
    }

    /// A button that gives `key` as it goes down and repeats it while it is kept down, at last as
    /// a fast key.
    pub const fn with_repeat(key: Key) -> Self {
        Self::with(key, LongPress::Repeat)
    }

    /// Takes in whether the contact is closed now, and gives the key that is due, if any.
    pub fn update(&mut self, is_closed: bool, now_us: u32) -> Option<Press> {
        let now_us = self.clock.read(now_us);
        if is_closed != self.is_closed {
            self.is_closed = is_closed;
            self.changed_us = now_us;
        }
        if self.wait_us(now_us) != Some(0) {
            return None;
        }
        // Counting from this call means that a late one is not followed by a burst of repeats.
        self.pressed_us = now_us;
        if self.is_closed == self.is_down { Some(self.keep_down()) } else { self.settle() }
    }

    /// How long until the next call is due, or `None` if none is until the pin changes.
    pub fn wait_us(&self, now_us: u32) -> Option<u32> {
        let (since_us, delay_us) = match (self.long_press, self.repeats) {
            _ if self.is_closed != self.is_down => (self.changed_us, Self::DEBOUNCE_US),
            _ if !self.is_down => return None,
            (LongPress::Nothing, _) | (LongPress::Hold, 1..) => return None,
            (LongPress::Hold | LongPress::Repeat, 0) => (self.pressed_us, Self::LONG_PRESS_US),
            (LongPress::Repeat, 1..) => (self.pressed_us, Self::REPEAT_US),
        };
        Some(delay_us.saturating_sub(self.clock.peek(now_us).wrapping_sub(since_us)))
    }

    const fn with(key: Key, long_press: LongPress) -> Self {
        Self {
            key,
            long_press,
            is_closed: false,
            is_down: false,
            repeats: 0,
            changed_us: 0,
            pressed_us: 0,
            clock: SteadyClock::NEW,
        }
    }

    fn settle(&mut self) -> Option<Press> {
        self.is_down = self.is_closed;
        let gives_key = match self.long_press {
            LongPress::Nothing | LongPress::Repeat => self.is_down,
            LongPress::Hold => !self.is_down && self.repeats == 0,
        };
        self.repeats = 0;
        gives_key.then(|| self.key.into())
    }

    fn keep_down(&mut self) -> Press {
        self.repeats = self.repeats.saturating_add(1);
        let key = if self.long_press == LongPress::Hold { Key::Hold } else { self.key };
        Press { key, fast: self.repeats > Self::SLOW_REPEATS }
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::vec::Vec;

    use super::*;

    /// Gives each key with its time, for a contact that starts open and flips at `edges_ms`.
    ///
    /// Polling and sleeping must agree, wherever the clock wraps.
    #[track_caller]
    fn keys(button: Button, edges_ms: &[u32]) -> Vec<(u32, Press)> {
        let run = |start_us: u32, sleeps: bool| {
            let mut button = button.clone();
            let mut keys = Vec::new();
            for ms in 0..edges_ms.last().unwrap() + 1000 {
                let now_us = start_us.wrapping_add(ms * 1000);
                if !sleeps || edges_ms.contains(&ms) || button.wait_us(now_us) == Some(0) {
                    let is_closed = edges_ms.iter().filter(|edge| **edge <= ms).count() % 2 == 1;
                    keys.extend(button.update(is_closed, now_us).map(|press| (ms, press)));
                }
            }
            keys
        };
        let polled = run(0, false);
        for wrap_ms in [0, 5, 300, 600] {
            assert_eq!(run(0u32.wrapping_sub(wrap_ms * 1000), false), polled);
            assert_eq!(run(0u32.wrapping_sub(wrap_ms * 1000), true), polled);
        }
        polled
    }

    #[test]
    fn bouncing_press_and_release_give_one_key() {
        let edges = [0, 1, 3, 8, 9, 2000, 2002, 2005, 2006, 2015];
        assert_eq!(keys(Button::new(Key::Back), &edges), [(19, Key::Back.into())]);
    }

    #[test]
    fn spikes_give_nothing() {
        assert_eq!(keys(Button::with_hold(Key::Select), &[5, 14, 100, 101]), []);
    }

    #[test]
    fn short_press_gives_its_key_and_long_press_only_hold() {
        let pressed = keys(Button::with_hold(Key::Select), &[0, 200, 1000, 3000, 4000, 4100]);
        let [select, hold] = [Key::Select.into(), Key::Hold.into()];
        assert_eq!(pressed, [(210, select), (1510, hold), (4110, select)]);
    }

    #[test]
    fn dropout_does_not_restart_a_long_press() {
        let pressed = keys(Button::with_hold(Key::Select), &[0, 300, 304, 900]);
        assert_eq!(pressed, [(510, Key::Hold.into())]);
    }

    #[test]
    fn repeats_turn_fast_and_start_slow_again() {
        let pressed = keys(Button::with_repeat(Key::Up), &[0, 2000, 3000, 3600]);
        let times =
            |fast| pressed.iter().filter(move |(_, press)| *press == Press { key: Key::Up, fast });
        let slow = [10, 510, 635, 760, 885, 1010, 1135, 1260, 1385, 1510, 1635, 3010, 3510];
        assert!(times(false).map(|(ms, _)| *ms).eq(slow));
        assert!(times(true).map(|(ms, _)| *ms).eq([1760, 1885]));
    }

    #[test]
    fn repeats_stay_fast_however_long() {
        let pressed = keys(Button::with_repeat(Key::Up), &[0, 40_000]);
        assert!(pressed.len() > 300 && pressed[11..].iter().all(|(_, press)| press.fast));
    }

    #[test]
    fn late_call_gives_one_repeat() {
        let mut button = Button::with_repeat(Key::Down);
        let calls_us = [0, 10_000, 9_000_000, 9_000_001];
        assert_eq!(
            calls_us.map(|now| button.update(true, now).is_some()),
            [false, true, true, false]
        );
    }

    #[test]
    fn clock_that_steps_back_is_no_time_and_is_not_counted_twice() {
        for start_us in [0, u32::MAX - 5, 5_000_000] {
            let mut button = Button::with_hold(Key::Select);
            let mut at = |is_closed, offset_us| {
                let now_us = start_us.wrapping_add_signed(offset_us);
                (button.update(is_closed, now_us), button.wait_us(now_us))
            };
            assert_eq!(at(false, 0), (None, None));
            assert_eq!(at(true, -1_000_000), (None, Some(10_000)));
            assert_eq!(at(true, 100), (None, Some(9_900)));
            assert_eq!(at(true, 96), (None, Some(9_900)));
            assert_eq!(at(true, 10_000), (None, Some(500_000)));
            assert_eq!(at(true, 9_000), (None, Some(500_000)));
            assert_eq!(at(true, 510_000), (Some(Key::Hold.into()), None));
        }
    }

    #[test]
    fn idle_button_needs_no_call() {
        let mut button = Button::with_hold(Key::Select);
        assert_eq!(button.wait_us(0), None);
        for now_us in [0, 10_000, 510_000] {
            button.update(true, now_us);
        }
        assert_eq!(button.wait_us(510_000), None);
    }
}
