//! Turns a catalogue's bytes into text.

use std::ops::Range;

use encoding_rs::Encoding;

use super::CatalogueError;
use crate::encoding;

/// Turns a catalogue's bytes into text whose lines end in LF.
///
/// A byte order mark or UTF-16 decides the encoding, else the charset that the header names,
/// else it is UTF-8.
pub fn decode(bytes: &[u8]) -> Result<String, CatalogueError> {
    let shown = String::from_utf8_lossy(bytes);
    let is_unicode = Encoding::for_bom(bytes).is_some() || bytes.contains(&0);
    match declared_charset(&shown) {
        Some((name, range)) if !is_unicode && !bytes.is_ascii() && !means_utf8(&name) => {
            decode_legacy(bytes, &name, range)
        }
        _ => encoding::decode(bytes).map(|(text, _)| text).map_err(|error| {
            let fault = shown.match_indices([char::REPLACEMENT_CHARACTER, '\x1B']).next();
            let range = fault.map_or(0..0, |(start, fault)| start..start + fault.len());
            let help = if fault.is_some_and(|(_, fault)| fault == "\x1B") {
                &error.help
            } else if is_unicode {
                "save the catalogue as UTF-8 text"
            } else {
                "save the catalogue as UTF-8, or name its real charset in the header's \
                 `Content-Type`"
            };
            CatalogueError::new(range, error.problem, help)
        }),
    }
}

fn decode_legacy(bytes: &[u8], name: &str, range: Range<usize>) -> Result<String, CatalogueError> {
    let refuse = |problem: String, help: &str| Err(CatalogueError::new(range, problem, help));
    let convert = "save the catalogue as UTF-8, and write `charset=UTF-8` in its header";
    // Legacy text is next to never valid UTF-8, so an editor has converted the file since.
    if str::from_utf8(bytes).is_ok() {
        let problem = format!("the header says {name}, but the catalogue is saved as UTF-8");
        return refuse(problem, "write `charset=UTF-8` in the header");
    }
    let Some(charset) = charset_named(name) else {
        return refuse(format!("the charset {name} is not known"), convert);
    };
    match charset.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(encoding::with_lf(&text)),
        None => {
            refuse(format!("the catalogue is not saved as {name}, as its header says"), convert)
        }
    }
}

/// `CHARSET` is a template's placeholder, and `msginit` writes `ASCII` in a plain locale.
fn means_utf8(name: &str) -> bool {
    let names = ["UTF-8", "UTF8", "CHARSET", "ASCII", "US-ASCII", "ANSI_X3.4-1968"];
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}

fn charset_named(name: &str) -> Option<&'static Encoding> {
    // gettext knows these code pages by names that the web's list of labels lacks.
    let label = match name.to_ascii_uppercase().as_str() {
        "CP874" => "windows-874",
        "CP932" => "shift_jis",
        "CP936" => "gbk",
        "CP949" => "euc-kr",
        "CP950" => "big5",
        _ => name,
    };
    Encoding::for_label(label.as_bytes()).filter(|charset| charset.is_ascii_compatible())
}

/// The charset that the header names, and where. The header's strings are joined first, since a
/// long line may be wrapped anywhere.
fn declared_charset(text: &str) -> Option<(String, Range<usize>)> {
    let mut lines = text.split(['\n', '\r']).map(str::trim);
    let mut lines = lines.by_ref().filter(|line| !line.is_empty() && !line.starts_with('#'));
    if lines.next()?.strip_prefix("msgid")?.trim() != "\"\"" {
        return None;
    }
    let first = lines.next()?.strip_prefix("msgstr")?.trim();
    let strings = std::iter::once(first).chain(lines.take_while(|line| line.starts_with('"')));
    let header: String = strings.map(|line| line.trim_matches('"')).collect();
    let start = header.to_ascii_lowercase().find("charset=")? + "charset=".len();
    let name = header.get(start..)?.trim_start().split(['\\', ';', ' ']).next()?;
    let declaration = format!("={name}");
    let range = text.find(&declaration).map_or(0..0, |start| start + 1..start + declaration.len());
    (!name.is_empty()).then(|| (name.to_owned(), range))
}
