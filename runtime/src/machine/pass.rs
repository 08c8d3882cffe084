//! The state of one run through a routine, and the pen that it draws with.

use super::Machine;
use super::marquee::Clip;
use super::text::TextAt;
use crate::Program;
use crate::format::{FIRST_GLYPH, FIRST_ROM_CODE, Feature, SLOTS};
use crate::interface::{Canvas, Cell};

/// What a run through a screen's rows is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Goal {
    /// Counts the scrolling rows, seeks an item, and notes the focused item's fields and command.
    #[default]
    Survey,
    /// Draws the rows in view.
    Draw,
    /// Keeps or asks for the list entries in view, and starts the marquees.
    Tend,
    /// Stops the marquees that `Tend` did not come by.
    Sweep,
}

/// The registers of one run. They last only as long as it does, so they are on the stack.
///
/// The fields are in order of size, because a Cortex-M0 reaches only the first 32 bytes, and the
/// first 32 half-words, with one short instruction.
#[derive(Default)]
#[repr(C)]
pub(super) struct Pass<'a> {
    pub goal: Goal,
    /// The display row that the next row will take.
    pub row: u8,
    pub position: u8,
    /// The cells left in the current row.
    pub room: u8,
    pub cursor: Option<u8>,
    pub blink: bool,
    pub shift: u8,
    /// Whether rows take whole lines.
    pub is_panning: bool,
    /// Whether the survey seeks the last item before `target`.
    pub backwards: bool,
    pub wraps: bool,
    /// Whether the current row is an item without the focus.
    pub unfocused: bool,
    /// The fields passed so far.
    pub fields: u8,
    /// The element of `field`.
    pub field_element: u8,
    /// The number of `edited` among the fields.
    pub edited_number: u8,
    /// The lists with entries passed so far.
    pub filled_lists: u8,
    /// Whether the code took an entry that firmware has yet to supply.
    pub lacks_entry: bool,
    /// Whether an entry in view found the cache full.
    pub lacks_room: bool,
    /// Whether the last field gave a draft.
    pub drafting: bool,
    pub element: u8,
    pub calls: u8,
    /// Whether cells go through `clip`.
    pub is_clipped: bool,

    /// The scrolling rows passed so far.
    pub scrolling_rows: u16,
    /// The survey seeks the first item from this id on.
    pub target: u16,
    /// The best item so far: its id, and how many rows are above it.
    pub found: Option<(u16, u16)>,
    /// How many absent rows have an ordinal below the anchor.
    pub absent_above_anchor: u16,
    /// How many absent rows belong above the first in view.
    pub absent_above_top: u16,
    pub marker: u16,
    /// The round of a list that `command` belongs to.
    pub command_index: u16,
    pub index: u16,
    pub id_offset: u16,
    pub stacked: u16,
    pub clip: Clip,

    pub canvas: Option<&'a mut dyn Canvas>,
    /// The offset of the field with the edit's number, or 0.
    pub field: usize,
    /// The offset of the field that now shows the edited variable, or 0.
    pub edited: usize,
    /// The offset of the focused item's command, or 0.
    pub command: usize,
    pub text: TextAt,
    pub steps: u32,
}

impl Pass<'_> {
    /// A pass that starts as a survey.
    #[inline(never)]
    pub fn new() -> Self {
        Pass { marker: b'>'.into(), ..Pass::default() }
    }
}

impl<P: Program> Machine<P> {
    /// Goes back to the top.
    pub(super) fn restart(&self, goal: Goal, pass: &mut Pass<'_>) {
        (pass.goal, pass.row, pass.room) = (goal, 0, 0);
        (pass.scrolling_rows, pass.found) = (0, None);
        (pass.field, pass.fields) = (0, 0);
        pass.unfocused = false;
        if self.fields_move() {
            pass.edited = 0;
        }
        if self.has(Feature::Lists) {
            (pass.filled_lists, pass.index) = (0, 0);
        }
        if self.has(Feature::ChangingMenus) {
            (pass.absent_above_anchor, pass.absent_above_top) = (0, 0);
        }
    }

    /// Whether anything looks at the cells. If not, the work of making them can be saved.
    #[inline(always)]
    pub(super) fn is_watched(&self, pass: &Pass<'_>) -> bool {
        pass.canvas.is_some() || (self.has(Feature::Marquees) && pass.is_clipped)
    }

    /// Draws a ROM code or a glyph, and moves on. Nothing is drawn past the end of the row.
    pub(super) fn put(&self, cell: u16, pass: &mut Pass<'_>) {
        if (self.has(Feature::Marquees) && pass.is_clipped && !pass.clip.admits(cell))
            || pass.room == 0
        {
            return;
        }
        if let Some(canvas) = &mut pass.canvas {
            let cell = match cell.checked_sub(FIRST_GLYPH) {
                Some(glyph) if self.shares_slots() => Cell::Glyph(glyph),
                _ if self.has(Feature::FixedSlots) && cell < SLOTS.into() => Cell::Glyph(cell),
                _ => Cell::Rom((cell as u8).max(FIRST_ROM_CODE)),
            };
            canvas.put(pass.position, cell);
        }
        pass.position = pass.position.wrapping_add(1);
        pass.room -= 1;
    }

    pub(super) fn pad(&self, count: u8, pass: &mut Pass<'_>) {
        for _ in 0..count {
            self.put(b' '.into(), pass);
        }
    }

    /// Blanks the rest of the current row, and starts the next.
    pub(super) fn start_row(&self, pass: &mut Pass<'_>) {
        let module = &self.header().module;
        if pass.canvas.is_some() {
            self.pad(pass.room, pass);
        }
        pass.room = 0;
        if pass.row < module.rows {
            pass.position = module.row_starts.get(usize::from(pass.row)).copied().unwrap_or(0);
            let pans = self.has(Feature::Pan) && pass.is_panning;
            pass.room = if pans { module.line_cells } else { module.columns };
        }
        pass.row = pass.row.saturating_add(1);
        pass.unfocused = false;
    }

    /// Starts blank rows until `row` is the next.
    pub(super) fn blank_rows_before(&self, row: u8, pass: &mut Pass<'_>) {
        while pass.row < row {
            self.start_row(pass);
        }
    }
}
