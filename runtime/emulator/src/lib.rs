//! A strict pin-level emulator of HD44780-class character displays.
