//! Guesses at assignments and at `if`.

use super::line::Line;
use super::{Guess, Rewrite};
use crate::forms::{Block, starts_handler};

/// `n = n + 1`, `n += 1`, `n++`, `toggle fan`
pub fn assignment(line: &Line, block: Block) -> Option<Rewrite> {
    let has_set = line.word(0) == "set";
    let bare = if has_set || line.word(0) == "let" { line.from(1) } else { line.clone() };
    let (lvalue, value, guess) = match bare.words().as_slice() {
        ["toggle", ..] => shorthand(&bare.from(1), |name| format!("not {name}")),
        ["inc" | "increment", ..] => shorthand(&bare.from(1), |name| format!("{name} + 1")),
        ["dec" | "decrement", ..] => shorthand(&bare.from(1), |name| format!("{name} - 1")),
        [sign @ ("+" | "-"), again, ..] if sign == again => {
            shorthand(&bare.from(2), |name| format!("{name} {sign} 1"))
        }
        _ => {
            let length = if bare.word(1) == "[" { bare.from(2).find(&["]"])? + 3 } else { 1 };
            let (lvalue, rest) = (bare.to(length), bare.from(length));
            let compound = |sign: &str, value: Line| {
                let (sign, text) = (sign.trim_end_matches('='), value.expression());
                shorthand(&lvalue, |name| match value.tokens.len() {
                    1 => format!("{name} {sign} {text}"),
                    _ => format!("{name} {sign} ({text})"),
                })
            };
            match rest.words().as_slice() {
                [sign @ ("+" | "-"), again] if sign == again => {
                    shorthand(&lvalue, |name| format!("{name} {sign} 1"))
                }
                [sign @ ("+=" | "-="), ..] => compound(sign, rest.from(1)),
                [sign @ ("*" | "/" | "%"), "=", ..] => compound(sign, rest.from(2)),
                ["=", ..] if rest.find(&["?"]).is_some() => return ternary(&lvalue, &rest.from(1)),
                ["=" | ":=", ..] if !has_set => {
                    (lvalue.text(), rest.from(1).expression(), Guess::Assignment)
                }
                ["to", ..] if has_set => {
                    (lvalue.text(), rest.from(1).expression(), Guess::Shorthand)
                }
                _ => return None,
            }
        }
    };
    let set = format!("set {lvalue} = {value}");
    match (block, type_of(&value)) {
        (Block::Commands | Block::Test, _) => line.blamed(guess, set),
        (Block::File, Some(ty)) => {
            line.blamed(Guess::Declaration, format!("var {lvalue}: {ty} = {value}"))
        }
        (Block::File | Block::Screen, _) => {
            line.blamed(Guess::AssignmentOutsideHandler, format!("on select => {set}"))
        }
    }
}

fn shorthand<'a>(lvalue: &Line<'a>, value: impl Fn(&str) -> String) -> (&'a str, String, Guess) {
    (lvalue.text(), value(lvalue.text()), Guess::Shorthand)
}

/// A type that holds a literal.
fn type_of(value: &str) -> Option<String> {
    match value {
        "true" | "false" => Some("bool".to_owned()),
        _ if value.starts_with('"') => Some(format!("text({})", value.chars().count().max(16))),
        _ => value.parse::<i32>().ok().map(|n| format!("{}..{}", n.min(0), n.max(100))),
    }
}

/// `set n = c ? 1 : 2`
fn ternary(lvalue: &Line, value: &Line) -> Option<Rewrite> {
    let (condition, branches) = value.split(&["?"])?;
    let (yes, no) = branches.split(&[":"])?;
    let set = |value: Line| format!("{{ set {} = {} }}", lvalue.text(), value.expression());
    let text = format!("if {} {} else {}", condition.expression(), set(yes), set(no));
    value.blamed(Guess::Ternary, text)
}

/// `item "Stop" if busy => back`, `on up when n < 9 => ...`, `back unless busy`
pub fn trailing_condition(line: &Line, _: Block) -> Option<Rewrite> {
    let is_handler = starts_handler(line.word(0));
    let (head, _) = line.head_and_reaction();
    let words = ["if", "when", "unless", "while"];
    let index = 1 + match line.word(0) {
        "on" if super::handlers::is_key(line.word(1)) && line.word(2) == "and" => {
            Some(1).filter(|_| !super::handlers::is_key(line.word(3)))?
        }
        _ if is_handler => head.from(1).find(&words)?,
        "if" => return None,
        _ => line.from(1).find(&words)?,
    };
    let (before, (condition, reaction)) =
        (line.to(index), line.from(index + 1).head_and_reaction());
    let text = match (line.word(index), condition.tokens.len()) {
        ("unless", 1) => format!("not {}", condition.expression()),
        ("unless", _) => format!("not ({})", condition.expression()),
        _ => condition.expression(),
    };
    let text = match reaction.strip_prefix(" => ").filter(|_| is_handler) {
        Some(command) => format!("{} => if {text} {}", before.text(), block(command)),
        None => format!("if {text} {{ {}{reaction} }}", before.text()),
    };
    line.part(index..index + 1 + condition.tokens.len()).blamed(Guess::TrailingCondition, text)
}

/// `if busy then back`, `if busy: row "Busy"`, `if (busy) back`
pub fn missing_braces(line: &Line, _: Block) -> Option<Rewrite> {
    let rest = Some(line.from(1)).filter(|_| line.word(0) == "if")?;
    let starts = ["row", "item", "center", "open", "goto", "back", "home", "emit", "set"];
    let (condition, body) = rest.split(&["then", ":"]).or_else(|| {
        let start = rest.find(&starts)?;
        Some((rest.to(start), rest.from(start)))
    })?;
    let body = match body.split(&["else"]) {
        Some((yes, no)) => format!("{} else {}", block(yes.text()), block(no.text())),
        None => block(Some(body.text()).filter(|text| !text.is_empty())?),
    };
    line.blamed(Guess::Braces, format!("if {} {body}", condition.expression()))
}

fn block(body: &str) -> String {
    if body.starts_with('{') { body.to_owned() } else { format!("{{ {body} }}") }
}
