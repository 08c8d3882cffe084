//! Fields: each becomes parts as wide as its widest value.

use lcdc_grammar::ast::{self, Align, Expression, Format, Span, Spanned, Term};

use super::languages;
use super::names::{Scope, Symbol};
use super::strings::Padding;
use super::{Resolver, copies, errors};
use crate::diagnostic::over_limit;
use crate::diagnostic::words::count;
use crate::limits;
use crate::model::{
    Cell, Clock, Display, EditField, Expr, Interval, Kind, Part, Selector, Source, Style,
    TextPadding, Type, VariableId, Widest, WidestValue, width,
};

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

impl<'a> Resolver<'a> {
    pub(super) fn field(
        &mut self,
        field: &'a ast::Field,
        span: Span,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Option<Vec<Part>> {
        self.spend(copies::of_spelling(span.range().len()), span)?;
        let mut placement =
            Placement { earlier_notes: self.notes.widest.len(), ..Placement::plain(span, padding) };
        if let Some(Spanned { node, span }) = field.format {
            (placement.format, placement.format_span) = (node, span);
        }
        let parts = if field.edit {
            self.edit_field(&field.value, scope, placement)
        } else {
            self.shown(&field.value, scope, placement)
        };
        self.notes.is_broken |= parts.is_none();
        parts
    }

    /// Shows a value, a glyph, an animation or a template's string.
    pub(super) fn shown(
        &mut self,
        expression: &'a Expression,
        scope: &Scope<'a>,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        self.spend(limits::NODE_COST, expression.span)?;
        let written = expression.span;
        let (expression, scope) = self.argument(expression, scope);
        if expression.span != written {
            self.spend(copies::of_spelling(expression.span.range().len()), written)?;
        }
        let (symbol, row) = match &expression.node {
            Term::Text(text) => {
                let case = self.nested(placement.span, |this| {
                    this.case(|this| this.string(text, &scope, placement.padding))
                })?;
                return Some(self.padded_cases(vec![case], placement)?.concat());
            }
            Term::Name(name) => (self.symbol(name, expression.span, &scope), None),
            Term::Element(name, row) => (self.symbol(&name.node, name.span, &scope), Some(&**row)),
            _ => (None, None),
        };
        match (symbol, row) {
            (Some(Symbol::Glyph(rows)), None) if rows.len() > 1 => {
                let name = self.sources().text(expression.span);
                self.reject(errors::picture_without_row(name, placement.span, rows.len()))
            }
            (Some(Symbol::Glyph(rows)), _) => self.picture(&rows, row, &scope, placement),
            (Some(Symbol::Animation(animation)), None) => self.animation(animation, placement),
            _ => {
                let value = self.expression(expression, &scope, None);
                self.value_field(&value, Source::Value(value.clone()), placement)
            }
        }
    }

    fn edit_field(
        &mut self,
        target: &'a Expression,
        scope: &Scope<'a>,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        let lvalue = self.lvalue(target, scope)?;
        if let Some(obstacle) = self.context.no_editing_in {
            return self.reject(errors::edit_misplaced(placement.span, obstacle));
        }
        self.spend(copies::of_edit_field(&self.model.variables[lvalue.variable]), placement.span)?;
        let variable = &mut self.model.variables[lvalue.variable];
        variable.is_changed = true;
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
        self.value_field(&value, Source::Edit(field), placement)
    }

    fn value_field(
        &mut self,
        value: &Expr,
        mut source: Source,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        let cases = match value.ty {
            Type::Unknown => return None,
            Type::None => {
                return self.reject(errors::none_shown(value.span));
            }
            Type::Number(_) => return Some(vec![self.number_field(value, source, placement)?]),
            Type::Text => return Some(vec![self.text_field(value, source, placement)?]),
            Type::Bool => {
                ["Off", "On"].map(|word| self.case(|this| this.word(word, placement.span))).into()
            }
            Type::Choice(choice) => self.labels(choice, placement)?,
        };
        let (widest, label_cells) = cases
            .iter()
            .map(|(parts, _)| width(parts))
            .enumerate()
            .rev()
            .max_by_key(|(_, width)| *width)?;
        self.describe_labels(value, label_cells);
        let names = match value.ty {
            Type::Choice(choice) => self.model.variables[choice].members.clone(),
            _ => vec!["false".to_owned(), "true".to_owned()],
        };
        let spelled = names.iter().map(|name| copies::of_spelling(name.len())).sum();
        self.spend(spelled, placement.span)?;
        self.note_widest(value, &source, WidestValue::Member(names.get(widest)?.clone()));
        let cases = self.padded_cases(cases, placement)?;
        let cells = width(cases.first()?);
        self.describe_field(placement.span, &names.join(", "), cells);
        if let Source::Edit(field) = &mut source {
            field.cursor = cells_before(placement.align(), cells.saturating_sub(1));
        }
        Some(vec![Part::Select(Selector::Value(source), cases)])
    }

    fn text_field(&mut self, value: &Expr, source: Source, placement: Placement) -> Option<Part> {
        self.check_format(Placement {
            format: Format { mask: false, ..placement.format },
            ..placement
        })?;
        if !matches!(value.kind, Kind::Constant(_)) {
            self.note_widest(value, &source, WidestValue::Text { cells: value.range.max as usize });
        }
        let width = self.field_width(value.range.max as usize, placement)?;
        self.describe_field(placement.span, "text", width);
        let style = Style { mask: placement.format.mask, ..Style::aligned(placement.align()) };
        let padding = placement.format.width.map_or(TextPadding::Widest, |_| TextPadding::Stated);
        Some(Part::Text { source, width, style, padding })
    }

    fn labels(&mut self, choice: VariableId, placement: Placement) -> Option<Vec<Case>> {
        let members = self.members.get(&choice)?.clone();
        let name = self.model.variables[choice].name.clone();
        // A language's label is in that language, whichever is showing.
        let is_translated = name.node != languages::VARIABLE || self.model.language != Some(choice);
        let topic = self.sources().text(name.span);
        let label =
            |this: &mut Self, (name, label): (&ast::Name, Option<&'a ast::Text>)| match label {
                Some(text) if is_translated => this.string(text, &Scope::default(), Padding::Right),
                Some(text) => this.untranslated_parts(text, &Scope::default()),
                None if is_translated => this.word(&name.node, name.span),
                None => vec![Part::Cells(this.cells(&name.node, name.span))],
            };
        self.expand(&name, placement.span, |this| {
            this.within(
                |context| (context.topic, context.no_editing_in) = (topic, Some("a label")),
                |this| {
                    members
                        .into_iter()
                        .map(|member| this.case(|this| label(this, member)))
                        .collect()
                },
            )
        })
    }

    pub(super) fn animation(
        &mut self,
        animation: &'a ast::Animation,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        if let Some(extra) = animation.frames.get(limits::MEMBERS) {
            return self.reject(over_limit(
                extra.span,
                "frames",
                limits::MEMBERS,
                "split the animation over several screens",
            ));
        }

        let frame = |this: &mut Self, text| {
            this.case(|this| this.string(text, &Scope::default(), Padding::Right))
        };
        let frames = self.expand(&animation.name, placement.span, |this| {
            this.within(
                |context| context.no_editing_in = Some("an animation"),
                |this| animation.frames.iter().map(|text| frame(this, text)).collect(),
            )
        })?;
        let frames = self.padded_cases(frames, placement)?;
        self.describe_field(placement.span, &count(frames.len(), "frame"), width(frames.first()?));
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
        rows: &[Vec<Cell>],
        row: Option<&'a Expression>,
        scope: &Scope<'a>,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        let row = match row {
            Some(row) => self.index(row, scope, rows.len())?,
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

    pub(super) fn case(&mut self, resolve: impl FnOnce(&mut Self) -> Vec<Part>) -> Case {
        let first = self.notes.messages.len();
        (resolve(self), first..self.notes.messages.len())
    }

    /// Pads cases to one width: the format's, else the widest's.
    pub(super) fn padded_cases(
        &mut self,
        cases: Vec<Case>,
        placement: Placement,
    ) -> Option<Vec<Vec<Part>>> {
        self.check_format(placement)?;
        let cells =
            self.field_width(cases.iter().map(|(parts, _)| width(parts)).max()?, placement)?;
        self.spend((cells + limits::NODE_COST) * cases.len(), placement.span)?;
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
            parts.splice(..0, (before > 0).then(|| Part::blanks(before)));
            parts.extend((spare > before).then(|| Part::blanks(spare - before)));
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
                self.reject(errors::field_too_narrow(
                    placement.format_span,
                    width,
                    needed,
                    widest,
                    translations,
                ))
            }
            Some(width) if width > needed.max(Display::PAN_COLUMNS) => {
                self.reject(errors::field_too_wide(placement.format_span))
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
            return self.reject(errors::number_format_on_other(placement.format_span));
        }
        Some(())
    }

    pub(super) fn note_widest(&mut self, value: &Expr, source: &Source, widest: WidestValue) {
        if value.as_constant().is_none() {
            let subject = self.sources().text(value.span).to_owned();
            // A draft takes any value, whatever the conditions around its field say.
            let occurs = matches!(source, Source::Edit(_)) || self.reaches_its_ends(value);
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
