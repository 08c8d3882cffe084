//! The interpreter: keys, values and time go in; frames and events come out.
//!
//! It does no I/O and reads no clock. Every access to the program and to memory is checked, so no
//! bytecode can make it panic.

mod animation;
mod arithmetic;
mod characters;
mod command;
mod drawing;
mod edit;
mod edit_places;
mod events;
mod execute;
mod field;
mod frames;
mod lists;
pub(crate) mod marquee;
mod memory;
mod menu;
mod navigation;
mod number;
mod pass;
mod rounds;
mod settings;
mod text;
pub(crate) mod timers;
mod utf8;
mod variables;

pub use arithmetic::{days_in, divide_rounding};
pub use characters::Text;
pub use events::Event;
pub use frames::Wrapper;
pub use settings::{Restored, SettingsError, format as settings_format};
pub use variables::Stored;

use crate::format::{
    Detail, Feature, FeatureSet, Header, Layout, Op, Section, number_at, signal, style::Style,
};
use crate::interface::Bytes;
use crate::{Key, Press, Program};
use command::Waiting;
use edit::Edit;
use navigation::OpenScreen;
use pass::{Goal, Pass};
use timers::{Polling, Time};

/// A running interface. Variables, lists, actions and screens are numbered in source order, with
/// the start screen first; a generated `Ui` wraps this and gives them names.
#[derive(Clone, Debug)]
#[repr(C)] // Small fields come first, where a Cortex-M0 reaches them with one short instruction.
pub struct Machine<P: Program> {
    status: Status,
    /// How many actions are queued.
    queued: u8,
    /// How many of its lists had entries at the last update, while no key has touched the screen.
    filled_lists: u8,
    /// The rows that the scrolling rows scroll in, by the last survey.
    window: u8,
    edit: Edit,
    /// The screen on top.
    current: OpenScreen,
    /// How many screens are under it.
    covered: u16,
    /// The ordinal of the first row in view.
    anchor: u16,
    /// The scrolling rows in all, by the last survey.
    total: u16,
    time: Time,
    waiting: Waiting,
    program: P,
    memory: P::Memory,
}

#[derive(Clone, Copy, Debug)]
struct Status {
    /// The timers of power-on have been set.
    has_started: bool,
    /// Firmware changed something since the last update.
    has_input: bool,
    /// The last update changed something, so another is due.
    is_unsettled: bool,
    is_stale: bool,
    /// Only quiet variables have changed since it was last settled.
    is_quiet: bool,
    /// An event arose since `advance` began, so firmware should not sleep yet.
    has_news: bool,
    has_lost_actions: bool,
    has_unsaved_changes: bool,
    /// A list's new count has held the next frame back.
    has_held_frame: bool,
    polling: Polling,
    watchdog: Watchdog,
    display_is_off: bool,
    backlight_is_off: bool,
}

/// What the checks on a loaded program have seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Watchdog {
    Content,
    /// A screen is being started, and must not start another.
    Showing,
    Halted,
}

impl<P: Program<Memory = [u8; MEMORY]>, const MEMORY: usize> Machine<P> {
    /// Does what [`new`](Self::new) does, as a constant for a `static`. A constant cannot ask
    /// `program` for its header and bytes, so it is given them.
    #[inline(always)]
    pub const fn built_in(program: P, header: &Header, bytes: &[u8]) -> Self {
        Self::unstarted(program, memory::at_power_on(header, bytes))
    }
}

impl<P: Program> Machine<P> {
    /// The interface at power-on. Its time starts at the first poll.
    pub fn new(program: P) -> Self {
        let mut machine = Self::unstarted(program, P::Memory::ZERO);
        machine.restore_image(0, machine.layout().changes.into());
        machine.start();
        machine
    }

    const fn unstarted(program: P, memory: P::Memory) -> Self {
        Machine {
            status: Status {
                has_started: false,
                has_input: true,
                is_unsettled: false,
                is_stale: true,
                is_quiet: false,
                has_news: false,
                has_lost_actions: false,
                has_unsaved_changes: false,
                has_held_frame: false,
                polling: Polling::NotYet,
                watchdog: Watchdog::Content,
                display_is_off: false,
                backlight_is_off: false,
            },
            queued: 0,
            filled_lists: 0,
            current: OpenScreen { screen: 0, focus: 0, top: 0 },
            covered: 0,
            anchor: 0,
            window: 0,
            total: 0,
            edit: Edit::NONE,
            time: Time::START,
            waiting: Waiting::NONE,
            program,
            memory,
        }
    }

    /// Sets the first timers. A constant cannot run code, so it leaves this to its first use.
    #[inline(always)]
    fn start(&mut self) {
        if self.has(Feature::Timers) && !core::mem::replace(&mut self.status.has_started, true) {
            self.signal_top_level(signal::SHOW.into());
            self.signal_screen(signal::SHOW.into());
        }
    }

    /// The program that it runs.
    pub fn program(&self) -> &P {
        &self.program
    }

    /// Handles a key.
    pub fn press(&mut self, press: Press) {
        self.take_input();
        self.touch_screen();
        if self.signal_any_key() {
            // The new screen does not get the key that was meant for the old.
            self.signal_top_level_key(press.key);
        } else if self.is_editing() {
            self.edit_key(press);
        } else if !self.handle_key(press.key) {
            self.default_key(press.key);
        }
        self.note_loud_change();
        self.update();
    }

    /// Switches the backlight, as the `backlight` command does.
    pub fn set_backlight(&mut self, on: bool) {
        self.status.is_stale |= self.status.backlight_is_off == on;
        self.status.backlight_is_off = !on;
    }

    /// Whether a loaded program was stopped because it would not finish. One that lcdc compiled
    /// never is.
    pub fn is_halted(&self) -> bool {
        !P::BUILT_IN && self.status.watchdog == Watchdog::Halted
    }

    /// Runs the `on any` handlers, and says whether they left the screen that the key was for.
    fn signal_any_key(&mut self) -> bool {
        if !self.has(Feature::Handlers) || !self.uses(Detail::AnyKey) {
            return false;
        }
        let screen = self.current.screen;
        self.signal_top_level(signal::ANY_KEY.into());
        if self.current.screen == screen {
            self.signal_screen(signal::ANY_KEY.into());
        }
        self.settle();
        self.current.screen != screen
    }

    /// Runs the key's handler, if there is one.
    fn handle_key(&mut self, key: Key) -> bool {
        self.has(Feature::Handlers)
            && (self.signal_screen(signal::of_key(key as u8).into()) == signal::VIEW.into()
                || self.signal_top_level_key(key))
    }

    /// Says whether the top level handled the key.
    fn signal_top_level_key(&mut self, key: Key) -> bool {
        self.uses(Detail::TopLevelKeys)
            && self.signal_top_level(signal::of_key(key as u8).into()) == signal::VIEW.into()
    }

    fn default_key(&mut self, key: Key) {
        match key {
            Key::Up | Key::Ccw => self.move_focus(true),
            Key::Down | Key::Cw => self.move_focus(false),
            Key::Select => self.select(),
            Key::Back => self.back(),
            _ => {}
        }
    }

    /// Catches up with what firmware has set. Values that are set together are seen together.
    fn take_input(&mut self) {
        if self.status.has_input {
            self.update();
        }
    }

    /// Looks once at each `when`, then brings all that follows from the state in line with it.
    fn update(&mut self) {
        self.start();
        self.resume_command();
        self.status.has_input = false;
        self.status.is_unsettled = false;
        self.status.is_stale = true;
        if self.has_op(Op::Poke) {
            self.signal_top_level(signal::UPDATE.into());
        }
        self.settle();
    }

    /// Only a `when` can make something of a change that the last update made.
    #[inline(always)]
    fn is_unsettled(&self) -> bool {
        self.has(Feature::State) && self.status.is_unsettled
    }

    /// Has the next update settle.
    #[inline(always)]
    fn note_loud_change(&mut self) {
        if self.uses(Detail::Quiet) {
            self.status.is_quiet = false;
        }
    }

    fn settle(&mut self) {
        if self.uses(Detail::Quiet) && self.status.is_quiet && !self.is_editing() {
            return;
        }
        if self.uses(Detail::Quiet) {
            self.status.is_quiet = true;
        }
        let pass = &mut Pass::new();
        self.refocus(pass);
        self.settle_edit(pass);
        if self.has(Feature::Lists) || self.has(Feature::Marquees) {
            self.tend(pass);
        }
    }

    /// Keeps the entries in view and asks for those that are missing, and starts or stops marquees.
    fn tend(&mut self, pass: &mut Pass<'_>) {
        // Entries that left the view may have to make room first.
        for _ in 0..2 {
            pass.lacks_room = false;
            self.pass_awaited_entries(pass);
            self.view(Goal::Tend, pass);
            self.free_entries();
            if !self.has(Feature::Lists) || !pass.lacks_room {
                break;
            }
        }
        if self.has_op(Op::MarqueeStep) {
            self.restart(Goal::Sweep, pass);
            self.run_screen(signal::UPDATE.into(), pass);
        }
    }

    /// Goes through the rows of the screen on top.
    fn view(&mut self, goal: Goal, pass: &mut Pass<'_>) {
        self.restart(goal, pass);
        self.run_screen(signal::VIEW.into(), pass);
    }

    fn signal_screen(&mut self, signal: i32) -> i32 {
        self.run_screen(signal, &mut Pass::new())
    }

    fn run_screen(&mut self, signal: i32, pass: &mut Pass<'_>) -> i32 {
        let pointer = self.header().directory_at(self.current.screen.into());
        self.run(self.constant(pointer, self.header().pointer_bytes()) as usize, signal, pass)
    }

    fn signal_top_level(&mut self, signal: i32) -> i32 {
        if !self.has(Feature::Handlers) {
            return signal;
        }
        self.run(self.section(Section::Handlers), signal, &mut Pass::new())
    }

    #[inline(always)]
    fn has(&self, feature: Feature) -> bool {
        P::FEATURES.may_have(feature)
            && self.header().features.may_have(feature)
            && ((feature as u32) < u32::BITS
                || self.trailer() >> (feature as u32 % u32::BITS) & 1 != 0)
    }

    /// The features that the header has no room for, if it announces any.
    #[inline(always)]
    fn trailer(&self) -> u32 {
        let size = FeatureSet::TRAILER_BYTES;
        self.fixed((self.header().length as usize).wrapping_sub(size), size)
    }

    #[inline(always)]
    fn has_op(&self, op: Op) -> bool {
        !P::UNUSED.has_op(op) && op.feature().is_none_or(|feature| self.has(feature))
    }

    /// Whether the program may use a detail, if it has the feature that this belongs to.
    #[inline(always)]
    fn uses(&self, detail: Detail) -> bool {
        !P::UNUSED.has_detail(detail)
    }

    /// Drops the bits that the program never sets, so that the code for them folds away.
    #[inline(always)]
    fn known_style(style: Style) -> Style {
        style & !P::UNUSED.styles()
    }

    #[inline(always)]
    fn header(&self) -> &Header {
        self.program.header()
    }

    #[inline(always)]
    fn layout(&self) -> &Layout {
        &self.header().layout
    }

    #[inline(always)]
    fn section(&self, section: Section) -> usize {
        let header = self.header();
        let pointer = usize::from(header.screens) + section as usize;
        self.fixed(header.directory_at(pointer), header.pointer_bytes()) as usize
    }

    /// A number in the program.
    #[inline(never)]
    fn constant(&self, offset: usize, size: usize) -> u32 {
        number_at(self.program.bytes(), offset, size)
    }

    /// A number at an offset that depends only on the program. With no loop in the way, the
    /// optimiser reads it from a built-in program, and nothing is left to do at run time.
    #[inline(always)]
    fn fixed(&self, offset: usize, size: usize) -> u32 {
        if !P::BUILT_IN {
            return self.constant(offset, size);
        }
        let bytes = self.program.bytes();
        let number = u32::from_le_bytes([
            byte_at(bytes, offset),
            byte_at(bytes, offset + 1),
            byte_at(bytes, offset + 2),
            byte_at(bytes, offset + 3),
        ]);
        number & u32::MAX >> (32 - 8 * size)
    }
}

/// Past the end it gives 0.
#[inline(always)]
fn byte_at(bytes: &[u8], offset: usize) -> u8 {
    if let Some(byte) = bytes.get(offset) { *byte } else { 0 }
}
