//! The clocks of animations, blinks and pans. After a late poll they jump over the missed frames.

use super::Machine;
use super::arithmetic::divide;
use super::execute::ProgramCounter;
use crate::Program;
use crate::format::Detail;

impl<P: Program> Machine<P> {
    /// Runs an `Animate`.
    pub(super) fn animate(&mut self, pc: &mut ProgramCounter) {
        let (timer, period_ms) = (self.small(pc), self.operand(pc).max(1));
        let (frames, is_once) = (u32::from(self.small(pc).max(1)), self.small(pc) != 0);
        let state = self.size(pc);
        let periods = divide(self.overdue_ms(), period_ms).0 + 1;
        let frame = self.read(state, 1) + periods;
        let has_ended = self.uses(Detail::Once) && is_once && frame + 1 >= frames;
        self.write(state, 1, if has_ended { frames - 1 } else { divide(frame, frames).1 });
        self.set_timer(timer, if has_ended { 0 } else { periods.wrapping_mul(period_ms) });
    }
}
