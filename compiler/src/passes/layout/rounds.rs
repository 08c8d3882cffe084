//! Whether the rounds of a list are alike, so that the runtime can count them without running them.

use crate::model::{Lines, Statement};

/// The rows of a round, if no condition or language changes their number, or takes all items away.
pub fn rows_in_every_round(body: &[Statement<Lines>]) -> Option<usize> {
    let Shape { rows, has_item, may_have_item } = Shape::of(body)?;
    (has_item == may_have_item).then_some(rows)
}

#[derive(Clone, Copy, Default)]
struct Shape {
    rows: usize,
    has_item: bool,
    may_have_item: bool,
}

impl Shape {
    fn of(statements: &[Statement<Lines>]) -> Option<Shape> {
        statements.iter().try_fold(Shape::default(), |sum, statement| {
            let own = Shape::of_one(statement)?;
            Some(Shape {
                rows: sum.rows + own.rows,
                has_item: sum.has_item || own.has_item,
                may_have_item: sum.may_have_item || own.may_have_item,
            })
        })
    }

    fn of_one(statement: &Statement<Lines>) -> Option<Shape> {
        match statement {
            Statement::Rows(rows) => {
                let is_item = rows.item.is_some();
                let shape = |lines: &Lines| {
                    Some(Shape {
                        rows: lines.rows.len(),
                        has_item: is_item,
                        may_have_item: is_item,
                    })
                };
                Shape::common(rows.languages.iter().map(shape))
            }
            Statement::If(branches) => {
                Shape::common(branches.blocks().map(|block| Shape::of(block)))
            }
            Statement::Each(..) | Statement::Cursor(_) => None,
        }
    }

    /// The shape of alternatives with equally many rows.
    fn common(mut shapes: impl Iterator<Item = Option<Shape>>) -> Option<Shape> {
        let first = shapes.next()??;
        shapes.try_fold(first, |all, own| {
            let own = own.filter(|own| own.rows == all.rows)?;
            Some(Shape {
                rows: all.rows,
                has_item: all.has_item && own.has_item,
                may_have_item: all.may_have_item || own.may_have_item,
            })
        })
    }
}
