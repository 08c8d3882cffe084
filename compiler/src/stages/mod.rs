//! Prints a program as it is after each pass. The text is for people, and may change.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod names;
mod screens;
#[cfg(test)]
mod tests;
mod values;

use std::path::Path;

use crate::diagnostic::Diagnostics;
use crate::hardware::SLOTS;
use crate::passes::expand::Descriptions;
use crate::passes::{bind, declare, layout};
use crate::pipeline::{checked_and_lowered, expanded, on_large_stack, proved_slots};
use crate::source::load::{self, Syntax};
use crate::{Compilation, Files, Options};

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Stage {
    /// The display, the languages and each declared name
    Declare,
    /// Each use of a name, and where that is declared
    Bind,
    /// The screens without templates and counted loops, with the interval of each field
    Expand,
    /// The rows with their final widths
    Layout,
    /// The glyphs, and the most slots that a frame needs
    Glyphs,
    /// The bytecode
    Lower,
}

/// Runs the passes up to `stage`. Returns the text, which is there even after errors unless it is
/// bytecode, and the diagnostics so far.
pub fn print(
    path: &Path,
    files: &mut dyn Files,
    options: &Options,
    stage: Stage,
) -> (String, Compilation) {
    let mut diagnostics = Diagnostics::default();
    let syntax = load::program(path, files, options, &mut diagnostics);
    let lines = on_large_stack(|| lines(&syntax, stage, &mut diagnostics));
    let compilation = Compilation {
        sources: syntax.sources,
        diagnostics: diagnostics.into_sorted(),
        program: None,
        descriptions: Descriptions::default(),
    };
    (lines.into_iter().map(|line| line + "\n").collect(), compilation)
}

fn lines(syntax: &Syntax, stage: Stage, diagnostics: &mut Diagnostics) -> Vec<String> {
    match stage {
        Stage::Declare => names::declared(&declare::program(syntax, None, diagnostics)),
        Stage::Bind => {
            let declarations = declare::program(syntax, None, diagnostics);
            let references =
                bind::program(syntax, &declarations).references(&declarations, &syntax.sources);
            names::bound(&references, &syntax.sources)
        }
        Stage::Expand => screens::expanded(&expanded(syntax, None, diagnostics).model),
        Stage::Layout => {
            let model = expanded(syntax, None, diagnostics).model;
            screens::laid_out(&model, &layout::screens(&model, diagnostics))
        }
        Stage::Glyphs => {
            let model = expanded(syntax, None, diagnostics).model;
            let layout = layout::screens(&model, diagnostics);
            let slots = proved_slots(&model, &layout, syntax, diagnostics);
            let glyphs = model.glyphs.all.iter().map(|(id, glyph)| {
                format!("{} {:02X?} {}", values::glyph(id), glyph.dots, glyph.description)
            });
            glyphs.chain([format!("at most {slots} of {SLOTS} slots at once")]).collect()
        }
        Stage::Lower => {
            let model = expanded(syntax, None, diagnostics).model;
            let program = checked_and_lowered(model, syntax, diagnostics);
            program.map_or(Vec::new(), |program| {
                program.to_disassembly().lines().map(str::to_owned).collect()
            })
        }
    }
}

/// A stage of a program for a 16x2, and the codes of its diagnostics.
#[cfg(test)]
pub fn of(stage: Stage, body: &str) -> (String, Vec<&'static str>) {
    let files = [("ui.lcd", format!("display 16x2\n{body}"))];
    let (text, compilation) =
        print(Path::new("ui.lcd"), &mut files.as_slice(), &Options::new(), stage);
    (text, compilation.diagnostics.iter().map(|diagnostic| diagnostic.code).collect())
}
