//! Reports mistakes with regard to where they are met: in a dead branch, or through a `use`.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use lcdc_grammar::SyntaxError;
use lcdc_grammar::tree::Span;

use crate::Sources;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};

/// A loop meets its mistakes in every round, and wording one takes time even if it is then dropped.
const MOST_MISTAKES: usize = 5000;

/// Faults of a value, which cannot happen in a branch that is never taken.
const ABOUT_VALUES: [Code; 5] =
    [Code::Overflow, Code::DivisionByZero, Code::Index, Code::MayBeNone, Code::AlwaysClamped];

/// The other faults that one `use` of a template can have, and another not.
const ABOUT_ARGUMENTS: [Code; 6] = [
    Code::Type,
    Code::Format,
    Code::FieldTooNarrow,
    Code::Range,
    Code::Misplaced,
    Code::OutsideDisplay,
];

/// Every part of the pass shares one, so its state is in cells.
pub struct Reporter<'a> {
    pub sources: &'a Sources,
    diagnostics: RefCell<Diagnostics>,
    /// How often a mistake was met, also one that had been reported before.
    mistakes: Cell<usize>,
    is_silenced: Cell<bool>,
    is_broken: Cell<bool>,
    is_dead: Cell<bool>,
    outermost_use: Cell<Option<Span>>,
    /// For each unknown name that was looked into, the guess at the syntax that it is part of.
    guesses: RefCell<HashMap<Span, Option<SyntaxError>>>,
}

impl<'a> Reporter<'a> {
    pub fn new(sources: &'a Sources, diagnostics: Diagnostics) -> Self {
        Reporter {
            sources,
            diagnostics: RefCell::new(diagnostics),
            mistakes: Cell::new(0),
            is_silenced: Cell::new(false),
            is_broken: Cell::new(false),
            is_dead: Cell::new(false),
            outermost_use: Cell::new(None),
            guesses: RefCell::default(),
        }
    }

    pub fn into_diagnostics(self) -> Diagnostics {
        self.diagnostics.into_inner()
    }

    pub fn report(&self, diagnostic: Diagnostic) {
        let is_one_of = |codes: &[Code]| codes.iter().any(|code| diagnostic.is(*code));
        let is_about_values = is_one_of(&ABOUT_VALUES);
        if (self.is_dead() && is_about_values) || self.is_silenced.get() {
            return;
        }
        if diagnostic.is_error() {
            self.is_broken.set(true);
            self.mistakes.set(self.mistakes.get() + 1);
        }
        let depends_on_use = is_about_values || is_one_of(&ABOUT_ARGUMENTS);
        let expansion = self.outermost_use().filter(|_| depends_on_use);
        self.diagnostics.borrow_mut().report(diagnostic.in_expansion(expansion));
    }

    /// Reports a mistake in something that then has no value.
    pub fn reject<T>(&self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }

    /// Reports an unknown name. If it is part of a guess at the syntax that happens to parse, as
    /// `row center` and `when select` are, the message shows the statement that was meant.
    pub fn report_unknown(&self, error: Diagnostic, is_variable: bool) {
        let name = error.span();
        let is_news = {
            let diagnostics = self.diagnostics.borrow();
            !diagnostics.is_full() && !diagnostics.has_subject_of(&error)
        };
        let mut guesses = self.guesses.borrow_mut();
        if is_news {
            let source = &self.sources.file(name.file).text;
            guesses
                .entry(name)
                .or_insert_with(|| lcdc_grammar::behind_unknown_name(source, name, is_variable));
        }
        self.report(match guesses.get(&name) {
            Some(Some(guess)) => error.worded_as(guess),
            Some(None) | None => error,
        });
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.borrow().has_errors()
    }

    /// Whether looking for more mistakes would be wasted.
    pub fn has_enough(&self) -> bool {
        self.is_silenced.get()
            || self.mistakes.get() >= MOST_MISTAKES
            || self.diagnostics.borrow().is_full()
    }

    /// Drops all later reports, which would only be consequences.
    pub fn silence(&self) {
        self.is_silenced.set(true);
    }

    /// Whether the current statement has a mistake, so that its width means nothing.
    pub fn is_broken(&self) -> bool {
        self.is_broken.get()
    }

    pub fn set_broken(&self, is_broken: bool) {
        self.is_broken.set(is_broken);
    }

    pub fn break_if(&self, is_broken: bool) {
        self.set_broken(self.is_broken() || is_broken);
    }

    /// Whether this is a branch that is never taken.
    pub fn is_dead(&self) -> bool {
        self.is_dead.get()
    }

    pub fn dead_if<T>(&self, is_dead: bool, expand: impl FnOnce() -> T) -> T {
        let outer = self.is_dead.replace(self.is_dead() || is_dead);
        let expanded = expand();
        self.is_dead.set(outer);
        expanded
    }

    pub fn outermost_use(&self) -> Option<Span> {
        self.outermost_use.get()
    }

    /// Expands the template of the `use` at `span`.
    pub fn in_use<T>(&self, span: Span, expand: impl FnOnce() -> T) -> T {
        let outer = self.outermost_use.replace(self.outermost_use().or(Some(span)));
        let expanded = expand();
        self.outermost_use.set(outer);
        expanded
    }
}
