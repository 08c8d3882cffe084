//! `lcdc preview`

mod film;
mod pictures;
mod stage;

use std::path::PathBuf;
use std::time::Duration;

use lcdc_runtime::{Key, Press};

use super::arguments::Choices;
use super::{Outcome, output, report};
use crate::picture::Panel;
use stage::{Stage, Still};

#[derive(clap::Args)]
pub struct Arguments {
    /// The program
    file: PathBuf,
    #[command(flatten)]
    choices: Choices,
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
    /// Record this test as a GIF
    #[arg(long, value_name = "NAME", requires = "output")]
    #[arg(conflicts_with_all = ["screen", "set", "press", "wait"])]
    test: Option<String>,
    /// Write a picture: .png, .svg, .gif or .html
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// The colours of the picture
    #[arg(long, value_enum, default_value_t, requires = "output")]
    panel: Panel,
    /// Replace a file even if lcdc did not generate it
    #[arg(long, requires = "output")]
    force: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    if let Some(path) = &arguments.output {
        return pictures::write(arguments, path);
    }
    let (program, _) = report::compiled(&arguments.file, &arguments.choices)?;
    let stage = Stage::new(arguments, &program)?;
    let mut frames = Vec::new();
    for screen in stage.screens() {
        let Still { snapshot, title, is_elsewhere } = stage.still(screen, None)?;
        let mut lines: Vec<_> = snapshot.rows().iter().map(|row| format!("|{row}|")).collect();
        // One screen's rows stand alone, ready for an `expect` block.
        if arguments.screen.is_none() {
            lines.insert(0, title);
        } else if is_elsewhere {
            output::note(&format!("note: {title}"));
        }
        frames.push(lines.join("\n"));
    }
    output::line(&frames.join("\n\n"))
}

impl Arguments {
    fn values(&self) -> impl Iterator<Item = (&str, &str)> {
        self.set.iter().map(|(name, value)| (name.trim(), value.as_str()))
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
