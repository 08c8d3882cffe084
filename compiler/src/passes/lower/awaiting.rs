//! Where an item's command waits for the list entries that it reads.
//!
//! It waits before it does anything, so that it runs as a whole. Only an entry whose index the
//! command itself sets cannot be known there; then each statement waits for its own.

use std::collections::HashSet;

use lcdc_runtime::format::Op;

use super::Lowerer;
use super::code::Code;
use crate::model::{Command, Expr, Kind, Role, VariableId};

impl Lowerer<'_> {
    pub(super) fn item_commands(&mut self, commands: &[Command]) -> Code {
        let (at_start, later) = entries_by_moment(commands);
        let mut code = self.awaiting(&at_start);
        code.append(if later.is_empty() {
            self.commands(commands)
        } else {
            self.awaiting_each(commands)
        });
        code
    }

    fn awaiting_each(&mut self, commands: &[Command]) -> Code {
        // The arguments of an action would not outlast a wait, so they stay with its `Emit`.
        let model = self.model;
        let ends_statement = |command: &Command| !matches!(command, Command::Set(lvalue, _) if model.variables[lvalue.variable].role == Role::Parameter);
        let mut code = Code::default();
        for statement in commands.split_inclusive(ends_statement) {
            code.append(
                self.awaiting(&statement.iter().flat_map(entries_read).collect::<Vec<_>>()),
            );
            match statement {
                [Command::If(branches)] => self.branches(branches, &mut code, Self::awaiting_each),
                _ => code.append(self.commands(statement)),
            }
        }
        code
    }

    fn awaiting(&mut self, entries: &[&Expr]) -> Code {
        let mut code = Code::default();
        if !entries.is_empty() {
            let reads = Code::of(|reads| entries.iter().for_each(|entry| self.value(entry, reads)));
            code.block(Op::Await, Vec::new(), reads.returning());
        }
        code
    }
}

/// Whether the commands may wait after they have done something.
pub fn wait_midway(commands: &[Command]) -> bool {
    !entries_by_moment(commands).1.is_empty()
}

/// The entries whose index is known at the start, and the others.
fn entries_by_moment(commands: &[Command]) -> (Vec<&Expr>, Vec<&Expr>) {
    let (mut at_start, mut later) = (Vec::new(), Vec::new());
    let mut assigned = HashSet::new();
    walk(commands, &mut |command| {
        for entry in entries_read(command) {
            if reads_any(entry, &assigned) { later.push(entry) } else { at_start.push(entry) }
        }
        if let Command::Set(lvalue, _) = command {
            assigned.insert(lvalue.variable);
        }
    });
    (at_start, later)
}

fn walk<'a>(commands: &'a [Command], visit: &mut impl FnMut(&'a Command)) {
    for command in commands {
        visit(command);
        if let Command::If(branches) = command {
            branches.blocks().for_each(|block| walk(block, visit));
        }
    }
}

/// The entries that a command reads, but not those that the commands within it do.
fn entries_read(command: &Command) -> Vec<&Expr> {
    let values = match command {
        Command::Set(_, value) => vec![value],
        Command::If(branches) => branches.arms.iter().map(|(condition, _)| condition).collect(),
        Command::Open(_)
        | Command::Goto(_)
        | Command::Back
        | Command::Home
        | Command::Emit(_)
        | Command::Backlight(_)
        | Command::Display(_) => Vec::new(),
    };
    let mut entries = Vec::new();
    for value in values {
        value.walk(&mut |inner| {
            if matches!(inner.kind, Kind::Entry(..)) {
                entries.push(inner);
            }
        });
    }
    entries
}

fn reads_any(value: &Expr, variables: &HashSet<VariableId>) -> bool {
    let mut reads = false;
    value.walk(&mut |inner| {
        reads |= matches!(&inner.kind, Kind::Load(lvalue) if variables.contains(&lvalue.variable));
    });
    reads
}
