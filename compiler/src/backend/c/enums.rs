//! The enums of screens, choices and events.

use super::Generator;
use super::writer::Member;
use crate::backend::names::function_case;
use crate::model::{Role, VariableId, number};

/// The numbers that the runtime's `events.h` gives.
const NO_EVENT: usize = 0;
const OVERFLOW: usize = 1;
pub const FIRST_CHANGE: usize = 2;

impl Generator<'_> {
    pub(super) fn enums(&mut self) {
        let model = self.model;
        let screens = self.members("screen", model.screens.values().map(|own| &own.name.node));
        self.out.enumeration("The screens and menus.", &self.names.own("screen_t"), &screens);
        for (id, variable) in model.variables.iter().filter(|(_, own)| !own.members.is_empty()) {
            let owner = self.owner(id) + &function_case(&variable.name.node);
            let (name, members) = (
                self.names.type_name(&owner),
                self.members(&owner, variable.declared_members().iter()),
            );
            let doc = format!("The members of `{}`.", variable.name.node);
            self.out.enumeration(&doc, &name, &members);
            self.choices.insert(id, name);
        }
    }

    pub(super) fn events(&mut self) {
        let model = self.model;
        let own = |name, value, doc: &str| Member {
            name: self.names.own_constant(name),
            value,
            doc: doc.to_owned(),
        };
        let mut events = vec![own("EVENT_NONE", NO_EVENT, "There is no event.")];
        if !model.actions.is_empty() {
            let doc = "Actions were lost, because their queue was not emptied in time.";
            events.push(own("EVENT_OVERFLOW", OVERFLOW, doc));
        }
        let at_index = format!("at `{}()`", self.names.own("event_index"));
        let mut add = |name: String, value, doc| {
            events.push(Member { name: self.names.constant(&format!("event_{name}")), value, doc });
        };

        let first_action = FIRST_CHANGE + model.variables.len();
        for (id, action) in model.actions.iter() {
            let (name, value) = (&action.name.node, first_action + usize::from(number(id)));
            add(function_case(name), value, format!("The action `{name}`."));
        }
        for (id, variable) in model.variables.iter().filter(|(_, variable)| variable.is_changed) {
            let (name, value) = (&variable.name.node, FIRST_CHANGE + usize::from(number(id)));
            let doc = match variable.length {
                Some(_) => {
                    format!("A key or a command changed the element of `{name}` {at_index}.")
                }
                None => format!("A key or a command changed `{name}`."),
            };
            add(function_case(name) + "_changed", value, doc);
        }
        for (id, list) in model.lists.iter() {
            let name = &list.name.node;
            add(
                function_case(name) + "_wanted",
                first_action + model.actions.len() + usize::from(number(id)),
                format!("The entry of `{name}` {at_index} came into view, and needs its text."),
            );
        }
        let name = self.names.own("event_t");
        self.out.enumeration("What the interface tells firmware.", &name, &events);
    }

    /// What goes before the name of a variable that is an action's parameter.
    pub(super) fn owner(&self, id: VariableId) -> String {
        if self.model.variables[id].role != Role::Parameter {
            return String::new();
        }
        let action = self.model.actions.values().find(|action| action.parameters.contains(&id));
        action.map_or(String::new(), |action| function_case(&action.name.node) + "_")
    }

    fn members<'a>(&mut self, owner: &str, names: impl Iterator<Item = &'a String>) -> Vec<Member> {
        let member = |(value, name): (usize, &String)| Member {
            name: self.names.constant(&format!("{owner}_{}", function_case(name))),
            value,
            doc: String::new(),
        };
        names.enumerate().map(member).collect()
    }
}
