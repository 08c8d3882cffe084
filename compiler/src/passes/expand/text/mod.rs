//! Turns what is shown into parts: it translates strings, finds each character in the ROM or the
//! font, and makes each field as wide as its widest value.
//!
//! It relies on [`Expressions`] for the values of fields, and on variables that have their
//! modifiers. It knows nothing of pieces, rows or screens. Every [`Part`] that it returns has one
//! width for all values.

mod big;
mod field;
mod number_format;
mod strings;
mod translation;

pub use field::Placement;
pub use strings::Padding;
pub use translation::Translations;

use std::collections::BTreeMap;

use la_arena::Arena;
use lcdc_grammar::tree::{Expression, Span};

use super::budget::Budget;
use super::descriptions::Descriptions;
use super::expressions::Expressions;
use super::names::{Names, Scope};
use super::reporter::Reporter;
use crate::hardware::Rom;
use crate::hardware::charset::Dots;
use crate::model::{Cell, Glyphs, Model, Notes, Part, Variable, VariableId};

pub struct Text<'a> {
    names: &'a Names<'a>,
    reporter: &'a Reporter<'a>,
    budget: &'a Budget<'a>,
    /// With their modifiers.
    variables: &'a Arena<Variable>,
    language_variable: Option<VariableId>,
    rom: Rom,
    translations: Translations<'a>,
    context: Context<'a>,
    /// Gathers what the current statement shows.
    pub notes: Notes,
    pub glyphs: Glyphs,
    pub non_ascii_strings: BTreeMap<Span, String>,
    pub descriptions: Descriptions,
}

/// Where a string stands.
#[derive(Clone, Copy, Default)]
pub struct Context<'a> {
    pub language: usize,
    /// The `msgctxt` that applies: a screen's or a choice's name.
    pub topic: &'a str,
    /// What forbids `{edit}` here, if anything does.
    pub no_editing_in: Option<&'static str>,
}

impl<'a> Text<'a> {
    pub fn new(
        declared: &Model,
        variables: &'a Arena<Variable>,
        translations: Translations<'a>,
        expressions: &Expressions<'a>,
    ) -> Self {
        let Expressions { names, reporter, budget, .. } = *expressions;
        Text {
            names,
            reporter,
            budget,
            variables,
            language_variable: declared.language,
            rom: declared.display.rom,
            translations,
            context: Context::default(),
            notes: Notes::default(),
            glyphs: declared.glyphs.clone(),
            non_ascii_strings: BTreeMap::new(),
            descriptions: Descriptions::default(),
        }
    }

    /// Begins a statement.
    pub fn start(&mut self, context: Context<'a>) {
        (self.context, self.notes) = (context, Notes::default());
        self.reporter.set_broken(false);
    }

    /// Ends a statement, and returns what it shows.
    pub fn finish(&mut self) -> Notes {
        let notes =
            Notes { is_broken: self.reporter.is_broken(), ..std::mem::take(&mut self.notes) };
        self.start(Context::default());
        notes
    }

    /// The content of a `fill` or a marquee, whose length has no bearing on the width of the row.
    pub fn enclosed(
        &mut self,
        expressions: &mut Expressions<'a>,
        content: &'a Expression,
        scope: &Scope<'a>,
        widget: &'static str,
    ) -> Option<Vec<Part>> {
        let (first, noted) = (self.notes.messages.len(), self.notes.widest.len());
        let placement = Placement::plain(content.span, Padding::Right);
        let context = Context { no_editing_in: Some(widget), ..self.context };
        let parts = self.within(context, |this| this.shown(expressions, content, scope, placement));
        self.notes.messages.iter_mut().skip(first).for_each(|message| message.width = None);
        self.notes.widest.truncate(noted);
        parts
    }

    /// The cell for dots that a widget draws.
    pub fn widget_cell(&mut self, dots: Dots, description: &str) -> Cell {
        self.glyphs.cell(self.rom, dots, || description.to_owned())
    }

    fn within<T>(&mut self, context: Context<'a>, expand: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let expanded = expand(self);
        self.context = outer;
        expanded
    }
}

pub fn lone_cell(parts: &[Part]) -> Option<Cell> {
    match parts {
        [Part::Cells(cells)] if cells.len() == 1 => cells.first().copied(),
        _ => None,
    }
}
