//! What expanding learns on behalf of editors.

use std::collections::HashMap;

use la_arena::Arena;
use lcdc_grammar::tree::Span;

use crate::diagnostic::words::count;
use crate::model::{Role, Type, Variable, decimal};

const MOST_DESCRIPTIONS: usize = 4;

/// The values and widths of variables and fields, in words.
#[derive(Clone, Debug, Default)]
pub struct Descriptions {
    /// For each field, its values and its width, in words. Templates, loops and languages can give
    /// it several descriptions, of which the first few are kept.
    pub fields: HashMap<Span, Vec<String>>,
    /// For the name of each variable, its values in words.
    pub values: HashMap<Span, String>,
    /// For the name of each variable, the columns of a field without a format. A bool or a choice
    /// is only covered if something shows it.
    pub widths: HashMap<Span, usize>,
}

impl Descriptions {
    pub(super) fn describe_variables(&mut self, variables: &Arena<Variable>) {
        for variable in variables.values().filter(|own| own.role != Role::Count) {
            let [min, max] = [variable.range.min, variable.range.max]
                .map(|end| decimal(end, variable.decimals()));
            let (values, width) = match variable.ty {
                Type::Number(_) => (format!("{min}..{max}"), Some(min.len().max(max.len()))),
                Type::Text => ("text".to_owned(), Some(variable.range.max as usize)),
                Type::Bool => ("false, true".to_owned(), None),
                Type::Choice(_) | Type::None | Type::Unknown => (variable.members.join(", "), None),
            };
            let or_none = if variable.is_optional { " or none" } else { "" };
            self.values.insert(variable.name.span, values + or_none);
            self.widths.extend(width.map(|width| (variable.name.span, width)));
        }
    }

    /// Notes the widest label of a bool or a choice in the current language.
    pub(super) fn describe_labels(&mut self, variable: &Variable, cells: usize) {
        let widest = self.widths.entry(variable.name.span).or_default();
        *widest = cells.max(*widest);
    }

    pub(super) fn describe_field(&mut self, span: Span, values: &str, cells: usize) {
        let known = self.fields.entry(span).or_default();
        if known.len() < MOST_DESCRIPTIONS {
            let description = format!("{values}; {} wide", count(cells, "column"));
            if !known.contains(&description) {
                known.push(description);
            }
        }
    }
}
