//! Decodes instructions and hands each to the part of the machine that knows it.

use super::pass::{Goal, Pass};
use super::text::TextAt;
use super::{Machine, Watchdog, arithmetic};
use crate::Program;
use crate::format::style::Style;
use crate::format::{Feature, Op, StackEffect, decode_zigzag, read_varint};

/// The compiler nests routines less deeply than this.
const MAX_CALLS: u8 = 8;

/// More instructions than the longest list with the longest entries takes.
const MAX_STEPS: u32 = 8_000_000;

/// The offset of the next byte of code. It holds no borrow, so the machine can change meanwhile.
pub(super) struct ProgramCounter(pub usize);

impl<P: Program> Machine<P> {
    /// No opcode of the program starts with this byte or a later one, which keeps the jump table short.
    const OPCODES_END: u8 = Op::end_of_first_bytes(P::FEATURES, P::UNUSED);

    /// Runs a routine with `value` in the accumulator, and gives what it leaves there.
    pub(super) fn run(&mut self, routine: usize, mut value: i32, pass: &mut Pass<'_>) -> i32 {
        let pc = &mut ProgramCounter(routine);
        if !P::BUILT_IN {
            pass.calls += 1;
            if pass.calls > MAX_CALLS {
                self.status.watchdog = Watchdog::Halted;
            }
        }
        while P::BUILT_IN || self.may_step(pass) {
            let byte = self.fetch(pc);
            if byte >= Op::TEXT {
                self.draw_code(byte - Op::TEXT, false, pc, pass);
            } else if byte >= Op::PAD {
                self.pad(byte - Op::PAD, pass);
            } else if byte >= Self::OPCODES_END {
                break;
            } else {
                let has_escapes = Self::OPCODES_END > Op::ESCAPE;
                let op = Op::from_byte(if has_escapes { self.opcode(byte, pc) } else { byte });
                match op.and_then(|op| self.execute(op, value, pc, pass)) {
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

    /// The opcode that starts with `first`. Inlined, this would get a jump table for each branch.
    #[inline(never)]
    fn opcode(&self, first: u8, pc: &mut ProgramCounter) -> u8 {
        if first == Op::ESCAPE { self.byte(pc) } else { first }
    }

    fn may_step(&mut self, pass: &mut Pass<'_>) -> bool {
        pass.steps = pass.steps.saturating_add(1);
        if pass.steps > MAX_STEPS {
            self.status.watchdog = Watchdog::Halted;
        }
        !self.is_halted()
    }

    /// Gives the new accumulator, or nothing if the routine ends.
    #[inline(always)]
    fn execute(
        &mut self,
        op: Op,
        value: i32,
        pc: &mut ProgramCounter,
        pass: &mut Pass<'_>,
    ) -> Option<i32> {
        // Each arm tests constants of its own, so that the unused arms fold away.
        macro_rules! arms {
            ($($name:ident => $body:expr,)+) => {
                match op {
                    $(Op::$name => {
                        const { !P::UNUSED.has_op(Op::$name) }.then_some(())?;
                        if let Some(feature) = const { Op::$name.feature() } {
                            self.has(feature).then_some(())?;
                        }
                        $body;
                    })+
                }
            };
        }
        let mut value = value;
        let pops = self.has(Feature::Arithmetic) && op.stack_effect() == StackEffect::Pops;
        let popped = if pops { self.pop(pass) } else { 0 };
        arms! {
            Return => None?,
            Call => value = self.run(self.size(pc), value, pass),
            Case => {
                let matches = self.operand(pc) == value as u32;
                self.skip_unless(matches, pc)
            },
            Jump => self.skip_unless(false, pc),
            JumpIfZero => self.skip_unless(value != 0, pc),
            Const => value = self.signed(pc),

            Load => value = self.load(&self.named_lvalue(pc, pass), pass),
            Store => self.store(&self.named_lvalue(pc, pass), value, pass),
            Element => pass.element = value as u8,
            Present => value = self.is_present(&self.named_lvalue(pc, pass)).into(),
            Clear => self.change(&self.named_lvalue(pc, pass), None),
            Peek => value = self.read(self.size(pc), 1) as i32,
            Poke => self.write(self.size(pc), 1, value as u32),

            Push => self.push(value, pass),
            Pop => value = popped,
            Add => value = popped.wrapping_add(value),
            Subtract => value = popped.wrapping_sub(value),
            Multiply => value = popped.wrapping_mul(value),
            Divide => value = arithmetic::quotient(popped, value),
            Remainder => value = arithmetic::remainder(popped, value),
            Round => value = arithmetic::divide_rounding(popped, value),
            DaysIn => value = arithmetic::days_in(popped, value),
            Min => value = popped.min(value),
            Max => value = popped.max(value),
            Less => value = (popped < value).into(),
            Equal => value = (popped == value).into(),
            Not => value = (value == 0).into(),
            Abs => value = value.wrapping_abs(),
            Scale => {
                let distance = value.wrapping_sub(self.signed(pc)) as u32;
                value = arithmetic::scale(distance, self.operand(pc), self.small(pc))
            },

            Open => self.open_screen(self.operand(pc) as u16),
            Goto => self.replace_screen(self.operand(pc) as u16),
            Back => self.back(),
            Home => self.return_to(0),
            Showing => value = (self.operand(pc) == self.current.screen.into()).into(),
            Emit => self.emit(self.operand(pc)),
            Backlight => self.status.backlight_is_off = self.operand(pc) == 0,
            Display => self.status.display_is_off = self.operand(pc) == 0,
            Timer => self.set_timer(self.small(pc), self.operand(pc)),
            Animate => self.animate(pc),

            Row => self.start_row(pass),
            Sight => self.skip_unless(pass.goal == Goal::Draw, pc),
            Pick => self.pick(value as u8, pc, pass),
            Translated => self.draw_translated(pc, pass),
            Number => self.draw_whole_number(value, self.small(pc), pass),
            Format => self.draw_formatted(value, pc, pass),
            Bar => self.draw_bar(value, self.small(pc), self.size(pc), pass),
            Marquee => self.pass_marquee(pc, pass),
            MarqueeStep => self.step_marquee(self.small(pc), self.size(pc)),
            Cursor => self.show_cursor(self.small(pc), self.small(pc) != 0, pass),
            Shift => (pass.is_panning, pass.shift) = (true, value as u8),

            Item => {
                let is_entered = self.start_item(self.operand(pc) as u16, pass);
                self.skip_unless(is_entered, pc)
            },
            Line => self.skip_unless(self.start_line(pass), pc),
            Group => {
                let is_entered = self.enter_group(self.operand(pc) as u16, self.small(pc), pass);
                self.skip_unless(is_entered, pc)
            },
            Command => {
                let length = self.size(pc);
                (pass.command, pass.command_index) = (pc.0, pass.index);
                pc.0 = Self::beyond(pc, length)
            },
            Await => self.await_entries(pc, pass).then_some(())?,
            Renumber => self.renumber(pc, pass),
            Inherit => self.inherit_focus(pc, pass),
            Footer => if pass.goal != Goal::Survey {
                self.start_footer(pass)
            },
            More => value = self.more(pass),
            Menu => (pass.marker, pass.wraps) = (self.operand(pc) as u16, self.small(pc) != 0),

            Field => value = self.pass_field(pc, pass),
            FullField => value = self.pass_field(pc, pass),
            Draft => value = self.load_draft(&self.named_lvalue(pc, pass), pass),
            Drafting => value = pass.drafting.into(),

            Literal => {
                let length = self.small(pc);
                pass.text = TextAt::in_code(pc.0, length);
                pc.0 = Self::beyond(pc, length.into())
            },
            ShowText => self.show_text(self.small(pc), self.style(pc), pass),
            ShowTrimmed => self.show_text(self.trimmed_length(pass.text), self.style(pc), pass),
            SameText => value = self.equals_text(&self.named_lvalue(pc, pass), pass.text).into(),
            Entry => pass.text = self.entry(self.small(pc), value as u16, pass),
            Each => self.each(value as u16, pc, pass),
            Index => value = pass.index.into(),
        }
        Some(value)
    }

    #[inline(always)]
    fn skip_unless(&self, condition: bool, pc: &mut ProgramCounter) {
        let length = self.size(pc);
        if !condition {
            pc.0 = Self::beyond(pc, length);
        }
    }

    /// The offset `length` bytes on. A loaded program must not be able to wrap round and jump back.
    #[inline(always)]
    pub(super) fn beyond(pc: &ProgramCounter, length: usize) -> usize {
        if P::BUILT_IN { pc.0.wrapping_add(length) } else { pc.0.saturating_add(length) }
    }

    /// Past the end of the code it reads zeros, and so [`Op::Return`].
    #[inline(never)]
    pub(super) fn byte(&self, pc: &mut ProgramCounter) -> u8 {
        self.fetch(pc)
    }

    /// The same without a call, for the code that reads most bytes.
    #[inline(always)]
    pub(super) fn fetch(&self, pc: &mut ProgramCounter) -> u8 {
        let byte = self.header().code(self.program.bytes()).get(pc.0).copied().unwrap_or(0);
        pc.0 = Self::beyond(pc, 1);
        byte
    }

    pub(super) fn operand(&self, pc: &mut ProgramCounter) -> u32 {
        read_varint(|| self.fetch(pc))
    }

    fn signed(&self, pc: &mut ProgramCounter) -> i32 {
        decode_zigzag(self.operand(pc))
    }

    /// An operand that is an offset, a length or an address.
    #[inline(always)]
    pub(super) fn size(&self, pc: &mut ProgramCounter) -> usize {
        self.operand(pc) as usize
    }

    #[inline(always)]
    pub(super) fn style(&self, pc: &mut ProgramCounter) -> Style {
        Self::known_style(self.operand(pc) as Style)
    }

    /// An operand that fits a byte.
    #[inline(always)]
    pub(super) fn small(&self, pc: &mut ProgramCounter) -> u8 {
        self.operand(pc) as u8
    }
}
