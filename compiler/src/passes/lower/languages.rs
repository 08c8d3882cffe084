//! Merges a statement's code in each language into one, so that a language costs only its texts.
//!
//! Cells that differ become a table of translations. Only where the instructions themselves differ,
//! as when a translation reorders fields or leaves a bar less room, does the code branch.

use lcdc_runtime::format::Op;

use super::code::{Argument, Arm, Code, Drawing, Node, emit};
use crate::model::{Cell, VariableId, number};

/// `variants` holds the code of each language.
pub fn merged(variants: &[Code], language: VariableId) -> Code {
    Merger { language }.self_contained(&variants.iter().collect::<Vec<_>>())
}

struct Merger {
    language: VariableId,
}

/// An instruction, and the cells after it.
type Step<'a> = (&'a Node, &'a [Cell]);

impl Merger {
    /// Merges code that needs nothing in the accumulator, and so may begin by testing the language.
    fn self_contained(&self, variants: &[&Code]) -> Code {
        let (mut heads, tail) = self.tails(variants);
        let mut code = match heads.iter().map(|head| cells_of(head)).collect::<Option<Vec<_>>>() {
            Some(texts) => translated(&texts),
            None => self.branch(&mut heads),
        };
        code.append(tail);
        code
    }

    /// Merges code that may need the accumulator, if that can be done without a branch.
    fn dependent(&self, variants: &[&Code]) -> Option<Code> {
        let (heads, tail) = self.tails(variants);
        let texts: Option<Vec<_>> = heads.iter().map(|head| cells_of(head)).collect();
        let mut code = translated(&texts?);
        code.append(tail);
        Some(code)
    }

    /// Merges as many of the last steps as it can, and gives what is left of each variant.
    fn tails<'a>(&self, variants: &[&'a Code]) -> (Vec<&'a [Node]>, Code) {
        let mut heads: Vec<&[Node]> = variants.iter().map(|code| code.0.as_slice()).collect();
        let mut reversed = Vec::new();
        while let Some(split) = heads.iter().map(|head| last_step(head)).collect::<Option<Vec<_>>>()
            && let Some(node) = self.node(&split.iter().map(|(_, step)| step.0).collect::<Vec<_>>())
        {
            reversed.push(translated(&split.iter().map(|(_, step)| step.1).collect::<Vec<_>>()));
            reversed.push(node);
            heads = split.into_iter().map(|(head, _)| head).collect();
        }
        (heads, Code::of(|tail| reversed.into_iter().rev().for_each(|code| tail.append(code))))
    }

    /// The commonest variant needs no test.
    fn branch(&self, heads: &mut [&[Node]]) -> Code {
        let count = |head: &&[Node]| heads.iter().filter(|other| *other == head).count();
        let commonest = heads.iter().copied().rev().max_by_key(count).unwrap_or_default();
        let others = heads.iter().enumerate().filter(|(_, head)| **head != commonest);
        let arms = others.map(|(language, head)| Arm {
            test: Code::default(),
            case: Some(language),
            body: Code(head.to_vec()),
        });
        Code::of(|code| {
            emit!(code, Load, number(self.language));
            code.0.push(Node::Branch(arms.collect(), Code(commonest.to_vec())));
        })
    }

    fn node(&self, nodes: &[&Node]) -> Option<Code> {
        let first = *nodes.first()?;
        if nodes.iter().all(|node| *node == first) {
            return Some(Code(vec![first.clone()]));
        }
        if matches!(first, Node::Drawing(Drawing::Cases(_))) {
            return cases(nodes);
        }
        let outline = outline_of(first);
        if !nodes.iter().all(|node| outline_of(node) == outline) {
            return None;
        }
        let is_self_contained =
            matches!(first, Node::Part(_) | Node::Block(Op::Line, ..) | Node::Op(Op::Marquee, _));
        let inner: Vec<Vec<&Code>> = nodes.iter().map(|node| node.inner()).collect();
        let mut merged = outline;
        for (index, code) in merged.inner_mut().into_iter().enumerate() {
            let variants: Vec<_> = inner.iter().filter_map(|own| own.get(index).copied()).collect();
            *code = if is_self_contained {
                self.self_contained(&variants)
            } else {
                self.dependent(&variants)?
            };
        }
        Some(Code(vec![merged]))
    }
}

/// A node without the code within it.
fn outline_of(node: &Node) -> Node {
    let empty = Code::default;
    let arm = |arm: &Arm| Arm { test: empty(), case: arm.case, body: empty() };
    let argument = |argument: &Argument| match argument {
        Argument::Routine(_) => Argument::Routine(empty()),
        other => other.clone(),
    };
    match node {
        Node::Op(op, arguments) => Node::Op(*op, arguments.iter().map(argument).collect()),
        Node::Block(op, arguments, _) => Node::Block(*op, arguments.clone(), empty()),
        Node::Branch(arms, _) => Node::Branch(arms.iter().map(arm).collect(), empty()),
        Node::Part(_) => Node::Part(empty()),
        Node::Shared(_) => Node::Shared(empty()),
        Node::Data(..) | Node::Drawing(_) | Node::Text(_) | Node::Pad(_) => node.clone(),
    }
}

/// Splits off the last instruction and the cells after it.
fn last_step(nodes: &[Node]) -> Option<(&[Node], Step<'_>)> {
    match nodes {
        [head @ .., node, Node::Drawing(Drawing::Cells(cells))] => Some((head, (node, cells))),
        [] | [Node::Drawing(Drawing::Cells(_))] => None,
        [head @ .., node] => Some((head, (node, &[]))),
    }
}

/// What code draws, if that is all that it does.
fn cells_of(nodes: &[Node]) -> Option<&[Cell]> {
    match nodes {
        [] => Some(&[]),
        [Node::Drawing(Drawing::Cells(cells))] => Some(cells),
        _ => None,
    }
}

/// Merges cases that each language has for the same values.
fn cases(nodes: &[&Node]) -> Option<Code> {
    let tables = nodes.iter().map(|node| match node {
        Node::Drawing(Drawing::Cases(cases)) => Some(cases),
        _ => None,
    });
    let tables: Vec<_> = tables.collect::<Option<_>>()?;
    let first = tables.first()?;
    let mut code = Code::default();
    for (index, (value, _)) in first.iter().enumerate() {
        let texts = tables.iter().map(|table| {
            let (own, cells) = table.get(index)?;
            (own == value && table.len() == first.len()).then_some(cells.as_slice())
        });
        code.case(*value, translated(&texts.collect::<Option<Vec<_>>>()?));
    }
    Some(Code::of(|shared| shared.shared(code)))
}

/// What all languages start or end with stays out of the table.
fn translated(texts: &[&[Cell]]) -> Code {
    // A shorter start is not worth an instruction of its own.
    const SHORTEST_START: usize = 3;
    let Some(source) = texts.first() else { return Code::default() };
    if texts.iter().all(|text| text == source) {
        return Code::of(|code| code.cells(source));
    }
    let is_same = |(own, other): &(&Cell, &Cell)| own == other;
    let in_common = texts.iter().map(|text| text.iter().zip(*source).take_while(is_same).count());
    let start = in_common.min().filter(|length| *length >= SHORTEST_START).unwrap_or(0);
    let (start, source) = source.split_at(start);
    let texts: Vec<_> = texts.iter().map(|text| text.split_at(start.len()).1).collect();

    // Blanks stay with the texts, where the instruction's padding can stand for them.
    let in_common =
        |text: &&[Cell]| text.iter().rev().zip(source.iter().rev()).take_while(is_same).count();
    let end = source.split_at(source.len() - texts.iter().map(in_common).min().unwrap_or(0)).1;
    let end = end.split_at(end.iter().take_while(|cell| **cell == Cell::BLANK).count()).1;
    let own = texts.iter().map(|text| text.split_at(text.len() - end.len()).0.to_vec());
    Code::of(|code| {
        code.cells(start);
        code.0.push(Node::Drawing(Drawing::Translated(own.collect())));
        code.cells(end);
    })
}
