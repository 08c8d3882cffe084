//! Lists. Only the entries in view are kept; firmware is asked for them as they scroll in.
//!
//! The section is a count, then for each list its count's variable and its cache's address in
//! 2 bytes each, the entries that it holds and their width. A cached entry is a state, an index in 2 bytes, and the text.

use super::pass::{Goal, Pass};
use super::text::TextAt;
use super::{Event, Machine, Stored};
use crate::Program;
use crate::format::{CACHED_ENTRY_HEADER_BYTES, Feature, Section};

// The bits of a cached entry's state.
const EMPTY: u32 = 0;
const USED: u32 = 0x01;
/// Firmware has yet to hear that the entry is needed.
const UNHEARD: u32 = 0x02;
/// Beside `UNHEARD`: the next frame waits until it has, or the entry would flash blank or stale.
const HOLDS_FRAME: u32 = 0x04;
/// Firmware has supplied the entry since it last gave the count.
const SUPPLIED: u32 = 0x08;
/// The entry is in view.
const KEPT: u32 = 0x80;

/// The bytes of a list's record.
const LIST_BYTES: usize = 6;

/// The addresses of a list's cached entries.
struct Cache {
    next: usize,
    end: usize,
    entry_bytes: usize,
}

impl Iterator for Cache {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let cached = self.next;
        self.next += self.entry_bytes;
        (cached < self.end).then_some(cached)
    }
}

impl<P: Program> Machine<P> {
    /// Says how many entries a list has now. Those in view are asked for again.
    #[inline(never)]
    pub fn set_count(&mut self, list: u8, count: usize) -> Stored {
        if list >= self.lists() {
            return Stored::Nowhere;
        }
        let (variable, count) = (self.count_variable(list), count.try_into().unwrap_or(i32::MAX));
        let before = self.get(variable, 0);
        let stored = self.set(variable, 0, Some(count));
        // Firmware may give the count in every loop, which must starve no frame and no command.
        let is_same = self.get(variable, 0) == before;
        let lost = if is_same && self.is_command_waiting() { 0 } else { SUPPLIED };
        let has_held = core::mem::replace(&mut self.status.has_held_frame, true);
        let gained = if has_held { UNHEARD } else { UNHEARD | HOLDS_FRAME };
        // The old text stays meanwhile, so an entry that comes back the same does not flicker.
        for cached in self.cache(list) {
            let state = self.read(cached, 1);
            if state != EMPTY {
                self.write(cached, 1, state & !lost | gained);
            }
        }
        stored
    }

    /// Supplies an entry, now or any time after it was asked for. One out of view is not kept.
    pub fn set_entry(&mut self, list: u8, index: usize, utf8: &[u8]) -> Stored {
        let found = if list < self.lists() { self.find_entry(list, index) } else { None };
        let Some(cached) = found else { return Stored::Nowhere };
        let (stored, changed) =
            self.transcribe(utf8, cached + CACHED_ENTRY_HEADER_BYTES, self.entry_width(list));
        self.write(cached, 1, USED | SUPPLIED);
        if changed || self.is_command_waiting() {
            self.status.has_input = true;
            self.note_loud_change();
        }
        stored
    }

    /// An entry's text, blank until firmware supplies it.
    #[inline(never)]
    pub(super) fn entry(&mut self, list: u8, index: u16, pass: &mut Pass<'_>) -> TextAt {
        if list >= self.lists()
            || i32::from(index) >= self.number(&self.lvalue(self.count_variable(list), 0))
        {
            return TextAt::default();
        }
        let width = self.entry_width(list);
        if let Some(cached) = self.find_entry(list, index.into()) {
            let state = self.read(cached, 1);
            pass.lacks_entry |= state & SUPPLIED == 0;
            if pass.goal == Goal::Tend {
                self.write(cached, 1, state | KEPT);
            }
            return TextAt::in_memory(cached + CACHED_ENTRY_HEADER_BYTES, width);
        }
        pass.lacks_entry = true;
        if pass.goal == Goal::Tend {
            let free = self.cache(list).find(|cached| self.read(*cached, 1) == EMPTY);
            pass.lacks_room |= free.is_none();
            if let Some(cached) = free {
                let header = u32::from(index) << 8 | USED | UNHEARD | HOLDS_FRAME | KEPT;
                self.write(cached, CACHED_ENTRY_HEADER_BYTES + usize::from(width), header);
            }
        }
        TextAt::default()
    }

    /// Frees the entries that the last [`Goal::Tend`] did not come by.
    pub(super) fn free_entries(&mut self) {
        for number in 0..self.lists() {
            for cached in self.cache(number) {
                let state = self.read(cached, 1);
                self.write(cached, 1, if state & KEPT == 0 { EMPTY } else { state & !KEPT });
            }
        }
    }

    pub(super) fn has_unheard_request(&self) -> bool {
        self.find_state(UNHEARD).is_some()
    }

    pub(super) fn is_frame_held(&self) -> bool {
        self.find_state(HOLDS_FRAME).is_some()
    }

    pub(super) fn take_request(&mut self) -> Option<Event> {
        let (list, cached) = self.find_state(UNHEARD)?;
        self.write(cached, 1, self.read(cached, 1) & !(UNHEARD | HOLDS_FRAME));
        Some(Event::EntryWanted { list, index: self.read(cached + 1, 2) as u16 })
    }

    /// The first list and cached entry whose state has `bit`.
    #[inline(always)]
    fn find_state(&self, bit: u32) -> Option<(u8, usize)> {
        for list in 0..self.lists() {
            for cached in self.cache(list) {
                if self.read(cached, 1) & bit != 0 {
                    return Some((list, cached));
                }
            }
        }
        None
    }

    fn find_entry(&self, list: u8, index: usize) -> Option<usize> {
        self.cache(list).find(|cached| {
            self.read(*cached, 1) != EMPTY && self.read(cached + 1, 2) as usize == index
        })
    }

    #[inline(always)]
    fn lists(&self) -> u8 {
        if self.has(Feature::Lists) { self.fixed(self.section(Section::Lists), 1) as u8 } else { 0 }
    }

    #[inline(always)]
    fn count_variable(&self, list: u8) -> u16 {
        self.list_field(list, 0, 2) as u16
    }

    #[inline(always)]
    fn entry_width(&self, list: u8) -> u8 {
        self.list_field(list, 5, 1) as u8
    }

    #[inline(always)]
    fn cache(&self, list: u8) -> Cache {
        let next = self.list_field(list, 2, 2);
        let entry_bytes = CACHED_ENTRY_HEADER_BYTES + usize::from(self.entry_width(list));
        Cache { next, end: next + self.list_field(list, 4, 1) * entry_bytes, entry_bytes }
    }

    /// A number in the record of a list that exists.
    #[inline(always)]
    fn list_field(&self, list: u8, offset: usize, size: usize) -> usize {
        let first = self.section(Section::Lists) + 1 + offset;
        if P::BUILT_IN && self.lists() == 1 {
            return self.fixed(first, size) as usize;
        }
        self.constant(first + usize::from(list) * LIST_BYTES, size) as usize
    }
}
