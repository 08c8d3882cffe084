//! The builds of the sketch, and the limits that each must keep.

use lcdc_emulator::{Line, PinMap, Wiring};

use crate::figures::Figure;
use crate::program::Program;

pub struct Case {
    pub name: &'static str,
    pub board: Board,
    pub mhz: u64,
    pub program: Program,
    /// The sketch's `case.h`.
    pub header: &'static str,
    /// A display for each of these. Two are on one I2C port.
    pub wirings: &'static [Wiring],
    /// The port and bit of each line, from the board's schematic. RS, E and D4 to D7 come first.
    pub wires: &'static [(Line, &'static str)],
    pub i2c_khz: u64,
    /// How many times slower the controller is than the slowest in its datasheet.
    pub slowness: u64,
    pub limits: &'static [(Figure, u64)],
}

pub struct Board {
    /// Its name for `arduino-builder`.
    pub name: &'static str,
    pub chip: &'static str,
}

const UNO: Board = Board { name: "uno", chip: "atmega328p" };
const MEGA: Board = Board { name: "mega:cpu=atmega2560", chip: "atmega2560" };
const LEONARDO: Board = Board { name: "leonardo", chip: "atmega32u4" };

const ON_PINS: Case = Case {
    name: "LcdcPins",
    board: UNO,
    mhz: 16,
    program: Program::Reference,
    header: "#include <LcdcPins.h>\nLcdcPins lcd(12, 11, 5, 4, 3, 2);",
    wirings: &[Wiring::Parallel4],
    wires: &[
        (Line::Rs, "B4"),
        (Line::E, "B3"),
        (Line::D4, "D5"),
        (Line::D5, "D4"),
        (Line::D6, "D3"),
        (Line::D7, "D2"),
    ],
    i2c_khz: 100,
    slowness: 1,
    limits: &[],
};

const ON_FAST_PINS: Case = Case {
    name: "LcdcFastPins",
    header: "#include <LcdcFastPins.h>\nLcdcFastPins<12, 11, 5, 4, 3, 2> lcd;",
    ..ON_PINS
};

const ON_FAST_BACKPACK: Case = Case {
    name: "LcdcFastBackpack",
    header: "#include <LcdcFastBackpack.h>\nLcdcFastBackpack<0x27> lcd;",
    wirings: &[Wiring::PCF8574],
    wires: &[],
    ..ON_PINS
};

/// Those that docs/performance.md shows come first.
pub const CASES: &[Case] = &[
    Case {
        limits: &[(Figure::Flash, 5000), (Figure::Ram, 300), (Figure::LongestCall, 1000)],
        ..ON_PINS
    },
    Case {
        limits: &[(Figure::Flash, 4522), (Figure::Ram, 281), (Figure::LongestCall, 1000)],
        ..ON_FAST_PINS
    },
    Case {
        name: "LcdcBackpack",
        header: "#include <LcdcI2c.h>\nLcdcBackpack lcd(0x27);",
        limits: &[
            (Figure::Flash, 6950),
            (Figure::CursorDown, 5000),
            (Figure::LongestCallInTrouble, 35_000),
        ],
        ..ON_FAST_BACKPACK
    },
    Case {
        limits: &[
            (Figure::Flash, 5000),
            (Figure::Ram, 295),
            (Figure::LongestCall, 1000),
            (Figure::CursorDown, 5000),
            (Figure::LongestCallInTrouble, 1000),
        ],
        ..ON_FAST_BACKPACK
    },
    Case { name: "LcdcFastPins at 8 MHz", mhz: 8, ..ON_FAST_PINS },
    Case {
        name: "LcdcFastPins at 20 MHz, on a 40x4",
        mhz: 20,
        program: Program::Tall,
        header: "#include <LcdcFastPins.h>\n\
            LcdcFastPins<8, 9, A0, A5, 0, 7>::WithSecondEnable<13>::WithBacklight<10> lcd;",
        wires: &[
            (Line::Rs, "B0"),
            (Line::E, "B1"),
            (Line::D4, "C0"),
            (Line::D5, "C5"),
            (Line::D6, "D0"),
            (Line::D7, "D7"),
            (Line::E2, "B5"),
            (Line::Backlight, "B2"),
        ],
        ..ON_PINS
    },
    Case {
        name: "LcdcFastPins on a Mega, with 8 data pins",
        board: MEGA,
        program: Program::Dimming,
        header: "#include <LcdcFastPins.h>\n\
            LcdcFastPins<14, 6, 22, 30, 4, A0, 49, A15, 2, 17>::WithBacklight<42> lcd;",
        wirings: &[Wiring::Parallel8],
        wires: &[
            (Line::Rs, "J1"),
            (Line::E, "H3"),
            (Line::D4, "L0"),
            (Line::D5, "K7"),
            (Line::D6, "E4"),
            (Line::D7, "H0"),
            (Line::D0, "A0"),
            (Line::D1, "C7"),
            (Line::D2, "G5"),
            (Line::D3, "F0"),
            (Line::Backlight, "L7"),
        ],
        ..ON_PINS
    },
    Case {
        name: "LcdcFastPins on a Leonardo",
        board: LEONARDO,
        header: "#include <LcdcFastPins.h>\nLcdcFastPins<12, 11, 5, 7, A0, 2> lcd;",
        wires: &[
            (Line::Rs, "D6"),
            (Line::E, "B7"),
            (Line::D4, "C6"),
            (Line::D5, "E6"),
            (Line::D6, "F7"),
            (Line::D7, "D1"),
        ],
        ..ON_PINS
    },
    Case {
        name: "LcdcFastBackpack at 20 MHz and 400 kHz, with another map",
        mhz: 20,
        i2c_khz: 400,
        program: Program::Dimming,
        header: "#include <LcdcFastBackpack.h>\n\
            LcdcFastBackpack<0x20, LCDC_400_KHZ, LCDC_MAP_MJKDZ> lcd;",
        wirings: &[Wiring::Pcf8574 { address: 0x20, map: PinMap::MJKDZ }],
        ..ON_FAST_BACKPACK
    },
    Case {
        name: "LcdcFastBackpack at 8 MHz, on a slow 40x4",
        mhz: 8,
        program: Program::Tall,
        header: "#include <LcdcFastBackpack.h>\n\
            LcdcFastBackpack<0x3F, LCDC_100_KHZ, LCDC_MAP_COMMON_40X4> lcd;\n\
            #define TOUR_TIMING {100, 4400, 124, 8}",
        wirings: &[Wiring::Pcf8574 {
            address: 0x3F,
            map: PinMap { rw: None, e2: Some(1), ..PinMap::COMMON },
        }],
        slowness: 2,
        ..ON_FAST_BACKPACK
    },
    Case {
        name: "LcdcFastBackpack on a Leonardo, with the most idle bytes and a map of its own",
        board: LEONARDO,
        i2c_khz: 400,
        header: "#include <LcdcFastBackpack.h>\n\
            LcdcFastBackpack<0x27, LCDC_400_KHZ, 2, 4, 0, 64, 32, 16, 8, 128, 0> lcd;\n\
            #define TOUR_TIMING {200, 8800, 255, 4}",
        wirings: &[Wiring::Pcf8574 { address: 0x27, map: PinMap::ADAFRUIT_SPI }],
        slowness: 4,
        ..ON_FAST_BACKPACK
    },
    Case {
        name: "LcdcFastBackpack on a Mega, with a slow loop",
        board: MEGA,
        header: "#include <LcdcFastBackpack.h>\nLcdcFastBackpack<> lcd;\n#define TOUR_SLOW_LOOP",
        ..ON_FAST_BACKPACK
    },
    Case {
        name: "LcdcFastBackpack for two displays",
        header: "#include <LcdcFastBackpack.h>\n\
            LcdcFastBackpack<0x27> lcd;\nLcdcFastBackpack<0x26> twin_lcd;\n#define TOUR_TWIN",
        wirings: &[Wiring::PCF8574, Wiring::Pcf8574 { address: 0x26, map: PinMap::COMMON }],
        ..ON_FAST_BACKPACK
    },
];
