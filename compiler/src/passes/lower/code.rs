//! Code as a tree, before it has offsets.

use lcdc_runtime::format::{Op, StackEffect, style};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Code(pub Vec<Node>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Op(Op, Vec<Argument>),
    Text(Vec<u8>),
    Pad(usize),
    Literal(Vec<u8>),
    /// An instruction whose last operand skips the code.
    Block(Op, Vec<Argument>, Code),
    /// The first arm that is not skipped runs, or else the last code.
    Branch(Vec<Arm>, Code),
    /// Code that becomes a routine if it stands often enough for that to be smaller.
    Shared(Code),
}

/// `test`, then `Case` with a value or else `JumpIfZero`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arm {
    pub test: Code,
    pub case: Option<usize>,
    pub body: Code,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    Number(i64),
    Routine(Code),
    /// An offset in the state of the screen on top.
    ScreenState(usize),
}

macro_rules! numbers {
    ($($integer:ty),+) => {
        $(impl From<$integer> for Argument {
            fn from(number: $integer) -> Self {
                Argument::Number(number as i64)
            }
        })+
    };
}
numbers!(bool, u8, u16, u32, i32, i64, usize);

/// Appends an instruction, whose operands may be of any integer type.
macro_rules! emit {
    ($code:expr, $op:ident $(, $argument:expr)* $(,)?) => {{
        let op = lcdc_runtime::format::Op::$op;
        let node = $crate::passes::lower::code::Node::Op(op, vec![$($argument.into()),*]);
        $code.0.push(node)
    }};
}
pub(super) use emit;

impl Code {
    pub fn of(build: impl FnOnce(&mut Code)) -> Code {
        let mut code = Code::default();
        build(&mut code);
        code
    }

    pub fn append(&mut self, code: Code) {
        for node in code.0 {
            match node {
                Node::Pad(count) => self.pad(count),
                node => self.0.push(node),
            }
        }
    }

    pub fn pad(&mut self, count: usize) {
        match self.0.last_mut() {
            Some(Node::Pad(last)) => *last += count,
            _ => self.0.extend((count > 0).then_some(Node::Pad(count))),
        }
    }

    pub fn block(&mut self, op: Op, arguments: Vec<Argument>, body: Code) {
        self.0.push(Node::Block(op, arguments, body));
    }

    /// Runs `body` if the accumulator equals `value`, and goes on.
    pub fn case(&mut self, value: impl Into<Argument>, body: Code) {
        self.block(Op::Case, vec![value.into()], body);
    }

    /// Runs `body` unless the accumulator is 0.
    pub fn when(&mut self, body: Code, otherwise: Code) {
        self.0.push(Node::Branch(vec![Arm { test: Code::default(), case: None, body }], otherwise));
    }

    pub fn shared(&mut self, code: Code) {
        self.0.push(Node::Shared(code));
    }

    pub fn returning(mut self) -> Code {
        emit!(self, Return);
        self
    }

    /// The most values on the stack while it runs, and those on it afterwards.
    pub fn stack_use(&self, mut depth: usize) -> (usize, usize) {
        let mut most = depth;
        for node in &self.0 {
            let (inner, after) = match node {
                Node::Op(op, arguments) => {
                    let routines = arguments.iter().filter_map(|argument| match argument {
                        Argument::Routine(routine) => Some(routine.stack_use(depth).0),
                        Argument::Number(_) | Argument::ScreenState(_) => None,
                    });
                    (
                        routines.max().unwrap_or(0),
                        depth.saturating_add_signed(stack_effect(*op, arguments)),
                    )
                }
                Node::Block(_, _, code) | Node::Shared(code) => code.stack_use(depth),
                Node::Branch(arms, otherwise) => {
                    let (inner, after) = otherwise.stack_use(depth);
                    let codes = arms.iter().flat_map(|arm| [&arm.test, &arm.body]);
                    (codes.map(|code| code.stack_use(depth).0).fold(inner, usize::max), after)
                }
                Node::Text(_) | Node::Pad(_) | Node::Literal(_) => continue,
            };
            (most, depth) = (most.max(inner).max(after), after);
        }
        (most, depth)
    }
}

fn stack_effect(op: Op, arguments: &[Argument]) -> isize {
    match (op.stack_effect(), arguments) {
        (StackEffect::Pushes, _) => 1,
        (StackEffect::Pops, _) => -1,
        (
            StackEffect::PushesCellsByStyle,
            [Argument::Number(width), .., Argument::Number(bits)],
        ) if bits & i64::from(style::PUSH) != 0 => *width as isize,
        (StackEffect::PushesCellsByStyle | StackEffect::None, _) => 0,
    }
}
