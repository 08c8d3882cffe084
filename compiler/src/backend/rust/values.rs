//! How the values of each type cross between firmware and the machine.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Generator;
use crate::backend::names::unit;
use crate::model::{Type, VariableId, decimal, number};

/// The most bytes of UTF-8 for one cell.
const CELL_BYTES: usize = 4;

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
        match (self.model.variables[id].ty, self.choices.get(&id)) {
            (_, Some(choice)) => {
                quote!(self.machine.get(#number, #index).map(#choice::from_number))
            }
            (Type::Bool, _) => quote!(self.machine.get(#number, #index).map(|value| value != 0)),
            (Type::Text, _) => quote!(self.machine.text(#number, #index)),
            _ => quote!(self.machine.get(#number, #index)),
        }
    }

    /// The type and the value of an element that exists.
    pub(super) fn read_existing(
        &self,
        id: VariableId,
        index: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        let (ty, read) = (self.value_type(id), self.read(id, index));
        match self.choices.get(&id) {
            _ if self.model.variables[id].is_optional => (quote!(Option<#ty>), read),
            Some(choice) => (ty, quote!(#read.unwrap_or(#choice::from_number(0)))),
            None => (ty, quote!(#read.unwrap_or_default())),
        }
    }

    /// A variable's name, and what its values mean.
    pub(super) fn described(&self, id: VariableId) -> String {
        let variable = &self.model.variables[id];
        let (name, range) = (&variable.name.node, variable.range);
        match variable.ty {
            Type::Number(0) => format!("`{name}`, from {} to {}", range.min, range.max),
            Type::Number(decimals) => {
                let written =
                    format!("{}..{}", decimal(range.min, decimals), decimal(range.max, decimals));
                format!(
                    "`{name}` ({written}) in {}, from {} to {}",
                    unit(decimals),
                    range.min,
                    range.max
                )
            }
            Type::Text => format!("`{name}`, of up to {} cells", range.max),
            _ => format!("`{name}`"),
        }
    }
}
