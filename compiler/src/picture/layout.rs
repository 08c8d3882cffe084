//! Where the parts of a module lie, in pixels. Every format draws from this one description.

use lcdc_emulator::Glass;

use super::panel::{Colour, Panel};

/// Dots are a little taller than wide, as on real glass.
pub(super) const DOT_WIDTH: usize = 5;
pub(super) const DOT_HEIGHT: usize = 6;
const DOT_PITCH_X: usize = DOT_WIDTH + 1;
const DOT_PITCH_Y: usize = DOT_HEIGHT + 1;
/// Cells are one dot apart.
pub(super) const CELL_PITCH_X: usize = 6 * DOT_PITCH_X;
/// The space between stacked modules.
pub(super) const MODULE_GAP: usize = 16;

/// How far the bezel, the glass and the first dot are from the board's edge, across and down.
const BEZEL_INSET: (usize, usize) = (14, 32);
const GLASS_INSET: (usize, usize) = (34, 54);
const DOTS_INSET: (usize, usize) = (54, 72);

const BOARD: Colour = Colour(0x17653A);
const PAD: Colour = Colour(0xD2B56A);
const HOLE: Colour = Colour(0x10231A);
const BEZEL_EDGE: Colour = Colour(0x3A3D40);
const BEZEL: Colour = Colour(0x17181A);

/// All that decides how a module looks before any dot is lit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Module {
    pub columns: usize,
    pub rows: usize,
    pub dot_rows: usize,
    pub backlight: bool,
}

/// A rectangle with round corners.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
    pub radius: usize,
    pub colour: Colour,
}

impl Module {
    pub fn of(glass: &Glass) -> Self {
        Self {
            columns: glass.cells.iter().map(Vec::len).max().unwrap_or(0),
            rows: glass.cells.len(),
            dot_rows: glass.lit_dots(0, 0).map_or(8, |dots| dots.len()),
            backlight: glass.backlight,
        }
    }

    pub fn width(self) -> usize {
        2 * DOTS_INSET.0 + self.columns * CELL_PITCH_X - DOT_PITCH_X - 1
    }

    pub fn height(self) -> usize {
        2 * DOTS_INSET.1 + self.rows * self.cell_pitch_y() - DOT_PITCH_Y - 1
    }

    /// The top left corner of a cell.
    pub fn corner(self, row: usize, column: usize) -> (usize, usize) {
        (DOTS_INSET.0 + column * CELL_PITCH_X, DOTS_INSET.1 + row * self.cell_pitch_y())
    }

    /// The row and column of every cell.
    pub fn cells(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.rows).flat_map(move |row| (0..self.columns).map(move |column| (row, column)))
    }

    /// A cell with every dot, for the faint grid that unlit dots make.
    pub fn full_cell(self) -> Vec<u8> {
        vec![0b11111; self.dot_rows]
    }

    /// The board, its pads, the bezel and the glass, from back to front.
    pub fn parts(self, panel: Panel) -> Vec<Part> {
        let (width, height) = (self.width(), self.height());
        let inset = |(x, y), radius, colour| Part {
            x,
            y,
            width: width - 2 * x,
            height: height - 2 * y,
            radius,
            colour,
        };
        let disc = |x: usize, y: usize, radius, colour| Part {
            x: x - radius,
            y: y - radius,
            width: 2 * radius,
            height: 2 * radius,
            radius,
            colour,
        };
        let mut parts = vec![inset((0, 0), 0, BOARD)];
        for (x, y) in [(17, 16), (width - 17, 16), (17, height - 16), (width - 17, height - 16)] {
            parts.extend([disc(x, y, 12, PAD), disc(x, y, 8, HOLE)]);
        }
        for x in (60..width - 40).step_by(18).take(16) {
            parts.extend([
                Part { x: x - 6, y: 6, width: 12, height: 20, radius: 6, colour: PAD },
                disc(x, 16, 3, HOLE),
            ]);
        }
        parts.extend([
            inset(BEZEL_INSET, 7, BEZEL_EDGE),
            inset((BEZEL_INSET.0 + 2, BEZEL_INSET.1 + 2), 5, BEZEL),
            inset((GLASS_INSET.0 - 2, GLASS_INSET.1 - 2), 8, BEZEL_EDGE),
            inset(GLASS_INSET, 6, panel.colours(self.backlight).glass),
        ]);
        parts
    }

    fn cell_pitch_y(self) -> usize {
        (self.dot_rows + 1) * DOT_PITCH_Y
    }
}

/// The top left corner of each set dot, from its cell's corner.
pub(super) fn dot_corners(dots: &[u8]) -> impl Iterator<Item = (usize, usize)> {
    dots.iter().enumerate().flat_map(|(row, bits)| {
        let set = (0..5).filter(move |column| bits & 0b10000 >> column != 0);
        set.map(move |column| (column * DOT_PITCH_X, row * DOT_PITCH_Y))
    })
}
