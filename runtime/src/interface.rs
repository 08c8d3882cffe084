//! The boundary between the interpreter, which draws frames, and the updater, which sends them.

/// Something that draws frames for a display: a generated `Ui`, or a loaded program.
pub trait Interface {
    /// Whether a frame may hold a glyph. If not, the code that manages slots is not linked.
    const GLYPHS: bool;
    /// Whether glyphs may have to take turns in the slots. If not, every glyph is one of the
    /// [`fixed_glyphs`](Self::fixed_glyphs), and the code that chooses slots is not linked.
    const SHARES_SLOTS: bool = Self::GLYPHS;
    /// Whether [`Modes::shift`] may be other than 0. If not, the code that pans is not linked.
    const PANS: bool;
    /// The updater's memory, of at least [`buffer_bytes`] bytes.
    type Buffer: Bytes;

    /// The display that the frames are laid out for. It never changes.
    fn module(&self) -> Module;

    /// Lets time pass until `now_us`, a wrapping count of microseconds, and runs what is due.
    fn advance(&mut self, now_us: u32);

    /// How long after the last [`advance`](Self::advance) the next one is needed, if ever.
    fn idle_us(&self) -> Option<u32>;

    /// Whether [`draw`](Self::draw) could give another frame than it last did.
    fn is_stale(&self) -> bool;

    /// Draws the frame, putting each cell at most once. A cell that is not put is out of sight.
    fn draw(&mut self, canvas: &mut dyn Canvas) -> Modes;

    /// One of a glyph's 8 rows of dots, with the leftmost dot in bit 4.
    fn glyph_row(&self, glyph: u16, row: u8) -> u8;

    /// How many glyphs there are, if each is to keep the slot of its number; else 0. It never
    /// changes, and is at most 8.
    fn fixed_glyphs(&self) -> u8 {
        0
    }
}

/// Takes the cells of a frame.
pub trait Canvas {
    /// Sets the cell at `position`, which [`Module`] explains. Other positions are ignored.
    fn put(&mut self, position: u8, cell: Cell);
}

/// What one cell shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// A character of the ROM, from `0x10`.
    Rom(u8),
    /// A glyph of the program. Different numbers have different dots.
    Glyph(u16),
}

/// What a frame holds besides its cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modes {
    /// The position of the hardware cursor, if it shows.
    pub cursor: Option<u8>,
    /// Whether the cursor is a blinking block in place of an underline.
    pub blink: bool,
    /// Whether the display is on.
    pub display: bool,
    /// Whether the backlight is on.
    pub backlight: bool,
    /// How many cells the display is shifted to the left, below [`Module::line_cells`].
    pub shift: u8,
    /// The screen's number.
    pub screen: u16,
}

/// A display module, as its controllers see it.
///
/// A *position* numbers the cells in address order: controller by controller, line by line, with
/// `line_cells` to a line. A row is `columns` consecutive positions from its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Module {
    /// The kind of controller.
    pub controller: Controller,
    /// Its character ROM.
    pub rom: Rom,
    /// How many controllers there are: 2 on a 40x4, else 1.
    pub controllers: u8,
    /// The lines of each controller: 1, 2 (at `0x00` and `0x40`) or, on a US2066, 4 (`0x20` apart).
    pub lines: u8,
    /// The cells in use from the start of each line. A program that pans uses whole lines.
    pub line_cells: u8,
    /// The visible columns.
    pub columns: u8,
    /// The visible rows.
    pub rows: u8,
    /// The position of each row's first cell.
    pub row_starts: [u8; 4],
}

impl Module {
    /// The most positions that a module has.
    pub const MAX_CELLS: usize = 160;

    /// How many positions there are.
    pub const fn cells(&self) -> usize {
        self.controllers as usize * self.lines as usize * self.line_cells as usize
    }
}

/// A kind of controller. The numbers are part of the bytecode format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Controller {
    /// Hitachi's HD44780U, and any clone that keeps its timing.
    Hd44780 = 0,
    /// Samsung's KS0070B.
    Ks0070b = 1,
    /// The controllers of Seiko's M4024, with their errata.
    M4024 = 2,
    /// Sitronix's ST7066U.
    St7066u = 3,
    /// Winstar's WS0010 OLED controller.
    Ws0010 = 4,
    /// WiseChip's US2066 OLED controller.
    Us2066 = 5,
    /// The AIP31068L, which has its own I2C.
    Aip31068 = 6,
    /// Sitronix's ST7032, which has its own I2C.
    St7032 = 7,
}

/// A character ROM. The numbers are part of the bytecode format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rom {
    /// The common one, with katakana.
    A00 = 0,
    /// Hitachi's European one.
    A02 = 1,
    /// Sitronix's Western one, `0B`.
    St7066B = 2,
    /// The one with Russian letters.
    Cyrillic = 3,
}

/// A byte array of any length, so that generated code can size the runtime's memory.
pub trait Bytes: AsRef<[u8]> + AsMut<[u8]> {
    /// The array, full of zeros.
    const ZERO: Self;
}

impl<const N: usize> Bytes for [u8; N] {
    const ZERO: Self = [0; N];
}

/// The size of [`Interface::Buffer`] for a module with this many positions.
pub const fn buffer_bytes(cells: usize, glyphs: bool) -> usize {
    use crate::updater::memory::{BANK_BYTES, banks};
    cells + cells.div_ceil(8) + if glyphs { banks(cells) * BANK_BYTES } else { 0 }
}
