//! How a module's positions map to its controllers' addresses.
//!
//! Everything here is inlined, so that it folds away when the module is a constant.

use crate::interface::{Controller, Module};

/// An address counter that is not known, or a cursor that is hidden.
pub(super) const NOWHERE: u8 = 0xFF;

/// The positions of one controller.
#[derive(Clone, Copy)]
pub(super) struct Span {
    module: Module,
    /// The controller, 0 or 1.
    pub index: u8,
}

impl Span {
    #[inline(always)]
    pub fn new(module: Module, index: u8) -> Self {
        Self { module, index: if module.controllers > 1 { index & 1 } else { 0 } }
    }

    #[inline(always)]
    pub fn len(self) -> u8 {
        self.module.lines.wrapping_mul(self.module.line_cells)
    }

    #[inline(always)]
    pub fn start(self) -> u8 {
        if self.index == 0 { 0 } else { self.len() }
    }

    #[inline(always)]
    pub fn positions(self) -> core::ops::Range<u8> {
        self.start()..self.start().wrapping_add(self.len())
    }

    #[inline(always)]
    pub fn contains(self, position: u8) -> bool {
        position.wrapping_sub(self.start()) < self.len()
    }

    /// The next position, going round.
    #[inline(always)]
    pub fn after(self, position: u8) -> u8 {
        let next = position.wrapping_add(1);
        if next == self.positions().end { self.start() } else { next }
    }

    /// Whether the address counter gets here by itself from the position before.
    #[inline(always)]
    pub fn is_joined(self, position: u8) -> bool {
        // Full lines wrap from 27 to 40 and from the last cell to 00, but not on the OLEDs.
        let oled = matches!(self.module.controller, Controller::Ws0010 | Controller::Us2066);
        (self.len() == 80 && !oled) || self.address(position) & (line_stride(self.module) - 1) != 0
    }

    /// Where a write at `position` leaves the address counter.
    #[inline(always)]
    pub fn counter_after(self, position: u8) -> u8 {
        let next = self.after(position);
        if self.contains(position) && self.is_joined(next) { next } else { NOWHERE }
    }

    /// The DDRAM address of a position.
    #[inline(always)]
    pub fn address(self, position: u8) -> u8 {
        let (cells, stride) = (self.module.line_cells, line_stride(self.module));
        let (mut line, mut column) = (0, position.wrapping_sub(self.start()));
        // Two comparisons serve four lines, and need no division.
        if self.module.lines == 4 && column >= cells.wrapping_mul(2) {
            (line, column) = (0x40, column.wrapping_sub(cells.wrapping_mul(2)));
        }
        if column >= cells { line | stride | (column - cells) } else { line | column }
    }
}

/// Whether controllers exist that have these lines.
#[inline(always)]
pub(super) fn is_possible(module: Module) -> bool {
    let (most_cells, four_lines) = match module.controller {
        Controller::Ws0010 => (128, false),
        controller => (80, controller == Controller::Us2066),
    };
    let cells = usize::from(module.lines) * usize::from(module.line_cells);
    matches!(module.controllers, 1 | 2)
        && (matches!(module.lines, 1 | 2) || (module.lines == 4 && four_lines))
        && (1..=most_cells).contains(&cells)
}

#[inline(always)]
fn line_stride(module: Module) -> u8 {
    match module.lines {
        1 => 0x80,
        2 => 0x40,
        _ => 0x20,
    }
}
