//! Decides what to send to the display, and when. It does no I/O and reads no clock.
//!
//! Work comes in *jobs*: a frame, or a small share of a repair. [`Updater::plan`] takes on a job
//! only when the last is wholly sent, so nothing can starve, and [`Updater::next`] hands out its
//! transfers.

mod clock;
mod jobs;
mod layout;
pub(crate) mod memory;
mod options;
mod route;
pub(crate) mod script;
mod slots;
pub mod steps;
mod upload;

pub(crate) use clock::NEVER;
pub use clock::REPAIR_PERIOD_US;
pub use options::{FontTable, Panel, Timing};

use crate::bus::{Kind, Transfer, Wiring};
use crate::interface::{Interface, Module};
use crate::time::is_behind;
use clock::Clock;
use layout::{NOWHERE, Span};
use memory::{BLANK, Memory};
use route::Route;
use script::{Occasion, Script};

const DISPLAY_CONTROL: u8 = 0x08;
const DISPLAY_ON: u8 = 0x04;
const SHIFT_LEFT: u8 = 0x18;
const SHIFT_RIGHT: u8 = 0x1C;
const SET_DDRAM_ADDRESS: u8 = 0x80;

/// The state of one display.
#[repr(C)] // A Cortex-M0 reaches only the first 32 bytes with one short instruction.
pub(crate) struct Updater<I: Interface> {
    /// The steps of the script that are still to be sent.
    step: u8,
    stop: u8,
    occasion: Occasion,
    job: Job,
    /// Whether the job has anything left to send.
    is_working: bool,
    /// The next share of the repair that is under way.
    share: u8,
    /// Whether the wait has been measured from a time that is known to be after its transfer.
    is_timed: bool,
    /// Whether the wait is only a time limit, and the busy flag tells when it ends.
    pub is_polling: bool,
    /// The frame's cursor, Display Control instruction and backlight.
    cursor: u8,
    control: u8,
    backlight: bool,
    /// The backlight as it was last sent.
    is_lit: bool,
    /// Whether a cell of the last frame found no slot, and waits for another frame.
    lacks_slot: bool,
    chips: [Chip; 2],
    pan: Pan,
    pub panel: Panel,
    pub timing: Timing,
    pub clock: Clock,
    memory: Memory<I>,
}

#[derive(Clone, Copy)]
struct Chip {
    /// Its address counter, as a position.
    counter: u8,
    /// Its last Display Control.
    control: u8,
    /// A bit for each slot whose glyph is still to be sent.
    uploads: u8,
}

/// The display shift. Steps to the left are positive.
struct Pan {
    /// The frame's shift.
    shift: u8,
    /// The steps that this job has still to send.
    steps: i8,
    /// The steps that a repair's Return Home undid, and that its later shares will send.
    owed: i8,
}

/// The kind of job that was last taken on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Job {
    None,
    Frame,
    Repair,
}

impl<I: Interface> Updater<I> {
    #[inline(always)]
    pub const fn new() -> Self {
        let mut updater = Self {
            step: 0,
            stop: 0,
            occasion: Occasion::Start,
            job: Job::None,
            is_working: false,
            share: 0,
            is_timed: false,
            is_polling: false,
            cursor: 0,
            control: 0,
            backlight: false,
            is_lit: false,
            lacks_slot: false,
            chips: [Chip { counter: 0, control: 0, uploads: 0 }; 2],
            pan: Pan { shift: 0, steps: 0, owed: 0 },
            panel: Panel { contrast: 0, five_volts: false, font_table: None },
            timing: Timing { power_on_ms: 0, clear_us: 0, instruction_us: 0, clock_step_us: 0 },
            clock: Clock::NEW,
            memory: Memory::CLEARED,
        };
        updater.set_panel(Panel::DEFAULT);
        updater.set_timing(Timing::DEFAULT);
        updater
    }

    /// Copying field by field keeps out `memcpy`, which is large on a Cortex-M0.
    #[inline(always)]
    pub const fn set_timing(&mut self, timing: Timing) {
        let own = &mut self.timing;
        Timing {
            power_on_ms: own.power_on_ms,
            clear_us: own.clear_us,
            instruction_us: own.instruction_us,
            clock_step_us: own.clock_step_us,
        } = timing;
    }

    #[inline(always)]
    pub const fn set_panel(&mut self, panel: Panel) {
        let own = &mut self.panel;
        Panel { contrast: own.contrast, five_volts: own.five_volts, font_table: own.font_table } =
            panel;
    }

    /// Whether the module could exist and the buffer is large enough. All else relies on this.
    #[inline(always)]
    pub fn supports(module: Module) -> bool {
        layout::is_possible(module) && Memory::<I>::holds(module)
    }

    /// Whether the font that the program is compiled for cannot be chosen on this bus.
    #[inline(always)]
    pub fn lacks_font(&self, ui: &I, wiring: Wiring) -> bool {
        script_for(ui, wiring).lacks_font() && self.panel.font_table.is_none()
    }

    /// Notes a time that was read after the last call ended.
    #[inline(always)]
    pub fn tick(&mut self, now_us: u32) {
        // A reading that stepped back is no time, and is too early to start a wait. Until the first
        // job there is no reading to compare it with.
        if self.job != Job::None && is_behind(now_us, self.clock.last_us) {
            return;
        }
        let elapsed_us = self.clock.tick(now_us);
        // The last call's transfer may have ended at any time up to now, so its wait starts here.
        if self.is_timed {
            self.clock.wait_us = self.clock.wait_us.saturating_sub(elapsed_us);
        } else if self.clock.wait_us != 0 {
            self.clock.wait_us = self.clock.wait_us.wrapping_add(self.timing.clock_step_us.into());
        }
        self.is_timed = true;
    }

    /// Notes a delay within a call, which the next [`tick`](Self::tick) must not count again.
    pub fn waited(&mut self, delay_us: u32) {
        self.wait(self.clock.wait_us.saturating_sub(delay_us));
    }

    /// The job's next transfer for the controllers in the mask `free`, if it has one.
    #[inline(always)]
    pub fn next(&mut self, ui: &I, wiring: Wiring, free: u8) -> Option<Transfer> {
        if !self.is_working {
            return None;
        }
        let (transfer, needs_us) = match self.next_step(ui, wiring) {
            Some(step) => step,
            None => (self.next_change(ui, wiring.bridge, free)?, 0),
        };
        // The busy flag means nothing until the nibbles are in step.
        self.is_polling = wiring.busy_flag && self.step >= self.stop;
        self.wait(if self.is_polling {
            self.patience_us(ui, wiring)
        } else if wiring.paced || needs_us != 0 {
            needs_us
        } else {
            self.timing.instruction_us.into()
        });
        Some(transfer)
    }

    #[inline(always)]
    fn next_step(&mut self, ui: &I, wiring: Wiring) -> Option<(Transfer, u32)> {
        let script = script_for(ui, wiring);
        while self.step < self.stop {
            let step = *script.steps().get(usize::from(self.step))?;
            self.step += 1;
            if let Some((kind, byte)) = script.transfer(step, self.occasion, &self.panel) {
                let transfer = Transfer { kind, byte, enables: all_enables(ui) };
                let transfer = if kind == Kind::Rest { self.rest(ui) } else { transfer };
                return Some((transfer, script.wait_us(step, self.occasion, &self.timing)));
            }
        }
        self.occasion = Occasion::Repair;
        None
    }

    #[inline(always)]
    fn next_change(&mut self, ui: &I, bridge: u8, free: u8) -> Option<Transfer> {
        for index in 0..ui.module().controllers {
            let enables = 1 << (index & 1);
            if free & enables != 0
                && let Some((kind, byte)) = self.next_for(ui, Span::new(ui.module(), index), bridge)
            {
                return Some(Transfer { kind, byte, enables });
            }
        }
        if ui.module().controllers > 1 && free != all_enables(ui) {
            return None;
        }
        if I::PANS && self.pan.steps != 0 {
            let byte = if self.pan.steps > 0 { SHIFT_LEFT } else { SHIFT_RIGHT };
            self.pan.steps = self.pan.steps.wrapping_sub(self.pan.steps.signum());
            return Some(Transfer { kind: Kind::Command, byte, enables: all_enables(ui) });
        }
        if self.is_lit != self.backlight {
            return Some(self.rest(ui));
        }
        self.is_working = false;
        None
    }

    /// One controller's next transfer: cells, glyphs and their cells, the cursor, then Display Control.
    #[inline(always)]
    fn next_for(&mut self, ui: &I, span: Span, bridge: u8) -> Option<(Kind, u8)> {
        let [upper, lower] = &mut self.chips;
        let chip = if span.index == 0 { upper } else { lower };
        let has_cursor = span.contains(self.cursor);
        let has_uploads = I::GLYPHS && chip.uploads != 0;
        let cursor = if has_cursor && !has_uploads { self.cursor } else { NOWHERE };
        // A deferred cell cannot be rewritten as it is.
        let bridge = if has_uploads && shares_slots(ui) { 0 } else { bridge };
        let route = Route { ui, memory: &self.memory, controller: span.index };
        let position = route.next(chip.counter, cursor, bridge);
        if position != NOWHERE {
            return Some(chip.approach(position, span, &mut self.memory));
        }
        if has_uploads {
            // A cell that is about to be shifted out of sight may still show the slot.
            let is_shifting = I::PANS && self.pan.steps != 0;
            return (!is_shifting).then(|| chip.upload(ui, span, &mut self.memory));
        }
        let control =
            if has_cursor { self.control } else { self.control & (DISPLAY_CONTROL | DISPLAY_ON) };
        (core::mem::replace(&mut chip.control, control) != control)
            .then_some((Kind::Command, control))
    }

    #[inline(always)]
    fn rest(&mut self, ui: &I) -> Transfer {
        self.is_lit = self.backlight;
        Transfer { kind: Kind::Rest, byte: self.backlight.into(), enables: all_enables(ui) }
    }

    #[inline(always)]
    fn wait(&mut self, wait_us: u32) {
        self.clock.wait_us = wait_us;
        self.is_timed = false;
    }

    /// How long the busy flag may stay set, and how long a failed bus is left alone.
    #[inline(always)]
    fn patience_us(&self, ui: &I, wiring: Wiring) -> u32 {
        4 * script_for(ui, wiring).clear_us(&self.timing)
    }
}

impl Chip {
    /// Writes the cell at `position` if the counter is there, and else moves the counter there.
    #[inline(always)]
    fn approach<I: Interface>(
        &mut self,
        position: u8,
        span: Span,
        memory: &mut Memory<I>,
    ) -> (Kind, u8) {
        if position != self.counter {
            self.counter = position;
            return (Kind::Command, SET_DDRAM_ADDRESS | span.address(position));
        }
        self.counter = span.counter_after(position);
        memory.mark_sent(position);
        let code = memory.code(position);
        let is_deferred = I::SHARES_SLOTS && slots::awaited_slot(code).is_some();
        (Kind::Data, if is_deferred { BLANK } else { code })
    }
}

/// Whether glyphs take turns in the slots.
#[inline(always)]
fn shares_slots<I: Interface>(ui: &I) -> bool {
    I::SHARES_SLOTS && ui.fixed_glyphs() == 0
}

/// The mask of all the module's enable lines.
#[inline(always)]
pub(crate) fn all_enables(ui: &impl Interface) -> u8 {
    if ui.module().controllers > 1 { 3 } else { 1 }
}

#[inline(always)]
fn script_for(ui: &impl Interface, wiring: Wiring) -> Script {
    let module = ui.module();
    Script {
        controller: module.controller,
        rom: module.rom,
        lines: module.lines,
        is_tall: false,
        width: wiring.width,
    }
}
