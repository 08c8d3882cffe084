//! Keeps expansion finite: its size, its depth, and its cycles.

use std::cell::{Cell, RefCell};

use lcdc_grammar::tree::{Name, Span};

use super::errors;
use super::reporter::Reporter;
use crate::diagnostic::{Diagnostic, over_limit};
use crate::limits;

/// Every part of the pass shares one, so its state is in cells.
pub struct Budget<'a> {
    reporter: &'a Reporter<'a>,
    spent: Cell<usize>,
    depth: Cell<usize>,
    /// The templates, animations and choices being expanded, by the span of their name.
    under_way: RefCell<Vec<Span>>,
}

impl<'a> Budget<'a> {
    pub fn new(reporter: &'a Reporter<'a>, spent: usize) -> Self {
        if spent > limits::EXPANSION {
            reporter.silence();
        }
        Budget {
            reporter,
            spent: Cell::new(spent),
            depth: Cell::new(0),
            under_way: RefCell::default(),
        }
    }

    /// How much of [`limits::EXPANSION`] is spent.
    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    /// Counts work towards the limit. Returns `None` if expanding should stop, because the limit is
    /// passed or no more errors could be reported.
    pub fn spend(&self, cost: usize, span: Span) -> Option<()> {
        self.spend_or(cost, span, errors::too_much_expansion)
    }

    pub fn spend_or(&self, cost: usize, span: Span, error: fn(Span) -> Diagnostic) -> Option<()> {
        let before = self.spent.replace(self.spent().saturating_add(cost));
        if before <= limits::EXPANSION && self.spent() > limits::EXPANSION {
            self.reporter.report(error(self.reporter.outermost_use().unwrap_or(span)));
            self.reporter.silence();
        }
        let must_stop = self.reporter.has_enough();
        self.reporter.break_if(must_stop);
        (!must_stop).then_some(())
    }

    /// Expands a block, unless blocks are nested too deeply.
    pub fn nested<T>(&self, span: Span, expand: impl FnOnce() -> T) -> Option<T> {
        let depth = self.depth.get();
        if depth >= limits::BLOCK_DEPTH {
            let help = "let fewer templates use one another";
            return self.reporter.reject(over_limit(
                span,
                "nested blocks",
                limits::BLOCK_DEPTH,
                help,
            ));
        }
        self.depth.set(depth + 1);
        let expanded = expand();
        self.depth.set(depth);
        Some(expanded)
    }

    /// Expands a template, an animation or a choice's labels, unless that is under way already.
    pub fn expanding<T>(
        &self,
        name: &Name,
        mention: Span,
        expand: impl FnOnce() -> T,
    ) -> Option<T> {
        if self.under_way.borrow().contains(&name.span) {
            return self.reporter.reject(errors::cycle(name, mention));
        }
        self.under_way.borrow_mut().push(name.span);
        let expanded = self.nested(mention, expand);
        self.under_way.borrow_mut().pop();
        expanded
    }
}
