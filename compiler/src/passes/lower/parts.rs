//! The code that draws the parts of a row.

use lcdc_grammar::tree::Align;
use lcdc_runtime::format::{FIRST_GLYPH, Feature, Op, style};

use super::Lowerer;
use super::code::{Argument, Arm, Code, Node, emit};
use super::handlers::Marquee;
use crate::model::{
    BigPosition, Cell, Expr, Interval, NumberFormat, Part, Selector, Source, Style, TextPadding,
};

/// A shorter run of blanks takes no more room inside a text than between two.
const SHORTEST_PAD: usize = 3;

/// The most cells in one instruction, where each may take two bytes.
const LONGEST_TEXT: usize = (u8::MAX - Op::TEXT) as usize / 2;

/// What the parts of one statement share.
pub struct Pen {
    /// A marquee in a list's row stands still, as the rounds have no state of their own.
    marquees_move: bool,
    /// The statement's marquees, which its languages share, and how many this language has taken.
    pub marquees: Vec<Marquee>,
    taken: usize,
    pub has_lone_field: bool,
    /// Whether the parts repeat others, so that their fields only show the draft.
    pub is_echo: bool,
}

impl Pen {
    pub fn new(marquees_move: bool, marquees: Vec<Marquee>) -> Pen {
        Pen { marquees_move, marquees, taken: 0, has_lone_field: false, is_echo: false }
    }

    /// Begins another language.
    pub fn restart(&mut self, has_lone_field: bool) {
        (self.taken, self.has_lone_field, self.is_echo) = (0, has_lone_field, false);
    }
}

impl Lowerer<'_> {
    pub(super) fn parts(&mut self, parts: &[Part], pen: &mut Pen) -> Code {
        Code::of(|code| parts.iter().for_each(|part| self.part(part, pen, code)))
    }

    fn part(&mut self, part: &Part, pen: &mut Pen, code: &mut Code) {
        let placing = |source: &Source| {
            if matches!(source, Source::Edit(field) if !field.is_echo && !pen.is_echo) {
                style::FIELD
            } else {
                0
            }
        };
        let (source, drawing) = match part {
            Part::Cells(cells) => return code.append(self.cells(cells)),
            Part::If(branches) => {
                return self.branches(branches, code, |this, block| this.parts(block, pen));
            }
            Part::Marquee { content, width } => return self.marquee(content, *width, pen, code),
            Part::Select(Selector::Clock(clock), frames) => {
                emit!(code, Peek, self.scope.frame_of(*clock));
                return code.append(self.cases(frames, pen));
            }
            Part::Select(Selector::Value(source), cases) => (source, self.cases(cases, pen)),
            Part::Number(source, format) => (source, number(source, *format, placing(source))),
            Part::Text { source, style, padding: TextPadding::Trimmed, .. } => {
                (source, Code::of(|code| emit!(code, ShowTrimmed, style_bits(*style))))
            }
            Part::Text { source, width, style, .. } => (
                source,
                Code::of(|code| {
                    emit!(code, ShowText, *width, style_bits(*style) | placing(source))
                }),
            ),
            Part::Meter { value, range, width, cells } => {
                (&Source::Value(value.clone()), self.meter(value, *range, *width, cells))
            }
            Part::Big { source, format, positions, .. } => {
                let digits = self.big_positions(positions);
                let mut drawing = number(source, *format, style::PUSH);
                drawing.append(digits);
                (source, drawing)
            }
        };
        let dashes = match part {
            _ if !self.may_be_none(source) => None,
            Part::Big { positions, .. } => Some(self.big_dashes(positions)),
            _ if part.is_trimmed() => Some(self.cells(&[Cell::Rom(b'-')])),
            Part::Cells(_)
            | Part::Number(..)
            | Part::Text { .. }
            | Part::Select(..)
            | Part::If(_)
            | Part::Meter { .. }
            | Part::Marquee { .. } => Some(self.cells(&vec![Cell::Rom(b'-'); part.width()])),
        };
        let blinks = matches!(source, Source::Edit(field) if field.blinks);
        let mut lit = |drawing| if blinks { self.blinking(drawing, part.width()) } else { drawing };
        let (drawing, dashes) = (lit(drawing), dashes.map(lit));
        self.field(source, drawing, dashes, pen, code);
    }

    pub(super) fn cells(&mut self, cells: &[Cell]) -> Code {
        let mut code = Code::default();
        let mut text: Vec<Cell> = Vec::new();
        let mut runs = cells
            .chunk_by(|left, right| (*left == Cell::BLANK) == (*right == Cell::BLANK))
            .peekable();
        while let Some(run) = runs.next() {
            let is_pad = run.contains(&Cell::BLANK)
                && (run.len() >= SHORTEST_PAD || text.is_empty() || runs.peek().is_none());
            if is_pad {
                self.text(&std::mem::take(&mut text), &mut code);
                code.pad(run.len());
            } else {
                text.extend(run);
            }
        }
        self.text(&text, &mut code);
        code
    }

    fn text(&mut self, cells: &[Cell], code: &mut Code) {
        for chunk in cells.chunks(LONGEST_TEXT) {
            let mut bytes = Vec::new();
            for cell in chunk {
                match cell {
                    Cell::Rom(code) => bytes.push(*code),
                    Cell::Glyph(_) => {
                        bytes.extend((self.cell_number(*cell) - FIRST_GLYPH).to_be_bytes())
                    }
                }
            }
            code.shared(Code(vec![Node::Text(bytes)]));
        }
    }

    pub(super) fn cell_number(&mut self, cell: Cell) -> u16 {
        match cell {
            Cell::Rom(code) => code.into(),
            Cell::Glyph(glyph) => *self.glyph_numbers.entry(glyph).or_insert_with(|| {
                self.glyphs.push(glyph);
                FIRST_GLYPH + (self.glyphs.len() - 1) as u16
            }),
        }
    }

    /// Draws the case that the accumulator names.
    fn cases(&mut self, cases: &[Vec<Part>], pen: &mut Pen) -> Code {
        let mut bodies: Vec<Code> = cases.iter().map(|case| self.parts(case, pen)).collect();
        let mut code = Code::default();
        if cases.iter().flatten().all(|part| matches!(part, Part::Cells(_))) {
            // Cells leave the accumulator alone, so no case needs to jump past the others.
            code.shared(Code::of(|all| {
                bodies.into_iter().enumerate().for_each(|(value, body)| all.case(value, body))
            }));
        } else {
            let last = bodies.pop().unwrap_or_default();
            let arms = bodies.into_iter().enumerate().map(|(value, body)| Arm {
                test: Code::default(),
                case: Some(value),
                body,
            });
            code.0.push(Node::Branch(arms.collect(), last));
        }
        code
    }

    pub(super) fn cell_cases(&mut self, cells: &[Cell]) -> Code {
        Code::of(|code| {
            cells
                .iter()
                .enumerate()
                .for_each(|(value, cell)| code.case(value, self.cells(&[*cell])))
        })
    }

    fn meter(&mut self, value: &Expr, range: Interval, width: usize, cells: &[Cell]) -> Code {
        const BAR_STEPS: usize = 5;
        self.note_range(range.hull(value.range));
        let steps = cells.len() - 1;
        let mut code = Code::default();
        emit!(code, Scale, range.min, range.max - range.min, steps * width);
        let cases = self.cell_cases(cells);
        if steps == BAR_STEPS {
            emit!(code, Bar, width, Argument::Routine(cases));
        } else {
            code.shared(cases);
        }
        code
    }

    fn marquee(&mut self, content: &[Part], width: usize, pen: &mut Pen, code: &mut Code) {
        let routine = Argument::Routine(self.parts(content, pen));
        if !pen.marquees_move {
            return emit!(code, Marquee, width, routine, 0, 0);
        }
        // A marquee starts its own timer, so no `Timer` instruction asks for the feature.
        self.features.add(Feature::Timers);
        if pen.taken == pen.marquees.len() {
            pen.marquees.push(self.scope.marquee());
        }
        let Some(marquee) = pen.marquees.get(pen.taken) else { return };
        pen.taken += 1;
        emit!(
            code,
            Marquee,
            width,
            routine,
            marquee.timer + 1,
            Argument::ScreenState(marquee.state)
        );
    }

    /// Draws the characters that are on the stack.
    fn big_positions(&mut self, positions: &[BigPosition]) -> Code {
        let mut code = Code::default();
        for position in positions {
            code.pad(position.has_gap_before.into());
            emit!(code, Pop);
            code.shared(Code::of(|cases| {
                position
                    .shapes
                    .iter()
                    .for_each(|(character, cells)| cases.case(*character, self.cells(cells)))
            }));
        }
        code
    }

    fn big_dashes(&mut self, positions: &[BigPosition]) -> Code {
        let mut code = Code::default();
        for position in positions {
            code.pad(position.has_gap_before.into());
            let dash = position
                .shapes
                .iter()
                .find(|(character, _)| *character == b'-')
                .or(position.shapes.first());
            if let Some((_, cells)) = dash {
                code.append(self.cells(cells));
            }
        }
        code
    }
}

fn number(source: &Source, format: NumberFormat, extra_style: style::Style) -> Code {
    let NumberFormat { width, digits, decimals, style } = format;
    let style = style_bits(style);
    let has_places = matches!(source, Source::Edit(field) if field.digits.is_some());
    let is_plain =
        (digits, decimals, style, extra_style & style::PUSH) == (1, 0, 0, 0) && !has_places;
    Code::of(|code| {
        if is_plain {
            emit!(code, Number, width)
        } else {
            emit!(code, Format, width, digits, decimals, style | extra_style)
        }
    })
}

fn style_bits(Style { align, plus, thousands, hex, mask }: Style) -> style::Style {
    let align = match align {
        Align::Left => style::LEFT,
        Align::Center => style::CENTER,
        Align::Right => 0,
    };
    let flags = [
        (plus, style::PLUS),
        (thousands, style::THOUSANDS),
        (hex, style::HEX),
        (mask, style::MASK),
    ];
    flags.into_iter().filter(|(is_set, _)| *is_set).fold(align, |bits, (_, bit)| bits | bit)
}
