//! The bits of a `style` operand. Without the first two, a value is padded on the left.
//!
//! The operand is a varint, so it has room beyond its first byte. Runtimes that do not know such a
//! bit would ignore it, so each comes with a feature, and they refuse the program.

use super::{Feature, FeatureSet};

macro_rules! styles {
    ($($(#[$doc:meta])+ $name:ident = $bit:literal $(in $feature:ident)?;)+) => {
        $($(#[$doc])+ pub const $name: Style = $bit;)+

        /// The name of each bit, and the feature that a program must declare to use it.
        pub const ALL: &[(&str, Style, Option<Feature>)] =
            &[$((stringify!($name), $name, styles!(@feature $($feature)?))),+];
    };
    (@feature) => { None };
    (@feature $feature:ident) => { Some(Feature::$feature) };
}

/// A set of the bits.
pub type Style = u16;

styles! {
    /// Pads on the right.
    LEFT = 0x01;
    /// Pads on both sides, with an odd cell on the right.
    CENTER = 0x02;
    /// Shows `*` for each character.
    MASK = 0x04;
    /// The value comes from a field, so a draft places the cursor.
    FIELD = 0x08;
    /// Shows `+` before a number that is not negative.
    PLUS = 0x10;
    /// Groups thousands with commas.
    THOUSANDS = 0x20;
    /// Uses base 16.
    HEX = 0x40;
    /// Pushes the characters, last first, in place of drawing them.
    PUSH = 0x80;
}

/// The bits that a program with these features may use.
pub fn allowed(features: FeatureSet) -> Style {
    let declared = ALL.iter().filter(|(_, _, feature)| feature.is_none_or(|own| features.has(own)));
    declared.fold(0, |bits, (_, bit, _)| bits | bit)
}

const _: () = {
    let (mut taken, mut rest) = (0, ALL);
    while let [(_, bit, feature), others @ ..] = rest {
        assert!(bit.is_power_of_two() && taken & *bit == 0, "a style needs a bit of its own");
        assert!(*bit <= u8::MAX as Style || feature.is_some(), "a new style needs a new feature");
        (taken, rest) = (taken | *bit, others);
    }
};
