//! The user's names that clash in C. It takes them in the order of the generator.

use super::naming::Names;
use crate::backend::clashes::{Clash, Owner, Register, events, list_functions, owners};
use crate::backend::names::{accessor, function_case};
use crate::model::{Model, Role, Type, VariableId};

/// The real prefix is chosen later, and has no bearing on a clash.
const PREFIX: &str = "prefix";

/// One of the ways in which [`Names`] gives out a name.
type Take = fn(&mut Names, &str) -> String;

pub fn clashes(model: &Model) -> Vec<Clash> {
    let (mut names, mut register) = (Names::new(PREFIX), Register::default());
    let mut add = |owner, take: Take, name: String| {
        register.add("", owner, || take(&mut names, &name));
    };
    let owners = owners(model);
    let qualified = |id: VariableId, name: String| match owners(id) {
        (owner, Some(action)) => (owner, format!("{}_{name}", function_case(action))),
        (owner, None) => (owner, name),
    };

    for screen in model.screens.values() {
        let name = format!("screen_{}", function_case(&screen.name.node));
        add(Owner::of(&screen.name), Names::constant, name);
    }
    for (id, choice) in model.variables.iter().filter(|(_, own)| !own.members.is_empty()) {
        let (owner, name) = qualified(id, function_case(&choice.name.node));
        add(owner, Names::type_name, name.clone());
        for (member, span) in choice.declared_members().iter().zip(&choice.member_spans) {
            add(owner.part(*span), Names::constant, format!("{name}_{}", function_case(member)));
        }
    }
    for (name, suffix) in events(model, ["", "_changed", "_wanted"]) {
        add(
            Owner::of(name),
            Names::constant,
            format!("event_{}{suffix}", function_case(&name.node)),
        );
    }
    let with_role = |role| model.variables.iter().filter(move |(_, own)| own.role == role);
    for (id, variable) in with_role(Role::Declared).chain(with_role(Role::Parameter)) {
        let (owner, name) = qualified(id, accessor(variable));
        add(owner, Names::function, name.clone());
        if variable.ty == Type::Text {
            add(owner, Names::constant, format!("{name}_bytes"));
        }
        let verbs = [
            ("has", variable.is_optional),
            ("set", variable.role == Role::Declared),
            ("clear", variable.is_optional),
        ];
        for (verb, _) in verbs.into_iter().filter(|(_, exists)| *exists) {
            add(owner, Names::function, format!("{verb}_{name}"));
        }
    }
    for list in model.lists.values() {
        for name in list_functions(list) {
            add(Owner::of(&list.name), Names::function, name);
        }
    }
    register.clashes
}
