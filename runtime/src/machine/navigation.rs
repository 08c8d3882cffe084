//! The stack of screens. A screen is in it at most once, so only a short stack can be full.

use super::menu::{MOST_FILLED_LISTS, TOUCHED};
use super::{Machine, Watchdog};
use crate::Program;
use crate::format::{Feature, signal};

/// A screen, and where the user is in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct OpenScreen {
    pub screen: u16,
    /// The id of the focused item.
    pub focus: u16,
    /// How many rows have scrolled out above.
    pub top: u16,
}

impl<P: Program> Machine<P> {
    /// The screen on top.
    pub fn screen(&self) -> u16 {
        self.current.screen
    }

    /// The open screens, from the bottom of the stack to its top.
    pub fn open_screens(&self) -> impl Iterator<Item = u16> {
        (0..self.covered)
            .map(|depth| self.covered_screen(depth).screen)
            .chain([self.current.screen])
    }

    /// Opens a screen on top, or returns to it if it is open. If the stack is full, the lowest
    /// screen but one is closed. An unknown number does nothing.
    pub fn open(&mut self, screen: u16) {
        if screen < self.header().screens {
            self.start();
            self.open_screen(screen);
            self.status.has_input = true;
        }
    }

    pub(super) fn open_screen(&mut self, screen: u16) {
        if self.return_if_open(screen) {
            return;
        }
        if !self.has(Feature::ShortStack) || self.make_room() {
            self.cover();
        }
        self.enter(OpenScreen { screen, focus: 0, top: 0 }, 0);
    }

    /// Closes the lowest screen but one if the stack is full. Says whether the one on top stays open.
    fn make_room(&mut self) -> bool {
        let end = self.covered_address(self.covered);
        if end < self.layout().queue.into() {
            return true;
        }
        if self.covered < 2 {
            return false;
        }
        for (to, from) in (self.covered_address(1)..).zip(self.covered_address(2)..end) {
            self.write(to, 1, self.read(from, 1));
        }
        self.covered -= 1;
        true
    }

    fn cover(&mut self) {
        let size = self.header().index_bytes();
        let address = self.covered_address(self.covered);
        self.write(address, size, self.current.screen.into());
        self.write(address + size, size, self.current.focus.into());
        self.write(address + 2 * size, size, self.top_to_keep().into());
        self.covered = self.covered.saturating_add(1).min(self.header().screens);
    }

    /// In place of itself, a screen keeps its focus and starts afresh.
    pub(super) fn replace_screen(&mut self, screen: u16) {
        if screen == self.current.screen {
            self.show();
        } else if !self.return_if_open(screen) {
            self.enter(OpenScreen { screen, focus: 0, top: 0 }, 0);
        }
    }

    pub(super) fn back(&mut self) {
        self.return_to(self.covered.wrapping_sub(1));
    }

    /// Uncovers the screen at a depth, counted from the bottom, if one is covered there.
    pub(super) fn return_to(&mut self, depth: u16) {
        if depth < self.covered {
            self.covered = depth;
            let open = self.covered_screen(depth);
            match self.untouched_top().wrapping_sub(open.top) {
                0 if self.has(Feature::Lists) => self.enter(OpenScreen { top: 0, ..open }, 0),
                1 if self.has(Feature::Lists) => {
                    self.enter(OpenScreen { top: 0, ..open }, MOST_FILLED_LISTS)
                }
                _ => self.enter(open, TOUCHED),
            }
        }
    }

    /// What a covered screen keeps of its window. That of a menu which no key has touched follows
    /// from its focus, so two numbers that no row has say instead whether its lists were empty.
    fn top_to_keep(&self) -> u16 {
        if self.has(Feature::Lists) && self.filled_lists != TOUCHED {
            self.untouched_top() - u16::from(self.filled_lists > 0)
        } else if self.has(Feature::ChangingMenus) {
            self.anchor
        } else {
            self.current.top
        }
    }

    #[inline(always)]
    fn untouched_top(&self) -> u16 {
        if self.has(Feature::Large) { u16::MAX } else { u8::MAX.into() }
    }

    fn return_if_open(&mut self, screen: u16) -> bool {
        for depth in 0..self.covered {
            if self.read(self.covered_address(depth), self.header().index_bytes()) == screen.into()
            {
                self.return_to(depth);
                break;
            }
        }
        self.current.screen == screen
    }

    fn covered_screen(&self, depth: u16) -> OpenScreen {
        let (address, size) = (self.covered_address(depth), self.header().index_bytes());
        OpenScreen {
            screen: self.read(address, size) as u16,
            focus: self.read(address + size, size) as u16,
            top: self.read(address + 2 * size, size) as u16,
        }
    }

    #[inline(always)]
    fn covered_address(&self, depth: u16) -> usize {
        usize::from(self.layout().screens) + usize::from(depth) * 3 * self.header().index_bytes()
    }

    fn enter(&mut self, open: OpenScreen, filled_lists: u8) {
        self.current = open;
        if self.has(Feature::ChangingMenus) {
            self.anchor = open.top;
        }
        if self.has(Feature::Lists) {
            self.filled_lists = filled_lists;
        }
        self.show();
    }

    /// Starts the screen that has come to the top.
    fn show(&mut self) {
        self.cancel_edit();
        self.status.is_unsettled = true;
        self.note_loud_change();
        if self.has(Feature::Timers) || self.has(Feature::State) {
            let layout = *self.layout();
            self.write(
                layout.screen_timers.into(),
                layout.draft.saturating_sub(layout.screen_timers).into(),
                0,
            );
        }
        if !self.has(Feature::Timers) {
            return;
        }
        // The compiler only starts timers on this signal. Other bytecode could navigate for ever.
        if !P::BUILT_IN {
            let is_content = self.status.watchdog == Watchdog::Content;
            self.status.watchdog = if is_content { Watchdog::Showing } else { Watchdog::Halted };
        }
        self.signal_screen(signal::SHOW.into());
        if !P::BUILT_IN && self.status.watchdog == Watchdog::Showing {
            self.status.watchdog = Watchdog::Content;
        }
    }
}
