//! Enters every declaration into the namespace, and into a model that has no bodies yet.
//!
//! It relies only on loading, and reads no expression. Afterwards the display, the languages and
//! the glyphs are final, each variable has its type, range and length, and each list, action and
//! screen has its id. A declaration with a mistake is [`Symbol::Broken`], so that its uses cause no
//! further errors.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod display;
pub mod errors;
mod glyphs;
mod languages;
mod stack;
mod symbols;
#[cfg(test)]
mod tests;
mod variables;

pub use symbols::{Choices, Declared, Kind, Member, Symbol, name_of};
pub use variables::scaled;

use std::collections::HashMap;

use lcdc_grammar::tree::{self, Declaration, FileId, Name, Number, Span, Spanned};

use super::copies;
use crate::diagnostic::{Diagnostic, Diagnostics, over_limit};
use crate::hardware::Rom;
use crate::limits;
use crate::model::{Model, Screen, ScreenId, VariableId};
use crate::source::load::Syntax;

/// The name of the variable that chooses the language.
pub const LANGUAGE: &str = "language";

/// All that a program declares.
pub struct Declarations<'a> {
    /// Without modifiers, starting values, the marker, statements, handlers and tests.
    pub model: Model,
    pub names: HashMap<&'a str, Declared<'a>>,
    pub choices: Choices<'a>,
    /// Those that the build keeps, the source's first.
    pub languages: Vec<&'a tree::Language>,
    /// The `language` of a program with one language. It is the last variable, so that it can be
    /// dropped if nothing names it.
    pub spare_language: Option<VariableId>,
    /// How much of [`limits::EXPANSION`] is spent.
    pub work: usize,
    /// Whether a source file is missing, so that any name could be declared in it.
    pub is_partial: bool,
}

/// `rom` replaces the program's own, to see whether another would do.
pub fn program<'a>(
    syntax: &'a Syntax,
    rom: Option<Rom>,
    diagnostics: &mut Diagnostics,
) -> Declarations<'a> {
    let mut declarer = Declarer {
        syntax,
        diagnostics,
        model: Model::default(),
        names: HashMap::new(),
        choices: Choices::default(),
        work: 0,
    };
    let written = Written::of(syntax);
    declarer.display(&written.displays);
    if let Some(rom) = rom {
        declarer.model.display.rom = rom;
    }
    declarer.stack(&written.stacks);
    declarer.names(&written.screens);
    declarer.check_distinct(written.tests.iter().map(|test| &test.name));
    let languages = declarer.languages(&written.languages);
    declarer.check_members();
    let spare_language = declarer.spare_language_variable(&languages);
    let Declarer { model, names, choices, work, .. } = declarer;
    Declarations {
        model,
        names,
        choices,
        languages,
        spare_language,
        work,
        is_partial: syntax.is_partial,
    }
}

impl<'a> Declarations<'a> {
    /// What a declaration declared, unless an earlier one has its name.
    pub fn symbol_of(&self, name: &Name) -> Option<&Symbol<'a>> {
        let declared = self.names.get(name.node.as_str())?;
        (declared.span == name.span).then_some(&declared.symbol)
    }

    /// The names that a misspelt one could be meant for.
    pub fn candidates(&self, wanted: Kind) -> impl Iterator<Item = &'a str> {
        let suits =
            move |kind: Kind| kind == wanted || (wanted == Kind::Variable && kind.is_value());
        self.names
            .values()
            .filter(move |own| own.symbol.kind().is_some_and(suits))
            .map(|own| own.name)
    }
}

/// The declarations that are judged together with the others of their kind.
#[derive(Default)]
struct Written<'a> {
    displays: Vec<&'a tree::Display>,
    languages: Vec<&'a tree::Language>,
    screens: Vec<&'a tree::Screen>,
    stacks: Vec<&'a Spanned<Number>>,
    tests: Vec<&'a tree::Test>,
}

impl<'a> Written<'a> {
    fn of(syntax: &'a Syntax) -> Self {
        let mut written = Written::default();
        for declaration in &syntax.declarations {
            match &declaration.node {
                Declaration::Display(display) => written.displays.push(display),
                Declaration::Language(language) => written.languages.push(language),
                Declaration::Screen(screen) => written.screens.push(screen),
                Declaration::Stack(size) => written.stacks.push(size),
                Declaration::Test(test) => written.tests.push(test),
                Declaration::Import(_)
                | Declaration::Marker(_)
                | Declaration::Variable(_)
                | Declaration::List(_)
                | Declaration::Action(_)
                | Declaration::Glyph(_)
                | Declaration::Animation(_)
                | Declaration::Template(_)
                | Declaration::Handler(_)
                | Declaration::Broken { .. } => {}
            }
        }
        written
    }
}

struct Declarer<'a, 'd> {
    syntax: &'a Syntax,
    diagnostics: &'d mut Diagnostics,
    model: Model,
    names: HashMap<&'a str, Declared<'a>>,
    choices: Choices<'a>,
    work: usize,
}

impl<'a> Declarer<'a, '_> {
    fn names(&mut self, screens: &[&tree::Screen]) {
        // The start screen must get the first id.
        let start =
            screens.iter().find(|screen| screen.name.span.file == FileId(0)).or(screens.first());
        let start = start.map(|screen| (screen.name.span, self.screen(screen)));
        if start.is_none() && !self.may_hide(&["screen", "menu"]) {
            self.report(errors::no_screen(self.syntax.sources.start_of_root()));
        }
        let mut broken = Vec::new();
        for declaration in &self.syntax.declarations {
            let Some(name) = name_of(&declaration.node) else { continue };
            let mut is_implied = false;
            let symbol = match &declaration.node {
                Declaration::Screen(screen) => match start {
                    Some((span, id)) if span == name.span => id.map(Symbol::Screen),
                    _ => self.screen(screen).map(Symbol::Screen),
                },
                Declaration::Variable(variable) => self.variable(variable).map(Symbol::Variable),
                Declaration::List(list) => self.list(list).map(Symbol::List),
                Declaration::Action(action) => self.action(action).map(Symbol::Action),
                Declaration::Glyph(glyph) => {
                    is_implied = glyph.character.is_some();
                    self.glyph(glyph).map(Symbol::Glyph)
                }
                Declaration::Animation(animation) => Some(Symbol::Animation(animation)),
                Declaration::Template(template) => {
                    self.check_distinct(&template.parameters);
                    Some(Symbol::Template(template))
                }
                Declaration::Broken { .. } => {
                    broken.push(name);
                    continue;
                }
                Declaration::Display(_)
                | Declaration::Import(_)
                | Declaration::Language(_)
                | Declaration::Marker(_)
                | Declaration::Handler(_)
                | Declaration::Stack(_)
                | Declaration::Test(_) => continue,
            };
            self.declare(&name.node, name.span, symbol.unwrap_or(Symbol::Broken)).is_implied =
                is_implied;
        }
        // The name in a line that does not parse is only a guess, so it clashes with nothing.
        for name in broken {
            if !self.names.contains_key(name.node.as_str()) {
                self.declare(&name.node, name.span, Symbol::Broken);
            }
        }
    }

    fn screen(&mut self, screen: &tree::Screen) -> Option<ScreenId> {
        if self.model.screens.len() >= limits::SCREENS {
            let help = "let one screen show several things";
            return self.reject(over_limit(screen.name.span, "screens", limits::SCREENS, help));
        }
        Some(self.model.screens.alloc(Screen {
            name: screen.name.clone(),
            is_menu: screen.is_menu,
            wraps: false,
            wrap_span: None,
            arrows: None,
            arrows_span: None,
            pan_ms: None,
            statements: Vec::new(),
            handlers: Vec::new(),
        }))
    }

    /// Returns the first declaration of the name.
    fn declare(&mut self, name: &'a str, span: Span, symbol: Symbol<'a>) -> &mut Declared<'a> {
        let hides_members = symbol.kind().is_none_or(|kind| kind == Kind::Variable);
        let declared =
            Declared { name, span, symbol, is_ambiguous: false, is_implied: false, hides_members };
        let first = self.names.entry(name).or_insert(declared);
        if first.span != span {
            first.is_ambiguous = true;
            self.diagnostics.report(errors::duplicate_name(name, span, first.span));
        }
        first
    }

    fn check_distinct<'n>(&mut self, names: impl IntoIterator<Item = &'n Name>) {
        let mut seen = HashMap::new();
        for name in names {
            if let Some(first) = seen.insert(&name.node, name.span) {
                self.report(errors::duplicate_name(&name.node, name.span, first));
            }
        }
    }

    /// A member may share its name with anything but a variable, which could stand in its stead.
    fn check_members(&mut self) {
        let members = self.model.variables.iter().flat_map(|(id, _)| self.choices.members(id));
        for (member, _) in members {
            if let Some(declared) = self.names.get_mut(member.node.as_str())
                && declared.symbol.kind() == Some(Kind::Variable)
            {
                declared.is_ambiguous = true;
                self.diagnostics.report(errors::member_named_as_variable(member, declared.span));
            }
        }
    }

    /// Generated code repeats the name of a choice or an action before each of its `parts`.
    fn spend_on_prefix(&mut self, name: &Name, parts: usize) {
        let was_within = self.work <= limits::EXPANSION;
        self.work = self.work.saturating_add(copies::of_prefix(&name.node, parts));
        if was_within && self.work > limits::EXPANSION {
            self.report(errors::too_much_expansion(name.span));
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.report(diagnostic);
    }

    /// Reports a mistake in something that then has no value.
    fn reject<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }

    /// Whether a syntax error or a missing file could hide a declaration with one of these keywords.
    fn may_hide(&self, keywords: &[&str]) -> bool {
        let is_like = |written: &str| {
            keywords
                .iter()
                .any(|keyword| strsim::osa_distance(&written.to_lowercase(), keyword) <= 2)
        };
        self.syntax.is_partial
            || self.syntax.declarations.iter().any(|declaration| {
                matches!(&declaration.node, Declaration::Broken { keyword, .. } if is_like(&keyword.node))
            })
    }
}
