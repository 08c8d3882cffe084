//! Decodes instructions and hands each to the part of the machine that knows it.

use super::pass::{Goal, Pass};
use super::text::TextAt;
use super::{Machine, arithmetic};
use crate::Program;
use crate::format::{FIRST_GLYPH, FIRST_ROM_CODE, Feature, Op, read_operand, unfold_sign};

/// The compiler nests routines less deeply than this.
const MAX_CALLS: u8 = 8;

/// More instructions than the longest list with the longest entries takes.
const MAX_STEPS: u32 = 8_000_000;

/// The offset of the next byte of code. It holds no borrow, so the machine can change meanwhile.
pub(super) struct Counter(pub usize);

impl<P: Program> Machine<P> {
    /// Runs a routine with `value` in the accumulator, and gives what it leaves there.
    pub(super) fn run(&mut self, routine: usize, mut value: i32, pass: &mut Pass<'_>) -> i32 {
        let next = &mut Counter(routine);
        if !P::BUILT_IN {
            pass.calls += 1;
            self.status.is_halted |= pass.calls > MAX_CALLS;
        }
        while P::BUILT_IN || self.may_step(pass) {
            let byte = self.byte(next);
            if byte >= Op::TEXT {
                self.draw_text(byte - Op::TEXT, next, pass);
            } else if byte >= Op::PAD {
                self.pad(byte - Op::PAD, pass);
            } else {
                let op = Op::decoded(byte, || self.byte(next));
                match op.and_then(|op| self.execute(op, value, next, pass)) {
                    Some(result) => value = result,
                    None => break,
                }
            }
        }
        if !P::BUILT_IN {
            pass.calls -= 1;
        }
        value
    }

    fn may_step(&mut self, pass: &mut Pass<'_>) -> bool {
        pass.steps = pass.steps.saturating_add(1);
        self.status.is_halted |= pass.steps > MAX_STEPS;
        !self.status.is_halted
    }

    /// Gives the new accumulator, or nothing if the routine ends.
    #[inline(always)]
    fn execute(
        &mut self,
        op: Op,
        value: i32,
        next: &mut Counter,
        pass: &mut Pass<'_>,
    ) -> Option<i32> {
        // Each arm tests its own feature, so that the arms of unused features fold away.
        macro_rules! arms {
            ($($name:ident => $body:expr,)+) => {
                match op {
                    $(Op::$name => {
                        if let Some(feature) = const { Op::$name.feature() } {
                            self.has(feature).then_some(())?;
                        }
                        $body;
                    })+
                }
            };
        }
        let mut value = value;
        arms! {
            Return => None?,
            Call => value = self.run(self.size(next), value, pass),
            Case => {
                let matches = self.operand(next) == value as u32;
                self.skip_unless(matches, next)
            },
            Jump => self.skip_unless(false, next),
            JumpIfZero => self.skip_unless(value != 0, next),
            Const => value = self.signed(next),

            Load => value = self.load(&self.named_slot(next, pass), pass),
            Store => self.store(&self.named_slot(next, pass), value, pass),
            Element => pass.element = value as u8,
            Present => value = self.is_present(&self.named_slot(next, pass)).into(),
            Clear => self.change(&self.named_slot(next, pass), None),
            Peek => value = self.read(self.size(next), 1) as i32,
            Poke => self.write(self.size(next), 1, value as u32),

            Push => self.push(value, pass),
            Pop => value = self.pop(pass),
            Add => value = self.pop(pass).wrapping_add(value),
            Subtract => value = self.pop(pass).wrapping_sub(value),
            Multiply => value = self.pop(pass).wrapping_mul(value),
            Divide => value = self.pop(pass).checked_div(value).unwrap_or(0),
            Remainder => value = self.pop(pass).checked_rem(value).unwrap_or(0),
            Round => value = arithmetic::divide_rounding(self.pop(pass), value),
            DaysIn => value = arithmetic::days_in(self.pop(pass), value),
            Min => value = self.pop(pass).min(value),
            Max => value = self.pop(pass).max(value),
            Less => value = (self.pop(pass) < value).into(),
            Equal => value = (self.pop(pass) == value).into(),
            Not => value = (value == 0).into(),
            Abs => value = value.wrapping_abs(),
            Scale => {
                let distance = value.wrapping_sub(self.signed(next)) as u32;
                value = arithmetic::scale(distance, self.operand(next), self.small(next))
            },

            Open => self.open_screen(self.operand(next) as u16),
            Goto => self.replace_screen(self.operand(next) as u16),
            Back => self.back(),
            Home => self.return_to(0),
            Showing => value = (self.operand(next) == self.place.screen.into()).into(),
            Emit => self.emit(self.operand(next)),
            Backlight => self.status.backlight_is_off = self.operand(next) == 0,
            Display => self.status.display_is_off = self.operand(next) == 0,
            Timer => self.set_timer(self.small(next), self.operand(next)),
            Animate => self.animate(next),

            Row => self.start_row(pass),
            Number => self.draw_whole_number(value, self.small(next), pass),
            Format => self.draw_formatted(value, next, pass),
            Bar => self.draw_bar(value, self.small(next), self.size(next), pass),
            Marquee => self.pass_marquee(next, pass),
            MarqueeStep => self.step_marquee(self.small(next), self.size(next)),
            Cursor => self.show_cursor(self.small(next), self.small(next) != 0, pass),
            Shift => (pass.is_panning, pass.shift) = (true, value as u8),

            Item => {
                let is_entered = self.start_item(self.operand(next) as u16, pass);
                self.skip_unless(is_entered, next)
            },
            Line => self.skip_unless(self.start_line(pass), next),
            Command => {
                let length = self.size(next);
                (pass.command, pass.command_index) = (next.0, pass.index);
                next.0 = Self::beyond(next, length)
            },
            Await => self.await_entries(next, pass).then_some(())?,
            Renumber => self.renumber(next, pass),
            Inherit => self.inherit_focus(next, pass),
            Footer => if pass.goal != Goal::Survey {
                self.start_footer(pass)
            },
            More => value = self.more(pass),
            Menu => (pass.marker, pass.wraps) = (self.operand(next) as u16, self.small(next) != 0),

            Field => value = self.pass_field(next, pass),
            FullField => value = self.pass_field(next, pass),
            Draft => value = self.load_draft(&self.named_slot(next, pass), pass),
            Drafting => value = pass.drafting.into(),

            Literal => {
                let length = self.small(next);
                pass.text = TextAt { in_code: true, offset: next.0, length };
                next.0 = Self::beyond(next, length.into())
            },
            ShowText => self.show_text(self.small(next), self.small(next), pass),
            ShowTrimmed => self.show_text(self.trimmed_length(pass.text), self.small(next), pass),
            SameText => value = self.equals_text(&self.named_slot(next, pass), pass.text).into(),
            Entry => pass.text = self.entry(self.small(next), value as u16, pass),
            Each => self.each(value as u16, next, pass),
            Index => value = pass.index.into(),
        }
        Some(value)
    }

    fn draw_text(&self, length: u8, next: &mut Counter, pass: &mut Pass<'_>) {
        let end = Self::beyond(next, length.into());
        while next.0 < end && self.is_watched(pass) {
            let mut cell = u16::from(self.byte(next));
            if self.has(Feature::Glyphs) && cell < FIRST_ROM_CODE.into() {
                cell = FIRST_GLYPH + (cell << 8 | u16::from(self.byte(next)));
            }
            self.put(cell, pass);
        }
        next.0 = end;
    }

    fn draw_bar(&mut self, mut columns: i32, width: u8, routine: usize, pass: &mut Pass<'_>) {
        const CELL_COLUMNS: i32 = 5;
        for _ in 0..if self.is_watched(pass) { width } else { 0 } {
            let lit = columns.clamp(0, CELL_COLUMNS);
            self.run(routine, lit, pass);
            columns -= lit;
        }
    }

    /// While a field is being edited the cursor is its own.
    fn show_cursor(&self, position: u8, blink: bool, pass: &mut Pass<'_>) {
        if pass.goal == Goal::Draw && !self.is_editing() {
            (pass.cursor, pass.blink) = (Some(position), blink);
        }
    }

    fn skip_unless(&self, condition: bool, next: &mut Counter) {
        let length = self.size(next);
        if !condition {
            next.0 = Self::beyond(next, length);
        }
    }

    /// The offset `length` bytes on. A loaded program must not be able to wrap round and jump back.
    #[inline(always)]
    pub(super) fn beyond(next: &Counter, length: usize) -> usize {
        if P::BUILT_IN { next.0.wrapping_add(length) } else { next.0.saturating_add(length) }
    }

    /// Past the end of the code it reads zeros, and so [`Op::Return`].
    pub(super) fn byte(&self, next: &mut Counter) -> u8 {
        let byte = self.header().code(self.program.bytes()).get(next.0).copied().unwrap_or(0);
        next.0 = Self::beyond(next, 1);
        byte
    }

    pub(super) fn operand(&self, next: &mut Counter) -> u32 {
        read_operand(|| self.byte(next))
    }

    fn signed(&self, next: &mut Counter) -> i32 {
        unfold_sign(self.operand(next))
    }

    /// An operand that is an offset, a length or an address.
    #[inline(always)]
    pub(super) fn size(&self, next: &mut Counter) -> usize {
        self.operand(next) as usize
    }

    /// An operand that fits a byte.
    #[inline(always)]
    pub(super) fn small(&self, next: &mut Counter) -> u8 {
        self.operand(next) as u8
    }
}
