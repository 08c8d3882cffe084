//! A meter whose scale comes from a ratio.
//!
//! The range of `done * 100 / total` ends where `done` is greatest and `total` least. That is far
//! beyond any real percentage, so the meter stays empty.

use std::collections::HashSet;

use super::{errors, walk};
use crate::Sources;
use crate::diagnostic::Diagnostics;
use crate::model::{Binary, Expr, Kind, Part, Unary};
use crate::passes::layout::Layout;

pub fn check(layout: &Layout, sources: &Sources, diagnostics: &mut Diagnostics) {
    let mut reported = HashSet::new();
    walk::parts(layout, |_, part| {
        let Part::Meter { value, range, .. } = part else { return };
        let ends = ends(value);
        if (ends.low || ends.high) && reported.insert(value.span) {
            diagnostics.report(errors::scale_from_ratio(value, *range, ends.low, sources));
        }
    });
}

/// Which ends of an expression's range come from a ratio.
#[derive(Clone, Copy, Default)]
struct Ends {
    low: bool,
    high: bool,
}

fn ends(value: &Expr) -> Ends {
    let (operation, left, right) = match &value.kind {
        Kind::Binary(operation, left, right) => (*operation, left, right),
        Kind::Unary(Unary::Abs, operand) => {
            let Ends { low, high } = ends(operand);
            return Ends { low: false, high: low || high };
        }
        Kind::Constant(_)
        | Kind::Load(_)
        | Kind::Round
        | Kind::Entry(..)
        | Kind::Showing(_)
        | Kind::Unary(..) => return Ends::default(),
    };
    let (a, b) = (ends(left), ends(right));
    let varies = |side: &Expr| side.as_constant().is_none();
    match operation {
        Binary::Add => Ends { low: a.low || b.low, high: a.high || b.high },
        Binary::Subtract => Ends { low: a.low || b.high, high: a.high || b.low },
        Binary::Min => Ends { low: a.low || b.low, high: a.high && b.high },
        Binary::Max => Ends { low: a.low && b.low, high: a.high || b.high },
        Binary::Multiply | Binary::Divide | Binary::Round => {
            let is_ratio = operation == Binary::Divide && varies(left) && varies(right);
            let is_inferred = is_ratio || a.low || a.high || b.low || b.high;
            // An end at 0 is one that the author would have chosen too.
            Ends {
                low: is_inferred && value.range.min < 0,
                high: is_inferred && value.range.max > 0,
            }
        }
        Binary::Remainder
        | Binary::DaysIn
        | Binary::Less
        | Binary::NotLess
        | Binary::Equal
        | Binary::NotEqual => Ends::default(),
    }
}
