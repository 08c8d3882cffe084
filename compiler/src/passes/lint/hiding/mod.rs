//! A variable that can be edited to a value at which none of its `{edit}` fields shows.

mod guards;
mod values;

use std::collections::{BTreeMap, HashMap};

use lcdc_grammar::tree::Span;

use super::{errors, walk};
use crate::diagnostic::Diagnostics;
use crate::model::{
    Branches, Expr, Interval, Lines, Model, Part, Statement, Type, Value, Variable, VariableId,
};
use crate::passes::layout::Layout;
use guards::{Guards, Subject};
use values::Values;

pub fn check(model: &Model, layout: &Layout, diagnostics: &mut Diagnostics) {
    let mut survey =
        Survey { guards: Guards::new(model), known: HashMap::new(), fields: BTreeMap::new() };
    layout.screens.iter().for_each(|statements| survey.statements(statements));
    walk::commands(model, |command| {
        if let Some(variable) = command.assigned_variable() {
            survey.fields.remove(&variable);
        }
    });
    for (id, Fields { first, shown_at }) in survey.fields {
        let variable = &model.variables[id];
        // A `live` field that vanishes is cancelled, which brings it back. A bool is not drafted.
        let comes_back = variable.editing.is_live && variable.ty != Type::Bool;
        if let Some((field, condition)) = first
            && !comes_back
            && !variable.name.node.starts_with('_')
            && let Some(value) = reachable(variable, &shown_at.others())
        {
            diagnostics.report(errors::hides_itself(variable, value, field, condition));
        }
    }
}

/// All `{edit}` fields of one variable.
#[derive(Default)]
struct Fields {
    /// The first that depends on its own value, and the condition that makes it so.
    first: Option<(Span, Span)>,
    shown_at: Values,
}

struct Survey<'a> {
    guards: Guards<'a>,
    /// What the enclosing conditions allow, and the innermost of them.
    known: HashMap<Subject, (Values, Span)>,
    fields: BTreeMap<VariableId, Fields>,
}

/// What [`Survey::known`] held before a condition changed it.
type Undo = Vec<(Subject, Option<(Values, Span)>)>;

impl<'a> Survey<'a> {
    fn statements(&mut self, statements: &'a [Statement<Lines>]) {
        for statement in statements {
            match statement {
                Statement::Rows(rows) => walk::source_rows(rows).for_each(|row| self.parts(row)),
                Statement::If(branches) => self.branches(branches, Self::statements),
                Statement::Each(_, body) => self.statements(body),
                Statement::Cursor(_) => {}
            }
        }
    }

    fn parts(&mut self, parts: &'a [Part]) {
        for part in parts {
            if let Some(field) = walk::edit_field(part) {
                let fields = self.fields.entry(field.lvalue.variable).or_default();
                match Subject::of(&field.lvalue).and_then(|subject| self.known.get(&subject)) {
                    Some((values, condition)) => {
                        fields.shown_at = fields.shown_at.or(values);
                        fields.first.get_or_insert((field.span, *condition));
                    }
                    None => fields.shown_at = Values::all(),
                }
            } else if let Part::If(branches) = part {
                self.branches(branches, Self::parts);
            } else {
                part.blocks().into_iter().for_each(|block| self.parts(block));
            }
        }
    }

    fn branches<T>(&mut self, branches: &'a Branches<T>, block: fn(&mut Self, &'a [T])) {
        let mut earlier = Undo::new();
        for (condition, body) in &branches.arms {
            let own = self.assume(condition, true);
            block(self, body);
            self.undo(own);
            earlier.extend(self.assume(condition, false));
        }
        block(self, &branches.otherwise);
        self.undo(earlier);
    }

    fn assume(&mut self, condition: &'a Expr, holds: bool) -> Undo {
        let mut undo = Undo::new();
        for (subject, mut values) in self.guards.bounds(condition, holds) {
            if let Some((known, _)) = self.known.get(&subject) {
                values = values.and(known);
            }
            undo.push((subject, self.known.insert(subject, (values, condition.span))));
        }
        undo
    }

    fn undo(&mut self, undo: Undo) {
        for (subject, before) in undo.into_iter().rev() {
            match before {
                Some(before) => self.known.insert(subject, before),
                None => self.known.remove(&subject),
            };
        }
    }
}

/// One of `values` that editing can give the variable, and that nothing else then takes away.
fn reachable(variable: &Variable, values: &Values) -> Option<i64> {
    let editing = &variable.editing;
    // A limit that moves can push the value out again.
    let Interval { min, max } =
        if variable.ty == Type::Text { Interval::I32 } else { variable.fixed_ends()? };
    let step = if editing.by_digits { 1 } else { i64::from(editing.step) };
    let start = match variable.start.first() {
        Some(Value::Number(start)) => i64::from(*start),
        _ => min,
    };
    values.and(&Values::between(min, max)).runs().iter().find_map(|run| {
        let stepped = |from: i64| run.min + (from - run.min).rem_euclid(step);
        [start, min, max].into_iter().map(stepped).find(|value| run.holds(*value))
    })
}
