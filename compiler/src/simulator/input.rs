//! What a test does to a program, in the terms of the runtime.

use std::time::Duration;

use lcdc_runtime::Press;

/// One thing that a test does as firmware would. Variables, lists and screens are their numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// Presses a key.
    Press(Press),
    /// Sets a number, a bool or a choice.
    Number {
        /// The variable.
        variable: u16,
        /// The element; 0 unless it is an array.
        index: usize,
        /// The value, or nothing for `none`.
        value: Option<i32>,
    },
    /// Sets a text.
    Text {
        /// The variable.
        variable: u16,
        /// The element; 0 unless it is an array.
        index: usize,
        /// The text, as UTF-8.
        text: Vec<u8>,
    },
    /// Gives a list new contents.
    List {
        /// The list.
        list: u8,
        /// The entries that firmware supplies when it is asked.
        entries: Vec<String>,
    },
    /// Opens a screen.
    Open(u16),
    /// Lets time pass.
    Wait(Duration),
    /// Takes the events and brings the display up to date.
    Update,
}
