//! The machine as a source of frames for an [`Lcd`](crate::Lcd).

use super::Machine;
use super::pass::{Goal, Pass};
use crate::Program;
use crate::format::{Feature, FeatureSet, Section, signal};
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
    const GLYPHS: bool = FeatureSet(W::Program::FEATURES.0 as u64).has(Feature::Glyphs);
    const PANS: bool = FeatureSet(W::Program::FEATURES.0 as u64).has(Feature::Pan);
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
            machine.start_fresh_timers();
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
        machine.seek(machine.current.focus, false, &mut pass);
        pass.restart(Goal::Draw);
        pass.canvas = Some(canvas);
        machine.run_screen(signal::VIEW.into(), &mut pass);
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
        let offset = machine.section(Section::Glyphs) + usize::from(glyph) * 8 + usize::from(row);
        machine.constant(offset, 1) as u8
    }
}
