//! The fixed sequences that start a controller from any state, and later repair it.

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

/// A byte, and flags that say how and when it is sent.
#[derive(Clone, Copy)]
pub(crate) struct Step(u8, u8);

// The low two bits are the kind of transfer.
const COMMAND: u8 = 0;
const DATA: u8 = 1;
const PULSE: u8 = 2 | NOT_SERIAL;
const REST: u8 = 3;
/// The step may take as long as Clear.
const LONG: u8 = 1 << 2;
const START_ONLY: u8 = 1 << 3;
const NOT_EIGHT: u8 = 1 << 4;
const NOT_SERIAL: u8 = 1 << 5;
/// The step is only for a repair on an 8-bit bus.
const WIDE_REPAIR: u8 = 1 << 7;
/// The byte is completed by [`Script::operand`].
const OPERAND: u8 = 1 << 6;

const FUNCTION_SET: u8 = 0x20;
const ST7032_CONTRAST_LOW: u8 = 0x70;
const ST7032_POWER: u8 = 0x50;
const ST7032_FOLLOWER: u8 = 0x6C;
const US2066_REGULATOR: u8 = 0x5C;
const US2066_LINES: u8 = 0x08;
const US2066_ROM: u8 = 0x00;
const US2066_BRIGHTNESS: u8 = 0xFF;

const WAKE: Step = Step(0, REST);
/// The first pulse may complete a stray Return Home.
const FIRST_SYNC: Step = Step(0x30, PULSE | LONG);
const SYNC: Step = Step(0x30, PULSE);
const FOUR_BITS: Step = Step(0x20, PULSE | NOT_EIGHT);
/// Function Set may change the lines only along with the width, and a brown-out leaves one line.
/// So a repair on an 8-bit bus goes to four bits and back.
const NARROW: Step = Step(0x20, PULSE | WIDE_REPAIR);
const WIDEN: Step = Step(0x30, PULSE | WIDE_REPAIR);
const FUNCTION: Step = Step(FUNCTION_SET, OPERAND);
const OFF: Step = Step(0x08, START_ONLY);
const CLEAR: Step = Step(0x01, LONG | START_ONLY);
const INCREMENT: Step = Step(0x06, COMMAND);
const HOME: Step = Step(0x02, LONG);

/// Figures 23 and 24 of the HD44780U datasheet.
#[rustfmt::skip]
const HITACHI: &[Step] = &[
    WAKE, FIRST_SYNC, SYNC, SYNC, FOUR_BITS, NARROW, WIDEN, WIDEN, FUNCTION, OFF, CLEAR, INCREMENT,
    HOME,
];

/// Table 6 of the M4024 manual: Clear and Home on a shifted display need another Home, and Home
/// from certain addresses destroys cells.
#[rustfmt::skip]
const M4024: &[Step] = &[
    WAKE, FIRST_SYNC, SYNC, SYNC, FOUR_BITS, NARROW, WIDEN, WIDEN, FUNCTION, OFF, CLEAR,
    Step(0x02, LONG | START_ONLY), INCREMENT,
    Step(0x80, COMMAND), HOME, HOME,
];

/// The WS0010 resynchronises on five zero nibbles. `0x17` is character mode with the power on.
#[rustfmt::skip]
const WS0010: &[Step] = {
    const ZERO: Step = Step(0x00, PULSE);
    &[
        WAKE, ZERO, ZERO, ZERO, ZERO, ZERO, FOUR_BITS, FUNCTION, OFF,
        Step(0x17, COMMAND), CLEAR, INCREMENT,
        HOME,
    ]
};

/// The extended table holds the ST7032's bias, contrast, booster and follower.
#[rustfmt::skip]
const ST7032: &[Step] = &[
    WAKE, FIRST_SYNC, SYNC, SYNC, FOUR_BITS, FUNCTION, Step(FUNCTION_SET | 1, OPERAND),
    Step(0x14, COMMAND), Step(ST7032_CONTRAST_LOW, OPERAND), Step(ST7032_POWER, OPERAND),
    Step(ST7032_FOLLOWER, COMMAND), FUNCTION, OFF, CLEAR, INCREMENT,
    HOME,
];

/// The sequence of Newhaven's US2066 modules. The two `0x78` before it end a command that waits
/// for its argument and leave the OLED command set, and are harmless otherwise.
#[rustfmt::skip]
const US2066: &[Step] = {
    const EXTENDED: Step = Step(FUNCTION_SET | 2, OPERAND);
    const fn c(byte: u8) -> Step {
        Step(byte, COMMAND)
    }
    &[
        WAKE, FIRST_SYNC, SYNC, SYNC, FOUR_BITS, c(0x78), c(0x78),
        EXTENDED, c(0x71), Step(US2066_REGULATOR, DATA | OPERAND),
        Step(US2066_LINES, OPERAND), c(0x06), c(0x72), Step(US2066_ROM, DATA | OPERAND),
        c(0x79), c(0xD5), c(0x70), c(0xDA), c(0x10), c(0xDC), c(0x00),
        c(0x81), Step(US2066_BRIGHTNESS, OPERAND), c(0xD9), c(0xF1), c(0xDB), c(0x40), c(0x78),
        FUNCTION, OFF, CLEAR, INCREMENT,
        HOME,
    ]
};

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
        match self.controller {
            Controller::Hd44780
            | Controller::Ks0070b
            | Controller::St7066u
            | Controller::Aip31068 => HITACHI,
            Controller::M4024 => M4024,
            Controller::Ws0010 => WS0010,
            Controller::St7032 => ST7032,
            Controller::Us2066 => US2066,
        }
    }

    #[inline(always)]
    pub fn end(self) -> u8 {
        self.steps().len() as u8
    }

    #[inline(always)]
    pub fn home(self) -> u8 {
        self.end() - if self.controller == Controller::M4024 { 3 } else { 1 }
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
        let kind = match flags & 3 {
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
        if flags & 3 == REST {
            let least_ms = if self.controller == Controller::Ws0010 { 500 } else { 0 };
            return u32::from(timing.power_on_ms).max(least_ms) * 1000;
        }
        if self.controller == Controller::St7032 && byte == ST7032_FOLLOWER {
            return 200_000;
        }
        // Doubling gives the 4.1 ms and 100 µs that Hitachi asks for after power-on.
        2 * if long { self.clear_us(timing) } else { timing.instruction_us.into() }
    }

    /// The time for Clear. A WS0010 takes 6.2 ms, which is scaled here as for a slow oscillator.
    #[inline(always)]
    pub fn clear_us(self, timing: &Timing) -> u32 {
        timing.clear_us.max(if self.controller == Controller::Ws0010 { 8900 } else { 0 }).into()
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
