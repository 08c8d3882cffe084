//! How the values of each type cross between firmware and the machine.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Generator;
use crate::backend::names::CELL_BYTES;
use crate::model::{Type, VariableId, number};

impl Generator<'_> {
    /// The type of one value.
    pub(super) fn value_type(&self, id: VariableId) -> TokenStream {
        let variable = &self.model.variables[id];
        match (variable.ty, self.choices.get(&id)) {
            (_, Some(choice)) => quote!(#choice),
            (Type::Bool, _) => quote!(bool),
            (Type::Text, _) => {
                let bytes = Literal::usize_unsuffixed(variable.range.max as usize * CELL_BYTES);
                quote!(lcdc_runtime::Text<#bytes>)
            }
            _ => quote!(i32),
        }
    }

    /// An `Option` of the value at `index`.
    pub(super) fn read(&self, id: VariableId, index: &TokenStream) -> TokenStream {
        let number = Literal::u16_unsuffixed(number(id));
        match self.model.variables[id].ty {
            Type::Text => quote!(self.machine.text(#number, #index)),
            _ => self.typed(id, quote!(self.machine.get(#number, #index))),
        }
    }

    /// Turns an `Option` of the machine's number into one of the variable's type.
    pub(super) fn typed(&self, id: VariableId, raw: TokenStream) -> TokenStream {
        let kept = self.kept_members(id);
        match (self.model.variables[id].ty, self.choices.get(&id)) {
            (_, Some(choice)) if kept.is_some() => quote! {
                #raw.and_then(|own| #kept.get(own as usize).copied()).map(#choice::from_number)
            },
            (_, Some(choice)) => quote!(#raw.map(#choice::from_number)),
            (Type::Bool, _) => quote!(#raw.map(|value| value != 0)),
            _ => raw,
        }
    }

    /// An array with the enum's number for each of the machine's, if some members are left out.
    pub(super) fn kept_members(&self, id: VariableId) -> Option<TokenStream> {
        let numbers = self.model.variables[id].declared_numbers()?;
        let numbers = numbers.into_iter().map(Literal::usize_unsuffixed);
        Some(quote!([#(#numbers),*]))
    }

    /// The type and the value of an element that exists.
    pub(super) fn read_existing(
        &self,
        id: VariableId,
        index: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        self.existing(id, self.read(id, index))
    }

    /// The same, from an `Option` of the value.
    pub(super) fn existing(&self, id: VariableId, read: TokenStream) -> (TokenStream, TokenStream) {
        let ty = self.value_type(id);
        match self.choices.get(&id) {
            _ if self.model.variables[id].is_optional => (quote!(Option<#ty>), read),
            Some(choice) => (ty, quote!(#read.unwrap_or(#choice::from_number(0)))),
            None => (ty, quote!(#read.unwrap_or_default())),
        }
    }
}
