//! Reads the emulator's dots as text, and compares them with a frame in a test.

use std::ops::{Range, RangeInclusive};

use lcdc_emulator::{Cell, Glass, Rom};

use crate::hardware::charset::{self, Dots, Shape};
use crate::model::Glyphs;

/// In a frame: any custom glyph.
pub const ANY_GLYPH: char = '▒';

/// `drawn` gives the character that a glyph stands for.
pub fn rows(glass: &Glass, rom: Rom, drawn: impl Fn(Dots) -> Option<char>) -> Vec<String> {
    let row = |cells: &Vec<Cell>| {
        let read: Vec<_> = cells.iter().map(|cell| (character(cell, rom, &drawn), cell)).collect();
        let words = read.chunk_by(|(a, _), (b, _)| a.is_alphabetic() && b.is_alphabetic());
        let as_read = |word: &[(char, &Cell)]| word.iter().map(|(letter, _)| letter).collect();
        words
            .map(|word| in_cyrillic(word, rom).unwrap_or_else(|| as_read(word)))
            .collect::<String>()
    };
    glass.cells.iter().map(row).collect()
}

/// ROMs have one shape for Latin `P` and Cyrillic `Р`. In a Cyrillic word it is read as the latter,
/// so that the word is the one in the source, and a search finds it.
fn in_cyrillic(word: &[(char, &Cell)], rom: Rom) -> Option<String> {
    const CYRILLIC: RangeInclusive<char> = '\u{400}'..='\u{45F}';
    if !word.iter().any(|(letter, _)| CYRILLIC.contains(letter)) {
        return None;
    }
    let cyrillic = |(letter, cell): &(char, &Cell)| {
        if CYRILLIC.contains(letter) {
            return Some(*letter);
        }
        let shape = Some(vec![Shape::Code(cell.code)]);
        let twins = CYRILLIC.filter(|twin| charset::shapes(rom, *twin) == shape);
        twins.min_by_key(|twin| twin.is_uppercase() != letter.is_uppercase())
    };
    word.iter().map(cyrillic).collect()
}

fn character(cell: &Cell, rom: Rom, drawn: impl Fn(Dots) -> Option<char>) -> char {
    match cell.is_cgram() {
        _ if cell.dots == Dots::default() => ' ',
        true => drawn(cell.dots).unwrap_or(ANY_GLYPH),
        false => charset::character_of(rom, cell.code).unwrap_or(ANY_GLYPH),
    }
}

/// One row of a glyph as source draws it, such as `.###.`.
pub fn drawn_row(dots: u8) -> String {
    format!("{dots:05b}").replace('0', ".").replace('1', "#")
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
