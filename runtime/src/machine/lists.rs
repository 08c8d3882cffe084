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

#[derive(Clone, Copy)]
struct List {
    count: u16,
    cache: usize,
    capacity: u8,
    width: u8,
}

impl List {
    fn addresses(self) -> impl Iterator<Item = usize> + Clone {
        let size = CACHED_ENTRY_HEADER_BYTES + usize::from(self.width);
        (0..usize::from(self.capacity)).map(move |cached| self.cache + cached * size)
    }

    fn text(self, cached: usize) -> TextAt {
        TextAt { in_code: false, offset: cached + CACHED_ENTRY_HEADER_BYTES, length: self.width }
    }
}

impl<P: Program> Machine<P> {
    /// Says how many entries a list has now. Those in view are asked for again.
    pub fn set_count(&mut self, list: u8, count: usize) -> Stored {
        let Some(list) = self.list(list) else { return Stored::Nowhere };
        let count = count.try_into().unwrap_or(i32::MAX);
        let before = self.get(list.count, 0);
        let stored = self.set(list.count, 0, Some(count));
        // Firmware may give the count in every loop, which must starve no frame and no command.
        let is_same = self.get(list.count, 0) == before;
        let lost = if is_same && self.is_command_waiting() { 0 } else { SUPPLIED };
        let has_held = core::mem::replace(&mut self.status.has_held_frame, true);
        let gained = if has_held { UNHEARD } else { UNHEARD | HOLDS_FRAME };
        // The old text stays meanwhile, so an entry that comes back the same does not flicker.
        for cached in list.addresses() {
            let state = self.read(cached, 1);
            if state != EMPTY {
                self.write(cached, 1, state & !lost | gained);
            }
        }
        stored
    }

    /// Supplies an entry, now or any time after it was asked for. One out of view is not kept.
    pub fn set_entry(&mut self, list: u8, index: usize, utf8: &[u8]) -> Stored {
        let found = self
            .list(list)
            .and_then(|list| Some((list, self.find_entry(list, index.try_into().ok()?)?)));
        let Some((list, cached)) = found else { return Stored::Nowhere };
        let (stored, changed) = self.transcribe(utf8, list.text(cached));
        self.write(cached, 1, USED | SUPPLIED);
        if changed || self.is_command_waiting() {
            self.status.has_input = true;
            self.note_loud_change();
        }
        stored
    }

    /// An entry's text, blank until firmware supplies it.
    pub(super) fn entry(&mut self, list: u8, index: u16, pass: &mut Pass<'_>) -> TextAt {
        let exists = |list: &List| i32::from(index) < self.number(&self.lvalue(list.count, 0));
        let Some(list) = self.list(list).filter(exists) else { return TextAt::default() };
        if let Some(cached) = self.find_entry(list, index) {
            let state = self.read(cached, 1);
            pass.lacks_entry |= state & SUPPLIED == 0;
            if pass.goal == Goal::Tend {
                self.write(cached, 1, state | KEPT);
            }
            return list.text(cached);
        }
        pass.lacks_entry = true;
        if pass.goal == Goal::Tend {
            let free = list.addresses().find(|cached| self.read(*cached, 1) == EMPTY);
            pass.lacks_room |= free.is_none();
            if let Some(cached) = free {
                let header = u32::from(index) << 8 | USED | UNHEARD | HOLDS_FRAME | KEPT;
                self.write(cached, CACHED_ENTRY_HEADER_BYTES + usize::from(list.width), header);
            }
        }
        TextAt::default()
    }

    /// Frees the entries that the last [`Goal::Tend`] did not come by.
    pub(super) fn free_entries(&mut self) {
        for number in 0..self.lists() {
            for cached in self.list(number).into_iter().flat_map(List::addresses) {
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
    fn find_state(&self, bit: u32) -> Option<(u8, usize)> {
        (0..self.lists()).find_map(|number| {
            let cached =
                self.list(number)?.addresses().find(|cached| self.read(*cached, 1) & bit != 0)?;
            Some((number, cached))
        })
    }

    fn find_entry(&self, list: List, index: u16) -> Option<usize> {
        list.addresses().find(|cached| {
            self.read(*cached, 1) != EMPTY && self.read(cached + 1, 2) == index.into()
        })
    }

    fn lists(&self) -> u8 {
        if self.has(Feature::Lists) {
            self.constant(self.section(Section::Lists), 1) as u8
        } else {
            0
        }
    }

    fn list(&self, number: u8) -> Option<List> {
        let at = self.section(Section::Lists) + 1 + usize::from(number) * 6;
        (number < self.lists()).then(|| List {
            count: self.constant(at, 2) as u16,
            cache: self.constant(at + 2, 2) as usize,
            capacity: self.constant(at + 4, 1) as u8,
            width: self.constant(at + 5, 1) as u8,
        })
    }
}
