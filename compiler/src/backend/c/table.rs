//! The bytecode as a table. Its header becomes macros and types, which take no flash.

use std::collections::BTreeMap;
use std::fmt::Write;

use lcdc_runtime::format::{
    Feature, Header, Instruction, Reader, Section, Variable, flag, number_at, style,
};

use super::enums::FIRST_CHANGE;
use crate::Program;
use crate::model::number;

const BYTES_A_LINE: usize = 16;

/// avr-gcc allows no larger object.
const MOST_AVR_BYTES: usize = i16::MAX as usize;

/// Each section with data: the feature that it needs, and what it holds.
const SECTIONS: [(Section, Option<Feature>, &str); 5] = [
    (Section::Image, None, "Memory at power-on."),
    (Section::Glyphs, Some(Feature::Glyphs), "The glyphs."),
    (Section::Characters, Some(Feature::Text), "The map from Unicode to ROM codes."),
    (Section::Lists, Some(Feature::Lists), "The lists."),
    (Section::Settings, Some(Feature::Settings), "The saved variables."),
];

pub fn text(program: &Program) -> String {
    let header = program.header();
    let table = program.bytecode().get(Header::BYTES..).unwrap_or_default();
    let mut text = String::new();
    if table.len() > MOST_AVR_BYTES {
        text += "#ifdef __AVR__\n#error \"An AVR cannot hold a program of 32 KiB or more.\"\n#endif\n\n";
    }
    let (features, opcodes) = (program.features(), opcodes(program));
    let names = Feature::ALL.iter().filter(|feature| features.has(**feature));
    let names: String = names.map(|feature| format!(" {feature:?}")).collect();
    _ = writeln!(text, "// The parts of the interpreter that are compiled:{names}.");
    _ = writeln!(text, "#define LCDC_FEATURES {:#X}ull", features.0);
    _ = writeln!(text, "#define LCDC_OPCODES {:#X}ull", opcodes as u64);
    _ = writeln!(text, "#define LCDC_ESCAPED_OPCODES {:#X}ull", opcodes >> u64::BITS);
    for (title, macros) in [
        ("The display.", module(&header)),
        ("What the program holds, and where.", contents(program)),
        ("Where each region of its memory starts.", regions(program)),
    ] {
        _ = writeln!(text, "\n// {title}");
        macros.iter().for_each(|(name, value)| _ = writeln!(text, "#define LCDC_{name} {value}"));
    }
    text += "\n// The narrowest types that serve it.\n";
    for (name, ty) in types(program) {
        _ = writeln!(text, "typedef {ty}_t lcdc_{name}_t;");
    }

    let starts = header.module.row_starts.map(|start| start.to_string()).join(", ");
    _ = writeln!(text, "\nstatic const uint8_t lcdc_row_starts[] LCDC_FLASH = {{{starts}}};");
    text += "\n// `lcdc dump` disassembles this.\n";
    text += "static const uint8_t lcdc_program[LCDC_PROGRAM_BYTES] LCDC_FLASH = {\n";
    let titles = titles(program);
    let ends = titles.keys().skip(1).copied().chain([table.len()]);
    for ((start, title), end) in titles.iter().zip(ends) {
        _ = writeln!(text, "    // {title}");
        for line in table.get(*start..end).unwrap_or_default().chunks(BYTES_A_LINE) {
            let bytes: String = line.iter().map(|byte| format!(" {byte:#04X},")).collect();
            _ = writeln!(text, "   {bytes}");
        }
    }
    text + "};\n"
}

/// A bit for each opcode that the program has.
fn opcodes(program: &Program) -> u128 {
    let mut reader = Reader { code: program.header().code(program.bytecode()), offset: 0 };
    let mut opcodes = 0;
    while let Some(instruction) = reader.instruction() {
        if let Instruction::Op { op, .. } = instruction {
            opcodes |= 1 << op as u8;
        }
    }
    opcodes
}

type Macros = Vec<(&'static str, usize)>;

fn module(Header { module, .. }: &Header) -> Macros {
    vec![
        ("CONTROLLER", module.controller as usize),
        ("ROM", module.rom as usize),
        ("CONTROLLERS", module.controllers.into()),
        ("LINES", module.lines.into()),
        ("LINE_CELLS", module.line_cells.into()),
        ("COLUMNS", module.columns.into()),
        ("ROWS", module.rows.into()),
    ]
}

/// The runtime is told the counts that start some sections, and the offsets after them.
fn contents(program: &Program) -> Macros {
    let (header, bytes, model) = (program.header(), program.bytecode(), &program.model);
    let at = |section| section_at(program, section).unwrap_or(0);
    let has_handlers = program.features().has(Feature::Handlers);
    vec![
        ("PROGRAM_BYTES", bytes.len() - Header::BYTES),
        ("SCREENS", model.screens.len()),
        ("MOST_OPEN", model.most_open()),
        ("ACTIONS", model.actions.len()),
        ("VARIABLES", model.variables.len()),
        ("VARIABLES_AT", header.variable_at(0) - Header::BYTES),
        ("DIRECTORY_AT", header.directory_at(0) - Header::BYTES),
        ("HANDLERS_AT", if has_handlers { header.section(bytes, Section::Handlers) } else { 0 }),
        ("IMAGE_BYTES", number_at(bytes, Header::BYTES + at(Section::Image), 2) as usize),
        ("IMAGE_AT", at(Section::Image) + 2),
        ("GLYPHS_AT", at(Section::Glyphs)),
        ("CHARACTERS_AT", at(Section::Characters)),
        ("LISTS", model.lists.len()),
        ("LISTS_AT", section_at(program, Section::Lists).map_or(0, |at| at + 1)),
        ("SETTINGS", model.variables.values().filter(|variable| variable.is_saved).count()),
        ("SETTINGS_AT", section_at(program, Section::Settings).map_or(0, |at| at + 2)),
        ("SETTINGS_BYTES", program.settings_bytes().unwrap_or(0)),
    ]
}

fn regions(program: &Program) -> Macros {
    let header @ Header { layout, action_bytes, .. } = program.header();
    let records = (0..header.variables).map(|own| Variable::read(&header, program.bytecode(), own));
    let reported = records.filter(|record| record.is(flag::REPORTED));
    vec![
        ("CHANGES_AT", layout.changes.into()),
        ("REPORTED_BYTES", reported.map(|record| record.total_bytes()).sum()),
        ("COVERED_AT", layout.screens.into()),
        ("QUEUE_AT", layout.queue.into()),
        ("QUEUE_RECORD_BYTES", action_bytes.into()),
        ("TIMERS_AT", layout.timers.into()),
        ("SCREEN_TIMERS_AT", layout.screen_timers.into()),
        ("SCREEN_STATE_AT", layout.screen_state.into()),
        ("DRAFT_AT", layout.draft.into()),
        ("VALUES_AT", layout.values.into()),
        ("MEMORY_BYTES", layout.end.into()),
    ]
}

fn types(program: &Program) -> [(&'static str, &'static str); 9] {
    let (header, model) = (program.header(), &program.model);
    let has = |feature| program.features().has(feature);
    let byte_or_word = |is_word| if is_word { "uint16" } else { "uint8" };
    let word_or_long = |is_long| if is_long { "uint32" } else { "uint16" };
    let events = FIRST_CHANGE + model.variables.len() + model.actions.len() + model.lists.len();
    [
        ("value", if has(Feature::Wide) { "int32" } else { "int16" }),
        ("magnitude", word_or_long(has(Feature::Wide))),
        ("operand", word_or_long(has(Feature::Wide) || has(Feature::Far) || has(Feature::Timers))),
        ("offset", word_or_long(has(Feature::Far))),
        ("address", byte_or_word(header.layout.end > u8::MAX.into())),
        ("index", byte_or_word(has(Feature::Large))),
        ("number", byte_or_word(events > u8::MAX.into())),
        ("style", byte_or_word(style::allowed(program.features()) > u8::MAX.into())),
        ("cell", byte_or_word(has(Feature::Glyphs))),
    ]
}

/// A section's offset in the table, if the program has it.
fn section_at(program: &Program, section: Section) -> Option<usize> {
    let header = program.header();
    let (_, feature, _) = SECTIONS.iter().find(|(own, ..)| *own == section)?;
    let is_present = feature.is_none_or(|feature| program.features().has(feature));
    is_present.then(|| header.section(program.bytecode(), section) - Header::BYTES)
}

/// What starts at each offset of the table.
fn titles(program: &Program) -> BTreeMap<usize, String> {
    let (header, model) = (program.header(), &program.model);
    let mut titles = BTreeMap::from([(0, "Code.".to_owned())]);
    for (id, screen) in model.screens.iter() {
        let title = format!("The code of `{}`.", screen.name.node);
        titles.insert(header.screen(program.bytecode(), number(id)), title);
    }
    for (id, variable) in model.variables.iter() {
        let title = format!("Variable {}: `{}`.", number(id), variable.name.node);
        titles.insert(header.variable_at(number(id)) - Header::BYTES, title);
    }
    titles.insert(header.directory_at(0) - Header::BYTES, "The directory.".to_owned());
    for (section, _, title) in SECTIONS {
        titles.extend(section_at(program, section).map(|at| (at, title.to_owned())));
    }
    titles
}
