//! Groups a catalogue's tokens into messages, and refuses whatever could be misread.

use std::iter::Peekable;
use std::ops::Range;

use super::CatalogueError;
use super::tokens::{Dialect, Kind, Token, Tokens, Unit};

type Result<T> = std::result::Result<T, CatalogueError>;

/// A message whose escapes are yet to be read in the catalogue's charset.
pub(super) struct RawMessage {
    /// How many `domain` lines stand above it.
    pub domain: usize,
    pub context: Option<Quoted>,
    pub message: Quoted,
    pub plural: Option<Quoted>,
    /// The text of `msgstr` or `msgstr[0]`.
    pub translation: Quoted,
    pub fuzzy: bool,
    /// The offset after the last quote.
    pub end: usize,
}

impl RawMessage {
    pub fn is_header(&self) -> bool {
        self.context.is_none() && self.message.units.is_empty()
    }
}

/// The strings after a keyword, joined.
pub(super) struct Quoted {
    pub units: Vec<Unit>,
    /// From the first quote to the last.
    pub range: Range<usize>,
}

/// The messages that are not commented out. What follows an error means nothing.
pub(super) fn entries(text: &str, dialect: Dialect) -> impl Iterator<Item = Result<RawMessage>> {
    let tokens = Tokens::new(text, dialect).peekable();
    let mut reader = Reader { text, tokens, domain: 0, start: 0, last_quote: None };
    std::iter::from_fn(move || reader.next_entry().transpose())
}

struct Reader<'a> {
    text: &'a str,
    tokens: Peekable<Tokens<'a>>,
    domain: usize,
    /// Where the current message starts.
    start: usize,
    /// Where the latest string's closing quote is.
    last_quote: Option<usize>,
}

impl Reader<'_> {
    fn next_entry(&mut self) -> Result<Option<RawMessage>> {
        let mut fuzzy = false;
        while let Some(token) = self.tokens.peek() {
            self.start = token.range.start;
            match token.kind {
                Kind::Comment { is_fuzzy } => fuzzy |= is_fuzzy,
                // The flags so far belonged to this obsolete message.
                Kind::Obsolete => fuzzy = false,
                Kind::Quoted(_) | Kind::UnclosedQuote => {
                    let help = "put `msgid` or `msgstr` before it, or remove it";
                    let problem = "this text belongs to no entry";
                    return Err(CatalogueError::new(token.range.clone(), problem, help));
                }
                Kind::Word(_) => {
                    if self.optional("domain")?.is_none() {
                        return self.entry(fuzzy).map(Some);
                    }
                    self.domain += 1;
                    fuzzy = false;
                    continue;
                }
            }
            self.tokens.next();
        }
        Ok(None)
    }

    fn entry(&mut self, fuzzy: bool) -> Result<RawMessage> {
        let context = self.optional("msgctxt")?;
        let message = self.optional("msgid")?.ok_or_else(|| self.expected("msgid"))?;
        let plural = self.optional("msgid_plural")?;
        let translation = match plural {
            None => self.optional("msgstr")?.ok_or_else(|| self.expected("msgstr"))?,
            Some(_) => self.form(0)?.ok_or_else(|| self.expected("msgstr[0]"))?,
        };
        let (mut end, mut index) = (translation.range.end, 1);
        while plural.is_some()
            && let Some(form) = self.form(index)?
        {
            (end, index) = (form.range.end, index + 1);
        }
        Ok(RawMessage { domain: self.domain, context, message, plural, translation, fuzzy, end })
    }

    fn word(&mut self, is_wanted: impl Fn(&str) -> bool) -> Option<Range<usize>> {
        let is_wanted = |token: &Token| matches!(&token.kind, Kind::Word(word) if is_wanted(word));
        self.tokens.next_if(is_wanted).map(|token| token.range)
    }

    /// Reads `keyword` and its strings, if it comes next.
    fn optional(&mut self, keyword: &str) -> Result<Option<Quoted>> {
        let Some(range) = self.word(|word| word == keyword) else { return Ok(None) };
        if keyword == "msgstr" && self.word(|word| word == "[").is_some() {
            let help = "remove the number, or put `msgid_plural \"texts\"` below the `msgid`";
            return Err(CatalogueError::new(range, "expected `msgstr` here", help));
        }
        self.strings(range).map(Some)
    }

    /// Reads `msgstr[index]` and its strings, if a `msgstr` comes next.
    fn form(&mut self, index: usize) -> Result<Option<Quoted>> {
        let Some(mut range) = self.word(|word| word == "msgstr") else { return Ok(None) };
        let open = self.word(|word| word == "[");
        let number = self.word(|word| word.parse() == Ok(index));
        let other = self.word(|word| open.is_some() && word.parse::<usize>().is_ok());
        let close = self.word(|word| word == "]");
        range.end = close.as_ref().map_or(range.end, |close| close.end);
        if open.is_none() || number.is_none() || other.is_some() || close.is_none() {
            let help = "number the forms of a plural entry in order, from 0";
            return Err(CatalogueError::new(
                range,
                format!("expected `msgstr[{index}]` here"),
                help,
            ));
        }
        self.strings(range).map(Some)
    }

    fn strings(&mut self, keyword: Range<usize>) -> Result<Quoted> {
        let mut joined: Option<Quoted> = None;
        let is_string = |token: &Token| matches!(token.kind, Kind::Quoted(_) | Kind::UnclosedQuote);
        while let Some(Token { kind, range }) = self.tokens.next_if(is_string) {
            let Kind::Quoted(units) = kind else {
                let problem = "this text has no closing quote";
                return Err(CatalogueError::new(range, problem, "end the line with `\"`"));
            };
            self.last_quote = Some(range.end - 1);
            let joined = joined.get_or_insert(Quoted { units: Vec::new(), range: range.clone() });
            joined.range.end = range.end;
            // As in C, a string ends at a zero.
            let is_zero = |unit: &Unit| matches!(unit, Unit::Byte(0) | Unit::Character('\0'));
            joined.units.extend(units.into_iter().take_while(|unit| !is_zero(unit)));
        }
        joined.ok_or_else(|| {
            let rest = self.rest_of_line(keyword.end);
            let help = "put the text between straight double quotes: `\"text\"`";
            let culprit = if rest.is_empty() { keyword } else { rest };
            CatalogueError::new(culprit, "expected text in quotes", help)
        })
    }

    /// Explains why the next token is not `keyword`.
    fn expected(&mut self, keyword: &str) -> CatalogueError {
        let last_quote = self.last_quote.filter(|quote| *quote > self.start);
        let is_entry_start = |word: &str| matches!(word, "msgid" | "msgctxt");
        let found = match self.tokens.next() {
            Some(Token { kind: Kind::Word(word), range }) if !is_entry_start(&word) => range,
            _ => {
                return CatalogueError::new(
                    self.start..last_quote.map_or(self.start, |quote| quote + 1),
                    "this entry has no `msgstr`",
                    "put `msgstr \"translation\"` directly below its `msgid`",
                );
            }
        };
        match self.last_quote.map(|quote| self.rest_of_line(quote)) {
            Some(line) if line.contains(&found.start) => CatalogueError::new(
                line,
                "the line goes on after its closing quote",
                "write a quote inside the text as `\\\"`, and start a comment with `#`",
            ),
            _ => CatalogueError::new(
                found,
                format!("expected `{keyword}` here"),
                "an entry is `msgid \"text\"` and then `msgstr \"translation\"`; a comment starts \
                 with `#`",
            ),
        }
    }

    /// What stands from `start` to the end of its line, without blanks at either end.
    fn rest_of_line(&self, start: usize) -> Range<usize> {
        let line = self.text.get(start..).and_then(|rest| rest.lines().next());
        let line = line.unwrap_or_default().trim_end();
        start + line.len() - line.trim_start().len()..start + line.len()
    }
}
