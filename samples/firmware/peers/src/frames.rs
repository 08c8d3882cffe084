//! The other drivers have no menus, so lcdc's size is also measured without its interpreter.

use lcdc_runtime::interface::{
    Canvas, Cell, Controller, Interface, Modes, Module, Rom, buffer_bytes,
};

const MODULE: Module = Module {
    controller: Controller::Hd44780,
    rom: Rom::A00,
    controllers: 1,
    lines: 2,
    line_cells: 40,
    columns: 20,
    rows: 4,
    row_starts: [0, 40, 20, 60],
};

/// Rows of ASCII text that are waiting to be drawn on a 20x4, if any are.
pub struct Frames(pub Option<&'static [&'static str]>);

impl Interface for Frames {
    const GLYPHS: bool = false;
    const PANS: bool = false;
    type Buffer = [u8; buffer_bytes(MODULE.cells(), false)];

    fn module(&self) -> Module {
        MODULE
    }

    fn advance(&mut self, _now_us: u32) {}

    fn idle_us(&self) -> Option<u32> {
        None
    }

    fn is_stale(&self) -> bool {
        self.0.is_some()
    }

    fn draw(&mut self, canvas: &mut dyn Canvas) -> Modes {
        for (&start, text) in MODULE.row_starts.iter().zip(self.0.take().unwrap_or_default()) {
            for (position, code) in (start..start + MODULE.columns).zip(text.bytes()) {
                canvas.put(position, Cell::Rom(code));
            }
        }
        Modes { cursor: None, blink: false, display: true, backlight: true, shift: 0, screen: 0 }
    }

    fn glyph_row(&self, _glyph: u16, _row: u8) -> u8 {
        0
    }
}
