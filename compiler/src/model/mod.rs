//! A program with its names resolved, its templates and loops expanded, and its ranges known.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod expression;
mod glyph;
mod screen;
mod test;

pub use crate::hardware::Display;
pub use expression::{Binary, Expr, Interval, Kind, Lvalue, Unary, Values};
pub use glyph::{Cell, GlyphId, Glyphs};
pub use screen::*;
pub use test::{Step, Test, TestValue};

use std::collections::BTreeMap;

use la_arena::{Arena, Idx};
use lcdc_grammar::tree::{Name, Span, Spanned};

pub type VariableId = Idx<Variable>;
pub type ListId = Idx<List>;
pub type ActionId = Idx<Action>;
pub type ScreenId = Idx<Screen>;

/// The number that bytecode and firmware know something by.
pub fn number<T>(id: Idx<T>) -> u16 {
    id.into_raw().into_u32() as u16
}

#[derive(Clone, Debug, Default)]
pub struct Model {
    pub display: Display,
    /// The chosen languages, the source's first if it is among them. There is always one,
    /// whose name may be empty.
    pub languages: Vec<String>,
    /// The `language` variable, if there are several languages.
    pub language: Option<VariableId>,
    pub marker: Option<Cell>,
    pub marker_span: Option<Span>,
    pub variables: Arena<Variable>,
    pub lists: Arena<List>,
    pub actions: Arena<Action>,
    /// The start screen first.
    pub screens: Arena<Screen>,
    /// The most screens that are open at once: what `stack` says, and after `depth` always known.
    pub stack: Option<usize>,
    pub handlers: Vec<Handler>,
    pub tests: Vec<Test>,
    /// The name of each test that needs a language which is left out, and that language.
    pub skipped_tests: Vec<(String, String)>,
    pub glyphs: Glyphs,
    /// Where each character got a glyph of its own.
    pub drawn_for: BTreeMap<char, Span>,
    /// The characters of each string or translation that is shown, if some are beyond ASCII.
    pub non_ascii_strings: BTreeMap<Span, String>,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Name,
    pub role: Role,
    pub ty: Type,
    /// Its values, scaled by its decimals. A text's `max` is its cells.
    pub range: Interval,
    /// The elements, if it is an array.
    pub length: Option<usize>,
    /// The names of a choice's members.
    pub members: Vec<String>,
    /// All members as declared, if the build leaves some out of `members`, as it can for `language`.
    pub all_members: Option<Vec<String>>,
    /// Of the declared members.
    pub member_spans: Vec<Span>,
    /// The value of each element at power-on.
    pub start: Vec<Value>,
    pub is_optional: bool,
    pub is_saved: bool,
    /// Whether a key or a command can change it.
    pub is_changed: bool,
    /// Whether anything but a test names it.
    pub is_named: bool,
    pub editing: Editing,
}

/// Why a variable exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Declared,
    /// It holds how many entries a list has.
    Count,
    /// It carries an argument of an action.
    Parameter,
}

#[derive(Clone, Debug, Default)]
pub struct Editing {
    pub step: u32,
    pub fast: Option<u32>,
    pub wraps: bool,
    pub is_live: bool,
    pub by_digits: bool,
    /// The codes that editing a text offers, with 0 for a blank.
    pub charset: Vec<u8>,
    pub limit: Option<(Expr, Expr)>,
    /// Which of all this the declaration states, and where.
    pub modifiers: Vec<Spanned<Modifier>>,
}

/// A modifier that is about editing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modifier {
    Step,
    Fast,
    Wrap,
    Live,
    Digits,
    Charset,
    Limit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// Fixed point, with this many decimals.
    Number(u8),
    Bool,
    /// The members of this variable.
    Choice(VariableId),
    Text,
    /// The type of the word `none`.
    None,
    /// The type of a mistake that has been reported. It suits every use.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    None,
    Number(i32),
    /// ROM codes, with 0 for a blank and none of those at the end.
    Text(Vec<u8>),
}

#[derive(Clone, Debug)]
pub struct List {
    pub name: Name,
    pub count: VariableId,
    pub width: usize,
}

#[derive(Clone, Debug)]
pub struct Action {
    pub name: Name,
    pub parameters: Vec<VariableId>,
}

#[derive(Clone, Debug)]
pub struct Handler {
    pub span: Span,
    pub trigger: Trigger,
    pub commands: Vec<Command>,
    /// Its number in the order of the source, counted over all handlers.
    pub order: usize,
}

#[derive(Clone, Debug)]
pub enum Trigger {
    Keys(Vec<crate::hardware::Key>),
    AnyKey,
    After(u32),
    Every(u32),
    When(Expr),
}

#[derive(Clone, Debug)]
pub enum Command {
    Open(ScreenId),
    Goto(ScreenId),
    Back,
    Home,
    /// Emits an action, whose parameters the commands before it have set.
    Emit(ActionId),
    Set(Lvalue, Expr),
    Backlight(bool),
    Display(bool),
    If(Branches<Command>),
}

/// The arms of an `if`: the first whose condition holds counts, else `otherwise`.
#[derive(Clone, Debug, PartialEq)]
pub struct Branches<T> {
    pub arms: Vec<(Expr, Vec<T>)>,
    pub otherwise: Vec<T>,
}

impl<T> Branches<T> {
    pub fn blocks(&self) -> impl Iterator<Item = &Vec<T>> {
        self.arms.iter().map(|(_, block)| block).chain([&self.otherwise])
    }

    pub fn blocks_mut(&mut self) -> impl Iterator<Item = &mut Vec<T>> {
        self.arms.iter_mut().map(|(_, block)| block).chain([&mut self.otherwise])
    }

    pub fn map<'a, U>(&'a self, mut block: impl FnMut(&'a [T]) -> Vec<U>) -> Branches<U> {
        let arms =
            self.arms.iter().map(|(condition, own)| (condition.clone(), block(own))).collect();
        Branches { arms, otherwise: block(&self.otherwise) }
    }
}

impl Command {
    /// Calls `visit` with each of `commands`, and each command within them.
    pub fn walk(commands: &[Command], visit: &mut impl FnMut(&Command)) {
        for command in commands {
            visit(command);
            match command {
                Command::If(branches) => {
                    branches.blocks().for_each(|block| Command::walk(block, visit))
                }
                Command::Open(_)
                | Command::Goto(_)
                | Command::Back
                | Command::Home
                | Command::Emit(_)
                | Command::Set(..)
                | Command::Backlight(_)
                | Command::Display(_) => {}
            }
        }
    }

    /// Whether it can change which screen is on top. The commands within an `if` do not count.
    pub fn navigates(&self) -> bool {
        match self {
            Command::Open(_) | Command::Goto(_) | Command::Back | Command::Home => true,
            Command::Emit(_)
            | Command::Set(..)
            | Command::Backlight(_)
            | Command::Display(_)
            | Command::If(_) => false,
        }
    }

    pub fn opened_screen(&self) -> Option<ScreenId> {
        match self {
            Command::Open(screen) | Command::Goto(screen) => Some(*screen),
            Command::Back
            | Command::Home
            | Command::Emit(_)
            | Command::Set(..)
            | Command::Backlight(_)
            | Command::Display(_)
            | Command::If(_) => None,
        }
    }

    /// The variable that it stores into.
    pub fn assigned_variable(&self) -> Option<VariableId> {
        match self {
            Command::Set(lvalue, _) => Some(lvalue.variable),
            Command::Open(_)
            | Command::Goto(_)
            | Command::Back
            | Command::Home
            | Command::Emit(_)
            | Command::Backlight(_)
            | Command::Display(_)
            | Command::If(_) => None,
        }
    }
}

impl Model {
    pub fn pans(&self) -> bool {
        self.screens.values().any(|screen| screen.pan_ms.is_some())
    }

    /// How many screens the stack has room for.
    pub fn most_open(&self) -> usize {
        self.stack.unwrap_or(usize::MAX).min(self.screens.len())
    }

    /// The most entries that a list can have.
    pub fn capacity(&self, list: ListId) -> usize {
        self.variables[self.lists[list].count].range.max as usize
    }
}

impl Variable {
    pub fn decimals(&self) -> u8 {
        self.ty.decimals()
    }

    /// The members that source and firmware can name.
    pub fn declared_members(&self) -> &[String] {
        self.all_members.as_ref().unwrap_or(&self.members)
    }

    /// The number of each member among the declared ones, if some of those are left out.
    pub fn declared_numbers(&self) -> Option<Vec<usize>> {
        let all = self.all_members.as_ref()?.iter().enumerate();
        Some(
            all.filter(|(_, name)| self.members.contains(name)).map(|(number, _)| number).collect(),
        )
    }

    /// The ends that editing keeps to, unless a `limit` can move them.
    pub fn fixed_ends(&self) -> Option<Interval> {
        let Some((low, high)) = &self.editing.limit else { return Some(self.range) };
        let fixed = |bound: &Expr| {
            let [least, most] = [bound.range.min, bound.range.max].map(|end| self.range.clamp(end));
            (least == most).then_some(least)
        };
        let min = fixed(low)?;
        Some(Interval { min, max: fixed(high)?.max(min) })
    }

    pub fn elements(&self) -> usize {
        self.length.unwrap_or(1)
    }
}

impl Editing {
    pub fn limit_terms(&self) -> usize {
        self.limit.as_ref().map_or(0, |(low, high)| low.terms() + high.terms())
    }
}

impl Type {
    pub fn is_enumerated(self) -> bool {
        match self {
            Type::Bool | Type::Choice(_) => true,
            Type::Number(_) | Type::Text | Type::None | Type::Unknown => false,
        }
    }

    /// Whether `<` and its kin apply.
    pub fn is_ordered(self) -> bool {
        match self {
            Type::Number(_) | Type::Choice(_) | Type::Unknown => true,
            Type::Bool | Type::Text | Type::None => false,
        }
    }

    pub fn decimals(self) -> u8 {
        match self {
            Type::Number(decimals) => decimals,
            Type::Bool | Type::Choice(_) | Type::Text | Type::None | Type::Unknown => 0,
        }
    }
}

/// A fixed-point value as source would write it.
pub fn decimal(value: i64, decimals: u8) -> String {
    let digits = format!("{:0width$}", value.unsigned_abs(), width = usize::from(decimals) + 1);
    let (whole, fraction) = digits.split_at(digits.len() - usize::from(decimals));
    let (sign, point) = (if value < 0 { "-" } else { "" }, if decimals > 0 { "." } else { "" });
    format!("{sign}{whole}{point}{fraction}")
}
