//! Modifiers of a variable that have no effect, or not the one that they seem to have.

use std::collections::HashSet;

use super::errors::{self, Idleness};
use super::walk;
use crate::diagnostic::Diagnostics;
use crate::model::{Expr, Kind, Model, Modifier, Part, Source, Variable};
use crate::passes::layout::Layout;

pub fn check(model: &Model, layout: &Layout, diagnostics: &mut Diagnostics) {
    let (mut edited, mut masked) = (HashSet::new(), HashSet::new());
    walk::parts(layout, |_, part| {
        edited.extend(walk::edit_field(part).map(|field| field.lvalue.variable));
        if let Part::Number(Source::Value(Expr { kind: Kind::Load(lvalue), .. }), format) = part
            && format.style.mask
        {
            masked.insert(lvalue.variable);
        }
    });
    // That nothing names a variable is a mistake of its own, or meant.
    let is_judged = |variable: &Variable| variable.is_named && !variable.name.node.starts_with('_');
    for (id, variable) in model.variables.iter().filter(|(_, variable)| is_judged(variable)) {
        let is_edited = edited.contains(&id);
        let idleness = |modifier| match modifier {
            Modifier::Limit if never_binds(variable) => Some(Idleness::NeverBinds),
            // Any commit applies all limits.
            Modifier::Limit => edited.is_empty().then_some(Idleness::NotEdited),
            Modifier::Digits if masked.contains(&id) => None,
            _ if !is_edited => Some(Idleness::NotEdited),
            Modifier::Wrap if variable.ty.is_enumerated() => Some(Idleness::AlwaysWraps),
            Modifier::Step | Modifier::Fast | Modifier::Wrap => {
                variable.editing.by_digits.then_some(Idleness::ByDigits)
            }
            Modifier::Live | Modifier::Digits | Modifier::Charset => None,
        };
        for modifier in &variable.editing.modifiers {
            if let Some(idleness) = idleness(modifier.node) {
                diagnostics.report(errors::idle_modifier(variable, modifier.span, idleness));
            }
        }
    }
}

fn never_binds(variable: &Variable) -> bool {
    variable.editing.limit.as_ref().is_some_and(|(low, high)| {
        low.range.max <= variable.range.min && high.range.min >= variable.range.max
    })
}
