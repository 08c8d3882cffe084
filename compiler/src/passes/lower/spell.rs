//! Turns drawings into instructions, now that it is known how the program holds its glyphs.

use std::collections::HashMap;

use lcdc_runtime::format::{FILLER, FIRST_GLYPH, Feature, Op, SLOTS, UNTRANSLATED};

use super::code::{Argument, Code, Drawing, Node, trimmed};
use crate::model::{Cell, GlyphId, Model};

/// A shorter run of blanks takes no more room inside a text than between two.
const SHORTEST_PAD: usize = 3;

/// The most cells in one instruction, where each may take two bytes.
const LONGEST_TEXT: usize = (u8::MAX - Op::TEXT) as usize / 2;

/// What a `Case` and a `Text` take beside the cells, and what a `Pick` does.
const CASE_BYTES: usize = 4;

/// What `Pick` adds to an interpreter. A program with few cases is smaller without it.
const PICK_COST: usize = 90;

pub struct Speller {
    /// The glyphs that the code shows, in the order of their numbers.
    glyphs: Vec<GlyphId>,
    numbers: HashMap<GlyphId, u16>,
    /// The address of the `language` variable.
    language: usize,
    picks: bool,
}

impl Speller {
    pub fn new<'a>(all: impl Iterator<Item = &'a Code>, language: usize) -> Speller {
        let mut speller =
            Speller { glyphs: Vec::new(), numbers: HashMap::new(), language, picks: false };
        let mut case_bytes = 0;
        let mut note = |node: &Node| match node {
            Node::Drawing(Drawing::Cells(cells)) => speller.note(cells),
            Node::Drawing(Drawing::Translated(texts)) => speller.note(&texts.concat()),
            Node::Drawing(Drawing::Cases(cases)) => {
                case_bytes += CASE_BYTES * cases.len().saturating_sub(1);
                cases.iter().for_each(|(_, cells)| speller.note(cells));
            }
            Node::Op(_, arguments) => {
                if let [Argument::Cell(cell), ..] = arguments.as_slice() {
                    speller.note(&[*cell]);
                }
            }
            _ => {}
        };
        all.for_each(|code| code.walk(&mut note));
        // With more glyphs, the filler would be the start of a glyph's number.
        speller.picks = case_bytes > PICK_COST && speller.glyphs.len() <= usize::from(FILLER) << 8;
        speller
    }

    fn note(&mut self, cells: &[Cell]) {
        for cell in cells {
            if let Cell::Glyph(glyph) = cell {
                self.numbers.entry(*glyph).or_insert_with(|| {
                    self.glyphs.push(*glyph);
                    (self.glyphs.len() - 1) as u16
                });
            }
        }
    }

    pub fn glyph_count(&self) -> usize {
        self.glyphs.len()
    }

    /// The features that its glyphs need.
    pub fn features(&self) -> &'static [Feature] {
        match self.glyphs.len() {
            0 => &[],
            _ if self.has_fixed_slots() => &[Feature::Glyphs, Feature::FixedSlots],
            _ => &[Feature::Glyphs],
        }
    }

    pub fn glyph_section(&self, model: &Model) -> Vec<u8> {
        let count = self.has_fixed_slots().then_some(self.glyphs.len() as u8);
        let rows = self.glyphs.iter().flat_map(|glyph| model.glyphs.all[*glyph].dots);
        count.into_iter().chain(rows).collect()
    }

    fn has_fixed_slots(&self) -> bool {
        self.glyphs.len() <= SLOTS.into()
    }

    pub fn spell(&self, code: &mut Code) {
        for mut node in std::mem::take(&mut code.0) {
            node.inner_mut().into_iter().for_each(|inner| self.spell(inner));
            match node {
                Node::Drawing(Drawing::Cells(cells)) => self.cells(&cells, code),
                Node::Drawing(Drawing::Cases(cases)) => code.shared(self.cases(&cases)),
                Node::Drawing(Drawing::Translated(texts)) => self.translated(&texts, code),
                Node::Op(op, mut arguments) => {
                    if let [first @ Argument::Cell(_), ..] = arguments.as_mut_slice() {
                        *first = self.operand(first);
                    }
                    code.0.push(Node::Op(op, arguments));
                }
                node => code.0.push(node),
            }
        }
    }

    fn operand(&self, argument: &Argument) -> Argument {
        match argument {
            Argument::Cell(Cell::Rom(code)) => (*code).into(),
            Argument::Cell(Cell::Glyph(glyph)) if self.has_fixed_slots() => {
                self.number(*glyph).into()
            }
            Argument::Cell(Cell::Glyph(glyph)) => (FIRST_GLYPH + self.number(*glyph)).into(),
            other => other.clone(),
        }
    }

    fn number(&self, glyph: GlyphId) -> u16 {
        self.numbers.get(&glyph).copied().unwrap_or(0)
    }

    fn bytes(&self, cells: &[Cell]) -> Vec<u8> {
        let mut bytes = Vec::new();
        for cell in cells {
            match cell {
                Cell::Rom(code) => bytes.push(*code),
                Cell::Glyph(glyph) if self.has_fixed_slots() => {
                    bytes.push(self.number(*glyph) as u8)
                }
                Cell::Glyph(glyph) => bytes.extend(self.number(*glyph).to_be_bytes()),
            }
        }
        bytes
    }

    fn cells(&self, cells: &[Cell], code: &mut Code) {
        let text = |cells: &[Cell], code: &mut Code| {
            for chunk in cells.chunks(LONGEST_TEXT) {
                code.shared(Code(vec![Node::Text(self.bytes(chunk))]));
            }
        };
        let mut pending: Vec<Cell> = Vec::new();
        let mut runs = cells
            .chunk_by(|left, right| (*left == Cell::BLANK) == (*right == Cell::BLANK))
            .peekable();
        while let Some(run) = runs.next() {
            let is_pad = run.contains(&Cell::BLANK)
                && (run.len() >= SHORTEST_PAD || pending.is_empty() || runs.peek().is_none());
            if is_pad {
                text(&std::mem::take(&mut pending), code);
                code.0.push(Node::Pad(run.len()));
            } else {
                pending.extend(run);
            }
        }
        text(&pending, code);
    }

    /// Neighbouring values share a table, unless its blanks and fillers would cost more than tests.
    fn cases(&self, cases: &[(u8, Vec<Cell>)]) -> Code {
        let mut code = Code::default();
        for run in cases.chunk_by(|(left, _), (right, _)| right - left == 1) {
            let mut texts: Vec<_> = run.iter().map(|(_, cells)| self.bytes(cells)).collect();
            let stride = texts.iter().map(Vec::len).max().unwrap_or(0);
            let tested = run.iter().map(|(_, cells)| CASE_BYTES + self.bytes(trimmed(cells)).len());
            let is_even = texts.iter().all(|text| text.len() == stride);
            let is_table = self.picks
                && (is_even || !self.has_fixed_slots())
                && (1..=u8::MAX.into()).contains(&stride)
                && CASE_BYTES + stride * run.len() < tested.sum::<usize>() + run.len() - 1;
            if let Some((first, _)) = run.first().filter(|_| is_table) {
                texts.iter_mut().for_each(|text| text.resize(stride, FILLER));
                code.0.push(Node::Data(
                    Op::Pick,
                    vec![(*first).into(), stride.into()],
                    texts.concat(),
                ));
                continue;
            }
            for (value, cells) in run {
                code.case(*value, Code::of(|body| self.cells(cells, body)));
            }
        }
        code
    }

    /// Each text is its length and its bytes. Those that the instruction can pad lose their blanks.
    fn translated(&self, texts: &[Vec<Cell>], code: &mut Code) {
        let longest = texts.iter().map(Vec::len).max().unwrap_or(0);
        for start in (0..longest).step_by(LONGEST_TEXT) {
            let chunks = texts.iter().map(|text| {
                text.get(start..text.len().min(start + LONGEST_TEXT)).unwrap_or_default()
            });
            let width = chunks.clone().map(<[Cell]>::len).min().unwrap_or(0);
            let (mut table, source) = (Vec::new(), chunks.clone().next());
            for chunk in chunks {
                if !table.is_empty() && Some(chunk) == source {
                    table.push(UNTRANSLATED);
                    continue;
                }
                let mut bytes = self.bytes(chunk);
                if bytes.len() == width {
                    bytes.truncate(trimmed(chunk).len());
                }
                table.push(bytes.len() as u8);
                table.extend(bytes);
            }
            let arguments = vec![self.language.into(), width.into()];
            code.shared(Code(vec![Node::Data(Op::Translated, arguments, table)]));
        }
    }
}
