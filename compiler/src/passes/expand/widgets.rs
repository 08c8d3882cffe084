//! The widgets, such as `bar` and `blink`.

use lcdc_grammar::tree::{Expression, Name};

use super::errors;
use super::names::Scope;
use super::pieces::{Pieces, fixed};
use super::text::Placement;
use crate::diagnostic::over_limit;
use crate::hardware::charset::Dots;
use crate::hardware::{CELL_COLUMNS, CELL_ROWS, FULL_ROW};
use crate::limits;
use crate::model::{
    Cell, Clock, Expr, Interval, Lvalue, Part, Piece, Selector, Source, TextPadding, Type, width,
};
use crate::passes::builtins::Widget;
use crate::passes::copies;

impl<'a> Pieces<'_, 'a> {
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
        let (widget, reporter) = (self.names.widget(name)?, self.reporter);
        let miscounted = || {
            reporter.reject(errors::wrong_builtin_arguments(
                widget,
                arguments,
                placement.span,
                reporter.sources,
            ))
        };
        if !widget.arguments.contains(&arguments.len()) {
            return miscounted();
        }
        let [subject, rest @ ..] = arguments else { return miscounted() };
        match widget.kind {
            Widget::Bar => {
                let cells =
                    self.meter_cells("a bar", CELL_COLUMNS, |lit, _| FULL_ROW & !(FULL_ROW >> lit));
                let (value, range) = self.metered(subject, scope)?;
                self.budget.spend(copies::of_meters(1, &cells), placement.span)?;
                sized(self, rest, &|width| Part::Meter {
                    value: value.clone(),
                    range,
                    width,
                    cells: cells.clone(),
                })
            }
            Widget::Gauge => {
                let (value, range) = self.metered(subject, scope)?;
                let cells = self.gauge_cells();
                self.budget.spend(copies::of_meters(1, &cells), placement.span)?;
                Some(fixed(vec![Part::Meter { value, range, width: 1, cells }]))
            }
            Widget::Graph => self.graph(subject, scope).map(fixed),
            Widget::Marquee => {
                let mut content =
                    self.text.enclosed(self.expressions, subject, scope, "a marquee")?;
                content.iter_mut().for_each(|part| part.pad_text(TextPadding::Trimmed));
                if width(&content) > limits::MARQUEE_CELLS {
                    return self.reporter.reject(over_limit(
                        subject.span,
                        "cells in a marquee",
                        limits::MARQUEE_CELLS,
                        "shorten the text",
                    ));
                }
                sized(self, rest, &|width| Part::Marquee { content: content.clone(), width })
            }
            Widget::Blink => Some(fixed(blinking(self.text.shown(
                self.expressions,
                subject,
                scope,
                placement,
            )?))),
        }
    }

    fn widget_width(&mut self, width: &'a Expression, scope: &Scope<'a>) -> Option<usize> {
        match self.expressions.whole_constant(width, scope, "a width")? {
            cells @ 1.. => Some((cells as usize).min(limits::MARQUEE_CELLS)),
            _ => self.reporter.reject(errors::bad_size(width.span, "cells")),
        }
    }

    /// A meter's scale is the value's whole range: an `if` around it must not stretch it.
    fn metered(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
    ) -> Option<(Expr, Interval)> {
        let value = self.expressions.number(expression, scope)?;
        let whole = self.expressions.without_narrowing(expression, scope);
        let range = if whole.ty == Type::Unknown { value.range } else { whole.range };
        if range.min == range.max {
            return self.reporter.reject(errors::meter_without_range(expression.span));
        }
        Some((value, range))
    }

    fn graph(&mut self, array: &'a Expression, scope: &Scope<'a>) -> Option<Vec<Part>> {
        let name = self.names.bare_name(array, "array")?;
        let id = self.names.variable_named(name, scope)?;
        let variable = &self.expressions.variables[id];
        let (range, span) = (variable.range, array.span);
        let (Some(length), Type::Number(_), true) =
            (variable.length, variable.ty, range.min < range.max)
        else {
            return self.reporter.reject(errors::graph_needs_array(span));
        };
        let cells = self.gauge_cells();
        self.budget.spend(copies::of_meters(length, &cells), span)?;
        let element = |index| Lvalue {
            variable: id,
            index: Some(Box::new(Expr::constant(index, Type::Number(0), span))),
        };
        let meter = |index| Part::Meter {
            value: self.expressions.load(element(index), span),
            range,
            width: 1,
            cells: cells.clone(),
        };
        Some((0..length as i32).map(meter).collect())
    }

    fn gauge_cells(&mut self) -> Vec<Cell> {
        self.meter_cells(
            "a gauge",
            CELL_ROWS,
            |lit, row| if row + lit >= CELL_ROWS { FULL_ROW } else { 0 },
        )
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
                self.text.glyphs.declared.insert(dots);
            }
            self.text.widget_cell(dots, &format!("{meter} cell filled {lit}/{steps}"))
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
