//! Reads the emulator's dots as text, and compares them with a frame in a test.

use std::ops::Range;

use lcdc_emulator::{Cell, Glass, Rom};

use crate::charset::{self, Dots};
use crate::model::Glyphs;

/// In a frame: any custom glyph.
pub const ANY_GLYPH: char = '▒';

/// `drawn` gives the character that a glyph stands for.
pub fn rows(glass: &Glass, rom: Rom, drawn: impl Fn(Dots) -> Option<char>) -> Vec<String> {
    let row = |cells: &Vec<Cell>| cells.iter().map(|cell| character(cell, rom, &drawn)).collect();
    glass.cells.iter().map(row).collect()
}

fn character(cell: &Cell, rom: Rom, drawn: impl Fn(Dots) -> Option<char>) -> char {
    match cell.is_cgram() {
        _ if cell.dots == Dots::default() => ' ',
        true => drawn(cell.dots).unwrap_or(ANY_GLYPH),
        false => charset::character_of(rom, cell.code).unwrap_or(ANY_GLYPH),
    }
}

/// The columns in which a row is not as `expected` says, also past the end of either.
pub fn differing_columns(
    expected: &str,
    cells: &[Cell],
    rom: Rom,
    glyphs: &mut Glyphs,
) -> Vec<usize> {
    let compared = compared(expected, cells, rom, glyphs);
    let end = compared.last().map_or(0, |last| last.columns.end);
    let differing = compared.into_iter().filter(|character| !character.matches);
    differing.flat_map(|character| character.columns).chain(end..cells.len()).collect()
}

/// The row `shown`, but with each character of `expected` that matches left as it is written.
pub fn mended(
    expected: &str,
    shown: &str,
    cells: &[Cell],
    rom: Rom,
    glyphs: &mut Glyphs,
) -> String {
    let mut shown = shown.chars();
    let mut row = String::new();
    for Compared { wanted, columns, matches } in compared(expected, cells, rom, glyphs) {
        let there: String = shown.by_ref().take(columns.len()).collect();
        if matches { row.push(wanted) } else { row.push_str(&there) }
    }
    row.extend(shown);
    if row == charset::normalise(expected) { expected.to_owned() } else { row }
}

/// A character of a frame, held against the cells that it stands for.
struct Compared {
    wanted: char,
    columns: Range<usize>,
    matches: bool,
}

fn compared(expected: &str, cells: &[Cell], rom: Rom, glyphs: &mut Glyphs) -> Vec<Compared> {
    let mut compared = Vec::new();
    let mut column = 0;
    for wanted in charset::normalise(expected).chars() {
        let shown = glyphs.character(rom, wanted).map(<[_]>::to_vec).unwrap_or_default();
        let dots: Vec<Dots> = shown.iter().map(|cell| glyphs.dots(rom, *cell)).collect();
        let is_drawn = |cell: &Cell| {
            cell.is_cgram()
                || (cell.dots != Dots::default() && glyphs.declared.contains(&cell.dots))
        };
        let is_printed_so = |cell: &Cell| {
            character(cell, rom, |dots| glyphs.character_with(dots)) == wanted
                || (wanted == ANY_GLYPH && is_drawn(cell))
        };
        let width = dots.len().max(1);
        let there = cells.get(column..column + width).unwrap_or_default();
        let has_dots = !dots.is_empty() && there.iter().map(|cell| cell.dots).eq(dots);
        let matches = has_dots || matches!(there, [cell] if is_printed_so(cell));
        compared.push(Compared { wanted, columns: column..column + width, matches });
        column += width;
    }
    compared
}
