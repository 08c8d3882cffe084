//! Guesses at what a field can hold.

use super::line::Line;
use super::{Guess, Rewrite};
use crate::forms::Block;

/// `"{fan ? "On" : "Off"}"`, `"{a if fan else b}"`
///
/// Quotes inside the field cut the string into several tokens, so this goes by the text.
pub fn ternary(line: &Line, _: Block) -> Option<Rewrite> {
    let text = line.text();
    text.match_indices('{').find_map(|(open, _)| {
        let close = open + text.get(open..)?.find('}')?;
        let (before, after) = (text.get(..open)?, text.get(close + 1..)?);
        let is_in_string = before.replace("\\\"", "").matches('"').count() % 2 == 1;
        let inside = text.get(open + 1..close).filter(|_| is_in_string)?.replace("\\\"", "\"");
        let branches = branches(&Line::new(&inside))?;
        // The string is cut in two, and a half that is empty goes.
        let before = match before.strip_suffix('"').filter(|rest| !rest.ends_with('\\')) {
            Some(rest) => rest.to_owned(),
            None => format!("{before}\" "),
        };
        let after = after.strip_prefix('"').map_or_else(|| format!(" \"{after}"), str::to_owned);
        let start = line.range().start;
        let culprit = start + open..start + close + 1;
        Some(Rewrite { guess: Guess::Ternary, culprit, text: before + &branches + &after })
    })
}

fn branches(field: &Line) -> Option<String> {
    let (condition, yes, no) = match field.split(&["?"]) {
        Some((condition, rest)) => rest.split(&[":"]).map(|(yes, no)| (condition, yes, no))?,
        None => {
            let (first, rest) = field.split(&["if"])?;
            let (second, no) = rest.split(&["else"])?;
            match second.split(&["then"]) {
                Some((condition, yes)) => (condition, yes, no),
                None => (second, first, no),
            }
        }
    };
    let no = branches(&no.unwrapped()).unwrap_or_else(|| format!("{{ {} }}", no.piece()));
    Some(format!("if {} {{ {} }} else {no}", condition.expression(), yes.piece()))
}

/// The field that shows `value` as `format` does in printf, Python, Rust or C#.
pub fn mended_field(value: &str, format: &str) -> Option<String> {
    let format = format.trim().trim_start_matches('%');
    let (format, unit) = format.strip_suffix('%').map_or((format, ""), |rest| (rest, "%"));
    let kind = format.trim_matches(|c: char| !c.is_ascii_alphabetic() && c != '?');
    let is_hex = match kind.trim_start_matches(['l', 'h']) {
        "x" | "X" => true,
        "" | "d" | "D" | "i" | "u" | "f" | "F" | "g" | "s" | "c" | "?" => false,
        _ => return None,
    };
    let layout = match format.split_once(kind).filter(|_| !kind.is_empty()) {
        Some((layout, "")) => layout.to_owned(),
        Some(("", digits)) if kind.eq_ignore_ascii_case("f") => format!(".{digits}"),
        Some(("", digits)) => format!("0{digits}"),
        Some(_) => return None,
        None => format.to_owned(),
    };
    let (whole, decimals) = layout.split_once('.').unwrap_or((&layout, ""));
    let width = whole.trim_start_matches(|c: char| "<^>+-#, 0".contains(c));
    let flags = whole.strip_suffix(width)?;
    let width = width.trim_end_matches(',');
    let is_picture = !decimals.is_empty() && decimals.chars().all(|c| c == '0' || c == '#');
    let decimals = match decimals {
        "" => String::new(),
        _ if kind == "s" => return None,
        _ if is_picture && kind.is_empty() && unit.is_empty() => format!(".{}", decimals.len()),
        _ => format!(".{}", decimals.parse::<u8>().ok()?),
    };
    if !width.is_empty() {
        width.parse::<u8>().ok()?;
    }
    let has_zeros = flags.contains('0') && !width.is_empty();
    let align = flags.replace('-', "<").chars().find(|c| "<^>".contains(*c) && !has_zeros);
    let part = |is_there: bool, text| if is_there { text } else { "" };
    let own = [
        &align.map(String::from).unwrap_or_default(),
        part(flags.contains('+'), "+"),
        part(has_zeros, "0"),
        width,
        part(whole.contains(','), ","),
        &decimals,
        part(is_hex, "x"),
    ]
    .concat();
    let prefix = part(is_hex && flags.contains('#'), "0x");
    let value = match unit {
        "" => value.to_owned(),
        _ if value.contains(' ') => return None,
        _ => format!("{value} * 100"),
    };
    Some(format!("{prefix}{{{value}{}{own}}}{unit}", part(!own.is_empty(), ":")))
}
