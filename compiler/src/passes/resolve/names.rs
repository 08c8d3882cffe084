//! The one namespace of declarations, and the names that templates and loops bind.

use std::rc::Rc;

use lcdc_grammar::ast::{self, Declaration, Expression, FileId, Name, Span, Term};

use super::{Resolver, copies, errors};
use crate::diagnostic::over_limit;
use crate::limits;
use crate::model::{ActionId, Cell, ListId, Screen, ScreenId, Variable, VariableId};

pub struct Declared<'a> {
    pub symbol: Symbol<'a>,
    pub span: Span,
    pub is_used: bool,
    /// Whether something else has the name too, so that a use could mean either.
    pub is_ambiguous: bool,
}

#[derive(Clone)]
pub enum Symbol<'a> {
    Variable(VariableId),
    List(ListId),
    Action(ActionId),
    /// The cells of each row.
    Glyph(Rc<[Vec<Cell>]>),
    Animation(&'a ast::Animation),
    Template(&'a ast::Template),
    Screen(ScreenId),
    /// Its declaration has a mistake, which was reported.
    Broken,
}

impl Symbol<'_> {
    pub fn noun(&self) -> &'static str {
        match self {
            Symbol::Variable(_) => "variable",
            Symbol::List(_) => "list",
            Symbol::Action(_) => "action",
            Symbol::Glyph(_) => "glyph",
            Symbol::Animation(_) => "animation",
            Symbol::Template(_) => "template",
            Symbol::Screen(_) => "screen",
            Symbol::Broken => "name",
        }
    }
}

/// The bindings in force, innermost first.
#[derive(Clone, Default)]
pub struct Scope<'a>(Option<Rc<(&'a Name, Binding<'a>, Scope<'a>)>>);

#[derive(Clone)]
pub enum Binding<'a> {
    /// An argument is resolved where it is used, so that the template's `if`s narrow it.
    Argument(&'a Expression, Scope<'a>),
    Count(i32),
    Round(ListId),
}

impl<'a> Scope<'a> {
    pub fn with(&self, name: &'a Name, binding: Binding<'a>) -> Self {
        Scope(Some(Rc::new((name, binding, self.clone()))))
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.bindings().map(|(name, _)| name.node.as_str())
    }

    fn bindings(&self) -> impl Iterator<Item = (&'a Name, &Binding<'a>)> {
        std::iter::successors(self.0.as_deref(), |(_, _, outer)| outer.0.as_deref())
            .map(|(name, binding, _)| (*name, binding))
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn declare_names(&mut self) {
        let screens = || {
            self.syntax.declarations.iter().filter_map(|declaration| match &declaration.node {
                Declaration::Screen(screen) => Some(screen),
                _ => None,
            })
        };
        let start =
            screens().find(|screen| screen.name.span.file == FileId(0)).or(screens().next());
        let start = start.map(|screen| (screen.name.span, self.new_screen(screen)));
        if start.is_none() && !self.may_hide(&["screen", "menu"]) {
            self.report(errors::no_screen(self.start_of_root()));
        }
        for declaration in self.declarations() {
            let (name, symbol) = match &declaration.node {
                Declaration::Screen(screen) => match start {
                    Some((span, symbol)) if span == screen.name.span => {
                        (&screen.name, symbol.map(Symbol::Screen))
                    }
                    _ => (&screen.name, self.new_screen(screen).map(Symbol::Screen)),
                },
                Declaration::Variable(variable) => {
                    (&variable.name, self.declare_variable(variable).map(Symbol::Variable))
                }
                Declaration::List(list) => (&list.name, self.declare_list(list).map(Symbol::List)),
                Declaration::Action(action) => {
                    (&action.name, self.declare_action(action).map(Symbol::Action))
                }
                Declaration::Glyph(glyph) => {
                    (&glyph.name, self.declare_glyph(glyph).map(Symbol::Glyph))
                }
                Declaration::Animation(animation) => {
                    (&animation.name, Some(Symbol::Animation(animation)))
                }
                Declaration::Template(template) => {
                    self.check_distinct(&template.parameters);
                    (&template.name, Some(Symbol::Template(template)))
                }
                _ => continue,
            };
            self.declare(&name.node, name.span, symbol.unwrap_or(Symbol::Broken));
        }
        for declaration in self.declarations() {
            if let Declaration::Broken { name: Some(name), .. } = &declaration.node {
                let broken = Declared {
                    symbol: Symbol::Broken,
                    span: name.span,
                    is_used: true,
                    is_ambiguous: false,
                };
                self.names.entry(&name.node).or_insert(broken);
            }
        }
    }

    fn new_screen(&mut self, screen: &ast::Screen) -> Option<ScreenId> {
        if self.model.screens.len() >= limits::SCREENS {
            return self.reject(over_limit(
                screen.name.span,
                "screens",
                limits::SCREENS,
                "let one screen show several things",
            ));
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

    pub(super) fn declare(&mut self, name: &'a str, span: Span, symbol: Symbol<'a>) {
        let declared = Declared { symbol, span, is_used: false, is_ambiguous: false };
        let first = self.names.entry(name).and_modify(|first| first.is_ambiguous = true);
        if let Declared { is_ambiguous: true, span: first, .. } = *first.or_insert(declared) {
            self.report(errors::duplicate_name(name, span, first));
        }
    }

    pub(super) fn check_distinct<'n>(&mut self, names: impl IntoIterator<Item = &'n Name>) {
        let mut seen = std::collections::HashMap::new();
        for name in names {
            if let Some(first) = seen.insert(&name.node, name.span) {
                self.report(errors::duplicate_name(&name.node, name.span, first));
            }
        }
    }

    /// What a template or a loop has bound a name to.
    pub(super) fn bound(
        &mut self,
        name: &str,
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Binding<'a>> {
        let (declared, binding) = scope.bindings().find(|(declared, _)| declared.node == name)?;
        self.index.references.insert(span, declared.span);
        Some(binding.clone())
    }

    /// The expression that a parameter stands for, through any number of templates.
    pub(super) fn argument(
        &mut self,
        mut expression: &'a Expression,
        scope: &Scope<'a>,
    ) -> (&'a Expression, Scope<'a>) {
        let mut scope = scope.clone();
        while let Term::Name(name) = &expression.node
            && let Some(Binding::Argument(argument, outer)) =
                self.bound(name, expression.span, &scope)
        {
            (expression, scope) = (argument, outer);
        }
        (expression, scope)
    }

    /// The declaration that a name stands for, if it does; it then counts as used.
    pub(super) fn symbol(
        &mut self,
        name: &str,
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Symbol<'a>> {
        self.spend(copies::of_spelling(name.len()), span);
        match self.bound(name, span, scope) {
            Some(Binding::Argument(Expression { node: Term::Name(name), span }, outer)) => {
                self.symbol(name, *span, &outer)
            }
            Some(_) => None,
            None => {
                if name == super::languages::VARIABLE {
                    self.declare_language_variable();
                }
                let declared = self.names.get_mut(name)?;
                declared.is_used = true;
                self.index.references.insert(span, declared.span);
                Some(if declared.is_ambiguous { Symbol::Broken } else { declared.symbol.clone() })
            }
        }
    }

    /// Looks up a name that must be a `noun`, which `pick` tells from other symbols.
    pub(super) fn lookup<T>(
        &mut self,
        (name, span): (&str, Span),
        scope: &Scope<'a>,
        noun: &'static str,
        pick: impl Fn(&Symbol<'a>) -> Option<T>,
    ) -> Option<T> {
        let symbol = self.symbol(name, span, scope);
        if let Some(picked) = symbol.as_ref().and_then(&pick) {
            return Some(picked);
        }
        self.notes.is_broken = true;
        match symbol {
            Some(Symbol::Broken) => None,
            Some(other) => self.reject(errors::wrong_kind(name, span, other.noun(), noun)),
            None if self.bound(name, span, scope).is_some() => {
                self.reject(errors::wrong_kind(name, span, "value", noun))
            }
            None if self.syntax.is_partial || self.spend(self.names.len() / 8, span).is_none() => {
                None
            }
            None if noun == "variable"
                && let Some(choice) = self.choice_with_member(name, span) =>
            {
                self.reject(errors::lone_member(name, span, &self.model.variables[choice]))
            }
            None => {
                let shown = |symbol: &Symbol<'_>| {
                    noun == "variable"
                        && matches!(
                            symbol,
                            Symbol::Glyph(_) | Symbol::Animation(_) | Symbol::List(_)
                        )
                };
                let declared = self.names.iter().filter(|(_, declared)| {
                    pick(&declared.symbol).is_some() || shown(&declared.symbol)
                });
                let candidates: Vec<&str> =
                    declared.map(|(name, _)| *name).chain(scope.names()).collect();
                self.reject(errors::unknown_name(name, span, noun, &candidates))
            }
        }
    }

    /// The first choice that has such a member. This searches them all, so it is for mistakes only.
    pub(super) fn choice_with_member(&mut self, name: &str, span: Span) -> Option<VariableId> {
        self.spend(self.members.values().map(Vec::len).sum::<usize>() / 8, span)?;
        let has_it = |variable: &Variable| variable.members.iter().any(|member| member == name);
        self.model.variables.iter().find(|(_, variable)| has_it(variable)).map(|(id, _)| id)
    }

    pub(super) fn screen_named(
        &mut self,
        name: (&str, Span),
        scope: &Scope<'a>,
    ) -> Option<ScreenId> {
        self.lookup(name, scope, "screen", |symbol| {
            if let Symbol::Screen(id) = symbol { Some(*id) } else { None }
        })
    }

    pub(super) fn variable_named(
        &mut self,
        name: (&str, Span),
        scope: &Scope<'a>,
    ) -> Option<VariableId> {
        self.lookup(name, scope, "variable", |symbol| {
            if let Symbol::Variable(id) = symbol { Some(*id) } else { None }
        })
    }

    pub(super) fn list_named(&mut self, name: (&str, Span), scope: &Scope<'a>) -> Option<ListId> {
        self.lookup(name, scope, "list", |symbol| {
            if let Symbol::List(id) = symbol { Some(*id) } else { None }
        })
    }

    pub(super) fn action_named(
        &mut self,
        name: (&str, Span),
        scope: &Scope<'a>,
    ) -> Option<ActionId> {
        self.lookup(name, scope, "action", |symbol| {
            if let Symbol::Action(id) = symbol { Some(*id) } else { None }
        })
    }

    /// The name that an argument must be.
    pub(super) fn bare_name(
        &mut self,
        expression: &'a Expression,
        noun: &str,
    ) -> Option<(&'a str, Span)> {
        match &expression.node {
            Term::Name(name) => Some((name, expression.span)),
            _ => self.reject(errors::not_a_name(expression.span, noun)),
        }
    }
}

pub fn spelled(name: &Name) -> (&str, Span) {
    (&name.node, name.span)
}
