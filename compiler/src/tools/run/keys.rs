//! The keyboard as the device's buttons, and the words that say so.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use lcdc_runtime::{Key, Press};

/// Each key of the keyboard, and what it does.
pub const HELP: [(&str, &str); 14] = [
    ("arrows", "up, down, left, right; fast with Shift"),
    ("PgUp PgDn", "fast up, fast down"),
    ("Enter", "select"),
    ("Esc Backspace", "back"),
    ("h", "hold"),
    ("[ ]", "turn the knob: ccw, cw; fast with { }"),
    ("0 to 9", "the number keys"),
    ("Tab", "change variables and lists"),
    ("Space", "stop or start the clock"),
    ("d", "show dots or text"),
    ("e", "expect this frame in the test"),
    ("t", "save all since power-on as a test"),
    ("r", "power on again"),
    ("q Ctrl-C", "quit"),
];

/// The button that a key of the keyboard stands for.
pub fn button(event: KeyEvent) -> Option<Press> {
    let shifted = |key| Press { key, fast: event.modifiers.contains(KeyModifiers::SHIFT) };
    Some(match event.code {
        KeyCode::Up => shifted(Key::Up),
        KeyCode::Down => shifted(Key::Down),
        KeyCode::Left => shifted(Key::Left),
        KeyCode::Right => shifted(Key::Right),
        KeyCode::PageUp => Key::Up.fast(),
        KeyCode::PageDown => Key::Down.fast(),
        KeyCode::Enter => Key::Select.into(),
        KeyCode::Esc | KeyCode::Backspace => Key::Back.into(),
        KeyCode::Char('h') => Key::Hold.into(),
        KeyCode::Char(']') => Key::Cw.into(),
        KeyCode::Char('[') => Key::Ccw.into(),
        KeyCode::Char('}') => Key::Cw.fast(),
        KeyCode::Char('{') => Key::Ccw.fast(),
        KeyCode::Char(digit) => Key::from_digit(digit.to_digit(10)? as u8)?.into(),
        _ => return None,
    })
}
