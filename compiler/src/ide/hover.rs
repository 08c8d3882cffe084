//! A screen's frame, a glyph's dots, and the values and width of a variable or a field.

use lcdc_grammar::tree::{Declaration, Dots};

use super::analysis::{Analysis, holds};

use super::{FileRange, Position, Workspace};
use crate::diagnostic::words::count;
use crate::passes::declare::{LANGUAGE, name_of};
use crate::simulator::{Session, Setup};
use crate::{Program, Span};

const MOST_LANGUAGES: usize = 8;
const MOST_LINES: usize = 12;

/// What to show beside the cursor.
#[derive(Clone, Debug)]
pub struct Hover {
    /// The name or field that it is about.
    pub at: FileRange,
    /// What is known of it.
    pub markdown: String,
}

/// Describes the name or field at the cursor.
pub fn hover(workspace: &Workspace, cursor: Position<'_>) -> Option<Hover> {
    let (analysis, cursor) = Analysis::at(workspace, cursor)?;
    let name = analysis.occurrence_at(cursor);
    let character = Span { end: cursor.end + 1, ..cursor };
    let field =
        analysis.compilation.descriptions.fields.iter().find(|(span, _)| holds(**span, character));
    let mut paragraphs = name.map(|name| about(&analysis, name.declaration)).unwrap_or_default();
    let descriptions = field.into_iter().flat_map(|(_, descriptions)| descriptions);
    paragraphs.extend(descriptions.map(|description| format!("This field: {description}")));
    let span = name.map(|name| name.span).or(field.map(|(span, _)| *span))?;
    Some(Hover { at: analysis.range(span), markdown: paragraphs.join("\n\n") })
}

/// A member, a parameter or a counter is shown by the line that declares it.
fn about(analysis: &Analysis, name: Span) -> Vec<String> {
    let (source, described) =
        (analysis.sources().file(name.file), &analysis.compilation.descriptions);
    let mut declarations = analysis.syntax.declarations.iter();
    let own = declarations.find(|own| name_of(&own.node).is_some_and(|own| own.span == name));
    let line = source.text.get(source.line_range(source.location(name.range().start).line));
    let line = line.unwrap_or_default().trim().trim_end_matches(['{', ' ']);
    let written = own.map_or(line, |own| analysis.sources().text(own.span));
    let heading = written.split(['{', '=']).next().unwrap_or_default().trim_end();
    match own.map(|own| &own.node) {
        Some(Declaration::Screen(screen)) => {
            let frames = match &analysis.compilation.program {
                Some(program) => frames(program, &screen.name.node),
                None => vec!["Its frame is shown once the program has no errors.".to_owned()],
            };
            std::iter::once(fenced("lcd", heading)).chain(frames).collect()
        }
        Some(Declaration::Glyph(glyph)) => {
            vec![fenced("lcd", heading), fenced("text", &dots(&glyph.dots.node))]
        }
        _ => {
            let mut lines: Vec<&str> = written.lines().take(MOST_LINES + 1).collect();
            lines.iter_mut().skip(MOST_LINES).for_each(|line| *line = "…");
            // The first language's name also stands for the variable `language`.
            let is_language = own.is_none() && line.starts_with(LANGUAGE);
            let width = described
                .widths
                .get(&name)
                .map(|width| format!("; {} wide", count(*width, "column")));
            let values = described.values.get(&name).filter(|_| !is_language);
            let values =
                values.map(|values| format!("Holds {values}{}", width.unwrap_or_default()));
            std::iter::once(fenced("lcd", &lines.join("\n"))).chain(values).collect()
        }
    }
}

/// The screen as the simulator shows it after power-on, in each language.
fn frames(program: &Program, screen: &str) -> Vec<String> {
    let languages = &program.model.languages;
    let frame = |language: &String| {
        let mut session = Session::new(program, Setup::default()).ok()?;
        let mut captions = Vec::new();
        if languages.len() > 1 {
            session.set(LANGUAGE, language).ok()?;
            captions.push(language.clone());
        }
        session.open(screen).ok()?;
        let shown = session.screen_name();
        if shown != screen {
            captions.push(format!("leads to {shown}"));
        }
        let edge = "─".repeat(program.model.display.columns);
        let rows: String =
            session.snapshot().rows().iter().map(|row| format!("│{row}│\n")).collect();
        Some(fenced("text", format!("┌{edge}┐\n{rows}└{edge}┘ {}", captions.join(", ")).trim_end()))
    };
    languages.iter().take(MOST_LANGUAGES).filter_map(frame).collect()
}

/// Each dot is two characters wide, which makes it about square.
fn dots(dots: &Dots) -> String {
    let rows: Vec<Vec<bool>> = match dots {
        Dots::Drawn(rows) => rows.iter().map(|row| row.node.clone()).collect(),
        Dots::Bytes(bytes) => {
            let bits = |byte: i64| (0..5).rev().map(|bit| byte >> bit & 1 == 1).collect();
            bytes.iter().map(|byte| bits(byte.node.digits)).collect()
        }
    };
    let line = |row: &Vec<bool>| row.iter().map(|lit| if *lit { "██" } else { "░░" }).collect();
    rows.iter().map(line).collect::<Vec<String>>().join("\n")
}

fn fenced(language: &str, text: &str) -> String {
    format!("```{language}\n{text}\n```")
}
