//! Strings as values of text variables.

use lcdc_grammar::tree::{Segment, Text};

use super::Expressions;
use crate::diagnostic::over_limit;
use crate::hardware::charset;
use crate::limits;
use crate::passes::expand::errors;

impl Expressions<'_> {
    /// A string as a value: the codes that the runtime would map it to, with 0 for a blank.
    pub fn codes(&mut self, text: &Text) -> Option<Vec<u8>> {
        if self.firmware_codes.is_empty() {
            self.firmware_codes = charset::firmware_characters(self.rom);
        }
        let mut codes = Vec::new();
        for segment in &text.segments {
            let characters = match &segment.node {
                Segment::Characters(characters) => charset::normalise(characters),
                Segment::Code(code) => {
                    codes.push(*code);
                    continue;
                }
                Segment::Field(_) => {
                    return self.reporter.reject(errors::field_in_value(segment.span));
                }
            };
            self.budget.spend(characters.len(), segment.span)?;
            for character in characters.chars() {
                let found =
                    self.firmware_codes.binary_search_by_key(&character, |(known, _)| *known);
                let Some((_, mapped)) = found.ok().and_then(|index| self.firmware_codes.get(index))
                else {
                    let span = errors::span_of(character, segment.span, self.reporter.sources);
                    return self
                        .reporter
                        .reject(errors::not_in_text_variable(character, span, self.rom));
                };
                codes.extend(mapped);
            }
        }
        if codes.len() > limits::TEXT_CELLS {
            return self.reporter.reject(over_limit(
                text.span,
                "cells",
                limits::TEXT_CELLS,
                "shorten the text",
            ));
        }
        Some(codes.into_iter().map(|code| if code == b' ' { 0 } else { code }).collect())
    }
}
