//! Fills the declared model with bodies, putting in the arguments of templates and the counters of
//! loops.
//!
//! It relies on the declarations and the bindings. Afterwards no template or counted loop is left,
//! each string is cells and fields in each language, and every expression has a type and an interval
//! that rules out overflow, division by zero and an index out of bounds.
//!
//! Each layer calls only those below it:
//!
//! | Layer | Modules |
//! |---|---|
//! | Bodies | `screen`, `test_steps`, `variables` |
//! | What they hold | `pieces` with `widgets`, `commands` |
//! | What is shown | `text` |
//! | Values | `expressions` |
//! | Shared by all | `names`, then `budget`, then `reporter` |

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod budget;
mod commands;
mod descriptions;
mod errors;
mod expressions;
mod names;
mod pieces;
mod reporter;
mod screen;
mod test_steps;
#[cfg(test)]
mod tests;
mod text;
mod variables;
mod widgets;

pub use descriptions::Descriptions;

use std::collections::HashSet;

use la_arena::Arena;
use lcdc_grammar::tree::{self, Declaration, Span};

use super::bind::Bindings;
use super::declare::{Declarations, Symbol};
use crate::diagnostic::Diagnostics;
use crate::model::{Model, Role, Variable};
use crate::source::load::Syntax;
use budget::Budget;
use commands::{Commands, check_keys};
use expressions::Expressions;
use names::{Names, Scope};
use reporter::Reporter;
use screen::{Enclosing, ScreenExpander};
use test_steps::TestExpander;
use text::{Context, Padding, Placement, Text, Translations, lone_cell};

pub struct Expansion {
    pub model: Model,
    pub usage: Usage,
    pub descriptions: Descriptions,
}

/// The declarations that expanding has reached, by the span of their name.
pub struct Usage {
    /// From screens, handlers, variables and the marker.
    pub by_program: HashSet<Span>,
    /// Also from tests and unused animations.
    pub by_anything: HashSet<Span>,
}

pub fn program(
    syntax: &Syntax,
    declarations: &Declarations<'_>,
    bindings: &Bindings<'_>,
    diagnostics: &mut Diagnostics,
) -> Expansion {
    let reporter = Reporter::new(&syntax.sources, std::mem::take(diagnostics));
    let budget = Budget::new(&reporter, declarations.work);
    let names = Names::new(declarations, bindings, &reporter, &budget);
    let mut expressions = Expressions::new(&declarations.model, &names, &reporter, &budget);
    let bodies = Bodies::of(syntax);

    let mut model = declarations.model.clone();
    let mut variables = std::mem::take(&mut model.variables);
    for written in &bodies.variables {
        if let Some(Symbol::Variable(id)) = declarations.symbol_of(&written.name) {
            variables::define(*id, written, &mut variables, &mut expressions);
        }
    }

    let translations = Translations::new(syntax, &declarations.languages);
    let text = Text::new(&declarations.model, &variables, translations, &expressions);
    let mut expander = Expander { model, variables: &variables, expressions, text };
    expander.marker(&bodies.markers);
    expander.screens_and_handlers(&bodies.in_order, declarations);
    let by_program = names.used();
    expander.check_animations(&bodies.animations);
    expander.tests(&bodies.tests);
    let usage = Usage { by_program, by_anything: names.used() };

    let Expander {
        mut model, text: Text { glyphs, non_ascii_strings, mut descriptions, .. }, ..
    } = expander;
    (model.glyphs, model.non_ascii_strings) = (glyphs, non_ascii_strings);
    for (id, mut variable) in variables {
        let span = variable.name.span;
        if Some(id) != declarations.spare_language || usage.by_anything.contains(&span) {
            variable.is_changed |= names.is_changed(id);
            variable.is_named = variable.role == Role::Declared && usage.by_program.contains(&span);
            model.variables.alloc(variable);
        }
    }
    descriptions.describe_variables(&model.variables);
    *diagnostics = reporter.into_diagnostics();
    Expansion { model, usage, descriptions }
}

/// The declarations that have something to expand. A template is only expanded by a `use`.
#[derive(Default)]
struct Bodies<'a> {
    variables: Vec<&'a tree::Variable>,
    markers: Vec<&'a tree::Text>,
    /// In one list, because handlers are numbered in the order of the source.
    in_order: Vec<Body<'a>>,
    animations: Vec<&'a tree::Animation>,
    tests: Vec<&'a tree::Test>,
}

enum Body<'a> {
    Screen(&'a tree::Screen),
    Handler(&'a tree::Handler),
}

impl<'a> Bodies<'a> {
    fn of(syntax: &'a Syntax) -> Self {
        let mut bodies = Bodies::default();
        for declaration in &syntax.declarations {
            match &declaration.node {
                Declaration::Variable(variable) => bodies.variables.push(variable),
                Declaration::Marker(text) => bodies.markers.push(text),
                Declaration::Screen(screen) => bodies.in_order.push(Body::Screen(screen)),
                Declaration::Handler(handler) => bodies.in_order.push(Body::Handler(handler)),
                Declaration::Animation(animation) => bodies.animations.push(animation),
                Declaration::Test(test) => bodies.tests.push(test),
                Declaration::Display(_)
                | Declaration::Import(_)
                | Declaration::Stack(_)
                | Declaration::Language(_)
                | Declaration::List(_)
                | Declaration::Action(_)
                | Declaration::Glyph(_)
                | Declaration::Template(_)
                | Declaration::Broken { .. } => {}
            }
        }
        bodies
    }
}

struct Expander<'a> {
    /// Without its variables and glyphs, which are put back at the end.
    model: Model,
    variables: &'a Arena<Variable>,
    expressions: Expressions<'a>,
    text: Text<'a>,
}

impl<'a> Expander<'a> {
    fn marker(&mut self, markers: &[&'a tree::Text]) {
        let reporter = self.expressions.reporter;
        let Some(first) = markers.first() else { return };
        self.text.start(Context::default());
        let parts = self.text.untranslated_parts(&mut self.expressions, first, &Scope::default());
        (self.model.marker, self.model.marker_span) = (lone_cell(&parts), Some(first.span));
        if self.model.marker.is_none() && !reporter.is_broken() {
            reporter.report(errors::not_one_cell(first.span, "the marker"));
        }
        for (earlier, again) in markers.iter().zip(markers.iter().skip(1)) {
            reporter.report(errors::repeated("marker", again.span, earlier.span));
        }
    }

    fn screens_and_handlers(&mut self, bodies: &[Body<'a>], declarations: &Declarations<'_>) {
        let Expressions { names, reporter, budget, .. } = self.expressions;
        let mut handlers = 0;
        for body in bodies {
            match body {
                Body::Screen(written) => {
                    let Some(Symbol::Screen(id)) = declarations.symbol_of(&written.name) else {
                        continue;
                    };
                    let expander = ScreenExpander {
                        screen: &mut self.model.screens[*id],
                        topic: &written.name.node,
                        display: self.model.display,
                        languages: self.model.languages.len(),
                        variables: self.variables,
                        handlers: &mut handlers,
                        enclosing: Enclosing::default(),
                        expressions: &mut self.expressions,
                        text: &mut self.text,
                        names,
                        reporter,
                        budget,
                    };
                    expander.define(written);
                }
                Body::Handler(written) => {
                    handlers += 1;
                    let mut commands = Commands::new(&mut self.expressions, self.variables);
                    self.model.handlers.push(commands.handler(
                        written,
                        handlers,
                        &Scope::default(),
                    ));
                }
            }
        }
        check_keys(&self.model.handlers, reporter);
    }

    /// An animation is expanded where it is shown, which would leave an unused one unchecked.
    fn check_animations(&mut self, animations: &[&'a tree::Animation]) {
        self.expressions.has_entries = true;
        for animation in animations {
            let placement = Placement::plain(animation.name.span, Padding::Right);
            self.expressions
                .reporter
                .dead_if(true, || self.text.animation(&mut self.expressions, animation, placement));
        }
        self.expressions.has_entries = false;
    }

    fn tests(&mut self, tests: &[&'a tree::Test]) {
        let Expressions { names, reporter, .. } = self.expressions;
        let mut expander = TestExpander {
            display: self.model.display,
            expressions: &mut self.expressions,
            text: &mut self.text,
            names,
            reporter,
        };
        for test in tests {
            match expander.test(test) {
                (test, None) => self.model.tests.push(test),
                (test, Some(language)) => {
                    self.model.skipped_tests.push((test.name.node, language.to_owned()))
                }
            }
        }
    }
}
