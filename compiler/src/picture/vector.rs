//! Writes frames as SVG. Each kind of module and each pattern of dots is defined once.

use std::collections::BTreeMap;

use super::layout::{CELL_PITCH_X, DOT_HEIGHT, DOT_WIDTH, MODULE_GAP, Module, Part, dot_corners};
use super::{Frame, Panel};

/// Draws the frames one below the other, each under its screen's name and language.
pub fn svg(frames: &[Frame], panel: Panel) -> String {
    let mut drawing = Drawing::new(panel);
    let mut body = String::new();
    let (mut width, mut top) = (0, 0);
    for frame in frames {
        let caption = caption(frame);
        if !caption.is_empty() {
            body +=
                &format!("<text y=\"{}\" {CAPTION_STYLE}>{}</text>\n", top + 18, escape(&caption));
            top += CAPTION_HEIGHT;
        }
        body += &format!("<g transform=\"translate(0 {top})\">\n{}</g>\n", drawing.frame(frame));
        let module = Module::of(&frame.glass);
        width = width.max(module.width()).max(caption.chars().count() * CAPTION_LETTER_WIDTH);
        top += module.height() + MODULE_GAP;
    }
    let size = size_attributes(width, top.saturating_sub(MODULE_GAP));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" {size}>\n{}{body}</svg>\n",
        drawing.definitions()
    )
}

/// A middle grey can be read on light and dark pages alike.
const CAPTION_STYLE: &str = r##"font-family="monospace" font-size="18" fill="#777""##;
const CAPTION_HEIGHT: usize = 26;
const CAPTION_LETTER_WIDTH: usize = 11;

/// Collects the definitions that its frames refer to.
pub(super) struct Drawing {
    panel: Panel,
    definitions: String,
    modules: BTreeMap<Module, usize>,
    cells: BTreeMap<Vec<u8>, usize>,
}

impl Drawing {
    pub fn new(panel: Panel) -> Self {
        Self { panel, definitions: String::new(), modules: BTreeMap::new(), cells: BTreeMap::new() }
    }

    /// The elements of one frame, with its board's corner at the origin.
    pub fn frame(&mut self, frame: &Frame) -> String {
        let module = Module::of(&frame.glass);
        let lit = self.panel.colours(module.backlight).lit;
        let mut elements = format!("<use href=\"#m{}\"/>\n<g fill=\"{lit}\">", self.module(module));
        for (row, column) in module.cells() {
            let dots = frame.glass.lit_dots(row, column).unwrap_or_default();
            if dots.iter().any(|bits| *bits != 0) {
                elements += &self.cell(dots, module.corner(row, column));
            }
        }
        elements + "</g>\n" + &unseen_text(module, &frame.rows)
    }

    pub fn definitions(&self) -> String {
        format!("<defs>\n{}</defs>\n", self.definitions)
    }

    fn module(&mut self, module: Module) -> usize {
        if let Some(id) = self.modules.get(&module) {
            return *id;
        }
        let id = self.modules.len();
        self.modules.insert(module, id);
        let parts: String = module.parts(self.panel).into_iter().map(rectangle).collect();
        let grid: String = module
            .cells()
            .map(|(row, column)| self.cell(module.full_cell(), module.corner(row, column)))
            .collect();
        let unlit = self.panel.colours(module.backlight).unlit;
        self.definitions += &format!("<g id=\"m{id}\">{parts}<g fill=\"{unlit}\">{grid}</g></g>\n");
        id
    }

    fn cell(&mut self, dots: Vec<u8>, (x, y): (usize, usize)) -> String {
        let next = self.cells.len();
        let id = self.cells.entry(dots).or_insert_with_key(|dots| {
            let square = |(x, y)| format!("M{x} {y}h{DOT_WIDTH}v{DOT_HEIGHT}H{x}");
            let path: String = dot_corners(dots).map(square).collect();
            self.definitions += &format!("<path id=\"c{next}\" d=\"{path}\"/>\n");
            next
        });
        format!("<use href=\"#c{id}\" x=\"{x}\" y=\"{y}\"/>")
    }
}

pub(super) fn size_attributes(width: usize, height: usize) -> String {
    format!("width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\"")
}

/// Makes text safe between tags and in quoted attributes, in XML and HTML.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            // XML has no way to write most of these.
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}

fn caption(frame: &Frame) -> String {
    match (frame.screen.as_str(), frame.language.as_str()) {
        (name, "") | ("", name) => name.to_owned(),
        (screen, language) => format!("{screen} ({language})"),
    }
}

fn rectangle(Part { x, y, width, height, radius, colour }: Part) -> String {
    format!(
        "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"{radius}\" \
         fill=\"{colour}\"/>"
    )
}

/// Lays each row's text invisibly over its dots, so that a search marks the right cells.
fn unseen_text(module: Module, rows: &[String]) -> String {
    let line = |(row, text): (usize, &String)| {
        let (x, top) = module.corner(row, 0);
        let (y, length) = (top + 46, text.chars().count() * CELL_PITCH_X);
        let position = format!("x=\"{x}\" y=\"{y}\" textLength=\"{length}\"");
        format!("<text {position} xml:space=\"preserve\">{}</text>\n", escape(text))
    };
    let lines: String = rows.iter().enumerate().map(line).collect();
    format!("<g font-family=\"monospace\" font-size=\"52\" fill-opacity=\"0\">\n{lines}</g>\n")
}
