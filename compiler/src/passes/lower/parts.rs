//! The code that draws the parts of a row.

use lcdc_grammar::tree::Align;
use lcdc_runtime::format::{Detail, Feature, style};

use super::Lowerer;
use super::code::{Argument, Arm, Code, Node, emit};
use super::handlers::Marquee;
use crate::model::{
    BigPosition, Cell, Expr, Interval, NumberFormat, Part, Selector, Source, Style, TextPadding,
};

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
        let mut code = Code::default();
        for part in parts {
            let own = Code::of(|own| self.part(part, pen, own));
            match part {
                Part::Cells(_) => code.append(own),
                _ => code.0.push(Node::Part(own)),
            }
        }
        code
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
            Part::Cells(cells) => return code.cells(cells),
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
                let digits = big_positions(positions);
                let mut drawing = number(source, *format, style::PUSH);
                drawing.append(digits);
                (source, drawing)
            }
        };
        if matches!(part, Part::Number(..) | Part::Big { .. }) {
            self.note_shown(source);
        }
        let dashes = match part {
            _ if !self.may_be_none(source) => None,
            Part::Big { positions, .. } => Some(big_dashes(positions)),
            _ if part.is_trimmed() => Some(dashes(1)),
            Part::Cells(_)
            | Part::Number(..)
            | Part::Text { .. }
            | Part::Select(..)
            | Part::If(_)
            | Part::Meter { .. }
            | Part::Marquee { .. } => Some(dashes(part.width())),
        };
        let blinks = matches!(source, Source::Edit(field) if field.blinks);
        let mut lit = |drawing| if blinks { self.blinking(drawing, part.width()) } else { drawing };
        let (drawing, dashes) = (lit(drawing), dashes.map(lit));
        self.field(source, drawing, dashes, pen, code);
    }

    /// Draws the case that the accumulator names.
    fn cases(&mut self, cases: &[Vec<Part>], pen: &mut Pen) -> Code {
        let cells = |case: &Vec<Part>| {
            Some(case.iter().map(Part::as_cells).collect::<Option<Vec<_>>>()?.concat())
        };
        if let Some(cells) = cases.iter().map(cells).collect::<Option<Vec<_>>>() {
            return Code::of(|code| code.cases((0..=u8::MAX).zip(cells)));
        }
        let mut bodies: Vec<Code> = cases.iter().map(|case| self.parts(case, pen)).collect();
        let last = bodies.pop().unwrap_or_default();
        let arms = bodies.into_iter().enumerate().map(|(value, body)| Arm {
            test: Code::default(),
            case: Some(value),
            body,
        });
        Code(vec![Node::Branch(arms.collect(), last)])
    }

    fn note_shown(&mut self, source: &Source) {
        let range = match source {
            Source::Value(value) => value.range,
            Source::Edit(field) => self.shown_range(field),
        };
        self.note_width(range, Detail::WideShown);
    }

    fn meter(&mut self, value: &Expr, range: Interval, width: usize, cells: &[Cell]) -> Code {
        const BAR_STEPS: usize = 5;
        self.note_width(range.hull(value.range), Detail::WideShown);
        let steps = cells.len() - 1;
        let mut code = Code::default();
        emit!(code, Scale, range.min, range.max - range.min, steps * width);
        let cases = cell_cases(cells);
        if steps == BAR_STEPS {
            emit!(code, Bar, width, Argument::Routine(cases));
        } else {
            code.append(cases);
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
}

/// Draws the cell that the accumulator names.
pub fn cell_cases(cells: &[Cell]) -> Code {
    Code::of(|code| code.cases((0..=u8::MAX).zip(cells.iter().map(|cell| vec![*cell]))))
}

fn dashes(count: usize) -> Code {
    Code::of(|code| code.cells(&vec![Cell::Rom(b'-'); count]))
}

/// Draws the characters that are on the stack.
fn big_positions(positions: &[BigPosition]) -> Code {
    let mut code = Code::default();
    for position in positions {
        code.pad(position.has_gap_before.into());
        emit!(code, Pop);
        code.cases(position.shapes.iter().cloned());
    }
    code
}

fn big_dashes(positions: &[BigPosition]) -> Code {
    let mut code = Code::default();
    for position in positions {
        code.pad(position.has_gap_before.into());
        let dash = position.shapes.iter().find(|(character, _)| *character == b'-');
        if let Some((_, cells)) = dash.or(position.shapes.first()) {
            code.cells(cells);
        }
    }
    code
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
