//! Tests, with their names resolved.

use crate::hardware::Press;
use lcdc_grammar::tree::{Span, Spanned};

use super::{ActionId, Cell, Expr, ListId, Lvalue, ScreenId};

#[derive(Clone, Debug)]
pub struct Test {
    pub name: Spanned<String>,
    pub steps: Vec<Spanned<Step>>,
}

#[derive(Clone, Debug)]
pub enum Step {
    /// Sets variables or elements, all before the display follows.
    Set(Vec<(Lvalue, TestValue)>),
    SetList(ListId, Vec<String>),
    Press(Vec<(Press, Span)>),
    Wait(u32),
    Open(ScreenId),
    ExpectFrame(Spanned<Vec<Spanned<String>>>),
    Expect(Expr),
    ExpectScreen(ScreenId),
    /// Without arguments, any arguments will do.
    ExpectEmitted(ActionId, Vec<Expr>),
    ExpectNothingEmitted,
    ExpectCell {
        row: usize,
        column: usize,
        cell: Cell,
    },
}

#[derive(Clone, Debug)]
pub enum TestValue {
    /// Text as firmware would give it, for the runtime to map.
    Utf8(String),
    Computed(Expr),
}

impl Step {
    pub fn is_expectation(&self) -> bool {
        match self {
            Step::ExpectFrame(_)
            | Step::Expect(_)
            | Step::ExpectScreen(_)
            | Step::ExpectEmitted(..)
            | Step::ExpectNothingEmitted
            | Step::ExpectCell { .. } => true,
            Step::Set(_) | Step::SetList(..) | Step::Press(_) | Step::Wait(_) | Step::Open(_) => {
                false
            }
        }
    }
}
