//! Turns a catalogue's bytes into text.

use std::ops::Range;

use encoding_rs::Encoding;

use super::charsets::{Charset, means_utf8};
use super::tokens::{Dialect, Unit};
use super::{CatalogueError, Message, outline, parse};
use crate::source::encoding;

const CONVERT: &str = "save the catalogue as UTF-8, and write `charset=UTF-8` in its header";

/// Turns a catalogue's bytes into text whose lines end in LF.
///
/// A byte order mark or UTF-16 decides the encoding, else the charset that the header names,
/// else it is UTF-8. Bytes that do not fit it may stand in comments and in the header.
pub fn decode(bytes: &[u8]) -> Result<String, CatalogueError> {
    let shown = String::from_utf8_lossy(bytes);
    let has_mark = Encoding::for_bom(bytes).is_some();
    let name = declared_charset(&encoding::with_lf(&shown));
    let name = name.filter(|name| !has_mark && !bytes.is_ascii() && !means_utf8(name));
    let legacy = name.as_deref().and_then(Charset::legacy);
    let text = legacy.map_or_else(|| shown.to_string(), |charset| charset.decode(bytes));
    let is_utf8 = str::from_utf8(bytes).is_ok();
    let is_doubtful = |next: char| match legacy {
        Some(_) if is_utf8 => !next.is_ascii(),
        _ => next == char::REPLACEMENT_CHARACTER,
    };
    let refuse = |name: &str, problem: String, help| {
        Err(CatalogueError::new(place_of(name, &shown), problem, help))
    };
    let strict = match (name.as_deref(), legacy) {
        // Legacy text is next to never valid UTF-8, so an editor has converted the file since.
        (Some(name), Some(_)) if is_utf8 => refuse(
            name,
            format!("the header says {name}, but the catalogue is saved as UTF-8"),
            "write `charset=UTF-8` in the header",
        ),
        (Some(name), Some(_)) if text.contains(is_doubtful) => {
            let problem = format!("the catalogue is not saved as {name}, as its header says");
            refuse(name, problem, CONVERT)
        }
        (Some(_), Some(_)) => Ok(encoding::with_lf(&text)),
        (Some(name), None) if !is_utf8 => {
            refuse(name, format!("the charset {name} is not known"), CONVERT)
        }
        _ => decode_unicode(bytes, &shown),
    };
    // To gettext, a lone CR in a comment or a string does not end the line.
    let has_lone_cr = text.replace("\r\n", "").contains('\r') && text.contains('\n');
    if strict.as_ref().is_ok_and(|text| !has_lone_cr || parse(text).is_ok()) {
        return strict;
    }
    let is_sound = |entry: &Message| {
        let mut texts = entry.context.iter().chain([&entry.message, &entry.translation]);
        !texts.any(|text| text.contains(is_doubtful) || text.contains('\x1B'))
    };
    let text = text.trim_start_matches('\u{FEFF}');
    [encoding::with_lf(text), text.replace("\r\n", "\n")]
        .into_iter()
        .find(|text| parse(text).is_ok_and(|all| !all.is_empty() && all.iter().all(is_sound)))
        .map_or(strict, Ok)
}

fn decode_unicode(bytes: &[u8], shown: &str) -> Result<String, CatalogueError> {
    encoding::decode(bytes).map(|(text, _)| text).map_err(|error| {
        let fault = shown.match_indices([char::REPLACEMENT_CHARACTER, '\x1B']).next();
        let range = fault.map_or(0..0, |(start, fault)| start..start + fault.len());
        let help = if fault.is_some_and(|(_, fault)| fault == "\x1B") {
            &error.help
        } else if Encoding::for_bom(bytes).is_some() || bytes.contains(&0) {
            "save the catalogue as UTF-8 text"
        } else {
            "save the catalogue as UTF-8, or name its real charset in the header's `Content-Type`"
        };
        CatalogueError::new(range, error.problem, help)
    })
}

/// The charset that the header names. The header may stand anywhere.
pub(super) fn declared_charset(text: &str) -> Option<String> {
    let header = [Dialect::Editors, Dialect::Gettext].into_iter().find_map(|dialect| {
        outline::entries(text, dialect).map_while(Result::ok).find(|entry| entry.is_header())
    })?;
    let character = |unit: &Unit| match *unit {
        Unit::Character(character) => character,
        Unit::Byte(byte) => char::from(byte),
        Unit::UnknownEscape { .. } => ' ',
    };
    let header: String = header.translation.units.iter().map(character).collect();
    let start = header.to_ascii_lowercase().find("charset=")? + "charset=".len();
    let rest = header.get(start..)?.trim_start_matches(' ');
    let name = rest.split(|next: char| next == ';' || !next.is_ascii_graphic()).next()?;
    (!name.is_empty()).then(|| name.to_owned())
}

/// Where the charset's name stands, unless the header is wrapped in the middle of it.
fn place_of(name: &str, text: &str) -> Range<usize> {
    let declaration = format!("={name}");
    text.find(&declaration).map_or(0..0, |start| start + 1..start + declaration.len())
}
