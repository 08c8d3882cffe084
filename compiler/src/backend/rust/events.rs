//! The `Event` enum, and the method that gives the machine's events their names.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Generator;
use crate::backend::names::{Namer, described, type_case};
use crate::diagnostic::words::list;
use crate::model::{Type, number};

impl Generator<'_> {
    pub(super) fn events(&self) -> (TokenStream, TokenStream) {
        let mut namer = Namer::reserving(["Self", "Overflow"]);
        let (mut variants, mut arms) = (Vec::new(), Vec::new());
        let mut add = |name: String,
                       doc: String,
                       pattern: TokenStream,
                       payload: Vec<(TokenStream, TokenStream)>| {
            let name = format_ident!("{}", namer.take(name));
            let (types, values): (Vec<_>, Vec<_>) = payload.into_iter().unzip();
            let parenthesised =
                |items: Vec<TokenStream>| (!items.is_empty()).then(|| quote!((#(#items),*)));
            let (types, values) = (parenthesised(types), parenthesised(values));
            variants.push(quote!(#[doc = #doc] #name #types,));
            arms.push(quote!(Raw::#pattern => Some(Event::#name #values),));
        };
        let index = || (quote!(usize), quote!(index.into()));

        for (id, action) in self.model.actions.iter() {
            let number = Literal::u16_unsuffixed(number(id));
            let arguments = list(
                action
                    .parameters
                    .iter()
                    .map(|parameter| described(&self.model.variables[*parameter])),
                "and",
            );
            let doc = format!(
                " The action `{}`{}{arguments}.",
                action.name.node,
                if arguments.is_empty() { "" } else { ", with " }
            );
            let payload = action
                .parameters
                .iter()
                .map(|parameter| self.read_existing(*parameter, &quote!(0)))
                .collect();
            add(type_case(&action.name.node), doc, quote!(Action(#number)), payload);
        }
        let mut reads_changed = false;
        for (id, variable) in
            self.model.variables.iter().filter(|(_, variable)| variable.is_changed)
        {
            let number = Literal::u16_unsuffixed(number(id));
            let value = if variable.ty == Type::Text {
                let index = variable.length.map_or(quote!(0), |_| quote!(index.into()));
                self.read_existing(id, &index)
            } else {
                reads_changed = true;
                self.existing(id, self.typed(id, quote!(changed)))
            };
            let (doc, pattern, payload) = match variable.length {
                Some(_) => ("the element at an index of ", quote!(index), vec![index(), value]),
                None => ("", quote!(..), vec![value]),
            };
            let doc = format!(" A key or a command changed {doc}{}.", described(variable));
            add(
                type_case(&variable.name.node) + "Changed",
                doc,
                quote!(Changed { variable: #number, #pattern }),
                payload,
            );
        }
        for (id, own) in self.model.lists.iter() {
            let number = Literal::u16_unsuffixed(number(id));
            let doc = format!(
                " The entry of `{}` at this index came into view, and needs its text.",
                own.name.node
            );
            add(
                type_case(&own.name.node) + "Wanted",
                doc,
                quote!(EntryWanted { list: #number, index }),
                vec![index()],
            );
        }
        if !self.model.actions.is_empty() {
            variants.push(quote! {
                /// Actions were lost, because their queue was not emptied in time.
                Overflow,
            });
            arms.push(quote!(Raw::Overflow => Some(Event::Overflow),));
        }

        // One call for all variables takes less flash than one in each arm.
        let changed = reads_changed.then(|| {
            quote! {
                let changed = match event {
                    Raw::Changed { variable, index } => self.machine.get(variable, index.into()),
                    _ => None,
                };
            }
        });
        let body = match arms.is_empty() {
            true => quote!(None),
            false => quote! {
                use lcdc_runtime::machine::Event as Raw;
                let event = self.machine.next_event()?;
                #changed
                match event {
                    #(#arms)*
                    _ => None,
                }
            },
        };
        let event = quote! {
            /// What the interface tells firmware.
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            #[allow(dead_code, clippy::all)]
            pub enum Event { #(#variants)* }
        };
        let next_event = quote! {
            /// Takes the next event: changed values first, then actions in order. Take them all just
            /// before calling setters, which could overwrite a change that firmware has not heard of.
            pub fn next_event(&mut self) -> Option<Event> {
                #body
            }
        };
        (event, next_event)
    }
}
