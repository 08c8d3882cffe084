//! A `wrap` that leaves the steps.
//!
//! A step past one end lands on the other. If the ends are not a whole number of steps apart, the
//! steps from there meet other values than before.

use std::collections::HashSet;

use super::{errors, walk};
use crate::diagnostic::Diagnostics;
use crate::model::{Interval, Model, Modifier, Value, Variable};
use crate::passes::layout::Layout;

pub fn check(model: &Model, layout: &Layout, diagnostics: &mut Diagnostics) {
    let mut edited = HashSet::new();
    walk::parts(layout, |_, part| {
        edited.extend(walk::edit_field(part).map(|field| field.lvalue.variable));
    });
    for (_, variable) in model.variables.iter().filter(|(id, _)| edited.contains(id)) {
        let editing = &variable.editing;
        let step = i64::from(editing.step);
        if let Some(wrap) = editing.modifiers.iter().find(|own| own.node == Modifier::Wrap)
            && !editing.by_digits
            && let Some(ends) = variable.fixed_ends()
            && (ends.max - ends.min) % step != 0
        {
            let even = evened(variable, ends, step);
            diagnostics.report(errors::wrap_leaves_steps(variable, wrap.span, ends, even));
        }
    }
}

/// Moves an end inwards onto the steps: the upper one, unless the starting value is in step with it.
fn evened(variable: &Variable, Interval { min, max }: Interval, step: i64) -> Interval {
    let excess = (max - min) % step;
    match variable.start.first() {
        Some(Value::Number(start)) if (max - i64::from(*start)) % step == 0 => {
            Interval { min: min + excess, max }
        }
        _ => Interval { min, max: max - excess },
    }
}
