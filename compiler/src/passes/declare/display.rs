//! The `display` declaration.

use std::collections::HashMap;

use lcdc_grammar::tree::{self, DisplayOption, Name};

use super::{Declarer, errors};
use crate::hardware::{CONTROLLERS, Controller, Display, PARTS, Rom, SIZES};

impl Declarer<'_, '_> {
    pub(super) fn display(&mut self, displays: &[&tree::Display]) {
        let Some((first, others)) = displays.split_first() else {
            if !self.may_hide(&["display"]) {
                self.report(errors::no_display(self.syntax.sources.start_of_root()));
            }
            return;
        };
        for other in others {
            self.report(errors::repeated("display", other.module.span, first.module.span));
        }
        let sizes = SIZES.map(|(name, columns, rows)| (name, columns, rows, Controller::Hd44780));
        let modules = sizes
            .into_iter()
            .chain(PARTS)
            .map(|(name, columns, rows, controller)| (name, (columns, rows, controller)));
        if let Some((columns, rows, controller)) = self.one_of(&first.module, "display", modules) {
            self.model.display = Display::new(columns, rows, controller, first.module.span);
        }
        self.apply_display_options(first);
    }

    fn apply_display_options(&mut self, display: &tree::Display) {
        let mut seen = HashMap::new();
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

        match display.span {
            Some(module) if !display.suits(controller) => {
                self.report(errors::controller_too_small(name, module))
            }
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
