//! The parts of the interpreter that a program needs. The others are not linked.

macro_rules! features {
    ($($(#[$doc:meta])+ $name:ident = $bit:literal,)+) => {
        /// A part of the interpreter. Its number is its bit in the header.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Feature {
            $($(#[$doc])+ $name = $bit,)+
        }

        impl Feature {
            /// Every feature.
            pub const ALL: &[Feature] = &[$(Feature::$name),+];
        }
    };
}

features! {
    /// Some value or operand leaves 16 signed bits, so bounds and stacked values take 4 bytes.
    Wide = 0,
    /// There are 255 or more screens, or entries in a menu, so their numbers take 2 bytes.
    Large = 1,
    /// The program exceeds 64 KiB, so directory entries take 3 bytes.
    Far = 2,
    /// The value stack, comparisons and the simple operators.
    Arithmetic = 3,
    /// Multiplication, division, rounding and `days_in`.
    Division = 4,
    /// Arrays, whose lengths are in the variable table.
    Arrays = 5,
    /// Variables that may be `none`.
    Optional = 6,
    /// Text variables or lists, and the character map.
    Text = 7,
    /// Lists.
    Lists = 8,
    /// Custom glyphs.
    Glyphs = 9,
    /// Screens that pan.
    Pan = 10,
    /// Timers.
    Timers = 11,
    /// Bytes of state that the code reads and writes, for `when` and animations.
    State = 12,
    /// Conditions, and with them items and fields that come and go.
    Branches = 13,
    /// Numbers with decimals or a format.
    Formats = 14,
    /// Bars and gauges.
    Bars = 15,
    /// Marquees.
    Marquees = 16,
    /// Entries that scroll.
    Menus = 17,
    /// Rows below a menu, arrows, wrapping, other markers and rows that scroll.
    MenuExtras = 18,
    /// Fields that can be edited.
    Editing = 19,
    /// `fast`, `live`, `digits`, `limit`, and editing text.
    EditingExtras = 20,
    /// Actions and their queue.
    Actions = 21,
    /// Saved settings.
    Settings = 22,
    /// Handlers of any kind.
    Handlers = 23,
    /// The commands beyond `open` and `emit`, and `cursor`.
    Commands = 24,
}

/// A set of features.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features(pub u32);

impl Features {
    /// Every feature that this runtime has.
    pub const ALL: Features = Features((1 << Feature::ALL.len()) - 1);

    /// Whether the set holds `feature`.
    #[inline(always)]
    pub const fn has(self, feature: Feature) -> bool {
        self.0 & (1 << feature as u32) != 0
    }

    /// Adds `feature` to the set.
    pub const fn add(&mut self, feature: Feature) {
        self.0 |= 1 << feature as u32;
    }
}
