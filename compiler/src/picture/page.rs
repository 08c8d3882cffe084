//! Writes frames as one HTML page that needs no other file and no script.

use std::collections::HashMap;

use super::layout::Module;
use super::vector::{Drawing, escape, size_attributes};
use super::{Frame, Panel};

/// Draws a page with a section for each screen, in which its languages stand side by side.
pub fn html(title: &str, frames: &[Frame], panel: Panel) -> String {
    let mut drawing = Drawing::new(panel);
    let (mut links, mut sections) = (String::new(), String::new());
    for (number, (screen, frames)) in (1..).zip(by_screen(frames)) {
        let screen = escape(screen);
        let figures: String = frames.iter().map(|frame| figure(&mut drawing, frame)).collect();
        let mut heading = String::new();
        if !screen.is_empty() {
            links += &format!("<a href=\"#s{number}\">{screen}</a>\n");
            heading = format!("<h2>{screen}</h2>\n");
        }
        sections += &format!("<section id=\"s{number}\">\n{heading}{figures}</section>\n");
    }
    let (title, definitions) = (escape(title), drawing.definitions());
    format!(
        "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n\
         <svg class=\"definitions\" aria-hidden=\"true\">\n{definitions}</svg>\n\
         <h1>{title}</h1>\n<nav>\n{links}</nav>\n{sections}</body>\n</html>\n"
    )
}

const STYLE: &str = "\
:root { color-scheme: light dark; font-family: system-ui, sans-serif }
body { margin: 2rem }
nav, section { display: flex; flex-wrap: wrap; gap: .5rem 1.5rem }
section { margin-top: 2rem }
h2 { width: 100%; margin: 0; font-size: 1.2rem }
figure { margin: 0; max-width: 100% }
figure svg { display: block; zoom: .5; max-width: 100%; height: auto }
figcaption { padding: .3rem 0; color: #777 }
.definitions { position: absolute; width: 0; height: 0 }
";

/// Groups the frames, with screens in the order of their first frames.
fn by_screen(frames: &[Frame]) -> Vec<(&str, Vec<&Frame>)> {
    let mut groups = HashMap::<&str, Vec<&Frame>>::new();
    for frame in frames {
        groups.entry(&frame.screen).or_default().push(frame);
    }
    frames.iter().filter_map(|frame| groups.remove_entry(frame.screen.as_str())).collect()
}

fn figure(drawing: &mut Drawing, frame: &Frame) -> String {
    let module = Module::of(&frame.glass);
    let size = size_attributes(module.width(), module.height());
    let picture = format!("<svg {size}>\n{}</svg>\n", drawing.frame(frame));
    if frame.language.is_empty() {
        return format!("<figure>\n{picture}</figure>\n");
    }
    let language = escape(&frame.language);
    // gettext writes `pt_BR` where the web writes `pt-BR`.
    let tag = language.replace('_', "-");
    format!("<figure lang=\"{tag}\">\n{picture}<figcaption>{language}</figcaption>\n</figure>\n")
}
