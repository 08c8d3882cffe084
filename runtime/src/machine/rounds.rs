//! Goes through a list's rounds and a long menu's groups, without running those that do not matter.

use super::Machine;
use super::execute::ProgramCounter;
use super::menu::MOST_FILLED_LISTS;
use super::pass::{Goal, Pass};
use crate::Program;

impl<P: Program> Machine<P> {
    /// Runs the routine that follows once for each entry of a list.
    pub(super) fn each(&mut self, count: u16, pc: &mut ProgramCounter, pass: &mut Pass<'_>) {
        let (first_id, items) = (self.operand(pc) as u16, self.operand(pc) as u16);
        let (rows, length) = (self.operand(pc) as u16, self.size(pc));
        if count > 0 && pass.filled_lists < MOST_FILLED_LISTS {
            pass.filled_lists += 1;
        }
        let mut index = 0;
        while index < count && !self.is_halted() {
            (pass.index, pass.id_offset) = (index, index.wrapping_mul(items));
            self.run(pc.0, 0, pass);
            index += 1;
            if rows > 0 {
                // Rounds that are all alike can be counted without being run.
                let wanted = self.next_round_of_interest(index, first_id, items, rows, pass);
                let skipped = wanted.min(count - 1).saturating_sub(index);
                pass.scrolling_rows = pass.scrolling_rows.wrapping_add(skipped.wrapping_mul(rows));
                index += skipped;
            }
        }
        (pass.index, pass.id_offset) = (0, 0);
        pc.0 = Self::beyond(pc, length);
    }

    fn next_round_of_interest(
        &self,
        index: u16,
        first_id: u16,
        items: u16,
        rows: u16,
        pass: &Pass<'_>,
    ) -> u16 {
        if pass.goal == Goal::Survey {
            return match pass.target.saturating_sub(first_id).checked_div(items) {
                Some(round) if index <= round.saturating_add(1) => round.saturating_sub(1),
                _ => u16::MAX,
            };
        }
        let top = self.current.top;
        if pass.scrolling_rows >= top.saturating_add(self.window.into()) {
            return u16::MAX;
        }
        index.saturating_add(top.saturating_sub(pass.scrolling_rows).checked_div(rows).unwrap_or(0))
    }

    /// Says whether to go into a `Group`. If not, a survey still weighs its first and its last item.
    pub(super) fn enter_group(&self, first_id: u16, count: u8, pass: &mut Pass<'_>) -> bool {
        let last = u16::from(count.wrapping_sub(1));
        let (start, top) = (pass.scrolling_rows, self.current.top);
        let end = start.wrapping_add(last);
        if pass.goal == Goal::Survey {
            if pass.target.wrapping_sub(first_id) <= last {
                return true;
            }
            Self::weigh_item(first_id, pass);
            pass.scrolling_rows = end;
            Self::weigh_item(first_id.wrapping_add(last), pass);
        } else if end >= top && start.saturating_sub(top) < self.window.into() {
            return true;
        }
        pass.scrolling_rows = end.wrapping_add(1);
        false
    }
}
