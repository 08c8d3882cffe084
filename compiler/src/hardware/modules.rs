//! The sizes, part numbers and controllers that a program can name.

use super::Controller;

pub const SIZES: [(&str, usize, usize); 11] = [
    ("8x1", 8, 1),
    ("8x2", 8, 2),
    ("16x1", 16, 1),
    ("16x2", 16, 2),
    ("16x4", 16, 4),
    ("20x1", 20, 1),
    ("20x2", 20, 2),
    ("20x4", 20, 4),
    ("24x2", 24, 2),
    ("40x2", 40, 2),
    ("40x4", 40, 4),
];

pub const PARTS: [(&str, usize, usize, Controller); 5] = [
    ("JM162A", 16, 2, Controller::Ks0070b),
    ("JM204A", 20, 4, Controller::Ks0070b),
    ("JM242A", 24, 2, Controller::Ks0070b),
    ("402A", 40, 2, Controller::Ks0070b),
    ("M4024", 40, 4, Controller::M4024),
];

/// The KS0066 has the KS0070B's timing, and the SPLC780D none worse.
pub const CONTROLLERS: [(&str, Controller); 15] = [
    ("HD44780U", Controller::Hd44780),
    ("HD44780", Controller::Hd44780),
    ("KS0070B", Controller::Ks0070b),
    ("KS0066", Controller::Ks0070b),
    ("SPLC780D", Controller::Ks0070b),
    ("M4024", Controller::M4024),
    ("ST7066U", Controller::St7066u),
    ("ST7066", Controller::St7066u),
    ("WS0010", Controller::Ws0010),
    ("RS0010", Controller::Ws0010),
    ("US2066", Controller::Us2066),
    ("AIP31068", Controller::Aip31068),
    ("AIP31068L", Controller::Aip31068),
    ("ST7032", Controller::St7032),
    ("ST7032i", Controller::St7032),
];
