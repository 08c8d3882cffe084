//! What firmware can call in a program's generated code.

use std::ops::RangeInclusive;

use crate::Program;
use crate::backend::names::{accessor, function_case, type_case};
use crate::model::{Model, Role, Type, VariableId, number};

/// The variables, actions and lists of a program.
///
/// Names are those of generated code, but for the underscores that one gains if it is taken.
#[derive(Clone, Debug)]
pub struct Accessors {
    /// The declared variables.
    pub variables: Vec<Variable>,
    /// The actions.
    pub actions: Vec<Action>,
    /// The lists, in the order of their numbers.
    pub lists: Vec<List>,
}

/// A variable, or a parameter of an action.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Its number in the bytecode.
    pub number: u16,
    /// Its name in its event.
    pub name: String,
    /// Its name in its getter and setter.
    pub accessor: String,
    /// What it holds.
    pub value: Value,
    /// Whether its accessors take an index.
    pub is_array: bool,
    /// Whether it may be `none`.
    pub is_optional: bool,
    /// Whether a key or a command can change it, so that it has an event.
    pub is_changed: bool,
}

/// What a variable holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A number, without its point.
    Number(RangeInclusive<i64>),
    /// A bool or a choice.
    Member,
    /// A text.
    Text,
}

/// An action.
#[derive(Clone, Debug)]
pub struct Action {
    /// Its name in its event, and in the getters of its arguments.
    pub name: String,
    /// Its parameters.
    pub parameters: Vec<Variable>,
}

/// A list.
#[derive(Clone, Debug)]
pub struct List {
    /// Its name in functions.
    pub name: String,
    /// Its name in Rust's `Event`.
    pub variant: String,
}

impl Accessors {
    /// Those of `program`.
    pub fn of(program: &Program) -> Accessors {
        let model = &program.model;
        let declared = model.variables.iter().filter(|(_, own)| own.role == Role::Declared);
        let actions = model.actions.values().map(|action| Action {
            name: function_case(&action.name.node),
            parameters: action.parameters.iter().map(|id| variable(model, *id)).collect(),
        });
        let lists = model.lists.values().map(|list| List {
            name: function_case(&list.name.node),
            variant: type_case(&list.name.node),
        });
        Accessors {
            variables: declared.map(|(id, _)| variable(model, id)).collect(),
            actions: actions.collect(),
            lists: lists.collect(),
        }
    }
}

fn variable(model: &Model, id: VariableId) -> Variable {
    let own = &model.variables[id];
    Variable {
        number: number(id),
        name: function_case(&own.name.node),
        accessor: accessor(own),
        value: match own.ty {
            Type::Text => Value::Text,
            ty if ty.is_enumerated() => Value::Member,
            _ => Value::Number(own.range.min..=own.range.max),
        },
        is_array: own.length.is_some(),
        is_optional: own.is_optional,
        is_changed: own.is_changed,
    }
}
