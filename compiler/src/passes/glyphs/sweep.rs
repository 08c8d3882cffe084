//! Finds the largest sets of a [`Need`] in a pass over its nodes, which suits a long menu.
//!
//! The search tells frames apart by all their glyphs, so forty icons give it thousands of frames.
//! A pass tells them apart only by a few tracked glyphs and keys, and counts each other glyph as
//! new wherever it stands. That can only overstate. If a frame then seems too full, it is either so,
//! or it shows what to track in the next pass: a glyph that it counted twice, or a key that it
//! decided in two ways.

use std::collections::{BTreeMap, HashMap};

use la_arena::ArenaMap;

use super::need::{Key, Need, NeedId, Needs};
use super::search::Outcome;
use crate::model::GlyphId;

/// The bits that hold the option of a tracked key.
const KEY_BITS: usize = 8;
const MOST_KEYS: usize = u64::BITS as usize / KEY_BITS;
const MOST_GLYPHS: usize = u64::BITS as usize;
/// What a new frame costs, in comparisons. It also bounds the memory of a pass.
const KEEPING_COST: usize = 8;

pub struct Sweep<'a> {
    needs: &'a Needs,
    /// The nodes under the root, each after its parts, and whether it can show under any keys.
    order: Vec<(NeedId, bool)>,
    /// How many nodes hold each glyph.
    uses: HashMap<GlyphId, usize>,
    glyphs: Vec<GlyphId>,
    keys: Vec<Key>,
}

/// What a pass knows of a frame.
#[derive(Clone, Copy, Default)]
struct Summary {
    /// A bit for each tracked glyph that it shows.
    glyphs: u64,
    others: u32,
    /// The bits of `options` that are decided.
    decided: u64,
    options: u64,
    /// Its last [`Step`].
    step: Option<usize>,
}

/// How a frame was put together.
enum Step {
    Glyphs(NeedId),
    Both(Option<usize>, Option<usize>),
    Chose(Key, usize, Option<usize>),
}

/// Why a pass ends early.
enum Halt {
    TooFull(Summary),
    GaveUp,
}

struct Pass<'a> {
    floor: usize,
    comparisons: &'a mut usize,
    steps: Vec<Step>,
}

impl<'a> Sweep<'a> {
    pub fn new(needs: &'a Needs, root: NeedId) -> Self {
        let (mut order, mut uses) = (Vec::new(), HashMap::new());
        let mut reached = ArenaMap::new();
        reached.insert(root, true);
        for (id, node) in needs.nodes.iter().rev() {
            let Some(&is_free) = reached.get(id) else { continue };
            order.push((id, is_free));
            match &node.need {
                Need::Glyphs(glyphs) => {
                    glyphs.iter().for_each(|glyph| *uses.entry(*glyph).or_default() += 1);
                }
                Need::All(parts) | Need::OneOf(_, parts) => {
                    let is_keyed = matches!(node.need, Need::OneOf(Some(_), _));
                    for part in parts {
                        *reached.entry(*part).or_default() |= is_free && !is_keyed;
                    }
                }
            }
        }
        order.reverse();
        Sweep { needs, order, uses, glyphs: Vec::new(), keys: Vec::new() }
    }

    /// Seeks a set of more than `floor` glyphs, making at most so many `comparisons`.
    pub fn more_than(&mut self, floor: usize, comparisons: &mut usize) -> Outcome {
        loop {
            let mut pass = Pass { floor, comparisons, steps: Vec::new() };
            let summary = match self.run(floor, &mut pass) {
                Ok(()) => return Outcome::Never,
                Err(Halt::GaveUp) => return Outcome::GaveUp,
                Err(Halt::TooFull(summary)) => summary,
            };
            let (counts, torn_key) = self.frame(summary, &pass.steps);
            let repeated = (counts.iter())
                .filter(|(glyph, count)| **count > 1 && !self.glyphs.contains(glyph))
                .max_by_key(|(glyph, count)| (**count, self.uses.get(glyph)));
            match (torn_key, repeated) {
                (None, _) if counts.len() > floor && self.has_choice_under_key() => {
                    return Outcome::GaveUp;
                }
                (None, _) if counts.len() > floor => {
                    return Outcome::Found(counts.into_keys().collect());
                }
                (_, Some((glyph, _))) if counts.len() <= floor => self.glyphs.push(*glyph),
                (Some(key), _) => self.keys.push(key),
                (None, _) => unreachable!("a frame is overstated only by a repeated glyph"),
            }
            if self.glyphs.len() > MOST_GLYPHS || self.keys.len() > MOST_KEYS {
                self.glyphs.truncate(MOST_GLYPHS);
                self.keys.truncate(MOST_KEYS);
                return Outcome::GaveUp;
            }
        }
    }

    /// Two fields with one key and the same options also agree on the choices inside those. Only
    /// the search knows that, so a frame that a pass finds may then be impossible.
    #[expect(clippy::indexing_slicing, reason = "a node comes after its parts")]
    pub fn has_choice_under_key(&self) -> bool {
        let mut has_choice = ArenaMap::new();
        self.order.iter().any(|&(id, _)| {
            let inside = |parts: &[NeedId]| parts.iter().any(|part| has_choice[*part]);
            let own = match &self.needs.nodes[id].need {
                Need::Glyphs(_) => false,
                Need::OneOf(None, _) => true,
                Need::OneOf(Some(_), options) if inside(options) => return true,
                Need::OneOf(Some(_), _) => false,
                Need::All(parts) => inside(parts),
            };
            has_choice.insert(id, own);
            false
        })
    }

    #[expect(clippy::indexing_slicing, reason = "a node comes after its parts")]
    fn run(&self, floor: usize, pass: &mut Pass) -> Result<(), Halt> {
        let mut fullest: ArenaMap<NeedId, Vec<Summary>> = ArenaMap::new();
        for &(id, is_free) in &self.order {
            // What lies under a key may contradict it, so it is too early to call that too full.
            pass.floor = if is_free { floor } else { usize::MAX };
            let mut kept = Vec::new();
            match &self.needs.nodes[id].need {
                Need::Glyphs(glyphs) => {
                    let step = pass.record(Step::Glyphs(id));
                    let mut summary = Summary { step, ..Summary::default() };
                    for glyph in glyphs {
                        match self.glyphs.iter().position(|tracked| tracked == glyph) {
                            Some(bit) => summary.glyphs |= 1 << bit,
                            None => summary.others += 1,
                        }
                    }
                    pass.keep(&mut kept, summary, None)?;
                }
                Need::All(parts) => {
                    kept.push(Summary::default());
                    for part in parts {
                        kept = pass.product(&kept, &fullest[*part])?;
                    }
                }
                Need::OneOf(key, options) => {
                    for (index, option) in options.iter().enumerate() {
                        let choice = self.choice(*key, index)?;
                        for summary in &fullest[*option] {
                            let step = key.map(|key| Step::Chose(key, index, summary.step));
                            if let Some(chosen) = summary.with(&choice) {
                                pass.keep(&mut kept, chosen, step)?;
                            }
                        }
                    }
                }
            }
            fullest.insert(id, kept);
        }
        Ok(())
    }

    /// A frame that shows nothing, and decides `key` if that is tracked.
    fn choice(&self, key: Option<Key>, option: usize) -> Result<Summary, Halt> {
        let Some(position) = self.keys.iter().position(|tracked| Some(*tracked) == key) else {
            return Ok(Summary::default());
        };
        let option = u8::try_from(option).map_err(|_| Halt::GaveUp)?;
        let placed = |bits| u64::from(bits) << (position * KEY_BITS);
        Ok(Summary { decided: placed(u8::MAX), options: placed(option), ..Summary::default() })
    }

    /// How often a frame has each glyph, and a key that it decides in two ways.
    fn frame(&self, summary: Summary, steps: &[Step]) -> (BTreeMap<GlyphId, usize>, Option<Key>) {
        let (mut counts, mut chosen, mut torn_key) = (BTreeMap::new(), HashMap::new(), None);
        let mut pending = Vec::from_iter(summary.step);
        while let Some(step) = pending.pop().and_then(|step| steps.get(step)) {
            match step {
                Step::Glyphs(id) => {
                    if let Need::Glyphs(glyphs) = &self.needs.nodes[*id].need {
                        glyphs.iter().for_each(|glyph| *counts.entry(*glyph).or_default() += 1);
                    }
                }
                Step::Both(first, second) => pending.extend(first.iter().chain(second)),
                Step::Chose(key, option, inner) => {
                    if chosen.insert(key, option).is_some_and(|other| other != option) {
                        torn_key = Some(*key);
                    }
                    pending.extend(inner);
                }
            }
        }
        (counts, torn_key)
    }
}

impl Pass<'_> {
    fn record(&mut self, step: Step) -> Option<usize> {
        self.steps.push(step);
        Some(self.steps.len() - 1)
    }

    fn spend(&mut self, comparisons: usize) -> Result<(), Halt> {
        let left = self.comparisons.checked_sub(comparisons);
        *self.comparisons = left.unwrap_or(0);
        left.map(drop).ok_or(Halt::GaveUp)
    }

    fn product(&mut self, firsts: &[Summary], seconds: &[Summary]) -> Result<Vec<Summary>, Halt> {
        self.spend(firsts.len() * seconds.len())?;
        let mut kept = Vec::new();
        for first in firsts {
            for second in seconds {
                if let Some(both) = first.with(second) {
                    self.keep(&mut kept, both, Some(Step::Both(first.step, second.step)))?;
                }
            }
        }
        Ok(kept)
    }

    /// Adds a frame that `step` led to, and keeps only those that no other covers.
    fn keep(
        &mut self,
        kept: &mut Vec<Summary>,
        mut new: Summary,
        step: Option<Step>,
    ) -> Result<(), Halt> {
        self.spend(KEEPING_COST + kept.len())?;
        if kept.iter().any(|old| old.covers(&new)) {
            return Ok(());
        }
        if let Some(step) = step {
            new.step = self.record(step);
        }
        if new.others.saturating_add(new.glyphs.count_ones()) as usize > self.floor {
            return Err(Halt::TooFull(new));
        }
        kept.retain(|old| !new.covers(old));
        kept.push(new);
        Ok(())
    }
}

impl Summary {
    fn agrees(&self, other: &Summary) -> bool {
        (self.options ^ other.options) & self.decided & other.decided == 0
    }

    fn with(&self, other: &Summary) -> Option<Summary> {
        self.agrees(other).then_some(Summary {
            glyphs: self.glyphs | other.glyphs,
            others: self.others.saturating_add(other.others),
            decided: self.decided | other.decided,
            options: self.options | other.options,
            step: self.step,
        })
    }

    /// Whether this is at least as full as `other`, whatever is added to both.
    fn covers(&self, other: &Summary) -> bool {
        self.decided & !other.decided == 0
            && self.agrees(other)
            && self.others
                >= other.others.saturating_add((other.glyphs & !self.glyphs).count_ones())
    }
}
