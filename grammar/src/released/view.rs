//! Converts the compiler's tree to the released one.
//!
//! Every pattern ends in `..`, every match in a wildcard, and each field is converted by its type. So the tree can gain
//! kinds and fields, and a number can become an expression, with no change here. If a field gets another new type, implement
//! [`View`] for that type beside it.

use super::ast;
use crate::span::{Span, Spanned};
use crate::tree;

/// A node that may have a counterpart of the type `Old`.
pub trait View<Old> {
    /// Returns `None` if the node is, or holds, a kind that the released tree lacks.
    fn view(&self) -> Option<Old>;
}

macro_rules! shared {
    ($($ty:ty),*) => {$(
        impl View<$ty> for $ty {
            fn view(&self) -> Option<$ty> {
                Some(self.to_owned())
            }
        }
    )*};
}

macro_rules! structs {
    ($($name:ident $(<$ty:ident>)? { $($field:ident),* })*) => {$(
        impl View<ast::$name $(<ast::$ty>)?> for tree::$name $(<tree::$ty>)? {
            fn view(&self) -> Option<ast::$name $(<ast::$ty>)?> {
                Some(ast::$name { $($field: self.$field.view()?),* })
            }
        }
    )*};
}

/// Braces with numbered fields, as in `Row { 0: a, .. }`, match a variant however many fields it has gained.
macro_rules! enums {
    ($($name:ident { $($variant:ident $({ $($field:tt: $value:ident),* })?),* })*) => {$(
        impl View<ast::$name> for tree::$name {
            fn view(&self) -> Option<ast::$name> {
                #[allow(unreachable_patterns, reason = "the wildcard is for kinds that are added later")]
                match self {
                    $(tree::$name::$variant { $($($field: $value,)*)? .. } => {
                        Some(ast::$name::$variant { $($($field: $value.view()?),*)? })
                    })*
                    _ => None,
                }
            }
        }
    )*};
}

shared!(bool, u8, u32, i64, String, Span);

structs! {
    Number { digits, decimals }
    Display { module, options }
    Language { name, label, catalogue }
    Variable { name, length, ty, start, modifiers }
    Member { name, label }
    List { name, width, max }
    Action { name, parameters }
    Glyph { name, character, dots }
    Animation { name, period, once, frames }
    Template { name, parameters, body }
    Screen { name, is_menu, options, body }
    If<Statement> { arms, otherwise }
    If<Piece> { arms, otherwise }
    If<Command> { arms, otherwise }
    Text { segments, message, span }
    Field { edit, value, format }
    Format { align, plus, zeros, width, thousands, decimals, hex, mask }
    Handler { trigger, command }
    Test { name, steps }
    Press { key, fast }
}

enums! {
    Declaration {
        Display { 0: a }, Import { 0: a }, Language { 0: a }, Marker { 0: a }, Variable { 0: a }, List { 0: a },
        Action { 0: a }, Glyph { 0: a }, Animation { 0: a }, Template { 0: a }, Screen { 0: a }, Handler { 0: a },
        Test { 0: a }, Broken { keyword: a, name: b }
    }
    DisplayOption { Rom { 0: a }, Controller { 0: a }, Split, Linear }
    Type { Number { 0: a, 1: b }, Bool, Choice { 0: a }, Text { 0: a } }
    Modifier {
        Step { 0: a }, Fast { 0: a }, Wrap, Live, Digits, Charset { 0: a }, Limit { 0: a, 1: b }, Optional, Persist
    }
    Dots { Drawn { 0: a }, Bytes { 0: a } }
    ScreenOption { Pan { 0: a }, Wrap, Arrows }
    Statement {
        Row { 0: a }, Center { 0: a }, Big { 0: a }, Paragraph { 0: a }, Item { 0: a, 1: b }, If { 0: a },
        For { 0: a, 1: b, 2: c }, Use { 0: a, 1: b }, Cursor { row: a, column: b, blink: c }, Handler { 0: a }, Broken
    }
    Sequence { Range { 0: a, 1: b }, List { 0: a } }
    Piece { Text { 0: a }, Fill { 0: a }, Widget { 0: a, 1: b }, Name { 0: a }, If { 0: a } }
    Segment { Characters { 0: a }, Code { 0: a }, Field { 0: a } }
    Align { Left, Center, Right }
    Term {
        Number { 0: a }, Bool { 0: a }, None, Text { 0: a }, Array { 0: a }, Name { 0: a }, Element { 0: a, 1: b },
        Call { 0: a, 1: b }, Negate { 0: a }, Not { 0: a }, Binary { 0: a, 1: b, 2: c }
    }
    Operator {
        Add, Subtract, Multiply, Divide, Remainder, Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, And, Or
    }
    Trigger { On { 0: a }, After { 0: a }, Every { 0: a }, When { 0: a } }
    Command {
        Open { 0: a }, Goto { 0: a }, Back, Home, Emit { 0: a, 1: b }, Set { 0: a, 1: b }, Backlight { 0: a },
        Display { 0: a }, If { 0: a }, Block { 0: a }, Broken
    }
    Step {
        Set { 0: a, 1: b }, Press { 0: a }, Wait { 0: a }, Open { 0: a }, ExpectFrame { 0: a }, Expect { 0: a },
        ExpectScreen { 0: a }, ExpectEmitted { 0: a, 1: b }, ExpectNothingEmitted,
        ExpectCell { row: a, column: b, glyph: c }, Broken
    }
}

/// For a number that may now be any constant expression.
impl View<ast::Number> for tree::Term {
    fn view(&self) -> Option<ast::Number> {
        match self {
            tree::Term::Number(number, ..) => number.view(),
            _ => None,
        }
    }
}

impl<Old, New: View<Old>> View<Spanned<Old>> for Spanned<New> {
    fn view(&self) -> Option<Spanned<Old>> {
        Some(Spanned { node: self.node.view()?, span: self.span })
    }
}

impl<Old, New: View<Old>> View<Box<Old>> for Box<New> {
    fn view(&self) -> Option<Box<Old>> {
        New::view(self).map(Box::new)
    }
}

impl<Old, New: View<Old>> View<Option<Old>> for Option<New> {
    fn view(&self) -> Option<Option<Old>> {
        self.as_ref().map_or(Some(None), |node| node.view().map(Some))
    }
}

impl<Old, New: View<Old>> View<Vec<Old>> for Vec<New> {
    fn view(&self) -> Option<Vec<Old>> {
        self.iter().map(New::view).collect()
    }
}

impl<A, B, NewA: View<A>, NewB: View<B>> View<(A, B)> for (NewA, NewB) {
    fn view(&self) -> Option<(A, B)> {
        Some((self.0.view()?, self.1.view()?))
    }
}
