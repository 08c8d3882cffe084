//! Finds the variables whose change only calls for another frame.
//!
//! After any other change the runtime must *settle*: go through the rows to find the focus and the
//! window, to ask for entries and to measure marquees. Readings, which change most often, seldom
//! concern any of that.

use std::collections::HashSet;

use crate::model::{Expr, Lines, Model, Part, Selector, Source, Statement, VariableId};
use crate::passes::layout::Layout;

/// What is not quiet.
pub struct Loud {
    pub variables: HashSet<VariableId>,
    /// Whether an animation or a blink is.
    pub has_clock: bool,
}

impl Loud {
    pub fn of(model: &Model, layout: &Layout) -> Loud {
        let variables = model.lists.values().map(|list| list.count).chain(model.language).collect();
        let mut loud = Loud { variables, has_clock: false };
        for (screen, statements) in model.screens.values().zip(&layout.screens) {
            loud.statements(statements, screen.is_menu);
        }
        loud
    }

    /// Says whether any of them holds a marquee or an entry.
    fn statements(&mut self, statements: &[Statement<Lines>], is_menu: bool) -> bool {
        let mut is_tended = false;
        for statement in statements {
            is_tended |= match statement {
                Statement::Rows(rows) => {
                    rows.item.iter().flat_map(|item| &item.awaited).for_each(|own| self.note(own));
                    let parts = rows.languages.iter().flat_map(|lines| lines.rows.iter().flatten());
                    parts.fold(false, |is_tended, part| self.part(part) | is_tended)
                }
                Statement::If(branches) => {
                    let is_tended = branches.blocks().fold(false, |is_tended, block| {
                        self.statements(block, is_menu) | is_tended
                    });
                    let conditions = branches.arms.iter().map(|(condition, _)| condition);
                    let is_tended = is_tended || conditions.clone().any(Expr::has_entry);
                    conditions.filter(|_| is_menu || is_tended).for_each(|own| self.note(own));
                    is_tended
                }
                Statement::Each(_, body) => self.statements(body, true) | true,
                Statement::Cursor(_) => false,
            };
        }
        is_tended
    }

    /// Says whether the part holds a marquee or an entry. If so, all that it reads is loud.
    fn part(&mut self, part: &Part) -> bool {
        let (mut values, mut edited, mut has_marquee) = (Vec::<&Expr>::new(), Vec::new(), false);
        let mut has_clock = false;
        Part::walk(std::slice::from_ref(part), &mut |part| match (part, part.source()) {
            (Part::Marquee { .. }, _) => has_marquee = true,
            (Part::Select(Selector::Clock(_), _), _) => has_clock = true,
            (Part::Meter { value, .. }, _) | (_, Some(Source::Value(value))) => values.push(value),
            (Part::If(branches), _) => values.extend(branches.arms.iter().map(|arm| &arm.0)),
            (_, Some(Source::Edit(field))) => {
                has_clock |= field.blinks;
                edited.push(field.lvalue.variable);
                values.extend(field.lvalue.index.as_deref());
            }
            (_, None) => {}
        });
        let is_tended = has_marquee || values.iter().copied().any(Expr::has_entry);
        if is_tended {
            values.into_iter().for_each(|value| self.note(value));
            self.variables.extend(edited);
            self.has_clock |= has_clock;
        }
        is_tended
    }

    fn note(&mut self, value: &Expr) {
        value.walk(&mut |term| {
            self.variables.extend(term.as_lvalue().map(|lvalue| lvalue.variable))
        });
    }
}
