//! The pieces of a row: strings, fills, widgets and `if`.

use lcdc_grammar::ast::{self, Expression, Name, Span, Spanned};

use super::field::Setting;
use super::names::{Binding, Scope, Symbol};
use super::strings::Padding;
use super::{Resolver, errors};
use crate::charset::Dots;
use crate::diagnostic::over_limit;
use crate::limits;
use crate::model::{
    Branches, Cell, Clock, Expr, Interval, Part, Piece, Place, Selector, Source, Type, width,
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
    pub(super) fn row_pieces(
        &mut self,
        pieces: &'a [Spanned<ast::Piece>],
        scope: &Scope<'a>,
    ) -> Vec<Piece> {
        let last_fill = pieces.iter().rposition(|piece| matches!(piece.node, ast::Piece::Fill(_)));
        let padding = |index| {
            if last_fill.is_some_and(|last| index > last) { Padding::Left } else { Padding::Right }
        };
        pieces
            .iter()
            .enumerate()
            .flat_map(|(index, piece)| self.piece(piece, scope, padding(index)))
            .collect()
    }

    pub(super) fn centered_pieces(
        &mut self,
        pieces: &'a [Spanned<ast::Piece>],
        scope: &Scope<'a>,
    ) -> Vec<Piece> {
        let fill = || Piece::Fill(vec![Part::blanks(1)]);
        let inner = pieces.iter().flat_map(|piece| self.piece(piece, scope, Padding::Right));
        std::iter::once(fill()).chain(inner).chain([fill()]).collect()
    }

    fn piece(
        &mut self,
        piece: &'a Spanned<ast::Piece>,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Piece> {
        let setting = Setting::plain(piece.span, padding);
        let pieces = self.spend(limits::NODE_COST, piece.span).and_then(|()| match &piece.node {
            ast::Piece::Text(text) => Some(fixed(self.string(text, scope, padding))),
            ast::Piece::Fill(None) => Some(vec![Piece::Fill(vec![Part::blanks(1)])]),
            ast::Piece::Fill(Some(pattern)) => {
                Some(vec![Piece::Fill(self.pattern(pattern, scope)?)])
            }
            ast::Piece::Widget(name, arguments) => self.widget(name, arguments, scope, setting),
            ast::Piece::Name(name) => match self.bound(&name.node, name.span, scope) {
                Some(Binding::Argument(argument, outer)) => {
                    self.shown(argument, &outer, setting).map(fixed)
                }
                _ => self.stray_name(name, scope),
            },
            ast::Piece::If(node) => self.conditional_pieces(node, scope, setting).map(fixed),
        });
        self.notes.is_broken |= pieces.is_none();
        pieces.unwrap_or_default()
    }

    /// Words without quotes are one mistake, however many follow it in the row.
    fn stray_name<T>(&mut self, name: &Name, scope: &Scope<'a>) -> Option<T> {
        if self.notes.is_broken && self.diagnostics.has_errors() {
            return None;
        }
        let is_bound = self.bound(&name.node, name.span, scope).is_some();
        let error = match self.symbol(&name.node, name.span, scope) {
            Some(
                Symbol::Variable(_) | Symbol::Glyph(_) | Symbol::Animation(_) | Symbol::Broken,
            ) => errors::name_outside_field(name),
            _ if is_bound => errors::name_outside_field(name),
            _ => errors::unquoted_word(name, scope.names(), &WIDGETS),
        };
        self.reject(error)
    }

    fn conditional_pieces(
        &mut self,
        node: &'a ast::If<ast::Piece>,
        scope: &Scope<'a>,
        setting: Setting,
    ) -> Option<Vec<Part>> {
        let arms = self.arms(node, scope, setting.span, |this, block| {
            this.case(|this| {
                block
                    .iter()
                    .flat_map(|piece| this.fixed_parts(piece, scope, setting.padding))
                    .collect()
            })
        })?;
        // A branch that is never taken still counts for the width, so that a loop's rows line up.
        let (guards, cases): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        let branches = Branches::live(guards.into_iter().zip(self.padded_cases(cases, setting)?));
        Some(if branches.arms.is_empty() { branches.otherwise } else { vec![Part::If(branches)] })
    }

    fn fixed_parts(
        &mut self,
        piece: &'a Spanned<ast::Piece>,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Part> {
        let pieces = self.piece(piece, scope, padding).into_iter();
        let is_fill = matches!(piece.node, ast::Piece::Fill(_));
        let parts = pieces.map(|own| match own {
            Piece::Fixed(part) => Some(part),
            Piece::Fill(_) | Piece::Flexible(_) => {
                self.reject(errors::flexible_in_if(piece.span, is_fill))
            }
        });
        parts.flatten().collect()
    }

    fn pattern(&mut self, pattern: &'a Expression, scope: &Scope<'a>) -> Option<Vec<Part>> {
        let parts = self.enclosed(pattern, scope, "a fill")?;
        let is_cells = |part: &Part| matches!(part, Part::Cells(_));
        let can_be_cut = |part: &Part| match part {
            Part::Select(Selector::Clock(_), frames) => frames.iter().flatten().all(is_cells),
            _ => is_cells(part),
        };
        if !self.notes.is_broken && (width(&parts) == 0 || !parts.iter().all(can_be_cut)) {
            return self.reject(errors::bad_pattern(pattern.span));
        }
        Some(parts)
    }

    /// Text whose length has no bearing on the width of the row.
    fn enclosed(
        &mut self,
        content: &'a Expression,
        scope: &Scope<'a>,
        widget: &'static str,
    ) -> Option<Vec<Part>> {
        let first = self.notes.messages.len();
        let noted = self.notes.widest.len();
        let setting = Setting::plain(content.span, Padding::Right);
        let parts = self.within(
            |context| context.no_editing_in = Some(widget),
            |this| this.shown(content, scope, setting),
        );
        self.notes.messages.iter_mut().skip(first).for_each(|message| message.width = None);
        self.notes.widest.truncate(noted);
        parts
    }

    fn widget(
        &mut self,
        name: &Name,
        arguments: &'a [Expression],
        scope: &Scope<'a>,
        setting: Setting,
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
                sized(self, rest, &|width| Part::Meter {
                    value: value.clone(),
                    range,
                    width,
                    cells: cells.clone(),
                })
            }
            ("gauge", [value]) => {
                let (value, range) = self.metered(value, scope)?;
                Some(fixed(vec![Part::Meter { value, range, width: 1, cells: self.gauge_cells() }]))
            }
            ("graph", [array]) => self.graph(array, scope).map(fixed),
            ("marquee", [text, rest @ ..]) if rest.len() <= 1 => {
                let content = self.enclosed(text, scope, "a marquee")?;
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
            ("blink", [text]) => Some(fixed(blinking(self.shown(text, scope, setting)?))),
            _ => self.reject(errors::bad_call(
                name,
                arguments,
                setting.span,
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
        self.spend(length * limits::NODE_COST, span)?;
        let cells = self.gauge_cells();
        let element = |index| Place {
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

    /// The cells at the right of a menu with `arrows`.
    pub(super) fn arrow_cells(&mut self, span: Span) -> Option<[Cell; 4]> {
        self.cells(" ↑↓↕", span).try_into().ok()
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

fn fixed(parts: Vec<Part>) -> Vec<Piece> {
    parts.into_iter().map(Piece::Fixed).collect()
}
