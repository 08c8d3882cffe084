//! A long list whose rounds differ, so that the runtime has to run them all.

use super::errors;
use crate::diagnostic::Diagnostics;
use crate::model::{Expr, Lines, Model, Statement};
use crate::passes::layout::rows_in_every_round;

/// A list of up to this many entries costs a key only a few milliseconds on an 8-bit chip.
const MOST_CHEAP_ENTRIES: usize = 32;

pub fn check(model: &Model, statements: &[Statement<Lines>], diagnostics: &mut Diagnostics) {
    for statement in statements {
        match statement {
            Statement::Each(list, body) => {
                let entries = model.capacity(*list);
                if entries > MOST_CHEAP_ENTRIES && rows_in_every_round(body).is_none() {
                    let condition = filter(body).map(|condition| condition.span);
                    let name = &model.lists[*list].name;
                    diagnostics.report(errors::filtered_list(name, condition, entries));
                }
            }
            Statement::If(branches) => {
                branches.blocks().for_each(|block| check(model, block, diagnostics))
            }
            Statement::Rows(_) | Statement::Cursor(_) => {}
        }
    }
}

/// The first condition of an `if` whose branches differ.
fn filter(body: &[Statement<Lines>]) -> Option<&Expr> {
    body.iter().find_map(|statement| {
        let Statement::If(branches) = statement else { return None };
        let differs = rows_in_every_round(std::slice::from_ref(statement)).is_none();
        branches.arms.first().map(|(condition, _)| condition).filter(|_| differs)
    })
}
