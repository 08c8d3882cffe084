//! Finds what each name in each body refers to, once, and before anything is expanded.
//!
//! It relies on the declarations. Afterwards every mention of a name has a [`Meaning`], also in
//! unused templates, dead branches, labels, animations and tests, so that no later pass looks a name
//! up by its spelling. The exception is a member, whose choice can differ between the uses of a
//! template; [`Bindings::references`] works out all that it can be.
//!
//! It reports nothing, because a name is only an error where it is expanded: a template may ignore
//! an argument, and a program may leave a library's template unused.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

pub mod errors;
mod members;
mod references;
#[cfg(test)]
mod tests;
mod walk;

#[cfg(feature = "ide")]
pub use references::Reference;
pub use references::References;

use std::collections::HashMap;

use lcdc_grammar::tree::{self, Name, Span};

use super::builtins::{Builtin, FUNCTIONS, Function, WIDGETS, Widget};
use super::declare::{Declarations, Declared, Kind};
use crate::diagnostic::Diagnostic;
use crate::model::VariableId;
use crate::source::load::Syntax;

pub fn program<'a>(syntax: &'a Syntax, declarations: &'a Declarations<'a>) -> Bindings<'a> {
    walk::program(syntax, declarations)
}

/// What the names of a program refer to.
#[derive(Default)]
pub struct Bindings<'a> {
    /// By the span of the name, or of the expression that is only that name.
    pub mentions: HashMap<Span, Mention<'a>>,
    /// By the span of the name in a call. An unknown name is left out.
    pub functions: HashMap<Span, &'static Builtin<Function>>,
    pub widgets: HashMap<Span, &'static Builtin<Widget>>,
    /// In the order of the source.
    pub unknown_in_templates: Vec<Unknown<'a>>,
    /// Every string that could be shown.
    pub strings: Vec<&'a tree::Text>,
    /// The name in every declaration, with members, parameters and counters.
    declared: Vec<Span>,
    flow: members::Flow,
}

/// A use of a name.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub name: &'a str,
    pub meaning: Meaning<'a>,
    position: Position,
}

#[derive(Clone, Copy)]
pub enum Meaning<'a> {
    /// A template's parameter or a loop's counter, by the span that declares it.
    Local(Span),
    /// Unless it hides members, the mention may still be a member with the same name.
    Declared(&'a Declared<'a>),
    /// A member, or a mistake.
    Undeclared,
}

/// What the syntax around a name allows it to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// Only a declaration of this kind, or a parameter that stands for one.
    Name(Kind),
    /// A word among a row's pieces.
    Piece,
    /// A side of a comparison or of a `set`, or a starting value.
    Operand,
    /// Any other value, or an argument.
    Value,
}

/// A name in a template that no arguments could give a meaning.
pub struct Unknown<'a> {
    pub template: &'a tree::Template,
    fault: Fault<'a>,
}

#[derive(Clone, Copy)]
enum Fault<'a> {
    Name(&'a str, Span, Kind),
    Member(&'a str, Span, VariableId),
    Piece(&'a Name),
    Function(&'a Name),
    Widget(&'a Name),
    Key(&'a Name),
}

impl<'a> Unknown<'a> {
    pub fn name(&self) -> &'a str {
        match self.fault {
            Fault::Name(name, ..) | Fault::Member(name, ..) => name,
            Fault::Piece(name) | Fault::Function(name) | Fault::Widget(name) | Fault::Key(name) => {
                &name.node
            }
        }
    }

    /// The error that a use of the template would give.
    pub fn error(&self, declarations: &Declarations<'_>) -> Diagnostic {
        let parameters = self.template.parameters.iter().map(|name| name.node.as_str());
        match self.fault {
            Fault::Name(name, span, wanted) => {
                let candidates: Vec<_> =
                    declarations.candidates(wanted).chain(parameters).collect();
                errors::unknown_name(name, span, wanted, &candidates)
            }
            Fault::Member(name, span, choice) => {
                errors::unknown_member(name, span, &declarations.model.variables[choice])
            }
            Fault::Piece(word) => errors::unquoted_word(word, parameters),
            Fault::Function(name) => errors::unknown_builtin(name, &FUNCTIONS),
            Fault::Widget(name) => errors::unknown_builtin(name, &WIDGETS),
            Fault::Key(name) => errors::unknown_key(name),
        }
    }
}
