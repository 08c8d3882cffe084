//! The bytecode as a table for C. It has the same code, but leaves out all that macros can say.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use lcdc_runtime::format::{Detail, Feature, FeatureSet, Section, Variable};

use crate::Program;
use crate::backend::usage::Usage;
use crate::model::{self, Interval, number};
use crate::passes::lower::character_map;

const BYTES_A_LINE: usize = 16;

/// avr-gcc allows no object of 32 KiB, so a longer table is in pieces of this length.
const PIECE_BYTES: usize = 1 << 14;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Code,
    Variables,
    WideBounds,
    Directory,
    RowStarts,
    Section(Section),
}

#[derive(Default)]
pub struct Table {
    bytes: Vec<u8>,
    parts: Vec<(Part, Range<usize>)>,
    /// What starts at an offset.
    titles: BTreeMap<usize, String>,
}

/// Whether a variable is wider than those of the program's code, which never names it.
pub fn is_set_apart(variable: &model::Variable, usage: &Usage) -> bool {
    !variable.range.is_within(Interval::I16) && !usage.details.has(Detail::WideVariables)
}

impl Table {
    pub fn new(program: &Program, usage: &Usage) -> Table {
        let (header, bytes, model) = (program.header(), program.bytecode(), &program.model);
        let mut table = Table::default();
        table.add(Part::Code, "Code.", header.code(bytes));
        for (id, screen) in model.screens.iter() {
            let title = format!("The code of `{}`.", screen.name.node);
            table.titles.insert(header.screen(bytes, number(id)), title);
        }
        table.add_variables(program, usage);
        let directory = header.directory_at(0)..header.directory_at(header.screens.into());
        table.add(Part::Directory, "The screens.", bytes.get(directory).unwrap_or_default());
        let starts = header.module.row_starts.get(..header.module.rows.into()).unwrap_or_default();
        table.add(Part::RowStarts, "The position of each row.", starts);
        table.add_sections(program);
        table
    }

    fn add(&mut self, part: Part, title: &str, bytes: &[u8]) {
        let start = self.bytes.len();
        self.bytes.extend(bytes);
        self.parts.push((part, start..self.bytes.len()));
        if !bytes.is_empty() {
            self.titles.entry(start).or_insert_with(|| title.to_owned());
        }
    }

    /// Bounds take 4 bytes only if the code needs that.
    fn add_variables(&mut self, program: &Program, usage: &Usage) {
        let header = program.header();
        let mut narrowed = header;
        if !usage.details.has(Detail::WideVariables) {
            narrowed.features.0 &= !(1 << Feature::Wide as u32);
        }
        let (mut records, mut wide_bounds) = (Vec::new(), Vec::new());
        for (id, variable) in program.model.variables.iter() {
            let title = format!("Variable {}: `{}`.", number(id), variable.name.node);
            self.titles.insert(self.bytes.len() + records.len(), title);
            let mut record = Variable::read(&header, program.bytecode(), number(id));
            if is_set_apart(variable, usage) {
                wide_bounds.push([record.min, record.max].map(i32::to_le_bytes).concat());
                (record.min, record.max) = (wide_bounds.len() as i32 - 1, -1);
            }
            record.write(&narrowed, &mut records);
        }
        self.add(Part::Variables, "", &records);
        self.add(Part::WideBounds, "The bounds of wide variables.", &wide_bounds.concat());
    }

    fn add_sections(&mut self, program: &Program) {
        let (header, bytes, features) = (program.header(), program.bytecode(), program.features());
        let has_fixed_slots = features.has(Feature::FixedSlots);
        let sections = [
            (Section::Image, true, 2, "Memory at power-on."),
            (Section::Glyphs, features.has(Feature::Glyphs), has_fixed_slots.into(), "The glyphs."),
            (
                Section::Characters,
                features.has(Feature::Text),
                0,
                "The map from Unicode to ROM codes.",
            ),
            (Section::Lists, features.has(Feature::Lists), 1, "The lists."),
            (Section::Settings, features.has(Feature::Settings), 2, "The saved variables."),
        ];
        let sections = sections.into_iter().filter(|(_, is_present, ..)| *is_present);
        let trailer = if features.trailer() == 0 { 0 } else { FeatureSet::TRAILER_BYTES };
        let ends = sections.clone().skip(1).map(|(next, ..)| header.section(bytes, next));
        let ends = ends.chain([header.length as usize - trailer]);
        for ((section, _, count_bytes, title), end) in sections.zip(ends) {
            let own = bytes.get(header.section(bytes, section) + count_bytes..end);
            match section {
                // Older bytecode has a form of the map that only the Rust runtime reads.
                Section::Characters if !features.has(Feature::CompactMap) => self.add(
                    Part::Section(section),
                    title,
                    &character_map(program.model.display.rom),
                ),
                _ => self.add(Part::Section(section), title, own.unwrap_or_default()),
            }
        }
    }

    pub fn length(&self) -> usize {
        self.bytes.len()
    }

    /// Where a part is. One that the program lacks is empty.
    pub fn range(&self, part: Part) -> Range<usize> {
        self.parts.iter().find(|(own, _)| *own == part).map_or(0..0, |(_, range)| range.clone())
    }

    pub fn text(&self) -> String {
        let mut text = "\n// `lcdc dump` disassembles this.\n".to_owned();
        if self.bytes.len() < i16::MAX as usize {
            return text + &self.array("lcdc_program", 0..self.bytes.len());
        }
        let mut pieces = Vec::new();
        for (index, start) in (0..self.bytes.len()).step_by(PIECE_BYTES).enumerate() {
            let end = self.bytes.len().min(start + PIECE_BYTES);
            text += &self.array(&format!("lcdc_program_{index}"), start..end);
            pieces.push(format!("each({index}, lcdc_program_{index})"));
        }
        _ = writeln!(text, "#define LCDC_PIECE_BYTES {PIECE_BYTES}u");
        _ = writeln!(text, "#define LCDC_EACH_PIECE(each) \\\n    {}", pieces.join(" \\\n    "));
        text
    }

    fn array(&self, name: &str, range: Range<usize>) -> String {
        let mut text = format!(
            "static const uint8_t {name}[LCDC_TABLE_BYTES({})] LCDC_TABLE = {{\n",
            range.len()
        );
        let titled = self.titles.range(range.start + 1..range.end).map(|(start, _)| *start);
        let starts: Vec<usize> = [range.start].into_iter().chain(titled).collect();
        for (start, end) in starts.iter().zip(starts.iter().skip(1).chain([&range.end])) {
            self.titles
                .get(start)
                .into_iter()
                .for_each(|title| _ = writeln!(text, "    // {title}"));
            for line in self.bytes.get(*start..*end).unwrap_or_default().chunks(BYTES_A_LINE) {
                let bytes: String = line.iter().map(|byte| format!(" {byte:#04X},")).collect();
                _ = writeln!(text, "   {bytes}");
            }
        }
        text + "};\n"
    }
}
