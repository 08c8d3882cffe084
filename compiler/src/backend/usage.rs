//! What a program uses of the interpreter. Generated code states it, so that firmware links no more.

use lcdc_runtime::format::style::{self, Style};
use lcdc_runtime::format::{Detail, Feature, Instruction, Op, Reader};

use crate::Program;
use crate::passes::lower::Details;

pub struct Usage {
    /// A bit for each opcode.
    pub opcodes: u128,
    pub styles: Style,
    pub details: Details,
}

impl Usage {
    pub fn of(program: &Program) -> Usage {
        let mut details = program.details;
        if !program.features().has(Feature::Wide) {
            let wide = [Detail::WideValues, Detail::WideShown, Detail::WideVariables];
            wide.into_iter().for_each(|detail| details.remove(detail));
        }
        let mut usage = Usage { opcodes: 0, styles: 0, details };
        let mut reader = Reader { code: program.header().code(program.bytecode()), offset: 0 };
        while let Some(instruction) = reader.instruction() {
            let Instruction::Op { op, operands, .. } = instruction else { continue };
            usage.opcodes |= 1 << op as u8;
            let styles =
                op.operands().iter().zip(operands).filter(|((name, _), _)| *name == "style");
            styles.for_each(|(_, bits)| usage.styles |= bits as Style);
        }
        // A sign that is edited shows its `+`.
        if details.has(Detail::Digits) {
            usage.styles |= style::PLUS;
        }
        usage
    }

    /// What it leaves unused, of all that this version has.
    pub fn inverted(&self) -> Usage {
        let opcodes = Op::ALL.iter().fold(0, |bits, op| bits | 1 << *op as u8);
        let styles = style::ALL.iter().fold(0, |bits, (_, bit, _)| bits | bit);
        Usage {
            opcodes: opcodes & !self.opcodes,
            styles: styles & !self.styles,
            details: Details(Details::all().0 & !self.details.0),
        }
    }
}
