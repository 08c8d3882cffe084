//! Goes through a list's rounds and a long menu's groups, without running those that do not matter.

use super::Machine;
use super::arithmetic::divide;
use super::execute::ProgramCounter;
use super::menu::MOST_FILLED_LISTS;
use super::pass::{Goal, Pass};
use crate::Program;

impl<P: Program> Machine<P> {
    /// Runs an `Each`. Rounds that are all alike can be counted without being run, but for the
    /// first, the last, and those round the item that is sought or the rows in view.
    pub(super) fn each(&mut self, count: u16, pc: &mut ProgramCounter, pass: &mut Pass<'_>) {
        let (first_id, items) = (self.operand(pc) as u16, self.operand(pc) as u16);
        let (rows, length) = (self.operand(pc) as u16, self.size(pc));
        let routine = pc.0;
        pc.0 = Self::beyond(pc, length);
        let Some(last) = count.checked_sub(1) else { return };
        if pass.filled_lists < MOST_FILLED_LISTS {
            pass.filled_lists += 1;
        }
        let (before, per_round, span) = match pass.goal {
            Goal::Survey => (pass.target.saturating_sub(first_id), items, 2),
            _ => (
                self.current.top.saturating_sub(pass.scrolling_rows),
                rows,
                u16::from(self.window) + 1,
            ),
        };
        let first = (divide(before.into(), per_round.into()).0 as u16).saturating_sub(1);
        let mut round = 0_u16;
        while !self.is_halted() {
            (pass.index, pass.id_offset) = (round, round.wrapping_mul(items));
            self.run(routine, 0, pass);
            if round == last {
                break;
            }
            round += 1;
            if rows > 0 && (round < first || round - first > span) {
                let wanted = if round < first { first.min(last) } else { last };
                pass.scrolling_rows =
                    pass.scrolling_rows.wrapping_add((wanted - round).wrapping_mul(rows));
                round = wanted;
            }
        }
        (pass.index, pass.id_offset) = (0, 0);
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
