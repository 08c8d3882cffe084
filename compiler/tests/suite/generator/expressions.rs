//! Random values and conditions.

use super::{Generator, Kind, Variable, decimal};

impl Generator {
    /// A variable, or one of its elements.
    pub(super) fn place(&mut self, variable: &Variable) -> String {
        match variable.length {
            Some(_) if self.one_in(2) => format!("{}[index]", variable.name),
            Some(length) => format!("{}[{}]", variable.name, self.rng.usize(..length)),
            None => variable.name.clone(),
        }
    }

    /// A constant for a variable; a number may be just outside its range.
    pub(super) fn constant(&mut self, variable: &Variable) -> String {
        match variable.kind {
            Kind::Number { min, max, decimals } => {
                let inside = self.rng.i64(min..=max);
                decimal(self.pick(&[min, max, inside, inside, min - 1, max + 1]), decimals)
            }
            Kind::Bool => self.rng.bool().to_string(),
            Kind::Choice(members) => format!("M{}", self.rng.usize(..members)),
            Kind::Text => self.pick(&["\"\"", "\"A\"", "\"12 B\"", "\"0123\""]).to_owned(),
        }
    }

    /// A number that is never `none`.
    pub(super) fn number(&mut self, depth: u32) -> String {
        if depth == 0 || !self.rarely(1) {
            let variable = self
                .variable(|variable| {
                    matches!(variable.kind, Kind::Number { .. }) && !variable.is_optional
                })
                .unwrap();
            return if self.in_list && self.one_in(2) {
                "i".to_owned()
            } else {
                self.place(&variable)
            };
        }
        let (left, right) = (self.number(depth - 1), self.number(depth - 1));
        match self.rng.u8(..9) {
            0 => format!("({left} + {right})"),
            1 => format!("({left} - {right})"),
            2 => format!("{left} * 3"),
            3 => format!("{left} / (index + 2)"),
            4 => format!("({left} % 7)"),
            5 => format!("min({left}, {right})"),
            6 => format!("max({left}, 2)"),
            7 => format!("abs(-{left})"),
            _ => "days_in(index + 1, 2024)".to_owned(),
        }
    }

    pub(super) fn condition(&mut self) -> String {
        let variable = self.variable(|_| true).unwrap();
        let (place, constant) = (self.place(&variable), self.constant(&variable));
        let simple = match variable.kind {
            _ if variable.is_optional && self.one_in(2) => {
                format!("{place} {} none", self.pick(&["==", "!="]))
            }
            _ if self.rarely(10) => format!("showing({})", self.screen_name()),
            Kind::Number { .. } if self.one_in(4) => format!("{} < {place}", self.number(1)),
            Kind::Number { .. } => {
                format!("{place} {} {constant}", self.pick(&["<", "<=", ">", ">=", "==", "!="]))
            }
            Kind::Bool => place,
            Kind::Choice(_) | Kind::Text => {
                format!("{place} {} {constant}", self.pick(&["==", "!="]))
            }
        };
        match self.rng.u8(..10) {
            0 => format!("not {simple}"),
            1 => format!("{simple} and {}", self.condition()),
            2 => format!("{simple} or {}", self.condition()),
            _ => simple,
        }
    }
}
