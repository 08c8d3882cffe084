//! Code for commands.

use std::collections::HashSet;

use lcdc_runtime::format::Detail;

use super::Lowerer;
use super::code::{Arm, Code, Node, emit};
use crate::model::{
    Binary, Branches, Command, Expr, Kind, Lvalue, Model, Type, VariableId, number,
};

impl Lowerer<'_> {
    pub(super) fn commands(&mut self, commands: &[Command]) -> Code {
        Code::of(|code| commands.iter().for_each(|command| self.command(command, code)))
    }

    fn command(&mut self, command: &Command, code: &mut Code) {
        match command {
            Command::Open(screen) => emit!(code, Open, number(*screen)),
            Command::Goto(screen) => emit!(code, Goto, number(*screen)),
            Command::Back => emit!(code, Back),
            Command::Home => emit!(code, Home),
            Command::Emit(action) => emit!(code, Emit, number(*action)),
            Command::Set(lvalue, value) => self.set(lvalue, value, code),
            Command::Backlight(on) => emit!(code, Backlight, *on),
            Command::Display(on) => emit!(code, Display, *on),
            Command::If(branches) => self.branches(branches, code, Self::commands),
        }
    }

    pub(super) fn branches<T>(
        &mut self,
        branches: &Branches<T>,
        code: &mut Code,
        mut block: impl FnMut(&mut Self, &[T]) -> Code,
    ) {
        let arm = |(condition, body): &(Expr, Vec<T>)| {
            let (test, case) = self.test(condition);
            Arm { test, case, body: block(self, body) }
        };
        let arms = branches.arms.iter().map(arm).collect();
        code.0.push(Node::Branch(arms, block(self, &branches.otherwise)));
    }

    fn set(&mut self, lvalue: &Lvalue, value: &Expr, code: &mut Code) {
        self.details.add_each([(Detail::StoredText, value.ty == Type::Text)]);
        let element = Code::of(|element| self.element(lvalue, element));
        let mut store = Code::of(|store| self.value(value, store));
        if !element.0.is_empty() {
            emit!(store, Push);
            store.append(element.clone());
            emit!(store, Pop);
        }
        emit!(store, Store, number(lvalue.variable));
        let mut clear = element;
        emit!(clear, Clear, number(lvalue.variable));
        if value.ty == Type::None {
            code.append(clear);
        } else if value.may_be_none {
            self.presence(&value.optionals(), code);
            code.when(store, clear);
        } else {
            code.append(store);
        }
    }

    /// Brings each variable that has a `limit` within it. Where the bounds cross, the lower holds.
    pub(super) fn limits(&mut self) -> Code {
        let mut code = Code::default();
        for id in limit_order(self.model) {
            let variable = &self.model.variables[id];
            let Some((low, high)) = &variable.editing.limit else { continue };
            let node = |kind| Expr {
                kind,
                ty: variable.ty,
                range: variable.range,
                may_be_none: variable.is_optional,
                span: low.span,
            };
            for index in 0..variable.elements() as i32 {
                let lvalue = Lvalue {
                    variable: id,
                    index: Some(Box::new(Expr::constant(index, Type::Number(0), low.span))),
                };
                let bounded = |operation, value, bound: &Expr| {
                    node(Kind::Binary(operation, Box::new(value), Box::new(bound.clone())))
                };
                let value = bounded(
                    Binary::Max,
                    bounded(Binary::Min, node(Kind::Load(lvalue.clone())), high),
                    low,
                );
                self.set(&lvalue, &value, &mut code);
            }
        }
        code
    }
}

/// The variables, each after those that its limit names. A circle is broken where it was entered.
fn limit_order(model: &Model) -> Vec<VariableId> {
    fn visit(
        id: VariableId,
        model: &Model,
        seen: &mut HashSet<VariableId>,
        order: &mut Vec<VariableId>,
    ) {
        if !seen.insert(id) {
            return;
        }
        let mut named = Vec::new();
        for bound in model.variables[id].editing.limit.iter().flat_map(|(low, high)| [low, high]) {
            bound.walk(&mut |inner| {
                if let Kind::Load(lvalue) = &inner.kind {
                    named.push(lvalue.variable);
                }
            });
        }
        named.into_iter().for_each(|named| visit(named, model, seen, order));
        order.push(id);
    }
    let (mut seen, mut order) = (HashSet::new(), Vec::new());
    model.variables.iter().for_each(|(id, _)| visit(id, model, &mut seen, &mut order));
    order
}
