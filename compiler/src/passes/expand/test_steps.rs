//! The steps of tests.

use lcdc_grammar::tree::{self, Expression, Segment, Spanned, Term};

use super::errors;
use super::expressions::Expressions;
use super::names::{Names, Scope, spelled};
use super::reporter::Reporter;
use super::screen::on_display;
use super::text::{Context, Padding, Placement, Text, lone_cell};
use crate::hardware::{Display, Press, charset};
use crate::model::{Expr, Lvalue, Step, Test, TestValue, Type, VariableId};
use crate::passes::declare::Symbol;

pub struct TestExpander<'t, 'a> {
    pub display: Display,
    pub expressions: &'t mut Expressions<'a>,
    pub text: &'t mut Text<'a>,
    pub names: &'a Names<'a>,
    pub reporter: &'a Reporter<'a>,
}

impl<'a> TestExpander<'_, 'a> {
    /// Also gives a language that the test needs and the build leaves out.
    pub fn test(&mut self, test: &'a tree::Test) -> (Test, Option<&'a str>) {
        self.expressions.named_left_out = None;
        let step = |step: &'a Spanned<tree::Step>| {
            Some(Spanned { node: self.test_step(step)?, span: step.span })
        };
        let steps: Vec<_> = test.steps.iter().filter_map(step).collect();
        let missing = self.expressions.named_left_out.or_else(|| self.missing_source(&steps));
        (Test { name: test.name.clone(), steps }, missing)
    }

    /// The source's language, if it is left out and the steps look at the display before they
    /// choose another.
    fn missing_source(&self, steps: &[Spanned<Step>]) -> Option<&'a str> {
        let variables = self.expressions.variables;
        let (id, language) = variables.iter().find(|(_, own)| own.all_members.is_some())?;
        let source = language.declared_members().first()?;
        let chooses = |step: &Step| matches!(step, Step::Set(sets) if sets.iter().any(|(lvalue, _)| lvalue.variable == id));
        let looks = (steps.iter().map(|step| &step.node).take_while(|step| !chooses(step)))
            .any(|step| matches!(step, Step::ExpectFrame(_) | Step::ExpectCell { .. }));
        (looks && !language.members.contains(source)).then_some(source)
    }

    fn test_step(&mut self, step: &'a Spanned<tree::Step>) -> Option<Step> {
        let scope = &Scope::default();
        Some(match &step.node {
            tree::Step::Set(target, value) => self.set_step(target, value)?,
            tree::Step::Press(presses) => {
                let press = |press: &tree::Press| {
                    Some((
                        Press { key: self.names.key(&press.key)?, fast: press.fast },
                        press.key.span,
                    ))
                };
                Step::Press(presses.iter().filter_map(press).collect())
            }
            tree::Step::Wait(duration) => Step::Wait(duration.node),
            tree::Step::Open(screen) => {
                Step::Open(self.names.screen_named(spelled(screen), scope)?)
            }
            tree::Step::ExpectFrame(frame) => Step::ExpectFrame(frame.clone()),
            tree::Step::Expect(condition) => {
                Step::Expect(self.expressions.condition(condition, scope))
            }
            tree::Step::ExpectScreen(screen) => {
                Step::ExpectScreen(self.names.screen_named(spelled(screen), scope)?)
            }
            tree::Step::ExpectEmitted(name, arguments) => {
                let action = self.names.action_named(spelled(name), scope)?;
                let values = if arguments.is_empty() {
                    Vec::new()
                } else {
                    self.expressions.arguments(
                        self.names.action(action),
                        arguments,
                        step.span,
                        scope,
                    )?
                };
                Step::ExpectEmitted(action, values)
            }
            tree::Step::ExpectNothingEmitted => Step::ExpectNothingEmitted,
            tree::Step::ExpectCell { row, column, glyph } => {
                let display = self.display;
                let [row, column] =
                    [(row, "row", display.rows), (column, "column", display.columns)].map(
                        |(number, noun, count)| {
                            let whole =
                                if number.node.decimals == 0 { number.node.digits } else { 0 };
                            on_display(whole, number.span, noun, count, self.reporter)
                        },
                    );
                self.text.start(Context::default());
                let parts = self.text.shown(
                    self.expressions,
                    glyph,
                    scope,
                    Placement::plain(glyph.span, Padding::Right),
                );
                let parts = parts.filter(|_| !self.reporter.is_broken())?;
                let cell = lone_cell(&parts).or_else(|| {
                    self.reporter
                        .reject(errors::not_one_cell(glyph.span, "what `expect cell` compares"))
                })?;
                Step::ExpectCell { row: row?, column: column?, cell }
            }
            tree::Step::Broken => return None,
        })
    }

    fn set_step(&mut self, target: &'a Expression, value: &'a Expression) -> Option<Step> {
        let scope = &Scope::default();
        let symbol = if let Term::Name(name) = &target.node {
            self.names.symbol(name, target.span, scope)
        } else {
            None
        };
        match (symbol, &value.node) {
            (Some(&Symbol::List(list)), Term::Array(entries)) => {
                let entry = |entry: &Expression| {
                    utf8(entry)
                        .or_else(|| self.reporter.reject(errors::list_needs_strings(entry.span)))
                };
                Some(Step::SetList(list, entries.iter().map(entry).collect::<Option<_>>()?))
            }
            (Some(Symbol::List(_)), _) => {
                self.reporter.reject(errors::list_needs_strings(value.span))
            }
            (Some(&Symbol::Variable(variable)), Term::Array(values))
                if self.expressions.variables[variable].length.is_some() =>
            {
                let length = self.expressions.variables[variable].elements();
                if values.len() != length {
                    return self.reporter.reject(errors::wrong_length(
                        value.span,
                        values,
                        length,
                        self.reporter.sources,
                    ));
                }
                let element = |(index, value): (i32, &'a Expression)| {
                    let index = Some(Box::new(Expr::constant(index, Type::Number(0), value.span)));
                    Some((Lvalue { variable, index }, self.test_value(value, variable)?))
                };
                Some(Step::Set((0..).zip(values).map(element).collect::<Option<_>>()?))
            }
            _ => {
                let lvalue = self.expressions.lvalue(target, scope)?;
                let value = self.test_value(value, lvalue.variable)?;
                Some(Step::Set(vec![(lvalue, value)]))
            }
        }
    }

    fn test_value(&mut self, value: &'a Expression, variable: VariableId) -> Option<TestValue> {
        let ty = self.expressions.variables[variable].ty;
        if let Some(text) = utf8(value).filter(|_| ty == Type::Text) {
            return Some(TestValue::Utf8(text));
        }
        let value = self.expressions.expression(value, &Scope::default(), Some(ty));
        self.expressions.converted(value, variable).map(TestValue::Computed)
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
