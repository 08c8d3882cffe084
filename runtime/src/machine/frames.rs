//! The machine as a source of frames for an [`Lcd`](crate::Lcd).

use super::Machine;
use super::pass::{Goal, Pass};
use super::timers::Polling;
use crate::Program;
use crate::format::{Feature, Section};
use crate::interface::{Canvas, Interface, Modes, Module};

/// Something that holds a [`Machine`], such as a generated `Ui`, and so is an [`Interface`].
pub trait Wrapper {
    /// The machine's program.
    type Program: Program;

    /// The machine.
    fn machine(&self) -> &Machine<Self::Program>;

    /// The machine, to change it.
    fn machine_mut(&mut self) -> &mut Machine<Self::Program>;
}

impl<P: Program> Wrapper for Machine<P> {
    type Program = P;

    fn machine(&self) -> &Self {
        self
    }

    fn machine_mut(&mut self) -> &mut Self {
        self
    }
}

impl<W: Wrapper> Interface for W {
    const GLYPHS: bool = W::Program::FEATURES.may_have(Feature::Glyphs);
    const SHARES_SLOTS: bool = Self::GLYPHS
        && !(W::Program::BUILT_IN && W::Program::FEATURES.may_have(Feature::FixedSlots));
    const PANS: bool = W::Program::FEATURES.may_have(Feature::Pan);
    type Buffer = <W::Program as Program>::Buffer;

    #[inline(always)]
    fn module(&self) -> Module {
        self.machine().header().module
    }

    fn advance(&mut self, now_us: u32) {
        let machine = self.machine_mut();
        machine.status.has_news = false;
        if machine.has(Feature::Timers) {
            machine.run_timers(now_us);
        }
        if machine.status.has_input || machine.is_unsettled() {
            machine.update();
        }
        if machine.has(Feature::Timers) {
            machine.status.polling = Polling::Between;
        }
    }

    fn idle_us(&self) -> Option<u32> {
        let machine = self.machine();
        let has_news = machine.status.has_news
            || (machine.has(Feature::Lists) && machine.has_unheard_request());
        if has_news || machine.status.has_input || machine.is_unsettled() {
            return Some(0);
        }
        if machine.has(Feature::Timers) { machine.until_timer_us() } else { None }
    }

    fn is_stale(&self) -> bool {
        let machine = self.machine();
        machine.status.is_stale && !(machine.has(Feature::Lists) && machine.is_frame_held())
    }

    fn draw(&mut self, canvas: &mut dyn Canvas) -> Modes {
        let machine = self.machine_mut();
        machine.take_input();
        machine.status.is_stale = false;
        if machine.has(Feature::Lists) {
            machine.status.has_held_frame = false;
        }
        let mut pass = Pass::new();
        pass.canvas = Some(canvas);
        // The survey of the last update still holds.
        machine.view(Goal::Draw, &mut pass);
        machine.blank_rows_before(machine.header().module.rows.saturating_add(1), &mut pass);
        Modes {
            cursor: pass.cursor,
            blink: pass.blink,
            display: !machine.status.display_is_off,
            backlight: !machine.status.backlight_is_off,
            shift: pass.shift,
            screen: machine.current.screen,
        }
    }

    fn glyph_row(&self, glyph: u16, row: u8) -> u8 {
        let machine = self.machine();
        let count_bytes = usize::from(machine.has(Feature::FixedSlots));
        let first = machine.section(Section::Glyphs) + count_bytes;
        machine.constant(first + usize::from(glyph) * 8 + usize::from(row), 1) as u8
    }

    #[inline(always)]
    fn fixed_glyphs(&self) -> u8 {
        let machine = self.machine();
        if !machine.has(Feature::FixedSlots) {
            return 0;
        }
        machine.fixed(machine.section(Section::Glyphs), 1) as u8
    }
}
