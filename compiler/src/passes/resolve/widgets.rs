//! The widgets: `bar`, `gauge`, `graph`, `marquee` and `blink`.

use lcdc_grammar::ast::{Expression, Name};

use super::field::Placement;
use super::names::Scope;
use super::pieces::fixed;
use super::{Resolver, copies, errors};
use crate::diagnostic::over_limit;
use crate::hardware::charset::Dots;
use crate::limits;
use crate::model::{
    Cell, Clock, Expr, Interval, Lvalue, Part, Piece, Selector, Source, TextPadding, Type, width,
};

/// Each widget, and how it is called.
pub const WIDGETS: [(&str, &str); 5] = [
    ("bar", "bar(level)` or `bar(level, 10)"),
    ("gauge", "gauge(level)"),
    ("graph", "graph(levels)"),
    ("marquee", "marquee(\"text\")` or `marquee(\"text\", 8)"),
    ("blink", "blink(\"text\")"),
];

const FULL_ROW: u8 = 0x1F;

impl<'a> Resolver<'a> {
    pub(super) fn widget(
        &mut self,
        name: &Name,
        arguments: &'a [Expression],
        scope: &Scope<'a>,
        placement: Placement,
    ) -> Option<Vec<Piece>> {
        let sized =
            |this: &mut Self, rest: &'a [Expression], part: &dyn Fn(usize) -> Part| match rest
                .first()
            {
                Some(width) => Some(vec![Piece::Fixed(part(this.widget_width(width, scope)?))]),
                None => Some(vec![Piece::Flexible(part(1))]),
            };
        match (name.node.as_str(), arguments) {
            ("bar", [value, rest @ ..]) if rest.len() <= 1 => {
                let cells = self.meter_cells("a bar", 5, |lit, _| FULL_ROW & !(FULL_ROW >> lit));
                let (value, range) = self.metered(value, scope)?;
                self.spend(copies::of_meters(1, &cells), placement.span)?;
                sized(self, rest, &|width| Part::Meter {
                    value: value.clone(),
                    range,
                    width,
                    cells: cells.clone(),
                })
            }
            ("gauge", [value]) => {
                let (value, range) = self.metered(value, scope)?;
                let cells = self.gauge_cells();
                self.spend(copies::of_meters(1, &cells), placement.span)?;
                Some(fixed(vec![Part::Meter { value, range, width: 1, cells }]))
            }
            ("graph", [array]) => self.graph(array, scope).map(fixed),
            ("marquee", [text, rest @ ..]) if rest.len() <= 1 => {
                let mut content = self.enclosed(text, scope, "a marquee")?;
                content.iter_mut().for_each(|part| part.pad_text(TextPadding::Trimmed));
                if width(&content) > limits::MARQUEE_CELLS {
                    return self.reject(over_limit(
                        text.span,
                        "cells in a marquee",
                        limits::MARQUEE_CELLS,
                        "shorten the text",
                    ));
                }
                sized(self, rest, &|width| Part::Marquee { content: content.clone(), width })
            }
            ("blink", [text]) => Some(fixed(blinking(self.shown(text, scope, placement)?))),
            _ => self.reject(errors::bad_call(
                name,
                arguments,
                placement.span,
                "piece",
                &WIDGETS,
                self.sources(),
            )),
        }
    }

    fn widget_width(&mut self, width: &'a Expression, scope: &Scope<'a>) -> Option<usize> {
        match self.whole_constant(width, scope, "a width")? {
            cells @ 1.. => Some((cells as usize).min(limits::MARQUEE_CELLS)),
            _ => self.reject(errors::bad_size(width.span, "cells")),
        }
    }

    /// A meter's scale is the value's whole range: an `if` around it must not stretch it.
    fn metered(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
    ) -> Option<(Expr, Interval)> {
        let value = self.number(expression, scope)?;
        let facts = std::mem::take(&mut self.facts);
        let was_broken = self.notes.is_broken;
        let whole = self.within(
            |context| context.is_dead = true,
            |this| this.expression(expression, scope, None),
        );
        (self.facts, self.notes.is_broken) = (facts, was_broken);
        let range = if whole.ty == Type::Unknown { value.range } else { whole.range };
        if range.min == range.max {
            return self.reject(errors::meter_without_range(expression.span));
        }
        Some((value, range))
    }

    fn graph(&mut self, array: &'a Expression, scope: &Scope<'a>) -> Option<Vec<Part>> {
        let name = self.bare_name(array, "array")?;
        let id = self.variable_named(name, scope)?;
        let variable = &self.model.variables[id];
        let (range, span) = (variable.range, array.span);
        let (Some(length), Type::Number(_), true) =
            (variable.length, variable.ty, range.min < range.max)
        else {
            return self.reject(errors::graph_needs_array(span));
        };
        let cells = self.gauge_cells();
        self.spend(copies::of_meters(length, &cells), span)?;
        let element = |index| Lvalue {
            variable: id,
            index: Some(Box::new(Expr::constant(index, Type::Number(0), span))),
        };
        let meter = |index| Part::Meter {
            value: self.load(element(index), span),
            range,
            width: 1,
            cells: cells.clone(),
        };
        Some((0..length as i32).map(meter).collect())
    }

    fn gauge_cells(&mut self) -> Vec<Cell> {
        self.meter_cells("a gauge", 8, |lit, row| if row + lit >= 8 { FULL_ROW } else { 0 })
    }

    /// The cell for each number of lit columns or rows, from none to `steps`.
    fn meter_cells(
        &mut self,
        meter: &str,
        steps: usize,
        row_dots: impl Fn(usize, usize) -> u8,
    ) -> Vec<Cell> {
        let cell = |lit| {
            let dots: Dots = std::array::from_fn(|row| row_dots(lit, row));
            // A partial cell is `▒` in a frame, also where a ROM happens to have its dots.
            if lit < steps {
                self.model.glyphs.declared.insert(dots);
            }
            self.widget_cell(dots, &format!("{meter} cell filled {lit}/{steps}"))
        };
        (0..=steps).map(cell).collect()
    }
}

/// An `{edit}` field blinks by itself: inside a case it would vanish, and its draft with it.
fn blinking(parts: Vec<Part>) -> Vec<Part> {
    let is_edited = |part: &Part| matches!(part.source(), Some(Source::Edit(_)));
    let run = |run: &[Part]| match run {
        [field] if is_edited(field) => {
            let mut field = field.clone();
            if let Some(Source::Edit(edit)) = field.source_mut() {
                edit.blinks = true;
            }
            field
        }
        _ => Part::Select(
            Selector::Clock(Clock::BLINK),
            vec![run.to_vec(), vec![Part::blanks(width(run))]],
        ),
    };
    parts.chunk_by(|left, right| !is_edited(left) && !is_edited(right)).map(run).collect()
}
