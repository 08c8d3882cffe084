//! What a person looking at the module would see.

use std::collections::BTreeMap;
use std::fmt;

/// A snapshot of the glass.
///
/// It displays as a framed picture for snapshot tests. Custom glyphs appear there as their slot
/// numbers, `₀` to `₇`, with their dots below. Other codes outside ASCII appear as `?` and are
/// listed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Glass {
    /// The rows of cells, top first. A cell that is not driven is [`Cell::BLANK`], whatever DDRAM
    /// holds: the display may be off, or in one-line mode on a two-line glass.
    pub cells: Vec<Vec<Cell>>,
    /// The cursors that show. Each controller has one of its own.
    pub cursors: Vec<Cursor>,
    /// Whether every controller is powered and has its display on.
    pub display_on: bool,
    /// Whether the backlight is lit.
    pub backlight: bool,
    /// Whether the 5x10 font is in use, which makes cells 11 dots high.
    pub tall_font: bool,
    /// Whether a blinking cursor is in the phase that fills its cell.
    pub blink_filled: bool,
}

/// One character position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    /// The character code in DDRAM.
    pub code: u8,
    /// The top eight rows of dots, with bit 4 leftmost and without the cursor.
    pub dots: [u8; 8],
    /// The three further rows of the 5x10 font.
    pub descender: [u8; 3],
    /// The CGRAM slot that the dots come from, or `None` if they come from the ROM.
    pub slot: Option<u8>,
}

/// A cursor that shows as an underline, blinks, or both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cursor {
    /// Its row, from 0.
    pub row: usize,
    /// Its column, from 0.
    pub column: usize,
    /// Whether the cell's bottom row is lit.
    pub underline: bool,
    /// Whether the cell blinks.
    pub blink: bool,
}

const FULL_ROW: u8 = 0x1F;

impl Cell {
    /// A space.
    pub const BLANK: Self = Self { code: b' ', dots: [0; 8], descender: [0; 3], slot: None };

    /// Whether the cell shows a custom glyph.
    pub fn is_cgram(&self) -> bool {
        self.slot.is_some()
    }

    fn ascii(&self) -> Option<char> {
        matches!(self.code, 0x20..=0x7E).then_some(char::from(self.code))
    }
}

impl Glass {
    /// The cell at a position, counted from 0.
    pub fn cell(&self, row: usize, column: usize) -> Option<&Cell> {
        self.cells.get(row)?.get(column)
    }

    /// The topmost cursor that shows.
    pub fn cursor(&self) -> Option<Cursor> {
        self.cursors.first().copied()
    }

    /// The character codes, row by row.
    pub fn codes(&self) -> Vec<Vec<u8>> {
        self.cells.iter().map(|row| row.iter().map(|cell| cell.code).collect()).collect()
    }

    /// The rows as text. Codes are read as ASCII whatever the ROM draws for them; a custom glyph
    /// is `#` and any other code is `?`.
    pub fn rows(&self) -> Vec<String> {
        let letter = |cell: &Cell| if cell.is_cgram() { '#' } else { cell.ascii().unwrap_or('?') };
        self.cells.iter().map(|row| row.iter().map(letter).collect()).collect()
    }

    /// The dots that are lit at a position, with the cursor and the blink phase applied: 8 rows,
    /// or 11 in the 5x10 font.
    pub fn lit_dots(&self, row: usize, column: usize) -> Option<Vec<u8>> {
        let mut dots = self.glyph(self.cell(row, column)?);
        if let Some(cursor) = self.cursors.iter().find(|at| (at.row, at.column) == (row, column)) {
            if cursor.blink && self.blink_filled {
                dots.fill(FULL_ROW);
            }
            if cursor.underline {
                *dots.last_mut()? = FULL_ROW;
            }
        }
        Some(dots)
    }

    fn glyph(&self, cell: &Cell) -> Vec<u8> {
        let descender: &[u8] = if self.tall_font { &cell.descender } else { &[] };
        [&cell.dots, descender].concat()
    }
}

impl fmt::Display for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = "─".repeat(self.cells.first().map_or(0, Vec::len));
        let mut notes = Vec::new();
        // Two controllers can hold different dots in the same slot.
        let mut glyphs = BTreeMap::new();
        writeln!(f, "┌{rule}┐")?;
        for (row, cells) in self.cells.iter().enumerate() {
            let mut text = String::new();
            for (column, cell) in cells.iter().enumerate() {
                if let Some(slot) = cell.slot {
                    let mark = "₀₁₂₃₄₅₆₇".chars().nth(slot.into()).unwrap_or('#');
                    glyphs.entry((mark, self.glyph(cell))).or_insert((row, column));
                    text.push(mark);
                } else if let Some(letter) = cell.ascii() {
                    text.push(letter);
                } else {
                    notes.push(format!("? at row {row}, column {column}: {:02X}", cell.code));
                    text.push('?');
                }
            }
            writeln!(f, "│{text}│")?;
        }
        write!(f, "└{rule}┘")?;
        for (on, name) in [(self.display_on, "display"), (self.backlight, "backlight")] {
            if !on {
                write!(f, "\n{name} off")?;
            }
        }
        for Cursor { row, column, underline, blink } in &self.cursors {
            let blink = if *blink { "blinking " } else { "" };
            let shape = if *underline { "underline" } else { "block" };
            write!(f, "\n{blink}{shape} cursor at row {row}, column {column}")?;
        }
        notes.iter().try_for_each(|note| write!(f, "\n{note}"))?;
        for ((mark, dots), (row, column)) in glyphs {
            write!(f, "\n{mark} first at row {row}, column {column}:")?;
            for bits in dots {
                write!(f, "\n  {}", format!("{bits:05b}").replace('0', ".").replace('1', "#"))?;
            }
        }
        Ok(())
    }
}
