//! Decides whether a need fits, with an effort that depends on that need alone.
//!
//! Each method may spend an amount that grows with the need, and a fixed amount more. Only the
//! second could add up to a long compile, so it is counted against a limit of the whole program.
//! Passing that limit is a fault of the program, and no verdict on a screen.

use std::collections::HashMap;

use super::SLOTS;
use super::need::{Need, NeedId, Needs};
use super::search::{self, Outcome};
use super::sweep::Sweep;

/// Most screens are settled by a search this short.
const QUICK_STEPS: usize = 500;

const SWEEP: Allowance = Allowance { each_node: 200, extra: 10_000_000, program: 40_000_000 };
const SEARCH: Allowance = Allowance { each_node: 1, extra: 300_000, program: 600_000 };

/// The effort that a method may spend, in its own unit.
#[derive(Clone, Copy)]
struct Allowance {
    each_node: usize,
    extra: usize,
    /// What is left of the extra effort for all screens together.
    program: usize,
}

/// The program has too many screens that are hard to prove.
pub struct OverLimit;

pub struct Effort {
    sweep: Allowance,
    search: Allowance,
    /// The outcomes that took extra effort, which a copy of the screen need not spend again.
    known: HashMap<(Vec<Need>, NeedId), Outcome>,
}

impl Effort {
    pub fn new() -> Self {
        Effort { sweep: SWEEP, search: SEARCH, known: HashMap::new() }
    }

    /// Seeks a set that does not fit the slots.
    pub fn excess(&mut self, needs: &Needs, root: NeedId) -> Result<Outcome, OverLimit> {
        let quick = search::more_than(SLOTS, needs, root, &mut { QUICK_STEPS });
        if quick != Outcome::GaveUp {
            return Ok(quick);
        }
        let key = || (needs.nodes.values().map(|node| node.need.clone()).collect(), root);
        if !self.known.is_empty()
            && let Some(outcome) = self.known.get(&key())
        {
            return Ok(outcome.clone());
        }
        let before = (self.sweep.program, self.search.program);
        let swept = self.sweep.spend(needs, |left| Sweep::new(needs, root).more_than(SLOTS, left));
        let outcome = match swept {
            Ok(Outcome::GaveUp) | Err(OverLimit) => {
                match self
                    .search
                    .spend(needs, |left| search::more_than(SLOTS, needs, root, left))?
                {
                    Outcome::GaveUp => swept?,
                    settled @ (Outcome::Never | Outcome::Found(_)) => settled,
                }
            }
            Ok(settled) => settled,
        };
        if before != (self.sweep.program, self.search.program) {
            self.known.insert(key(), outcome.clone());
        }
        Ok(outcome)
    }
}

/// The size of the largest set of a need that fits, or `known` if that is more. It is only
/// reported, so where it is hard to find it may be overstated.
pub fn peak(mut known: usize, needs: &Needs, root: NeedId) -> usize {
    let mut sweep = None;
    let mut comparisons = SWEEP.own(needs);
    while known < SLOTS {
        let mut outcome = search::more_than(known, needs, root, &mut { QUICK_STEPS });
        if outcome == Outcome::GaveUp {
            let sweep = sweep.get_or_insert_with(|| Sweep::new(needs, root));
            outcome = sweep.more_than(known, &mut comparisons);
        }
        match outcome {
            Outcome::Never => break,
            Outcome::Found(glyphs) => known = glyphs.len(),
            Outcome::GaveUp => known += 1,
        }
    }
    known
}

impl Allowance {
    fn own(&self, needs: &Needs) -> usize {
        self.each_node * (needs.nodes.len() + QUICK_STEPS)
    }

    fn spend(
        &mut self,
        needs: &Needs,
        method: impl FnOnce(&mut usize) -> Outcome,
    ) -> Result<Outcome, OverLimit> {
        let extra = self.extra.min(self.program);
        let mut left = self.own(needs) + extra;
        let outcome = method(&mut left);
        self.program -= extra.saturating_sub(left);
        if outcome == Outcome::GaveUp && extra < self.extra { Err(OverLimit) } else { Ok(outcome) }
    }
}
