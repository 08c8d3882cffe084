//! The values of `--panel`.

use clap::builder::PossibleValue;

use crate::picture::Panel;

impl clap::ValueEnum for Panel {
    fn value_variants<'a>() -> &'a [Self] {
        &Panel::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let named = |name, help| PossibleValue::new(name).help(help);
        Some(match self {
            Panel::YellowGreen => named("yellow-green", "Dark dots on a yellow-green backlight"),
            Panel::Blue => named("blue", "White dots on blue"),
            Panel::Grey => {
                named("grey", "Dark dots on grey glass with a white backlight").alias("gray")
            }
        })
    }
}
