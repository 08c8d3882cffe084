//! Seeded random programs that use the whole language, each with a test that only acts.
//!
//! Rows are aimed at the edge of what fits, so some programs do not compile. Every row that is no
//! paragraph ends in [`ROW_END`], which a row that ran over would lose.

mod behaviour;
mod declarations;
mod expressions;
mod rows;
pub mod translations;

use std::fmt::Write;

use fastrand::Rng;

pub const ROW_END: char = '!';

/// Columns, rows, how it is written, and whether it can pan.
const DISPLAYS: [(usize, usize, &str, bool); 12] = [
    (16, 2, "16x2", true),
    (16, 2, "JM162A rom A02", true),
    (20, 4, "20x4", false),
    (20, 4, "JM204A rom cyrillic", false),
    (16, 4, "16x4 rom 0B", false),
    (24, 2, "JM242A", true),
    (40, 2, "402A", true),
    (40, 4, "M4024", true),
    (16, 1, "16x1 split", false),
    (20, 1, "20x1 linear", true),
    (8, 2, "8x2", true),
    (20, 2, "20x2 controller ST7066U", true),
];

pub fn source(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let (columns, rows, display, can_pan) = DISPLAYS[rng.usize(..DISPLAYS.len())];
    let screens = rng.usize(1..=4);
    // Small programs leave most features out, as real ones do.
    let richness = rng.u8(1..=10);
    let mut generator = Generator {
        rng,
        columns,
        rows,
        can_pan,
        screens,
        richness,
        variables: Vec::new(),
        glyphs: 0,
        has_list: false,
        in_list: false,
    };
    let mut source = format!("display {display}\n\n{}", generator.declarations());
    for screen in 0..screens {
        _ = write!(source, "\n{}", generator.screen(screen));
    }
    _ = write!(source, "\n{}\n{}", generator.handlers(""), generator.test());
    source += &generator.stack();
    source
}

struct Generator {
    rng: Rng,
    columns: usize,
    rows: usize,
    can_pan: bool,
    screens: usize,
    /// From 1 to 10: how readily the rarer constructs are used.
    richness: u8,
    variables: Vec<Variable>,
    glyphs: usize,
    has_list: bool,
    in_list: bool,
}

#[derive(Clone)]
struct Variable {
    name: String,
    kind: Kind,
    length: Option<usize>,
    is_optional: bool,
    /// The cells of its plain field.
    width: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Number { min: i64, max: i64, decimals: u32 },
    Bool,
    Choice(usize),
    Text,
}

impl Generator {
    fn one_in(&mut self, count: u32) -> bool {
        self.rng.u32(..count) == 0
    }

    /// As `one_in` in the richest programs, and never in the plainest.
    fn rarely(&mut self, count: u32) -> bool {
        self.rng.u8(1..10) < self.richness && self.one_in(count)
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let suitable: Vec<_> =
            self.variables.iter().filter(|variable| suits(variable)).cloned().collect();
        (!suitable.is_empty()).then(|| self.pick(&suitable))
    }

    fn screen_name(&mut self) -> String {
        format!("s{}", self.rng.usize(..self.screens))
    }

    fn duration(&mut self) -> &'static str {
        self.pick(&["70ms", "250ms", "300ms", "1s", "1.5s"])
    }
}

pub fn decimal(value: i64, decimals: u32) -> String {
    let (sign, unit) = (if value < 0 { "-" } else { "" }, 10_i64.pow(decimals));
    match decimals as usize {
        0 => value.to_string(),
        width => format!("{sign}{}.{:0width$}", value.abs() / unit, value.abs() % unit),
    }
}
