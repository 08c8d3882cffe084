//! Gives expressions their types and intervals.
//!
//! It relies on the declared type and range of each variable, and knows nothing of rows, strings
//! that are shown, or commands. An [`Expr`] that it returns cannot overflow, divide by zero or
//! index out of bounds, unless its type is unknown, which stands for a reported mistake.

mod branches;
mod literals;
mod narrowing;
mod operators;
mod subset;
mod terms;
mod types;

pub use branches::{Branching, live_branches};

use la_arena::Arena;
use lcdc_grammar::tree::Expression;

use super::budget::Budget;
use super::errors::Lapsed;
use super::names::{Names, Scope};
use super::reporter::Reporter;
use crate::hardware::Rom;
use crate::model::{Expr, List, Model, Variable};
use narrowing::Facts;

pub struct Expressions<'a> {
    pub names: &'a Names<'a>,
    pub reporter: &'a Reporter<'a>,
    pub budget: &'a Budget<'a>,
    /// As declared, without their modifiers.
    pub variables: &'a Arena<Variable>,
    lists: &'a Arena<List>,
    rom: Rom,
    /// The codes that text from firmware is mapped to, by character; made when first needed.
    firmware_codes: Vec<(char, Vec<u8>)>,
    /// What the enclosing conditions say.
    pub facts: Facts,
    /// Whether firmware can be asked in time for a list's entries.
    pub has_entries: bool,
    /// The first language that was named although it is left out, since this was last taken.
    pub named_left_out: Option<&'a str>,
    depth: usize,
}

impl<'a> Expressions<'a> {
    pub fn new(
        declared: &'a Model,
        names: &'a Names<'a>,
        reporter: &'a Reporter<'a>,
        budget: &'a Budget<'a>,
    ) -> Self {
        Expressions {
            names,
            reporter,
            budget,
            variables: &declared.variables,
            lists: &declared.lists,
            rom: declared.display.rom,
            firmware_codes: Vec::new(),
            facts: Facts::default(),
            has_entries: false,
            named_left_out: None,
            depth: 0,
        }
    }

    /// An expression as it would be outside every `if`. A value that could go wrong there is
    /// unknown, but no mistake.
    pub fn without_narrowing(&mut self, expression: &'a Expression, scope: &Scope<'a>) -> Expr {
        let (facts, was_broken) = (std::mem::take(&mut self.facts), self.reporter.is_broken());
        let whole = self.reporter.dead_if(true, || self.expression(expression, scope, None));
        self.facts = facts;
        self.reporter.set_broken(was_broken);
        whole
    }

    /// Whether a value is known to reach both ends of its range here.
    pub fn reaches_its_ends(&self, value: &Expr) -> bool {
        !self.facts.is_guarded && !self.reporter.is_dead() && value.reaches_its_ends()
    }

    fn lapsed_in(&self, value: &Expr) -> Lapsed<'a> {
        let mut read = Vec::new();
        value.walk(&mut |term| read.extend(term.as_lvalue().map(|lvalue| lvalue.variable)));
        let lapsed = self.facts.lapsed.iter().find(|variable| read.contains(variable));
        Lapsed(lapsed.map(|variable| self.variables[*variable].name.node.as_str()))
    }
}
