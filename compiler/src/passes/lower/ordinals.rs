//! Ordinals, which keep a menu's window in place while entries above it come and go.
//!
//! An entry's ordinal is its index if every list were full, and every `if` as long as it can be.
//! The runtime counts on from the last that it was told, so it is told only after a gap.

use super::code::{Code, emit};
use crate::model::{Band, Lines, Model, Statement};

/// How many rows of one kind some statements show.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    least: usize,
    pub most: usize,
}

impl Extent {
    /// The entries that scroll.
    pub fn of(model: &Model, statements: &[Statement<Lines>]) -> Extent {
        Extent::of_rows(model, statements, &|band| band == Band::Scrolling)
    }

    pub fn can_scroll(model: &Model, statements: &[Statement<Lines>]) -> bool {
        Extent::of_rows(model, statements, &|_| true).most > model.display.rows
    }

    fn of_rows(
        model: &Model,
        statements: &[Statement<Lines>],
        counts: &impl Fn(Band) -> bool,
    ) -> Extent {
        let one = |statement: &Statement<Lines>| match statement {
            Statement::Rows(rows) if counts(rows.band) => {
                let lengths = rows.languages.iter().map(|lines| lines.rows.len());
                Extent::one_of(lengths.map(|length| Extent { least: length, most: length }))
            }
            Statement::If(branches) => {
                Extent::one_of(branches.blocks().map(|block| Extent::of_rows(model, block, counts)))
            }
            Statement::Each(list, body) => {
                let round = Extent::of_rows(model, body, counts);
                Extent { least: 0, most: round.most * model.capacity(*list) }
            }
            Statement::Rows(_) | Statement::Cursor(_) => Extent::default(),
        };
        statements.iter().map(one).fold(Extent::default(), |sum, own| Extent {
            least: sum.least + own.least,
            most: sum.most + own.most,
        })
    }

    fn one_of(extents: impl Iterator<Item = Extent>) -> Extent {
        let widen = |all: Extent, own: Extent| Extent {
            least: all.least.min(own.least),
            most: all.most.max(own.most),
        };
        extents.reduce(widen).unwrap_or_default()
    }

    fn varies(self) -> bool {
        self.least != self.most
    }
}

/// The ordinal of the next entry, and whether the runtime can know it.
#[derive(Clone, Copy, Default)]
pub struct Ordinals {
    next: usize,
    /// What each round of the list adds to it.
    stride: usize,
    follows_gap: bool,
}

impl Ordinals {
    pub fn state_if_unknown(&mut self, code: &mut Code) {
        if std::mem::take(&mut self.follows_gap) {
            emit!(code, Renumber, self.next, self.stride);
        }
    }

    pub fn pass(&mut self, extent: Extent) {
        self.next += extent.most;
        self.follows_gap |= extent.varies();
    }

    /// The ordinals at the start of each round of a list.
    pub fn in_rounds(self, round: Extent) -> Ordinals {
        Ordinals { next: self.next, stride: round.most, follows_gap: round.varies() }
    }
}
