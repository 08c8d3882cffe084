//! Guesses at rows and their pieces.

use super::fields::mended_field;
use super::line::Line;
use super::{Guess, Rewrite};
use crate::forms::{Block, starts_row};
use crate::scan::Kind;

const SIDES: [&str; 7] = ["left", "right", "center", "centre", "centered", "centred", "middle"];

/// `row center "Hi"`, `row "Hi" align=right`, `right "Hi"`
pub fn alignment(line: &Line, _: Block) -> Option<Rewrite> {
    let (head, reaction) = line.head_and_reaction();
    let (keyword, rest) = match head.word(0) {
        "left" | "right" => ("row", head),
        "row" | "item" | "big" => (head.word(0), head.from(1)),
        _ => return None,
    };
    let side = rest.find(&SIDES)?;
    let mut before = side;
    while before > 0 && matches!(rest.word(before - 1), "align" | "=" | ":" | "," | ".") {
        before -= 1;
    }
    let after = rest.from(side + 1).unwrapped();
    // A side after all pieces is meant for them, and one between them for those that follow.
    let (fixed, moved) = match (rest.to(before).text(), after.text()) {
        ("", "") => ("", "\"text\""),
        (only, "") => ("", only),
        both => both,
    };
    let parts = match (rest.word(side), keyword, fixed) {
        ("left", ..) => [keyword, fixed, "", moved, ""],
        ("right", ..) => [keyword, fixed, "fill", moved, ""],
        (_, "row", "") => ["center", "", "", moved, ""],
        _ => [keyword, fixed, "fill", moved, "fill"],
    };
    let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    let text = parts.join(" ") + &reaction;
    // In `row left "a" right "b"`, the second side is part of the same mistake.
    let rest_mended = after.find(&SIDES).and_then(|_| alignment(&Line::new(&text), Block::Screen));
    rest.one(side).blamed(Guess::Alignment, rest_mended.map_or(text, |rewrite| rewrite.text))
}

/// `row fan ? "On" : "Off"`, `row "On" if fan else "Off"`
pub fn ternary(line: &Line, _: Block) -> Option<Rewrite> {
    let (head, reaction) = Some(line).filter(|_| starts_row(line.word(0)))?.head_and_reaction();
    let (start, condition, yes, no) = if let Some(mark) = head.find(&["?"]) {
        let pieces = head.to(mark).tokens;
        let last =
            pieces.iter().rposition(|token| token.kind == Kind::String || token.text == "fill");
        let start = last.unwrap_or(0) + 1;
        let (yes, no) = head.from(mark + 1).split(&[":"])?;
        (start, head.part(start..mark), yes, no)
    } else {
        let start = head.find(&["if"])?.checked_sub(1)?;
        let (condition, no) = head.from(start + 2).split(&["else"])?;
        (start, condition, head.one(start), no)
    };
    let (before, condition) = (head.to(start).text(), condition.expression());
    let text = format!("{before} if {condition} {{ {} }} else {{ {} }}", yes.piece(), no.piece());
    head.from(start).blamed(Guess::Ternary, text + &reaction)
}

/// `print("Hi")`, `button "Start" => ...`
pub fn print(line: &Line, _: Block) -> Option<Rewrite> {
    let keyword = match line.word(0) {
        "print" | "println" | "text" | "label" | "line" | "write" | "show" | "title" => "row",
        "button" | "option" | "statement" => "item",
        _ => return None,
    };
    let pieces = line.from(1).unwrapped();
    pieces.tokens.first().filter(|token| token.kind == Kind::String)?;
    line.one(0).blamed(Guess::Print, format!("{keyword} {}", pieces.text()))
}

/// `row "Back" => back`
pub fn command(line: &Line, _: Block) -> Option<Rewrite> {
    line.find(&["=>"]).filter(|_| line.word(0) == "row")?;
    line.one(0).blamed(Guess::RowCommand, format!("item {}", line.from(1).text()))
}

/// `row "Bed " + bed`, `row "Bed %d", bed`, `row "Bed {}", bed`
pub fn interpolation(line: &Line, _: Block) -> Option<Rewrite> {
    let (head, reaction) = Some(line).filter(|_| starts_row(line.word(0)))?.head_and_reaction();
    let culprit = head.from(1);
    let mut rest = culprit.unwrapped();
    let separator = rest.find(&[","]).or(rest.find(&["+"])).map(|index| rest.word(index))?;
    let mut parts = Vec::new();
    while let Some((part, later)) = rest.split(&[separator]) {
        parts.push(part);
        rest = later;
    }
    parts.push(rest);
    let is_string = |part: &Line| part.tokens.iter().any(|token| token.kind == Kind::String);
    if parts.iter().all(is_string) || !parts.iter().any(is_string) {
        return None;
    }
    let mut text = String::new();
    for part in &parts {
        let filled = (separator == "," && !is_string(part))
            .then(|| with_placeholder_filled(&text, &part.expression()));
        match filled.flatten() {
            Some(filled) => text = filled,
            None => text += part.piece().strip_prefix('"')?.strip_suffix('"')?,
        }
    }
    culprit.blamed(Guess::Interpolation, format!("{} \"{text}\"{reaction}", head.word(0)))
}

/// Puts a field for `value` in place of the first `{}` or `%d`.
fn with_placeholder_filled(text: &str, value: &str) -> Option<String> {
    if text.contains("{}") {
        return Some(text.replacen("{}", &format!("{{{value}}}"), 1));
    }
    text.match_indices('%').find_map(|(start, _)| {
        let (before, rest) = text.split_at(start);
        let length = rest.find(|c: char| c.is_ascii_alphabetic() && !"lh".contains(c))? + 1;
        let (format, after) = rest.split_at(length);
        let field = mended_field(value, format).filter(|_| !format.contains(' '))?;
        Some(format!("{before}{field}{}", after.replace("%%", "%")))
    })
}
