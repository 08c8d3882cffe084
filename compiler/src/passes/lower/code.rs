//! Code as a tree, before it has offsets.

use lcdc_runtime::format::{Op, StackEffect, style};

use crate::model::Cell;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Code(pub Vec<Node>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Op(Op, Vec<Argument>),
    /// An instruction whose last operand counts the bytes.
    Data(Op, Vec<Argument>, Vec<u8>),
    /// What it draws. `spell` makes instructions of it, once all glyphs are known.
    Drawing(Drawing),
    Text(Vec<u8>),
    Pad(usize),
    /// The code of one part of a row. It needs nothing from the code before it.
    Part(Code),
    /// An instruction whose last operand skips the code.
    Block(Op, Vec<Argument>, Code),
    /// The first arm that is not skipped runs, or else the last code.
    Branch(Vec<Arm>, Code),
    /// Code that becomes a routine if it stands often enough for that to be smaller.
    Shared(Code),
}

/// Fixed cells. Drawing them leaves the accumulator alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Drawing {
    Cells(Vec<Cell>),
    /// The cells for each value of the accumulator, in rising order.
    Cases(Vec<(u8, Vec<Cell>)>),
    /// The cells for each language.
    Translated(Vec<Vec<Cell>>),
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
    /// A cell's number, which `spell` knows.
    Cell(Cell),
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
                Node::Drawing(Drawing::Cells(cells)) => self.cells(&cells),
                node => self.0.push(node),
            }
        }
    }

    pub fn cells(&mut self, cells: &[Cell]) {
        match self.0.last_mut() {
            Some(Node::Drawing(Drawing::Cells(last))) => last.extend(cells),
            _ if cells.is_empty() => {}
            _ => self.0.push(Node::Drawing(Drawing::Cells(cells.to_vec()))),
        }
    }

    pub fn pad(&mut self, count: usize) {
        self.cells(&vec![Cell::BLANK; count]);
    }

    /// Leaves out the blanks that it ends with.
    pub fn trim(&mut self) {
        if let Some(Node::Drawing(Drawing::Cells(cells))) =
            self.0.pop_if(|node| matches!(node, Node::Drawing(Drawing::Cells(_))))
        {
            self.cells(trimmed(&cells));
        }
    }

    /// Draws the cells that stand with the accumulator's value.
    pub fn cases(&mut self, cases: impl IntoIterator<Item = (u8, Vec<Cell>)>) {
        let mut cases: Vec<_> = cases.into_iter().collect();
        cases.sort_by_key(|(value, _)| *value);
        self.0.push(Node::Drawing(Drawing::Cases(cases)));
    }

    pub fn literal(&mut self, codes: &[u8]) {
        self.0.push(Node::Data(Op::Literal, Vec::new(), codes.to_vec()));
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

    /// Calls `visit` with each of its nodes, and each within them or their routines.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Node)) {
        for node in &self.0 {
            visit(node);
            node.inner().into_iter().for_each(|code| code.walk(visit));
        }
    }

    /// The most values on the stack while it runs, and those on it afterwards.
    pub fn stack_use(&self, mut depth: usize) -> (usize, usize) {
        let mut most = depth;
        for node in &self.0 {
            let (inner, after) = match node {
                Node::Op(op, arguments) => {
                    let routines = arguments.iter().filter_map(|argument| match argument {
                        Argument::Routine(routine) => Some(routine.stack_use(depth).0),
                        Argument::Number(_) | Argument::ScreenState(_) | Argument::Cell(_) => None,
                    });
                    (
                        routines.max().unwrap_or(0),
                        depth.saturating_add_signed(stack_effect(*op, arguments)),
                    )
                }
                Node::Block(_, _, code) | Node::Shared(code) | Node::Part(code) => {
                    code.stack_use(depth)
                }
                Node::Branch(arms, otherwise) => {
                    let (inner, after) = otherwise.stack_use(depth);
                    let codes = arms.iter().flat_map(|arm| [&arm.test, &arm.body]);
                    (codes.map(|code| code.stack_use(depth).0).fold(inner, usize::max), after)
                }
                Node::Data(..) | Node::Drawing(_) | Node::Text(_) | Node::Pad(_) => continue,
            };
            (most, depth) = (most.max(inner).max(after), after);
        }
        (most, depth)
    }
}

/// Gives a node's inner code, by shared or by mutable reference.
macro_rules! inner {
    ($node:expr, $iter:ident $(, $mutable:tt)?) => {
        match $node {
            Node::Op(_, arguments) => (arguments.$iter())
                .filter_map(|argument| match argument {
                    Argument::Routine(routine) => Some(routine),
                    Argument::Number(_) | Argument::ScreenState(_) | Argument::Cell(_) => None,
                })
                .collect(),
            Node::Block(_, _, code) | Node::Shared(code) | Node::Part(code) => vec![code],
            Node::Branch(arms, otherwise) => (arms.$iter())
                .flat_map(|arm| [&$($mutable)? arm.test, &$($mutable)? arm.body])
                .chain([otherwise])
                .collect(),
            Node::Data(..) | Node::Drawing(_) | Node::Text(_) | Node::Pad(_) => Vec::new(),
        }
    };
}

impl Node {
    /// The code directly within it, and the routines that it runs.
    pub fn inner(&self) -> Vec<&Code> {
        inner!(self, iter)
    }

    pub fn inner_mut(&mut self) -> Vec<&mut Code> {
        inner!(self, iter_mut, mut)
    }
}

/// The cells without their trailing blanks.
pub fn trimmed(cells: &[Cell]) -> &[Cell] {
    let length = cells.iter().rposition(|cell| *cell != Cell::BLANK).map_or(0, |last| last + 1);
    cells.split_at(length).0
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
