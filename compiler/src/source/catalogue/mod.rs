//! Reads gettext catalogues and writes their templates.
//!
//! `decoding` makes text of the bytes, `tokens` and `outline` find the messages in it, and the
//! escapes are read last, in the header's charset. The PO libraries give no positions, and accept
//! only part of what `msgfmt` does, so one serves only to write templates.

mod charsets;
mod decoding;
mod fields;
mod outline;
mod template;
#[cfg(test)]
mod tests;
mod tokens;

use std::collections::HashMap;
use std::ops::Range;

pub use decoding::decode;
pub use fields::{bare_field, field_texts};
pub use template::{TemplateMessage, template};

use charsets::Charset;
use outline::Quoted;
use tokens::{Dialect, Unit};

/// Reads the messages of a catalogue, leaving out its header and obsolete messages.
pub fn parse(text: &str) -> Result<Vec<Message>, CatalogueError> {
    read(text, Dialect::Editors).or_else(|error| read(text, Dialect::Gettext).or(Err(error)))
}

/// One message of a catalogue, with its translation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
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
    /// The same for the `msgid_plural`, if the message has plural forms.
    pub plural_range: Option<Range<usize>>,
    /// The offset after the message's last quote.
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

fn read(text: &str, dialect: Dialect) -> Result<Vec<Message>, CatalogueError> {
    let charset = decoding::declared_charset(text).and_then(|name| Charset::legacy(&name));
    let unescaped = |quoted: &Quoted| unescape(text, quoted, charset.unwrap_or(Charset::UTF_8));
    let mut entries = Vec::new();
    let mut domains = HashMap::new();
    for raw in outline::entries(text, dialect) {
        let raw = raw?;
        if raw.message.units.is_empty() {
            continue;
        }
        let entry = Message {
            context: raw.context.as_ref().map(unescaped).transpose()?,
            message: unescaped(&raw.message)?,
            translation: unescaped(&raw.translation)?,
            fuzzy: raw.fuzzy,
            translation_range: raw.translation.range,
            message_range: raw.message.range,
            context_range: raw.context.map(|context| context.range).unwrap_or_default(),
            plural_range: raw.plural.map(|plural| plural.range),
            end: raw.end,
        };
        match domains.insert((entry.context.clone(), entry.message.clone()), raw.domain) {
            None => entries.push(entry),
            Some(domain) if domain == raw.domain => {
                return Err(CatalogueError::new(
                    entry.message_range,
                    "this message already has an entry",
                    "remove one of the two entries",
                ));
            }
            // A program has no domains, so the first that has the message counts.
            Some(_) => {}
        }
    }
    Ok(entries)
}

fn unescape(text: &str, quoted: &Quoted, charset: Charset) -> Result<String, CatalogueError> {
    let mut unescaped = String::new();
    // The second byte of a character may be written as the ASCII that it also is.
    let mut bytes = Vec::new();
    let flush = |bytes: &mut Vec<u8>| {
        let decoded = charset.decode(&std::mem::take(bytes));
        if decoded.contains(char::REPLACEMENT_CHARACTER) {
            return Err(CatalogueError::new(
                quoted.range.clone(),
                "these escapes make no character in the catalogue's charset",
                "write the character itself, or name the charset in the header; a code of the ROM \
                 takes two backslashes here, as in `\\\\xDF`",
            ));
        }
        Ok(decoded)
    };
    for unit in &quoted.units {
        match *unit {
            Unit::Byte(byte) => bytes.push(byte),
            Unit::Character(character) if character.is_ascii() => bytes.push(character as u8),
            Unit::Character(character) => {
                unescaped += &flush(&mut bytes)?;
                unescaped.push(character);
            }
            Unit::UnknownEscape { start, end } => {
                let escape = text.get(start..end).unwrap_or_default();
                return Err(CatalogueError::new(
                    start..end,
                    format!("`{escape}` is not an escape that can be used here"),
                    "write a backslash as `\\\\`, and any other character as itself",
                ));
            }
        }
    }
    Ok(unescaped + &flush(&mut bytes)?)
}
