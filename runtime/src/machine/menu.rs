//! Focus and scrolling.
//!
//! A menu's code visits the scrolling rows that exist at the moment, in order. The focus is an item's id,
//! which does not change when others come and go. The window is anchored likewise, to the *ordinal*
//! of its first row: its index if every list were full, and every `if` as long as it can be.

use super::Machine;
use super::execute::ProgramCounter;
use super::pass::{Goal, Pass};
use crate::Program;
use crate::format::{Detail, Feature, Op, signal};

/// In place of a count of filled lists: a key has touched the screen.
pub(super) const TOUCHED: u8 = u8::MAX;

/// No survey counts more, so a screen that has this many sees no list fill.
pub(super) const MOST_FILLED_LISTS: u8 = TOUCHED - 1;

impl<P: Program> Machine<P> {
    /// Surveys the screen, moves the focus off an item that is gone, and scrolls it into view.
    pub(super) fn refocus(&mut self, pass: &mut Pass<'_>) {
        while self.seek(self.current.focus, false, pass) && !self.is_halted() {}
        if !self.has(Feature::Menus) {
            return;
        }
        if self.has(Feature::Lists) && self.filled_lists != TOUCHED {
            self.reopen_if_filled(pass);
        }
        let window = u16::from(self.window);
        let mut top = self.current.top;
        if self.has(Feature::ChangingMenus) {
            top = self.anchor.saturating_sub(pass.absent_above_anchor);
        }
        if let Some((_, above)) = pass.found {
            top = top.min(above).max(above.saturating_add(1).saturating_sub(window));
        }
        self.scroll_to(top.min(self.total.saturating_sub(window)), pass);
    }

    /// From now on, the focus stays where the user put it.
    #[inline(always)]
    pub(super) fn touch_screen(&mut self) {
        if self.has(Feature::Lists) {
            self.filled_lists = TOUCHED;
        }
    }

    /// A menu that opened before firmware had counted its list goes back to its first item.
    fn reopen_if_filled(&mut self, survey: &mut Pass<'_>) {
        if core::mem::replace(&mut self.filled_lists, survey.filled_lists) < survey.filled_lists {
            (self.current.top, self.anchor) = (0, 0);
            self.seek(0, false, survey);
        }
    }

    fn scroll_to(&mut self, top: u16, survey: &mut Pass<'_>) {
        let has_moved = core::mem::replace(&mut self.current.top, top) != top;
        if !self.has(Feature::ChangingMenus) {
            return;
        }
        // A window at the very top stays there, and so shows a row that comes in front.
        if top == 0 {
            self.anchor = 0;
            return;
        }
        if has_moved {
            self.seek(self.current.focus, false, survey);
        }
        self.anchor = top.wrapping_add(survey.absent_above_top);
    }

    /// Runs a `Renumber`, which follows rows that may be absent.
    pub(super) fn renumber(&self, pc: &mut ProgramCounter, pass: &mut Pass<'_>) {
        let (first, stride) = (self.operand(pc) as u16, self.operand(pc) as u16);
        let ordinal = first.wrapping_add(stride.wrapping_mul(pass.index));
        let absent_below = |limit: u16| limit.saturating_sub(pass.scrolling_rows);
        pass.absent_above_anchor =
            pass.absent_above_anchor.max(absent_below(ordinal.min(self.anchor)));
        if pass.scrolling_rows <= self.current.top {
            pass.absent_above_top = absent_below(ordinal);
        }
    }

    /// Runs an `Inherit`. It stands in the branch that shows, so the ids after its own are gone.
    pub(super) fn inherit_focus(&self, pc: &mut ProgramCounter, pass: &mut Pass<'_>) {
        let id = (self.operand(pc) as u16).wrapping_add(pass.id_offset);
        let span = self.operand(pc) as u16;
        if pass.target == self.current.focus && pass.target.wrapping_sub(id) <= span {
            pass.target = id;
        }
    }

    #[inline(always)]
    pub(super) fn move_focus(&mut self, backwards: bool) {
        if !self.has(Feature::Menus) {
            return;
        }
        let pass = &mut Pass::new();
        if self.seek(self.current.focus.saturating_add((!backwards).into()), backwards, pass)
            || !self.has(Feature::MenuExtras)
        {
            return;
        }
        if pass.found.is_none() {
            if self.has_op(Op::Line) {
                self.scroll(backwards, pass);
            }
        } else if self.has_op(Op::Menu) && pass.wraps {
            self.seek(if backwards { u16::MAX } else { 0 }, backwards, pass);
        }
    }

    /// Scrolls a menu that has no item to focus.
    fn scroll(&mut self, backwards: bool, pass: &mut Pass<'_>) {
        let (top, last) = (self.current.top, self.total.saturating_sub(self.window.into()));
        let top = match (backwards, pass.wraps) {
            (true, true) if top == 0 => last,
            (false, true) if top >= last => 0,
            (true, _) => top.saturating_sub(1),
            (false, _) => top.saturating_add(1).min(last),
        };
        self.scroll_to(top, pass);
    }

    /// Surveys the screen and focuses the item that it seeks. Says whether that is another one.
    pub(super) fn seek(&mut self, target: u16, backwards: bool, pass: &mut Pass<'_>) -> bool {
        (pass.target, pass.backwards) = (target, backwards);
        self.view(Goal::Survey, pass);
        self.total = pass.scrolling_rows;
        self.window = self.header().module.rows.saturating_sub(pass.row);
        let Some((id, _)) = pass.found.filter(|(id, _)| *id != self.current.focus) else {
            return false;
        };
        self.cancel_edit();
        self.current.focus = id;
        if self.has(Feature::Marquees) {
            self.run_screen(signal::FOCUS.into(), pass);
        }
        true
    }

    /// In a survey, notes the item if it is the best so far.
    pub(super) fn weigh_item(id: u16, pass: &mut Pass<'_>) {
        let is_better = |(best, _)| (if pass.backwards { id } else { best }) < pass.target;
        if pass.found.is_none_or(is_better) {
            pass.found = Some((id, pass.scrolling_rows));
        }
    }

    /// Says whether to go into the item: in a survey if it has the focus, else if it is in view.
    pub(super) fn start_item(&mut self, mut id: u16, pass: &mut Pass<'_>) -> bool {
        if self.has(Feature::Lists) {
            id = id.wrapping_add(pass.id_offset);
        }
        let is_focused = id == self.current.focus;
        if pass.goal == Goal::Survey {
            Self::weigh_item(id, pass);
        }
        if !self.start_line(pass) {
            return pass.goal == Goal::Survey && is_focused;
        }
        pass.unfocused = !is_focused;
        let marker = match (is_focused, self.is_editing()) {
            (true, true) => b'*'.into(),
            (true, false) if self.uses(Detail::Marker) => pass.marker,
            (true, false) => b'>'.into(),
            (false, _) => b' '.into(),
        };
        self.put(marker, pass);
        true
    }

    /// Counts a scrolling row, and starts it if it is to be drawn.
    pub(super) fn start_line(&self, pass: &mut Pass<'_>) -> bool {
        let row = pass.scrolling_rows.wrapping_sub(self.current.top);
        pass.scrolling_rows = pass.scrolling_rows.wrapping_add(1);
        let is_drawn = pass.goal != Goal::Survey && row < self.window.into();
        if is_drawn {
            self.start_row(pass);
        }
        is_drawn
    }

    /// Blanks what the scrolling rows left empty, so that the rows below them stay in place.
    pub(super) fn start_footer(&self, pass: &mut Pass<'_>) {
        while pass.scrolling_rows < self.window.into() {
            self.start_row(pass);
            pass.scrolling_rows += 1;
        }
    }

    pub(super) fn more(&self, pass: &Pass<'_>) -> i32 {
        let shown = pass.scrolling_rows.wrapping_sub(self.current.top);
        let above = shown == 1 && self.current.top > 0;
        let below = shown == self.window.into() && pass.scrolling_rows < self.total;
        i32::from(above) + 2 * i32::from(below)
    }
}
