//! Paints modules as pixels of one palette, for PNG and GIF.

use std::collections::BTreeMap;

use lcdc_emulator::Glass;

use super::layout::{DOT_HEIGHT, DOT_WIDTH, Module, Part, dot_corners};
use super::panel::{Colour, Panel};

/// The palette index for pixels outside any module.
pub(super) const CLEAR: u8 = 0;

/// Rows of palette indices.
pub(super) type Pixels = Vec<Vec<u8>>;

/// Knows every colour before the first frame is painted, so frames can be written one by one.
pub(super) struct Painter {
    palette: Vec<Colour>,
    /// Each kind of module with no dot lit, and the palette index of its lit dots.
    blanks: BTreeMap<Module, (Pixels, u8)>,
}

impl Painter {
    pub fn new<'a>(glasses: impl Iterator<Item = &'a Glass>, panel: Panel) -> Self {
        let mut painter = Self { palette: vec![Colour(0xFFFFFF)], blanks: BTreeMap::new() };
        for module in glasses.map(Module::of) {
            if !painter.blanks.contains_key(&module) {
                let blank = painter.blank(module, panel);
                painter.blanks.insert(module, blank);
            }
        }
        painter
    }

    /// The red, green and blue of each index.
    pub fn palette(&self) -> Vec<u8> {
        self.palette.iter().flat_map(|colour| colour.channels()).collect()
    }

    /// Paints one of the glasses that the painter was made for.
    pub fn paint(&self, glass: &Glass) -> Pixels {
        let module = Module::of(glass);
        let (mut pixels, lit) = self.blanks.get(&module).cloned().unwrap_or_default();
        for (row, column) in module.cells() {
            let dots = glass.lit_dots(row, column).unwrap_or_default();
            paint_cell(&mut pixels, module.corner(row, column), &dots, lit);
        }
        pixels
    }

    fn blank(&mut self, module: Module, panel: Panel) -> (Pixels, u8) {
        let mut pixels = vec![vec![CLEAR; module.width()]; module.height()];
        for part in module.parts(panel) {
            self.paint_part(&mut pixels, part);
        }
        let colours = panel.colours(module.backlight);
        let unlit = self.index_of(colours.unlit);
        for (row, column) in module.cells() {
            paint_cell(&mut pixels, module.corner(row, column), &module.full_cell(), unlit);
        }
        (pixels, self.index_of(colours.lit))
    }

    fn paint_part(&mut self, pixels: &mut Pixels, part: Part) {
        let solid = self.index_of(part.colour);
        for (y, line) in pixels.iter_mut().skip(part.y).take(part.height).enumerate() {
            for (x, pixel) in line.iter_mut().skip(part.x).take(part.width).enumerate() {
                *pixel = match (quarters_covered(part, x, y), self.palette.get(usize::from(*pixel)))
                {
                    (quarters @ 0..4, Some(behind)) => {
                        self.index_of(behind.mix(part.colour, quarters))
                    }
                    _ => solid,
                };
            }
        }
    }

    /// A dozen colours and their mixtures at round edges stay far below a palette's 256.
    fn index_of(&mut self, colour: Colour) -> u8 {
        let position =
            self.palette.iter().position(|known| *known == colour).unwrap_or_else(|| {
                self.palette.push(colour);
                self.palette.len() - 1
            });
        u8::try_from(position).unwrap_or(CLEAR)
    }
}

fn paint_cell(pixels: &mut Pixels, (left, top): (usize, usize), dots: &[u8], index: u8) {
    for (x, y) in dot_corners(dots) {
        let lines = pixels.iter_mut().skip(top + y).take(DOT_HEIGHT);
        for dot in lines.filter_map(|line| line.get_mut(left + x..left + x + DOT_WIDTH)) {
            dot.fill(index);
        }
    }
}

/// How many of four samples in a pixel lie inside the part, which smooths its round corners.
fn quarters_covered(part: Part, x: usize, y: usize) -> u32 {
    let (from_side, from_end) = (x.min(part.width - 1 - x), y.min(part.height - 1 - y));
    if from_side >= part.radius || from_end >= part.radius {
        return 4;
    }
    // Distances are in eighths of a pixel from the corner's centre.
    let (across, down) = (8 * (part.radius - from_side), 8 * (part.radius - from_end));
    let is_inside = |(dx, dy)| {
        usize::pow(across - dx, 2) + usize::pow(down - dy, 2) <= (8 * part.radius).pow(2)
    };
    [(1, 3), (3, 7), (5, 1), (7, 5)].into_iter().map(is_inside).map(u32::from).sum()
}
