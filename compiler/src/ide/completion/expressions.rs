//! What can come next inside an expression or among pieces. Each function takes the words up to the cursor.

use lcdc_grammar::forms::Site;

use super::context::{is_word, open_bracket};
use super::wanted::Wanted;

pub const SHOWN: Wanted<'_> = Wanted::Names(&["glyph", "animation"]);
pub const VARIABLES: Wanted<'_> = Wanted::Names(&["var"]);
const SCREENS: Wanted<'_> = Wanted::Names(&["screen", "menu"]);
const LISTS: Wanted<'_> = Wanted::Names(&["list"]);

pub fn next<'a>(words: &[&'a str]) -> Vec<Wanted<'a>> {
    match words {
        [.., "count", "("] => vec![LISTS, Wanted::Bound],
        [.., "showing", "("] => vec![SCREENS, Wanted::Bound],
        [.., "graph", "("] => vec![VARIABLES, Wanted::Bound],
        [.., "fill" | "blink" | "marquee", "("] => values_and_shown(),
        [left @ .., "=" | "==" | "!="] if let Some(name) = operand_name(left) => {
            vec![Wanted::ValueOf((name, 0))]
        }
        [.., last] if ends_operand(last) => {
            vec![Wanted::Keywords(Site::Connective)]
        }
        _ => values(),
    }
}

/// Anything that can start an expression.
pub fn values<'a>() -> Vec<Wanted<'a>> {
    vec![Wanted::Bound, VARIABLES, LISTS, Wanted::Functions, Wanted::Keywords(Site::Operand)]
}

/// In the arguments whose `(` has the index `open`, and follows the action's name.
pub fn action_argument<'a>(words: &[&'a str], open: usize) -> Vec<Wanted<'a>> {
    match words.split_at_checked(open) {
        Some(([.., action], arguments @ [.., "(" | ","])) if open_bracket(words) == Some(open) => {
            vec![Wanted::ValueOf((action, arguments.iter().filter(|word| **word == ",").count()))]
        }
        _ => next(words),
    }
}

pub fn template_argument<'a>(words: &[&'a str]) -> Vec<Wanted<'a>> {
    let is_first = open_bracket(words) == words.iter().position(|word| *word == "(");
    match words {
        [.., "("] if is_first => values_and_shown(),
        [.., ","] => values_and_shown(),
        _ => next(words),
    }
}

/// After the `=` of a variable's declaration.
pub fn starting_value<'a>(words: &[&'a str]) -> Vec<Wanted<'a>> {
    let mut ty = words.iter().copied().skip_while(|word| *word != ":").skip(1);
    match ty.next() {
        Some("choice") => {
            let members = ty.take_while(|word| *word != "}").filter(|word| is_word(word));
            vec![Wanted::Members(members.collect())]
        }
        Some("bool") => vec![Wanted::Word("true"), Wanted::Word("false")],
        _ => Vec::new(),
    }
}

pub fn pieces<'a>(words: &[&'a str]) -> Vec<Wanted<'a>> {
    let is_condition = words.iter().rfind(|word| matches!(**word, "if" | "}")) == Some(&"if");
    let all = [Wanted::Bound, Wanted::Widgets, Wanted::Keywords(Site::Piece)];
    match words {
        _ if is_condition || open_bracket(words).is_some() => next(words),
        [.., "else"] => vec![Wanted::Word("if")],
        [.., "}"] => all.into_iter().chain([Wanted::Word("else")]).collect(),
        _ => all.into(),
    }
}

pub fn ends_operand(word: &str) -> bool {
    let is_operator = matches!(word, "if" | "and" | "or" | "not");
    !is_operator && word.ends_with(|last: char| last.is_alphanumeric() || "_)]\"".contains(last))
}

fn values_and_shown<'a>() -> Vec<Wanted<'a>> {
    values().into_iter().chain([SHOWN]).collect()
}

/// The variable that `words` end in, or in an element of.
fn operand_name<'a>(words: &[&'a str]) -> Option<&'a str> {
    let mut depth = 0;
    let name = words.iter().rfind(|word| {
        depth += i32::from(**word == "]") - i32::from(**word == "[");
        depth == 0 && **word != "["
    });
    name.copied().filter(|name| is_word(name))
}
