//! The user's names that clash in Rust. It takes them in the order of the generator.

use super::TYPES;
use crate::backend::clashes::{Clash, Owner, Register, events, list_functions, owners};
use crate::backend::names::{Namer, accessor, type_case};
use crate::model::{Model, Role};

pub fn clashes(model: &Model) -> Vec<Clash> {
    let mut register = Register::default();
    let screens =
        model.screens.values().map(|own| (Owner::of(&own.name), type_case(&own.name.node)));
    add_variants(&mut register, "Screen", "ALL", screens);

    let (mut types, owners) = (Namer::reserving(TYPES), owners(model));
    for (id, choice) in model.variables.iter().filter(|(_, own)| !own.members.is_empty()) {
        let (owner, action) = owners(id);
        let mut name = action.map(type_case).unwrap_or_default() + &type_case(&choice.name.node);
        register.add("", owner, || {
            name = types.take(name.clone());
            name.clone()
        });
        let members = choice.member_spans.iter().zip(choice.declared_members());
        let members = members.map(|(span, member)| (owner.part(*span), type_case(member)));
        add_variants(&mut register, &name, "ALL", members);
    }

    let events = events(model, ["", "Changed", "Wanted"]).into_iter();
    let events = events.map(|(name, suffix)| (Owner::of(name), type_case(&name.node) + suffix));
    add_variants(&mut register, "Event", "Overflow", events);

    // Two equal getters have equal setters, and those are reported, because no keyword and no
    // method of every `Ui` has a setter's name.
    let mut methods = Namer::default();
    for variable in model.variables.values().filter(|own| own.role == Role::Declared) {
        for name in [format!("set_{}", accessor(variable)), accessor(variable)] {
            register.add("Ui::", Owner::of(&variable.name), || methods.take(name));
        }
    }
    for list in model.lists.values() {
        for name in list_functions(list) {
            register.add("Ui::", Owner::of(&list.name), || methods.take(name));
        }
    }
    register.clashes
}

fn add_variants(
    register: &mut Register,
    enumeration: &str,
    reserved: &str,
    variants: impl Iterator<Item = (Owner, String)>,
) {
    let (scope, mut namer) = (format!("{enumeration}::"), Namer::reserving(["Self", reserved]));
    for (owner, name) in variants {
        register.add(&scope, owner, || namer.take(name));
    }
}
