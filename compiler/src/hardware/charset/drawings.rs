//! Reads `drawings.txt`, which holds the characters that no ROM or font supplies in good shape.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::Dots;

/// A finished character, standing on the seventh row.
pub(super) fn whole(character: char) -> Option<Dots> {
    find(character, 7).or_else(|| find(character, 8))
}

/// A letter shortened to make room for an accent, standing on the seventh row.
pub(super) fn five_rows(letter: char) -> Option<Dots> {
    super::maps::twins(letter).find_map(|twin| find(twin, 5))
}

/// A capital shortened to make room for an accent, standing on the eighth row.
pub(super) fn six_rows(letter: char) -> Option<Dots> {
    super::maps::twins(letter).find_map(|twin| find(twin, 6))
}

pub(super) const SOURCE: &str = include_str!("drawings.txt");

fn find(character: char, height: usize) -> Option<Dots> {
    static LINES: OnceLock<BTreeMap<(char, usize), &str>> = OnceLock::new();
    let lines = LINES.get_or_init(|| SOURCE.lines().filter_map(index).collect());
    let rows = lines.get(&(character, height))?.split(' ');
    let blank_above = if height < 7 { 2 } else { 0 };
    let mut dots = [0; 8];
    for (row, art) in dots.iter_mut().skip(blank_above).zip(rows) {
        *row = art.bytes().fold(0, |row, dot| row << 1 | u8::from(dot == b'#'));
    }
    Some(dots)
}

fn index(line: &str) -> Option<((char, usize), &str)> {
    let mut characters = line.chars();
    let character = characters.next()?;
    let rows = characters.as_str().strip_prefix(' ')?;
    Some(((character, rows.len().div_ceil(6)), rows))
}
