//! Turns trees of code into bytes, storing what they repeat once.
//!
//! A routine is written before the code that calls it, and a block before its length is, so every
//! operand is known when it is written and takes no more bytes than it needs.

use std::collections::HashMap;

use lcdc_runtime::format::{FeatureSet, Op, Operand};

use super::code::{Argument, Code, Node};

pub struct Encoder<'a> {
    /// Starts with a lone `Return`, so that the offset 0 can mean no routine, field or command.
    pub bytes: Vec<u8>,
    pub features: FeatureSet,
    screen_state: usize,
    uses: HashMap<&'a Code, usize>,
    routines: HashMap<Vec<u8>, usize>,
    /// How deeply the code that is being encoded nests routines.
    height: usize,
}

/// A `Call` with an offset of two bytes.
const CALL_BYTES: usize = 3;

/// How deeply shared code may nest. With a screen, a list, a marquee and a bar, that makes the 8
/// routines that an interpreter allows.
const MOST_HEIGHT: usize = 4;

impl<'a> Encoder<'a> {
    pub fn new(all: impl IntoIterator<Item = &'a Code>, screen_state: usize) -> Self {
        let mut uses = HashMap::new();
        all.into_iter().for_each(|code| count_uses(code, &mut uses));
        Encoder {
            bytes: vec![Op::Return as u8],
            features: FeatureSet::default(),
            screen_state,
            uses,
            routines: HashMap::new(),
            height: 0,
        }
    }

    /// Gives the offset of `code`, followed by `Return`.
    pub fn routine(&mut self, code: &Code) -> usize {
        let (bytes, height) = self.measured(code);
        self.height = self.height.max(height + 1);
        self.stored(bytes)
    }

    /// Also gives how deeply the code nests routines.
    fn measured(&mut self, code: &Code) -> (Vec<u8>, usize) {
        let outer = std::mem::take(&mut self.height);
        let bytes = self.encoded(code);
        (bytes, std::mem::replace(&mut self.height, outer))
    }

    fn stored(&mut self, routine: Vec<u8>) -> usize {
        *self.routines.entry(routine).or_insert_with_key(|routine| {
            let offset = self.bytes.len();
            self.bytes.extend(routine);
            self.bytes.push(Op::Return as u8);
            offset
        })
    }

    fn encoded(&mut self, code: &Code) -> Vec<u8> {
        let mut out = Vec::new();
        for node in &code.0 {
            match node {
                Node::Op(op, arguments) => self.instruction(*op, arguments, &mut out),
                Node::Text(bytes) => {
                    out.push(Op::TEXT + bytes.len() as u8);
                    out.extend(bytes);
                }
                Node::Pad(count) => {
                    let most = usize::from(Op::TEXT - Op::PAD) - 1;
                    out.extend(
                        (0..*count)
                            .step_by(most)
                            .map(|done| Op::PAD + most.min(count - done) as u8),
                    );
                }
                Node::Data(op, arguments, bytes) => {
                    let arguments = [arguments.as_slice(), &[bytes.len().into()]].concat();
                    self.instruction(*op, &arguments, &mut out);
                    out.extend(bytes);
                }
                Node::Drawing(_) => debug_assert!(false, "drawings are spelled before this"),
                Node::Block(op, arguments, body) => {
                    let body = self.encoded(body);
                    self.instruction(
                        *op,
                        &[arguments.as_slice(), &[body.len().into()]].concat(),
                        &mut out,
                    );
                    out.extend(body);
                }
                Node::Branch(arms, otherwise) => {
                    let mut chunks = vec![self.encoded(otherwise)];
                    let mut rest = chunks.iter().map(Vec::len).sum::<usize>();
                    for arm in arms.iter().rev() {
                        let (mut test, mut body) =
                            (self.encoded(&arm.test), self.encoded(&arm.body));
                        if rest > 0 {
                            self.instruction(Op::Jump, &[rest.into()], &mut body);
                        }
                        match arm.case {
                            Some(value) => self.instruction(
                                Op::Case,
                                &[value.into(), body.len().into()],
                                &mut test,
                            ),
                            None => {
                                self.instruction(Op::JumpIfZero, &[body.len().into()], &mut test)
                            }
                        }
                        rest += test.len() + body.len();
                        chunks.extend([body, test]);
                    }
                    out.extend(chunks.into_iter().rev().flatten());
                }
                Node::Shared(code) | Node::Part(code) => {
                    let (bytes, height) = self.measured(code);
                    let uses = self.uses.get(code).copied().unwrap_or(1);
                    let is_called = height < MOST_HEIGHT
                        && uses * bytes.len() > bytes.len() + 1 + uses * CALL_BYTES;
                    self.height = self.height.max(height + usize::from(is_called));
                    if is_called {
                        let offset = self.stored(bytes);
                        self.instruction(Op::Call, &[offset.into()], &mut out);
                    } else {
                        out.extend(bytes);
                    }
                }
            }
        }
        out
    }

    fn instruction(&mut self, op: Op, arguments: &[Argument], out: &mut Vec<u8>) {
        debug_assert_eq!(arguments.len(), op.operands().len(), "{op:?}");
        if let Some(feature) = op.feature() {
            self.features.add(feature);
        }
        out.extend(op.encoded());
        for (argument, (_, kind)) in arguments.iter().zip(op.operands()) {
            let mut value = match argument {
                Argument::Number(number) if *kind == Operand::Signed => {
                    (number << 1 ^ number >> 63) as u64
                }
                Argument::Number(number) => *number as u64,
                Argument::Routine(code) => self.routine(code) as u64,
                Argument::ScreenState(offset) => (self.screen_state + offset) as u64,
                Argument::Cell(_) => 0,
            };
            while value >= 0x80 {
                out.push(value as u8 | 0x80);
                value >>= 7;
            }
            out.push(value as u8);
        }
    }
}

/// What is inside code that is stored once counts once.
fn count_uses<'a>(code: &'a Code, uses: &mut HashMap<&'a Code, usize>) {
    let count_once = |code: &'a Code, uses: &mut HashMap<&'a Code, usize>| {
        let count = uses.entry(code).or_default();
        *count += 1;
        if *count == 1 {
            count_uses(code, uses);
        }
    };
    for node in &code.0 {
        let is_stored = matches!(node, Node::Shared(_) | Node::Part(_) | Node::Op(..));
        for inner in node.inner() {
            if is_stored && !has_field(inner) {
                count_once(inner, uses)
            } else {
                count_uses(inner, uses)
            }
        }
    }
}

/// A field is known by the offset of its instruction, so each needs its own.
fn has_field(code: &Code) -> bool {
    let mut has_field = false;
    code.walk(&mut |node| has_field |= matches!(node, Node::Op(Op::Field | Op::FullField, _)));
    has_field
}
