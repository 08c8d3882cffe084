//! What a display shows, as text for `insta::assert_snapshot!`.

use std::fmt;

use lcdc_emulator::{Cursor, Glass, Rom};

use super::frame::{self, ANY_GLYPH};
use crate::hardware::charset::{self, Dots};

/// As many glyphs side by side as fit a narrow terminal.
const GLYPHS_ACROSS: usize = 8;

/// The display at one moment. It prints as its rows between bars, then the cursor, anything that
/// is switched off, the dots of every custom glyph, and any fault on the bus.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Snapshot {
    glass: Glass,
    rows: Vec<String>,
    faults: Vec<String>,
}

impl Snapshot {
    pub(super) fn new(glass: Glass, rom: Rom, faults: Vec<String>) -> Snapshot {
        let rows = frame::rows(&glass, rom, |dots| charset::drawn_character(rom, dots));
        Snapshot { glass, rows, faults }
    }

    pub(super) fn with_rows(glass: Glass, rows: Vec<String>, faults: Vec<String>) -> Snapshot {
        Snapshot { glass, rows, faults }
    }

    /// The rows as text. `▒` is a glyph that stands for no character.
    pub fn rows(&self) -> &[String] {
        &self.rows
    }

    /// The dots of every cell.
    pub fn glass(&self) -> &Glass {
        &self.glass
    }

    /// Each custom glyph once, with the rows and columns where it stands. Slots are left out,
    /// because they depend on what was shown before.
    fn glyphs(&self) -> Vec<(Dots, Vec<String>)> {
        let mut glyphs: Vec<(Dots, Vec<String>)> = Vec::new();
        for (row, (cells, text)) in (1..).zip(self.glass.cells.iter().zip(&self.rows)) {
            let drawn = (1..)
                .zip(cells.iter().zip(text.chars()))
                .filter(|(_, (cell, shown))| cell.is_cgram() || *shown == ANY_GLYPH);
            for (column, (cell, _)) in drawn {
                let place = format!("{row},{column}");
                match glyphs.iter_mut().find(|(dots, _)| *dots == cell.dots) {
                    Some((_, places)) => places.push(place),
                    None => glyphs.push((cell.dots, vec![place])),
                }
            }
        }
        glyphs
    }
}

impl fmt::Display for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines: Vec<String> = self.rows.iter().map(|row| format!("|{row}|")).collect();
        for Cursor { row, column, blink, .. } in &self.glass.cursors {
            lines.push(format!(
                "{}cursor at {},{}",
                if *blink { "blinking " } else { "" },
                row + 1,
                column + 1
            ));
        }
        if !self.glass.display_on {
            lines.push("display off".to_owned());
        }
        if !self.glass.backlight {
            lines.push("backlight off".to_owned());
        }
        for glyphs in self.glyphs().chunks(GLYPHS_ACROSS) {
            let across = |cell: &dyn Fn(usize, &Dots) -> String| {
                let cells: Vec<_> = glyphs
                    .iter()
                    .enumerate()
                    .map(|(index, (dots, _))| format!("{:5}", cell(index, dots)))
                    .collect();
                cells.join("  ").trim_end().to_owned()
            };
            let letter = |index: usize| char::from(b'a' + index as u8);
            lines.push(across(&|index, _| letter(index).to_string()));
            for row in 0..8 {
                lines
                    .push(across(&|_, dots| frame::drawn_row(dots.get(row).copied().unwrap_or(0))));
            }
            lines.extend(
                glyphs.iter().enumerate().map(|(index, (_, places))| {
                    format!("{} at {}", letter(index), places.join(" "))
                }),
            );
        }
        lines.extend(self.faults.iter().map(|fault| format!("fault: {fault}")));
        f.write_str(&lines.join("\n"))
    }
}
