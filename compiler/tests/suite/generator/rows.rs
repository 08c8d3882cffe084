//! Random screens and menus.

use super::{Generator, Kind, ROW_END};

impl Generator {
    pub(super) fn screen(&mut self, number: usize) -> String {
        let (head, body) =
            if self.one_in(2) { self.menu(number) } else { self.plain_screen(number) };
        format!("{head} {{\n{body}{}}}\n", self.handlers("  "))
    }

    fn plain_screen(&mut self, number: usize) -> (String, String) {
        let pans = self.can_pan && self.rarely(5);
        let columns = if pans { 40 } else { self.columns };
        let (mut body, mut left) = (String::new(), self.rng.usize(1..=self.rows));
        if left >= 2 && columns >= 16 && self.rarely(6) {
            body += &format!(
                "  big \"{{{} index}}\" blink(\":\") \"{{index * 3:02}}\" fill(\"{ROW_END}\")\n",
                self.pick(&["edit", ""])
            );
            left -= 2;
        }
        for _ in 0..left {
            body += &match self.rng.u8(..8) {
                0 if self.rarely(1) => format!(
                    "  if {} {{ row {} }} else {{ row {} }}\n",
                    self.condition(),
                    self.pieces(columns, true),
                    self.pieces(columns, true)
                ),
                1 if self.rarely(1) => {
                    format!("  if {} {{ row {} }}\n", self.condition(), self.pieces(columns, true))
                }
                2 => "  use pair(\"Index\", index)\n".to_owned(),
                _ => format!("  row {}\n", self.pieces(columns, true)),
            };
        }
        if self.rarely(6) {
            body += &format!(
                "  cursor {}, {}{}\n",
                self.rng.usize(1..=self.rows),
                self.rng.usize(1..=self.columns),
                self.pick(&["", " blink"])
            );
        }
        (
            format!(
                "screen s{number}{}",
                if pans { format!(" pan every {}", self.duration()) } else { String::new() }
            ),
            body,
        )
    }

    fn menu(&mut self, number: usize) -> (String, String) {
        let (wraps, arrows) = (self.rarely(3), self.rarely(4));
        let columns = self.columns - usize::from(arrows);
        let mut body = String::new();
        let fixed = |generator: &mut Self, least_rows| match generator.rows >= least_rows
            && generator.rarely(3)
        {
            true => format!("  row {}\n", generator.pieces(generator.columns, false)),
            false => String::new(),
        };
        body += &fixed(self, 2);
        body += &format!("  {}\n", self.item(columns));
        for _ in 0..self.rng.usize(..8) {
            body += &match self.rng.u8(..10) {
                0 | 1 if self.rarely(1) => {
                    format!("  if {} {{ {} }}\n", self.condition(), self.item(columns))
                }
                2 if self.rarely(1) => format!(
                    "  if {} {{ {} }} else {{ {} }}\n",
                    self.condition(),
                    self.item(columns),
                    self.item(columns)
                ),
                3 if self.rarely(1) => {
                    format!("  row {}\n  {}\n", self.pieces(columns, false), self.item(columns))
                }
                4 => format!("  for n in 1..2 {{ {} }}\n", self.item(columns)),
                5 | 6 if self.has_list => self.list(columns),
                8 if self.rarely(6) => {
                    format!("  for n in 1..{} {{ {} }}\n", self.rng.u8(30..50), self.item(columns))
                }
                7 if self.has_list => self.item_with_entry(),
                _ => format!("  {}\n", self.item(columns)),
            };
        }
        body += &fixed(self, 4);
        (
            format!(
                "menu s{number}{}{}",
                if wraps { " wrap" } else { "" },
                if arrows { " arrows" } else { "" }
            ),
            body,
        )
    }

    fn list(&mut self, columns: usize) -> String {
        self.in_list = true;
        let command =
            if self.one_in(2) { self.command(1) } else { "emit pick(files[i])".to_owned() };
        let entry = format!("item marquee(\"{{files[i]}}:{{i}}\") \"{ROW_END}\" => {command}");
        let more = match self.rng.u8(..4) {
            0 => format!("; {}", self.item(columns)),
            1 => format!("; if i % 2 == 0 {{ row {} }}", self.pieces(columns, false)),
            2 if self.rarely(1) => format!(
                "; if {} {{ {} }} else {{ {} }}",
                self.condition(),
                self.item(columns),
                self.item(columns)
            ),
            _ => String::new(),
        };
        self.in_list = false;
        format!("  for i in files {{ {entry}{more} }}\n")
    }

    /// An item whose edit or command chooses the entry that the command reads.
    fn item_with_entry(&mut self) -> String {
        let edit = self.pick(&["edit ", ""]);
        let first =
            if self.one_in(2) { "set index = index + 1".to_owned() } else { self.command(1) };
        format!(
            "  item \"{{{edit}index}}\" fill \"{ROW_END}\" => {{ {first}; emit pick(files[index]) }}\n"
        )
    }

    fn item(&mut self, columns: usize) -> String {
        let pieces = self.pieces(columns - 1, true);
        if self.one_in(2) {
            format!("item {pieces} => {}", self.command(1))
        } else {
            format!("item {pieces}")
        }
    }

    /// Now and then the pieces take one column more than there is.
    fn pieces(&mut self, columns: usize, may_edit: bool) -> String {
        let mut room = columns - 1 + usize::from(self.one_in(40));
        let mut pieces = Vec::new();
        for _ in 0..self.rng.usize(1..=5) {
            let (piece, width) = self.piece(may_edit);
            if width <= room {
                room -= width;
                pieces.push(piece);
            }
        }
        let flexible = match self.rng.u8(..8) {
            0 if room > 0 && self.rarely(1) => format!("bar({})", self.number(0)),
            1 if room > 0 && self.rarely(1) => format!(
                "marquee(\"The quick brown fox {{{}}} jumps over the lazy dog\")",
                self.number(0)
            ),
            2 if self.glyphs > 0 => format!("fill(\"{}-{{spin}}\")", self.glyph()),
            3 => format!("\"{}\" fill", "x".repeat(room)),
            _ => "fill".to_owned(),
        };
        pieces.insert(self.rng.usize(..=pieces.len()), flexible);
        format!("{} \"{ROW_END}\"", pieces.join(" "))
    }

    fn piece(&mut self, may_edit: bool) -> (String, usize) {
        match self.rng.u8(..14) {
            0..=2 if self.glyphs > 0 => {
                let count = self.rng.usize(1..=8 / self.rows.max(2) + 1);
                (format!("\"{}\"", (0..count).map(|_| self.glyph()).collect::<String>()), count)
            }
            3 if self.glyphs > 0 => ("\"{spin}\"".to_owned(), 1),
            4 if self.rarely(2) => (format!("\"{}\"", self.pick(&["é", "Ж", "€", "°", "\\\\"])), 1),
            5 if self.rarely(4) => (format!("gauge({})", self.number(0)), 1),
            6 if self.rarely(2) => (
                format!(
                    "blink(\"a{{{} index}}\")",
                    if may_edit { self.pick(&["edit", ""]) } else { "" }
                ),
                2,
            ),
            7 if self.rarely(1) => {
                let ((first, first_width), (second, second_width)) =
                    (self.piece(may_edit), self.piece(may_edit));
                (
                    format!("if {} {{ {first} }} else {{ {second} }}", self.condition()),
                    first_width.max(second_width),
                )
            }
            8 if self.rarely(1) => (
                format!(
                    "\"{{{}:{}10{}}}\"",
                    self.number(2),
                    self.pick(&["", "<", "^", "+", "0"]),
                    self.pick(&["", ",", ".1", ".0x"])
                ),
                10,
            ),
            9 => ("\"Label \"".to_owned(), 6),
            _ => {
                let variable = self.variable(|_| true).unwrap();
                let edit = if may_edit && !self.one_in(3) { "edit " } else { "" };
                let mask = if matches!(variable.kind, Kind::Text | Kind::Number { .. })
                    && self.rarely(8)
                {
                    ":*"
                } else {
                    ""
                };
                (format!("\"{{{edit}{}{mask}}}\"", self.place(&variable)), variable.width)
            }
        }
    }
}
