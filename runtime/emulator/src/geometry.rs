//! How the cells of the glass are wired to the controllers.

use crate::{Chip, Controller};

/// The size of the glass and the way that it is wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Geometry {
    columns: u8,
    rows: u8,
    split: bool,
}

/// Where a cell gets its character while the display is not shifted.
pub(crate) struct Source {
    pub controller: Controller,
    pub line: u8,
    pub offset: u8,
}

impl Geometry {
    /// 16 columns by 2 rows.
    pub const LCD_16X2: Self = Self { columns: 16, rows: 2, split: false };
    /// 20 columns by 4 rows.
    pub const LCD_20X4: Self = Self { columns: 20, rows: 4, split: false };
    /// 40 columns by 4 rows, on two controllers.
    pub const LCD_40X4: Self = Self { columns: 40, rows: 4, split: false };

    /// A glass of 1 to 40 columns and 1, 2 or 4 rows, or `None` for another size.
    ///
    /// A single row is linear. Four rows of more than 20 columns have two controllers.
    pub const fn new(columns: u8, rows: u8) -> Option<Self> {
        match (columns, rows) {
            (1..=40, 1 | 2 | 4) => Some(Self { columns, rows, split: false }),
            _ => None,
        }
    }

    /// A single row whose right half is the controller's second line, as on most 16x1 modules.
    ///
    /// Returns `None` unless `columns` is even and from 2 to 40.
    pub const fn split(columns: u8) -> Option<Self> {
        match (columns, columns % 2) {
            (2..=40, 0) => Some(Self { columns, rows: 1, split: true }),
            _ => None,
        }
    }

    /// The width in cells.
    pub const fn columns(self) -> u8 {
        self.columns
    }

    /// The height in cells.
    pub const fn rows(self) -> u8 {
        self.rows
    }

    /// The module's controllers.
    pub const fn controllers(self) -> &'static [Controller] {
        if self.has_two_controllers() {
            &[Controller::First, Controller::Second]
        } else {
            &[Controller::First]
        }
    }

    const fn has_two_controllers(self) -> bool {
        self.rows == 4 && self.columns > 20
    }

    pub(crate) fn needs_two_lines(self) -> bool {
        self.rows > 1 || self.split
    }

    pub(crate) fn source(self, chip: Chip, row: u8, column: u8) -> Source {
        let half = self.columns / 2;
        let (controller, line, offset) = if self.split && column >= half {
            (Controller::First, 1, column - half)
        } else if row >= 2 && self.has_two_controllers() {
            (Controller::Second, row - 2, column)
        } else if row >= 2 && !matches!(chip, Chip::Us2066) {
            (Controller::First, row - 2, self.columns + column)
        } else {
            (Controller::First, row, column)
        };
        Source { controller, line, offset }
    }
}
