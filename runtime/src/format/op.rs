//! The instruction set.
//!
//! Instructions work on one value, the *accumulator*, and a stack in memory. A routine is called
//! with a value in the accumulator and returns one. Jumps only go forwards.

#[cfg(doc)]
use super::style;
use super::{Feature, Features, Unused};

/// What an operand means. Each is written as a varint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// An unsigned number.
    Number,
    /// A signed number, in zigzag encoding.
    Signed,
    /// How many bytes to pass over, from the end of the instruction.
    Skip,
    /// The offset of a routine in the code.
    Routine,
    /// A number in the variable table.
    Variable,
    /// A screen's number.
    Screen,
    /// An address in memory.
    Address,
    /// How many bytes follow the instruction.
    Length,
}

/// What an instruction does to the value stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StackEffect {
    /// Nothing.
    None,
    /// It pushes one value.
    Pushes,
    /// It pops one value, which both interpreters do before they look at the opcode further.
    Pops,
    /// With [`style::PUSH`], it pushes as many values as its first operand says.
    PushesCellsByStyle,
}

macro_rules! ops {
    (first { $($first:tt)+ } later { $($later:tt)+ }) => {
        ops!(@enum $($first)+ $($later)+);

        pub(crate) mod first {
            use super::Operand;
            #[cfg(doc)]
            use crate::bytecode::style;
            use crate::format::feature::first::Feature;

            ops!(@enum $($first)+);
        }
    };
    (@enum $($(#[doc = $doc:literal])+ $name:ident = $code:literal
        $(in $feature:ident)? $(($($operand:ident: $kind:ident),+))?;)+) => {
        /// What an instruction does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Op {
            $($(#[doc = $doc])+ $name = $code,)+
        }

        impl Op {
            /// Every opcode.
            pub const ALL: &[Op] = &[$(Op::$name),+];
            /// From this first byte to [`Op::TEXT`], an instruction draws as many blanks as its low
            /// 6 bits say.
            pub const PAD: u8 = 0x40;
            /// From this first byte up, an instruction draws as many following bytes as its low 7
            /// bits say.
            pub const TEXT: u8 = 0x80;

            /// The opcode with this number.
            #[inline(always)]
            pub const fn from_byte(byte: u8) -> Option<Op> {
                match byte {
                    $($code => Some(Op::$name),)+
                    _ => None,
                }
            }

            /// The names and kinds of its operands.
            pub const fn operands(self) -> &'static [(&'static str, Operand)] {
                match self {
                    $(Op::$name => &[$($((stringify!($operand), Operand::$kind)),+)?],)+
                }
            }

            /// What it does, in words.
            #[doc(hidden)]
            pub const fn description(self) -> &'static str {
                match self {
                    $(Op::$name => concat!($($doc),+),)+
                }
            }

            /// The feature that a program must declare to use it.
            #[inline(always)]
            pub const fn feature(self) -> Option<Feature> {
                match self {
                    $(Op::$name => ops!(@feature $($feature)?),)+
                }
            }
        }
    };
    (@feature) => { None };
    (@feature $feature:ident) => { Some(Feature::$feature) };
}

// The first group is also `bytecode::Op`, which users may match exhaustively, so it is closed.
ops! {
    first {
        /// Ends the routine.
        Return = 0;
        /// Runs a routine.
        Call = 1 (routine: Routine);
        /// Skips unless the accumulator equals `value`.
        Case = 2 (value: Number, skip: Skip);
        /// Loads a variable.
        Load = 3 (variable: Variable);
        /// Starts a row that does not scroll.
        Row = 4;
        /// Draws the accumulator as a whole number, padded on the left.
        Number = 5 (width: Number);
        /// Opens a screen on top.
        Open = 6 (screen: Screen);
        /// Starts a menu's item and draws its marker, or skips it if it is out of sight.
        Item = 7 in Menus (id: Number, skip: Skip);
        /// Skips the item's command, which is a routine.
        Command = 8 in Menus (skip: Skip);
        /// Loads a variable or its draft. `cursor` counts cells from here; a `step` of 0 toggles.
        Field = 9 in Editing (variable: Variable, cursor: Number, step: Number);
        /// Queues an action, with the arguments stored in the first record of the queue.
        Emit = 10 in Actions (action: Number);
        /// Loads a constant.
        Const = 11 (value: Signed);
        /// Skips.
        Jump = 12 in Branches (skip: Skip);
        /// Skips if the accumulator is 0.
        JumpIfZero = 13 in Branches (skip: Skip);
        /// Stores into a variable, clamped.
        Store = 14 in Commands (variable: Variable);
        /// Opens a screen in place of this one.
        Goto = 15 in Commands (screen: Screen);
        /// Leaves the screen.
        Back = 16 in Commands;
        /// Returns to the bottom of the stack.
        Home = 17 in Commands;
        /// Switches the backlight.
        Backlight = 18 in Commands (on: Number);
        /// Switches the display.
        Display = 19 in Commands (on: Number);
        /// Shows the hardware cursor.
        Cursor = 20 in Commands (position: Number, blink: Number);
        /// Pushes the accumulator.
        Push = 21 in Arithmetic;
        /// Pops into the accumulator.
        Pop = 22 in Arithmetic;
        /// Adds the accumulator to a popped value.
        Add = 23 in Arithmetic;
        /// Takes the accumulator from a popped value.
        Subtract = 24 in Arithmetic;
        /// The lesser of a popped value and the accumulator; also `and`.
        Min = 25 in Arithmetic;
        /// The greater of a popped value and the accumulator; also `or`.
        Max = 26 in Arithmetic;
        /// Whether a popped value is less than the accumulator.
        Less = 27 in Arithmetic;
        /// Whether a popped value equals the accumulator.
        Equal = 28 in Arithmetic;
        /// Whether the accumulator is 0.
        Not = 29 in Arithmetic;
        /// The accumulator without its sign.
        Abs = 30 in Arithmetic;
        /// Whether a screen is on top.
        Showing = 31 in Arithmetic (screen: Screen);
        /// Multiplies a popped value by the accumulator.
        Multiply = 32 in Division;
        /// Divides a popped value by the accumulator, towards zero.
        Divide = 33 in Division;
        /// The remainder of that division.
        Remainder = 34 in Division;
        /// Divides a popped value by the accumulator, rounding half away from zero.
        Round = 35 in Division;
        /// The days in a popped month of the accumulator's year.
        DaysIn = 36 in Division;
        /// Makes the next instruction that names a variable use the accumulator's element.
        Element = 37 in Arrays;
        /// Whether a variable has a value.
        Present = 38 in Optional (variable: Variable);
        /// Sets a variable to `none`.
        Clear = 39 in Optional (variable: Variable);
        /// Whether the last field or `Draft` gave a draft.
        Drafting = 40 in Optional;
        /// Loads a byte of state.
        Peek = 41 in State (address: Address);
        /// Stores a byte of state.
        Poke = 42 in State (address: Address);
        /// Starts a timer, or stops it if `ms` is 0.
        Timer = 43 in Timers (timer: Number, ms: Number);
        /// Shifts the display left by the accumulator.
        Shift = 44 in Pan;
        /// Draws the accumulator in a [`style`], with at least `digits` digits; 0 fills it with zeros.
        Format = 45 in Formats (width: Number, digits: Number, decimals: Number, style: Number);
        /// Maps the accumulator from `min..=min + span` to `0..=steps`, rounding down.
        Scale = 46 in Bars (min: Signed, span: Number, steps: Number);
        /// For each cell of a bar, calls a routine with its share of the accumulator's dot columns.
        Bar = 47 in Bars (width: Number, routine: Routine);
        /// Draws part of what a routine draws. `timer` counts from 1; with 0 the text stands still.
        Marquee = 48 in Marquees (width: Number, routine: Routine, timer: Number, state: Address);
        /// Moves a marquee on when its timer has run out.
        MarqueeStep = 49 in Marquees (timer: Number, state: Address);
        /// Starts a row that scrolls, or skips it if it is out of sight.
        Line = 50 in MenuExtras (skip: Skip);
        /// Passes on to the rows below a menu's window.
        Footer = 51 in MenuExtras;
        /// Loads 1 if this row should say that there is more above, plus 2 if below.
        More = 52 in MenuExtras;
        /// Says how the menu looks and moves. `marker` is a ROM code, or 256 plus a glyph's number.
        Menu = 53 in MenuExtras (marker: Number, wrap: Number);
        /// `Field` in full. `routine`, if not 0, gives a number's limits or a text's characters.
        FullField = 54 in EditingExtras (variable: Variable, cursor: Number, step: Number,
            fast: Number, places: Number, radix: Number, routine: Routine);
        /// Loads a variable or its draft, without being a field.
        Draft = 55 in EditingExtras (variable: Variable);
        /// Takes the bytes that follow as the current text.
        Literal = 56 in Text (length: Length);
        /// Draws the current text, which `Load` and fields also set, in a [`style`].
        ShowText = 57 in Text (width: Number, style: Number);
        /// Whether a variable equals the current text.
        SameText = 58 in Text (variable: Variable);
        /// Takes the accumulator's entry of a list as the current text.
        Entry = 59 in Lists (list: Number);
        /// Runs the routine that follows as often as the accumulator says, then skips it. Each round
        /// adds `items` to item ids, which start at `id`. `entries`, if not 0, is every round's count of rows.
        Each = 60 in Lists (id: Number, items: Number, entries: Number, skip: Skip);
        /// Loads the round of the current `Each`.
        Index = 61 in Lists;
    }
    later {
        /// Draws one of the texts that follow, of `stride` bytes each. The first is for an
        /// accumulator of `first`.
        Pick = 62 in Picks (first: Number, stride: Number, length: Length);
        /// Gives the next scrolling row's ordinal: `ordinal`, plus `stride` for each round of a list.
        Renumber = 64 in ChangingMenus (ordinal: Number, stride: Number);
        /// Lets the item `id` inherit the focus from the `span` ids after it.
        Inherit = 65 in ChangingMenus (id: Number, span: Number);
        /// Draws the current text without its trailing blanks, in a [`style`].
        ShowTrimmed = 66 in TrimmedText (style: Number);
        /// Runs the routine that follows, then skips it. If that took an entry which firmware has
        /// yet to supply, the command ends, and goes on from here once it has.
        Await = 67 in WaitingCommands (skip: Skip);
        /// Moves the frame number at `state` on by every period of `ms` that has passed, and starts
        /// the timer again. After `frames` it goes round or, if `once`, stops.
        Animate = 68 in Animations (timer: Number, ms: Number, frames: Number, once: Number,
            state: Address);
        /// Skips `count` items, whose ids start at `id`, unless one is sought or in view.
        Group = 69 in Groups (id: Number, count: Number, skip: Skip);
        /// Draws the text that the byte at `language` chooses from those that follow, then as many
        /// blanks as it has fewer bytes than `width`.
        Translated = 70 in Translations (language: Address, width: Number, length: Length);
        /// Skips unless a frame is being drawn.
        Sight = 71 in Sights (skip: Skip);
    }
}

impl Op {
    /// This first byte says that the opcode is the next byte. Every greater opcode is written so,
    /// because as a first byte it would draw blanks or text.
    pub const ESCAPE: u8 = Op::PAD - 1;

    /// The bytes that start an instruction.
    pub fn encoded(self) -> impl Iterator<Item = u8> {
        let is_escaped = self as u8 > Op::ESCAPE;
        [Op::ESCAPE, self as u8].into_iter().skip(if is_escaped { 0 } else { 1 })
    }

    /// What it does to the value stack, apart from what the routines that it runs do.
    pub const fn stack_effect(self) -> StackEffect {
        use Op::*;
        match self {
            Push => StackEffect::Pushes,
            Pop | Add | Subtract | Min | Max | Less | Equal | Multiply | Divide | Remainder
            | Round | DaysIn => StackEffect::Pops,
            Format => StackEffect::PushesCellsByStyle,
            Return | Call | Case | Load | Row | Number | Open | Item | Command | Field | Emit
            | Const | Jump | JumpIfZero | Store | Goto | Back | Home | Backlight | Display
            | Cursor | Not | Abs | Showing | Element | Present | Clear | Drafting | Peek | Poke
            | Timer | Shift | Scale | Bar | Marquee | MarqueeStep | Line | Footer | More | Menu
            | FullField | Draft | Literal | ShowText | SameText | Entry | Each | Index
            | Animate | Renumber | Inherit | ShowTrimmed | Await | Pick | Group | Translated
            | Sight => StackEffect::None,
        }
    }

    /// The opcode that starts with `first`, which is below [`Op::PAD`].
    #[inline(always)]
    pub fn decoded(first: u8, next_byte: impl FnOnce() -> u8) -> Option<Op> {
        Op::from_byte(if first == Op::ESCAPE { next_byte() } else { first })
    }

    /// One more than the highest byte that starts an opcode of a program.
    pub(crate) const fn end_of_first_bytes(features: Features, unused: Unused) -> u8 {
        let (mut rest, mut end) = (Op::ALL, 0);
        while let [op, others @ ..] = rest {
            let is_declared = match op.feature() {
                Some(feature) => features.may_have(feature),
                None => true,
            };
            let first = if (*op as u8) < Op::ESCAPE { *op as u8 } else { Op::ESCAPE };
            if is_declared && !unused.has_op(*op) && first >= end {
                end = first + 1;
            }
            rest = others;
        }
        end
    }
}

const _: () = {
    let mut rest = Op::ALL;
    while let [op, others @ ..] = rest {
        assert!(*op as u8 != Op::ESCAPE, "opcode 63 is the escape");
        let is_guarded = match op.feature() {
            Some(feature) => feature as usize >= super::feature::first::Feature::ALL.len(),
            None => false,
        };
        assert!(
            is_guarded || first::Op::from_byte(*op as u8).is_some(),
            "a new opcode needs a new feature, so that older runtimes refuse it"
        );
        assert!(op.operands().len() <= super::Instruction::MAX_OPERANDS);
        rest = others;
    }
};
