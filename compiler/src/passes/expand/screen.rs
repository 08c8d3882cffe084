//! Screens and menus: their options, and their statements with templates and loops expanded.

use la_arena::Arena;
use lcdc_grammar::tree::{self, Expression, Name, ScreenOption, Sequence, Span, Spanned};

use super::budget::Budget;
use super::commands::{Commands, check_keys};
use super::errors;
use super::expressions::{Branching, Expressions, live_branches};
use super::names::{Binding, Names, Scope, spelled};
use super::pieces::Pieces;
use super::reporter::Reporter;
use super::text::{Context, Padding, Text};
use crate::diagnostic::over_limit;
use crate::limits;
use crate::model::{
    Band, Command, Content, Cursor, Display, Expr, Interval, Item, Kind, Part, Piece, Rows, Screen,
    Source, Statement, Variable, VariableId,
};

type Statements = Vec<Statement<Content>>;

/// Expands one screen or menu.
pub struct ScreenExpander<'s, 'a> {
    pub screen: &'s mut Screen,
    /// The screen's name, which is the `msgctxt` of its strings.
    pub topic: &'a str,
    pub display: Display,
    /// How many languages there are.
    pub languages: usize,
    /// With their modifiers.
    pub variables: &'a Arena<Variable>,
    /// How many handlers the program has so far.
    pub handlers: &'s mut usize,
    pub enclosing: Enclosing,
    pub expressions: &'s mut Expressions<'a>,
    pub text: &'s mut Text<'a>,
    pub names: &'a Names<'a>,
    pub reporter: &'a Reporter<'a>,
    pub budget: &'a Budget<'a>,
}

/// What stands around the current statement.
#[derive(Clone, Copy, Default)]
pub struct Enclosing {
    /// Whether it is in an `if` or a list that is decided at run time.
    is_conditional: bool,
    in_list: bool,
    innermost_use: Option<Span>,
}

impl<'a> Branching<'a> for ScreenExpander<'_, 'a> {
    fn expressions(&mut self) -> &mut Expressions<'a> {
        self.expressions
    }
}

impl<'a> ScreenExpander<'_, 'a> {
    /// Fills in the screen's options, statements and handlers.
    pub fn define(mut self, written: &'a tree::Screen) {
        for option in &written.options {
            self.apply_option(option);
        }
        self.screen.statements = self.statements(&written.body, &Scope::default());
        check_keys(&self.screen.handlers, self.reporter);
    }

    fn apply_option(&mut self, option: &Spanned<ScreenOption>) {
        let display = self.display;
        match (&option.node, self.screen.is_menu) {
            (ScreenOption::Wrap, true) => {
                self.screen.wraps = true;
                self.screen.wrap_span = Some(option.span);
            }
            (ScreenOption::Arrows, true) => {
                self.screen.arrows = self.text.cells(" ↑↓↕", option.span).try_into().ok();
                self.screen.arrows_span = Some(option.span);
            }
            (ScreenOption::Wrap | ScreenOption::Arrows, false) => {
                self.reporter.report(errors::needs_menu(
                    option.span,
                    &format!("`{}`", self.reporter.sources.text(option.span)),
                    &self.screen.name,
                ))
            }
            (ScreenOption::Pan(_), true) => self.reporter.report(errors::menu_pans(option.span)),
            (ScreenOption::Pan(period), false) => {
                if let Some(module) = display.span.filter(|_| !display.can_pan()) {
                    self.reporter.report(errors::cannot_pan(option.span, module, &display));
                }
                self.screen.pan_ms = Some(period.node);
            }
        }
    }

    fn statements(
        &mut self,
        statements: &'a [Spanned<tree::Statement>],
        scope: &Scope<'a>,
    ) -> Statements {
        statements
            .iter()
            .flat_map(|statement| self.statement(statement, scope).unwrap_or_default())
            .collect()
    }

    fn statement(
        &mut self,
        statement: &'a Spanned<tree::Statement>,
        scope: &Scope<'a>,
    ) -> Option<Statements> {
        let span = statement.span;
        self.budget.spend(limits::NODE_COST, span)?;
        let is_menu = self.screen.is_menu;
        let obstacle = is_menu.then_some("a menu's row");
        let rows = match &statement.node {
            tree::Statement::Row(pieces) => {
                self.rows(span, obstacle, |this| vec![this.pieces().row_pieces(pieces, scope)])
            }
            tree::Statement::Center(pieces) => {
                self.rows(span, obstacle, |this| vec![this.pieces().centered_pieces(pieces, scope)])
            }
            tree::Statement::Big(pieces) => self.rows(span, obstacle, |this| {
                this.text.notes.is_big = true;
                let pieces = this.pieces().row_pieces(pieces, scope);
                this.text.notes.messages.clear();
                this.text.big_rows(&pieces, span).unwrap_or_else(|| vec![Vec::new(); 2])
            }),
            tree::Statement::Paragraph(text) => {
                let mut rows = self.rows(span, Some("a paragraph"), |this| {
                    let parts = this.text.string(this.expressions, text, scope, Padding::Right);
                    this.text.notes.messages.iter_mut().for_each(|message| message.width = None);
                    vec![parts.into_iter().map(Piece::Fixed).collect()]
                });
                rows.languages.iter_mut().for_each(|content| content.is_paragraph = true);
                rows
            }
            tree::Statement::Item(pieces, command) => {
                let rows = self.item(pieces, command.as_ref(), span, scope)?;
                if is_menu {
                    rows
                } else {
                    return self.reporter.reject(errors::needs_menu(
                        rows.span,
                        "an item",
                        &self.screen.name,
                    ));
                }
            }
            tree::Statement::If(node) => {
                let branches =
                    live_branches(self.arms(node, scope, span, |this, block, at_run_time| {
                        let is_conditional = this.enclosing.is_conditional || at_run_time;
                        this.within(Enclosing { is_conditional, ..this.enclosing }, |this| {
                            this.statements(block, scope)
                        })
                    })?);
                return Some(if branches.arms.is_empty() {
                    branches.otherwise
                } else {
                    vec![Statement::If(branches)]
                });
            }
            tree::Statement::For(name, sequence, body) => {
                return self.budget.nested(span, || self.repeated(name, sequence, body, scope))?;
            }
            tree::Statement::Use(name, arguments) => {
                return self.template(name, arguments, span, scope);
            }
            tree::Statement::Cursor { row, column, blink } => {
                let columns = if self.screen.pan_ms.is_some() {
                    Display::PAN_COLUMNS
                } else {
                    self.display.columns
                };
                let [row, column] = [(row, "row", self.display.rows), (column, "column", columns)]
                    .map(|(value, noun, count)| {
                        let number =
                            self.expressions.whole_constant(value, scope, "the cursor's place")?;
                        on_display(number.into(), value.span, noun, count, self.reporter)
                    });
                return Some(vec![Statement::Cursor(Cursor {
                    row: row?,
                    column: column?,
                    blink: *blink,
                })]);
            }
            tree::Statement::Handler(handler) => {
                *self.handlers += 1;
                let handler = Commands::new(self.expressions, self.variables).handler(
                    handler,
                    *self.handlers,
                    scope,
                );
                if self.enclosing.is_conditional {
                    self.reporter.report(errors::conditional_handler(handler.span));
                } else if !self.reporter.is_dead() {
                    self.screen.handlers.push(handler);
                }
                return None;
            }
            tree::Statement::Broken => return None,
        };
        Some(vec![Statement::Rows(rows)])
    }

    /// Expands a statement's pieces in each language.
    fn rows(
        &mut self,
        span: Span,
        no_editing_in: Option<&'static str>,
        pieces: impl Fn(&mut Self) -> Vec<Vec<Piece>>,
    ) -> Rows<Content> {
        let languages = 0..self.languages;
        let content = |language| {
            self.text.start(Context { language, topic: self.topic, no_editing_in });
            self.expressions.has_entries = true;
            let rows = pieces(self);
            self.expressions.has_entries = false;
            // A row takes several times the memory of a term.
            self.budget.spend(3 * limits::NODE_COST, span);
            Content { rows, is_paragraph: false, notes: self.text.finish() }
        };
        let languages = languages.map(content).collect();
        let (expansion, innermost_use) =
            (self.reporter.outermost_use(), self.enclosing.innermost_use);
        Rows { span, expansion, innermost_use, item: None, band: Band::Header, languages }
    }

    /// An item that switches to a language which is left out goes with it.
    fn item(
        &mut self,
        pieces: &'a [Spanned<tree::Piece>],
        command: Option<&'a Spanned<tree::Command>>,
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Rows<Content>> {
        let shown = pieces.last().map_or(span, |last| span.to(last.span));
        let rows = self.rows(shown, None, |this| vec![this.pieces().row_pieces(pieces, scope)]);

        // The command runs after the fields are committed, and limits are applied.
        let outer = self.expressions.facts.clone();
        let mut edited = Vec::new();
        for piece in rows.languages.iter().take(1).flat_map(|content| content.rows.iter().flatten())
        {
            let Piece::Fixed(part) = piece else { continue };
            Part::walk(std::slice::from_ref(part), &mut |part| {
                if let Some(Source::Edit(field)) = part.source() {
                    edited.push(field.lvalue.variable);
                }
            });
        }
        if !edited.is_empty() {
            let is_limited =
                |variable: VariableId| self.variables[variable].editing.limit.is_some();
            self.expressions
                .facts
                .forget_each(|variable| edited.contains(&variable) || is_limited(variable));
        }
        let command = command.map(std::slice::from_ref).unwrap_or_default();
        self.expressions.has_entries = true;
        let mut expander = Commands::new(self.expressions, self.variables);
        let commands = expander.commands(command, scope);
        let is_kept = !expander.sets_left_out_language;
        self.expressions.has_entries = false;
        self.expressions.facts = outer;
        let item = Some(Item { awaited: entries_read(&commands), commands });
        is_kept.then_some(Rows { item, ..rows })
    }

    fn repeated(
        &mut self,
        name: &'a Name,
        sequence: &'a Sequence,
        body: &'a [Spanned<tree::Statement>],
        scope: &Scope<'a>,
    ) -> Option<Statements> {
        match sequence {
            Sequence::Range(first, last) => {
                let span = first.span.to(last.span);
                let [first, last] = [first, last]
                    .map(|end| self.expressions.whole_constant(end, scope, "the end of a `for`"));
                let (first, last) = (first?, last?);
                if first > last {
                    return self.reporter.reject(errors::empty_range(
                        span,
                        Interval { min: first.into(), max: last.into() },
                        0,
                    ));
                }
                let mut statements = Vec::new();
                for count in first..=last {
                    self.budget.spend(limits::NODE_COST, span)?;
                    statements
                        .extend(self.statements(body, &scope.with(name, Binding::Count(count))));
                }
                Some(statements)
            }
            Sequence::List(list_name) => {
                let list = self.names.list_named(spelled(list_name), scope)?;
                if !self.screen.is_menu {
                    return self.reporter.reject(errors::needs_menu(
                        list_name.span,
                        "a `for` over a list",
                        &self.screen.name,
                    ));
                }
                if self.enclosing.in_list {
                    return self.reporter.reject(errors::list_in_list(list_name.span));
                }
                let body = self.within(
                    Enclosing { in_list: true, is_conditional: true, ..self.enclosing },
                    |this| this.statements(body, &scope.with(name, Binding::Round(list))),
                );
                Some(vec![Statement::Each(list, body)])
            }
        }
    }

    fn template(
        &mut self,
        name: &Name,
        arguments: &'a [Expression],
        span: Span,
        scope: &Scope<'a>,
    ) -> Option<Statements> {
        let template = self.names.template_named(spelled(name), scope)?;
        if arguments.len() != template.parameters.len() {
            return self.reporter.reject(errors::wrong_arguments(
                &template.name,
                template.parameters.len(),
                arguments,
                span,
                self.reporter.sources,
            ));
        }
        if let Some(extra) = arguments.get(limits::MEMBERS) {
            return self.reporter.reject(over_limit(
                extra.span,
                "arguments",
                limits::MEMBERS,
                "split the template",
            ));
        }
        self.budget.spend(arguments.len(), span)?;
        let bindings = template.parameters.iter().zip(arguments);
        let inner = bindings.fold(Scope::default(), |inner, (name, argument)| {
            inner.with(name, Binding::Argument(argument, scope.clone()))
        });
        let enclosing = Enclosing { innermost_use: Some(span), ..self.enclosing };
        self.budget.expanding(&template.name, span, || {
            self.reporter.in_use(span, || {
                self.within(enclosing, |this| this.statements(&template.body, &inner))
            })
        })
    }

    fn pieces(&mut self) -> Pieces<'_, 'a> {
        Pieces::new(self.text, self.expressions)
    }

    fn within<T>(&mut self, enclosing: Enclosing, expand: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.enclosing, enclosing);
        let expanded = expand(self);
        self.enclosing = outer;
        expanded
    }
}

fn entries_read(commands: &[Command]) -> Vec<Expr> {
    let mut entries = Vec::new();
    let mut note = |expression: &Expr| {
        expression.walk(&mut |inner| {
            if let Kind::Entry(..) = inner.kind {
                entries.push(inner.clone());
            }
        });
    };
    Command::walk(commands, &mut |command| match command {
        Command::Set(_, value) => note(value),
        Command::If(branches) => branches.arms.iter().for_each(|(condition, _)| note(condition)),
        Command::Open(_)
        | Command::Goto(_)
        | Command::Back
        | Command::Home
        | Command::Emit(_)
        | Command::Backlight(_)
        | Command::Display(_) => {}
    });
    entries
}

/// A row or column that is counted from 1, as an index.
pub fn on_display(
    number: i64,
    span: Span,
    noun: &str,
    count: usize,
    reporter: &Reporter<'_>,
) -> Option<usize> {
    let index = usize::try_from(number)
        .ok()
        .and_then(|number| number.checked_sub(1))
        .filter(|index| *index < count);
    index.or_else(|| reporter.reject(errors::outside_display(span, noun, count)))
}
