//! The `display` declaration.

use crate::hardware::Rom;
use lcdc_grammar::ast::{self, Declaration, DisplayOption, Name};
use lcdc_runtime::interface::Controller;

use super::{Resolver, errors};
use crate::model::Display;

pub const SIZES: [(&str, usize, usize); 11] = [
    ("8x1", 8, 1),
    ("8x2", 8, 2),
    ("16x1", 16, 1),
    ("16x2", 16, 2),
    ("16x4", 16, 4),
    ("20x1", 20, 1),
    ("20x2", 20, 2),
    ("20x4", 20, 4),
    ("24x2", 24, 2),
    ("40x2", 40, 2),
    ("40x4", 40, 4),
];

pub const PARTS: [(&str, usize, usize, Controller); 5] = [
    ("JM162A", 16, 2, Controller::Ks0070b),
    ("JM204A", 20, 4, Controller::Ks0070b),
    ("JM242A", 24, 2, Controller::Ks0070b),
    ("402A", 40, 2, Controller::Ks0070b),
    ("M4024", 40, 4, Controller::M4024),
];

/// The KS0066 has the KS0070B's timing, and the SPLC780D none worse.
pub const CONTROLLERS: [(&str, Controller); 15] = [
    ("HD44780U", Controller::Hd44780),
    ("HD44780", Controller::Hd44780),
    ("KS0070B", Controller::Ks0070b),
    ("KS0066", Controller::Ks0070b),
    ("SPLC780D", Controller::Ks0070b),
    ("M4024", Controller::M4024),
    ("ST7066U", Controller::St7066u),
    ("ST7066", Controller::St7066u),
    ("WS0010", Controller::Ws0010),
    ("RS0010", Controller::Ws0010),
    ("US2066", Controller::Us2066),
    ("AIP31068", Controller::Aip31068),
    ("AIP31068L", Controller::Aip31068),
    ("ST7032", Controller::St7032),
    ("ST7032i", Controller::St7032),
];

impl Resolver<'_> {
    pub(super) fn declare_display(&mut self) {
        let mut displays = self.declarations().filter_map(|declaration| match &declaration.node {
            Declaration::Display(display) => Some(display),
            _ => None,
        });
        let Some(first) = displays.next() else {
            if !self.may_hide(&["display"]) {
                self.report(errors::no_display(self.start_of_root()));
            }
            return;
        };
        for other in displays {
            self.report(errors::repeated("display", other.module.span, first.module.span));
        }
        let sizes = SIZES.map(|(name, columns, rows)| (name, columns, rows, Controller::Hd44780));
        let modules = sizes
            .into_iter()
            .chain(PARTS)
            .map(|(name, columns, rows, controller)| (name, (columns, rows, controller)));
        if let Some((columns, rows, controller)) = self.one_of(&first.module, "display", modules) {
            // Most 16x1 modules are split, and most other one-row modules are not.
            let is_split = (columns, rows) == (16, 1);
            let span = Some(first.module.span);
            self.model.display =
                Display { columns, rows, is_split, rom: Rom::A00, controller, span };
        }
        self.apply_display_options(first);
    }

    fn apply_display_options(&mut self, display: &ast::Display) {
        let mut seen = std::collections::HashMap::new();
        for option in &display.options {
            let Display { rows, span, .. } = self.model.display;
            let word = match &option.node {
                DisplayOption::Rom(name) => {
                    let rom = self.one_of(name, "ROM", Rom::ALL.map(|rom| (rom.name(), rom)));
                    self.model.display.rom = rom.unwrap_or(Rom::A00);
                    "rom"
                }
                DisplayOption::Controller(name) => {
                    self.choose_controller(name);
                    "controller"
                }
                DisplayOption::Split | DisplayOption::Linear => {
                    if rows > 1 && span.is_some() {
                        self.report(errors::not_one_row(option.span, display.module.span));
                    }
                    self.model.display.is_split = rows == 1 && option.node == DisplayOption::Split;
                    "split` or `linear"
                }
            };
            if let Some(first) = seen.insert(word, option.span) {
                self.report(errors::repeated(word, option.span, first));
            }
        }
    }

    fn choose_controller(&mut self, name: &Name) {
        let Some(controller) = self.one_of(name, "controller", CONTROLLERS) else { return };
        let display = self.model.display;
        let drives_it = match controller {
            Controller::Us2066 => display.columns <= 20,
            Controller::Aip31068 | Controller::St7032 => display.controllers() == 1,
            _ => true,
        };
        match display.span {
            Some(module) if !drives_it => self.report(errors::controller_too_small(name, module)),
            _ => self.model.display.controller = controller,
        }
    }

    /// Looks a word up in any letter case.
    fn one_of<T>(
        &mut self,
        name: &Name,
        noun: &str,
        known: impl IntoIterator<Item = (&'static str, T)>,
    ) -> Option<T> {
        let mut names = Vec::new();
        for (known, value) in known {
            if known.eq_ignore_ascii_case(&name.node) {
                return Some(value);
            }
            names.push(known);
        }
        self.reject(errors::unknown_hardware(name, noun, &names))
    }
}
