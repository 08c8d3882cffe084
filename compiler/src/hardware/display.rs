//! The display that a program is for.

use lcdc_emulator::Rom;
use lcdc_grammar::tree::Span;
use lcdc_runtime::interface::{self, Controller, Module};

#[derive(Clone, Copy, Debug)]
pub struct Display {
    pub columns: usize,
    pub rows: usize,
    /// Whether its one row is two lines side by side.
    pub is_split: bool,
    pub rom: Rom,
    pub controller: Controller,
    /// Its size or part number in the source; nothing if that is missing or wrong.
    pub span: Option<Span>,
}

impl Default for Display {
    /// The largest display, which makes the fewest false errors when the real one is unknown.
    fn default() -> Self {
        let (rom, controller) = (Rom::A00, Controller::Hd44780);
        Display { columns: 40, rows: 4, is_split: false, rom, controller, span: None }
    }
}

impl Display {
    /// The width of a panning screen's rows, which is also a line of a two-line controller.
    pub const PAN_COLUMNS: usize = 40;

    /// A module of this size, as most are made.
    pub fn new(columns: usize, rows: usize, controller: Controller, span: Span) -> Display {
        // Most 16x1 modules are split, and most other one-row modules are not.
        let is_split = (columns, rows) == (16, 1);
        Display { columns, rows, is_split, rom: Rom::A00, controller, span: Some(span) }
    }

    /// Whether a controller can drive a display of this size.
    pub fn suits(&self, controller: Controller) -> bool {
        match controller {
            Controller::Us2066 => self.columns <= 20,
            Controller::Aip31068 | Controller::St7032 => self.controllers() == 1,
            Controller::Hd44780
            | Controller::Ks0070b
            | Controller::M4024
            | Controller::St7066u
            | Controller::Ws0010 => true,
        }
    }

    pub fn controllers(&self) -> usize {
        if self.columns * self.rows > Module::MAX_CELLS / 2 { 2 } else { 1 }
    }

    pub fn lines(&self) -> usize {
        match self.rows {
            1 if !self.is_split => 1,
            4 if self.controller == Controller::Us2066 => 4,
            _ => 2,
        }
    }

    /// Whether each row is a line of its own, which a display shift turns as a ring. A WS0010's
    /// ring is 64 cells long.
    pub fn can_pan(&self) -> bool {
        self.lines() <= 2
            && self.rows == self.lines() * self.controllers()
            && self.controller != Controller::Ws0010
    }

    /// The module as the runtime sees it, with whole lines if the program pans.
    pub fn module(&self, pans: bool) -> Module {
        let (lines, controllers) = (self.lines(), self.controllers());
        let cells =
            if pans { Module::MAX_CELLS / 2 } else { self.columns * self.rows / controllers };
        let line_cells = cells / lines;
        let all_lines = lines * controllers;
        let start =
            |row: usize| (row % all_lines * line_cells + row / all_lines * self.columns) as u8;
        Module {
            controller: self.controller,
            rom: match self.rom {
                Rom::A00 => interface::Rom::A00,
                Rom::A02 => interface::Rom::A02,
                Rom::St7066B => interface::Rom::St7066B,
                Rom::Cyrillic => interface::Rom::Cyrillic,
            },
            controllers: controllers as u8,
            lines: lines as u8,
            line_cells: line_cells as u8,
            columns: self.columns as u8,
            rows: self.rows as u8,
            row_starts: std::array::from_fn(|row| if row < self.rows { start(row) } else { 0 }),
        }
    }
}
