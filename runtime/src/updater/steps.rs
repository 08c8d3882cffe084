//! The fixed sequences that start each controller from any state, and later repair it.

#![expect(missing_docs, reason = "the bytes are named as in the datasheets")]

use crate::interface::Controller;

/// A WS0010's wait after power-on.
pub const WS0010_POWER_ON_MS: u32 = 500;
/// A WS0010 takes 6.2 ms for Clear, which is scaled here as for a slow oscillator.
pub const WS0010_CLEAR_US: u16 = 8900;
/// The time that an ST7032's supply needs to settle once its follower is on.
pub const ST7032_FOLLOWER_US: u32 = 200_000;

/// A controller's steps.
#[inline(always)]
pub const fn of(controller: Controller) -> &'static [Step] {
    match controller {
        Controller::Hd44780 | Controller::Ks0070b | Controller::St7066u | Controller::Aip31068 => {
            HITACHI
        }
        Controller::M4024 => M4024,
        Controller::Ws0010 => WS0010,
        Controller::St7032 => ST7032,
        Controller::Us2066 => US2066,
    }
}

/// How many of them, at the end, return home and so undo a shift. The others set it up.
#[inline(always)]
pub const fn homing(controller: Controller) -> u8 {
    if matches!(controller, Controller::M4024) { 3 } else { 1 }
}

/// A byte, and flags that say how and when it is sent.
#[derive(Clone, Copy)]
pub struct Step(pub u8, pub u8);

/// The bits of the flags that give the kind of transfer: one of the next four.
pub const KIND: u8 = 3;
pub const COMMAND: u8 = 0;
pub const DATA: u8 = 1;
pub const PULSE: u8 = 2 | NOT_SERIAL;
pub const REST: u8 = 3;
/// The step may take as long as Clear.
pub const LONG: u8 = 1 << 2;
pub const START_ONLY: u8 = 1 << 3;
pub const NOT_EIGHT: u8 = 1 << 4;
pub const NOT_SERIAL: u8 = 1 << 5;
/// The step is only for a repair on an 8-bit bus.
pub const WIDE_REPAIR: u8 = 1 << 7;
/// The byte is completed by the runtime, from the display and the panel.
pub const OPERAND: u8 = 1 << 6;

pub const FUNCTION_SET: u8 = 0x20;
pub const ST7032_CONTRAST_LOW: u8 = 0x70;
pub const ST7032_POWER: u8 = 0x50;
pub const ST7032_FOLLOWER: u8 = 0x6C;
pub const US2066_REGULATOR: u8 = 0x5C;
pub const US2066_LINES: u8 = 0x08;
pub const US2066_ROM: u8 = 0x00;
pub const US2066_BRIGHTNESS: u8 = 0xFF;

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
