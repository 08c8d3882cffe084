//! The built-in font, for characters that a ROM lacks.
//!
//! Its sources are tried from the best match with ROM letters to the worst: drawings made for
//! this cell, a letter of the ROM with an accent added, another ROM's dots, and an X11 font.

use lcdc_emulator::Rom;

use super::{Dots, accents, drawings, fixed, maps};

/// Draws `character` so that it stands on the baseline of `rom`.
pub(super) fn draw(rom: Rom, character: char) -> Option<Dots> {
    let from = |source: &dyn Fn(char) -> Option<Dots>| maps::twins(character).find_map(source);
    from(&|twin| drawings::whole(twin).map(|dots| on_baseline(rom, dots)))
        // The Cyrillic ROM gives these two their full width and keeps them apart.
        .or_else(|| matches!(character, 'Й' | 'й').then(|| borrow(rom, character)).flatten())
        .or_else(|| from(&|twin| accents::compose(rom, twin)))
        .or_else(|| from(&|twin| borrow(rom, twin)))
        .or_else(|| from(&|twin| fixed::draw(twin).map(|dots| on_baseline(rom, dots))))
}

/// The dots of `character` on `rom`, whether from the ROM itself or from the font.
pub(super) fn letter(rom: Rom, character: char) -> Option<Dots> {
    maps::code_like(rom, character).map(|code| rom.dots(code)).or_else(|| draw(rom, character))
}

/// Whether letters stand on the cell's last row, which other ROMs keep for the cursor and tails.
pub(super) fn sits_low(rom: Rom) -> bool {
    match rom {
        Rom::A02 => true,
        Rom::A00 | Rom::St7066B | Rom::Cyrillic => false,
    }
}

/// Moves dots that stand on the seventh row to the baseline of `rom`.
///
/// A letter with a tail cannot move down, so it stays a row high, as A02's own `ç` does. A small
/// one gives up a repeated row, if it has one, to be no taller than its neighbours.
pub(super) fn on_baseline(rom: Rom, mut dots: Dots) -> Dots {
    if !sits_low(rom) {
        return dots;
    }
    let spare_row = match dots {
        [.., 0] => Some(7),
        [0, 0, ..] => dots.windows(2).rposition(|pair| matches!(pair, [a, b] if a == b && *a != 0)),
        _ => None,
    };
    if let Some(rows) = spare_row.and_then(|row| dots.get_mut(..=row)) {
        rows.rotate_right(1);
        rows.iter_mut().take(1).for_each(|row| *row = 0);
    }
    dots
}

/// Moves dots up a row, unless they already touch the top of the cell.
pub(super) fn raise(dots: Dots) -> Option<Dots> {
    let [0, a, b, c, d, e, f, g] = dots else { return None };
    Some([a, b, c, d, e, f, g, 0])
}

fn borrow(rom: Rom, character: char) -> Option<Dots> {
    let donors = match character {
        'Ѐ'..='ӿ' => [Rom::Cyrillic, Rom::A02, Rom::St7066B, Rom::A00],
        'Ͱ'..='Ͽ' | 'µ' => [Rom::St7066B, Rom::A02, Rom::A00, Rom::Cyrillic],
        _ => [Rom::A02, Rom::St7066B, Rom::A00, Rom::Cyrillic],
    };
    donors.into_iter().find_map(|donor| {
        let dots = donor.dots(maps::code_of(donor, character)?);
        let dots = if sits_low(donor) { raise(dots)? } else { dots };
        Some(on_baseline(rom, dots))
    })
}
