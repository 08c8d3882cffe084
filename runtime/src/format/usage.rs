//! What a built-in program does without, in finer grain than its features.
//!
//! This is no part of the bytecode. Generated code states it, so that firmware links less; a
//! program behaves the same if it is not stated.

use super::Op;
use super::style::Style;

macro_rules! details {
    ($($(#[doc = $doc:literal])+ $name:ident = $bit:literal,)+) => {
        /// A part of the interpreter that no opcode or style stands for. Generated code holds its
        /// number, which therefore never changes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Detail {
            $($(#[doc = $doc])+ $name = $bit,)+
        }

        impl Detail {
            /// Every detail.
            pub const ALL: &[Detail] = &[$(Detail::$name),+];
        }
    };
}

details! {
    /// A computed value leaves 16 signed bits.
    WideValues = 0,
    /// A shown value does.
    WideShown = 1,
    /// A variable that is named or saved does, or its draft.
    WideVariables = 2,
    /// An operand leaves 16 bits.
    LongOperands = 3,
    /// A number takes more than a byte of memory.
    WordVariables = 4,
    /// A field is `live`.
    Live = 5,
    /// A text's field is.
    LiveText = 6,
    /// A change of state can take a field away, or make it another element's.
    MovingFields = 7,
    /// A text is edited.
    TextEditing = 8,
    /// A number is edited by its digits.
    Digits = 9,
    /// A variable has a `limit`.
    Limits = 10,
    /// A variable that may be `none` is edited.
    OptionalFields = 11,
    /// A bool toggles on `select`.
    Toggles = 12,
    /// An edit passes from one end to the other.
    Wrapping = 13,
    /// A field has another step for fast keys.
    Fast = 14,
    /// A number fills its width with zeros.
    ZeroFill = 15,
    /// An animation plays only once.
    Once = 16,
    /// A command can wait for an entry after it has done something.
    WaitingMidway = 17,
    /// The marker is not `>`.
    Marker = 18,
    /// A command stores a text.
    StoredText = 19,
    /// Some variables are quiet, and settling is worth avoiding.
    Quiet = 20,
    /// The top level handles a key.
    TopLevelKeys = 21,
    /// Something answers any key.
    AnyKey = 22,
    /// A text is saved.
    SavedText = 23,
    /// A choice is saved.
    SavedChoices = 24,
    /// A variable that may be `none` is saved.
    SavedOptionals = 25,
    /// An array is saved.
    SavedArrays = 26,
    /// A number takes more than two bytes of memory.
    LongVariables = 27,
}

/// The opcodes, styles and details that a program is known not to use. What it does not name may
/// be used, so generated code stays right as the runtime grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unused {
    opcodes: u128,
    styles: Style,
    details: u64,
}

impl Unused {
    /// Nothing is known to be unused.
    pub const NOTHING: Unused = Unused::new(0, 0, 0);

    /// Takes a bit for each opcode, style and detail.
    pub const fn new(opcodes: u128, styles: u16, details: u64) -> Unused {
        Unused { opcodes, styles, details }
    }

    #[inline(always)]
    pub(crate) const fn has_op(self, op: Op) -> bool {
        self.opcodes >> op as u8 & 1 != 0
    }

    #[inline(always)]
    pub(crate) const fn styles(self) -> Style {
        self.styles
    }

    #[inline(always)]
    pub(crate) const fn has_detail(self, detail: Detail) -> bool {
        self.details >> detail as u8 & 1 != 0
    }
}
