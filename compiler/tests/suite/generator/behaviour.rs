//! Random handlers, commands and test steps.

use std::fmt::Write;

use super::{Generator, Kind, ROW_END};

const KEYS: [&str; 20] = [
    "up",
    "down",
    "down",
    "down",
    "cw",
    "ccw",
    "select",
    "select",
    "select",
    "select",
    "back",
    "left",
    "right",
    "hold",
    "fast up",
    "fast down",
    "0",
    "1",
    "3",
    "9",
];

const TEXTS: [&str; 6] =
    ["", "A", "12 B", "Łódź ダ°", "Привет, мир", "a name that is too long for any list or text"];

impl Generator {
    pub(super) fn handlers(&mut self, indentation: &str) -> String {
        let triggers = [
            (3, "on hold".to_owned()),
            (6, "on left, 9".to_owned()),
            (10, "on select".to_owned()),
            (10, "on any".to_owned()),
            (5, format!("after {}", self.duration())),
            (5, format!("every {}", self.duration())),
            (3, format!("when {}", self.condition())),
        ];
        let mut text = String::new();
        for (odds, trigger) in triggers {
            if self.rarely(odds) {
                _ = writeln!(text, "{indentation}{trigger} => {}", self.command(2));
            }
        }
        text
    }

    pub(super) fn command(&mut self, depth: u32) -> String {
        match self.rng.u8(..12) {
            _ if !self.rarely(1) => {
                let screen = self.screen_name();
                self.pick(&[format!("open {screen}"), "emit ping".to_owned()])
            }
            0 => format!("goto {}", self.screen_name()),
            1 => self.pick(&["back", "home"]).to_owned(),
            2 => format!("emit send({}, {})", self.number(1), self.condition()),
            3 => self
                .pick(&["backlight on", "backlight off", "display on", "display on", "display off"])
                .to_owned(),
            4 | 5 if depth > 0 => {
                format!("{{ {}; {} }}", self.command(depth - 1), self.command(depth - 1))
            }
            6 if depth > 0 => format!(
                "if {} {{ {} }} else {{ {} }}",
                self.condition(),
                self.command(depth - 1),
                self.command(depth - 1)
            ),
            _ => {
                let variable = self.variable(|_| true).unwrap();
                let value = match variable.kind {
                    _ if variable.is_optional && self.one_in(4) => "none".to_owned(),
                    Kind::Number { .. } if self.one_in(2) => self.number(2),
                    Kind::Bool if self.one_in(2) => self.condition(),
                    Kind::Text if self.in_list && depth > 0 => "files[i]".to_owned(),
                    _ => self.constant(&variable),
                };
                format!("set {} = {value}", self.place(&variable))
            }
        }
    }

    /// Perhaps a `stack` that is too short for all screens, with a command that fills it.
    pub(super) fn stack(&mut self) -> String {
        if !self.rarely(3) {
            return String::new();
        }
        let extra = self.rng.usize(2..5);
        let mut text = format!("\nstack {}\n", self.rng.usize(2..self.screens + extra));
        let mut opens = Vec::new();
        for screen in 0..extra {
            _ = writeln!(text, "screen extra{screen} {{ row \"{screen}\" fill \"{ROW_END}\" }}");
            opens.push(format!("open extra{screen}; open {}", self.screen_name()));
        }
        text + &format!("on right => {{ {} }}\n", opens.join("; "))
    }

    pub(super) fn test(&mut self) -> String {
        let steps: String = (0..60).map(|_| format!("  {}\n", self.step())).collect();
        format!("test \"random\" {{\n{steps}}}\n")
    }

    fn step(&mut self) -> String {
        match self.rng.u8(..12) {
            0 => format!("open {}", self.screen_name()),
            1 | 2 => format!("wait {}", self.duration()),
            3 if self.has_list => {
                let entries: Vec<_> = (0..self.rng.usize(..9))
                    .map(|_| format!("\"{}\"", self.pick(&TEXTS)))
                    .collect();
                format!("set files = [{}]", entries.join(", "))
            }
            3..=5 => {
                let variable = self.variable(|_| true).unwrap();
                let value = match variable.kind {
                    _ if variable.is_optional && self.one_in(4) => "none".to_owned(),
                    Kind::Text => format!("\"{}\"", self.pick(&TEXTS)),
                    _ => self.constant(&variable),
                };
                let element = variable
                    .length
                    .map_or(String::new(), |length| format!("[{}]", self.rng.usize(..length)));
                format!("set {}{element} = {value}", variable.name)
            }
            _ => format!(
                "press {}",
                (0..self.rng.usize(1..=3)).map(|_| self.pick(&KEYS)).collect::<Vec<_>>().join(" ")
            ),
        }
    }
}
