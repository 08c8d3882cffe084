//! The parts of the interpreter that a program needs. The others are not linked.

use super::number_at;

macro_rules! features {
    (first { $($first:tt)+ } later { $($later:tt)+ }) => {
        features!(@enum $($first)+ $($later)+);

        pub(crate) mod first {
            features!(@enum $($first)+);
        }
    };
    (@enum $($(#[doc = $doc:literal])+ $name:ident = $bit:literal,)+) => {
        /// A part of the interpreter. Its number is its bit in the program's features.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Feature {
            $($(#[doc = $doc])+ $name = $bit,)+
        }

        impl Feature {
            /// Every feature.
            pub const ALL: &[Feature] = &[$(Feature::$name),+];

            /// What it is for, in words.
            #[doc(hidden)]
            pub const fn description(self) -> &'static str {
                match self {
                    $(Feature::$name => concat!($($doc),+),)+
                }
            }
        }
    };
}

// The first group is also `bytecode::Feature`, which users may match exhaustively, so it is closed.
features! {
    first {
        /// Some value or operand leaves 16 signed bits, so bounds and stacked values take 4 bytes.
        Wide = 0,
        /// There are 255 or more screens, or scrolling rows in a menu, so their numbers take 2 bytes.
        Large = 1,
        /// The program exceeds 64 KiB, so directory pointers take 3 bytes.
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
        /// Rows that scroll.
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
    later {
        /// Animations, blinks and pans that can jump over frames.
        Animations = 25,
        /// Menus whose rows come and go.
        ChangingMenus = 26,
        /// The character map is in its compact form.
        CompactMap = 27,
        /// Texts without padding.
        TrimmedText = 28,
        /// At most eight glyphs, each of which keeps a slot of its own.
        FixedSlots = 29,
        /// Commands that wait for a list's entry.
        WaitingCommands = 32,
        /// A stack without room for every screen. When it is full, the lowest but one is closed.
        ShortStack = 33,
        /// Long menus, whose items are passed over in groups.
        Groups = 34,
        /// Tables with a text for each language.
        Translations = 35,
        /// No timer or `when` emits an action, so missed timers need not wait for room in the queue.
        SilentTimers = 36,
        /// Tables of cells that a value chooses from.
        Picks = 37,
        /// No animation concerns a marquee or an entry, so a timer by itself only calls for a frame.
        QuietTimers = 38,
        /// Runs of code that only a frame needs.
        Sights = 39,
    }
}

/// The features of a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FeatureSet(pub u64);

impl FeatureSet {
    /// The header holds 32 bits. This one says that the program's last bytes hold 32 more.
    pub const ESCAPE: u64 = 1 << 31;
    /// The bytes that [`ESCAPE`](Self::ESCAPE) announces.
    pub const TRAILER_BYTES: usize = 4;
    /// Kept free to announce yet more bits.
    const NEXT_ESCAPE: u64 = 1 << 63;

    /// Every feature that this runtime has.
    pub const ALL: FeatureSet = {
        let (mut all, mut rest) = (FeatureSet(0), Feature::ALL);
        while let [feature, others @ ..] = rest {
            let is_free = (*feature as u32) < u64::BITS
                && (1 << *feature as u32) & (Self::ESCAPE | Self::NEXT_ESCAPE) == 0;
            assert!(is_free, "a feature's number must be below 63, and not 31");
            all.add(*feature);
            rest = others;
        }
        all
    };

    /// The features of the program whose header has `first`, and which ends at `length`.
    #[inline(always)]
    pub const fn read(first: Features, bytes: &[u8], length: u32) -> FeatureSet {
        let first = first.0 as u64;
        if first & Self::ESCAPE == 0 {
            return FeatureSet(first);
        }
        let trailer = (length as usize).wrapping_sub(Self::TRAILER_BYTES);
        FeatureSet(first | (number_at(bytes, trailer, Self::TRAILER_BYTES) as u64) << u32::BITS)
    }

    /// The bits for the header.
    pub const fn first(self) -> Features {
        Features(self.0 as u32)
    }

    /// The bits for the program's last bytes, or 0 if it needs none.
    pub const fn trailer(self) -> u32 {
        (self.0 >> u32::BITS) as u32
    }

    /// Whether the set holds `feature`.
    #[inline(always)]
    pub const fn has(self, feature: Feature) -> bool {
        self.0 & (1 << feature as u32) != 0
    }

    /// Adds `feature` to the set.
    pub const fn add(&mut self, feature: Feature) {
        self.0 |= 1 << feature as u32;
        if self.trailer() != 0 {
            self.0 |= Self::ESCAPE;
        }
    }
}

/// The bits of a program's features that its header holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features(pub u32);

impl Features {
    /// Every feature that this runtime has.
    pub const ALL: Features = FeatureSet::ALL.first();

    /// Whether the set holds `feature`.
    #[inline(always)]
    pub const fn has(self, feature: first::Feature) -> bool {
        self.0 & (1 << feature as u32) != 0
    }

    /// Whether the set holds `feature`, or the escape that may stand for it.
    #[inline(always)]
    pub(crate) const fn may_have(self, feature: Feature) -> bool {
        let bit = 1 << feature as u32;
        self.0 & if bit > FeatureSet::ESCAPE { FeatureSet::ESCAPE } else { bit } as u32 != 0
    }

    /// Adds `feature` to the set.
    pub const fn add(&mut self, feature: first::Feature) {
        self.0 |= 1 << feature as u32;
    }
}
