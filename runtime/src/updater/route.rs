//! The cheapest way for the address counter to pass every dirty cell and end at the cursor.
//!
//! Cells are taken in order round the controller, starting at the cursor so that the run which
//! ends there goes last. A *gap* is a stretch of cells that are not dirty. Rewriting up to `bridge`
//! of them costs less than an address, and changes nothing on the glass.

use super::layout::{NOWHERE, Span};
use super::memory::Memory;
use crate::interface::Interface;

/// A gap that is wider than any bridge, or that the address counter cannot cross.
const FAR: usize = 8;

/// One controller's cells.
pub(super) struct Route<'a, I: Interface> {
    pub ui: &'a I,
    pub memory: &'a Memory<I>,
    pub controller: u8,
}

impl<I: Interface> Route<'_, I> {
    /// Where the next cell should be written: at `counter`, or at a position that needs an address.
    /// Once no cell is dirty, this leads to the cursor, and is `NOWHERE` on arrival.
    #[inline(never)]
    pub fn next(&self, counter: u8, cursor: u8, bridge: u8) -> u8 {
        let span = self.span();
        let mut position = if cursor != NOWHERE { cursor } else { counter };
        if !span.contains(position) {
            position = span.start();
        }
        let origin = position;
        while !self.memory.is_dirty(position) {
            position = span.after(position);
            if position == origin {
                if cursor == NOWHERE || cursor == counter {
                    return NOWHERE;
                }
                break;
            }
        }
        let bridge = usize::from(bridge);
        let goes_on = distance(self.ui, self.controller, counter, position) <= bridge
            || (cursor != NOWHERE && self.is_worth_going_on(counter, cursor, position, bridge));
        if goes_on { counter } else { position }
    }

    /// Whether to go on from a counter that is out of turn, and leave `first` for later. That saves
    /// an address, but may use up the run that would have ended at the cursor.
    #[inline(always)]
    fn is_worth_going_on(&self, counter: u8, cursor: u8, first: u8, bridge: usize) -> bool {
        let span = self.span();
        // The gaps just behind and just ahead of the counter, and the widest between it and the cursor.
        let (mut behind, mut ahead, mut widest) = (0, usize::MAX, 0);
        let (mut position, mut gap, mut is_at_counter) = (cursor, 0, false);
        loop {
            if position == counter {
                (behind, gap, is_at_counter) = (gap, 0, true);
            }
            if self.memory.is_dirty(position) {
                if is_at_counter {
                    (ahead, widest, is_at_counter) = (gap, 0, false);
                }
                gap = 0;
            } else {
                gap += 1;
            }
            position = span.after(position);
            if !span.is_joined(position) {
                gap = FAR;
            }
            widest = widest.max(gap);
            if position == cursor {
                break;
            }
        }
        if ahead > bridge {
            return false;
        }
        let opening = distance(self.ui, self.controller, cursor, first);
        let stops_later = ahead <= widest && behind + widest > bridge;
        stops_later || (ahead + opening <= bridge && opening <= behind)
    }

    #[inline(always)]
    fn span(&self) -> Span {
        Span::new(self.ui.module(), self.controller)
    }
}

/// How many writes take the address counter from one position to another, up to `FAR`.
#[inline(never)]
fn distance(ui: &impl Interface, controller: u8, mut from: u8, to: u8) -> usize {
    let span = Span::new(ui.module(), controller);
    let mut writes = 0;
    while from != to && writes < FAR {
        from = span.counter_after(from);
        writes += 1;
    }
    writes
}
