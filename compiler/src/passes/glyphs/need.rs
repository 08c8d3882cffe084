//! The sets of glyphs that something can show, as a graph that shares its equal parts.

use std::collections::{BTreeSet, HashMap};

use la_arena::{Arena, Idx};

use crate::model::{Clock, GlyphId, VariableId};

pub type NeedId = Idx<Node>;

/// Past this many, a node's glyphs are not listed, which keeps a long menu's graph small.
const MOST_LISTED: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Need {
    Glyphs(BTreeSet<GlyphId>),
    All(Vec<NeedId>),
    /// Any one option; with a key, the same one wherever that key stands.
    OneOf(Option<Key>, Vec<NeedId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Clock(Clock),
    Element(VariableId, i32),
}

#[derive(Debug)]
pub struct Node {
    pub need: Need,
    /// Every glyph in it, if they are few.
    pub glyphs: Option<Vec<GlyphId>>,
    /// No set in it is larger.
    pub most: usize,
}

#[derive(Debug, Default)]
pub struct Needs {
    pub nodes: Arena<Node>,
    known: HashMap<Need, NeedId>,
    pairs: HashMap<(NeedId, NeedId), NeedId>,
}

impl Needs {
    pub fn glyphs(&mut self, glyphs: impl IntoIterator<Item = GlyphId>) -> NeedId {
        self.intern(Need::Glyphs(glyphs.into_iter().collect()))
    }

    pub fn all(&mut self, parts: impl IntoIterator<Item = NeedId>) -> NeedId {
        let (mut certain, mut open) = (BTreeSet::new(), Vec::new());
        for part in parts {
            match &self.nodes[part].need {
                Need::Glyphs(glyphs) => certain.extend(glyphs),
                Need::All(_) | Need::OneOf(..) => open.push(part),
            }
        }
        if !certain.is_empty() || open.is_empty() {
            open.push(self.glyphs(certain));
        }
        if let [only] = open.as_slice() { *only } else { self.intern(Need::All(open)) }
    }

    /// As `all`, and quick for what a long menu asks again and again.
    pub fn both(&mut self, first: NeedId, second: NeedId) -> NeedId {
        match (self.nodes[first].most, self.nodes[second].most, self.pairs.get(&(first, second))) {
            (0, ..) => second,
            (_, 0, _) => first,
            (.., Some(known)) => *known,
            _ => {
                let both = self.all([first, second]);
                self.pairs.insert((first, second), both);
                both
            }
        }
    }

    /// Nothing if there is no option.
    pub fn one_of(&mut self, options: impl IntoIterator<Item = NeedId>) -> Option<NeedId> {
        let mut options: Vec<NeedId> = options.into_iter().collect();
        options.sort_unstable();
        options.dedup();
        // Showing nothing is never the worst case, so a lone `if` leaves no choice to explore.
        if options.iter().any(|option| self.nodes[*option].most > 0) {
            options.retain(|option| self.nodes[*option].most > 0);
        }
        if options.len() > 1 {
            Some(self.intern(Need::OneOf(None, options)))
        } else {
            options.pop()
        }
    }

    pub fn keyed(&mut self, key: Key, options: Vec<NeedId>) -> NeedId {
        match options.first() {
            Some(first) if options.iter().all(|option| option == first) => *first,
            _ => self.intern(Need::OneOf(Some(key), options)),
        }
    }

    fn intern(&mut self, need: Need) -> NeedId {
        if let Some(known) = self.known.get(&need) {
            return *known;
        }
        let union = |parts: &[NeedId]| {
            let lists: Option<Vec<_>> =
                parts.iter().map(|part| self.nodes[*part].glyphs.as_ref()).collect();
            lists.map(|lists| lists.into_iter().flatten().copied().collect::<BTreeSet<_>>())
        };
        let most = |part: &NeedId| self.nodes[*part].most;
        let (glyphs, most) = match &need {
            Need::Glyphs(glyphs) => (Some(glyphs.clone()), glyphs.len()),
            Need::All(parts) => (union(parts), parts.iter().map(most).sum()),
            Need::OneOf(_, options) => {
                (union(options), options.iter().map(most).max().unwrap_or(0))
            }
        };
        let most = glyphs.as_ref().map_or(most, |glyphs| most.min(glyphs.len()));
        let glyphs = glyphs.filter(|glyphs| glyphs.len() <= MOST_LISTED).map(Vec::from_iter);
        let id = self.nodes.alloc(Node { need: need.clone(), glyphs, most });
        self.known.insert(need, id);
        id
    }
}
