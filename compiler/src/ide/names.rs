//! Finds every name in a program, and its declaration.
//!
//! The resolver only sees what it expands, and gives up at mistakes. So this walks all the syntax,
//! takes the resolver's answer where there is one, and else goes by scopes.

use std::collections::HashMap;

use lcdc_grammar::ast::{self, Command, Declaration, Expression, Name, Operator, Piece};
use lcdc_grammar::ast::{Modifier, Segment, Sequence, Spanned, Statement, Step, Term, Trigger};
use lcdc_grammar::scan;

use crate::Span;
use crate::passes::resolve::{Index, LANGUAGE};
use crate::source::load::Syntax;

/// A name in the text. In a declaration, both spans are the same.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    pub span: Span,
    pub declaration: Span,
}

/// A variable's name and 0, or an action's name and the index of a parameter.
pub type Owner<'a> = (&'a str, usize);

/// The occurrences in order, and each string's message and fields.
pub fn find(syntax: &Syntax, index: &Index) -> (Vec<Occurrence>, Vec<(String, Vec<Span>)>) {
    let declarations = syntax.declarations.iter().map(|declaration| &declaration.node);
    let mut walker = Walker {
        syntax,
        index,
        globals: declarations
            .clone()
            .rev()
            .filter_map(|own| Some((&*name_of(own)?.node, own)))
            .collect(),
        choices: choices(syntax),
        bound: Vec::new(),
        occurrences: Vec::new(),
        messages: Vec::new(),
    };
    declarations.for_each(|declaration| walker.declaration(declaration));
    walker.occurrences.sort();
    (walker.occurrences, walker.messages)
}

/// The name that a declaration adds to the program's namespace.
pub fn name_of(declaration: &Declaration) -> Option<&Name> {
    match declaration {
        Declaration::Variable(ast::Variable { name, .. })
        | Declaration::List(ast::List { name, .. })
        | Declaration::Action(ast::Action { name, .. })
        | Declaration::Glyph(ast::Glyph { name, .. })
        | Declaration::Animation(ast::Animation { name, .. })
        | Declaration::Template(ast::Template { name, .. })
        | Declaration::Screen(ast::Screen { name, .. }) => Some(name),
        Declaration::Broken { name, .. } => name.as_ref(),
        Declaration::Display(_)
        | Declaration::Import(_)
        | Declaration::Language(_)
        | Declaration::Marker(_)
        | Declaration::Handler(_)
        | Declaration::Test(_) => None,
    }
}

/// The members of every choice, each with whether it has a label.
pub fn choices(syntax: &Syntax) -> HashMap<Owner<'_>, Vec<(&Name, bool)>> {
    let mut choices: HashMap<Owner<'_>, Vec<_>> = HashMap::new();
    for declaration in &syntax.declarations {
        let (owner, types) = match &declaration.node {
            Declaration::Variable(variable) => (&variable.name, vec![&variable.ty]),
            Declaration::Action(action) => {
                (&action.name, action.parameters.iter().map(|(_, ty)| ty).collect())
            }
            Declaration::Language(ast::Language { name, label, .. }) => {
                choices.entry((LANGUAGE, 0)).or_default().push((name, label.is_some()));
                continue;
            }
            _ => continue,
        };
        for (index, ty) in types.into_iter().enumerate() {
            if let ast::Type::Choice(members) = &ty.node {
                let members = members.iter().map(|member| (&member.name, member.label.is_some()));
                choices.entry((&owner.node, index)).or_default().extend(members);
            }
        }
    }
    choices
}

struct Walker<'a> {
    syntax: &'a Syntax,
    index: &'a Index,
    globals: HashMap<&'a str, &'a Declaration>,
    choices: HashMap<Owner<'a>, Vec<(&'a Name, bool)>>,
    /// The parameters and counters in force, innermost last.
    bound: Vec<&'a Name>,
    occurrences: Vec<Occurrence>,
    messages: Vec<(String, Vec<Span>)>,
}

impl<'a> Walker<'a> {
    fn declaration(&mut self, declaration: &'a Declaration) {
        name_of(declaration).into_iter().for_each(|name| self.declare(name));
        match declaration {
            Declaration::Language(language) => {
                self.declare(&language.name);
                language.label.iter().for_each(|label| self.text(label));
            }
            Declaration::Marker(text) => self.text(text),
            Declaration::Variable(variable) => {
                self.members(&variable.ty.node);
                let owner = Some((variable.name.node.as_str(), 0));
                variable.start.iter().for_each(|start| self.expression(start, owner));
                for modifier in &variable.modifiers {
                    if let Modifier::Limit(low, high) = &modifier.node {
                        self.expressions([low, high]);
                    }
                }
            }
            Declaration::Action(action) => action.parameters.iter().for_each(|(name, ty)| {
                self.declare(name);
                self.members(&ty.node);
            }),
            Declaration::Animation(animation) => {
                animation.frames.iter().for_each(|frame| self.text(frame));
            }
            Declaration::Template(template) => self.binding(&template.parameters, &template.body),
            Declaration::Screen(screen) => self.binding(&[], &screen.body),
            Declaration::Handler(handler) => self.handler(handler),
            Declaration::Test(test) => test.steps.iter().for_each(|step| self.step(&step.node)),
            Declaration::Display(_)
            | Declaration::Import(_)
            | Declaration::List(_)
            | Declaration::Glyph(_)
            | Declaration::Broken { .. } => {}
        }
    }

    fn members(&mut self, ty: &'a ast::Type) {
        let ast::Type::Choice(members) = ty else { return };
        for member in members {
            self.declare(&member.name);
            member.label.iter().for_each(|label| self.text(label));
        }
    }

    fn binding(&mut self, names: &'a [Name], body: &'a [Spanned<Statement>]) {
        let outer = self.bound.len();
        names.iter().for_each(|name| self.declare(name));
        self.bound.extend(names);
        body.iter().for_each(|statement| self.statement(&statement.node));
        self.bound.truncate(outer);
    }

    fn statement(&mut self, statement: &'a Statement) {
        match statement {
            Statement::Row(pieces) | Statement::Center(pieces) | Statement::Big(pieces) => {
                pieces.iter().for_each(|piece| self.piece(&piece.node));
            }
            Statement::Paragraph(text) => self.text(text),
            Statement::Item(pieces, command) => {
                pieces.iter().for_each(|piece| self.piece(&piece.node));
                command.iter().for_each(|command| self.command(&command.node));
            }
            Statement::If(node) => self.branches(node, Self::statement),
            Statement::For(counter, sequence, body) => {
                match sequence {
                    Sequence::Range(first, last) => self.expressions([first, last]),
                    Sequence::List(list) => self.name(list),
                }
                self.binding(std::slice::from_ref(counter), body);
            }
            Statement::Use(template, arguments) => {
                self.name(template);
                self.expressions(arguments);
            }
            Statement::Cursor { row, column, .. } => self.expressions([row, column]),
            Statement::Handler(handler) => self.handler(handler),
            Statement::Broken => {}
        }
    }

    fn piece(&mut self, piece: &'a Piece) {
        match piece {
            Piece::Text(text) => self.text(text),
            Piece::Fill(pattern) => self.expressions(pattern),
            Piece::Widget(_, arguments) => self.expressions(arguments),
            Piece::Name(name) => self.name(name),
            Piece::If(node) => self.branches(node, Self::piece),
        }
    }

    fn handler(&mut self, handler: &'a ast::Handler) {
        if let Trigger::When(condition) = &handler.trigger.node {
            self.expression(condition, None);
        }
        self.command(&handler.command.node);
    }

    fn command(&mut self, command: &'a Command) {
        match command {
            Command::Open(screen) | Command::Goto(screen) => self.name(screen),
            Command::Emit(action, arguments) => self.emission(action, arguments),
            Command::Set(target, value) => self.pair(target, value),
            Command::If(node) => self.branches(node, Self::command),
            Command::Block(block) => block.iter().for_each(|command| self.command(&command.node)),
            Command::Back
            | Command::Home
            | Command::Backlight(_)
            | Command::Display(_)
            | Command::Broken => {}
        }
    }

    fn step(&mut self, step: &'a Step) {
        match step {
            Step::Set(target, value) => self.pair(target, value),
            Step::Open(screen) | Step::ExpectScreen(screen) => self.name(screen),
            Step::Expect(value) | Step::ExpectCell { glyph: value, .. } => {
                self.expression(value, None);
            }
            Step::ExpectEmitted(action, arguments) => self.emission(action, arguments),
            Step::Press(_)
            | Step::Wait(_)
            | Step::ExpectFrame(_)
            | Step::ExpectNothingEmitted
            | Step::Broken => {}
        }
    }

    fn branches<T>(&mut self, node: &'a ast::If<T>, walk: fn(&mut Self, &'a T)) {
        self.expressions(node.arms.iter().map(|(condition, _)| condition));
        let blocks = node.arms.iter().map(|(_, block)| block).chain([&node.otherwise]);
        blocks.flatten().for_each(|inner| walk(self, &inner.node));
    }

    fn emission(&mut self, action: &'a Name, arguments: &'a [Expression]) {
        self.name(action);
        for (index, argument) in arguments.iter().enumerate() {
            self.expression(argument, Some((&action.node, index)));
        }
    }

    /// Two sides of which either may be a member of the other.
    fn pair(&mut self, left: &'a Expression, right: &'a Expression) {
        for (side, other) in [(left, right), (right, left)] {
            let owner = match &other.node {
                Term::Name(name) | Term::Element(Name { node: name, .. }, _) => Some(name),
                _ => None,
            };
            let global = owner.filter(|name| self.binding_of(name).is_none());
            self.expression(side, global.map(|name| (name.as_str(), 0)));
        }
    }

    fn text(&mut self, text: &'a ast::Text) {
        let mut fields = Vec::new();
        for segment in &text.segments {
            if let Segment::Field(field) = &segment.node {
                fields.push(segment.span);
                self.expression(&field.value, None);
            }
        }
        self.messages.push((text.message.clone(), fields));
    }

    fn expressions(&mut self, expressions: impl IntoIterator<Item = &'a Expression>) {
        expressions.into_iter().for_each(|expression| self.expression(expression, None));
    }

    fn expression(&mut self, expression: &'a Expression, owner: Option<Owner<'a>>) {
        use Operator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        match &expression.node {
            Term::Name(name) => self.mention(name, expression.span, owner),
            Term::Text(text) => self.text(text),
            Term::Array(values) => values.iter().for_each(|value| self.expression(value, owner)),
            Term::Element(name, index) => {
                self.name(name);
                self.expression(index, None);
            }
            Term::Call(_, arguments) => self.expressions(arguments),
            Term::Negate(operand) | Term::Not(operand) => self.expression(operand, None),
            Term::Binary(
                Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual,
                left,
                right,
            ) => self.pair(left, right),
            Term::Binary(_, left, right) => self.expressions([&**left, right]),
            Term::Number(_) | Term::Bool(_) | Term::None => {}
        }
    }

    fn declare(&mut self, name: &Name) {
        self.occurrences.push(Occurrence { span: name.span, declaration: name.span });
    }

    fn name(&mut self, name: &Name) {
        self.mention(&name.node, name.span, None);
    }

    fn mention(&mut self, name: &str, written: Span, owner: Option<Owner<'a>>) {
        let sources = &self.syntax.sources;
        // `language` has no declaration of its own, and the resolver points at its first member.
        let resolved = self.index.references.get(&written).filter(|to| sources.text(**to) == name);
        let Some(declaration) = resolved.copied().or_else(|| self.by_scope(name, owner)) else {
            return;
        };
        // The span of a name in parentheses includes them.
        let word = scan::tokens(sources.text(written)).find(|token| token.text == name);
        let start = written.start + word.map_or(0, |word| word.start as u32);
        let span = Span { start, end: start + name.len() as u32, ..written };
        self.occurrences.push(Occurrence { span, declaration });
    }

    fn by_scope(&self, name: &str, owner: Option<Owner<'a>>) -> Option<Span> {
        let member_of = |members: &Vec<(&Name, bool)>| {
            members.iter().find(|(member, _)| member.node == name).map(|(member, _)| member.span)
        };
        let only_member = || {
            let mut members = self.choices.values().filter_map(member_of);
            members.next().filter(|_| members.next().is_none())
        };
        self.binding_of(name)
            .or_else(|| member_of(self.choices.get(&owner?)?))
            .or_else(|| Some(name_of(self.globals.get(name)?)?.span))
            .or_else(only_member)
    }

    fn binding_of(&self, name: &str) -> Option<Span> {
        self.bound.iter().rfind(|bound| bound.node == name).map(|bound| bound.span)
    }
}
