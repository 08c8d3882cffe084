//! The getters and setters of variables, arguments and lists.

use super::Generator;
use super::table::is_set_apart;
use crate::backend::names::{CELL_BYTES, accessor, described, function_case};
use crate::model::{Interval, ListId, Role, Type, VariableId, number};

/// What the functions of one variable share.
struct Access {
    id: VariableId,
    name: String,
    /// The arguments that name it to the runtime.
    place: String,
    /// The ending of the runtime's functions for its number, and their first arguments.
    number_call: String,
    index: Option<&'static str>,
    subject: String,
}

impl Generator<'_> {
    pub(super) fn accessors(&mut self) {
        let model = self.model;
        for (id, _) in model.variables.iter().filter(|(_, own)| own.role == Role::Declared) {
            let access = self.access(id);
            self.getters(&access);
            self.setters(&access);
        }
        for action in model.actions.values() {
            for id in &action.parameters {
                let mut access = self.access(*id);
                access.subject += &format!(
                    ", of the `{}` just taken. Read it before the next event, key or poll",
                    action.name.node
                );
                self.getters(&access);
            }
        }
        model.lists.iter().for_each(|(id, _)| self.list_accessors(id));
    }

    fn access(&self, id: VariableId) -> Access {
        let variable = &self.model.variables[id];
        let element = variable.length.map(|length| format!("one of the {length} elements of "));
        let place = format!("{}, {}", number(id), variable.length.map_or("0", |_| "index"));
        let number_call = match variable.length {
            _ if is_set_apart(variable, &self.usage) => format!("_wide({place}"),
            Some(_) => format!("_element({place}"),
            None => format!("({}", number(id)),
        };
        Access {
            id,
            name: self.owner(id) + &accessor(variable),
            place,
            number_call,
            index: variable.length.map(|_| "size_t index"),
            subject: element.unwrap_or_default() + &described(variable),
        }
    }

    fn getters(&mut self, access: &Access) {
        let Access { id, name, place, number_call, subject, .. } = access;
        let variable = &self.model.variables[*id];
        let getter = self.names.function(name);
        if variable.ty == Type::Text {
            let size = self.names.constant(&format!("{name}_bytes"));
            let doc = format!("Room for any value of `{}` and a closing zero.", variable.name.node);
            self.out.constant(&doc, &size, variable.range.max as usize * CELL_BYTES + 1);
            self.out.function(
                &format!("Copies {subject}. It is UTF-8, cut to fit. The result is its length."),
                &format!("size_t {getter}({})", access.parameters(Some("char *utf8, size_t size"))),
                &format!("return lcdc_get_text({place}, utf8, size)"),
            );
        } else {
            let narrow =
                if variable.range.is_within(Interval::I16) { "int16_t" } else { "int32_t" };
            let ty = self.named_type(*id).unwrap_or(narrow).to_owned();
            self.out.function(
                &format!("Gives {subject}."),
                &format!("{ty} {getter}({})", access.parameters(None)),
                &match variable.declared_numbers() {
                    Some(kept) => {
                        let bytes: String = kept.iter().map(|own| format!("\\{own:o}")).collect();
                        format!("return ({ty})(uint8_t)\"{bytes}\"[lcdc_get{number_call})]")
                    }
                    None => format!("return ({ty})lcdc_get{number_call})"),
                },
            );
        }
        if variable.is_optional {
            let has = self.names.function(&format!("has_{name}"));
            let empty = if variable.ty == Type::Text { "an empty text" } else { "0" };
            self.out.function(
                &format!("Whether it has a value. While it is `none`, `{getter}` gives {empty}."),
                &format!("bool {has}({})", access.parameters(None)),
                &format!("return lcdc_has_value({place})"),
            );
        }
    }

    /// A number is taken in 32 bits, so that one outside its range is clamped and does not wrap.
    fn setters(&mut self, access: &Access) {
        let Access { id, name, place, number_call, subject, .. } = access;
        let variable = &self.model.variables[*id];
        let setter = self.names.function(&format!("set_{name}"));
        let (parameter, call) = match self.named_type(*id) {
            _ if variable.ty == Type::Text => {
                ("const char *utf8".to_owned(), format!("lcdc_set_text({place}, utf8)"))
            }
            Some(ty) if variable.all_members.is_some() => {
                let kept = variable.declared_numbers().into_iter().flatten().enumerate();
                let cases: String = kept
                    .map(|(own, named)| {
                        format!("value == {named} ? lcdc_set{number_call}, {own}) : ")
                    })
                    .collect();
                (format!("{ty} value"), cases + "LCDC_STORED_NOWHERE")
            }
            Some(ty) => (format!("{ty} value"), format!("lcdc_set{number_call}, (int)value)")),
            None => ("int32_t value".to_owned(), format!("lcdc_set{number_call}, value)")),
        };
        self.out.function(
            &format!("Sets {subject}."),
            &format!("lcdc_stored_t {setter}({})", access.parameters(Some(&parameter))),
            &format!("return {call}"),
        );
        if variable.is_optional {
            let clear = self.names.function(&format!("clear_{name}"));
            self.out.function(
                "Sets it to `none`.",
                &format!("lcdc_stored_t {clear}({})", access.parameters(None)),
                &format!("return lcdc_set_none({place})"),
            );
        }
    }

    fn list_accessors(&mut self, id: ListId) {
        let list = &self.model.lists[id];
        let (written, name) = (&list.name.node, function_case(&list.name.node));
        let [count, set_count, set_entry] =
            [format!("{name}_count"), format!("set_{name}_count"), format!("set_{name}_entry")]
                .map(|name| self.names.function(&name));
        self.out.function(
            &format!("How many entries `{written}` has."),
            &format!("size_t {count}(void)"),
            &format!("return (size_t)lcdc_get({})", number(list.count)),
        );
        let capacity = self.model.capacity(id);
        self.out.function(
            &format!("Says that `{written}` has new contents, of up to {capacity} entries."),
            &format!("lcdc_stored_t {set_count}(size_t count)"),
            &format!("return lcdc_set_count({}, count)", number(id)),
        );
        self.out.function(
            &format!("Supplies an entry of `{written}` that an event asked for."),
            &format!("lcdc_stored_t {set_entry}(size_t index, const char *utf8)"),
            &format!("return lcdc_set_entry({}, index, utf8)", number(id)),
        );
    }

    /// The type of a bool or a choice.
    fn named_type(&self, id: VariableId) -> Option<&str> {
        let is_bool = self.model.variables[id].ty == Type::Bool;
        self.choices.get(&id).map(String::as_str).or(is_bool.then_some("bool"))
    }
}

impl Access {
    fn parameters(&self, rest: Option<&str>) -> String {
        let all: Vec<&str> = self.index.into_iter().chain(rest).collect();
        if all.is_empty() { "void".to_owned() } else { all.join(", ") }
    }
}
