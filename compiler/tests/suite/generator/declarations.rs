//! Random variables, glyphs and animations.

use std::fmt::Write;

use super::{Generator, Kind, Variable, decimal};

const RANGES: [(i64, i64, u32); 7] =
    [(0, 9, 0), (0, 100, 0), (1, 12, 0), (-20, 20, 0), (0, 3, 0), (-400, 1250, 1), (0, 999, 2)];
const WIDE_RANGES: [(i64, i64, u32); 2] = [(0, 99_999, 0), (-70_000, 70_000, 1)];

impl Generator {
    pub(super) fn declarations(&mut self) -> String {
        let mut text =
            String::from("var index: 0..2\naction ping\naction send(value: -50..50, flag: bool)\n");
        let index = Kind::Number { min: 0, max: 2, decimals: 0 };
        self.variables.push(Variable {
            name: "index".to_owned(),
            kind: index,
            length: None,
            is_optional: false,
            width: 1,
        });
        for number in 0..self.rng.usize(2..=8) {
            text += &self.declare_variable(format!("v{number}"));
        }
        self.has_list = self.rarely(2);
        if self.has_list {
            text += "action pick(name: text(5))\n";
            _ = writeln!(
                text,
                "list files: text({}) max {}",
                self.pick(&[5, 24]),
                self.pick(&[3, 40, 400])
            );
        }
        if self.rarely(1) {
            self.glyphs = self.pick(&[1, 3, 6, 7, 8, 8, 9, 10, 14]);
            for glyph in 0..self.glyphs {
                let rows: Vec<_> = (0..8).map(|_| self.rng.u8(..32).to_string()).collect();
                _ = writeln!(text, "glyph g{glyph} = [{}]", rows.join(", "));
            }
            let frames: Vec<_> =
                (0..self.rng.usize(2..=10)).map(|_| format!("\"{}\"", self.glyph())).collect();
            let once = if self.one_in(3) { " once" } else { "" };
            _ = writeln!(
                text,
                "animation spin every {}{once} {{ {} }}",
                self.duration(),
                frames.join(" ")
            );
            if self.one_in(5) {
                _ = writeln!(text, "marker \"{}\"", self.glyph());
            }
        }
        text + "template pair(label, value) {\n  row label fill \"{value}!\"\n}\n"
    }

    fn declare_variable(&mut self, name: String) -> String {
        let (kind, width, mut text) = match self.rng.u8(..8) {
            0 | 1 => (Kind::Bool, 3, "bool".to_owned()),
            2 => (Kind::Choice(3), 4, "choice { M0 \"Low\", M1 \"High\", M2 }".to_owned()),
            3 if self.rarely(1) => {
                let charset = if self.one_in(2) { " charset \"0123 AB\"" } else { "" };
                (Kind::Text, 4, format!("text(4){charset}"))
            }
            _ => self.number_type(),
        };
        let length = self.rarely(4).then_some(3);
        let is_optional = self.rarely(5);
        for (modifier, is_used) in
            [("optional", is_optional), ("live", self.rarely(4)), ("persist", self.rarely(3))]
        {
            text.extend(is_used.then(|| format!(" {modifier}")));
        }
        let declaration = format!(
            "var {name}{}: {text}\n",
            length.map_or(String::new(), |length| format!("[{length}]"))
        );
        self.variables.push(Variable { name, kind, length, is_optional, width });
        declaration
    }

    fn number_type(&mut self) -> (Kind, usize, String) {
        let (min, max, decimals) =
            if self.rarely(8) { self.pick(&WIDE_RANGES) } else { self.pick(&RANGES) };
        let (low, high) = (decimal(min, decimals), decimal(max, decimals));
        let mut text = format!("{low}..{high} = {}", decimal(self.rng.i64(min..=max), decimals));
        let modifiers = [
            (self.one_in(3), format!("step {}", decimal(self.rng.i64(1..=7), decimals))),
            (self.one_in(3), "wrap".to_owned()),
            (self.rarely(4), format!("fast {}", decimal(10, decimals))),
            (self.rarely(5), "digits".to_owned()),
            (self.rarely(5), "limit index..index * 4 + 1".to_owned()),
        ];
        text.extend(
            modifiers
                .iter()
                .filter(|(is_used, _)| *is_used)
                .map(|(_, modifier)| format!(" {modifier}")),
        );
        let has_signed_places = min < 0 && text.contains("digits");
        (
            Kind::Number { min, max, decimals },
            low.len().max(high.len() + usize::from(has_signed_places)),
            text,
        )
    }

    pub(super) fn glyph(&mut self) -> String {
        format!("{{g{}}}", self.rng.usize(..self.glyphs))
    }
}
