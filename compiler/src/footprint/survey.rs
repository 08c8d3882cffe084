//! Finds a program's expenses, and where the source brings each in.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

use std::collections::{BTreeMap, BTreeSet, HashSet};

use lcdc_grammar::tree::Align;
use lcdc_runtime::format::Feature;
use lcdc_runtime::interface::Controller;

use super::Expense;
use crate::model::{
    Binary, Branches, Cell, Command, Content, EditField, Expr, GlyphId, Handler, Interval, Kind,
    Lvalue, Model, Modifier, NumberFormat, Part, Piece, Role, Rows, Screen, Selector, Source,
    Statement, Style, Trigger, Type, Variable,
};
use crate::passes::glyphs::SLOTS;
use crate::{Program, Span};

/// How a program uses one expense.
#[derive(Default)]
pub struct Use {
    pub times: usize,
    pub spans: BTreeSet<Span>,
}

pub fn uses(program: &Program) -> BTreeMap<Expense, Use> {
    let (model, header) = (&program.model, program.header());
    let ram_bytes = usize::from(header.layout.end) + header.buffer_bytes();
    let uses = [(Expense::Core, 1), (Expense::EachRamByte, ram_bytes)]
        .map(|(expense, times)| (expense, Use { times, spans: BTreeSet::new() }));
    let mut survey = Survey { model, uses: uses.into(), glyphs: HashSet::new() };
    survey.display();
    model.variables.values().for_each(|variable| survey.variable(variable));
    model
        .lists
        .values()
        .for_each(|list| survey.all(&[Expense::Lists, Expense::Text], list.name.span));
    model.screens.values().for_each(|screen| survey.screen(screen));
    model.handlers.iter().for_each(|handler| survey.handler(handler));
    if program.features().has(Feature::Large) {
        let longest = model.screens.values().max_by_key(|own| most_rows(model, &own.statements));
        longest.into_iter().for_each(|screen| survey.note(Expense::LongMenus, screen.name.span));
    }
    if let Some(first_without_room) = model.screens.values().nth(model.most_open()) {
        survey.note(Expense::ShortStack, first_without_room.name.span);
    }
    survey.uses
}

struct Survey<'a> {
    model: &'a Model,
    uses: BTreeMap<Expense, Use>,
    /// Those that are shown, so far.
    glyphs: HashSet<GlyphId>,
}

impl Survey<'_> {
    /// Notes an expense that is paid once.
    fn note(&mut self, expense: Expense, span: Span) {
        self.count(expense, span).times = 1;
    }

    /// Notes one more of an expense that is paid for each.
    fn count(&mut self, expense: Expense, span: Span) -> &mut Use {
        let own = self.uses.entry(expense).or_default();
        own.times += 1;
        own.spans.insert(span);
        own
    }

    fn all(&mut self, expenses: &[Expense], span: Span) {
        expenses.iter().for_each(|expense| self.note(*expense, span));
    }

    fn note_if(&mut self, is_so: bool, expense: Expense, span: Span) {
        if is_so {
            self.note(expense, span);
        }
    }

    fn display(&mut self) {
        let display = self.model.display;
        let Some(span) = display.span else { return };
        self.note_if(display.controllers() > 1, Expense::SecondController, span);
        let is_other = matches!(
            display.controller,
            Controller::Ws0010 | Controller::Us2066 | Controller::St7032
        );
        self.note_if(is_other, Expense::OtherController, span);
        if let Some(language) = self.model.language {
            self.note(Expense::Languages, self.model.variables[language].name.span);
        }
    }

    fn variable(&mut self, variable: &Variable) {
        let (span, is_text) = (variable.name.span, variable.ty == Type::Text);
        self.note(Expense::Variables, span);
        if variable.role != Role::Parameter {
            self.count(Expense::EachSetter, span);
        }
        if variable.is_changed || variable.role == Role::Parameter {
            self.count(Expense::EachGetter, span);
            if is_text {
                self.note(Expense::TextToFirmware, span);
                self.count(Expense::EachTextGetter, span);
            }
        }
        let is_choice = matches!(variable.ty, Type::Choice(_));
        for (is_so, expense) in [
            (variable.is_changed, Expense::Changes),
            (!variable.range.is_within(Interval::I16), Expense::Wide),
            (variable.length.is_some(), Expense::Arrays),
            (variable.is_optional, Expense::Optional),
            (is_text, Expense::Text),
            (variable.is_saved, Expense::Settings),
            (variable.is_saved && is_text, Expense::SavedText),
            (variable.is_saved && is_choice, Expense::SavedChoices),
        ] {
            self.note_if(is_so, expense, span);
        }
        if let Some((low, high)) = &variable.editing.limit {
            let needs =
                [Expense::Limits, Expense::EditingExtras, Expense::Arithmetic, Expense::Handlers];
            self.all(&needs, modifier_span(variable, Modifier::Limit));
            self.expression(low, low.span);
            self.expression(high, high.span);
        }
    }

    fn screen(&mut self, screen: &Screen) {
        let span = screen.name.span;
        if screen.is_menu {
            self.note(Expense::Menus, span);
            self.note_if(screen.wraps, Expense::MenuOptions, span);
            let other_marker = self.model.marker.filter(|marker| *marker != Cell::Rom(b'>'));
            if let Some((marker, span)) = other_marker.zip(self.model.marker_span) {
                self.note(Expense::MenuOptions, span);
                self.cells(&[marker], span);
            }
            let mut has_item = false;
            Statement::walk(&screen.statements, &mut |rows, _| {
                has_item |= rows.item.is_some();
                self.note_if(has_item && rows.item.is_none(), Expense::MenuRows, rows.span);
            });
            self.note_if(!has_item, Expense::MenuRows, span);
        }
        if let Some(arrows) = &screen.arrows {
            self.note(Expense::Arrows, span);
            self.cells(arrows, span);
        }
        if screen.pan_ms.is_some() {
            self.note(Expense::Pan, span);
            self.animation(span);
        }
        self.statements(&screen.statements, screen);
        screen.handlers.iter().for_each(|handler| self.handler(handler));
    }

    fn statements(&mut self, statements: &[Statement<Content>], screen: &Screen) {
        for statement in statements {
            match statement {
                Statement::Rows(rows) => self.rows(rows),
                Statement::If(branches) => {
                    let mut has_item = false;
                    Statement::walk(std::slice::from_ref(statement), &mut |rows, _| {
                        has_item |= rows.item.is_some();
                    });
                    for (condition, _) in &branches.arms {
                        self.note_if(has_item, Expense::ChangingMenus, condition.span);
                        self.condition(condition, condition.span);
                    }
                    branches.blocks().for_each(|block| self.statements(block, screen));
                }
                Statement::Each(list, body) => {
                    let span = self.model.lists[*list].name.span;
                    self.all(&[Expense::Conditions, Expense::ChangingMenus], span);
                    self.statements(body, screen);
                }
                Statement::Cursor(_) => self.note(Expense::Cursor, screen.name.span),
            }
        }
    }

    fn rows(&mut self, rows: &Rows<Content>) {
        for piece in rows.languages.iter().flat_map(|content| &content.rows).flatten() {
            let parts = match piece {
                Piece::Fixed(part) | Piece::Flexible(part) => std::slice::from_ref(part),
                Piece::Fill(parts) => parts,
            };
            Part::walk(parts, &mut |part| self.part(part, rows.span));
        }
        if let Some(item) = &rows.item {
            self.note(Expense::Items, rows.span);
            self.commands(&item.commands, rows.span);
        }
    }

    fn part(&mut self, part: &Part, span: Span) {
        match part {
            Part::Cells(cells) => self.cells(cells, span),
            Part::Number(_, format) => self.number(format, span),
            Part::Text { style, .. } => self.style(style, span),
            Part::Select(Selector::Value(_), _) => {}
            Part::Select(Selector::Clock(_), _) => self.animation(span),
            Part::If(Branches { arms, .. }) => {
                arms.iter().for_each(|(condition, _)| self.condition(condition, span));
            }
            Part::Meter { value, cells, .. } => {
                self.note(Expense::Meters, span);
                self.cells(cells, span);
                self.expression(value, span);
            }
            Part::Marquee { .. } => {
                self.all(&[Expense::Marquees, Expense::Timers, Expense::Handlers], span);
            }
            Part::Big { format, positions, .. } => {
                self.all(&[Expense::Big, Expense::Formats, Expense::Arithmetic], span);
                self.number(format, span);
                let shapes = positions.iter().flat_map(|position| &position.shapes);
                shapes.for_each(|(_, cells)| self.cells(cells, span));
            }
        }
        match part.source() {
            Some(Source::Value(value)) => self.expression(value, span),
            Some(Source::Edit(field)) => self.field(field, span),
            None => {}
        }
    }

    fn cells(&mut self, cells: &[Cell], span: Span) {
        for cell in cells {
            let Cell::Glyph(glyph) = cell else { continue };
            self.note(Expense::Glyphs, span);
            let is_new = self.glyphs.insert(*glyph);
            self.note_if(is_new && self.glyphs.len() > SLOTS, Expense::ManyGlyphs, span);
        }
    }

    fn number(&mut self, format: &NumberFormat, span: Span) {
        self.note(Expense::Numbers, span);
        let is_plain = (format.digits, format.decimals) == (1, 0)
            && format.style == Style::aligned(Align::Right);
        self.note_if(!is_plain, Expense::Formats, span);
        self.style(&format.style, span);
    }

    fn style(&mut self, style: &Style, span: Span) {
        self.note_if(*style != Style::aligned(style.align), Expense::Styles, span);
    }

    fn animation(&mut self, span: Span) {
        self.all(&[Expense::Animations, Expense::Timers, Expense::Handlers], span);
    }

    fn field(&mut self, field: &EditField, span: Span) {
        let variable = &self.model.variables[field.lvalue.variable];
        let editing = &variable.editing;
        self.note(Expense::Editing, span);
        self.lvalue(&field.lvalue, span);
        self.range(variable.range, span);
        if variable.is_optional {
            self.all(&[Expense::Conditions, Expense::Arithmetic], span);
        }
        if field.rescale != 1 {
            self.all(&[Expense::Arithmetic, Expense::Division], span);
        }
        if field.blinks {
            self.animation(span);
        }
        if variable.ty == Type::Text {
            self.all(&[Expense::TextEditing, Expense::EditingExtras], span);
        }
        self.note_if(field.is_echo, Expense::EditingExtras, span);
        for (is_so, modifier, own) in [
            (editing.fast.is_some(), Modifier::Fast, &[][..]),
            (editing.is_live, Modifier::Live, &[Expense::Live]),
            (field.digits.is_some(), Modifier::Digits, &[Expense::Digits, Expense::Formats]),
        ] {
            if is_so {
                let span = modifier_span(variable, modifier);
                self.note(Expense::EditingExtras, span);
                self.all(own, span);
            }
        }
    }

    fn handler(&mut self, handler: &Handler) {
        self.note(Expense::Handlers, handler.span);
        match &handler.trigger {
            Trigger::Keys(_) | Trigger::AnyKey => {}
            Trigger::After(_) | Trigger::Every(_) => self.note(Expense::Timers, handler.span),
            Trigger::When(condition) => {
                self.all(&[Expense::When, Expense::Arithmetic], handler.span);
                self.condition(condition, handler.span);
            }
        }
        self.commands(&handler.commands, handler.span);
    }

    /// A command has no span of its own, so one without an expression gets that of its `owner`.
    fn commands(&mut self, commands: &[Command], owner: Span) {
        Command::walk(commands, &mut |command| match command {
            Command::Open(_) | Command::Backlight(_) | Command::Display(_) => {}
            Command::Goto(_) | Command::Back | Command::Home => {
                self.note(Expense::Navigation, owner)
            }
            Command::Emit(_) => self.note(Expense::Actions, owner),
            Command::Set(lvalue, value) => {
                self.note(Expense::Set, value.span);
                self.note_if(value.ty == Type::Text, Expense::TextCommands, value.span);
                self.lvalue(lvalue, value.span);
                self.in_command(value);
            }
            Command::If(Branches { arms, .. }) => {
                for (condition, _) in arms {
                    self.note(Expense::Conditions, condition.span);
                    self.in_command(condition);
                }
            }
        });
    }

    fn in_command(&mut self, expression: &Expr) {
        self.expression(expression, expression.span);
        expression.walk(&mut |term| {
            self.note_if(matches!(term.kind, Kind::Entry(..)), Expense::WaitingCommands, term.span);
        });
    }

    fn condition(&mut self, condition: &Expr, span: Span) {
        self.note(Expense::Conditions, span);
        self.expression(condition, span);
    }

    fn lvalue(&mut self, lvalue: &Lvalue, span: Span) {
        lvalue.index.iter().for_each(|index| self.expression(index, span));
    }

    fn expression(&mut self, expression: &Expr, span: Span) {
        self.note_if(expression.may_be_none, Expense::Conditions, span);
        expression.walk(&mut |term| {
            self.range(term.range, span);
            match &term.kind {
                Kind::Constant(_) | Kind::Load(_) | Kind::Round | Kind::Entry(..) => {}
                Kind::Showing(_) | Kind::Unary(..) => self.note(Expense::Arithmetic, span),
                Kind::Binary(_, left, _) if left.ty == Type::Text => {
                    self.note(Expense::TextCommands, span);
                }
                Kind::Binary(operation, ..) => self.all(needs_of(*operation), span),
            }
        });
    }

    fn range(&mut self, range: Interval, span: Span) {
        if !range.is_within(Interval::I16) {
            self.all(&[Expense::Wide, Expense::WideValues], span);
        }
    }
}

fn needs_of(operation: Binary) -> &'static [Expense] {
    use Binary::*;
    match operation {
        Add | Subtract | Min | Max | Less | NotLess | Equal | NotEqual => &[Expense::Arithmetic],
        Multiply | Divide | Remainder | Round => &[Expense::Arithmetic, Expense::Division],
        DaysIn => &[Expense::Arithmetic, Expense::Division, Expense::DaysIn],
    }
}

fn modifier_span(variable: &Variable, modifier: Modifier) -> Span {
    let written = variable.editing.modifiers.iter().find(|own| own.node == modifier);
    written.map_or(variable.name.span, |own| own.span)
}

fn most_rows(model: &Model, statements: &[Statement<Content>]) -> usize {
    let rows = |statement: &Statement<Content>| match statement {
        Statement::Rows(_) => 1,
        Statement::If(branches) => branches.blocks().map(|block| most_rows(model, block)).sum(),
        Statement::Each(list, body) => model.capacity(*list) * most_rows(model, body),
        Statement::Cursor(_) => 0,
    };
    statements.iter().map(rows).sum()
}
