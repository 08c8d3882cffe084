//! Guesses at what sets a handler off.

use super::line::Line;
use super::{ELIDED, Guess, Rewrite};
use crate::forms::Block;
use crate::scan::Kind;

const KEYS: [&str; 10] =
    ["up", "down", "left", "right", "select", "back", "hold", "cw", "ccw", "any"];
const LONG: [&str; 8] =
    ["hold", "held", "holding", "long", "longpress", "long_press", "long_select", "select_long"];
/// What people put around and between the names of keys.
const FILLERS: [&str; 18] = [
    "press", "pressed", "click", "clicked", "key", "button", "is", "==", "or", "||", "|", "/", ",",
    "(", ")", ".", ":", "-",
];

pub fn is_key(word: &str) -> bool {
    KEYS.contains(&word)
}

/// `wait 2s => back`, `on timeout 30s => home`, `delay(500)`
pub fn timer(line: &Line, block: Block) -> Option<Rewrite> {
    let (head, reaction) = line.head_and_reaction();
    let start = usize::from(matches!(head.word(0), "on" | "when"));
    let (word, time) = match head.tokens.get(start)?.kind {
        Kind::Number => ("", head.from(start)),
        _ => (head.word(start), head.from(start + 1).unwrapped()),
    };
    let keyword = match word {
        "wait" | "sleep" | "delay" | "delay_ms" | "pause" | "timeout" | "idle" | "" => "after",
        "repeat" | "interval" | "timer" | "tick" => "every",
        "after" | "every" if start == 1 => word,
        _ => return None,
    };
    let time = match time.words().concat() {
        bare if bare.parse::<f64>().is_err() => bare,
        _ if word.is_empty() => return None,
        bare if word.starts_with("delay") || bare.len() > 2 && !bare.contains('.') => bare + "ms",
        bare => bare + "s",
    };
    let reaction = if reaction.is_empty() { format!(" => {ELIDED}") } else { reaction };
    let handler = format!("{keyword} {time}{reaction}");
    match block {
        Block::File | Block::Screen => head.blamed(Guess::Timer, handler),
        Block::Commands => head.blamed(Guess::Pause, handler),
        Block::Test if word == "wait" => None,
        Block::Test => head.blamed(Guess::TestPause, format!("wait {time}")),
    }
}

/// `on hold select`, `on up or down`, `on key(up)`, `when select`
pub fn keys(line: &Line, _: Block) -> Option<Rewrite> {
    let (head, reaction) = line.head_and_reaction();
    let trigger = head.from(1);
    let mut words = trigger.words();
    words.retain(|word| !FILLERS.contains(word));
    let is_digit = |word: &str| word.len() == 1 && word.parse::<u8>().is_ok();
    let is_known = |word: &&str| is_key(word) || is_digit(word) || LONG.contains(word);
    if !matches!(head.word(0), "on" | "when" | "if") || !words.iter().all(is_known) {
        return None;
    }
    let is_list = trigger.find(&[",", "or", "||", "|", "/"]).is_some();
    let is_long = words.iter().any(|word| LONG.contains(word)) && !is_list && words != ["hold"];
    // `on left == 3` compares a variable.
    if !is_long && words.len() > 1 && trigger.find(&["==", "is", "-"]).is_some() {
        return None;
    }
    let keys = if is_long { "hold".to_owned() } else { words.join(", ") };
    let guess = match head.word(0) {
        _ if is_long => Guess::LongPress,
        "on" => Guess::Keys,
        _ => Guess::KeyAsCondition,
    };
    trigger.blamed(guess, format!("on {keys}{reaction}"))
}

/// `on state == Error => ...`, `if hot => ...`
pub fn condition(line: &Line, _: Block) -> Option<Rewrite> {
    let (head, reaction) = line.head_and_reaction();
    let condition = head.from(1);
    let is_guess = match head.word(0) {
        "on" => condition.tokens.len() > 1,
        word => matches!(word, "if" | "whenever"),
    };
    let text = format!("when {}{reaction}", condition.expression());
    head.blamed(Guess::ConditionAsKey, text).filter(|_| is_guess)
}

/// `on alarm => ...`, where the name is known to be a variable's.
pub fn variable_as_key(line: &Line) -> Option<Rewrite> {
    let text = format!("when {}", line.from(1).text());
    line.to(2).blamed(Guess::ConditionAsKey, text).filter(|_| line.word(0) == "on")
}
