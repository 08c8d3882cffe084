//! An interface whose frames a test sets directly, and the modules that it can be laid out for.

use fastrand::Rng;
use lcdc_emulator::{Geometry, Glass};
use lcdc_runtime::interface::{Canvas, Cell, Controller, Interface, Modes, Module, buffer_bytes};

/// A module as the runtime and as the emulator describe it.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub module: Module,
    pub geometry: Geometry,
}

impl Shape {
    pub fn new(columns: u8, rows: u8) -> Self {
        let c = columns;
        let (controllers, lines, line_cells, row_starts) = match rows {
            1 => (1, 1, c, [0; 4]),
            2 => (1, 2, c, [0, c, 0, 0]),
            _ if columns <= 20 => (1, 2, 2 * c, [0, 2 * c, c, 3 * c]),
            _ => (2, 2, c, [0, c, 2 * c, 3 * c]),
        };
        let controller = if controllers == 2 { Controller::M4024 } else { Controller::Hd44780 };
        let module = Module {
            controller,
            rom: lcdc_runtime::interface::Rom::A00,
            controllers,
            lines,
            line_cells,
            columns,
            rows,
            row_starts,
        };
        Self { module, geometry: Geometry::new(columns, rows).unwrap() }
    }

    pub fn split(columns: u8) -> Self {
        let module = Module { lines: 2, line_cells: columns / 2, ..Self::new(columns, 1).module };
        Self { module, geometry: Geometry::split(columns).unwrap() }
    }

    pub fn all() -> Vec<Self> {
        let sizes = [
            (8, 1),
            (8, 2),
            (16, 1),
            (16, 2),
            (16, 4),
            (20, 1),
            (20, 2),
            (20, 4),
            (24, 2),
            (40, 2),
            (40, 4),
        ];
        let plain = sizes.into_iter().map(|(columns, rows)| Self::new(columns, rows));
        plain.chain([Self::split(16), Self::split(20)]).collect()
    }

    pub fn on(mut self, controller: Controller) -> Self {
        self.module.controller = controller;
        if controller == Controller::Us2066 && self.module.rows == 4 {
            let c = self.module.columns;
            self.module =
                Module { lines: 4, line_cells: c, row_starts: [0, c, 2 * c, 3 * c], ..self.module };
        }
        self
    }

    /// With whole lines, as a program that pans has them.
    pub fn panning(mut self) -> Self {
        self.module.line_cells = 80 / self.module.lines;
        self.module.row_starts = [0, 40, 80, 120];
        self
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// By position. `None` is not drawn.
    pub cells: Vec<Option<Cell>>,
    pub modes: Modes,
}

pub const PLAIN: Modes =
    Modes { cursor: None, blink: false, display: true, backlight: true, shift: 0, screen: 0 };

impl Frame {
    pub fn blank(module: Module) -> Self {
        Self { cells: vec![Some(Cell::Rom(b' ')); module.cells()], modes: PLAIN }
    }

    pub fn text(module: Module, rows: &[&str]) -> Self {
        let mut frame = Self::blank(module);
        for (row, start) in rows.iter().zip(module.row_starts) {
            for (cell, byte) in frame.cells[start.into()..].iter_mut().zip(row.bytes()) {
                *cell = Some(Cell::Rom(byte));
            }
        }
        frame
    }

    pub fn filled(module: Module, code: u8) -> Self {
        Self { cells: vec![Some(Cell::Rom(code)); module.cells()], modes: PLAIN }
    }

    /// Changes some cells and modes. Each controller keeps to at most `glyphs` different glyphs.
    pub fn mutate(&mut self, module: Module, glyphs: usize, rng: &mut Rng) {
        let odds = rng.u8(1..12);
        for cells in self.cells.chunks_mut(module.cells() / usize::from(module.controllers)) {
            let mut palette: Vec<u16> = (0..14).collect();
            rng.shuffle(&mut palette);
            palette.truncate(glyphs);
            let recolours = rng.bool();
            for cell in cells {
                let is_banned =
                    matches!(cell, Some(Cell::Glyph(glyph)) if !palette.contains(glyph));
                *cell = match *cell {
                    // All the cells of one glyph turn into one other, as in an animation.
                    Some(Cell::Glyph(glyph)) if is_banned && recolours => {
                        Some(Cell::Glyph(palette[usize::from(glyph) % glyphs]))
                    }
                    _ if !is_banned && rng.u8(..odds) != 0 => *cell,
                    _ if glyphs > 0 && rng.bool() => {
                        Some(Cell::Glyph(palette[rng.usize(..glyphs)]))
                    }
                    _ => Some(Cell::Rom(rng.u8(b'A'..=b'H'))),
                };
            }
        }
        self.modes.cursor = rng.bool().then(|| rng.u8(..module.cells() as u8));
        self.modes.blink = rng.bool();
        self.modes.screen += u16::from(rng.u8(..4) == 0);
    }

    /// The position that shows at a place on the glass.
    pub fn position(&self, module: Module, row: usize, column: usize) -> usize {
        let unshifted = usize::from(module.row_starts[row]) + column;
        let line = usize::from(module.line_cells);
        unshifted / line * line + (unshifted + usize::from(self.modes.shift)) % line
    }

    pub fn is_shown(&self, module: Module, glass: &Glass) -> bool {
        let mut cursors = Vec::new();
        for (row, cells) in glass.cells.iter().enumerate().filter(|_| self.modes.display) {
            for (column, shown) in cells.iter().enumerate() {
                let position = self.position(module, row, column);
                if !shows(shown, self.cells[position].unwrap()) {
                    return false;
                }
                if self.modes.cursor == Some(position as u8) {
                    let blink = self.modes.blink;
                    cursors.push(lcdc_emulator::Cursor { row, column, underline: !blink, blink });
                }
            }
        }
        glass.cursors == cursors && glass.display_on == self.modes.display && !glass.tall_font
    }
}

pub fn shows(shown: &lcdc_emulator::Cell, cell: Cell) -> bool {
    match cell {
        Cell::Rom(code) => shown.code == code,
        Cell::Glyph(glyph) => shown.is_cgram() && shown.dots == dots(glyph),
    }
}

/// Glyphs below 100 share some rows with each other. Those from 100 differ only in row 3.
pub fn dots(glyph: u16) -> [u8; 8] {
    let n = glyph as u8;
    match glyph {
        100.. => [1, 2, 3, n & 31, 5, 6, 7, 8],
        _ => [n & 31, n & 1, 31 - n % 3, n >> 2, 4, n.wrapping_mul(7) & 31, n >> 1 & 1, n % 5],
    }
}

/// With `FULL`, it may use glyphs and shifts.
pub struct Scripted<const FULL: bool> {
    pub module: Module,
    pub frame: Frame,
    pub is_stale: bool,
    pub idle_us: Option<u32>,
    pub now_us: Option<u32>,
}

impl<const FULL: bool> Scripted<FULL> {
    pub fn new(module: Module) -> Self {
        Self { module, frame: Frame::blank(module), is_stale: false, idle_us: None, now_us: None }
    }

    pub fn set(&mut self, frame: &Frame) {
        self.frame = frame.clone();
        self.is_stale = true;
    }
}

impl<const FULL: bool> Interface for Scripted<FULL> {
    const GLYPHS: bool = FULL;
    const PANS: bool = FULL;
    type Buffer = [u8; buffer_bytes(Module::MAX_CELLS, true)];

    fn module(&self) -> Module {
        self.module
    }

    fn advance(&mut self, now_us: u32) {
        self.now_us = Some(now_us);
    }

    fn idle_us(&self) -> Option<u32> {
        self.idle_us
    }

    fn is_stale(&self) -> bool {
        self.is_stale
    }

    fn draw(&mut self, canvas: &mut dyn Canvas) -> Modes {
        for (position, cell) in (0..=u8::MAX).zip(&self.frame.cells) {
            if let Some(cell) = *cell {
                canvas.put(position, cell);
            }
        }
        self.is_stale = false;
        self.frame.modes
    }

    fn glyph_row(&self, glyph: u16, row: u8) -> u8 {
        dots(glyph)[usize::from(row)]
    }
}
