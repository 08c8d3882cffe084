//! Runs the tests in a program's source.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

use std::collections::VecDeque;
use std::time::Duration;

use lcdc_emulator::Emulator;
use lcdc_grammar::tree::{Span, Spanned};

use super::{Input, Notice, Session, Setup, SetupError, frame, values};
use crate::diagnostic::words::{count, list};
use crate::model::{
    ActionId, Cell, Expr, Glyphs, Kind, Role, Step, Test, TestValue, Value, Values,
};
use crate::{Program, Sources};

/// How one test went.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestResult {
    /// The test's name.
    pub name: String,
    /// What did not hold. A test goes on after a wrong frame, and ends at any other failure.
    pub failures: Vec<Failure>,
}

/// An expectation that did not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// The step or, for a frame, its block with the braces.
    pub span: Span,
    /// What was expected and what was found, on one or more lines.
    pub message: String,
    /// For a frame, rows that would match. They keep each written character that does.
    pub frame: Option<Vec<String>>,
}

/// A point in a test, for those who watch one.
#[derive(Clone, Debug)]
pub enum Moment {
    /// A step is about to run, or one key of a `press`.
    Step {
        /// Its line.
        line: usize,
        /// Its text.
        text: String,
        /// Whether it only looks at the program.
        is_expectation: bool,
    },
    /// In a `wait`, the display stays as it is for this long.
    Stays(Duration),
    /// The test is over.
    End,
}

/// Runs every test of a program, but those that need a language which was left out. `sources` must
/// be those that it was compiled from.
///
/// # Errors
/// If the wiring cannot drive its display.
pub fn run_tests(
    program: &Program,
    sources: &Sources,
    setup: Setup,
) -> Result<Vec<TestResult>, SetupError> {
    program
        .model
        .tests
        .iter()
        .map(|test| run(program, sources, test, setup, &mut |_, _| {}))
        .collect()
}

/// Runs the test with this name, and shows `watch` the display at each moment.
///
/// # Errors
/// If there is no such test or the wiring cannot drive the display; the message names a fix.
pub fn run_test(
    program: &Program,
    sources: &Sources,
    name: &str,
    setup: Setup,
    watch: &mut dyn FnMut(Moment, &Emulator),
) -> Result<TestResult, String> {
    if let Some((_, language)) = program.model.skipped_tests.iter().find(|(own, _)| own == name) {
        return Err(format!("the test \"{name}\" needs the language `{language}`; keep that too"));
    }
    let tests = &program.model.tests;
    let Some(test) = tests.iter().find(|test| test.name.node == name) else {
        return Err(values::unknown(
            "test",
            name,
            tests.iter().map(|test| test.name.node.as_str()).collect(),
        ));
    };
    run(program, sources, test, setup, watch).map_err(|error| error.to_string())
}

/// What each test of a program does to it, so that another runtime can be put through the same.
///
/// # Errors
/// If no wiring can drive its display.
pub fn test_inputs(program: &Program, sources: &Sources) -> Result<Vec<Vec<Input>>, SetupError> {
    let inputs = |test: &Test| {
        let mut session = Session::new(program, Setup::default())?;
        session.inputs = Some(Vec::new());
        let (glyphs, actions) = (Glyphs::default(), VecDeque::new());
        let mut runner = Runner { session, sources, glyphs, actions, watch: &mut |_, _| {} };
        test.steps.iter().for_each(|step| runner.act(&step.node));
        Ok(runner.session.inputs.unwrap_or_default())
    };
    program.model.tests.iter().map(inputs).collect()
}

fn run(
    program: &Program,
    sources: &Sources,
    test: &Test,
    setup: Setup,
    watch: &mut dyn FnMut(Moment, &Emulator),
) -> Result<TestResult, SetupError> {
    let session = Session::new(program, setup)?;
    let mut runner = Runner {
        session,
        sources,
        glyphs: program.model.glyphs.clone(),
        actions: VecDeque::new(),
        watch,
    };
    let mut failures = Vec::new();
    for step in &test.steps {
        let failure = runner.step(step).err();
        let ends_test = failure.as_ref().is_some_and(|failure| failure.frame.is_none());
        failures.extend(failure);
        if ends_test {
            break;
        }
    }
    let fault = runner.session.simulator.faults().into_iter().next();
    failures.extend(fault.map(|fault| Failure {
        span: test.name.span,
        message: format!("a fault on the bus: {fault}"),
        frame: None,
    }));
    (runner.watch)(Moment::End, runner.session.emulator());
    Ok(TestResult { name: test.name.node.clone(), failures })
}

struct Runner<'a> {
    session: Session<'a>,
    sources: &'a Sources,
    /// A copy, which learns the characters that only frames name.
    glyphs: Glyphs,
    /// The actions that no step has expected yet.
    actions: VecDeque<Notice>,
    watch: &'a mut dyn FnMut(Moment, &Emulator),
}

impl Runner<'_> {
    fn step(&mut self, step: &Spanned<Step>) -> Result<(), Failure> {
        let written = self.sources.text(step.span).lines().next().unwrap_or_default();
        match &step.node {
            Step::Press(_) => {}
            Step::ExpectFrame(_) => self.announce(&step.node, step.span, "expect"),
            Step::Set(_)
            | Step::SetList(..)
            | Step::Wait(_)
            | Step::Open(_)
            | Step::Expect(_)
            | Step::ExpectScreen(_)
            | Step::ExpectEmitted(..)
            | Step::ExpectNothingEmitted
            | Step::ExpectCell { .. } => self.announce(&step.node, step.span, written),
        }
        self.actions.extend(self.session.take_notices().into_iter().filter(Notice::is_action));
        let mismatch = match &step.node {
            Step::ExpectFrame(frame) => return self.compare_frame(frame),
            Step::Expect(condition) => self.check_condition(condition),
            Step::ExpectScreen(screen) => (self.session.screen() != *screen)
                .then(|| format!("the screen is `{}`", self.session.screen_name())),
            Step::ExpectEmitted(action, arguments) => self.check_action(*action, arguments),
            Step::ExpectNothingEmitted => self.check_no_action(),
            Step::ExpectCell { row, column, cell } => self.check_cell(*row, *column, *cell),
            action @ (Step::Set(_)
            | Step::SetList(..)
            | Step::Press(_)
            | Step::Wait(_)
            | Step::Open(_)) => {
                self.act(action);
                None
            }
        };
        mismatch.map_or(Ok(()), |found| {
            Err(Failure {
                span: step.span,
                message: format!("`{written}` does not hold: {found}"),
                frame: None,
            })
        })
    }

    fn act(&mut self, step: &Step) {
        match step {
            Step::Set(assignments) => {
                for (lvalue, value) in assignments {
                    let index = lvalue.evaluate_index(&self.session);
                    match value {
                        TestValue::Utf8(text) => {
                            self.session.set_text(lvalue.variable, index, text)
                        }
                        TestValue::Computed(value) => self.session.set_value(
                            lvalue.variable,
                            index,
                            &value.evaluate(&self.session),
                        ),
                    };
                }
                self.session.update();
            }
            Step::SetList(list, entries) => {
                self.session.set_list(*list, entries.clone());
                self.session.update();
            }
            Step::Press(presses) => {
                for (press, span) in presses {
                    self.announce(
                        step,
                        *span,
                        &format!(
                            "press {}{}",
                            if press.fast { "fast " } else { "" },
                            self.sources.text(*span)
                        ),
                    );
                    self.session.press(*press);
                }
            }
            Step::Wait(ms) => {
                let duration = Duration::from_millis((*ms).into());
                self.session.wait_watching(duration, &mut |emulator, duration| {
                    (self.watch)(Moment::Stays(duration), emulator)
                });
            }
            Step::Open(screen) => self.session.open_screen(*screen),
            Step::ExpectFrame(_)
            | Step::Expect(_)
            | Step::ExpectScreen(_)
            | Step::ExpectEmitted(..)
            | Step::ExpectNothingEmitted
            | Step::ExpectCell { .. } => {}
        }
    }

    fn announce(&mut self, step: &Step, span: Span, text: &str) {
        let moment = Moment::Step {
            line: self.sources.location(span).line,
            text: text.to_owned(),
            is_expectation: step.is_expectation(),
        };
        (self.watch)(moment, self.session.emulator());
    }

    fn check_condition(&self, condition: &Expr) -> Option<String> {
        if condition.evaluate(&self.session) == Value::Number(1) {
            return None;
        }
        let model = self.session.model;
        let mut found = Vec::new();
        condition.walk(&mut |inner| match &inner.kind {
            Kind::Load(lvalue) => {
                let (variable, index) =
                    (&model.variables[lvalue.variable], lvalue.evaluate_index(&self.session));
                let name = if variable.role == Role::Count {
                    format!("count({})", variable.name.node)
                } else {
                    values::element_name(variable, index)
                };
                found.push(format!(
                    "`{name}` is {}",
                    values::written(model, lvalue.variable, &inner.evaluate(&self.session))
                ));
            }
            Kind::Showing(_) => {
                found.push(format!("the screen is `{}`", self.session.screen_name()))
            }
            Kind::Constant(_)
            | Kind::Round
            | Kind::Entry(..)
            | Kind::Unary(..)
            | Kind::Binary(..) => {}
        });
        found.dedup();
        Some(if found.is_empty() { "it never can".to_owned() } else { list(found, "and") })
    }

    fn check_action(&mut self, action: ActionId, arguments: &[Expr]) -> Option<String> {
        let Some(oldest) = self.actions.pop_front() else {
            return Some("no action is left".to_owned());
        };
        let wanted = arguments.iter().map(|argument| argument.evaluate(&self.session));
        let is_it = |(emitted, values): &(ActionId, Vec<Value>)| {
            *emitted == action && wanted.clone().zip(values).all(|(wanted, value)| wanted == *value)
        };
        (!oldest.action.as_ref().is_some_and(is_it))
            .then(|| format!("the oldest action is `{}`", oldest.text))
    }

    fn check_no_action(&self) -> Option<String> {
        const MOST_LISTED: usize = 8;
        let verb = match self.actions.len() {
            0 => return None,
            1 => "was",
            _ => "were",
        };
        let texts =
            self.actions.iter().take(MOST_LISTED).map(|notice| format!("`{}`", notice.text));
        Some(format!("{} {verb} emitted", list(texts, "and")))
    }

    fn check_cell(&self, row: usize, column: usize, wanted: Cell) -> Option<String> {
        let wanted = self.glyphs.dots(self.session.model.display.rom, wanted);
        let shown = self
            .session
            .emulator()
            .glass()
            .cell(row, column)
            .map(|cell| cell.dots)
            .unwrap_or_default();
        let pairs = wanted.map(frame::drawn_row).into_iter().zip(shown.map(frame::drawn_row));
        let rows = pairs.map(|(wanted, shown)| format!("\n{wanted}     {shown}"));
        (wanted != shown)
            .then(|| format!("the dots differ\nexpected  shown{}", rows.collect::<String>()))
    }

    fn compare_frame(&mut self, expected: &Spanned<Vec<Spanned<String>>>) -> Result<(), Failure> {
        let snapshot = self.session.snapshot();
        let (rom, cells) = (self.session.model.display.rom, &snapshot.glass().cells);
        let mut lines = Vec::new();
        let mut is_equal = expected.node.len() == cells.len();
        for row in 0..expected.node.len().max(cells.len()) {
            let (wanted, shown) =
                (expected.node.get(row).map(|line| &line.node), snapshot.rows().get(row));
            let differing = wanted.zip(cells.get(row)).map(|(wanted, cells)| {
                frame::differing_columns(wanted, cells, rom, &mut self.glyphs)
            });
            if differing.as_ref().is_some_and(Vec::is_empty) {
                lines.extend(wanted.map(|wanted| format!("  |{wanted}|")));
                continue;
            }
            is_equal = false;
            lines.extend(wanted.map(|wanted| format!("- |{wanted}|")));
            lines.extend(shown.map(|shown| format!("+ |{shown}|")));
            if let Some(columns) = differing {
                let marks = (0..=columns.last().copied().unwrap_or(0))
                    .map(|column| if columns.binary_search(&column).is_ok() { '^' } else { ' ' });
                lines.push(format!("   {}", marks.collect::<String>()));
            }
        }
        let title = match expected.node.len() {
            _ if is_equal => return Ok(()),
            0 => "the frame is empty; `lcdc test --update` fills it in".to_owned(),
            rows if rows != cells.len() => {
                format!("the frame has {}, but the display has {}", count(rows, "row"), cells.len())
            }
            _ => "the frame differs (- expected, + shown)".to_owned(),
        };
        let mended = snapshot.rows().iter().zip(cells).enumerate().map(|(row, (shown, cells))| {
            let wanted = expected.node.get(row).map_or("", |line| &line.node);
            frame::mended(wanted, shown, cells, rom, &mut self.glyphs)
        });
        Err(Failure {
            span: expected.span,
            message: format!("{title}\n{}", lines.join("\n")),
            frame: Some(mended.collect()),
        })
    }
}
