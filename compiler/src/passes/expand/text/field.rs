//! Fields: each becomes parts as wide as its widest value.

use lcdc_grammar::tree::{self, Align, Expression, Format, Span, Spanned, Term};

use super::strings::Padding;
use super::{Context, Text};
use crate::diagnostic::over_limit;
use crate::diagnostic::words::count;
use crate::limits;
use crate::model::{
    Cell, Clock, Display, EditField, Expr, Interval, Kind, Part, Selector, Source, Style,
    TextPadding, Type, VariableId, Widest, WidestValue, width,
};
use crate::passes::copies;
use crate::passes::declare::{Member, Symbol};
use crate::passes::expand::errors;
use crate::passes::expand::expressions::Expressions;
use crate::passes::expand::names::{Scope, name_and_index};

/// A field's format, and where it stands.
#[derive(Clone, Copy)]
pub struct Placement {
    pub format: Format,
    /// The format or, without one, the field.
    pub format_span: Span,
    pub span: Span,
    pub padding: Padding,
    /// How many widest values were noted before this field's.
    earlier_notes: usize,
}

/// Parts that are one of several cases, and the range of messages that they hold.
pub type Case = (Vec<Part>, std::ops::Range<usize>);

impl Placement {
    pub fn plain(span: Span, padding: Padding) -> Placement {
        Placement { format: Format::default(), format_span: span, span, padding, earlier_notes: 0 }
    }

    pub fn align(&self) -> Align {
        self.format.align.unwrap_or(if self.padding == Padding::Left {
            Align::Right
        } else {
            Align::Left
        })
    }
}

impl<'a> Text<'a> {
    pub(super) fn field(
        &mut self,
        expressions: &mut Expressions<'a>,
        field: &'a tree::Field,
        span: Span,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Option<Vec<Part>> {
        self.budget.spend(copies::of_spelling(span.range().len()), span)?;
        let mut placement =
            Placement { earlier_notes: self.notes.widest.len(), ..Placement::plain(span, padding) };
        if let Some(Spanned { node, span }) = field.format {
            (placement.format, placement.format_span) = (node, span);
        }
        let parts = if field.edit {
            self.edit_field(expressions, &field.value, scope, placement)
        } else {
            self.shown(expressions, &field.value, scope, placement)
        };
        self.reporter.break_if(parts.is_none());
        parts
    }

    /// Shows a value, a glyph, an animation or a template's string.
    pub fn shown(
        &mut self,
        expressions: &mut Expressions<'a>,
        expression: &'a Expression,
        scope: &Scope<'a>,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        self.budget.spend(limits::NODE_COST, expression.span)?;
        let written = expression.span;
        let (expression, scope) = self.names.argument(expression, scope);
        if expression.span != written {
            self.budget.spend(copies::of_spelling(expression.span.range().len()), written)?;
        }
        if let Term::Text(text) = &expression.node {
            let case = self.budget.nested(placement.span, || {
                self.case(|this| this.string(expressions, text, &scope, placement.padding))
            })?;
            return Some(self.padded_cases(vec![case], placement)?.concat());
        }
        let (symbol, row) = match name_and_index(expression) {
            Some(((name, span), row)) => (self.names.symbol(name, span, &scope), row),
            None => (None, None),
        };
        match (symbol, row) {
            (Some(Symbol::Glyph(rows)), None) if rows.len() > 1 => {
                let name = self.reporter.sources.text(expression.span);
                self.reporter.reject(errors::picture_without_row(name, placement.span, rows.len()))
            }
            (Some(Symbol::Glyph(rows)), _) => {
                self.picture(expressions, rows, row, &scope, placement)
            }
            (Some(Symbol::Animation(animation)), None) => {
                self.animation(expressions, animation, placement)
            }
            _ => {
                let value = expressions.expression(expression, &scope, None);
                self.value_field(expressions, &value, Source::Value(value.clone()), placement)
            }
        }
    }

    fn edit_field(
        &mut self,
        expressions: &mut Expressions<'a>,
        target: &'a Expression,
        scope: &Scope<'a>,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        let lvalue = expressions.lvalue(target, scope)?;
        if let Some(obstacle) = self.context.no_editing_in {
            return self.reporter.reject(errors::edit_misplaced(placement.span, obstacle));
        }
        self.budget
            .spend(copies::of_edit_field(&self.variables[lvalue.variable]), placement.span)?;
        self.names.note_changed(lvalue.variable);
        let variable = &self.variables[lvalue.variable];
        let (ty, range, may_be_none) = (variable.ty, variable.range, variable.is_optional);
        let value =
            Expr { kind: Kind::Load(lvalue.clone()), ty, range, may_be_none, span: target.span };
        let field = EditField {
            span: placement.span,
            lvalue,
            cursor: 0,
            digits: None,
            rescale: 1,
            is_echo: false,
            blinks: false,
        };
        self.value_field(expressions, &value, Source::Edit(field), placement)
    }

    fn value_field(
        &mut self,
        expressions: &mut Expressions<'a>,
        value: &Expr,
        mut source: Source,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        let cases = match value.ty {
            Type::Unknown => return None,
            Type::None => {
                return self.reporter.reject(errors::none_shown(value.span));
            }
            Type::Number(_) => {
                return Some(vec![self.number_field(expressions, value, source, placement)?]);
            }
            Type::Text => {
                return Some(vec![self.text_field(expressions, value, source, placement)?]);
            }
            Type::Bool => ["Off", "On"]
                .map(|word| self.case(|this| this.word(expressions, word, placement.span)))
                .into(),
            Type::Choice(choice) => self.labels(expressions, choice, placement)?,
        };
        let (widest, label_cells) = cases
            .iter()
            .map(|(parts, _)| width(parts))
            .enumerate()
            .rev()
            .max_by_key(|(_, width)| *width)?;
        if let Some(lvalue) = value.as_lvalue() {
            self.descriptions.describe_labels(&self.variables[lvalue.variable], label_cells);
        }
        let names = match value.ty {
            Type::Choice(choice) => self.variables[choice].members.clone(),
            Type::Bool | Type::Number(_) | Type::Text | Type::None | Type::Unknown => {
                vec!["false".to_owned(), "true".to_owned()]
            }
        };
        let spelled = names.iter().map(|name| copies::of_spelling(name.len())).sum();
        self.budget.spend(spelled, placement.span)?;
        self.note_widest(
            expressions,
            value,
            &source,
            WidestValue::Member(names.get(widest)?.clone()),
        );
        let cases = self.padded_cases(cases, placement)?;
        let cells = width(cases.first()?);
        self.descriptions.describe_field(placement.span, &names.join(", "), cells);
        if let Source::Edit(field) = &mut source {
            field.cursor = cells_before(placement.align(), cells.saturating_sub(1));
        }
        Some(vec![Part::Select(Selector::Value(source), cases)])
    }

    fn text_field(
        &mut self,
        expressions: &mut Expressions<'a>,
        value: &Expr,
        source: Source,
        placement: Placement,
    ) -> Option<Part> {
        self.check_format(Placement {
            format: Format { mask: false, ..placement.format },
            ..placement
        })?;
        if !matches!(value.kind, Kind::Constant(_)) {
            self.note_widest(
                expressions,
                value,
                &source,
                WidestValue::Text { cells: value.range.max as usize },
            );
        }
        let width = self.field_width(value.range.max as usize, placement)?;
        self.descriptions.describe_field(placement.span, "text", width);
        let style = Style { mask: placement.format.mask, ..Style::aligned(placement.align()) };
        let padding = placement.format.width.map_or(TextPadding::Widest, |_| TextPadding::Stated);
        Some(Part::Text { source, width, style, padding })
    }

    fn labels(
        &mut self,
        expressions: &mut Expressions<'a>,
        choice: VariableId,
        placement: Placement,
    ) -> Option<Vec<Case>> {
        let (name, members) = (&self.variables[choice].name, self.names.members(choice));
        let kept = self.variables[choice].members.len();
        // A language's label is in that language, whichever is showing.
        let is_translated =
            self.language_variable != Some(choice) && self.variables[choice].all_members.is_none();
        let (topic, scope) = (self.reporter.sources.text(name.span), &Scope::default());
        let mut label = |this: &mut Self, (name, label): Member<'a>| match label {
            Some(text) if is_translated => this.string(expressions, text, scope, Padding::Right),
            Some(text) => this.untranslated_parts(expressions, text, scope),
            None if is_translated => this.word(expressions, &name.node, name.span),
            None => vec![Part::Cells(this.cells(&name.node, name.span))],
        };
        let context = Context { topic, no_editing_in: Some("a label"), ..self.context };
        self.budget.expanding(name, placement.span, || {
            self.within(context, |this| {
                members
                    .iter()
                    .take(kept)
                    .map(|member| this.case(|this| label(this, *member)))
                    .collect()
            })
        })
    }

    pub fn animation(
        &mut self,
        expressions: &mut Expressions<'a>,
        animation: &'a tree::Animation,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        if let Some(extra) = animation.frames.get(limits::MEMBERS) {
            return self.reporter.reject(over_limit(
                extra.span,
                "frames",
                limits::MEMBERS,
                "split the animation over several screens",
            ));
        }

        let mut frame = |this: &mut Self, text| {
            this.case(|this| this.string(expressions, text, &Scope::default(), Padding::Right))
        };
        let context = Context { no_editing_in: Some("an animation"), ..self.context };
        let frames = self.budget.expanding(&animation.name, placement.span, || {
            self.within(context, |this| {
                animation.frames.iter().map(|text| frame(this, text)).collect()
            })
        })?;
        let frames = self.padded_cases(frames, placement)?;
        self.descriptions.describe_field(
            placement.span,
            &count(frames.len(), "frame"),
            width(frames.first()?),
        );
        let clock = Clock {
            period_ms: animation.period.node,
            frames: frames.len() as u8,
            once: animation.once,
        };
        Some(if frames.len() == 1 {
            frames.concat()
        } else {
            vec![Part::Select(Selector::Clock(clock), frames)]
        })
    }

    fn picture(
        &mut self,
        expressions: &mut Expressions<'a>,
        rows: &[Vec<Cell>],
        row: Option<&'a Expression>,
        scope: &Scope<'a>,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        let row = match row {
            Some(row) => expressions.index(row, scope, rows.len())?,
            None => Expr::constant(0, Type::Number(0), placement.span),
        };
        let Interval { min, max } = row.range;
        let is_constant = row.as_constant().is_some();
        let shown =
            rows.iter().take(max as usize + 1).skip(if is_constant { min as usize } else { 0 });
        let cases = self.padded_cases(
            shown.map(|cells| (vec![Part::Cells(cells.clone())], 0..0)).collect(),
            placement,
        )?;
        Some(if is_constant {
            cases.concat()
        } else {
            vec![Part::Select(Selector::Value(Source::Value(row)), cases)]
        })
    }

    fn case(&mut self, expand: impl FnOnce(&mut Self) -> Vec<Part>) -> Case {
        let first = self.notes.messages.len();
        (expand(self), first..self.notes.messages.len())
    }

    /// Pads cases to one width: the format's, else the widest's.
    pub fn padded_cases(
        &mut self,
        cases: Vec<Case>,
        placement: Placement,
    ) -> Option<Vec<Vec<Part>>> {
        self.check_format(placement)?;
        let cells =
            self.field_width(cases.iter().map(|(parts, _)| width(parts)).max()?, placement)?;
        self.budget.spend((cells + limits::NODE_COST) * cases.len(), placement.span)?;
        let pad = |(mut parts, messages): Case| {
            let spare = cells - width(&parts);
            for message in self
                .notes
                .messages
                .get_mut(messages)
                .into_iter()
                .flatten()
                .filter(|message| !message.is_confined)
            {
                message.width = message.width.map(|width| width + spare);
                message.is_confined = placement.format.width.is_some();
            }
            if placement.format.width.is_some() {
                parts.iter_mut().for_each(|part| part.pad_text(TextPadding::Stated));
            }
            let before = cells_before(placement.align(), spare);
            if before > 0 {
                parts.insert(0, Part::blanks(before));
            }
            if spare > before {
                parts.push(Part::blanks(spare - before));
            }
            parts
        };
        Some(cases.into_iter().map(pad).collect())
    }

    pub(super) fn field_width(&mut self, needed: usize, placement: Placement) -> Option<usize> {
        match placement.format.width.map(|width| width as usize) {
            Some(width) if width < needed => {
                let (widest, translations) = (
                    self.notes.widest.get(placement.earlier_notes..).unwrap_or_default(),
                    &self.notes.translations,
                );
                self.reporter.reject(errors::field_too_narrow(
                    placement.format_span,
                    width,
                    needed,
                    widest,
                    translations,
                ))
            }
            Some(width) if width > needed.max(Display::PAN_COLUMNS) => {
                self.reporter.reject(errors::field_too_wide(placement.format_span))
            }
            width => Some(width.unwrap_or(needed)),
        }
    }

    /// Anything but a number takes only an alignment and a width.
    fn check_format(&mut self, placement: Placement) -> Option<()> {
        let allowed = Format {
            align: placement.format.align,
            width: placement.format.width,
            ..Format::default()
        };
        if placement.format != allowed {
            return self.reporter.reject(errors::number_format_on_other(placement.format_span));
        }
        Some(())
    }

    pub(super) fn note_widest(
        &mut self,
        expressions: &Expressions<'a>,
        value: &Expr,
        source: &Source,
        widest: WidestValue,
    ) {
        if value.as_constant().is_none() {
            let subject = self.reporter.sources.text(value.span).to_owned();
            // A draft takes any value, whatever the conditions around its field say.
            let occurs = matches!(source, Source::Edit(_)) || expressions.reaches_its_ends(value);
            self.notes.widest.push(Widest { subject, value: widest, occurs });
        }
    }
}

fn cells_before(align: Align, spare: usize) -> usize {
    match align {
        Align::Left => 0,
        Align::Center => spare / 2,
        Align::Right => spare,
    }
}
