//! The getters and setters of variables and lists.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Generator;
use crate::backend::names::{Namer, accessor, described, function_case};
use crate::model::{ListId, Role, Type, VariableId, number};

const METHODS: [&str; 13] = [
    "new",
    "load",
    "default",
    "press",
    "next_event",
    "open",
    "screen",
    "is_editing",
    "switch_backlight",
    "is_save_due",
    "save_settings",
    "load_settings",
    "gen",
];

impl Generator<'_> {
    pub(super) fn accessors(&self) -> TokenStream {
        let mut namer = Namer::reserving(METHODS);
        let mut method = |name: String| {
            let is_keyword = syn::parse_str::<syn::Ident>(&name).is_err();
            format_ident!("{}", namer.take(if is_keyword { name + "_" } else { name }))
        };
        let declared =
            self.model.variables.iter().filter(|(_, variable)| variable.role == Role::Declared);
        let mut tokens: TokenStream =
            declared.map(|(id, _)| self.variable_accessors(id, &mut method)).collect();
        tokens.extend(self.model.lists.iter().map(|(id, _)| self.list_accessors(id, &mut method)));
        tokens
    }

    fn variable_accessors(
        &self,
        id: VariableId,
        method: &mut impl FnMut(String) -> syn::Ident,
    ) -> TokenStream {
        let variable = &self.model.variables[id];
        let (getter, setter) =
            (method(accessor(variable)), method(format!("set_{}", accessor(variable))));
        let (parameter, index) = if variable.length.is_some() {
            (quote!(index: usize,), quote!(index))
        } else {
            (quote!(), quote!(0))
        };
        let (returned, read) = match (variable.length, self.value_type(id)) {
            (Some(_), ty) => (quote!(Option<#ty>), self.read(id, &index)),
            (None, _) => self.read_existing(id, &index),
        };

        let (number, ty) = (Literal::u16_unsuffixed(number(id)), self.value_type(id));
        let is_number = matches!(variable.ty, Type::Number(_));
        let kept = self.kept_members(id);
        let (taken, write) = match (variable.ty == Type::Text, variable.is_optional) {
            (true, false) => (
                quote!(impl AsRef<[u8]>),
                quote!(self.machine.set_text(#number, #index, value.as_ref())),
            ),
            (true, true) => (
                quote!(Option<&str>),
                quote! {
                    match value {
                        Some(text) => self.machine.set_text(#number, #index, text.as_bytes()),
                        None => self.machine.set(#number, #index, None),
                    }
                },
            ),
            (false, true) if is_number => {
                (quote!(Option<#ty>), quote!(self.machine.set(#number, #index, value)))
            }
            (false, true) => (
                quote!(Option<#ty>),
                quote!(self.machine.set(#number, #index, value.map(|value| value as i32))),
            ),
            (false, false) if is_number => {
                (ty, quote!(self.machine.set(#number, #index, Some(value))))
            }
            (false, false) if kept.is_some() => (
                ty,
                quote! {
                    match #kept.iter().position(|own| *own == value as i32) {
                        Some(own) => self.machine.set(#number, #index, Some(own as i32)),
                        None => Stored::Nowhere,
                    }
                },
            ),
            (false, false) => (ty, quote!(self.machine.set(#number, #index, Some(value as i32)))),
        };
        let element = variable
            .length
            .map_or(String::new(), |length| format!("one of the {length} elements of "));
        let (get_doc, set_doc) = (
            format!(" Gives {element}{}.", described(variable)),
            format!(" Sets {element}{}.", described(variable)),
        );
        quote! {
            #[doc = #get_doc]
            pub fn #getter(&self, #parameter) -> #returned {
                #read
            }

            #[doc = #set_doc]
            pub fn #setter(&mut self, #parameter value: #taken) -> Stored {
                #write
            }
        }
    }

    fn list_accessors(
        &self,
        id: ListId,
        method: &mut impl FnMut(String) -> syn::Ident,
    ) -> TokenStream {
        let list = &self.model.lists[id];
        let (written, name) = (&list.name.node, function_case(&list.name.node));
        let [count, set_count, set_entry] =
            [format!("{name}_count"), format!("set_{name}_count"), format!("set_{name}_entry")]
                .map(method);
        let (own, variable) =
            (Literal::u16_unsuffixed(number(id)), Literal::u16_unsuffixed(number(list.count)));
        let count_doc = format!(" How many entries `{written}` has.");
        let set_count_doc = format!(
            " Says that `{written}` has new contents, of up to {} entries.",
            self.model.capacity(id)
        );
        let set_entry_doc =
            format!(" Supplies an entry of `{written}` that an event asked for, as UTF-8.");
        quote! {
            #[doc = #count_doc]
            pub fn #count(&self) -> usize {
                self.machine.get(#variable, 0).unwrap_or_default() as usize
            }

            #[doc = #set_count_doc]
            pub fn #set_count(&mut self, count: usize) -> Stored {
                self.machine.set_count(#own, count)
            }

            #[doc = #set_entry_doc]
            pub fn #set_entry(&mut self, index: usize, text: impl AsRef<[u8]>) -> Stored {
                self.machine.set_entry(#own, index, text.as_ref())
            }
        }
    }
}
