//! Splits a catalogue into tokens, as GNU gettext does. Line ends are blanks like any other.

use std::ops::Range;

/// The points on which tools read the same text differently.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    /// A comment ends with its line, as PO editors have it.
    Editors,
    /// A backslash at the end of a comment joins the next line to it.
    Gettext,
}

pub(super) struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
}

pub(super) enum Kind {
    /// A keyword, a number, a square bracket, or text that is none of them.
    Word(String),
    Quoted(Vec<Unit>),
    UnclosedQuote,
    Comment {
        is_fuzzy: bool,
    },
    /// A line of a message that is commented out with `#~`.
    Obsolete,
}

/// What a character or an escape between quotes stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unit {
    Character(char),
    /// An octal or hexadecimal escape, which is a byte in the catalogue's charset.
    Byte(u8),
    UnknownEscape {
        start: usize,
        end: usize,
    },
}

pub(super) struct Tokens<'a> {
    text: &'a str,
    offset: usize,
    dialect: Dialect,
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        loop {
            while self.take_if(char::is_whitespace).is_some() {}
            let first = self.take_if(|_| true)?;
            let start = self.offset - first.len_utf8();
            let kind = match first {
                '"' => Some(self.quoted()),
                '#' => self.comment(),
                '[' | ']' => Some(Kind::Word(first.into())),
                _ => Some(self.word(first)),
            };
            if let Some(kind) = kind {
                return Some(Token { kind, range: start..self.offset });
            }
        }
    }
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        Self { text, offset: 0, dialect }
    }

    fn rest(&self) -> &'a str {
        self.text.get(self.offset..).unwrap_or_default()
    }

    /// A backslash at the end of a line joins it to the next, even within a word or an escape.
    fn take_if(&mut self, is_wanted: impl Fn(char) -> bool) -> Option<char> {
        let joined = self.rest().trim_start_matches("\\\n");
        let next = joined.chars().next().filter(|next| is_wanted(*next))?;
        self.offset = self.text.len() - joined.len() + next.len_utf8();
        Some(next)
    }

    fn word(&mut self, first: char) -> Kind {
        let goes_on = |next: char| !next.is_whitespace() && !"\"#[]".contains(next);
        let rest = std::iter::from_fn(|| self.take_if(goes_on));
        Kind::Word(std::iter::once(first).chain(rest).collect())
    }

    fn quoted(&mut self) -> Kind {
        let mut units = Vec::new();
        while let Some(next) = self.take_if(|next| next != '\n') {
            match next {
                '"' => return Kind::Quoted(units),
                '\\' => units.push(self.escape()),
                _ => units.push(Unit::Character(next)),
            }
        }
        Kind::UnclosedQuote
    }

    fn escape(&mut self) -> Unit {
        let start = self.offset - 1;
        let known = self.number(8, 3).or_else(|| {
            Some(Unit::Character(match self.take_if(|next| next != '\n')? {
                'x' => return self.number(16, usize::MAX),
                'a' => '\x07',
                'b' => '\x08',
                'f' => '\x0C',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'v' => '\x0B',
                same @ ('\\' | '"') => same,
                _ => return None,
            }))
        });
        known.unwrap_or(Unit::UnknownEscape { start, end: self.offset })
    }

    /// Of a number that is too large, gettext keeps the lowest byte.
    fn number(&mut self, radix: u8, most_digits: usize) -> Option<Unit> {
        let digit = || self.take_if(|next| next.is_digit(radix.into()))?.to_digit(radix.into());
        let digits = std::iter::from_fn(digit).take(most_digits).map(|digit| digit as u8);
        digits.reduce(|byte, digit| byte.wrapping_mul(radix).wrapping_add(digit)).map(Unit::Byte)
    }

    /// Gives nothing for a bare `#~` or `#|`, which may stand even inside a message.
    fn comment(&mut self) -> Option<Kind> {
        let mut line = String::new();
        if self.dialect == Dialect::Gettext {
            line.extend(std::iter::from_fn(|| self.take_if(|next| next != '\n')));
        } else {
            line.extend(self.rest().split('\n').next());
            self.offset += line.len();
        }
        match line.trim_end() {
            "~" | "|" | "~|" => None,
            line if line.starts_with('~') => Some(Kind::Obsolete),
            line => {
                let flags = line.strip_prefix([',', '!']).unwrap_or_default();
                let mut flags = flags.split(|next: char| next == ',' || next.is_whitespace());
                Some(Kind::Comment { is_fuzzy: flags.any(|flag| flag == "fuzzy") })
            }
        }
    }
}
