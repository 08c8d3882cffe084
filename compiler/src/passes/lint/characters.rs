//! Characters that do not come out as they are written.

use std::collections::HashMap;

use super::{errors, walk};
use crate::diagnostic::Diagnostics;
use crate::model::{Cell, Interval, Model, NumberFormat, Part, Selector, Source};
use crate::passes::layout::Layout;
use crate::source::load::Syntax;

/// The blocks that Unicode keeps for scripts that are written from right to left.
const RIGHT_TO_LEFT: [std::ops::RangeInclusive<char>; 5] = [
    '\u{590}'..='\u{8FF}',
    '\u{FB1D}'..='\u{FDFF}',
    '\u{FE70}'..='\u{FEFF}',
    '\u{10800}'..='\u{10FFF}',
    '\u{1E800}'..='\u{1EFFF}',
];

/// Cells are filled from the left, in the order of the characters. A lone letter has no order.
pub fn check_direction(model: &Model, syntax: &Syntax, diagnostics: &mut Diagnostics) {
    let is_reversed = |character: &char| {
        character.is_alphabetic() && RIGHT_TO_LEFT.iter().any(|block| block.contains(character))
    };
    for (span, string) in &model.non_ascii_strings {
        if string.chars().filter(is_reversed).count() > 1 {
            let is_translation = syntax.catalogues.values().any(|own| own.file == span.file);
            diagnostics.report(errors::right_to_left(*span, is_translation));
        }
    }
}

/// The runtime spells a value with the ROM's characters, whatever glyphs are drawn `for` them.
pub fn check_glyphs(model: &Model, layout: &Layout, diagnostics: &mut Diagnostics) {
    let differs = |character: char| {
        character.is_ascii()
            && model.glyphs.known_cells(character) != Some(&[Cell::Rom(character as u8)])
    };
    if !model.drawn_for.keys().copied().any(differs) {
        return;
    }
    let mut fields = HashMap::new();
    walk::parts(layout, |rows, part| {
        for character in drawn_by(part, model).chars() {
            fields.entry(character).or_insert(rows.span);
        }
    });
    for (character, span) in model.drawn_for.iter().filter(|(character, _)| differs(**character)) {
        if let Some(row) = fields.get(character) {
            diagnostics.report(errors::glyph_is_ignored(*span, *row));
        }
    }
}

/// The digits and signs that a field can draw from the ROM. Big digits have shapes of their own.
fn drawn_by(part: &Part, model: &Model) -> String {
    let values = |source: &Source| match source {
        Source::Value(value) => (value.range, value.may_be_none),
        Source::Edit(field) => {
            let variable = &model.variables[field.lvalue.variable];
            (variable.range, variable.is_optional)
        }
    };
    let (drawn, may_be_none) = match part {
        Part::Number(source, format) => (spelled_with(values(source).0, *format), values(source).1),
        Part::Text { source, style, .. } if style.mask => ("*".to_owned(), values(source).1),
        Part::Text { source, .. } => (('0'..='9').collect(), values(source).1),
        Part::Select(Selector::Value(source), _) => (String::new(), values(source).1),
        Part::Meter { value, .. } => (String::new(), value.may_be_none),
        Part::Cells(_)
        | Part::Select(Selector::Clock(_), _)
        | Part::If(_)
        | Part::Marquee { .. }
        | Part::Big { .. } => return String::new(),
    };
    if may_be_none { drawn + "-" } else { drawn }
}

fn spelled_with(range: Interval, format: NumberFormat) -> String {
    if format.style.mask {
        return "*".to_owned();
    }
    let radix = if format.style.hex { 16 } else { 10 };
    // So many numbers in a row end in every digit.
    let numbers = (range.min..=range.max).take(2 * radix).map(i64::unsigned_abs);
    let spelled = |number| if radix == 16 { format!("{number:X}") } else { format!("{number}") };
    let signs = [
        ('0', format.digits != 1),
        ('-', range.min < 0),
        ('+', format.style.plus),
        ('.', format.decimals > 0),
        (',', format.style.thousands),
    ];
    let signs = signs.into_iter().filter(|(_, is_drawn)| *is_drawn).map(|(sign, _)| sign);
    numbers.map(spelled).chain([signs.collect()]).collect()
}
