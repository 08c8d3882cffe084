//! Finds where a catalogue's entries are, and refuses whatever could be misread.

use std::ops::Range;

use super::CatalogueError;

/// Where an entry stands in the text.
#[derive(Default)]
pub(super) struct Place {
    /// From the first keyword to the last quote.
    pub whole: Range<usize>,
    /// The quoted text of `msgctxt`.
    pub context: Range<usize>,
    /// The quoted text of `msgid`.
    pub message: Range<usize>,
    /// The quoted text of `msgid_plural`.
    pub plural: Option<Range<usize>>,
    /// The quoted text of `msgstr` or `msgstr[0]`.
    pub translation: Range<usize>,
    /// Whether a `#, fuzzy` comment stands above the entry.
    pub fuzzy: bool,
}

/// Finds every entry that is not commented out.
pub(super) fn entries(text: &str) -> Result<Vec<Place>, CatalogueError> {
    let mut outline = Outline::default();
    let mut offset = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        let start = offset + line.len() - line.trim_start().len();
        offset += line.len();
        let line = line.trim();
        if line.starts_with('#') {
            outline.comment(line)?;
        } else if !line.is_empty() {
            outline.statement(line, start)?;
        }
    }
    outline.finish_entry()?;
    Ok(outline.places)
}

#[derive(Clone, Copy, PartialEq)]
enum Keyword {
    Context,
    Message,
    Plural,
    Translation,
    Form(usize),
}

#[derive(Default)]
struct Outline {
    places: Vec<Place>,
    current: Place,
    /// The keyword that the current entry has reached, if one has begun.
    reached: Option<Keyword>,
}

impl Outline {
    fn comment(&mut self, line: &str) -> Result<(), CatalogueError> {
        self.finish_entry()?;
        if let Some(flags) = line.strip_prefix("#,") {
            self.current.fuzzy |= flags
                .split(|next: char| next == ',' || next.is_whitespace())
                .any(|flag| flag == "fuzzy");
        } else if line.starts_with("#~") {
            // The flags so far belonged to this obsolete entry.
            self.current.fuzzy = false;
        }
        Ok(())
    }

    fn statement(&mut self, line: &str, start: usize) -> Result<(), CatalogueError> {
        let range = start..start + line.len();
        let (word, rest) = line.split_at(
            line.find(|next: char| next == '"' || next.is_whitespace()).unwrap_or(line.len()),
        );
        let quoted = rest.trim_start();
        let quoted_range = range.end - quoted.len()..range.end;
        if !word.is_empty() {
            self.keyword(word, start..start + word.len())?;
        }
        check_string(quoted, if quoted.is_empty() { range.clone() } else { quoted_range.clone() })?;
        self.current.whole.end = range.end;
        let field = match self.reached {
            Some(Keyword::Message) => &mut self.current.message,
            Some(Keyword::Translation | Keyword::Form(0)) => &mut self.current.translation,
            Some(Keyword::Context) => &mut self.current.context,
            Some(Keyword::Plural) => self.current.plural.get_or_insert_default(),
            Some(Keyword::Form(_)) => return Ok(()),
            None => {
                let help = "put `msgid` or `msgstr` before it, or remove it";
                return Err(CatalogueError::new(range, "this text belongs to no entry", help));
            }
        };
        *field = if word.is_empty() { field.start..range.end } else { quoted_range };
        Ok(())
    }

    fn keyword(&mut self, word: &str, range: Range<usize>) -> Result<(), CatalogueError> {
        if matches!(word, "msgctxt" | "msgid") && self.reached != Some(Keyword::Context) {
            self.finish_entry()?;
            self.current.whole = range.clone();
        }
        let form = |index| (format!("msgstr[{index}]"), Keyword::Form(index));
        let allowed = match self.reached {
            None => vec![("msgid".into(), Keyword::Message), ("msgctxt".into(), Keyword::Context)],
            Some(Keyword::Context) => vec![("msgid".into(), Keyword::Message)],
            Some(Keyword::Message) => {
                vec![
                    ("msgstr".into(), Keyword::Translation),
                    ("msgid_plural".into(), Keyword::Plural),
                ]
            }
            Some(Keyword::Plural) => vec![form(0)],
            Some(Keyword::Translation) => vec![("msgid".into(), Keyword::Message)],
            Some(Keyword::Form(index)) => vec![form(index + 1)],
        };
        let Some((_, keyword)) = allowed.iter().find(|(name, _)| name == word) else {
            let expected = allowed.first().map(|(name, _)| name.as_str()).unwrap_or_default();
            let help = "an entry is `msgid \"text\"` and then `msgstr \"translation\"`; \
                        a comment starts with `#`";
            return Err(CatalogueError::new(range, format!("expected `{expected}` here"), help));
        };
        self.reached = Some(*keyword);
        Ok(())
    }

    fn finish_entry(&mut self) -> Result<(), CatalogueError> {
        match self.reached.take() {
            None => {}
            Some(Keyword::Translation | Keyword::Form(_)) => {
                self.places.push(std::mem::take(&mut self.current));
            }
            Some(Keyword::Context | Keyword::Message | Keyword::Plural) => {
                return Err(CatalogueError::new(
                    self.current.whole.clone(),
                    "this entry has no `msgstr`",
                    "put `msgstr \"translation\"` directly below its `msgid`",
                ));
            }
        }
        Ok(())
    }
}

/// Checks that `quoted` is one string, with only escapes that every gettext reader agrees on.
fn check_string(quoted: &str, range: Range<usize>) -> Result<(), CatalogueError> {
    if !quoted.starts_with('"') {
        let help = "put the text between straight double quotes: `\"text\"`";
        return Err(CatalogueError::new(range, "expected text in quotes", help));
    }
    let mut characters = quoted.char_indices().skip(1);
    while let Some((index, character)) = characters.next() {
        let start = range.start + index;
        if character == '"' {
            if start + 1 == range.end {
                return Ok(());
            }
            let help = "write a quote inside the text as `\\\"`, and anything else on its own line";
            let problem = "the line goes on after its closing quote";
            return Err(CatalogueError::new(start..range.end, problem, help));
        }
        if character == '\\'
            && let Some((_, escaped)) = characters.next()
            && !"\\\"abfnrtv".contains(escaped)
        {
            let help = "write a backslash as `\\\\`, and any other character as itself";
            let problem = format!("`\\{escaped}` is not an escape that can be used here");
            return Err(CatalogueError::new(start..start + 1 + escaped.len_utf8(), problem, help));
        }
    }
    Err(CatalogueError::new(range, "this text has no closing quote", "end the line with `\"`"))
}
