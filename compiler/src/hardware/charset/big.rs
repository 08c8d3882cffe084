//! The font of `big`: digits two rows high, built from five cell patterns.

use super::Dots;

/// The top and bottom row of a big character, or `None` if the font lacks it.
///
/// Digits, `-` and the space are three cells wide; `:` and `.` are one.
pub fn big(character: char) -> Option<[Vec<Dots>; 2]> {
    let rows: [&[Dots]; 2] = match character {
        '0' => [&[FULL, HIGH, FULL], &[FULL, LOW, FULL]],
        '1' => [&[HIGH, FULL, BLANK], &[LOW, FULL, LOW]],
        '2' => [&[BOTH, BOTH, FULL], &[FULL, LOW, LOW]],
        '3' => [&[HIGH, BOTH, FULL], &[LOW, LOW, FULL]],
        '4' => [&[FULL, LOW, FULL], &[BLANK, BLANK, FULL]],
        '5' => [&[FULL, BOTH, BOTH], &[LOW, LOW, FULL]],
        '6' => [&[FULL, BOTH, BOTH], &[FULL, LOW, FULL]],
        '7' => [&[HIGH, HIGH, FULL], &[BLANK, BLANK, FULL]],
        '8' => [&[FULL, BOTH, FULL], &[FULL, LOW, FULL]],
        '9' => [&[FULL, BOTH, FULL], &[LOW, LOW, FULL]],
        '-' => [&[LOW, LOW, LOW], &[BLANK, BLANK, BLANK]],
        ' ' => [&[BLANK; 3], &[BLANK; 3]],
        ':' => [&[POINT], &[POINT]],
        '.' => [&[BLANK], &[POINT]],
        _ => return None,
    };
    Some(rows.map(<[Dots]>::to_vec))
}

const BAR: u8 = 0b11111;
const BLANK: Dots = [0; 8];
const FULL: Dots = [BAR; 8];
const HIGH: Dots = [BAR, BAR, 0, 0, 0, 0, 0, 0];
const LOW: Dots = [0, 0, 0, 0, 0, 0, BAR, BAR];
const BOTH: Dots = [BAR, BAR, 0, 0, 0, 0, BAR, BAR];
/// No blank column stands beside a point, so it is narrow and clear of the digits' bars.
const POINT: Dots = [0, 0, 0, 0, 0b01110, 0b01110, 0b01110, 0];
