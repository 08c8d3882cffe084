//! Bytecode as text.

use std::collections::BTreeMap;
use std::fmt::Write;

use lcdc_runtime::format::{
    FILLER, FIRST_ROM_CODE, Feature, Header, Instruction, LoadError, MISSING_ASCII, Op, Operand,
    Reader, Section, UNTRANSLATED, VERSION, Variable, flag, validate,
};

use crate::model::Model;

/// Disassembles a `.lcdb` file. It holds no names, so variables and screens are numbers.
///
/// # Errors
/// If `bytes` are not a whole program in a format that this version reads.
pub fn disassemble(bytes: &[u8]) -> Result<String, LoadError> {
    Ok(text(bytes, &validate(bytes)?, None))
}

pub fn text(bytes: &[u8], header: &Header, model: Option<&Model>) -> String {
    let names = |names: Option<Vec<&str>>, prefix: &str, count: u16| match names {
        Some(names) => names.into_iter().map(str::to_owned).collect(),
        None => (0..count).map(|number| format!("{prefix}{number}")).collect(),
    };
    let variables = model.map(|model| {
        model.variables.values().map(|variable| variable.name.node.as_str()).collect()
    });
    let screens =
        model.map(|model| model.screens.values().map(|screen| screen.name.node.as_str()).collect());
    let listing = Listing {
        bytes,
        header,
        variables: names(variables, "v", header.variables),
        screens: names(screens, "s", header.screens),
    };
    let mut out = listing.summary();
    listing.variables(&mut out);
    listing.code(&mut out);
    out
}

struct Listing<'a> {
    bytes: &'a [u8],
    header: &'a Header,
    variables: Vec<String>,
    screens: Vec<String>,
}

impl Listing<'_> {
    fn summary(&self) -> String {
        let Header { module, layout, length, code_length, .. } = self.header;
        let features = self.header.feature_set(self.bytes);
        let features: Vec<_> = Feature::ALL
            .iter()
            .filter(|feature| features.has(**feature))
            .map(|feature| format!(" {feature:?}"))
            .collect();
        format!(
            "format {VERSION}: {length} bytes, {code_length} of them code; {} bytes of memory\n\
             display {}x{}, controller {:?}, ROM {:?}\nfeatures:{}\n",
            layout.end,
            module.columns,
            module.rows,
            module.controller,
            module.rom,
            features.concat()
        )
    }

    fn variables(&self, out: &mut String) {
        let flags = [
            (flag::OPTIONAL, " optional"),
            (flag::PERSIST, " persist"),
            (flag::REPORTED, " reported"),
            (flag::WRAP, " wrap"),
            (flag::LIVE, " live"),
            (flag::QUIET, " quiet"),
        ];
        out.extend((self.header.variables > 0).then_some("\nvariables:\n"));
        for (number, name) in (0..).zip(&self.variables) {
            let variable = Variable::read(self.header, self.bytes, number);
            let length = if variable.last > 0 {
                format!("[{}]", usize::from(variable.last) + 1)
            } else {
                String::new()
            };
            let values = if variable.is_text() {
                format!("text({})", variable.max)
            } else {
                format!("{}..{}", variable.min, variable.max)
            };
            let flags: String =
                flags.iter().filter(|(bit, _)| variable.is(*bit)).map(|(_, word)| *word).collect();
            _ = writeln!(out, "  @{:<4} {name}{length}: {values}{flags}", variable.address);
        }
    }

    fn code(&self, out: &mut String) {
        let mut labels = BTreeMap::<usize, Vec<&str>>::new();
        for (number, name) in (0..).zip(&self.screens) {
            labels.entry(self.header.screen(self.bytes, number)).or_default().push(name);
        }
        if self.header.feature_set(self.bytes).has(Feature::Handlers) {
            labels
                .entry(self.header.section(self.bytes, Section::Handlers))
                .or_default()
                .push("top level");
        }
        let mut reader = Reader { code: self.header.code(self.bytes), offset: 0 };
        // The ends of the blocks that are open, which give the indentation.
        let mut ends: Vec<usize> = Vec::new();
        let mut starts_routine = true;
        while let offset = reader.offset
            && let Some(instruction) = reader.instruction()
        {
            ends.retain(|end| *end > offset);
            match labels.get(&offset) {
                Some(names) => _ = writeln!(out, "\n{}:", names.join(", ")),
                None if starts_routine => _ = writeln!(out, "\nroutine {offset}:"),
                None => {}
            }
            let indentation = "  ".repeat(ends.len().min(16));
            starts_routine =
                ends.is_empty() && matches!(instruction, Instruction::Op { op: Op::Return, .. });
            _ = writeln!(
                out,
                "{offset:6}  {indentation}{}",
                self.instruction(instruction, reader.offset, &mut ends)
            );
        }
    }

    fn instruction(
        &self,
        instruction: Instruction<'_>,
        end: usize,
        ends: &mut Vec<usize>,
    ) -> String {
        let (op, operands, data) = match instruction {
            Instruction::Text(bytes) => return format!("Text {}", self.quoted(bytes)),
            Instruction::Pad(count) => return format!("Pad {count}"),
            Instruction::Op { op, operands, data } => (op, operands, data),
        };
        let named =
            |names: &[String], number: i64| names.get(number as usize).cloned().unwrap_or_default();
        let mut words = vec![format!("{op:?}")];
        for ((name, kind), value) in op.operands().iter().zip(operands) {
            words.push(match kind {
                Operand::Variable => named(&self.variables, value),
                Operand::Screen => named(&self.screens, value),
                Operand::Address => format!("@{value}"),
                Operand::Length => self.data(op, operands[1] as usize, data),
                Operand::Skip => {
                    ends.push(end + value as usize);
                    format!("-> {}", end + value as usize)
                }
                Operand::Number | Operand::Signed | Operand::Routine
                    if op.operands().len() == 1 =>
                {
                    value.to_string()
                }
                Operand::Number | Operand::Signed | Operand::Routine => format!("{name}={value}"),
            });
        }
        words.join(" ")
    }

    /// The texts that follow an instruction.
    fn data(&self, op: Op, stride: usize, mut data: &[u8]) -> String {
        let mut texts = Vec::new();
        match op {
            Op::Pick => texts.extend(data.chunks(stride.max(1)).map(|text| self.quoted(text))),
            Op::Translated => {
                while let Some((length, rest)) = data.split_first() {
                    let own =
                        rest.split_at_checked((*length).into()).filter(|_| *length != UNTRANSLATED);
                    texts.push(own.map_or("same".to_owned(), |(text, _)| self.quoted(text)));
                    data = own.map_or(rest, |(_, rest)| rest);
                }
            }
            _ => texts.push(
                self.quoted(&data.iter().copied().map(literal_character).collect::<Vec<_>>()),
            ),
        }
        texts.join(" ")
    }

    fn shares_slots(&self) -> bool {
        !self.header.feature_set(self.bytes).has(Feature::FixedSlots)
    }

    fn quoted(&self, bytes: &[u8]) -> String {
        let mut bytes = bytes.iter().copied();
        let mut text = String::new();
        while let Some(byte) = bytes.next() {
            match byte {
                FILLER if self.header.feature_set(self.bytes).has(Feature::Picks) => {}
                ..FIRST_ROM_CODE if self.shares_slots() => {
                    let number = u16::from_be_bytes([byte, bytes.next().unwrap_or(0)]);
                    _ = write!(text, "{{glyph {number}}}")
                }
                ..FIRST_ROM_CODE => _ = write!(text, "{{glyph {byte}}}"),
                b' '..=b'z' if byte != b'\\' && byte != b'"' => text.push(byte.into()),
                _ => _ = write!(text, "\\x{byte:02X}"),
            }
        }
        format!("\"{text}\"")
    }
}

/// In a text, the codes below the ROM's stand for a blank and for ASCII, and not for glyphs.
fn literal_character(code: u8) -> u8 {
    match usize::from(code).checked_sub(1) {
        Some(index) => MISSING_ASCII.get(index).copied().unwrap_or(code),
        None => b' ',
    }
}
