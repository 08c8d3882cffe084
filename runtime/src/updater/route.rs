//! The cheapest way for the address counter to pass every stale cell and end at the cursor.
//!
//! Cells are taken in order round the controller, starting at the cursor so that the run which
//! ends there goes last. A *gap* is a stretch of cells that are not stale. Rewriting up to `bridge`
//! of them costs less than an address, and changes nothing on the glass.

use super::layout::{NOWHERE, Span};

/// A gap that the address counter cannot cross. Two of them still add up within a byte.
const BROKEN: u8 = 100;

/// Where the next cell should be written: at `counter`, or at a position that needs an address.
/// Once no cell is stale, this leads to the cursor, and is `NOWHERE` on arrival.
#[inline(always)]
pub(super) fn next(
    span: Span,
    counter: u8,
    cursor: u8,
    bridge: u8,
    is_stale: impl Fn(u8) -> bool,
) -> u8 {
    let mut position = if cursor != NOWHERE {
        cursor
    } else if span.contains(counter) {
        counter
    } else {
        span.start()
    };
    // The first stale cell, and the gap before it.
    let (mut first, mut opening) = (NOWHERE, 0);
    // The gaps just behind and just ahead of the counter, and the widest one after those.
    let (mut behind, mut ahead, mut widest) = (NOWHERE, NOWHERE, 0);
    let mut gap = 0;
    for _ in 0..span.len() {
        if position == counter {
            (behind, gap) = (gap, 0);
        }
        if is_stale(position) {
            if behind == NOWHERE {
                if first == NOWHERE {
                    (first, opening) = (position, gap);
                }
            } else if first == NOWHERE {
                return if gap <= bridge { counter } else { position };
            } else if ahead == NOWHERE {
                ahead = gap;
            } else {
                widest = widest.max(gap);
            }
            gap = 0;
        } else if gap < BROKEN {
            gap += 1;
        }
        position = span.after(position);
        if !span.is_joined(position) {
            gap = BROKEN;
        }
    }
    if first == NOWHERE {
        if cursor == NOWHERE || cursor == counter {
            return NOWHERE;
        }
        return if behind != NOWHERE && gap <= bridge { counter } else { cursor };
    }
    // The counter is out of turn, and stale cells lie behind it. Going on from it saves an address,
    // unless it uses up the run that would have ended at the cursor.
    let goes_on = if behind == NOWHERE {
        false
    } else if ahead == NOWHERE {
        gap.wrapping_add(opening) <= bridge
    } else {
        widest = widest.max(gap);
        let stops_later = ahead <= widest && behind.wrapping_add(widest) > bridge;
        let passes_cursor = ahead.wrapping_add(opening) <= bridge && opening <= behind;
        ahead <= bridge && (stops_later || passes_cursor)
    };
    if goes_on { counter } else { first }
}
