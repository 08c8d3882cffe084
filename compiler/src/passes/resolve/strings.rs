//! Turns strings into cells and fields.

use lcdc_grammar::ast::{Segment, Span, Spanned, Text};

use super::languages::{Run, needs_translation};
use super::names::Scope;
use super::{Resolver, errors};
use crate::diagnostic::over_limit;
use crate::hardware::charset;
use crate::limits;
use crate::model::{Cell, MessageUse, Part, width};

/// On which side a value that is not a number is padded, unless its format says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Padding {
    Right,
    Left,
}

impl<'a> Resolver<'a> {
    /// A string in the current language.
    pub(super) fn string(
        &mut self,
        text: &'a Text,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Part> {
        self.message(runs(text), &text.message, text.span, scope, padding)
    }

    /// A word that is shown although no string holds it: a member's name, `On` or `Off`.
    pub(super) fn word(&mut self, word: &str, span: Span) -> Vec<Part> {
        let runs = vec![Spanned { node: Run::Characters(word.to_owned()), span }];
        self.message(runs, word, span, &Scope::default(), Padding::Right)
    }

    pub(super) fn untranslated_parts(&mut self, text: &'a Text, scope: &Scope<'a>) -> Vec<Part> {
        self.parts(runs(text), scope, Padding::Right)
    }

    fn message(
        &mut self,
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
        let parts = self.parts(runs, scope, padding);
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
        runs: Vec<Spanned<Run<'a>>>,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Part> {
        if !self.context.is_dead {
            self.model.non_ascii_strings.extend(non_ascii(&runs));
        }
        let mut parts = Vec::new();
        for run in runs {
            let new = match run.node {
                Run::Characters(characters) => vec![Part::Cells(self.cells(&characters, run.span))],
                Run::Code(code) => vec![Part::Cells(vec![Cell::Rom(code)])],
                Run::Field(field) => {
                    self.field(field, run.span, scope, padding).unwrap_or_default()
                }
            };
            for part in new {
                match (parts.last_mut(), part) {
                    (Some(Part::Cells(cells)), Part::Cells(more)) => cells.extend(more),
                    (_, part) => parts.push(part),
                }
            }
        }
        parts
    }

    pub(super) fn cells(&mut self, characters: &str, span: Span) -> Vec<Cell> {
        let mut cells = Vec::new();
        if self.spend(characters.len(), span).is_none() {
            return cells;
        }
        let rom = self.model.display.rom;
        let mut missing = Vec::new();
        for character in charset::normalise(characters).chars() {
            match self.model.glyphs.character(rom, character) {
                Some(shown) => cells.extend(shown),
                None if missing.contains(&character) || missing.len() >= limits::DIAGNOSTICS => {}
                None => missing.push(character),
            }
        }
        if let Some((first, others)) = missing.split_first() {
            self.report(errors::unshowable(*first, others, self.span_of(*first, span), rom));
        }
        cells
    }

    /// A string as a value: the codes that the runtime would map it to, with 0 for a blank.
    pub(super) fn codes(&mut self, text: &Text) -> Option<Vec<u8>> {
        if self.firmware_codes.is_empty() {
            self.firmware_codes = charset::firmware_characters(self.model.display.rom);
        }
        let mut codes = Vec::new();
        for segment in &text.segments {
            let characters = match &segment.node {
                Segment::Characters(characters) => charset::normalise(characters),
                Segment::Code(code) => {
                    codes.push(*code);
                    continue;
                }
                Segment::Field(_) => return self.reject(errors::field_in_value(segment.span)),
            };
            self.spend(characters.len(), segment.span)?;
            for character in characters.chars() {
                let found =
                    self.firmware_codes.binary_search_by_key(&character, |(known, _)| *known);
                let Some((_, mapped)) = found.ok().and_then(|index| self.firmware_codes.get(index))
                else {
                    let span = self.span_of(character, segment.span);
                    return self.reject(errors::not_in_text_variable(
                        character,
                        span,
                        self.model.display.rom,
                    ));
                };
                codes.extend(mapped);
            }
        }
        if codes.len() > limits::TEXT_CELLS {
            return self.reject(over_limit(
                text.span,
                "cells",
                limits::TEXT_CELLS,
                "shorten the text",
            ));
        }
        Some(codes.into_iter().map(|code| if code == b' ' { 0 } else { code }).collect())
    }

    /// The character itself, unless it is written in another form.
    fn span_of(&self, character: char, within: Span) -> Span {
        self.sources().text(within).find(character).map_or(within, |offset| {
            let start = within.start + offset as u32;
            Span { start, end: start + character.len_utf8() as u32, ..within }
        })
    }
}

fn runs(text: &Text) -> Vec<Spanned<Run<'_>>> {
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
