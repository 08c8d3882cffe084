//! Follows a bound name through the arguments of the `use`s under way, and checks its kind.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use lcdc_grammar::tree::{self, Expression, Name, Span, Term};

use super::budget::Budget;
use super::errors;
use super::reporter::Reporter;
use crate::diagnostic::{Diagnostic, bug};
use crate::hardware::Key;
use crate::model::{Action, ActionId, ListId, ScreenId, VariableId};
use crate::passes::bind::{Bindings, Meaning};
use crate::passes::builtins::{ANY_KEY, Builtin, FUNCTIONS, Function, WIDGETS, Widget};
use crate::passes::copies;
use crate::passes::declare::{Declarations, Kind, Member, Symbol};

/// A name as it is written, and where.
pub type Spelled<'a> = (&'a str, Span);

/// The values of the parameters and counters in force, innermost first.
#[derive(Clone, Default)]
pub struct Scope<'a>(Option<Rc<(&'a Name, Binding<'a>, Scope<'a>)>>);

#[derive(Clone)]
pub enum Binding<'a> {
    /// An argument is expanded where it is used, so that the template's `if`s narrow it.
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

/// Every part of the pass shares one, so what it notes is in cells.
pub struct Names<'a> {
    declarations: &'a Declarations<'a>,
    bindings: &'a Bindings<'a>,
    reporter: &'a Reporter<'a>,
    budget: &'a Budget<'a>,
    /// The declarations that have been reached, by the span of their name.
    used: RefCell<HashSet<Span>>,
    changed: RefCell<HashSet<VariableId>>,
}

impl<'a> Names<'a> {
    pub fn new(
        declarations: &'a Declarations<'a>,
        bindings: &'a Bindings<'a>,
        reporter: &'a Reporter<'a>,
        budget: &'a Budget<'a>,
    ) -> Self {
        Names {
            declarations,
            bindings,
            reporter,
            budget,
            used: RefCell::default(),
            changed: RefCell::default(),
        }
    }

    pub fn used(&self) -> HashSet<Span> {
        self.used.borrow().clone()
    }

    /// Notes that a key or a command can change a variable.
    pub fn note_changed(&self, variable: VariableId) {
        self.changed.borrow_mut().insert(variable);
    }

    pub fn is_changed(&self, variable: VariableId) -> bool {
        self.changed.borrow().contains(&variable)
    }

    fn meaning(&self, mention: Span) -> Option<Meaning<'a>> {
        match self.bindings.mentions.get(&mention) {
            Some(mention) => Some(mention.meaning),
            None => self.reporter.reject(bug(mention, "a name was not bound")),
        }
    }

    /// The value of a parameter or a counter, if the mention is one.
    pub fn bound(&self, mention: Span, scope: &Scope<'a>) -> Option<Binding<'a>> {
        let Meaning::Local(declaration) = self.meaning(mention)? else { return None };
        match scope.bindings().find(|(name, _)| name.span == declaration) {
            Some((_, binding)) => Some(binding.clone()),
            None => self.reporter.reject(bug(mention, "a parameter or counter has no value")),
        }
    }

    /// The expression that a parameter stands for, through any number of templates.
    pub fn argument(
        &self,
        mut expression: &'a Expression,
        scope: &Scope<'a>,
    ) -> (&'a Expression, Scope<'a>) {
        let mut scope = scope.clone();
        while let Term::Name(_) = &expression.node
            && let Some(Binding::Argument(argument, outer)) = self.bound(expression.span, &scope)
        {
            (expression, scope) = (argument, outer);
        }
        (expression, scope)
    }

    /// The declaration that a name stands for, if it does; it then counts as used.
    pub fn symbol(&self, name: &str, mention: Span, scope: &Scope<'a>) -> Option<&'a Symbol<'a>> {
        self.budget.spend(copies::of_spelling(name.len()), mention);
        match self.meaning(mention)? {
            Meaning::Local(_) => match self.bound(mention, scope)? {
                Binding::Argument(Expression { node: Term::Name(name), span }, outer) => {
                    self.symbol(name, *span, &outer)
                }
                Binding::Argument(..) | Binding::Count(_) | Binding::Round(_) => None,
            },
            Meaning::Declared(declared) => {
                self.used.borrow_mut().insert(declared.span);
                Some(if declared.is_ambiguous { &Symbol::Broken } else { &declared.symbol })
            }
            Meaning::Undeclared => None,
        }
    }

    /// Whether a mention is a variable even where a member could stand.
    pub fn is_variable(&self, mention: Span) -> bool {
        match self.meaning(mention) {
            Some(Meaning::Declared(declared)) => declared.hides_members,
            Some(Meaning::Local(_) | Meaning::Undeclared) | None => false,
        }
    }

    /// Looks up a name that must be of the kind `wanted`, whose id `pick` takes from the symbol.
    fn lookup<T>(
        &self,
        (name, span): Spelled<'_>,
        scope: &Scope<'a>,
        wanted: Kind,
        pick: impl Fn(&Symbol<'a>) -> Option<T>,
    ) -> Option<T> {
        let symbol = self.symbol(name, span, scope);
        if let Some(picked) = symbol.and_then(pick) {
            return Some(picked);
        }
        self.reporter.set_broken(true);
        if let Some(other) = symbol {
            // A broken declaration has no kind, and has been reported.
            return self.reporter.reject(errors::wrong_kind(
                name,
                span,
                Some(other.kind()?),
                wanted,
            ));
        }
        if self.bound(span, scope).is_some() {
            return self.reporter.reject(errors::wrong_kind(name, span, None, wanted));
        }
        if self.declarations.is_partial {
            return None;
        }
        // Suggesting a spelling goes through all names.
        self.budget.spend(self.declarations.names.len() / 8, span)?;
        if wanted == Kind::Variable
            && let Some(choice) = self.choice_with_member(name)
        {
            let choice = &self.declarations.model.variables[choice];
            return self.reporter.reject(errors::lone_member(name, span, choice));
        }
        let candidates: Vec<_> =
            self.declarations.candidates(wanted).chain(scope.names()).collect();
        self.reject_unknown(errors::unknown_name(name, span, wanted, &candidates))
    }

    pub fn reject_unknown<T>(&self, error: Diagnostic) -> Option<T> {
        let declared = self.declarations.names.get(self.reporter.sources.quote(error.span()));
        self.reporter.report_unknown(error, declared.is_some_and(|own| own.hides_members));
        None
    }

    pub fn screen_named(&self, name: Spelled<'_>, scope: &Scope<'a>) -> Option<ScreenId> {
        self.lookup(name, scope, Kind::Screen, |symbol| {
            if let Symbol::Screen(id) = symbol { Some(*id) } else { None }
        })
    }

    pub fn variable_named(&self, name: Spelled<'_>, scope: &Scope<'a>) -> Option<VariableId> {
        self.lookup(name, scope, Kind::Variable, |symbol| {
            if let Symbol::Variable(id) = symbol { Some(*id) } else { None }
        })
    }

    pub fn list_named(&self, name: Spelled<'_>, scope: &Scope<'a>) -> Option<ListId> {
        self.lookup(name, scope, Kind::List, |symbol| {
            if let Symbol::List(id) = symbol { Some(*id) } else { None }
        })
    }

    pub fn action_named(&self, name: Spelled<'_>, scope: &Scope<'a>) -> Option<ActionId> {
        self.lookup(name, scope, Kind::Action, |symbol| {
            if let Symbol::Action(id) = symbol { Some(*id) } else { None }
        })
    }

    pub fn template_named(
        &self,
        name: Spelled<'_>,
        scope: &Scope<'a>,
    ) -> Option<&'a tree::Template> {
        self.lookup(name, scope, Kind::Template, |symbol| {
            if let Symbol::Template(template) = symbol { Some(*template) } else { None }
        })
    }

    pub fn function(&self, name: &Name) -> Option<&'static Builtin<Function>> {
        let function = self.bindings.functions.get(&name.span).copied();
        function.or_else(|| self.reject_unknown(errors::unknown_builtin(name, &FUNCTIONS)))
    }

    pub fn widget(&self, name: &Name) -> Option<&'static Builtin<Widget>> {
        let widget = self.bindings.widgets.get(&name.span).copied();
        widget.or_else(|| self.reject_unknown(errors::unknown_builtin(name, &WIDGETS)))
    }

    pub fn key(&self, name: &Name) -> Option<Key> {
        Key::named(&name.node).or_else(|| match name.node.as_str() {
            ANY_KEY => self.reporter.reject(errors::any_as_key(name.span)),
            _ => self.reject_unknown(errors::unknown_key(name)),
        })
    }

    pub fn action(&self, id: ActionId) -> &'a Action {
        &self.declarations.model.actions[id]
    }

    pub fn members(&self, choice: VariableId) -> &'a [Member<'a>] {
        self.declarations.choices.members(choice)
    }

    /// The index of a member.
    pub fn member(&self, choice: VariableId, (name, span): Spelled<'_>) -> Option<usize> {
        self.declarations.choices.position(choice, name).or_else(|| {
            self.reject_unknown(errors::unknown_member(
                name,
                span,
                &self.declarations.model.variables[choice],
            ))
        })
    }

    /// The first choice that has such a member.
    pub fn choice_with_member(&self, name: &str) -> Option<VariableId> {
        self.declarations.choices.with_member(name).next()
    }

    /// The name that an argument must be.
    pub fn bare_name(&self, expression: &'a Expression, noun: &str) -> Option<Spelled<'a>> {
        match name_and_index(expression) {
            Some((name, None)) => Some(name),
            Some((_, Some(_))) | None => {
                self.reporter.reject(errors::not_a_name(expression.span, noun))
            }
        }
    }
}

pub fn spelled(name: &Name) -> Spelled<'_> {
    (&name.node, name.span)
}

/// The parts of `name` or `name[index]`.
pub fn name_and_index(expression: &Expression) -> Option<(Spelled<'_>, Option<&Expression>)> {
    match &expression.node {
        Term::Name(name) => Some(((name, expression.span), None)),
        Term::Element(name, index) => Some((spelled(name), Some(index))),
        Term::Number(_)
        | Term::Bool(_)
        | Term::None
        | Term::Text(_)
        | Term::Array(_)
        | Term::Call(..)
        | Term::Negate(_)
        | Term::Not(_)
        | Term::Binary(..) => None,
    }
}
