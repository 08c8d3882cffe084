//! Works out the most likely mistake from where the grammar stopped and what it wanted there.

use crate::error::{Cause, Expected, SyntaxError};
use crate::forms::{self, Block, Form, RESERVED, Site, Symbol};
use crate::node::{Failure, Origin, Rule};
use crate::scan::{self, Kind, Token};

/// The characters of a culprit that a title quotes.
const MAX_QUOTED: usize = 24;

const NAME: Expected = Expected::Thing("a name");
const VALUE: Expected = Expected::Thing("a value");
const DOTS: Expected = Expected::Thing("a row of `.` and `#`");

/// Explains why `text` did not match. It is a statement that stands in `block`, or else an expression or a field.
pub fn diagnose<'a>(
    origin: &Origin<'a>,
    text: &'a str,
    failure: &Failure,
    block: Option<Block>,
) -> SyntaxError {
    let written = origin.written(text);
    let offset = origin.written(text.get(..failure.offset).unwrap_or(text)).len();
    let mut tokens = scan::code_tokens(written);
    tokens.retain(|token| token.kind != Kind::ForeignComment);
    let (before, after) = tokens.split_at(tokens.partition_point(|token| token.end() <= offset));
    let mismatch =
        Mismatch { written, before, after, expected: expected(&failure.expected), block };
    let (cause, culprit) = mismatch.diagnosis();
    SyntaxError::new(cause, origin.written_span(culprit))
}

/// The tokens on both sides of the point where the grammar stopped.
struct Mismatch<'a> {
    written: &'a str,
    before: &'a [Token<'a>],
    after: &'a [Token<'a>],
    expected: Vec<Expected>,
    block: Option<Block>,
}

/// A cause and the text that it blames.
type Diagnosis<'a> = (Cause, &'a str);

impl<'a> Mismatch<'a> {
    fn diagnosis(&self) -> Diagnosis<'a> {
        let example = self.example();
        let unexpected =
            |found| Cause::Unexpected { found, expected: self.expected.clone(), example };
        let Some(found) = self.after.first() else {
            return (unexpected(None), self.before.last().map_or(self.written, |token| token.text));
        };
        self.spaced_size()
            .or_else(|| self.broken_number(found))
            .or_else(|| {
                Some((self.foreign_notation(found).or_else(|| self.wrong_word(found))?, found.text))
            })
            .or_else(|| self.misspelt_before())
            .unwrap_or_else(|| (unexpected(Some(quote(found.text))), found.text))
    }

    /// A good statement like the innermost one that was being read.
    fn example(&self) -> Option<&'static str> {
        let mut latest_first = self.before.iter().rev();
        if let Some(example) =
            latest_first.find_map(|token| forms::hint(self.before.first()?.text, token.text))
        {
            return Some(example);
        }
        let (start, block) = match self.before.iter().rposition(|token| token.text == "=>") {
            Some(arrow) if arrow + 1 < self.before.len() => (arrow + 1, Block::Commands),
            _ => (0, self.block?),
        };
        Some(Form::meant_by(self.before.get(start)?.text, block)?.example)
    }

    fn wants(&self, symbol: &'static str) -> bool {
        self.expected.contains(&Expected::Symbol(symbol))
    }

    fn keywords(&self) -> impl Iterator<Item = &str> {
        self.expected.iter().flat_map(|one| match one {
            Expected::Keyword(word) => vec![word.as_str()],
            Expected::Operator => forms::keywords(Site::Connective).collect(),
            Expected::Thing(_) | Expected::Symbol(_) | Expected::End => Vec::new(),
        })
    }

    fn between(&self, first: &Token, last: &Token) -> &'a str {
        self.written.get(first.start..last.end()).unwrap_or_default()
    }

    /// `display 20 x 4`
    fn spaced_size(&self) -> Option<Diagnosis<'a>> {
        let [Token { text: "display", .. }, first] = self.before else { return None };
        self.after.iter().take(2).find_map(|last| {
            let text = self.between(first, last);
            let (columns, rows) = text.split_once(['x', 'X', '×', '*', ','])?;
            let number = |side: &str| side.trim_matches(scan::is_blank).parse::<u32>().ok();
            Some((
                Cause::SpacedSize { mended: format!("{}x{}", number(columns)?, number(rows)?) },
                text,
            ))
        })
    }

    /// `0,5`, `.5`, `5.` and `30 s`
    fn broken_number(&self, found: &Token<'a>) -> Option<Diagnosis<'a>> {
        let previous = self.before.last().filter(|token| token.kind == Kind::Number);
        let left = previous.filter(|token| token.end() == found.start);
        let right = self
            .after
            .get(1)
            .filter(|token| token.kind == Kind::Number && token.start == found.end());
        match (left, found.text, right) {
            (Some(left), ",", Some(right)) => {
                let cause =
                    Cause::DecimalComma { before: quote(left.text), after: quote(right.text) };
                Some((cause, self.between(left, right)))
            }
            (Some(_), ".", _) | (_, ".", Some(_)) if !self.expected.contains(&DOTS) => Some((
                Cause::BarePoint,
                self.between(left.unwrap_or(found), right.unwrap_or(found)),
            )),
            _ => {
                let [.., keyword, number] = self.before else { return None };
                let is_bare =
                    previous.is_some() && number.text.ends_with(|c: char| c.is_ascii_digit());
                (Form::starting_with(keyword.text)
                    .any(|form| form.is_followed_by(Symbol::Duration))
                    && is_bare
                    && found.kind == Kind::Word)
                    .then(|| (Cause::BadUnit, self.between(number, found)))
            }
        }
    }

    fn foreign_notation(&self, found: &Token) -> Option<Cause> {
        let wants_operator = self.expected.contains(&Expected::Operator);
        let right = match found.text {
            _ if matches!(found.kind, Kind::SingleQuoted | Kind::CurlyString) => {
                return Some(Cause::ForeignQuotes);
            }
            "#" if !self.expected.contains(&DOTS) => return Some(Cause::ForeignComment),
            "+=" | "-=" if self.wants("=") => {
                return found.text.chars().next().map(Cause::CompoundAssignment);
            }
            ")" | "]" | "}" if self.is_unopened(found) => {
                return found.text.chars().next().map(Cause::Unopened);
            }
            "?" if wants_operator && self.after.iter().any(|token| token.text == ":") => {
                return Some(Cause::Ternary);
            }
            "->" | "→" | "⇒" if self.wants("=>") => "=>",
            "=" | ":" if self.wants("=>") && !wants_operator => "=>",
            "==" | ":=" if self.wants("=") => "=",
            "&&" | "&" if wants_operator => "and",
            "||" | "|" if wants_operator => "or",
            "!" if self.expected.contains(&VALUE) => "not",
            "=" if wants_operator => "==",
            "<>" | "≠" if wants_operator => "!=",
            "=<" | "≤" if wants_operator => "<=",
            "=>" | "≥" if wants_operator => ">=",
            "−" | "–" => "-",
            "-" | "…" | "to" if self.wants("..") => "..",
            "elif" | "elsif" | "elseif" => "else if",
            text => return text.chars().next().filter(|&c| is_invisible(c)).map(Cause::Invisible),
        };
        Some(Cause::ForeignOperator { found: found.text.to_owned(), right })
    }

    fn is_unopened(&self, close: &Token) -> bool {
        let open = match close.text {
            ")" => "(",
            "]" => "[",
            _ => "{",
        };
        let count = |text| self.before.iter().filter(|token| token.text == text).count();
        count(open) <= count(close.text)
    }

    fn wrong_word(&self, found: &Token) -> Option<Cause> {
        let word = found.text;
        let wants_name = self.expected.contains(&NAME) && !self.expected.contains(&Expected::End);
        let is_declared = self.expected == [NAME];
        if found.kind == Kind::Number && is_declared || found.kind == Kind::Word && !word.is_ascii()
        {
            return Some(Cause::NameCharacters);
        }
        if found.kind != Kind::Word {
            return None;
        }
        if word == "else" && !is_declared {
            return Some(Cause::LoneElse);
        }
        if RESERVED.contains(&word) && wants_name
            || matches!(word, "fill" | "edit") && self.expected == [VALUE]
        {
            return Some(Cause::ReservedName(word.to_owned()));
        }
        let starts_statement = self.before.last().is_none_or(|token| token.text == "=>");
        if let Some(form) = Form::starting_with(word).next() {
            let belongs = form.blocks().next()?;
            return starts_statement.then_some(Cause::Misplaced { keyword: form.keyword, belongs });
        }
        let keyword =
            forms::nearest(word, self.keywords().chain(self.before.is_empty().then_some("else")))?;
        Some(Cause::Misspelt { found: word.to_owned(), keyword: keyword.to_owned() })
    }

    /// A misspelt keyword that was read as a name, so that the grammar stopped only after it.
    fn misspelt_before(&self) -> Option<Diagnosis<'a>> {
        let (word, site) = match self.before {
            [Token { text: "expect", .. }, word] => (word, Some(Site::Expectation)),
            [Token { text: "{", .. }, word] => (word, Some(Site::Field)),
            [.., word] if word.text.eq_ignore_ascii_case("not") => (word, None),
            _ => return None,
        };
        self.after.first().filter(|found| matches!(found.kind, Kind::Word | Kind::Number))?;
        let candidates = site.into_iter().flat_map(forms::keywords).chain(["not"]);
        let keyword = forms::nearest(word.text, candidates).filter(|&near| near != word.text)?;
        Some((
            Cause::Misspelt { found: word.text.to_owned(), keyword: keyword.to_owned() },
            word.text,
        ))
    }
}

fn is_invisible(c: char) -> bool {
    c.is_whitespace()
        || c.is_control()
        || matches!(c, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{2069}')
}

/// Shortens text for a title, and keeps control characters away from the terminal.
fn quote(text: &str) -> String {
    let shown = text
        .chars()
        .take(MAX_QUOTED)
        .map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
    shown.chain(text.chars().nth(MAX_QUOTED).map(|_| '…')).collect()
}

/// Describes grammar rules in the words of a message.
fn expected(rules: &[Rule]) -> Vec<Expected> {
    let wants_value =
        rules.iter().any(|rule| matches!(rule, Rule::expression | Rule::enclosed | Rule::negate));
    let mut expected: Vec<_> =
        rules.iter().filter_map(|&rule| describe(rule, wants_value)).collect();
    if expected.contains(&Expected::Operator) {
        // Any name could go on as a call or an element, which is rarely what is missing.
        expected.retain(|one| !matches!(one, Expected::Symbol("(" | "[")));
    }
    expected.sort();
    expected.dedup();
    expected
}

fn describe(rule: Rule, wants_value: bool) -> Option<Expected> {
    use Expected::{Symbol, Thing};
    Some(match rule {
        Rule::expression | Rule::enclosed | Rule::negate => VALUE,
        Rule::number | Rule::string | Rule::name | Rule::open_round | Rule::open_square
            if wants_value =>
        {
            VALUE
        }
        Rule::kw_not | Rule::kw_true | Rule::kw_false | Rule::kw_none if wants_value => VALUE,
        Rule::name => NAME,
        Rule::dots => DOTS,
        Rule::number => Thing("a number"),
        Rule::string => Thing("a string"),
        Rule::duration => Thing("a duration"),
        Rule::key => Thing("a key"),
        Rule::part => Thing("a size, part number or ROM"),
        Rule::frame_line => Thing("a line between `|` bars"),
        Rule::operator | Rule::kw_and | Rule::kw_or => Expected::Operator,
        Rule::end => Expected::End,
        Rule::arrow => Symbol("=>"),
        Rule::close_brace => Symbol("}"),
        Rule::close_round => Symbol(")"),
        Rule::close_square => Symbol("]"),
        Rule::colon => Symbol(":"),
        Rule::comma => Symbol(","),
        Rule::equals => Symbol("="),
        Rule::open_brace => Symbol("{"),
        Rule::open_round => Symbol("("),
        Rule::open_square => Symbol("["),
        Rule::through => Symbol(".."),
        _ => Expected::Keyword(format!("{rule:?}").strip_prefix("kw_")?.to_owned()),
    })
}
