//! Reads the emulator's dots as text, and compares them with a frame in a test.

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
    let mut differing = Vec::new();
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
        if !has_dots && !matches!(there, [cell] if is_printed_so(cell)) {
            differing.extend(column..column + width);
        }
        column += width;
    }
    differing.extend(column..cells.len());
    differing
}
