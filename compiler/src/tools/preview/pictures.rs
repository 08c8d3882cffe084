//! `lcdc preview -o`: chooses what each kind of picture shows.

use std::path::Path;

use super::Arguments;
use super::film::Film;
use super::stage::{Stage, Still};
use crate::Sources;
use crate::passes::declare::LANGUAGE;
use crate::picture::{self, Frame, PictureError};
use crate::simulator::{self, Setup};
use crate::tools::destination::{self, Destination};
use crate::tools::{Outcome, Stop, output, report, test};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Png,
    Svg,
    Gif,
    Html,
}

pub fn write(arguments: &Arguments, path: &Path) -> Outcome {
    destination::check_tilde(path)?;
    let format = Format::of(path)?;
    if arguments.test.is_some() && format != Format::Gif {
        return Err(Stop::Usage("`--test` records a GIF; end the output's name in .gif".into()));
    }
    let (program, sources) = report::compiled(&arguments.file, &arguments.choices)?;
    let stage = &Stage::new(arguments, &program)?;
    let panel = arguments.panel;
    let bytes = match format {
        Format::Png => picture::png(&frames(stage, &[None])?, panel)?,
        Format::Svg => picture::svg(&frames(stage, &[None])?, panel).into_bytes(),
        Format::Gif => picture::gif(&film(stage, &sources)?.into_shots()?, panel)?,
        Format::Html => {
            let frames = frames(stage, &languages(stage))?;
            picture::html(&program.file_name, &frames, panel).into_bytes()
        }
    };
    let destination = Destination { output: Some(path), force: arguments.force };
    destination.write(&[(path.to_owned(), bytes)], &sources)?;
    output::line(&format!("wrote {}", path.display()))
}

impl Format {
    fn of(path: &Path) -> Outcome<Format> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png") => Ok(Format::Png),
            Some("svg") => Ok(Format::Svg),
            Some("gif") => Ok(Format::Gif),
            Some("html" | "htm") => Ok(Format::Html),
            _ => Err(Stop::Usage(format!(
                "`{}` names no kind of picture; end it in .png, .svg, .gif or .html",
                path.display()
            ))),
        }
    }
}

impl From<PictureError> for Stop {
    fn from(error: PictureError) -> Self {
        Stop::Fault(error.to_string())
    }
}

/// Every language, or `None` alone if there is no choice or `--set` has made it.
fn languages<'a>(Stage { arguments, program, .. }: &Stage<'a>) -> Vec<Option<&'a str>> {
    if program.model.language.is_none() || arguments.values().any(|(name, _)| name == LANGUAGE) {
        return vec![None];
    }
    program.model.languages.iter().map(|code| Some(code.as_str())).collect()
}

fn frames(stage: &Stage<'_>, languages: &[Option<&str>]) -> Outcome<Vec<Frame>> {
    let screens = stage.screens();
    let needs_captions = screens.len() > 1 || languages.len() > 1;
    let mut frames = Vec::new();
    for screen in screens {
        for language in languages {
            let Still { snapshot, title, .. } = stage.still(screen, *language)?;
            frames.push(Frame {
                screen: if needs_captions { title } else { String::new() },
                language: language.unwrap_or_default().to_owned(),
                glass: snapshot.glass().clone(),
                rows: snapshot.rows().to_vec(),
            });
        }
    }
    Ok(frames)
}

fn film(stage: &Stage<'_>, sources: &Sources) -> Outcome<Film> {
    let mut film = Film::default();
    if let Some(name) = &stage.arguments.test {
        let setup = Setup::default();
        let result = simulator::run_test(stage.program, sources, name, setup, &mut film.test());
        return test::require_pass(result, sources).map(|()| film);
    }
    for screen in stage.screens() {
        let mut session = stage.session(screen, None)?;
        match stage.arguments.wait {
            Some(duration) => film.wait(&mut session, duration),
            None => film.animations(&mut session),
        }
    }
    Ok(film)
}
