//! Makes an accented letter from a ROM's own letter, so that the two match in a word.

use lcdc_emulator::Rom;

use super::{Dots, decompose, drawings, font};

/// Draws a letter that has one accent, if the cell has room for both.
pub(super) fn compose(rom: Rom, character: char) -> Option<Dots> {
    let &[base, mark] = decompose(character).as_slice() else { return None };
    if !base.is_alphabetic() {
        return None;
    }
    match accent(mark)? {
        Accent::Above(rows) => {
            let [_, _, a, b, c, d, e, f] = below_accent(rom, base)?;
            let [top, second] = rows;
            Some([top, second, a, b, c, d, e, f])
        }
        Accent::Below(row) => {
            let [a, b, c, d, e, f, g, 0] = above_accent(rom, base)? else { return None };
            Some([a, b, c, d, e, f, g, row])
        }
    }
}

enum Accent {
    Above([u8; 2]),
    Below(u8),
}

fn accent(mark: char) -> Option<Accent> {
    Some(match mark {
        '\u{300}' => Accent::Above([0b01000, 0b00100]), // Grave.
        '\u{301}' => Accent::Above([0b00010, 0b00100]), // Acute and tonos.
        '\u{302}' => Accent::Above([0b00100, 0b01010]), // Circumflex.
        '\u{303}' => Accent::Above([0b01101, 0b10010]), // Tilde.
        '\u{304}' => Accent::Above([0b01110, 0b00000]), // Macron.
        '\u{307}' => Accent::Above([0b00100, 0b00000]), // Dot.
        '\u{308}' => Accent::Above([0b01010, 0b00000]), // Diaeresis.
        '\u{30A}' => Accent::Above([0b01110, 0b01010]), // Ring.
        '\u{30B}' => Accent::Above([0b00101, 0b01010]), // Double acute.
        // A round breve would run into its letter, so it is drawn as a caron.
        '\u{306}' | '\u{30C}' => Accent::Above([0b01010, 0b00100]),
        '\u{326}' => Accent::Below(0b00100), // Comma.
        '\u{327}' => Accent::Below(0b01100), // Cedilla.
        '\u{328}' => Accent::Below(0b00011), // Ogonek.
        _ => return None,
    })
}

/// The letter with the cell's first two rows left free.
fn below_accent(rom: Rom, base: char) -> Option<Dots> {
    let tall = font::sits_low(rom).then(|| drawings::six_rows(base)).flatten();
    let dots = tall
        .or_else(|| drawings::five_rows(base).map(|dots| font::on_baseline(rom, dots)))
        .or_else(|| font::letter(rom, base))?;
    matches!(dots, [0, 0, ..]).then_some(dots)
}

/// The letter standing on the seventh row.
fn above_accent(rom: Rom, base: char) -> Option<Dots> {
    let dots = font::letter(rom, base)?;
    if font::sits_low(rom) { font::raise(dots) } else { Some(dots) }
}
