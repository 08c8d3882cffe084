//! Judges bytes that claim to be a program.

use core::fmt;

use super::{
    FeatureSet, Header, Instruction, MAGIC, Operand, Reader, VERSION, Variable, crc32, number_at,
    style,
};
use crate::interface::Module;

/// Checks a program and gives its header. Bytes after its stated length, such as the rest of a
/// flash page, are ignored.
///
/// # Errors
/// Says what is wrong with anything but a whole program in a format that this runtime reads.
pub fn validate(bytes: &[u8]) -> Result<Header, LoadError> {
    if !bytes.starts_with(&MAGIC) {
        return Err(LoadError::NotBytecode);
    }
    let found = *bytes.get(Header::VERSION_AT).ok_or(LoadError::Truncated)?;
    if found != VERSION {
        return Err(LoadError::Version { found, supported: VERSION });
    }
    let header = Header::read(bytes);
    let bytes = bytes.get(..header.length as usize).ok_or(LoadError::Truncated)?;
    if bytes.len() < Header::BYTES {
        return Err(LoadError::Truncated);
    }
    if bytes.get(Header::CHECKED_FROM..).map(crc32) != Some(header.checksum) {
        return Err(LoadError::Checksum);
    }
    let controller = number_at(bytes, Header::CONTROLLER_AT, 1);
    let features = header.feature_set(bytes);
    if features.0 & !FeatureSet::ALL.0 != 0 || controller != header.controller_byte().into() {
        return Err(LoadError::Unsupported);
    }
    let is_sound = module_is_sound(&header.module)
        && header.layout.boundaries().is_sorted()
        && tables_are_sound(&header, bytes)
        && code_is_sound(&header, features, header.code(bytes));
    if is_sound { Ok(header) } else { Err(LoadError::Malformed) }
}

/// Why a program cannot be loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError {
    /// It does not start as a program does.
    NotBytecode,
    /// It is in a format that this runtime does not read.
    Version {
        /// The program's format.
        found: u8,
        /// The runtime's format.
        supported: u8,
    },
    /// Its end is missing.
    Truncated,
    /// It was damaged.
    Checksum,
    /// It needs a feature or controller of a newer runtime.
    Unsupported,
    /// Its checksum is right, but no compiler wrote it.
    Malformed,
    /// It needs more memory than it was given.
    Memory {
        /// The bytes that it needs.
        needed: usize,
        /// The bytes that it was given.
        available: usize,
    },
    /// Its variables, lists, actions or screens are not those that the firmware was built for.
    OtherInterface,
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotBytecode => f.write_str("this is not lcdc bytecode"),
            Self::Version { found, supported } => {
                write!(
                    f,
                    "the bytecode is in format {found}, but this lcdc reads format {supported}"
                )
            }
            Self::Truncated => f.write_str("the end of the bytecode is missing"),
            Self::Checksum => f.write_str("the bytecode is damaged: its checksum is wrong"),
            Self::Unsupported => f.write_str("the bytecode needs a newer lcdc"),
            Self::Malformed => f.write_str("the bytecode is malformed"),
            Self::Memory { needed, available } => {
                write!(f, "the program needs {needed} bytes of memory, but has {available}")
            }
            Self::OtherInterface => f.write_str("the bytecode was built for another interface"),
        }
    }
}

impl core::error::Error for LoadError {}

fn module_is_sound(module: &Module) -> bool {
    let fits = |start: &u8| usize::from(*start) + usize::from(module.columns) <= module.cells();
    matches!(module.controllers, 1 | 2)
        && matches!(module.lines, 1 | 2 | 4)
        && matches!(module.rows, 1..=4)
        && module.columns > 0
        && usize::from(module.lines) * usize::from(module.line_cells) <= Module::MAX_CELLS / 2
        && module.row_starts.iter().take(module.rows.into()).all(fits)
}

fn tables_are_sound(header: &Header, bytes: &[u8]) -> bool {
    let variable_is_sound = |number| {
        let variable = Variable::read(header, bytes, number);
        let end = usize::from(variable.address) + variable.total_bytes();
        variable.min <= variable.max && end <= header.layout.end.into()
    };
    header.screens > 0
        && header.directory_at(usize::from(header.screens) + 1) <= bytes.len()
        && (0..header.variables).all(variable_is_sound)
        && (0..header.screens)
            .all(|screen| header.screen(bytes, screen) < header.code_length as usize)
}

fn code_is_sound(header: &Header, features: FeatureSet, code: &[u8]) -> bool {
    let mut reader = Reader { code, offset: 0 };
    while reader.offset < code.len() {
        let (op, operands) = match reader.instruction() {
            Some(Instruction::Op { op, operands, .. }) => (op, operands),
            Some(Instruction::Text(_) | Instruction::Pad(_)) => continue,
            None => return false,
        };
        let is_in_range = |((name, kind), value): (&(&str, Operand), i64)| match kind {
            Operand::Number if *name == "style" => {
                value & !i64::from(style::allowed(features)) == 0
            }
            Operand::Number | Operand::Signed | Operand::Length => true,
            Operand::Skip => value <= (code.len() - reader.offset) as i64,
            Operand::Routine => value < code.len() as i64,
            Operand::Variable => value < header.variables.into(),
            Operand::Screen => value < header.screens.into(),
            Operand::Address => value < header.layout.end.into(),
        };
        let is_declared = op.feature().is_none_or(|feature| features.has(feature));
        if !is_declared || !op.operands().iter().zip(operands).all(is_in_range) {
            return false;
        }
    }
    true
}
