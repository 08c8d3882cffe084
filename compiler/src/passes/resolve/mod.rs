//! Gives the syntax its meaning.
//!
//! Afterwards every name is resolved, templates and counted loops are expanded, each string is
//! cells and fields in each language, and every expression has a type and a range that is free of
//! overflow, division by zero and indexes out of bounds. Those steps are one pass because each
//! needs the others: a range depends on the `if`s around a `use`, and a field's width on its range.

mod big;
mod commands;
mod copies;
mod display;
mod errors;
mod expression;
mod field;
mod glyphs;
mod index;
mod languages;
mod modifiers;
mod names;
mod narrowing;
mod number_format;
mod operators;
mod pieces;
mod screen;
mod strings;
mod test_steps;
mod types;
mod usage;
mod variables;
mod widgets;

pub use index::Index;
#[cfg(feature = "ide")]
pub(crate) use {
    display::{CONTROLLERS, PARTS, SIZES},
    expression::FUNCTIONS,
    languages::{VARIABLE as LANGUAGE, bare_field, field_texts},
    widgets::WIDGETS,
};

use std::collections::HashMap;

use crate::hardware::Rom;
use lcdc_grammar::ast::{self, Declaration, Span};

use crate::diagnostic::{Code, Diagnostic, Diagnostics, over_limit};
use crate::model::{Model, Notes, VariableId};
use crate::source::load::Syntax;
use crate::{Sources, limits};
use languages::Translations;
use names::{Declared, Scope, Symbol};
use narrowing::Facts;

/// A loop meets its mistakes in every round, and wording one takes time even if it is then dropped.
const MOST_MISTAKES: usize = 5000;

/// `rom` replaces the program's own, to see whether another would do.
pub(crate) fn program(
    syntax: &Syntax,
    rom: Option<Rom>,
    diagnostics: &mut Diagnostics,
) -> (Model, Index) {
    let mut resolver = Resolver {
        syntax,
        diagnostics,
        model: Model::default(),
        index: Index::default(),
        names: HashMap::new(),
        members: HashMap::new(),
        firmware_codes: Vec::new(),
        translations: Translations::default(),
        facts: Facts::default(),
        context: Context::default(),
        notes: Notes::default(),
        expanding: Vec::new(),
        depth: Depth::default(),
        work: 0,
        mistakes: 0,
        handlers: 0,
    };
    resolver.declare_display();
    resolver.model.display.rom = rom.unwrap_or(resolver.model.display.rom);
    resolver.declare_names();
    resolver.declare_languages();
    resolver.define_variables();
    resolver.describe_variables();
    resolver.define_marker();
    for declaration in &syntax.declarations {
        match &declaration.node {
            Declaration::Screen(screen) => resolver.define_screen(screen),
            Declaration::Handler(handler) => {
                let handler = resolver.handler(handler, &Scope::default());
                resolver.model.handlers.push(handler);
            }
            _ => {}
        }
    }
    resolver.check_keys(&resolver.model.handlers.clone());
    // A glyph may be there for `expect cell` alone. Anything else that only tests use is unused.
    let mut unused = resolver.unused_names(|symbol| !matches!(symbol, Symbol::Glyph(_)));
    resolver.note_named_variables();
    resolver.check_animations();
    resolver.define_tests();
    unused.extend(resolver.unused_names(|symbol| matches!(symbol, Symbol::Glyph(_))));
    resolver.warn_of_idle_parts(unused);
    (resolver.model, resolver.index)
}

struct Resolver<'a> {
    syntax: &'a Syntax,
    diagnostics: &'a mut Diagnostics,
    model: Model,
    index: Index,
    names: HashMap<&'a str, Declared<'a>>,
    /// The members of each choice as written.
    members: HashMap<VariableId, Vec<(&'a ast::Name, Option<&'a ast::Text>)>>,
    /// The codes that text from firmware is mapped to, by character; made when first needed.
    firmware_codes: Vec<(char, Vec<u8>)>,
    translations: Translations<'a>,
    facts: Facts,
    context: Context<'a>,
    /// Gathers what the statement being resolved shows.
    notes: Notes,
    /// The templates, animations and choices being expanded, by the span of their name.
    expanding: Vec<Span>,
    depth: Depth,
    /// How much of [`limits::EXPANSION`] is spent.
    work: usize,
    /// How often a mistake was met, also one that had been reported before.
    mistakes: usize,
    /// How many handlers have been resolved.
    handlers: usize,
}

/// Where the resolver stands.
#[derive(Clone, Copy, Default)]
struct Context<'a> {
    language: usize,
    /// The `msgctxt` that applies: a screen's or a choice's name.
    topic: &'a str,
    /// What forbids `{edit}` here, if anything does.
    no_editing_in: Option<&'static str>,
    /// Whether firmware can be asked in time for a list's entries.
    has_entries: bool,
    /// Whether this is a branch that is never taken, where no value can go wrong.
    is_dead: bool,
    /// Whether this is in an `if` or a list that is decided at run time.
    is_conditional: bool,
    in_list: bool,
    /// The outermost `use`.
    expansion: Option<Span>,
    innermost_use: Option<Span>,
}

#[derive(Default)]
struct Depth {
    blocks: usize,
    expressions: usize,
}

impl<'a> Resolver<'a> {
    fn sources(&self) -> &'a Sources {
        &self.syntax.sources
    }

    fn declarations(&self) -> impl Iterator<Item = &'a ast::Spanned<Declaration>> + use<'a> {
        self.syntax.declarations.iter()
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        use Code::*;
        let is_one_of = |codes: &[Code]| codes.iter().any(|code| code.as_str() == diagnostic.code);
        let is_about_values =
            is_one_of(&[Overflow, DivisionByZero, Index, MayBeNone, AlwaysClamped]);
        if (self.context.is_dead && is_about_values) || self.work > limits::EXPANSION {
            return;
        }
        self.notes.is_broken |= diagnostic.is_error();
        self.mistakes += usize::from(diagnostic.is_error());
        let depends_on_use = is_about_values
            || is_one_of(&[Type, Format, FieldTooNarrow, Range, Misplaced, OutsideDisplay]);
        let expansion = self.context.expansion.filter(|_| depends_on_use);
        let culprit = self.sources().text(diagnostic.span());
        let is_named = |name: &&str| {
            culprit
                .split(|sign: char| !sign.is_alphanumeric() && sign != '_')
                .any(|word| word == *name)
        };
        let lapsed = self
            .facts
            .lapsed
            .iter()
            .map(|variable| self.model.variables[*variable].name.node.as_str());
        let lapsed =
            lapsed.filter(|_| is_one_of(&[DivisionByZero, Index, MayBeNone])).find(is_named);
        let diagnostic = match lapsed {
            Some(variable) => errors::after_narrowing_ended(diagnostic, variable),
            None => diagnostic,
        };
        self.diagnostics.report(diagnostic.in_expansion(expansion));
    }

    /// Reports a mistake in something that then has no value.
    fn reject<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }

    /// Resolves something in a changed context.
    fn within<T>(
        &mut self,
        change: impl FnOnce(&mut Context<'a>),
        resolve: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.context;
        change(&mut self.context);
        let resolved = resolve(self);
        self.context = outer;
        resolved
    }

    /// Expands a template, an animation or a choice's labels, unless that is under way already.
    fn expand<T>(
        &mut self,
        name: &ast::Name,
        mention: Span,
        resolve: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        if self.expanding.contains(&name.span) {
            return self.reject(errors::cycle(name, mention));
        }
        self.expanding.push(name.span);
        let resolved = self.nested(mention, resolve);
        self.expanding.pop();
        resolved
    }

    fn nested<T>(&mut self, span: Span, resolve: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth.blocks >= limits::BLOCK_DEPTH {
            let help = "let fewer templates use one another";
            return self.reject(over_limit(span, "nested blocks", limits::BLOCK_DEPTH, help));
        }
        self.depth.blocks += 1;
        let resolved = resolve(self);
        self.depth.blocks -= 1;
        Some(resolved)
    }

    /// Counts work towards the limit, and gives nothing once it is spent or more errors would be lost.
    fn spend(&mut self, cost: usize, span: Span) -> Option<()> {
        self.spend_or(cost, span, errors::too_much_expansion)
    }

    fn spend_or(&mut self, cost: usize, span: Span, error: fn(Span) -> Diagnostic) -> Option<()> {
        let work = self.work.saturating_add(cost);
        if work > limits::EXPANSION {
            self.report(error(self.context.expansion.unwrap_or(span)));
        }
        self.work = work;
        let may_go_on = work <= limits::EXPANSION
            && self.mistakes < MOST_MISTAKES
            && !self.diagnostics.is_full();
        self.notes.is_broken |= !may_go_on;
        may_go_on.then_some(())
    }

    /// Whether a syntax error or a missing file could hide the declaration that starts so.
    fn may_hide(&self, keywords: &[&str]) -> bool {
        let is_like = |written: &str| {
            keywords
                .iter()
                .any(|keyword| strsim::osa_distance(&written.to_lowercase(), keyword) <= 2)
        };
        self.syntax.is_partial
            || self.declarations().any(|declaration| match &declaration.node {
                Declaration::Broken { keyword, .. } => is_like(&keyword.node),
                _ => false,
            })
    }

    /// The first character of the root file, where a missing declaration would go.
    fn start_of_root(&self) -> Span {
        let text = &self.sources().file(ast::FileId(0)).text;
        Span { end: text.chars().next().map_or(0, char::len_utf8) as u32, ..Span::default() }
    }
}
