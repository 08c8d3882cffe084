//! `lcdc preview`

use std::path::PathBuf;
use std::time::Duration;

use lcdc_runtime::{Key, Press, Stored};

use super::{Outcome, Stop, output, report};
use crate::Program;
use crate::simulator::{Session, Setup};

#[derive(clap::Args)]
pub struct Arguments {
    /// The program
    file: PathBuf,
    /// Show only this screen [default: every screen; with --press, the start screen]
    #[arg(long, value_name = "S")]
    screen: Option<String>,
    /// Set a variable first, as in `target=20.5` or `language=de`
    #[arg(long, value_name = "V=X", value_parser = assignment)]
    set: Vec<(String, String)>,
    /// Then press keys, as in `down,select,fast up`
    #[arg(long, value_name = "K,K", value_delimiter = ',', value_parser = press)]
    press: Vec<Press>,
    /// Then let time pass, as in `1.5s`
    #[arg(long, value_name = "T", value_parser = duration)]
    wait: Option<Duration>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (program, _) = report::compiled(&arguments.file)?;
    let names: Vec<&str> = match &arguments.screen {
        Some(screen) => vec![screen],
        None => {
            let all = program.model.screens.values().map(|screen| screen.name.node.as_str());
            all.take(if arguments.press.is_empty() { usize::MAX } else { 1 }).collect()
        }
    };
    for (index, name) in names.iter().enumerate() {
        let mut session = arguments.session(&program, name, index == 0)?;
        session.wait(arguments.wait.unwrap_or_default());
        let rows: String =
            session.snapshot().rows().iter().map(|row| format!("\n|{row}|")).collect();
        let shown = session.screen_name();
        let title = if shown == *name || !arguments.press.is_empty() {
            shown.to_owned()
        } else {
            format!("{name} (leads to {shown})")
        };
        output::line(&format!("{}{title}{rows}", if index > 0 { "\n" } else { "" }))?;
    }
    Ok(())
}

impl Arguments {
    /// The program from power-on, with the values set, the screen open and the keys pressed.
    fn session<'a>(&self, program: &'a Program, screen: &str, warns: bool) -> Outcome<Session<'a>> {
        let mut session = Session::new(program, Setup::default())
            .map_err(|error| Stop::Usage(error.to_string()))?;
        let results = session
            .set_together(self.set.iter().map(|(name, value)| (name.as_str(), value.as_str())));
        for ((name, value), result) in self.set.iter().zip(results) {
            if result.map_err(Stop::Usage)? == Stored::Clamped && warns {
                output::note(&format!("warning: `{value}` does not fit `{name}`, and was clamped"));
            }
        }
        if self.screen.is_some() || self.press.is_empty() {
            session.open(screen).map_err(Stop::Usage)?;
        }
        self.press.iter().for_each(|press| session.press(*press));
        Ok(session)
    }
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    Ok((name.to_owned(), value.to_owned()))
}

fn press(text: &str) -> Result<Press, String> {
    let slow = text.trim().strip_prefix("fast").map(|rest| rest.trim_start_matches([' ', '-']));
    let key = Key::named(slow.unwrap_or(text.trim()));
    let names = || Key::NAMES.map(|(_, name)| name).join(" ");
    key.map(|key| Press { key, fast: slow.is_some() })
        .ok_or_else(|| format!("the keys are: {}", names()))
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    lcdc_grammar::parse_duration(text)
        .map(|ms| Duration::from_millis(ms.into()))
        .ok_or("write a time such as 250ms, 1.5s or 10min")
}
