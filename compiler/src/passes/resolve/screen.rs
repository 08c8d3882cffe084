//! Screens and menus: their options, and their statements with templates and loops expanded.

use lcdc_grammar::ast::{self, Expression, Name, ScreenOption, Sequence, Span, Spanned};

use super::names::{Binding, Scope, Symbol, spelled};
use super::strings::Padding;
use super::{Context, Resolver, errors};
use crate::diagnostic::over_limit;
use crate::limits;
use crate::model::{
    Band, Branches, Command, Content, Cursor, Display, Expr, Interval, Item, Kind, Part, Piece,
    Rows, ScreenId, Source, Statement, VariableId,
};

type Statements = Vec<Statement<Content>>;

impl<'a> Resolver<'a> {
    pub(super) fn define_screen(&mut self, screen: &'a ast::Screen) {
        let declared = self
            .names
            .get(screen.name.node.as_str())
            .filter(|declared| declared.span == screen.name.span);
        let Some(Symbol::Screen(id)) = declared.map(|declared| declared.symbol.clone()) else {
            return;
        };
        for option in &screen.options {
            self.apply_option(id, option);
        }
        let statements = self.within(
            |context| context.topic = &screen.name.node,
            |this| this.statements(&screen.body, id, &Scope::default()),
        );
        self.model.screens[id].statements = statements;
        let handlers = std::mem::take(&mut self.model.screens[id].handlers);
        self.check_keys(&handlers);
        self.model.screens[id].handlers = handlers;
    }

    fn apply_option(&mut self, id: ScreenId, option: &Spanned<ScreenOption>) {
        let display = self.model.display;
        match (&option.node, self.model.screens[id].is_menu) {
            (ScreenOption::Wrap, true) => {
                self.model.screens[id].wraps = true;
                self.model.screens[id].wrap_span = Some(option.span);
            }
            (ScreenOption::Arrows, true) => {
                self.model.screens[id].arrows = self.arrow_cells(option.span);
                self.model.screens[id].arrows_span = Some(option.span);
            }
            (ScreenOption::Wrap | ScreenOption::Arrows, false) => self.report(errors::needs_menu(
                option.span,
                &format!("`{}`", self.sources().text(option.span)),
                &self.model.screens[id].name,
            )),
            (ScreenOption::Pan(_), true) => self.report(errors::menu_pans(option.span)),
            (ScreenOption::Pan(period), false) => {
                if let Some(module) = display.span.filter(|_| !display.can_pan()) {
                    self.report(errors::cannot_pan(option.span, module, &display));
                }
                self.model.screens[id].pan_ms = Some(period.node);
            }
        }
    }

    fn statements(
        &mut self,
        statements: &'a [Spanned<ast::Statement>],
        screen: ScreenId,
        scope: &Scope<'a>,
    ) -> Statements {
        statements
            .iter()
            .flat_map(|statement| self.statement(statement, screen, scope).unwrap_or_default())
            .collect()
    }

    fn statement(
        &mut self,
        statement: &'a Spanned<ast::Statement>,
        screen: ScreenId,
        scope: &Scope<'a>,
    ) -> Option<Statements> {
        let span = statement.span;
        self.spend(limits::NODE_COST, span)?;
        let is_menu = self.model.screens[screen].is_menu;
        let obstacle = is_menu.then_some("a menu's row");
        let rows = match &statement.node {
            ast::Statement::Row(pieces) => {
                self.rows(span, obstacle, |this| vec![this.row_pieces(pieces, scope)])
            }
            ast::Statement::Center(pieces) => {
                self.rows(span, obstacle, |this| vec![this.centered_pieces(pieces, scope)])
            }
            ast::Statement::Big(pieces) => self.rows(span, obstacle, |this| {
                this.notes.is_big = true;
                let pieces = this.row_pieces(pieces, scope);
                this.notes.messages.clear();
                this.big_rows(&pieces, span).unwrap_or_else(|| vec![Vec::new(); 2])
            }),
            ast::Statement::Paragraph(text) => {
                let mut rows = self.rows(span, Some("a paragraph"), |this| {
                    let parts = this.string(text, scope, Padding::Right);
                    this.notes.messages.iter_mut().for_each(|message| message.width = None);
                    vec![parts.into_iter().map(Piece::Fixed).collect()]
                });
                rows.languages.iter_mut().for_each(|content| content.is_paragraph = true);
                rows
            }
            ast::Statement::Item(pieces, command) => {
                let rows = self.item(pieces, command.as_ref(), span, scope);
                if is_menu {
                    rows
                } else {
                    return self.reject(errors::needs_menu(
                        rows.span,
                        "an item",
                        &self.model.screens[screen].name,
                    ));
                }
            }
            ast::Statement::If(node) => {
                let branches = Branches::live(self.arms(node, scope, span, |this, block| {
                    this.statements(block, screen, scope)
                })?);
                return Some(if branches.arms.is_empty() {
                    branches.otherwise
                } else {
                    vec![Statement::If(branches)]
                });
            }
            ast::Statement::For(name, sequence, body) => {
                return self
                    .nested(span, |this| this.repeated(name, sequence, body, screen, scope))?;
            }
            ast::Statement::Use(name, arguments) => {
                return self.template(name, arguments, span, screen, scope);
            }
            ast::Statement::Cursor { row, column, blink } => {
                let columns = if self.model.screens[screen].pan_ms.is_some() {
                    Display::PAN_COLUMNS
                } else {
                    self.model.display.columns
                };
                let [row, column] =
                    [(row, "row", self.model.display.rows), (column, "column", columns)].map(
                        |(value, noun, count)| {
                            let number = self.whole_constant(value, scope, "the cursor's place")?;
                            self.on_display(number.into(), value.span, noun, count)
                        },
                    );
                return Some(vec![Statement::Cursor(Cursor {
                    row: row?,
                    column: column?,
                    blink: *blink,
                })]);
            }
            ast::Statement::Handler(handler) => {
                let handler = self.handler(handler, scope);
                if self.context.is_conditional {
                    self.report(errors::conditional_handler(handler.span));
                } else if !self.context.is_dead {
                    self.model.screens[screen].handlers.push(handler);
                }
                return None;
            }
            ast::Statement::Broken => return None,
        };
        Some(vec![Statement::Rows(rows)])
    }

    /// Resolves a statement's pieces in each language.
    fn rows(
        &mut self,
        span: Span,
        no_editing_in: Option<&'static str>,
        pieces: impl Fn(&mut Self) -> Vec<Vec<Piece>>,
    ) -> Rows<Content> {
        let languages = 0..self.model.languages.len();
        let content = |language| {
            self.notes = Default::default();
            let rows = self.within(
                |context| {
                    (context.language, context.no_editing_in, context.has_entries) =
                        (language, no_editing_in, true)
                },
                &pieces,
            );
            // A row takes several times the memory of a term.
            self.spend(3 * limits::NODE_COST, span);
            Content { rows, is_paragraph: false, notes: std::mem::take(&mut self.notes) }
        };
        let languages = languages.map(content).collect();
        let Context { expansion, innermost_use, .. } = self.context;
        Rows { span, expansion, innermost_use, item: None, band: Band::Header, languages }
    }

    fn item(
        &mut self,
        pieces: &'a [Spanned<ast::Piece>],
        command: Option<&'a Spanned<ast::Command>>,
        span: Span,
        scope: &Scope<'a>,
    ) -> Rows<Content> {
        let shown = pieces.last().map_or(span, |last| span.to(last.span));
        let rows = self.rows(shown, None, |this| vec![this.row_pieces(pieces, scope)]);

        // The command runs after the fields are committed, and limits are applied.
        let outer = self.facts.clone();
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
                |variable: VariableId| self.model.variables[variable].editing.limit.is_some();
            self.facts.forget_each(|variable| edited.contains(&variable) || is_limited(variable));
        }
        let command = command.map(std::slice::from_ref).unwrap_or_default();
        let commands =
            self.within(|context| context.has_entries = true, |this| this.commands(command, scope));
        self.facts = outer;
        Rows { item: Some(Item { awaited: entries_read(&commands), commands }), ..rows }
    }

    fn repeated(
        &mut self,
        name: &'a Name,
        sequence: &'a Sequence,
        body: &'a [Spanned<ast::Statement>],
        screen: ScreenId,
        scope: &Scope<'a>,
    ) -> Option<Statements> {
        match sequence {
            Sequence::Range(first, last) => {
                let span = first.span.to(last.span);
                let [first, last] =
                    [first, last].map(|end| self.whole_constant(end, scope, "the end of a `for`"));
                let (first, last) = (first?, last?);
                if first > last {
                    return self.reject(errors::empty_range(
                        span,
                        Interval { min: first.into(), max: last.into() },
                        0,
                    ));
                }
                let mut statements = Vec::new();
                for count in first..=last {
                    self.spend(limits::NODE_COST, span)?;
                    statements.extend(self.statements(
                        body,
                        screen,
                        &scope.with(name, Binding::Count(count)),
                    ));
                }
                Some(statements)
            }
            Sequence::List(list_name) => {
                let list = self.list_named(spelled(list_name), scope)?;
                if !self.model.screens[screen].is_menu {
                    return self.reject(errors::needs_menu(
                        list_name.span,
                        "a `for` over a list",
                        &self.model.screens[screen].name,
                    ));
                }
                if self.context.in_list {
                    return self.reject(errors::list_in_list(list_name.span));
                }
                let body = self.within(
                    |context| (context.in_list, context.is_conditional) = (true, true),
                    |this| this.statements(body, screen, &scope.with(name, Binding::Round(list))),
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
        screen: ScreenId,
        scope: &Scope<'a>,
    ) -> Option<Statements> {
        let template = self.lookup(spelled(name), scope, "template", |symbol| {
            if let Symbol::Template(template) = symbol { Some(*template) } else { None }
        })?;
        if arguments.len() != template.parameters.len() {
            return self.reject(errors::wrong_arguments(
                &template.name,
                template.parameters.len(),
                arguments,
                span,
                self.sources(),
            ));
        }
        if let Some(extra) = arguments.get(limits::MEMBERS) {
            return self.reject(over_limit(
                extra.span,
                "arguments",
                limits::MEMBERS,
                "split the template",
            ));
        }
        self.spend(arguments.len(), span)?;
        let bindings = template.parameters.iter().zip(arguments);
        let inner = bindings.fold(Scope::default(), |inner, (name, argument)| {
            inner.with(name, Binding::Argument(argument, scope.clone()))
        });
        self.expand(&template.name, span, |this| {
            this.within(
                |context| {
                    context.expansion.get_or_insert(span);
                    context.innermost_use = Some(span);
                },
                |this| this.statements(&template.body, screen, &inner),
            )
        })
    }

    /// A row or column that is counted from 1, as an index.
    pub(super) fn on_display(
        &mut self,
        number: i64,
        span: Span,
        noun: &str,
        count: usize,
    ) -> Option<usize> {
        let index = usize::try_from(number)
            .ok()
            .and_then(|number| number.checked_sub(1))
            .filter(|index| *index < count);
        index.or_else(|| self.reject(errors::outside_display(span, noun, count)))
    }
}

fn entries_read(commands: &[Command]) -> Vec<Expr> {
    let mut entries = Vec::new();
    let mut note = |expression: &Expr| {
        expression.walk(&mut |inner| {
            entries.extend(matches!(inner.kind, Kind::Entry(..)).then(|| inner.clone()))
        });
    };
    Command::walk(commands, &mut |command| match command {
        Command::Set(_, value) => note(value),
        Command::If(branches) => branches.arms.iter().for_each(|(condition, _)| note(condition)),
        _ => {}
    });
    entries
}
