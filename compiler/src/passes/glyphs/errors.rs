//! The wording of a screen that needs a ninth slot.

use crate::hardware::Rom;

use super::{Excess, SLOTS, glyphs_of};
use crate::diagnostic::words::{count, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Lines, Model, Screen, Statement, Translation};

const MOST_LISTED: usize = 24;
const MOST_LABELLED: usize = 4;

pub(super) fn too_many(
    model: &Model,
    screen: &Screen,
    statements: &[Statement<Lines>],
    language: usize,
    excess: &Excess,
) -> Diagnostic {
    let in_language = model
        .languages
        .get(language)
        .filter(|_| language > 0)
        .map_or(String::new(), |name| format!(" in `{name}`"));
    let name = &screen.name.node;
    let title = match excess.is_certain {
        true => format!(
            "`{name}` can show {} glyphs at once{in_language}, but a controller holds {SLOTS}",
            excess.glyphs.len()
        ),
        false => format!(
            "`{name}` has too many combinations of glyphs{in_language} to prove that {SLOTS} \
             slots suffice"
        ),
    };

    // A row is named if it adds a glyph, so that a long menu names only those that show together.
    let mut unexplained = excess.glyphs.clone();
    let (mut culprits, mut translations) = (Vec::new(), Vec::new());
    Statement::walk(statements, &mut |rows, _| {
        let Some(lines) = rows.languages.get(language) else { return };
        let added = glyphs_of(lines).iter().filter(|glyph| unexplained.remove(glyph)).count();
        if added > 0 && culprits.len() < MOST_LABELLED {
            culprits.push((rows.span, added));
            translations.extend(&lines.translations);
        }
    });
    let blamed = Translation::blamed(&translations, |translation| !translation.is_ascii);
    let mut diagnostic = Diagnostic::new(Code::TooManyGlyphs, title)
        .label_each(blamed, "this translation needs slots");
    for (span, added) in culprits {
        let remark = match excess.is_certain {
            true => format!("this takes {}", count(added, "slot")),
            false => format!("this chooses among {}", count(added, "glyph")),
        };
        diagnostic = diagnostic.label(span, remark);
    }

    let mut names: Vec<String> = excess
        .glyphs
        .iter()
        .map(|glyph| model.glyphs.all[*glyph].description.clone())
        .take(MOST_LISTED)
        .collect();
    if excess.glyphs.len() > MOST_LISTED {
        names.push("more".to_owned());
    }
    let removed = if excess.is_certain {
        format!("{} of them", excess.glyphs.len() - SLOTS)
    } else {
        "some".to_owned()
    };
    diagnostic.label(screen.name.span, "on this screen").help(format!(
        "they are {}; do without {removed}, or move a row to another screen",
        list(names, "and")
    ))
}

pub(super) fn too_hard_together(screen: &Screen) -> Diagnostic {
    let title = "the program has too many screens whose glyphs are hard to count";
    Diagnostic::new(Code::TooManyGlyphs, title)
        .label(screen.name.span, "the proof stopped here, and this screen may well fit")
        .help(
            "on this screen and those before it, put glyphs that never show together in the \
             branches of one `if`, or use fewer different ones",
        )
}

/// Adds that the program would fit a module with another ROM.
pub fn with_rom_that_fits(diagnostic: Diagnostic, rom: Rom) -> Diagnostic {
    let help =
        format!("{}; on a module with `rom {}` everything would fit", diagnostic.help, rom.name());
    diagnostic.help(help)
}
