//! Works out which choices a member's name belongs to, without expanding anything.
//!
//! A name is a member of the choice that it is compared with or stored in. The walk notes each such
//! *meeting* of two operands. One that involves a template's parameter is carried out to every
//! `use` of the template, with the argument put in, until no parameter is left. So each `use` gets
//! its own answer.

use std::collections::{BTreeSet, HashMap, HashSet};

use lcdc_grammar::tree::Span;

use super::{Bindings, Meaning};
use crate::limits;
use crate::model::{Type, VariableId};
use crate::passes::declare::{Declarations, Symbol};

/// Each meeting stands for at least one term of the expansion, so only unused templates get past this.
const MOST_MEETINGS: usize = limits::EXPANSION / limits::NODE_COST;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operand {
    /// A variable, or an element, that is a choice.
    Choice(VariableId),
    /// The parameter with this index, of the template that the meeting is in.
    Parameter(usize),
    /// The mention with this span, which is neither a variable nor local.
    Name(Span),
    /// Whatever meets this is the template or action of the call with this index.
    Callee(usize),
    Other,
}

/// What the walk has noted.
#[derive(Default)]
pub struct Flow {
    meetings: Vec<Meeting>,
    calls: Vec<Call>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Meeting {
    /// The name of the template that it is in.
    template: Option<Span>,
    operands: [Operand; 2],
}

/// A `use` or an `emit`.
struct Call {
    template: Option<Span>,
    arguments: Vec<Operand>,
}

#[derive(Default)]
pub struct Solution {
    /// For a mention, the members that it stands for.
    pub members: HashMap<Span, BTreeSet<Span>>,
    /// The mentions that also stand somewhere where no member can.
    pub non_members: HashSet<Span>,
    /// Choices that are compared with or stored in one another.
    pub alike: BTreeSet<(VariableId, VariableId)>,
}

impl Flow {
    pub fn meet(&mut self, template: Option<Span>, left: Operand, right: Operand) {
        if [left, right] != [Operand::Other; 2] {
            self.meetings.push(Meeting { template, operands: [left, right] });
        }
    }

    pub fn call(&mut self, template: Option<Span>, callee: Operand, arguments: Vec<Operand>) {
        self.meet(template, callee, Operand::Callee(self.calls.len()));
        self.calls.push(Call { template, arguments });
    }
}

pub fn solve(bindings: &Bindings<'_>, declarations: &Declarations<'_>) -> Solution {
    let mut solver = Solver {
        bindings,
        declarations,
        pending: bindings.flow.meetings.clone(),
        allowance: MOST_MEETINGS,
        templates: HashMap::new(),
        solution: Solution::default(),
    };
    let mut seen = HashSet::new();
    while let Some(meeting) = solver.pending.pop() {
        let [left, right] = meeting.operands;
        let is_open = [left, right].iter().any(|own| matches!(own, Operand::Parameter(_)));
        let template = meeting.template.filter(|_| is_open);
        if !seen.insert(Meeting { template, ..meeting }) {
            continue;
        }
        match template {
            Some(template) => solver.carry_out(template, meeting.operands),
            None => {
                solver.settle(left, right);
                solver.settle(right, left);
            }
        }
    }
    solver.solution
}

struct Solver<'s> {
    bindings: &'s Bindings<'s>,
    declarations: &'s Declarations<'s>,
    pending: Vec<Meeting>,
    /// How many more meetings may be derived.
    allowance: usize,
    templates: HashMap<Span, Template<'s>>,
    solution: Solution,
}

/// What is known of a template so far.
#[derive(Default)]
struct Template<'s> {
    uses: Vec<&'s Call>,
    /// The meetings that involve its parameters.
    open: Vec<[Operand; 2]>,
}

impl Solver<'_> {
    fn carry_out(&mut self, template: Span, operands: [Operand; 2]) {
        let known = self.templates.entry(template).or_default();
        known.open.push(operands);
        let uses = known.uses.iter().take(self.allowance);
        self.allowance -= uses.len();
        self.pending.extend(uses.map(|call| call.substituted(operands)));
    }

    fn settle(&mut self, own: Operand, other: Operand) {
        match (own, other) {
            (Operand::Name(mention), Operand::Choice(choice)) => {
                self.settle_member(mention, choice)
            }
            (Operand::Name(mention), Operand::Callee(call)) => self.settle_callee(mention, call),
            (Operand::Name(mention), Operand::Name(_) | Operand::Other) => {
                self.solution.non_members.insert(mention);
            }
            (Operand::Choice(own), Operand::Choice(other)) if own < other => {
                self.solution.alike.insert((own, other));
            }
            _ => {}
        }
    }

    fn settle_member(&mut self, span: Span, choice: VariableId) {
        let choices = &self.declarations.choices;
        if let Some(mention) = self.bindings.mentions.get(&span)
            && let Some(index) = choices.position(choice, mention.name)
            && let Some((member, _)) = choices.members(choice).get(index)
        {
            self.solution.members.entry(span).or_default().insert(member.span);
        }
    }

    fn settle_callee(&mut self, span: Span, call: usize) {
        self.solution.non_members.insert(span);
        let meaning = self.bindings.mentions.get(&span).map(|mention| mention.meaning);
        let (Some(Meaning::Declared(declared)), Some(call)) =
            (meaning, self.bindings.flow.calls.get(call))
        else {
            return;
        };
        let model = &self.declarations.model;
        match declared.symbol {
            Symbol::Template(_) => {
                let known = self.templates.entry(declared.span).or_default();
                known.uses.push(call);
                let open = known.open.iter().take(self.allowance);
                self.allowance -= open.len();
                self.pending.extend(open.map(|operands| call.substituted(*operands)));
            }
            Symbol::Action(action) => {
                for (argument, parameter) in
                    call.arguments.iter().zip(&model.actions[action].parameters)
                {
                    if let Type::Choice(choice) = model.variables[*parameter].ty {
                        let operands = [*argument, Operand::Choice(choice)];
                        self.pending.push(Meeting { template: call.template, operands });
                    }
                }
            }
            Symbol::Variable(_)
            | Symbol::List(_)
            | Symbol::Glyph(_)
            | Symbol::Animation(_)
            | Symbol::Screen(_)
            | Symbol::Broken => {}
        }
    }
}

impl Call {
    /// A meeting in the called template, as the caller sees it.
    fn substituted(&self, operands: [Operand; 2]) -> Meeting {
        let operands = operands.map(|operand| match operand {
            // Too few arguments are reported when the `use` is expanded.
            Operand::Parameter(index) => {
                self.arguments.get(index).copied().unwrap_or(Operand::Other)
            }
            Operand::Choice(_) | Operand::Name(_) | Operand::Callee(_) | Operand::Other => operand,
        });
        Meeting { template: self.template, operands }
    }
}
