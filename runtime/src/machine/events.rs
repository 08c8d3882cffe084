//! Tells firmware what happened.
//!
//! A changed value is one bit, so changes are never lost and repeats merge. Actions wait in a queue.

use super::Machine;
use super::variables::Lvalue;
use crate::Program;
use crate::format::{ACTION_BYTES, Feature, flag};

/// Something that firmware should know of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A key or a command changed a variable.
    Changed {
        /// The variable's number.
        variable: u16,
        /// The element; 0 unless it is an array.
        index: u8,
    },
    /// A command emitted the action with this number. Until the next call that changes the
    /// machine, its arguments are in the variables that the compiler made for them.
    Action(u16),
    /// The queue of actions was full, and later ones were dropped.
    Overflow,
    /// An entry of a list is in view; [`Machine::set_entry`] supplies it.
    EntryWanted {
        /// The list's number.
        list: u8,
        /// The entry's index.
        index: u16,
    },
}

impl<P: Program> Machine<P> {
    /// Takes the next event. Changes come first, so an action finds the values that led to it.
    pub fn next_event(&mut self) -> Option<Event> {
        self.take_input();
        let event = self.take_change().or_else(|| self.take_action());
        if event.is_none() && self.has(Feature::Lists) { self.take_request() } else { event }
    }

    pub(super) fn report_change(&mut self, lvalue: &Lvalue) {
        self.status.is_unsettled = true;
        if lvalue.is(flag::REPORTED) {
            let (address, bit) = self.change_bit(lvalue);
            self.write(address, 1, self.read(address, 1) | bit);
            self.status.has_news = true;
        }
    }

    fn change_bit(&self, lvalue: &Lvalue) -> (usize, u32) {
        (
            usize::from(self.layout().changes) + usize::from(lvalue.address / 8),
            1 << (lvalue.address % 8),
        )
    }

    fn take_change(&mut self) -> Option<Event> {
        let layout = self.layout();
        (layout.changes..layout.screens)
            .find(|address| self.read(usize::from(*address), 1) != 0)?;
        for variable in 0..self.header().variables {
            let mut index = 0;
            loop {
                let lvalue = self.lvalue(variable, index);
                let (address, bit) = self.change_bit(&lvalue);
                if lvalue.is(flag::REPORTED) && self.write(address, 1, self.read(address, 1) & !bit)
                {
                    return Some(Event::Changed { variable, index });
                }
                if !self.has(Feature::Arrays) || index >= lvalue.last {
                    break;
                }
                index += 1;
            }
        }
        None
    }

    pub(super) fn emit(&mut self, action: u32) {
        let (first, size) = self.queue();
        let free = first + (usize::from(self.queued) + 1) * size;
        self.status.has_news = true;
        if free + size > self.layout().timers.into() || self.queued == u8::MAX {
            self.status.has_lost_actions = true;
            return;
        }
        self.write(first, size.min(ACTION_BYTES), action);
        self.copy(first, free, size);
        self.queued += 1;
    }

    pub(super) fn is_queue_half_full(&self) -> bool {
        let (first, size) = self.queue();
        let needed = (2 * usize::from(self.queued) + 1) * size;
        self.has(Feature::Actions) && first + needed >= self.layout().timers.into()
    }

    /// Keeps only the oldest `count` actions, and tells firmware if that loses any.
    pub(super) fn drop_actions_after(&mut self, count: u8) {
        self.status.has_lost_actions |= self.queued > count;
        self.queued = count;
    }

    fn take_action(&mut self) -> Option<Event> {
        if !self.has(Feature::Actions) {
            return None;
        }
        if self.queued == 0 {
            return core::mem::take(&mut self.status.has_lost_actions).then_some(Event::Overflow);
        }
        let (first, size) = self.queue();
        self.copy(first + size, first, usize::from(self.queued) * size);
        self.queued -= 1;
        Some(Event::Action(self.read(first, size.min(ACTION_BYTES)) as u16))
    }

    /// The address of the queue's first record, and the size of each.
    #[inline(always)]
    fn queue(&self) -> (usize, usize) {
        (self.layout().queue.into(), self.header().action_bytes.into())
    }
}
