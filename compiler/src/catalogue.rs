//! Reads gettext catalogues and writes their templates.
//!
//! `ferrocat-po` reads and writes the entries. It gives no positions and passes over mistakes
//! such as a missing quote, so `outline` first finds each entry and checks its shape.

mod decoding;
mod outline;
mod template;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::ops::Range;

pub use decoding::decode;
pub use template::{Message, template};

/// Reads the entries of a catalogue, leaving out its header and obsolete entries.
pub fn parse(text: &str) -> Result<Vec<Entry>, CatalogueError> {
    let mut entries = Vec::new();
    let mut seen = HashSet::new();
    for place in outline::entries(text)? {
        let Some(entry) = read_entry(text, &place)? else { continue };
        if !seen.insert((entry.context.clone(), entry.message.clone())) {
            return Err(CatalogueError::new(
                place.message,
                "this message already has an entry",
                "remove one of the two entries",
            ));
        }
        entries.push(entry);
    }
    Ok(entries)
}

/// One message of a catalogue, with its translation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The `msgctxt`, which tells equal messages apart.
    pub context: Option<String>,
    /// The `msgid`: the text in the source's language.
    pub message: String,
    /// The `msgstr`, or the first of several plural forms. Empty if not yet translated.
    pub translation: String,
    /// Whether the translation is marked as a guess that needs review.
    pub fuzzy: bool,
    /// The bytes from the translation's first quote to its last, both included.
    pub translation_range: Range<usize>,
    /// The same for the message.
    pub message_range: Range<usize>,
    /// The same for the context; empty if there is none.
    pub context_range: Range<usize>,
    /// The same for the `msgid_plural`, if the entry has plural forms.
    pub plural_range: Option<Range<usize>>,
    /// The offset after the entry's last quote.
    pub end: usize,
}

/// Why a catalogue cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CatalogueError {
    /// The bytes at fault: of the text given to [`parse`], or of what
    /// [`String::from_utf8_lossy`] makes of the bytes given to [`decode`].
    pub range: Range<usize>,
    /// What is wrong.
    pub problem: String,
    /// How to mend it.
    pub help: String,
}

impl CatalogueError {
    fn new(range: Range<usize>, problem: impl Into<String>, help: impl Into<String>) -> Self {
        Self { range, problem: problem.into(), help: help.into() }
    }
}

/// Gives `None` for the header, which is the translation of the empty message.
fn read_entry(text: &str, place: &outline::Place) -> Result<Option<Entry>, CatalogueError> {
    let lines = text.get(place.whole.clone()).unwrap_or_default();
    // Text that was pasted from a web page has no-break spaces outside its quotes too.
    let plain = |line: &str| {
        let (keyword, quoted) = line.split_at(line.find('"').unwrap_or(line.len()));
        format!("{} {}", keyword.trim(), quoted.trim_end()).trim_start().to_owned() + "\n"
    };
    let lines: String =
        lines.split(['\n', '\r']).filter(|line| !line.is_empty()).map(plain).collect();
    let file = ferrocat_po::parse_po(&lines).map_err(|error| {
        let help = "compare it with the entry in the template from `lcdc extract`";
        CatalogueError::new(
            place.whole.clone(),
            format!("this entry cannot be read: {error}"),
            help,
        )
    })?;
    let item = file.items.into_iter().find(|item| !item.msgid.is_empty());
    Ok(item.map(|item| Entry {
        translation: item.msgstr.first().unwrap_or_default().to_owned(),
        context: item.msgctxt,
        message: item.msgid,
        fuzzy: place.fuzzy,
        translation_range: place.translation.clone(),
        message_range: place.message.clone(),
        context_range: place.context.clone(),
        plural_range: place.plural.clone(),
        end: place.whole.end,
    }))
}
