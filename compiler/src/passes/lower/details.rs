//! The details of the interpreter that a program uses, which generated code states.

use lcdc_runtime::format::{Detail, Op, Operand};

use super::capacity::awaited_out_of_view;
use super::code::{Argument, Code, Node};
use super::memory::Memory;
use crate::model::{Command, Interval, Model, Trigger, Type, Variable, number};
use crate::passes::layout::Layout;

/// A set of details.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Details(pub u64);

impl Details {
    pub fn all() -> Details {
        Details(Detail::ALL.iter().fold(0, |bits, detail| bits | 1 << *detail as u8))
    }

    pub fn has(self, detail: Detail) -> bool {
        self.0 >> detail as u8 & 1 != 0
    }

    pub fn add(&mut self, detail: Detail) {
        self.0 |= 1 << detail as u8;
    }

    pub fn remove(&mut self, detail: Detail) {
        self.0 &= !(1 << detail as u8);
    }

    pub fn add_each(&mut self, details: impl IntoIterator<Item = (Detail, bool)>) {
        details.into_iter().filter(|(_, is_used)| *is_used).for_each(|(own, _)| self.add(own));
    }

    /// Adds those that follow from the declarations.
    pub fn add_declared(&mut self, model: &Model, layout: &Layout, memory: &Memory) {
        let any = |is_so: fn(&Variable) -> bool| model.variables.values().any(is_so);
        let numbers = memory.records.values().filter(|record| !record.is_text());
        let most_bytes = numbers.map(|record| record.value_bytes()).max().unwrap_or(0);
        self.add_each([
            (Detail::WordVariables, most_bytes > 1),
            (Detail::LongVariables, most_bytes > 2),
            (Detail::Limits, any(|own| own.editing.limit.is_some())),
            (Detail::SavedText, any(|own| own.is_saved && own.ty == Type::Text)),
            (Detail::SavedChoices, any(|own| own.is_saved && matches!(own.ty, Type::Choice(_)))),
            (Detail::SavedOptionals, any(|own| own.is_saved && own.is_optional)),
            (Detail::SavedArrays, any(|own| own.is_saved && own.length.is_some())),
            (Detail::WaitingMidway, awaited_out_of_view(layout).values().next().is_some()),
        ]);
    }

    /// Adds those that follow from the instructions.
    pub fn add_coded<'a>(&mut self, model: &Model, all: impl Iterator<Item = &'a Code>) {
        let mut is_named = vec![false; model.variables.len()];
        for code in all {
            code.walk(&mut |node| {
                if let Node::Op(op, arguments) = node {
                    self.add_instruction(*op, arguments, &mut is_named);
                }
            });
            self.add_each([(Detail::MovingFields, has_moving_field(code, false))]);
        }
        let is_count = |id| model.lists.values().any(|list| list.count == id);
        let is_wide = model.variables.iter().any(|(id, variable)| {
            let is_named = is_named.get(usize::from(number(id))) == Some(&true);
            !variable.range.is_within(Interval::I16)
                && (is_named || variable.is_saved || is_count(id))
        });
        self.add_each([(Detail::WideVariables, is_wide), (Detail::WideValues, is_wide)]);
    }

    fn add_instruction(&mut self, op: Op, arguments: &[Argument], is_named: &mut [bool]) {
        for (argument, (name, kind)) in arguments.iter().zip(op.operands()) {
            let Argument::Number(value) = *argument else { continue };
            let most = if *kind == Operand::Signed { Interval::I16.max } else { u16::MAX.into() };
            self.add_each([
                (Detail::LongOperands, !(Interval::I16.min..=most).contains(&value)),
                (Detail::ZeroFill, (op, *name, value) == (Op::Format, "digits", 0)),
                (Detail::Once, (op, *name, value) == (Op::Animate, "once", 1)),
            ]);
            if let Some(named) = is_named.get_mut(value as usize) {
                *named |= *kind == Operand::Variable;
            }
        }
    }
}

/// Whether a field stands where a condition, a language or a list's count can take it away.
fn has_moving_field(code: &Code, is_conditional: bool) -> bool {
    code.0.iter().any(|node| {
        let is_conditional =
            is_conditional || matches!(node, Node::Branch(..) | Node::Block(Op::Each, ..));
        (is_conditional && matches!(node, Node::Op(Op::Field | Op::FullField, _)))
            || node.inner().into_iter().any(|inner| has_moving_field(inner, is_conditional))
    })
}

/// Whether a timer, or a `when` that a timer sets off, can emit an action.
pub fn timers_emit(model: &Model) -> bool {
    let handlers = model.screens.values().flat_map(|screen| &screen.handlers);
    let mut emits = false;
    for handler in handlers.chain(&model.handlers) {
        match handler.trigger {
            Trigger::After(_) | Trigger::Every(_) | Trigger::When(_) => {
                Command::walk(&handler.commands, &mut |own| {
                    emits |= matches!(own, Command::Emit(_))
                })
            }
            Trigger::Keys(_) | Trigger::AnyKey => {}
        }
    }
    emits
}
