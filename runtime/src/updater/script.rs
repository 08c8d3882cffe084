//! Turns a controller's steps into transfers and waits.

use super::steps::{self, *};
use super::{FontTable, Panel, Timing};
use crate::bus::{Kind, Width};
use crate::interface::{Controller, Rom};

/// Why a script runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Occasion {
    /// For the first time: the display is cleared.
    Start,
    /// After an error: the display may have only just got its power back.
    Recovery,
    /// As a precaution, while the display is in use.
    Repair,
}

/// A controller's steps: those before [`home`](Self::home) set it up, and the rest undo a shift.
#[derive(Clone, Copy)]
pub(crate) struct Script {
    pub controller: Controller,
    pub rom: Rom,
    pub lines: u8,
    pub is_tall: bool,
    pub width: Width,
}

impl Script {
    #[inline(always)]
    pub fn steps(self) -> &'static [Step] {
        steps::of(self.controller)
    }

    #[inline(always)]
    pub fn end(self) -> u8 {
        self.steps().len() as u8
    }

    #[inline(always)]
    pub fn home(self) -> u8 {
        self.end() - steps::homing(self.controller)
    }

    /// The transfer that a step makes, unless it is left out.
    #[inline(always)]
    pub fn transfer(self, step: Step, occasion: Occasion, panel: &Panel) -> Option<(Kind, u8)> {
        let Step(byte, flags) = step;
        let width = match self.width {
            Width::Four => WIDE_REPAIR,
            Width::Eight => NOT_EIGHT,
            Width::Serial => NOT_SERIAL,
        };
        if flags & (width | if occasion == Occasion::Start { WIDE_REPAIR } else { START_ONLY }) != 0
        {
            return None;
        }
        let kind = match flags & KIND {
            COMMAND => Kind::Command,
            DATA => Kind::Data,
            REST => Kind::Rest,
            _ => Kind::Pulse,
        };
        Some((kind, if flags & OPERAND == 0 { byte } else { self.operand(byte, panel) }))
    }

    /// The time that a step needs, or 0 if that is no more than any instruction's.
    #[inline(always)]
    pub fn wait_us(self, Step(byte, flags): Step, occasion: Occasion, timing: &Timing) -> u32 {
        let long = flags & LONG != 0;
        if occasion == Occasion::Repair {
            return if long { self.clear_us(timing) } else { 0 };
        }
        if flags & KIND == REST {
            let least_ms =
                if self.controller == Controller::Ws0010 { WS0010_POWER_ON_MS } else { 0 };
            return u32::from(timing.power_on_ms).max(least_ms) * 1000;
        }
        if self.controller == Controller::St7032 && byte == ST7032_FOLLOWER {
            return ST7032_FOLLOWER_US;
        }
        // Doubling gives the 4.1 ms and 100 µs that Hitachi asks for after power-on.
        2 * if long { self.clear_us(timing) } else { timing.instruction_us.into() }
    }

    /// The time for Clear.
    #[inline(always)]
    pub fn clear_us(self, timing: &Timing) -> u32 {
        timing
            .clear_us
            .max(if self.controller == Controller::Ws0010 { WS0010_CLEAR_US } else { 0 })
            .into()
    }

    /// The WS0010's datasheet forbids its Western tables on a 4-bit bus.
    #[inline(always)]
    pub fn lacks_font(self) -> bool {
        self.width == Width::Four && self.font_table() == FontTable::Fourth
    }

    /// The table that is laid out as the ROM. None is known for A02, or on a US2066.
    #[inline(always)]
    fn font_table(self) -> FontTable {
        match (self.controller, self.rom) {
            (Controller::Ws0010, Rom::Cyrillic) => FontTable::Third,
            (Controller::Ws0010, Rom::St7066B) => FontTable::Fourth,
            _ => FontTable::First,
        }
    }

    #[inline(always)]
    fn operand(self, byte: u8, panel: &Panel) -> u8 {
        let font_table = panel.font_table.unwrap_or(self.font_table()) as u8;
        let lines = if self.lines > 1 { 0x08 } else { u8::from(self.is_tall) << 2 };
        let function = byte | lines | if self.width == Width::Four { 0 } else { 0x10 };
        match (self.controller, byte) {
            (Controller::Ws0010, _) => function | font_table,
            (Controller::St7032, ST7032_CONTRAST_LOW) => byte | panel.contrast >> 2 & 0x0F,
            (Controller::St7032, ST7032_POWER) => {
                byte | u8::from(!panel.five_volts) << 2 | panel.contrast >> 6
            }
            (Controller::Us2066, US2066_REGULATOR) if panel.five_volts => byte,
            (Controller::Us2066, US2066_REGULATOR) => 0,
            (Controller::Us2066, US2066_LINES) => byte | u8::from(self.lines > 2),
            (Controller::Us2066, US2066_ROM) => font_table << 2,
            (Controller::Us2066, US2066_BRIGHTNESS) => panel.contrast,
            _ => function,
        }
    }
}
