//! Draws the emulator's glass with a terminal's characters.

use lcdc_emulator::Glass;
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::style::{Color, Modifier, Style};
use ratatui::widgets::{Block, Widget};

use crate::picture::{Colour, Panel};
use crate::simulator::Snapshot;

const CELL_WIDTH: usize = 5;
const CELL_HEIGHT: usize = 8;
/// Cells are one dot apart.
const PITCH_X: usize = CELL_WIDTH + 1;
const MARGIN_X: usize = 2;

/// How much of the display's detail is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// A character holds two dots, one above the other.
    HalfBlocks,
    /// A character holds two dots by four.
    Braille,
    /// A character stands for a cell.
    Text,
}

/// A panel's colours, as far as the terminal has them.
#[derive(Clone, Copy)]
pub enum Palette {
    Full(Panel),
    /// The cube of 216 colours, which is too coarse for unlit dots.
    Indexed(Panel),
    None,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dot {
    Gap,
    Unlit,
    Lit,
}

/// The display as a widget, of the size that [`Detail::size`] gives.
pub struct Display<'a> {
    pub snapshot: &'a Snapshot,
    pub detail: Detail,
    pub palette: Palette,
}

impl Detail {
    /// The best first.
    pub const ALL: [Detail; 3] = [Detail::HalfBlocks, Detail::Braille, Detail::Text];

    pub fn size(self, glass: &Glass) -> Size {
        let (columns, rows) = (glass.cells.first().map_or(0, Vec::len), glass.cells.len());
        let across = columns * PITCH_X - 1 + 2 * MARGIN_X;
        let (margin, pitch) = self.margin_and_pitch();
        let down = (rows - 1) * pitch + CELL_HEIGHT + 2 * margin;
        let (width, height) = match self {
            Detail::HalfBlocks => (across, down.div_ceil(2)),
            Detail::Braille => (across.div_ceil(2), down.div_ceil(4)),
            Detail::Text => (columns + 2, rows + 2),
        };
        Size::new(width as u16, height as u16)
    }

    /// The dots above the first row, and from row to row. Braille has gaps between its lines, so
    /// each row starts on a line of its own there.
    fn margin_and_pitch(self) -> (usize, usize) {
        if self == Detail::Braille { (4, CELL_HEIGHT + 4) } else { (2, CELL_HEIGHT + 1) }
    }
}

impl Palette {
    pub fn for_terminal(panel: Panel) -> Palette {
        let variable = |name| std::env::var(name).unwrap_or_default();
        if !variable("NO_COLOR").is_empty() {
            Palette::None
        } else if cfg!(windows) || matches!(variable("COLORTERM").as_str(), "truecolor" | "24bit") {
            Palette::Full(panel)
        } else {
            Palette::Indexed(panel)
        }
    }

    fn colour(self, dot: Dot, backlight: bool) -> Color {
        let (Palette::Full(panel) | Palette::Indexed(panel)) = self else { return Color::Reset };
        let (colours, is_full) = (panel.colours(backlight), matches!(self, Palette::Full(_)));
        let colour = match dot {
            Dot::Lit => colours.lit,
            Dot::Unlit if is_full => colours.unlit,
            Dot::Unlit | Dot::Gap => colours.glass,
        };
        if is_full { Color::from_u32(colour.0) } else { nearest_in_cube(colour) }
    }
}

/// The cube's levels are 0, 95, 135, 175, 215 and 255.
fn nearest_in_cube(colour: Colour) -> Color {
    let level = |channel: u8| if channel < 48 { 0 } else { (channel.max(75) - 35) / 40 };
    Color::Indexed(16 + colour.channels().into_iter().fold(0, |sum, next| sum * 6 + level(next)))
}

impl Widget for Display<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        if self.detail == Detail::Text {
            return self.render_text(area, buffer);
        }
        for position in area.positions() {
            let (x, y) = (usize::from(position.x - area.x), usize::from(position.y - area.y));
            let (symbol, ink, ground) = match self.detail {
                Detail::Braille => (self.braille(x, y), Dot::Lit, Dot::Gap),
                _ => self.half_block(x, y),
            };
            if let Some(cell) = buffer.cell_mut(position) {
                cell.set_char(symbol).set_fg(self.colour(ink)).set_bg(self.colour(ground));
            }
        }
    }
}

impl Display<'_> {
    fn render_text(&self, area: Rect, buffer: &mut Buffer) {
        let block = Block::bordered();
        let inside = block.inner(area);
        block.render(area, buffer);
        buffer.set_style(inside, Style::new().fg(self.colour(Dot::Lit)).bg(self.colour(Dot::Gap)));
        let glass = self.snapshot.glass();
        for position in inside.positions() {
            let row = usize::from(position.y - inside.y);
            let column = usize::from(position.x - inside.x);
            let text = self.snapshot.rows().get(row);
            let Some(cell) = buffer.cell_mut(position) else { continue };
            cell.set_char(text.and_then(|text| text.chars().nth(column)).unwrap_or(' '));
            for cursor in glass.cursors.iter().filter(|at| (at.row, at.column) == (row, column)) {
                cell.modifier.set(Modifier::UNDERLINED, cursor.underline);
                cell.modifier.set(Modifier::REVERSED, cursor.blink && glass.blink_filled);
            }
        }
    }

    /// Lit dots are always the character's ink, so that they show without colours too.
    fn half_block(&self, x: usize, y: usize) -> (char, Dot, Dot) {
        match (self.dot(x, 2 * y), self.dot(x, 2 * y + 1)) {
            (Dot::Lit, Dot::Lit) => ('█', Dot::Lit, Dot::Lit),
            (Dot::Lit, lower) => ('▀', Dot::Lit, lower),
            (upper, Dot::Lit) => ('▄', Dot::Lit, upper),
            (upper, lower) if self.colour(upper) == self.colour(lower) => (' ', Dot::Lit, upper),
            (upper, lower) => ('▀', upper, lower),
        }
    }

    fn braille(&self, x: usize, y: usize) -> char {
        // Unicode's order of the dots, from the lowest bit.
        const DOTS: [(usize, usize); 8] =
            [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];
        let lit = DOTS.iter().rev().map(|(dx, dy)| self.dot(2 * x + dx, 4 * y + dy) == Dot::Lit);
        let bits = lit.fold(0, |bits, is_lit| bits << 1 | u32::from(is_lit));
        char::from_u32(0x2800 + bits).filter(|_| bits != 0).unwrap_or(' ')
    }

    fn dot(&self, x: usize, y: usize) -> Dot {
        let (margin, pitch) = self.detail.margin_and_pitch();
        let is_lit = || {
            let (x, y) = (x.checked_sub(MARGIN_X)?, y.checked_sub(margin)?);
            let dots = self.snapshot.glass().lit_dots(y / pitch, x / PITCH_X)?;
            let bit = (CELL_WIDTH - 1).checked_sub(x % PITCH_X)?;
            Some(dots.get(y % pitch)? >> bit & 1 == 1)
        };
        is_lit().map_or(Dot::Gap, |is_lit| if is_lit { Dot::Lit } else { Dot::Unlit })
    }

    fn colour(&self, dot: Dot) -> Color {
        self.palette.colour(dot, self.snapshot.glass().backlight)
    }
}
