//! The macros and types that describe a program to the C runtime. Unlike a header, they take no flash.

use std::fmt::Write;

use lcdc_runtime::format::{
    Detail, Feature, Header, Instruction, Op, Reader, Section, Variable, flag, style,
};

use super::enums::FIRST_CHANGE;
use super::table::{Part, Table};
use crate::Program;
use crate::backend::usage::Usage;
use crate::passes::lower::has_pictographs;

type Macros = Vec<(&'static str, usize)>;

pub fn text(program: &Program) -> String {
    let (header, features, usage) = (program.header(), program.features(), Usage::of(program));
    let table = Table::new(program, &usage);
    let names = Feature::ALL.iter().filter(|feature| features.has(**feature));
    let names: String = names.map(|feature| format!(" {feature:?}")).collect();
    let mut text = format!("// The parts of the interpreter that are compiled:{names}.\n");
    for (name, mask) in [
        ("FEATURES", features.0),
        ("OPCODES", usage.opcodes as u64),
        ("ESCAPED_OPCODES", (usage.opcodes >> u64::BITS) as u64),
        ("STYLES", usage.styles.into()),
        ("DETAILS", usage.details.0),
    ] {
        _ = writeln!(text, "#define LCDC_{name} {mask:#X}ull");
    }
    for (title, macros) in [
        ("The display.", module(&header)),
        ("What the program holds, and where.", contents(program, &table)),
        ("Where each region of its memory starts.", regions(program)),
    ] {
        _ = writeln!(text, "\n// {title}");
        macros.iter().for_each(|(name, value)| _ = writeln!(text, "#define LCDC_{name} {value}"));
    }
    text += "\n// The narrowest types that serve it.\n";
    for (name, ty) in types(program, &usage, &table) {
        _ = writeln!(text, "typedef {ty}_t lcdc_{name}_t;");
    }
    text + &table.text()
}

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

fn contents(program: &Program, table: &Table) -> Macros {
    let (header, bytes, model) = (program.header(), program.bytecode(), &program.model);
    let has_handlers = program.features().has(Feature::Handlers);
    let [image, glyphs, characters, lists, settings] =
        [Section::Image, Section::Glyphs, Section::Characters, Section::Lists, Section::Settings]
            .map(|section| table.range(Part::Section(section)));
    vec![
        ("PROGRAM_BYTES", table.length()),
        ("SCREENS", model.screens.len()),
        ("MOST_OPEN", model.most_open()),
        ("ACTIONS", model.actions.len()),
        ("VARIABLES", model.variables.len()),
        ("VARIABLES_AT", table.range(Part::Variables).start),
        ("WIDE_BOUNDS_AT", table.range(Part::WideBounds).start),
        ("DIRECTORY_AT", table.range(Part::Directory).start),
        ("ROW_STARTS_AT", table.range(Part::RowStarts).start),
        ("HANDLERS_AT", if has_handlers { header.section(bytes, Section::Handlers) } else { 0 }),
        ("NUMBER_CELLS", greatest_first_operand(program, &[Op::Number, Op::Format])),
        ("IMAGE_BYTES", image.len()),
        ("IMAGE_AT", image.start),
        ("GLYPHS", glyphs.len() / 8),
        ("GLYPHS_AT", glyphs.start),
        ("CHARACTERS_AT", characters.start),
        ("PICTOGRAPHS", has_pictographs(model.display.rom).into()),
        ("LISTS", model.lists.len()),
        ("LISTS_AT", lists.start),
        ("SETTINGS_AT", settings.start),
        ("SETTINGS_END", settings.end),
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

fn types(program: &Program, usage: &Usage, table: &Table) -> Vec<(&'static str, &'static str)> {
    let (header, model) = (program.header(), &program.model);
    let has = |feature| program.features().has(feature);
    let byte_or_word = |is_word| if is_word { "uint16" } else { "uint8" };
    let word_or_long = |is_long| if is_long { "uint32" } else { "uint16" };
    let events = FIRST_CHANGE + model.variables.len() + model.actions.len() + model.lists.len();
    let glyphs = table.range(Part::Section(Section::Glyphs)).len() / 8;
    let widths = [
        ("value", "magnitude", Detail::WideValues),
        ("shown", "digits", Detail::WideShown),
        ("bound", "span", Detail::WideVariables),
    ];
    let numbers = widths.into_iter().flat_map(|(signed, unsigned, wide)| {
        let is_wide = usage.details.has(wide);
        [(signed, if is_wide { "int32" } else { "int16" }), (unsigned, word_or_long(is_wide))]
    });
    let others = [
        ("offset", word_or_long(has(Feature::Far) || table.length() > u16::MAX.into())),
        ("address", byte_or_word(header.layout.end > u8::MAX.into())),
        ("index", byte_or_word(has(Feature::Large))),
        ("number", byte_or_word(events > u8::MAX.into())),
        ("signal", byte_or_word(greatest_first_operand(program, &[Op::Case]) > u8::MAX.into())),
        ("style", byte_or_word(style::allowed(program.features()) > u8::MAX.into())),
        ("glyph", byte_or_word(glyphs > u8::MAX.into())),
    ];
    numbers.chain(others).collect()
}

fn greatest_first_operand(program: &Program, ops: &[Op]) -> usize {
    let mut reader = Reader { code: program.header().code(program.bytecode()), offset: 0 };
    let operand = |instruction| match instruction {
        Instruction::Op { op, operands: [first, ..], .. } if ops.contains(&op) => first as usize,
        _ => 0,
    };
    std::iter::from_fn(|| reader.instruction()).map(operand).max().unwrap_or(0)
}
