//! Brings a program to what the options ask to see.

use std::cell::OnceCell;

use lcdc_runtime::Stored;

use super::Arguments;
use crate::Program;
use crate::passes::declare::LANGUAGE;
use crate::simulator::{Session, Setup, Snapshot};
use crate::tools::{Outcome, Stop, output};

pub struct Stage<'a> {
    pub arguments: &'a Arguments,
    pub program: &'a Program,
    /// For the screens that a `when` leaves or covers at once, such as an alarm's.
    held: OnceCell<Option<Program>>,
}

/// What the display shows at the end.
pub struct Still {
    pub snapshot: Snapshot,
    pub title: String,
    /// Whether a handler has left the screen that was asked for.
    pub is_elsewhere: bool,
}

impl<'a> Stage<'a> {
    /// Says once what is wrong with the values, though they are set for each screen.
    pub fn new(arguments: &'a Arguments, program: &'a Program) -> Outcome<Self> {
        let results = power_on(program)?.set_together(arguments.values());
        for ((name, value), result) in arguments.values().zip(results) {
            if result.map_err(Stop::Usage)? == Stored::Clamped {
                output::note(&format!("warning: `{value}` does not fit `{name}`, and was clamped"));
            }
        }
        Ok(Stage { arguments, program, held: OnceCell::new() })
    }

    pub fn screens(&self) -> Vec<&'a str> {
        let all = self.program.model.screens.values().map(|screen| screen.name.node.as_str());
        match &self.arguments.screen {
            Some(screen) => vec![screen],
            None if self.arguments.press.is_empty() => all.collect(),
            None => all.take(1).collect(),
        }
    }

    /// The program from power-on, with the values set, the screen open and the keys pressed.
    pub fn session(&self, screen: &str, language: Option<&str>) -> Outcome<Session<'_>> {
        let Arguments { screen: chosen, press, .. } = self.arguments;
        let start = |program| {
            let mut session = power_on(program)?;
            let language = language.map(|code| (LANGUAGE, code));
            session.set_together(self.arguments.values().chain(language));
            if chosen.is_some() || press.is_empty() {
                session.open(screen).map_err(Stop::Usage)?;
            }
            press.iter().for_each(|press| session.press(*press));
            Ok(session)
        };
        let session = start(self.program)?;
        if session.screen_name() == screen || !press.is_empty() {
            return Ok(session);
        }
        let held = self.held.get_or_init(|| self.program.without_navigating_whens());
        held.as_ref().map_or(Ok(session), start)
    }

    pub fn still(&self, screen: &str, language: Option<&str>) -> Outcome<Still> {
        let mut session = self.session(screen, language)?;
        session.wait(self.arguments.wait.unwrap_or_default());
        let shown = session.screen_name();
        let is_elsewhere = shown != screen && self.arguments.press.is_empty();
        let title =
            if is_elsewhere { format!("{screen} (has led to {shown})") } else { shown.into() };
        Ok(Still { snapshot: session.snapshot(), title, is_elsewhere })
    }
}

fn power_on(program: &Program) -> Outcome<Session<'_>> {
    Session::new(program, Setup::default()).map_err(|error| Stop::Usage(error.to_string()))
}
