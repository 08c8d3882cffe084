//! Rows in a branch that the ranges of the variables rule out.

use std::collections::BTreeMap;

use lcdc_grammar::tree::Span;

use super::conditions::outcome;
use super::errors;
use crate::diagnostic::Diagnostics;
use crate::model::{Lines, Statement};
use crate::passes::layout::Layout;

/// For each row as written, the condition that rules it out in every round of its loops, and
/// whether that always holds or never does.
type Verdicts = BTreeMap<Span, Option<(Span, bool)>>;

pub fn check(layout: &Layout, diagnostics: &mut Diagnostics) {
    let mut verdicts = Verdicts::new();
    layout.screens.iter().for_each(|statements| judge(statements, None, &mut verdicts));
    for (row, verdict) in verdicts {
        if let Some((condition, holds)) = verdict {
            diagnostics.report(errors::dead_row(row, condition, holds));
        }
    }
}

fn judge(statements: &[Statement<Lines>], cause: Option<(Span, bool)>, verdicts: &mut Verdicts) {
    for statement in statements {
        match statement {
            // A template may have branches for arguments that this program does not give it.
            Statement::Rows(rows) if rows.expansion.is_none() => {
                let verdict = verdicts.entry(rows.span).or_insert(cause);
                *verdict = cause.and(*verdict);
            }
            Statement::If(branches) => {
                let mut earlier = cause;
                for (condition, block) in &branches.arms {
                    let decided = outcome(condition).map(|holds| (condition.span, holds));
                    judge(block, earlier.or(decided.filter(|(_, holds)| !holds)), verdicts);
                    earlier = earlier.or(decided.filter(|(_, holds)| *holds));
                }
                judge(&branches.otherwise, earlier, verdicts);
            }
            Statement::Each(_, body) => judge(body, cause, verdicts),
            Statement::Rows(_) | Statement::Cursor(_) => {}
        }
    }
}
