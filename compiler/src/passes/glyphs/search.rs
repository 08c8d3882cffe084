//! Looks for a large set in a [`Need`].
//!
//! In general that is as hard as maximum coverage. But the sets sought are small, and a matching
//! bounds what the open choices can still add, so real screens take a handful of steps.

use std::collections::{BTreeSet, HashSet};

use super::need::{Key, Need, NeedId, Needs, Node};
use crate::model::GlyphId;

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Never,
    Found(BTreeSet<GlyphId>),
    GaveUp,
}

/// A frame that is partly decided.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Frame {
    glyphs: BTreeSet<GlyphId>,
    open: Vec<NeedId>,
    chosen: Vec<(Key, usize)>,
}

/// Seeks a set of more than `floor` glyphs, taking at most `steps`.
pub fn more_than(floor: usize, needs: &Needs, root: NeedId, steps: &mut usize) -> Outcome {
    let mut seen = HashSet::new();
    let mut pending = vec![Frame::default().with(root, needs)];
    while let Some(mut frame) = pending.pop() {
        if frame.glyphs.len() > floor {
            return Outcome::Found(frame.glyphs);
        }
        if !frame.may_add(floor + 1 - frame.glyphs.len(), needs) || !seen.insert(frame.clone()) {
            continue;
        }
        let Some(Need::OneOf(key, options)) =
            frame.open.pop().map(|choice| &needs.nodes[choice].need)
        else {
            continue;
        };
        let Some(left) = steps.checked_sub(options.len() * (1 + frame.open.len() / 4)) else {
            return Outcome::GaveUp;
        };
        *steps = left;
        let decided =
            frame.chosen.iter().find(|(known, _)| Some(*known) == *key).map(|(_, option)| *option);
        let first = pending.len();
        for (index, option) in options
            .iter()
            .enumerate()
            .filter(|(index, _)| decided.is_none_or(|decided| decided == *index))
        {
            let mut next = frame.clone();
            next.chosen.extend(key.filter(|_| decided.is_none()).map(|key| (key, index)));
            pending.push(next.with(*option, needs));
        }
        // The fullest frame is tried first.
        pending.get_mut(first..).unwrap_or_default().sort_by_key(|frame| frame.glyphs.len());
    }
    Outcome::Never
}

impl Frame {
    /// Adds what is certain of a need, and leaves its choices open.
    fn with(mut self, need: NeedId, needs: &Needs) -> Frame {
        let mut parts = vec![need];
        while let Some(part) = parts.pop() {
            match &needs.nodes[part].need {
                Need::Glyphs(glyphs) => self.glyphs.extend(glyphs),
                Need::All(inner) => parts.extend(inner),
                Need::OneOf(Some(_), _) if self.open.contains(&part) => {}
                Need::OneOf(..) => self.open.push(part),
            }
        }
        let adds = |node: &Node| {
            node.glyphs
                .as_ref()
                .is_none_or(|glyphs| glyphs.iter().any(|glyph| !self.glyphs.contains(glyph)))
        };
        self.open.retain(|choice| adds(&needs.nodes[*choice]));
        self
    }

    /// Whether `wanted` new glyphs can be shared out among the open choices, each taking no more
    /// than its largest set. If not, no way of deciding them adds that many.
    fn may_add(&self, wanted: usize, needs: &Needs) -> bool {
        // There are at most nine owners, which a list holds faster than a map.
        let (mut owners, mut tried) = (Vec::new(), Vec::new());
        let mut added = 0;
        for node in self.open.iter().map(|choice| &needs.nodes[*choice]) {
            let claims = (0..self.most_new(node, needs).min(wanted)).take_while(|_| {
                tried.clear();
                self.claim(node, &mut owners, &mut tried)
            });
            added += claims.count();
            if added >= wanted {
                return true;
            }
        }
        false
    }

    /// The most that any option of a choice can add.
    fn most_new(&self, choice: &Node, needs: &Needs) -> usize {
        let Need::OneOf(_, options) = &choice.need else { return choice.most };
        let adds = |option: &Node| match &option.glyphs {
            Some(glyphs) => {
                glyphs.iter().filter(|glyph| !self.glyphs.contains(glyph)).count().min(option.most)
            }
            None => option.most,
        };
        options.iter().map(|option| adds(&needs.nodes[*option])).max().unwrap_or(0)
    }

    /// Gives `node` one more glyph, if need be by finding its owner another.
    fn claim<'a>(
        &self,
        node: &'a Node,
        owners: &mut Vec<(GlyphId, &'a Node)>,
        tried: &mut Vec<GlyphId>,
    ) -> bool {
        let Some(glyphs) = &node.glyphs else { return true };
        for glyph in glyphs.iter().filter(|glyph| !self.glyphs.contains(glyph)) {
            if tried.contains(glyph) {
                continue;
            }
            tried.push(*glyph);
            let owner = owners.iter().find(|(owned, _)| owned == glyph).map(|(_, owner)| *owner);
            if owner.is_none_or(|owner| self.claim(owner, owners, tried)) {
                owners.retain(|(owned, _)| owned != glyph);
                owners.push((*glyph, node));
                return true;
            }
        }
        false
    }
}
