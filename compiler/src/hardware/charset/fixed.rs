//! Letters from the public-domain X11 "fixed" font in its 6x10 size, whose capitals are five dots
//! by seven like those of the ROMs.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{self, MonoFont};
use embedded_graphics::prelude::{OriginDimensions, Point};

use super::Dots;

/// The font comes in ISO 8859 subsets; these hold all of its Latin, Greek and Cyrillic letters.
const SUBSETS: [&MonoFont; 8] = [
    &mono_font::iso_8859_1::FONT_6X10,
    &mono_font::iso_8859_2::FONT_6X10,
    &mono_font::iso_8859_3::FONT_6X10,
    &mono_font::iso_8859_4::FONT_6X10,
    &mono_font::iso_8859_5::FONT_6X10,
    &mono_font::iso_8859_7::FONT_6X10,
    &mono_font::iso_8859_13::FONT_6X10,
    &mono_font::iso_8859_15::FONT_6X10,
];

/// Draws `character` standing on the seventh row, if the font has it and it fits the cell.
pub(super) fn draw(character: char) -> Option<Dots> {
    let font = SUBSETS.iter().find(|font| has(font, character))?;
    let rows = rows(font, character)?;
    let [0, a, b, c, d, e, f, g, h, 0] = rows else { return None };
    let rows = [a, b, c, d, e, f, g, h];
    let fits = rows.iter().all(|row| row & 1 == 0) && rows != [0; 8];
    fits.then(|| rows.map(|row| row >> 1))
}

/// A subset answers with a question mark for what it lacks, and holds more of them in its gaps.
fn has(font: &MonoFont, character: char) -> bool {
    let mapping = font.glyph_mapping;
    !character.is_control()
        && mapping.index(character) != mapping.index('?')
        && rows(font, character) != rows(font, '?')
}

/// The ten rows of six dots.
fn rows(font: &MonoFont, character: char) -> Option<[u8; 10]> {
    let index = i32::try_from(font.glyph_mapping.index(character)).ok()?;
    let per_line = i32::try_from(font.image.size().width / 6).ok()?;
    let corner = Point::new(index % per_line * 6, index / per_line * 10);
    let mut rows = [0; 10];
    for (y, row) in (0..).zip(&mut rows) {
        for x in 0..6 {
            *row = *row << 1 | u8::from(font.image.pixel(corner + Point::new(x, y))?.is_on());
        }
    }
    Some(rows)
}
