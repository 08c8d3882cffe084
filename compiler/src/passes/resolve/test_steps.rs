//! The steps of tests.

use lcdc_grammar::ast::{self, Declaration, Expression, Segment, Spanned, Term};
use lcdc_runtime::Press;

use super::field::Placement;
use super::glyphs::lone_cell;
use super::names::{Scope, Symbol, spelled};
use super::strings::Padding;
use super::{Resolver, errors};
use crate::hardware::charset;
use crate::model::{Expr, Lvalue, Step, Test, TestValue, Type, VariableId};

impl<'a> Resolver<'a> {
    pub(super) fn define_tests(&mut self) {
        let tests = self.declarations().filter_map(|declaration| match &declaration.node {
            Declaration::Test(test) => Some(test),
            _ => None,
        });
        let tests: Vec<&ast::Test> = tests.collect();
        self.check_distinct(tests.iter().map(|test| &test.name));
        for test in tests {
            let step = |step: &'a Spanned<ast::Step>| {
                Some(Spanned { node: self.test_step(step)?, span: step.span })
            };
            let steps = test.steps.iter().filter_map(step).collect();
            self.model.tests.push(Test { name: test.name.clone(), steps });
        }
    }

    fn test_step(&mut self, step: &'a Spanned<ast::Step>) -> Option<Step> {
        let scope = &Scope::default();
        Some(match &step.node {
            ast::Step::Set(target, value) => self.set_step(target, value)?,
            ast::Step::Press(presses) => {
                let press = |press: &ast::Press| {
                    Some((Press { key: self.key(&press.key)?, fast: press.fast }, press.key.span))
                };
                Step::Press(presses.iter().filter_map(press).collect())
            }
            ast::Step::Wait(duration) => Step::Wait(duration.node),
            ast::Step::Open(screen) => Step::Open(self.screen_named(spelled(screen), scope)?),
            ast::Step::ExpectFrame(frame) => Step::ExpectFrame(frame.clone()),
            ast::Step::Expect(condition) => Step::Expect(self.condition(condition, scope)),
            ast::Step::ExpectScreen(screen) => {
                Step::ExpectScreen(self.screen_named(spelled(screen), scope)?)
            }
            ast::Step::ExpectEmitted(name, arguments) => {
                let action = self.action_named(spelled(name), scope)?;
                let values = if arguments.is_empty() {
                    Vec::new()
                } else {
                    self.arguments(action, arguments, step.span, scope)?
                };
                Step::ExpectEmitted(action, values)
            }
            ast::Step::ExpectNothingEmitted => Step::ExpectNothingEmitted,
            ast::Step::ExpectCell { row, column, glyph } => {
                let display = self.model.display;
                let [row, column] =
                    [(row, "row", display.rows), (column, "column", display.columns)].map(
                        |(number, noun, count)| {
                            let whole =
                                if number.node.decimals == 0 { number.node.digits } else { 0 };
                            self.on_display(whole, number.span, noun, count)
                        },
                    );
                self.notes = Default::default();
                let parts = self.shown(glyph, scope, Placement::plain(glyph.span, Padding::Right));
                let parts = parts.filter(|_| !self.notes.is_broken)?;
                let cell = lone_cell(&parts).or_else(|| {
                    self.reject(errors::not_one_cell(glyph.span, "what `expect cell` compares"))
                })?;
                Step::ExpectCell { row: row?, column: column?, cell }
            }
            ast::Step::Broken => return None,
        })
    }

    fn set_step(&mut self, target: &'a Expression, value: &'a Expression) -> Option<Step> {
        let scope = &Scope::default();
        let symbol = if let Term::Name(name) = &target.node {
            self.symbol(name, target.span, scope)
        } else {
            None
        };
        match (symbol, &value.node) {
            (Some(Symbol::List(list)), Term::Array(entries)) => {
                let entry = |entry: &Expression| {
                    utf8(entry).or_else(|| self.reject(errors::list_needs_strings(entry.span)))
                };
                Some(Step::SetList(list, entries.iter().map(entry).collect::<Option<_>>()?))
            }
            (Some(Symbol::List(_)), _) => self.reject(errors::list_needs_strings(value.span)),
            (Some(Symbol::Variable(variable)), Term::Array(values))
                if self.model.variables[variable].length.is_some() =>
            {
                let length = self.model.variables[variable].elements();
                if values.len() != length {
                    return self.reject(errors::wrong_length(
                        value.span,
                        values,
                        length,
                        self.sources(),
                    ));
                }
                let element = |(index, value): (i32, &'a Expression)| {
                    let index = Some(Box::new(Expr::constant(index, Type::Number(0), value.span)));
                    Some((Lvalue { variable, index }, self.test_value(value, variable)?))
                };
                Some(Step::Set((0..).zip(values).map(element).collect::<Option<_>>()?))
            }
            _ => {
                let lvalue = self.lvalue(target, scope)?;
                let value = self.test_value(value, lvalue.variable)?;
                Some(Step::Set(vec![(lvalue, value)]))
            }
        }
    }

    fn test_value(&mut self, value: &'a Expression, variable: VariableId) -> Option<TestValue> {
        let ty = self.model.variables[variable].ty;
        if let Some(text) = utf8(value).filter(|_| ty == Type::Text) {
            return Some(TestValue::Utf8(text));
        }
        let value = self.expression(value, &Scope::default(), Some(ty));
        self.converted(value, variable).map(TestValue::Computed)
    }
}

/// The text of a string that holds only characters.
fn utf8(expression: &Expression) -> Option<String> {
    let Term::Text(text) = &expression.node else { return None };
    let characters = |segment: &Spanned<Segment>| match &segment.node {
        Segment::Characters(characters) => Some(charset::normalise(characters)),
        Segment::Code(_) | Segment::Field(_) => None,
    };
    text.segments.iter().map(characters).collect()
}
