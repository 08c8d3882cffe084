//! Describes every frame of a screen, on one controller, as a need.
//!
//! The statements are gone through from the last to the first. A [`Table`] holds what the statements from
//! some point on need, for each state in which drawing can come to that point. So the graph grows
//! with the statements, and not with the ways to combine them.

use std::collections::BTreeMap;

use super::glyphs_in;
use super::need::{Key, NeedId, Needs};
use crate::model::{
    Band, Cell, Expr, Interval, Kind, Lines, Model, Part, Screen, Selector, Source, Statement,
};

pub fn of_screen(
    model: &Model,
    screen: &Screen,
    statements: &[Statement<Lines>],
    language: usize,
    controller: usize,
) -> (Needs, NeedId) {
    let rows = model.display.rows;
    let share = rows / model.display.controllers();
    let mut needs = Needs::default();
    let arrows =
        screen.arrows.unwrap_or([Cell::BLANK; 4]).map(|arrow| needs.glyphs(glyphs_in([&arrow])));
    let mut builder = Builder {
        needs,
        arrows,
        language,
        own_rows: controller * share..(controller + 1) * share,
        rows,
        footer: rows,
    };
    let (mut footer_rows, mut has_items) = (0, false);
    Statement::walk(statements, &mut |rows, _| {
        let lines = rows.languages.get(language).filter(|_| rows.band == Band::Footer);
        footer_rows += lines.map_or(0, |lines| lines.rows.len());
        has_items |= rows.item.is_some();
    });
    let frames: Vec<NeedId> = (rows.saturating_sub(footer_rows).max(1)..=rows)
        .filter_map(|footer| {
            builder.footer = footer;
            let end = builder.end();
            builder.statements(statements, end).get(&(0, Phase::Header)).copied()
        })
        .collect();
    let mut needs = builder.needs;
    let marker = needs.glyphs(glyphs_in(model.marker.iter().filter(|_| has_items)));
    let frames = needs.one_of(frames);
    let root = needs.all(frames.into_iter().chain([marker]));
    (needs, root)
}

/// How far drawing has come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    Header,
    /// Entries are being passed that have scrolled out above.
    Above,
    Unscrolled,
    /// A menu that has scrolled has no blank rows.
    Scrolled,
    /// The last row says that there is more, so another scrolling row must follow.
    Below,
    Footer,
}

const PHASES: [Phase; 6] =
    [Phase::Header, Phase::Above, Phase::Unscrolled, Phase::Scrolled, Phase::Below, Phase::Footer];

/// By the next display row and the phase. A state that cannot lead to a frame is left out.
type Table = BTreeMap<(usize, Phase), NeedId>;

struct Builder {
    needs: Needs,
    /// What each of a menu's four arrow cells needs.
    arrows: [NeedId; 4],
    language: usize,
    own_rows: std::ops::Range<usize>,
    rows: usize,
    /// The display row where the footer starts.
    footer: usize,
}

impl Builder {
    fn states(&self) -> impl Iterator<Item = (usize, Phase)> + use<> {
        (0..=self.rows).flat_map(|row| PHASES.map(|phase| (row, phase)))
    }

    fn may_end_scrolling(&self, row: usize, phase: Phase) -> bool {
        match phase {
            Phase::Header | Phase::Unscrolled => row <= self.footer,
            Phase::Scrolled => row == self.footer,
            Phase::Above | Phase::Below | Phase::Footer => false,
        }
    }

    fn end(&mut self) -> Table {
        let nothing = self.needs.glyphs([]);
        let is_whole = |(row, phase): &(usize, Phase)| match phase {
            Phase::Footer => *row == self.rows,
            Phase::Header | Phase::Above | Phase::Unscrolled | Phase::Scrolled | Phase::Below => {
                self.footer == self.rows && self.may_end_scrolling(*row, *phase)
            }
        };
        self.states().filter(is_whole).map(|state| (state, nothing)).collect()
    }

    fn statements(&mut self, statements: &[Statement<Lines>], mut after: Table) -> Table {
        for statement in statements.iter().rev() {
            match statement {
                Statement::Rows(rows) => {
                    for parts in rows
                        .languages
                        .get(self.language)
                        .into_iter()
                        .flat_map(|lines| lines.rows.iter().rev())
                    {
                        let need = self.parts(parts);
                        after = self
                            .states()
                            .filter_map(|state| {
                                Some((state, self.row(need, rows.band, state, &after)?))
                            })
                            .collect();
                    }
                }
                Statement::If(branches) => {
                    let tables: Vec<Table> = branches
                        .blocks()
                        .map(|block| self.statements(block, after.clone()))
                        .collect();
                    after = self.either(&tables);
                }
                Statement::Each(_, body) => {
                    let mut rounds = after.clone();
                    for _ in 0..=self.rows {
                        let one_more = self.statements(body, rounds);
                        rounds = self.either(&[one_more, after.clone()]);
                    }
                    after = rounds;
                }
                Statement::Cursor(_) => {}
            }
        }
        after
    }

    fn either(&mut self, tables: &[Table]) -> Table {
        let options = |state| tables.iter().filter_map(move |table| table.get(&state).copied());
        self.states()
            .filter_map(|state| Some((state, self.needs.one_of(options(state))?)))
            .collect()
    }

    fn row(
        &mut self,
        need: NeedId,
        band: Band,
        (row, phase): (usize, Phase),
        after: &Table,
    ) -> Option<NeedId> {
        match (band, phase) {
            (Band::Header, Phase::Header) => self.drawn(need, row, Phase::Header, after),
            (Band::Footer, Phase::Footer) => self.drawn(need, row, Phase::Footer, after),
            (Band::Footer, _) if self.may_end_scrolling(row, phase) => {
                self.drawn(need, self.footer, Phase::Footer, after)
            }
            (Band::Header | Band::Footer, _) | (Band::Scrolling, Phase::Footer) => None,
            (Band::Scrolling, Phase::Below) => {
                after.get(&(row, Phase::Scrolled)).filter(|_| row == self.footer).copied()
            }
            (Band::Scrolling, _) if row >= self.footer => after.get(&(row, phase)).copied(),
            (Band::Scrolling, _) => self.scrolling_row(need, row, phase, after),
        }
    }

    fn scrolling_row(
        &mut self,
        need: NeedId,
        row: usize,
        phase: Phase,
        after: &Table,
    ) -> Option<NeedId> {
        let is_first = matches!(phase, Phase::Header | Phase::Above);
        let passed = after.get(&(row, Phase::Above)).filter(|_| is_first).copied();
        let next = if matches!(phase, Phase::Header | Phase::Unscrolled) {
            Phase::Unscrolled
        } else {
            Phase::Scrolled
        };
        let mut drawn = |has_more_below: bool, next| {
            let arrow = usize::from(phase == Phase::Above) + 2 * usize::from(has_more_below);
            let need = self.needs.both(need, *self.arrows.get(arrow)?);
            self.drawn(need, row, next, after)
        };
        let options = [passed, drawn(false, next), drawn(true, Phase::Below)];
        self.needs.one_of(options.into_iter().flatten())
    }

    fn drawn(&mut self, need: NeedId, row: usize, next: Phase, after: &Table) -> Option<NeedId> {
        let rest = *after.get(&(row + 1, next))?;
        Some(if self.own_rows.contains(&row) { self.needs.both(need, rest) } else { rest })
    }

    fn parts(&mut self, parts: &[Part]) -> NeedId {
        let needs: Vec<NeedId> = parts.iter().filter_map(|part| self.part(part)).collect();
        self.needs.all(needs)
    }

    fn part(&mut self, part: &Part) -> Option<NeedId> {
        match part {
            Part::Number(..) | Part::Text { .. } => None,
            Part::Cells(cells) => Some(self.needs.glyphs(glyphs_in(cells))),
            Part::Big { positions, .. } => {
                let cells = positions
                    .iter()
                    .flat_map(|position| &position.shapes)
                    .flat_map(|(_, cells)| cells);
                Some(self.needs.glyphs(glyphs_in(cells)))
            }
            Part::Select(..) | Part::If(_) => {
                let options: Vec<NeedId> =
                    part.blocks().into_iter().map(|block| self.parts(block)).collect();
                match key(part) {
                    Some(key) => Some(self.needs.keyed(key, options)),
                    None => self.needs.one_of(options),
                }
            }
            Part::Meter { value, range, width, cells } => self.meter(value, *range, *width, cells),
            Part::Marquee { content, width } => self.marquee(content, *width),
        }
    }

    /// A short range reaches only some levels.
    fn meter(
        &mut self,
        value: &Expr,
        range: Interval,
        width: usize,
        cells: &[Cell],
    ) -> Option<NeedId> {
        let per_cell = cells.len() - 1;
        let (steps, span) = ((per_cell * width) as i64, range.max - range.min);
        let level = |value: i64| ((value - range.min) * steps / span) as usize;
        let levels: Vec<usize> = match span < steps {
            true => (value.range.min..=value.range.max).map(level).collect(),
            false => (level(value.range.min)..=level(value.range.max)).collect(),
        };
        let shown = |level: usize| {
            let (full, partial) = ((level >= per_cell).then_some(per_cell), level % per_cell);
            self.needs.glyphs(glyphs_in(
                full.into_iter().chain([partial]).filter_map(|lit| cells.get(lit)),
            ))
        };
        let options: Vec<NeedId> = levels.into_iter().map(shown).collect();
        self.needs.one_of(options)
    }

    /// The fullest windows are those that start at the last column of something with glyphs.
    fn marquee(&mut self, content: &[Part], width: usize) -> Option<NeedId> {
        let mut spans = Vec::new();
        let mut column = 0;
        for part in content {
            if let Part::Cells(cells) = part {
                for (column, cell) in (column..).zip(cells) {
                    spans.extend(
                        glyphs_in([cell])
                            .map(|glyph| (column..column + 1, self.needs.glyphs([glyph]))),
                    );
                }
            } else {
                spans.extend(self.part(part).map(|need| (column..column + part.width(), need)));
            }
            // An empty text brings what is on either side of it together.
            column += if part.is_trimmed() { 0 } else { part.width() };
        }
        let window = |(index, (first, _)): (usize, &(std::ops::Range<usize>, NeedId))| {
            let inside =
                spans.iter().skip(index).take_while(|(span, _)| span.start + 1 < first.end + width);
            self.needs.all(inside.map(|(_, need)| *need))
        };
        let windows: Vec<NeedId> = spans.iter().enumerate().map(window).collect();
        self.needs.one_of(windows)
    }
}

/// What decides a choice, if it decides others the same way. A draft decides only its own field.
fn key(part: &Part) -> Option<Key> {
    match part {
        Part::Select(Selector::Clock(clock), _) => Some(Key::Clock(*clock)),
        Part::Select(
            Selector::Value(Source::Value(Expr { kind: Kind::Load(lvalue), ty, .. })),
            _,
        ) if ty.is_enumerated() => Some(Key::Element(
            lvalue.variable,
            lvalue.index.as_ref().map_or(Some(0), |index| index.as_constant())?,
        )),
        Part::Cells(_)
        | Part::Number(..)
        | Part::Text { .. }
        | Part::Select(..)
        | Part::If(_)
        | Part::Meter { .. }
        | Part::Marquee { .. }
        | Part::Big { .. } => None,
    }
}
