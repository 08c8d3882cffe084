//! An item's command, which may have to wait for firmware to supply a list's entry.

use super::Machine;
use super::execute::ProgramCounter;
use super::pass::{Goal, Pass};
use crate::Program;
use crate::format::{Detail, Feature, signal};

/// The bytes of `Await`'s opcode.
const OPCODE_BYTES: usize = 2;

/// A command that waits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Waiting {
    /// The offset of its `Await`, or 0 if no command waits.
    offset: usize,
    /// The round of the list that its item belongs to.
    index: u16,
    /// Whether it, or its item's edit, has had an effect, so that it must not be left half done.
    has_begun: bool,
}

impl Waiting {
    pub const NONE: Self = Self { offset: 0, index: 0, has_begun: false };
}

impl<P: Program> Machine<P> {
    /// Runs the command that a survey found. It takes the place of one that waits.
    pub(super) fn start_command(&mut self, has_committed: bool, survey: &mut Pass<'_>) {
        if self.has(Feature::WaitingCommands) {
            self.waiting = Waiting { has_begun: has_committed, ..Waiting::NONE };
        }
        survey.index = survey.command_index;
        self.run(survey.command, 0, survey);
    }

    /// Runs an `Await`, and says whether the command goes on.
    pub(super) fn await_entries(&mut self, pc: &mut ProgramCounter, pass: &mut Pass<'_>) -> bool {
        let offset = pc.0.wrapping_sub(OPCODE_BYTES);
        let length = self.size(pc);
        pass.lacks_entry = false;
        self.run(pc.0, 0, pass);
        pc.0 = Self::beyond(pc, length);
        if pass.goal != Goal::Survey {
            return false;
        }
        if pass.lacks_entry {
            let has_begun = self.waiting.has_begun || offset != pass.command;
            self.waiting = Waiting { offset, index: pass.index, has_begun };
        }
        !pass.lacks_entry
    }

    /// Tries a waiting command again. One that has not begun ends when its item loses the focus.
    pub(super) fn resume_command(&mut self) {
        if !self.is_command_waiting() {
            return;
        }
        let Waiting { offset, index, has_begun } = self.waiting;
        let survey = &mut Pass::new();
        survey.target = self.current.focus;
        self.run_screen(signal::VIEW.into(), survey);
        self.waiting.offset = 0;
        if has_begun || (survey.command, survey.command_index) == (offset, index) {
            (survey.command, survey.command_index) = (offset, index);
            self.start_command(has_begun, survey);
        }
    }

    /// Takes the entries that a command waits for, so that `pass` keeps or requests them.
    pub(super) fn pass_awaited_entries(&mut self, pass: &mut Pass<'_>) {
        if self.uses(Detail::WaitingMidway) && self.is_command_waiting() {
            self.restart(Goal::Tend, pass);
            pass.index = self.waiting.index;
            self.run(self.waiting.offset, 0, pass);
        }
    }

    #[inline(always)]
    pub(super) fn is_command_waiting(&self) -> bool {
        self.has(Feature::WaitingCommands) && self.waiting.offset != 0
    }
}
