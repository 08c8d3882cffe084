//! What a cell can show, and the program's glyphs.

use std::collections::{HashMap, HashSet};

use crate::hardware::{CELL_ROWS, FULL_ROW, Rom};
use la_arena::{Arena, Idx};

use crate::hardware::charset::{self, Dots, Shape};

pub type GlyphId = Idx<Glyph>;

const FULL_BLOCK: Dots = [FULL_ROW; CELL_ROWS];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    Rom(u8),
    Glyph(GlyphId),
}

impl Cell {
    pub const BLANK: Cell = Cell::Rom(b' ');
}

#[derive(Clone, Debug)]
pub struct Glyph {
    pub dots: Dots,
    /// What a diagnostic calls it.
    pub description: String,
    /// The character that it stands for.
    pub character: Option<char>,
}

/// Every pattern of dots that is not in the ROM, once.
#[derive(Clone, Debug, Default)]
pub struct Glyphs {
    pub all: Arena<Glyph>,
    by_dots: HashMap<Dots, GlyphId>,
    /// The cells of each character that has been looked up, or drawn with `for`.
    characters: HashMap<char, Option<Vec<Cell>>>,
    /// The dots of declared glyphs and of partial meter cells, also of those that the ROM shows.
    pub declared: HashSet<Dots>,
}

impl Glyphs {
    pub fn cell(&mut self, rom: Rom, dots: Dots, describe: impl FnOnce() -> String) -> Cell {
        if let Some(glyph) = self.by_dots.get(&dots) {
            return Cell::Glyph(*glyph);
        }
        if let Some(code) = charset::code_with_dots(rom, dots) {
            return Cell::Rom(code);
        }
        // A bar's full cell reads the same whether or not the ROM has it.
        let character = (dots == FULL_BLOCK).then_some('█');
        let glyph = self.all.alloc(Glyph { dots, description: describe(), character });
        self.by_dots.insert(dots, glyph);
        Cell::Glyph(glyph)
    }

    /// Makes `cells` show `character` from now on.
    pub fn draw_for(&mut self, character: char, cells: Vec<Cell>) {
        if let [Cell::Glyph(glyph)] = cells.as_slice() {
            self.all[*glyph].character.get_or_insert(character);
        }
        self.characters.insert(character, Some(cells));
    }

    /// The cells that show a character, if any can.
    pub fn character(&mut self, rom: Rom, character: char) -> Option<&[Cell]> {
        if !self.characters.contains_key(&character) {
            let cell = |shape| match shape {
                Shape::Code(code) => Cell::Rom(code),
                Shape::Dots(dots) => self.cell(rom, dots, || character.to_string()),
            };
            match charset::shapes(rom, character)
                .map(|shapes| shapes.into_iter().map(cell).collect())
            {
                Some(cells) => self.draw_for(character, cells),
                None => _ = self.characters.insert(character, None),
            }
        }
        self.known_cells(character)
    }

    /// The cells of a character that has been looked up, or drawn with `for`.
    pub fn known_cells(&self, character: char) -> Option<&[Cell]> {
        self.characters.get(&character)?.as_deref()
    }

    pub fn dots(&self, rom: Rom, cell: Cell) -> Dots {
        match cell {
            Cell::Rom(code) => rom.dots(code),
            Cell::Glyph(glyph) => self.all[glyph].dots,
        }
    }

    /// The character that a glyph with these dots stands for.
    pub fn character_with(&self, dots: Dots) -> Option<char> {
        self.all[*self.by_dots.get(&dots)?].character
    }
}
