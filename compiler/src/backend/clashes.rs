//! Finds the user's names that become one identifier, so that the later gains an underscore.

use std::collections::{HashMap, HashSet};

use lcdc_grammar::tree::{Name, Span};

use super::names::function_case;
use crate::limits;
use crate::model::{List, Model, VariableId};

pub struct Clash {
    pub first: Identifier,
    pub second: Identifier,
}

#[derive(Clone)]
pub struct Identifier {
    pub name: String,
    pub owner: Owner,
}

/// What an identifier is made from.
#[derive(Clone, Copy)]
pub struct Owner {
    pub span: Span,
    /// The choice that it is a member of, or the action that it is a parameter of, or else itself.
    declaration: Span,
}

impl Owner {
    pub fn of(name: &Name) -> Owner {
        Owner { span: name.span, declaration: name.span }
    }

    pub fn part(self, span: Span) -> Owner {
        Owner { span, ..self }
    }
}

impl Clash {
    /// The same for all clashes of two declarations: of their getters, setters, members and so on.
    pub fn cause(&self) -> [Span; 2] {
        let (first, second) = (self.first.owner, self.second.owner);
        let mut spans = match first.declaration == second.declaration {
            true => [first.span, second.span],
            false => [first.declaration, second.declaration],
        };
        spans.sort();
        spans
    }
}

/// Follows a generator as it gives out names, and keeps the first clash of each cause.
#[derive(Default)]
pub struct Register {
    pub clashes: Vec<Clash>,
    causes: HashSet<[Span; 2]>,
    /// By scope and name without underscores at its end, which a user's name never keeps.
    known: HashMap<(String, String), Identifier>,
}

impl Register {
    /// Notes the name that `take` gives. `scope` stands before it wherever it is used.
    pub fn add(&mut self, scope: &str, owner: Owner, take: impl FnOnce() -> String) {
        // No more would be reported, and each further name of one kind takes longer to find.
        if self.clashes.len() >= limits::DIAGNOSTICS {
            return;
        }
        let name = take();
        let key = (scope.to_owned(), name.trim_end_matches('_').to_owned());
        let second = Identifier { name: format!("{scope}{name}"), owner };
        let first = self.known.entry(key).or_insert_with(|| second.clone());
        if first.owner.span != owner.span {
            let clash = Clash { first: first.clone(), second };
            if self.causes.insert(clash.cause()) {
                self.clashes.push(clash);
            }
        }
    }
}

/// Gives a variable's owner, and the name of its action if it is a parameter.
pub fn owners<'a>(model: &'a Model) -> impl Fn(VariableId) -> (Owner, Option<&'a str>) {
    let actions = model.actions.values();
    let actions: HashMap<_, _> =
        actions.flat_map(|action| action.parameters.iter().map(|id| (*id, &action.name))).collect();
    move |id| {
        let name = &model.variables[id].name;
        match actions.get(&id) {
            Some(action) => (Owner::of(action).part(name.span), Some(action.node.as_str())),
            None => (Owner::of(name), None),
        }
    }
}

/// The name behind each event, with the suffix for an action, a change or a wanted entry.
pub fn events<'a>(model: &'a Model, suffixes: [&'a str; 3]) -> Vec<(&'a Name, &'a str)> {
    let [emitted, changed, wanted] = suffixes;
    let actions = model.actions.values().map(|action| (&action.name, emitted));
    let variables = model.variables.values().filter(|variable| variable.is_changed);
    let lists = model.lists.values().map(|list| (&list.name, wanted));
    actions.chain(variables.map(|variable| (&variable.name, changed))).chain(lists).collect()
}

pub fn list_functions(list: &List) -> [String; 3] {
    let name = function_case(&list.name.node);
    [format!("{name}_count"), format!("set_{name}_count"), format!("set_{name}_entry")]
}
