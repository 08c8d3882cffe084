//! The state of the simulator, and what keys, time and saved files do to it.

use std::path::PathBuf;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use lcdc_runtime::Stored;
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use super::inputs::Inputs;
use super::journal::Step;
use super::running::Running;
use super::{keys, recording, reload};
use crate::diagnostic::words::count;
use crate::simulator::{Listed, Wire};
use crate::tools::report;
use crate::{Compilation, Options, Report, Sources};

const MEND_FIRST: &str = "a test can be saved once the errors are mended";

pub struct App {
    pub file: PathBuf,
    options: Options,
    wire: Option<Wire>,
    inputs: Inputs,
    /// The files as they were last compiled, which may be newer than the running program.
    sources: Sources,
    /// The last version that compiled.
    pub running: Option<Running>,
    pub problems: Option<Problems>,
    pub focus: Focus,
    /// The index of the chosen variable in [`values`](Self::values).
    pub chosen: usize,
    /// The answer to the last thing that was done. The next key clears it.
    pub message: String,
    pub is_paused: bool,
    pub prefers_text: bool,
    pub has_quit: bool,
}

/// What the last compile found wrong.
pub struct Problems {
    pub title: String,
    pub text: String,
    /// The same without the source, for a window that has no room for it.
    pub brief: String,
    pub are_errors: bool,
}

/// What the keyboard talks to.
pub enum Focus {
    Display,
    Variables,
    /// A new value for the variable with this name.
    Value(String, Input),
    TestName(Input),
    Help,
}

impl App {
    pub fn new(file: PathBuf, options: Options, wire: Option<Wire>) -> App {
        let mut app = App {
            file,
            options,
            wire,
            inputs: Inputs::default(),
            sources: Sources::default(),
            running: None,
            problems: None,
            focus: Focus::Display,
            chosen: 0,
            message: String::new(),
            is_paused: false,
            prefers_text: false,
            has_quit: false,
        };
        app.load();
        app
    }

    pub fn values(&self) -> Vec<Listed> {
        self.running.as_ref().map(|running| running.session().values()).unwrap_or_default()
    }

    /// Lets time pass, and says whether there is anything new to show.
    pub fn tick(&mut self, elapsed: Duration) -> bool {
        // A test ends with what was showing when its name was asked for.
        let is_stopped = self.is_paused || matches!(self.focus, Focus::TestName(_));
        self.running.as_mut().is_some_and(|running| !is_stopped && running.wait(elapsed))
    }

    /// Reloads if a file was saved, and says whether one was.
    pub fn look_at_files(&mut self) -> bool {
        let have_changed = self.inputs.have_changed();
        if have_changed {
            self.load();
            self.message = if self.has_errors() { "" } else { "reloaded" }.to_owned();
        }
        have_changed
    }

    pub fn key(&mut self, event: KeyEvent) {
        self.message.clear();
        // Windows reports AltGr, which many layouts need for brackets, as Control with Alt.
        let has_control =
            event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT) == KeyModifiers::CONTROL;
        match (&mut self.focus, event.code) {
            (_, KeyCode::Char('c')) if has_control => self.has_quit = true,
            (Focus::Value(..), KeyCode::Esc) => self.focus = Focus::Variables,
            (Focus::TestName(_), KeyCode::Esc) => self.focus = Focus::Display,
            (Focus::Value(name, input), KeyCode::Enter) => {
                let (name, value) = (name.clone(), input.value().to_owned());
                if self.set(&name, &value) {
                    self.focus = Focus::Variables;
                }
            }
            (Focus::TestName(input), KeyCode::Enter) => {
                let name = input.value().trim().to_owned();
                self.save_test(&name);
            }
            (Focus::Value(_, input) | Focus::TestName(input), _) => {
                input.handle_event(&Event::Key(event));
            }
            (_, KeyCode::Char(_)) if has_control => {}
            (_, KeyCode::Char('q')) => self.has_quit = true,
            (Focus::Help, _) | (Focus::Variables, KeyCode::Tab | KeyCode::Esc) => {
                self.focus = Focus::Display;
            }
            (_, KeyCode::Tab) => self.focus = Focus::Variables,
            (_, KeyCode::Char('?')) => self.focus = Focus::Help,
            (_, KeyCode::Char(' ')) => self.is_paused ^= true,
            (_, KeyCode::Char('d')) => self.prefers_text ^= true,
            (_, KeyCode::Char('r')) => self.restart(),
            (_, KeyCode::Char('e')) => {
                self.step(Step::Expect);
                self.message = "a saved test will expect this frame".to_owned();
            }
            (_, KeyCode::Char('t')) => self.ask_for_test_name(),
            (Focus::Variables, code) => self.variables_key(code),
            (Focus::Display, _) => {
                if let Some(press) = keys::button(event) {
                    self.step(Step::Press(press));
                }
            }
        }
    }

    fn variables_key(&mut self, code: KeyCode) {
        const PAGE: usize = 10;
        let values = self.values();
        let Some(Listed { name, value, neighbours: [below, above], .. }) = values.get(self.chosen)
        else {
            return;
        };
        match code {
            KeyCode::Up => self.chosen = self.chosen.checked_sub(1).unwrap_or(values.len() - 1),
            KeyCode::Down => self.chosen = (self.chosen + 1) % values.len(),
            KeyCode::PageUp => self.chosen = self.chosen.saturating_sub(PAGE),
            KeyCode::PageDown => self.chosen = (self.chosen + PAGE).min(values.len() - 1),
            KeyCode::Left if below != value => _ = self.set(name, below),
            KeyCode::Right if above != value => _ = self.set(name, above),
            KeyCode::Enter => {
                // A text or a list is worth changing in place; anything else is quicker to retype.
                let is_kept = value.starts_with(['"', '[']) && value.len() > "[]".len();
                let text = if is_kept { value.clone() } else { String::new() };
                self.focus = Focus::Value(name.clone(), Input::new(text));
            }
            _ => {}
        }
    }

    fn step(&mut self, step: Step) {
        if let Some(running) = &mut self.running {
            running.step(step);
        }
    }

    /// Says whether the value was taken.
    fn set(&mut self, name: &str, value: &str) -> bool {
        let Some(running) = &mut self.running else { return false };
        let result = running.set(name, value);
        self.message = match &result {
            Ok(Stored::Clamped) => format!("`{value}` does not fit `{name}`, and was clamped"),
            Ok(_) => String::new(),
            Err(reason) => reason.clone(),
        };
        result.is_ok()
    }

    fn restart(&mut self) {
        if let Some(old) = self.running.take() {
            self.running = Running::power_on(old.program().clone(), self.wire).ok();
            self.message = "powered on again".to_owned();
        }
    }

    fn ask_for_test_name(&mut self) {
        match &self.running {
            Some(_) if !self.has_errors() => self.focus = Focus::TestName(Input::default()),
            _ => self.message = MEND_FIRST.to_owned(),
        }
    }

    fn save_test(&mut self, name: &str) {
        let Some(running) = self.running.as_ref().filter(|_| !self.has_errors()) else {
            return self.message = MEND_FIRST.to_owned();
        };
        let name = match name {
            "" => recording::free_name(running.program()),
            name => name.to_owned(),
        };
        match recording::save(running, &self.sources, &name) {
            Ok(()) => {
                self.load();
                self.focus = Focus::Display;
                self.message = format!("saved the test \"{name}\" in {}", self.file.display());
            }
            Err(reason) => self.message = reason,
        }
    }

    fn has_errors(&self) -> bool {
        self.problems.as_ref().is_some_and(|problems| problems.are_errors)
    }

    /// Compiles the files. After an error, the version before it goes on running.
    fn load(&mut self) {
        self.inputs = Inputs::default();
        let compilation = self.options.compile(&self.file, &mut self.inputs);
        self.problems = Problems::of(&compilation);
        self.sources = compilation.sources;
        let Some(program) = compilation.program else { return };
        let started = match &self.running {
            Some(old) => reload::resume(old, &program, self.wire),
            None => Running::power_on(program, self.wire),
        };
        match started {
            Ok(running) => self.running = Some(running),
            Err(error) => {
                let (title, text) = (count(1, "error"), error.to_string());
                self.problems =
                    Some(Problems { title, brief: text.clone(), text, are_errors: true });
            }
        }
        self.chosen = self.chosen.min(self.values().len().saturating_sub(1));
    }
}

impl Problems {
    /// The errors, or if there are none the warnings.
    fn of(compilation: &Compilation) -> Option<Problems> {
        let are_errors = compilation.program.is_none();
        let reports: Vec<_> = compilation
            .reports()
            .filter(|report| report.diagnostic.is_error() == are_errors)
            .collect();
        let each = |text: fn(&Report<'_>) -> String| {
            reports.iter().map(|report| text(report) + "\n").collect::<String>()
        };
        let brief = each(|report| report.short());
        let (noun, text) = match are_errors {
            true => ("error", each(|report| report::drawn(report, false))),
            false => ("warning", brief.clone()),
        };
        let title = count(reports.len(), noun);
        (!reports.is_empty()).then_some(Problems { title, text, brief, are_errors })
    }
}
