//! Turns strings into cells and fields.

use lcdc_grammar::tree::{self, Segment, Span, Spanned};

use super::Text;
use super::translation::{Run, needs_translation};
use crate::hardware::charset;
use crate::limits;
use crate::model::{Cell, MessageUse, Part, width};
use crate::passes::expand::errors;
use crate::passes::expand::expressions::Expressions;
use crate::passes::expand::names::Scope;

/// On which side a value that is not a number is padded, unless its format says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Padding {
    Right,
    Left,
}

impl<'a> Text<'a> {
    /// A string in the current language.
    pub fn string(
        &mut self,
        expressions: &mut Expressions<'a>,
        text: &'a tree::Text,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Part> {
        self.message(expressions, runs(text), &text.message, text.span, scope, padding)
    }

    /// A word that is shown although no string holds it: a member's name, `On` or `Off`.
    pub(super) fn word(
        &mut self,
        expressions: &mut Expressions<'a>,
        word: &str,
        span: Span,
    ) -> Vec<Part> {
        let runs = vec![Spanned { node: Run::Characters(word.to_owned()), span }];
        self.message(expressions, runs, word, span, &Scope::default(), Padding::Right)
    }

    pub fn untranslated_parts(
        &mut self,
        expressions: &mut Expressions<'a>,
        text: &'a tree::Text,
        scope: &Scope<'a>,
    ) -> Vec<Part> {
        self.parts(expressions, runs(text), scope, Padding::Right)
    }

    fn message(
        &mut self,
        expressions: &mut Expressions<'a>,
        runs: Vec<Spanned<Run<'a>>>,
        message: &str,
        span: Span,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Part> {
        let is_listed = self.context.language == 0 && needs_translation(&runs);
        let written = |run: &Spanned<Run<'_>>| match &run.node {
            Run::Characters(characters) => charset::normalise(characters).chars().count(),
            Run::Code(_) => 1,
            Run::Field(_) => 0,
        };
        let written: usize = runs.iter().map(written).sum();
        let runs = self.translated(runs, message, span);
        let parts = self.parts(expressions, runs, scope, padding);
        if is_listed {
            let context = self.context_of(message);
            let field_width = width(&parts).saturating_sub(written);
            let (message, width) = (message.to_owned(), Some(width(&parts)));
            let used =
                MessageUse { message, context, span, width, field_width, is_confined: false };
            self.notes.messages.push(used);
        }
        parts
    }

    fn parts(
        &mut self,
        expressions: &mut Expressions<'a>,
        runs: Vec<Spanned<Run<'a>>>,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Part> {
        if !self.reporter.is_dead() {
            self.non_ascii_strings.extend(non_ascii(&runs));
        }
        let mut parts = Vec::new();
        for run in runs {
            let added = match run.node {
                Run::Characters(characters) => vec![Part::Cells(self.cells(&characters, run.span))],
                Run::Code(code) => vec![Part::Cells(vec![Cell::Rom(code)])],
                Run::Field(field) => {
                    self.field(expressions, field, run.span, scope, padding).unwrap_or_default()
                }
            };
            for part in added {
                match (parts.last_mut(), part) {
                    (Some(Part::Cells(cells)), Part::Cells(more)) => cells.extend(more),
                    (_, part) => parts.push(part),
                }
            }
        }
        parts
    }

    pub fn cells(&mut self, characters: &str, span: Span) -> Vec<Cell> {
        let mut cells = Vec::new();
        if self.budget.spend(characters.len(), span).is_none() {
            return cells;
        }
        let rom = self.rom;
        let mut missing = Vec::new();
        for character in charset::normalise(characters).chars() {
            match self.glyphs.character(rom, character) {
                Some(shown) => cells.extend(shown),
                None if missing.contains(&character) || missing.len() >= limits::DIAGNOSTICS => {}
                None => missing.push(character),
            }
        }
        if let Some((first, others)) = missing.split_first() {
            self.reporter.report(errors::unshowable(
                *first,
                others,
                errors::span_of(*first, span, self.reporter.sources),
                rom,
            ));
        }
        cells
    }
}

fn runs(text: &tree::Text) -> Vec<Spanned<Run<'_>>> {
    let runs = text.segments.iter().map(|segment| {
        let node = match &segment.node {
            Segment::Characters(characters) => Run::Characters(characters.clone()),
            Segment::Code(code) => Run::Code(*code),
            Segment::Field(field) => Run::Field(field),
        };
        Spanned { node, span: segment.span }
    });
    runs.collect()
}

/// A string's characters and where they stand, unless they are all ASCII.
fn non_ascii(runs: &[Spanned<Run<'_>>]) -> Option<(Span, String)> {
    let (spans, characters): (Vec<Span>, String) = (runs.iter())
        .filter_map(|run| match &run.node {
            Run::Characters(characters) => Some((run.span, characters.as_str())),
            Run::Code(_) | Run::Field(_) => None,
        })
        .unzip();
    let span = spans.first()?.to(*spans.last()?);
    (!characters.is_ascii()).then_some((span, characters))
}
