//! What the language allows next in a context.

use lcdc_grammar::keywords::Place;

use super::context::{Block, Context, is_word};
use crate::cli::lsp::names::Owner;

pub enum Wanted<'a> {
    Keywords(Place),
    Words(&'static [&'static str]),
    /// The names that one of these keywords declares.
    Names(&'static [&'static str]),
    /// What a variable or a parameter can be: the members of a choice, or else any value.
    ValueOf(Owner<'a>),
    /// The members in the statement itself, which does not parse yet.
    Members(Vec<&'a str>),
    Bound,
    Functions,
    Widgets,
    Keys,
    Displays,
    Roms,
    Controllers,
}

const SCREENS: Wanted<'_> = Wanted::Names(&["screen", "menu"]);
const SHOWN: Wanted<'_> = Wanted::Names(&["glyph", "animation"]);
const VARIABLES: Wanted<'_> = Wanted::Names(&["var"]);
const LISTS: Wanted<'_> = Wanted::Names(&["list"]);
const TYPES: Wanted<'_> = Wanted::Words(&["bool", "choice", "text"]);

pub fn next<'a>(context: &Context<'a>) -> Vec<Wanted<'a>> {
    use Wanted::{Bound, Keywords, Names, Words};
    let words = context.words.as_slice();
    let place = match (context.block, words) {
        (Block::Statements(place), _) => place,
        (Block::Other, _) => return Vec::new(),
        (Block::Pieces, _) => return pieces(context),
        (Block::Field, _) if words.contains(&":") => return Vec::new(),
        (Block::Field, []) => return with(values(), [SHOWN, Words(&["edit"])]),
        (Block::Field, ["edit"]) => return vec![VARIABLES, Bound],
        (Block::Field, _) => return expression(context),
    };
    match (place, words) {
        (_, []) if context.follows_if => vec![Keywords(place), Words(&["else"])],
        (_, []) => vec![Keywords(place)],
        (Place::File, ["display"]) => vec![Wanted::Displays],
        (Place::File, ["display", .., "rom"]) => vec![Wanted::Roms],
        (Place::File, ["display", .., "controller"]) => vec![Wanted::Controllers],
        (Place::File, ["display", ..]) => vec![Words(&["rom", "controller", "split", "linear"])],
        (_, ["display" | "backlight"]) => vec![Words(&["on", "off"])],
        (_, ["language", _] | ["language", _, _]) if !words.contains(&"from") => {
            vec![Words(&["from"])]
        }
        (_, ["var" | "action", .., ":"]) => vec![TYPES],
        (_, ["var", ..]) if words.contains(&":") => variable(context),
        (_, ["list", _, ":"]) => vec![Words(&["text"])],
        (_, ["list", .., ")"]) => vec![Words(&["max"])],
        (_, ["glyph", _]) => vec![Words(&["for"])],
        (_, ["animation", _] | ["screen", _, "pan"]) => vec![Words(&["every"])],
        (_, ["animation", _, "every", _]) => vec![Words(&["once"])],
        (_, ["screen", _]) => vec![Words(&["pan"])],
        (_, ["menu", _] | ["menu", _, "wrap" | "arrows"]) => vec![Words(&["wrap", "arrows"])],
        (_, ["on"]) => vec![Wanted::Keys, Words(&["any"])],
        (_, ["on", .., ","] | ["press", .., "fast"]) => vec![Wanted::Keys],
        (_, ["press", ..]) => vec![Wanted::Keys, Words(&["fast"])],
        (_, ["open" | "goto"] | ["expect", "screen"]) => vec![SCREENS, Bound],
        (_, ["emit"]) => vec![Names(&["action"]), Bound],
        (_, ["expect", "emitted"]) => vec![Names(&["action"]), Words(&["none"])],
        (_, ["use"]) => vec![Names(&["template"]), Bound],
        (Place::Test, ["set"]) => vec![VARIABLES, LISTS],
        (_, ["set"]) => vec![VARIABLES, Bound],
        (_, ["expect"]) => with(values(), [Words(&["screen", "emitted", "cell"])]),
        (_, ["expect", "cell", _, ",", _]) => vec![Words(&["is"])],
        (_, ["expect", "cell", .., "is"]) => vec![Names(&["glyph"])],
        (_, ["for", _]) => vec![Words(&["in"])],
        (_, ["for", _, "in"]) => vec![LISTS, Bound],
        (_, ["row" | "center" | "big" | "item", ..]) => pieces(context),
        (_, ["if", .., "}"]) => vec![Words(&["else"])],
        (_, ["if", .., "else"]) => vec![Words(&["if"])],
        (_, ["cursor", .., ",", _]) => vec![Words(&["blink"])],
        (_, ["if" | "when" | "for" | "set" | "emit" | "use" | "cursor" | "expect", ..]) => {
            expression(context)
        }
        _ => Vec::new(),
    }
}

/// Anything that can start an expression.
pub fn values<'a>() -> Vec<Wanted<'a>> {
    let words = Wanted::Words(&["not", "true", "false", "none"]);
    vec![Wanted::Bound, VARIABLES, LISTS, Wanted::Functions, words]
}

fn variable<'a>(context: &Context<'a>) -> Vec<Wanted<'a>> {
    const NUMBER: &[&str] =
        &["step", "fast", "wrap", "live", "digits", "limit", "optional", "persist"];
    let words = context.words.as_slice();
    let mut ty = words.iter().copied().skip_while(|word| *word != ":").skip(1);
    let (kind, members) = (ty.next(), ty.take_while(|word| *word != "}"));
    let is_value = words.last() == Some(&"=") || context.open_bracket().is_some();
    match (kind, words) {
        (Some("choice"), _) if is_value => {
            vec![Wanted::Members(members.filter(|word| is_word(word)).collect())]
        }
        (Some("bool"), _) if is_value => vec![Wanted::Words(&["true", "false"])],
        (_, [.., last])
            if *last == "limit"
                || words.contains(&"limit") && (is_value || !ends_operand(last)) =>
        {
            expression(context)
        }
        (_, [.., "step" | "fast" | "charset" | "choice" | "text" | ".."]) => Vec::new(),
        _ if is_value => Vec::new(),
        (Some("text"), _) => vec![Wanted::Words(&["charset", "live", "optional", "persist"])],
        (Some("bool" | "choice"), _) => vec![Wanted::Words(&["live", "optional", "persist"])],
        _ => vec![Wanted::Words(NUMBER)],
    }
}

fn pieces<'a>(context: &Context<'a>) -> Vec<Wanted<'a>> {
    let words = context.words.as_slice();
    let is_condition = words.iter().rfind(|word| matches!(**word, "if" | "}")) == Some(&"if");
    let all = vec![Wanted::Bound, Wanted::Widgets, Wanted::Words(&["fill", "if"])];
    match words {
        _ if is_condition || context.open_bracket().is_some() => expression(context),
        [.., "else"] => vec![Wanted::Words(&["if"])],
        [.., "}"] => with(all, [Wanted::Words(&["else"])]),
        _ => all,
    }
}

fn expression<'a>(context: &Context<'a>) -> Vec<Wanted<'a>> {
    let words = context.words.as_slice();
    let call = context.open_bracket().and_then(|open| words.split_at_checked(open));
    match (words, call) {
        ([.., "count", "("], _) => vec![LISTS, Wanted::Bound],
        ([.., "showing", "("], _) => vec![SCREENS, Wanted::Bound],
        ([.., "graph", "("], _) => vec![VARIABLES, Wanted::Bound],
        ([.., "fill" | "blink" | "marquee", "("], _) | (["use", _, "("] | ["use", .., ","], _) => {
            with(values(), [SHOWN])
        }
        ([left @ .., "=" | "==" | "!="], _) if let Some(name) = operand_name(left) => {
            vec![Wanted::ValueOf((name, 0))]
        }
        ([.., "(" | ","], Some((["emit", action] | ["expect", "emitted", action], arguments))) => {
            vec![Wanted::ValueOf((action, arguments.iter().filter(|word| **word == ",").count()))]
        }
        (["set", _] | ["emit" | "use", _], _) => Vec::new(),
        ([_, .., last], _) if ends_operand(last) => vec![Wanted::Words(&["and", "or"])],
        ([last], _) if context.block == Block::Field && ends_operand(last) => {
            vec![Wanted::Words(&["and", "or"])]
        }
        _ => values(),
    }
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

fn ends_operand(word: &str) -> bool {
    let is_operator = matches!(word, "if" | "and" | "or" | "not" | "in");
    !is_operator && word.ends_with(|last: char| last.is_alphanumeric() || "_)]\"".contains(last))
}

fn with<'a>(
    mut wanted: Vec<Wanted<'a>>,
    more: impl IntoIterator<Item = Wanted<'a>>,
) -> Vec<Wanted<'a>> {
    wanted.extend(more);
    wanted
}
