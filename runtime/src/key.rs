//! The keys that an interface understands.

/// A key. The numbers are part of the bytecode format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Key {
    /// Moves up, or raises the value being edited.
    Up = 1,
    /// Moves down, or lowers the value being edited.
    Down,
    /// Moves to the previous place of a text.
    Left,
    /// Moves to the next place of a text.
    Right,
    /// Chooses an item, starts editing or commits.
    Select,
    /// Leaves the screen, or drops the draft.
    Back,
    /// A long press. It commits a text at once.
    Hold,
    /// A knob turned clockwise: moves down, and raises values.
    Cw,
    /// A knob turned counter-clockwise: moves up, and lowers values.
    Ccw,
    /// The number key 0.
    Digit0,
    /// The number key 1.
    Digit1,
    /// The number key 2.
    Digit2,
    /// The number key 3.
    Digit3,
    /// The number key 4.
    Digit4,
    /// The number key 5.
    Digit5,
    /// The number key 6.
    Digit6,
    /// The number key 7.
    Digit7,
    /// The number key 8.
    Digit8,
    /// The number key 9.
    Digit9,
}

impl Key {
    /// Every key, with its name in `.lcd` source.
    pub const NAMES: [(Key, &str); 19] = [
        (Key::Up, "up"),
        (Key::Down, "down"),
        (Key::Left, "left"),
        (Key::Right, "right"),
        (Key::Select, "select"),
        (Key::Back, "back"),
        (Key::Hold, "hold"),
        (Key::Cw, "cw"),
        (Key::Ccw, "ccw"),
        (Key::Digit0, "0"),
        (Key::Digit1, "1"),
        (Key::Digit2, "2"),
        (Key::Digit3, "3"),
        (Key::Digit4, "4"),
        (Key::Digit5, "5"),
        (Key::Digit6, "6"),
        (Key::Digit7, "7"),
        (Key::Digit8, "8"),
        (Key::Digit9, "9"),
    ];

    /// The key that `.lcd` source calls `name`. A keypad's `"7"` gives [`Key::Digit7`].
    pub fn named(name: &str) -> Option<Key> {
        Self::NAMES.iter().find(|(_, known)| *known == name).map(|(key, _)| *key)
    }

    /// The number key for a digit from 0 to 9.
    pub fn from_digit(digit: u8) -> Option<Key> {
        Self::NAMES.iter().map(|(key, _)| *key).find(|key| key.digit() == Some(digit))
    }

    /// The digit of a number key.
    pub const fn digit(self) -> Option<u8> {
        (self as u8).checked_sub(Key::Digit0 as u8)
    }

    /// This key as a quick turn or a held button gives it.
    pub const fn fast(self) -> Press {
        Press { key: self, fast: true }
    }
}

/// One press of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Press {
    /// The key.
    pub key: Key,
    /// Whether it takes a variable's `fast` step.
    pub fast: bool,
}

impl From<Key> for Press {
    fn from(key: Key) -> Self {
        Press { key, fast: false }
    }
}
