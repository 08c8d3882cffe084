//! The walk over all of the syntax, with the scopes of parameters and counters.

use std::collections::HashMap;

use lcdc_grammar::tree::{
    self, Command, Declaration, Expression, Modifier, Name, Operator, Piece, Segment, Sequence,
    Span, Spanned, Statement, Step, Term, Trigger,
};

use super::members::Operand;
use super::{Bindings, Fault, Meaning, Mention, Position, Unknown};
use crate::hardware::Key;
use crate::model::Type;
use crate::passes::builtins::{ANY_KEY, FUNCTIONS, WIDGETS};
use crate::passes::declare::{Declarations, Kind, Symbol, name_of};
use crate::source::load::Syntax;

pub fn program<'a>(syntax: &'a Syntax, declarations: &'a Declarations<'a>) -> Bindings<'a> {
    let mut binder = Binder {
        declarations,
        bindings: Bindings::default(),
        template: None,
        locals: HashMap::new(),
    };
    syntax.declarations.iter().for_each(|declaration| binder.declaration(&declaration.node));
    binder.bindings
}

struct Binder<'a> {
    declarations: &'a Declarations<'a>,
    bindings: Bindings<'a>,
    /// The template whose body this is.
    template: Option<&'a tree::Template>,
    /// For each name, the parameters and counters in scope that have it, innermost last.
    locals: HashMap<&'a str, Vec<(Span, Operand)>>,
}

impl<'a> Binder<'a> {
    fn declaration(&mut self, declaration: &'a Declaration) {
        self.bindings.declared.extend(name_of(declaration).map(|name| name.span));
        match declaration {
            Declaration::Language(language) => self.member(&language.name, &language.label),
            Declaration::Marker(text) => self.text(text),
            Declaration::Variable(variable) => self.variable(variable),
            Declaration::Action(action) => {
                for (name, ty) in &action.parameters {
                    self.bindings.declared.push(name.span);
                    self.ty(&ty.node);
                }
            }
            Declaration::Animation(animation) => {
                animation.frames.iter().for_each(|frame| self.text(frame))
            }
            Declaration::Template(template) => {
                self.template = Some(template);
                self.scope(&template.parameters, Operand::Parameter, &template.body);
                self.template = None;
            }
            Declaration::Screen(screen) => self.block(&screen.body, Self::statement),
            Declaration::Handler(handler) => self.handler(handler),
            Declaration::Test(test) => self.block(&test.steps, Self::step),
            Declaration::Display(_)
            | Declaration::Import(_)
            | Declaration::Stack(_)
            | Declaration::List(_)
            | Declaration::Glyph(_)
            | Declaration::Broken { .. } => {}
        }
    }

    fn variable(&mut self, variable: &'a tree::Variable) {
        self.ty(&variable.ty.node);
        if let Some(start) = &variable.start {
            let own = self.declarations.symbol_of(&variable.name);
            self.stored(own.map_or(Operand::Other, |symbol| self.choice(symbol)), start);
        }
        for modifier in &variable.modifiers {
            match &modifier.node {
                Modifier::Limit(low, high) => self.expressions([low, high]),
                Modifier::Step(_)
                | Modifier::Fast(_)
                | Modifier::Wrap
                | Modifier::Live
                | Modifier::Digits
                | Modifier::Charset(_)
                | Modifier::Optional
                | Modifier::Persist => {}
            }
        }
    }

    fn ty(&mut self, ty: &'a tree::Type) {
        match ty {
            tree::Type::Choice(members) => {
                members.iter().for_each(|member| self.member(&member.name, &member.label))
            }
            tree::Type::Number(..) | tree::Type::Bool | tree::Type::Text(_) => {}
        }
    }

    fn member(&mut self, name: &Name, label: &'a Option<tree::Text>) {
        self.bindings.declared.push(name.span);
        label.iter().for_each(|label| self.text(label));
    }

    /// Binds a body in which `names` hide whatever else has their spelling.
    fn scope(
        &mut self,
        names: &'a [Name],
        operand: fn(usize) -> Operand,
        body: &'a [Spanned<Statement>],
    ) {
        for (index, name) in names.iter().enumerate() {
            self.bindings.declared.push(name.span);
            self.locals.entry(&name.node).or_default().push((name.span, operand(index)));
        }
        self.block(body, Self::statement);
        for name in names {
            self.locals.entry(&name.node).or_default().pop();
        }
    }

    fn block<T>(&mut self, block: &'a [Spanned<T>], bind: fn(&mut Self, &'a T)) {
        block.iter().for_each(|inner| bind(self, &inner.node));
    }

    fn branches<T>(&mut self, node: &'a tree::If<T>, bind: fn(&mut Self, &'a T)) {
        for (condition, block) in &node.arms {
            self.expression(condition);
            self.block(block, bind);
        }
        self.block(&node.otherwise, bind);
    }

    fn statement(&mut self, statement: &'a Statement) {
        match statement {
            Statement::Row(pieces) | Statement::Center(pieces) | Statement::Big(pieces) => {
                self.block(pieces, Self::piece)
            }
            Statement::Paragraph(text) => self.text(text),
            Statement::Item(pieces, command) => {
                self.block(pieces, Self::piece);
                self.block(command.as_slice(), Self::command);
            }
            Statement::If(node) => self.branches(node, Self::statement),
            Statement::For(counter, sequence, body) => {
                match sequence {
                    Sequence::Range(first, last) => self.expressions([first, last]),
                    Sequence::List(list) => self.name(list, Position::Name(Kind::List)),
                }
                self.scope(std::slice::from_ref(counter), |_| Operand::Other, body);
            }
            Statement::Use(template, arguments) => self.call(template, Kind::Template, arguments),
            Statement::Cursor { row, column, blink: _ } => self.expressions([row, column]),
            Statement::Handler(handler) => self.handler(handler),
            Statement::Broken => {}
        }
    }

    fn piece(&mut self, piece: &'a Piece) {
        match piece {
            Piece::Text(text) => self.text(text),
            Piece::Fill(pattern) => self.expressions(pattern),
            Piece::Widget(name, arguments) => {
                match WIDGETS.find(&name.node) {
                    Some(widget) => _ = self.bindings.widgets.insert(name.span, widget),
                    None => self.unknown(Fault::Widget(name)),
                }
                self.expressions(arguments);
            }
            Piece::Name(name) => {
                self.name(name, Position::Piece);
                if !self.is_in_scope(&name.node) && WIDGETS.find(&name.node).is_none() {
                    self.unknown(Fault::Piece(name));
                }
            }
            Piece::If(node) => self.branches(node, Self::piece),
        }
    }

    fn handler(&mut self, handler: &'a tree::Handler) {
        match &handler.trigger.node {
            Trigger::On(keys) => {
                for key in keys {
                    if key.node != ANY_KEY && Key::named(&key.node).is_none() {
                        self.unknown(Fault::Key(key));
                    }
                }
            }
            Trigger::When(condition) => self.expression(condition),
            Trigger::After(_) | Trigger::Every(_) => {}
        }
        self.command(&handler.command.node);
    }

    fn command(&mut self, command: &'a Command) {
        match command {
            Command::Open(screen) | Command::Goto(screen) => {
                self.name(screen, Position::Name(Kind::Screen))
            }
            Command::Emit(action, arguments) => self.call(action, Kind::Action, arguments),
            Command::Set(target, value) => self.set(target, value),
            Command::If(node) => self.branches(node, Self::command),
            Command::Block(block) => self.block(block, Self::command),
            Command::Back
            | Command::Home
            | Command::Backlight(_)
            | Command::Display(_)
            | Command::Broken => {}
        }
    }

    fn step(&mut self, step: &'a Step) {
        match step {
            Step::Set(target, value) => self.set(target, value),
            Step::Open(screen) | Step::ExpectScreen(screen) => {
                self.name(screen, Position::Name(Kind::Screen))
            }
            Step::Expect(value) | Step::ExpectCell { glyph: value, .. } => self.expression(value),
            Step::ExpectEmitted(action, arguments) => self.call(action, Kind::Action, arguments),
            Step::Press(_)
            | Step::Wait(_)
            | Step::ExpectFrame(_)
            | Step::ExpectNothingEmitted
            | Step::Broken => {}
        }
    }

    fn call(&mut self, callee: &'a Name, kind: Kind, arguments: &'a [Expression]) {
        let callee = self.mention(&callee.node, callee.span, Position::Name(kind));
        let arguments = arguments.iter().map(|own| self.operand(own, Position::Value)).collect();
        self.bindings.flow.call(self.template.map(|own| own.name.span), callee, arguments);
    }

    fn set(&mut self, target: &'a Expression, value: &'a Expression) {
        let target = self.operand(target, Position::Name(Kind::Variable));
        self.stored(target, value);
    }

    fn stored(&mut self, target: Operand, value: &'a Expression) {
        if let Term::Array(values) = &value.node {
            return values.iter().for_each(|value| self.stored(target, value));
        }
        let value = self.operand(value, Position::Operand);
        self.meet(target, value);
    }

    fn text(&mut self, text: &'a tree::Text) {
        self.bindings.strings.push(text);
        for segment in &text.segments {
            match &segment.node {
                Segment::Field(field) => self.expression(&field.value),
                Segment::Characters(_) | Segment::Code(_) => {}
            }
        }
    }

    fn expressions(&mut self, expressions: impl IntoIterator<Item = &'a Expression>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    /// An expression that cannot be a member.
    fn expression(&mut self, expression: &'a Expression) {
        let operand = self.operand(expression, Position::Value);
        self.meet(operand, Operand::Other);
    }

    fn operand(&mut self, expression: &'a Expression, position: Position) -> Operand {
        match &expression.node {
            Term::Name(name) => return self.mention(name, expression.span, position),
            Term::Element(name, index) => {
                let array = self.mention(&name.node, name.span, Position::Name(Kind::Variable));
                self.expression(index);
                return array;
            }
            Term::Text(text) => self.text(text),
            Term::Array(values) => self.expressions(values),
            Term::Call(name, arguments) => {
                match FUNCTIONS.find(&name.node) {
                    Some(function) => _ = self.bindings.functions.insert(name.span, function),
                    None => self.unknown(Fault::Function(name)),
                }
                self.expressions(arguments);
            }
            Term::Negate(operand) | Term::Not(operand) => self.expression(operand),
            Term::Binary(operator, left, right) if compares(*operator) => {
                let [left, right] = [left, right].map(|side| self.operand(side, Position::Operand));
                self.meet(left, right);
            }
            Term::Binary(_, left, right) => self.expressions([&**left, right]),
            Term::Number(_) | Term::Bool(_) | Term::None => {}
        }
        Operand::Other
    }

    fn name(&mut self, name: &'a Name, position: Position) {
        let operand = self.mention(&name.node, name.span, position);
        self.meet(operand, Operand::Other);
    }

    fn mention(&mut self, name: &'a str, span: Span, position: Position) -> Operand {
        let (meaning, operand) = match (self.local(name), self.declarations.names.get(name)) {
            (Some((declaration, operand)), _) => (Meaning::Local(declaration), operand),
            (None, Some(declared)) if declared.hides_members => {
                (Meaning::Declared(declared), self.choice(&declared.symbol))
            }
            (None, Some(declared)) => (Meaning::Declared(declared), Operand::Name(span)),
            (None, None) => (Meaning::Undeclared, Operand::Name(span)),
        };
        self.bindings.mentions.insert(span, Mention { name, meaning, position });
        if let Meaning::Undeclared = meaning {
            match position {
                Position::Name(wanted) => self.unknown(Fault::Name(name, span, wanted)),
                Position::Value => self.check_is_member(name, span),
                // The wording depends on what stands beside it.
                Position::Piece | Position::Operand => {}
            }
        }
        operand
    }

    /// Notes two operands of which either may be a member of the other.
    fn meet(&mut self, left: Operand, right: Operand) {
        for (own, other) in [(left, right), (right, left)] {
            if let Operand::Name(span) = own
                && let Some(&Mention { name, meaning, position: Position::Operand }) =
                    self.bindings.mentions.get(&span)
            {
                if let Operand::Choice(choice) = other {
                    if self.declarations.choices.position(choice, name).is_none() {
                        self.unknown(Fault::Member(name, span, choice));
                    }
                } else if let Meaning::Undeclared = meaning {
                    self.check_is_member(name, span);
                }
            }
        }
        self.bindings.flow.meet(self.template.map(|own| own.name.span), left, right);
    }

    fn check_is_member(&mut self, name: &'a str, span: Span) {
        if self.declarations.choices.with_member(name).next().is_none() {
            self.unknown(Fault::Name(name, span, Kind::Variable));
        }
    }

    fn unknown(&mut self, fault: Fault<'a>) {
        if let Some(template) = self.template {
            self.bindings.unknown_in_templates.push(Unknown { template, fault });
        }
    }

    fn choice(&self, symbol: &Symbol<'_>) -> Operand {
        let Symbol::Variable(id) = symbol else { return Operand::Other };
        let Type::Choice(choice) = self.declarations.model.variables[*id].ty else {
            return Operand::Other;
        };
        Operand::Choice(choice)
    }

    fn local(&self, name: &str) -> Option<(Span, Operand)> {
        self.locals.get(name)?.last().copied()
    }

    fn is_in_scope(&self, name: &str) -> bool {
        self.local(name).is_some() || self.declarations.names.contains_key(name)
    }
}

fn compares(operator: Operator) -> bool {
    use Operator::*;
    match operator {
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => true,
        Add | Subtract | Multiply | Divide | Remainder | And | Or => false,
    }
}
