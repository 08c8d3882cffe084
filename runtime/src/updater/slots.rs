//! Draws a frame that may hold glyphs, and gives each of them a slot.
//!
//! It relies on the last frame being wholly sent. Afterwards each cell's goal is a ROM code or a
//! slot, each glyph of the frame has exactly one slot, and the bank lists the rows to send.

use super::bank::{Bank, Field, PerSlot, SLOTS, bit};
use super::layout::Span;
use super::memory::{BLANK, MISSING, Memory};
use crate::interface::{Canvas, Cell, Interface, Modes};

/// While slots are being chosen, a goal of `UNPLACED + n` is the frame's glyph `n`.
const UNPLACED: u8 = SLOTS;
const NO_SLOT: u8 = 0xFF;
/// The heir of a slot that no cell shows, and of one whose cells have different goals.
const UNSEEN: u8 = 0;
const MIXED: u8 = 0xFF;

pub(super) fn draw<I: Interface>(ui: &mut I, memory: &mut Memory<I>) -> Modes {
    let module = ui.module();
    let none = || Glyphs { numbers: PerSlot([0; 8]), count: 0 };
    let spans = (Span::new(module, 0), Span::new(module, 1));
    let mut canvas = GlyphCanvas { memory, spans, glyphs: [none(), none()] };
    let modes = ui.draw(&mut canvas);
    for (controller, glyphs) in (0..module.controllers).zip(&canvas.glyphs) {
        let mut bank = Bank { memory: &mut *canvas.memory, controller };
        bank.enter(modes.screen);
        let mut choice = Choice { ui, bank, glyphs, slots: PerSlot([NO_SLOT; 8]), taken: 0 };
        choice.make(Span::new(module, controller));
    }
    modes
}

/// The different glyphs that a frame shows on one controller.
struct Glyphs {
    numbers: PerSlot<u16>,
    count: u8,
}

impl Glyphs {
    fn find(&self, glyph: u16) -> Option<u8> {
        (0..self.count).find(|&index| self.numbers[index] == glyph)
    }

    fn goal(&mut self, glyph: u16) -> u8 {
        let index = self.find(glyph).unwrap_or(self.count);
        if index >= SLOTS {
            return MISSING;
        }
        self.numbers[index] = glyph;
        self.count = self.count.max(index + 1);
        UNPLACED + index
    }
}

struct GlyphCanvas<'a, I: Interface> {
    memory: &'a mut Memory<I>,
    spans: (Span, Span),
    glyphs: [Glyphs; 2],
}

impl<I: Interface> Canvas for GlyphCanvas<'_, I> {
    fn put(&mut self, position: u8, cell: Cell) {
        let glyphs = match &mut self.glyphs {
            [upper, _] if self.spans.0.contains(position) => upper,
            [_, lower] if self.spans.1.contains(position) => lower,
            _ => return,
        };
        let goal = match cell {
            Cell::Rom(code) if code >= 2 * SLOTS => code,
            Cell::Rom(_) => MISSING,
            Cell::Glyph(glyph) => glyphs.goal(glyph),
        };
        self.memory.set_goal(position, goal);
    }
}

/// Which of the frame's glyphs a goal names, if any.
fn unplaced(goal: u8) -> Option<u8> {
    goal.checked_sub(UNPLACED).filter(|&index| index < SLOTS)
}

/// The choice of slots for one controller.
struct Choice<'a, I: Interface> {
    ui: &'a I,
    bank: Bank<'a, I>,
    glyphs: &'a Glyphs,
    /// The slot of each of the frame's glyphs.
    slots: PerSlot<u8>,
    taken: u8,
}

/// What becomes of the cells that show a slot now.
#[derive(Clone, Copy)]
struct Fate {
    /// Their common goal, `UNSEEN` or `MIXED`.
    heir: u8,
    /// The instructions that rewriting them would take.
    cost: u8,
}

impl<I: Interface> Choice<'_, I> {
    fn make(&mut self, span: Span) {
        let fates = self.keep_shown(span);
        for slot in 0..SLOTS {
            self.redraw_if_cheaper(slot, fates[slot]);
        }
        for slot in 0..SLOTS {
            if let Some(index) = self.wanted_glyph(slot) {
                self.take(index, slot);
            }
        }
        for index in 0..self.glyphs.count {
            let free = (0..SLOTS).filter(|&slot| self.taken & bit(slot) == 0);
            if let Some(slot) = free.min_by_key(|&slot| self.worth(slot, fates[slot])) {
                self.take(index, slot);
            }
        }
        for position in span.positions() {
            let goal = self.bank.memory.goal(position);
            if let Some(index) = unplaced(goal) {
                self.bank.memory.set_goal(position, self.slots[index]);
            } else if goal < SLOTS && self.bank.rows(goal) != 0 {
                // The cell was not drawn, and must not keep a slot whose glyph changes.
                self.bank.memory.set_goal(position, BLANK);
            }
        }
        self.bank.set(Field::Used, self.bank.get(Field::Used) | self.taken);
        self.bank.set(Field::Pending, 1);
        self.bank.find_blocked(span);
    }

    /// Leaves a glyph in its slot if a cell shows it there and goes on showing it.
    fn keep_shown(&mut self, span: Span) -> PerSlot<Fate> {
        let mut fates = PerSlot([Fate { heir: UNSEEN, cost: 0 }; 8]);
        let mut previous = BLANK;
        for position in span.positions() {
            let (slot, goal) = (self.bank.memory.code(position), self.bank.memory.goal(position));
            if slot < SLOTS {
                let fate = &mut fates[slot];
                let agrees = goal >= UNPLACED && (fate.heir == UNSEEN || fate.heir == goal);
                fate.heir = if agrees { goal } else { MIXED };
                fate.cost = fate.cost.saturating_add(if slot == previous { 1 } else { 2 });
                if let Some(index) = unplaced(goal)
                    && self.wanted_glyph(slot) == Some(index)
                {
                    self.take(index, slot);
                }
            }
            previous = slot;
        }
        fates
    }

    /// Animates by rows, if all of a slot's cells turn into one glyph and rewriting them costs no less.
    fn redraw_if_cheaper(&mut self, slot: u8, fate: Fate) {
        let Some(index) = unplaced(fate.heir) else { return };
        if self.wanted_glyph(slot).is_some() {
            return;
        }
        let rows = self.differing_rows(slot, self.glyphs.numbers[index]);
        let addresses = rows & !(rows << 1);
        let by_rows = rows.count_ones() + addresses.count_ones();
        // An upload to a spare slot counts as free, since the animation will come round to it again.
        let has_spare = self.bank.get(Field::Used) | self.taken != 0xFF;
        let is_loaded = (0..SLOTS).any(|other| self.wanted_glyph(other) == Some(index));
        if by_rows <= fate.cost.into() || !(has_spare || is_loaded) {
            self.take(index, slot);
        }
    }

    /// How much is lost by overwriting a slot.
    fn worth(&self, slot: u8, fate: Fate) -> u8 {
        let is_used = self.bank.get(Field::Used) & bit(slot) != 0;
        u8::from(fate.heir != UNSEEN) << 2
            | u8::from(is_used) << 1
            | u8::from(self.bank.glyph(slot).is_some())
    }

    /// Which of the frame's glyphs a slot holds, if any.
    fn wanted_glyph(&self, slot: u8) -> Option<u8> {
        self.glyphs.find(self.bank.glyph(slot)?)
    }

    /// Gives a slot to one of the frame's glyphs, unless either is spoken for.
    fn take(&mut self, index: u8, slot: u8) {
        if self.slots[index] == NO_SLOT && self.taken & bit(slot) == 0 {
            let glyph = self.glyphs.numbers[index];
            self.slots[index] = slot;
            self.taken |= bit(slot);
            self.bank.set_rows(slot, self.differing_rows(slot, glyph));
            self.bank.set_glyph(slot, glyph);
        }
    }

    fn differing_rows(&self, slot: u8, glyph: u16) -> u8 {
        match self.bank.glyph(slot) {
            None => 0xFF,
            Some(old) if old == glyph => 0,
            Some(old) => (0..8)
                .filter(|&row| self.ui.glyph_row(old, row) != self.ui.glyph_row(glyph, row))
                .fold(0, |rows, row| rows | bit(row)),
        }
    }
}
