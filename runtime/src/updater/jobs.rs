//! Chooses the next job: a frame, or a share of a repair.
//!
//! A repair resynchronises and sets the modes, returns home, shifts back, and then sends each glyph
//! and each group of eight cells again. Frames go between these shares, so they are never held up
//! for long, and a share follows each frame, so a busy screen is repaired too.

use super::layout::{NOWHERE, Span};
use super::script::Occasion;
use super::slots::{SlotCanvas, bit};
use super::{DISPLAY_CONTROL, Job, Updater, script_for, shares_slots};
use crate::bus::Wiring;
use crate::format::SLOTS;
use crate::interface::Interface;

// The values of `Updater::share`. The groups of cells follow the glyphs.
const NO_REPAIR: u8 = 0;
const HOME: u8 = 1;
const GLYPHS: u8 = 2;

/// The most shift instructions in a share.
const SHIFTS: i8 = 8;

impl<I: Interface> Updater<I> {
    /// Takes on a job, once the last is sent. The result is false if there is nothing to do.
    #[inline(always)]
    pub fn plan(&mut self, ui: &mut I, wiring: Wiring) -> bool {
        let last = core::mem::replace(&mut self.job, Job::Repair);
        let wants_repair = self.share != NO_REPAIR || self.clock.is_repair_due();
        if last == Job::None || (!(wants_repair && last == Job::Frame) && self.wants_frame(ui)) {
            self.job = Job::Frame;
            self.draw(ui);
            // The first frame waits behind the script, which needs to know its backlight.
            if self.occasion == Occasion::Start {
                self.set_up(ui, wiring);
                self.share = NO_REPAIR;
                if I::GLYPHS && !shares_slots(ui) {
                    let all = ((1_u16 << ui.fixed_glyphs().min(SLOTS)) - 1) as u8;
                    self.chips.iter_mut().for_each(|chip| chip.uploads = all);
                }
            }
        } else if wants_repair {
            self.take_share(ui, wiring);
        } else {
            return false;
        }
        self.is_working = true;
        true
    }

    #[inline(always)]
    pub fn wants_frame(&self, ui: &I) -> bool {
        ui.is_stale() || (I::SHARES_SLOTS && self.lacks_slot)
    }

    /// Starts again after a transfer that may not have arrived.
    #[inline(always)]
    pub fn recover(&mut self, ui: &I, wiring: Wiring) {
        if self.occasion != Occasion::Start {
            self.occasion = Occasion::Recovery;
        }
        self.set_up(ui, wiring);
        self.is_working = true;
        self.is_polling = false;
        self.wait(self.patience_us(ui, wiring));
    }

    /// Has a repair start as soon as any that is under way ends.
    pub fn demand_repair(&mut self) {
        if self.job != Job::None && !self.clock.is_repair_due() {
            self.clock.demand_repair();
            // The noise may have just been taken for a Clear, which must end first.
            if !self.is_polling {
                self.wait(self.clock.wait_us.max(self.timing.clear_us.into()));
            }
        }
    }

    /// Begins a repair, with the part of the script that no frame may interrupt.
    fn set_up(&mut self, ui: &I, wiring: Wiring) {
        (self.step, self.stop) = (0, script_for(ui, wiring).home());
        self.chips.iter_mut().for_each(|chip| (chip.counter, chip.control) = (NOWHERE, 0));
        self.share = HOME;
        self.clock.restart_period();
    }

    #[inline(always)]
    fn take_share(&mut self, ui: &I, wiring: Wiring) {
        let module = ui.module();
        if self.share == NO_REPAIR {
            return self.set_up(ui, wiring);
        }
        if self.share == HOME {
            let script = script_for(ui, wiring);
            (self.step, self.stop) = (script.home(), script.end());
            let [upper, lower] = &mut self.chips;
            (upper.counter, lower.counter) = (0, Span::new(module, 1).start());
            if I::PANS {
                self.pan.owed = shortest_way(0, self.pan.shift, module.line_cells);
            }
            self.share = GLYPHS;
            return;
        }
        if I::PANS && self.pan.owed != 0 {
            self.pan.steps = self.pan.owed.clamp(-SHIFTS, SHIFTS);
            self.pan.owed = self.pan.owed.wrapping_sub(self.pan.steps);
            return;
        }
        let slots = if I::GLYPHS { SLOTS.wrapping_mul(module.controllers) } else { 0 };
        loop {
            let index = self.share.wrapping_sub(GLYPHS);
            self.share = self.share.wrapping_add(1);
            if let Some(group) = index.checked_sub(slots) {
                if usize::from(group) + 1 >= module.cells().div_ceil(8) {
                    self.share = NO_REPAIR;
                }
                return self.memory.mark_group(group);
            }
            let (controller, slot) = (index / SLOTS, index % SLOTS);
            let is_loaded = if shares_slots(ui) {
                self.memory.glyph(controller, slot).is_some()
            } else {
                slot < ui.fixed_glyphs()
            };
            if let Some(chip) = self.chips.get_mut(usize::from(controller)).filter(|_| is_loaded) {
                chip.uploads |= bit(slot);
                return;
            }
        }
    }

    #[inline(always)]
    fn draw(&mut self, ui: &mut I) {
        let modes = if shares_slots(ui) {
            let mut canvas =
                SlotCanvas::new(&mut self.memory, &mut self.chips, ui.module(), self.lacks_slot);
            let modes = ui.draw(&mut canvas);
            self.lacks_slot = canvas.lacks_slot;
            modes
        } else {
            ui.draw(&mut self.memory)
        };
        self.cursor = modes.cursor.unwrap_or(NOWHERE);
        self.control =
            DISPLAY_CONTROL | u8::from(modes.display) << 2 | if modes.blink { 1 } else { 2 };
        self.backlight = modes.backlight;
        let line_cells = ui.module().line_cells;
        if I::PANS && modes.shift < line_cells {
            self.pan.steps = shortest_way(self.pan.shift, modes.shift, line_cells);
            self.pan.shift = modes.shift;
        }
    }
}

/// The fewest steps from one shift to another, round a line.
fn shortest_way(from: u8, to: u8, line_cells: u8) -> i8 {
    let left = to.wrapping_sub(from).wrapping_add(if to < from { line_cells } else { 0 });
    (if left > line_cells / 2 { left.wrapping_sub(line_cells) } else { left }).cast_signed()
}
