//! The words of every syntax error.

use crate::error::{Cause, Expected, SyntaxError};
use crate::forms::Block;
use crate::guesses::Guess;
use crate::{MAX_EXPRESSION_DEPTH, MAX_NESTING};

/// A label with more alternatives than this is no longer read, so the help lists them.
const MAX_LABEL_ALTERNATIVES: usize = 5;

impl SyntaxError {
    /// What is wrong, in a few lower-case words.
    pub fn title(&self) -> String {
        words(&self.cause).title
    }

    /// What to say beside the span.
    pub fn label(&self) -> String {
        words(&self.cause).label
    }

    /// How to mend it.
    pub fn help(&self) -> String {
        words(&self.cause).help
    }
}

struct Words {
    title: String,
    label: String,
    help: String,
}

fn say(title: impl Into<String>, label: impl Into<String>, help: impl Into<String>) -> Words {
    Words { title: title.into(), label: label.into(), help: help.into() }
}

fn words(cause: &Cause) -> Words {
    match cause {
        Cause::Unexpected { found: Some(found), expected, example } => {
            unexpected(found, expected, *example)
        }
        Cause::Unexpected { found: None, expected, example } => missing(expected, *example),
        Cause::Misspelt { found, keyword } if found.eq_ignore_ascii_case(keyword) => say(
            format!("unknown word `{found}`"),
            "keywords are lower case",
            format!("write `{keyword}`"),
        ),
        Cause::Misspelt { found, keyword } => say(
            format!("unknown word `{found}`"),
            "not a keyword here",
            format!("did you mean `{keyword}`?"),
        ),
        Cause::Misplaced { keyword, belongs } => {
            say(format!("`{keyword}` is out of place"), "cannot stand here", relocation(*belongs))
        }
        Cause::LoneElse => say(
            "`else` without `if`",
            "follows no `if` block",
            "put it directly after the `}` of an `if`, or remove it",
        ),
        Cause::Ternary => guessed(Guess::Ternary, "row if fan { \"On\" } else { \"Off\" }"),
        Cause::Guessed { guess, rewrite, .. } => guessed(*guess, rewrite),
        Cause::Unreadable => {
            say("unexpected text", "cannot be read", "remove it, or write it in a simpler way")
        }
        Cause::NewerThanTree => say(
            "syntax is newer than `lcdc_grammar::ast`",
            "that tree has no node for this",
            "use `lcdc::compile`, which reads the whole language",
        ),
        Cause::UnclosedString => say(
            "unclosed string",
            "has no closing `\"` on its line",
            "end it with `\"`; inside a string, write `\\\"` for a quote and `\\\\` for a \
             backslash",
        ),
        Cause::UnclosedFrameLine => {
            say("unclosed frame line", "has only one `|`", "add `|` after the last cell")
        }
        Cause::Unclosed { open, close } => say(
            format!("unclosed `{open}`"),
            format!("has no matching `{close}`"),
            format!("add `{close}` where it ends"),
        ),
        Cause::Unopened(close) => say(
            format!("unmatched `{close}`"),
            "closes nothing",
            "remove it, or add the bracket that it should close",
        ),
        Cause::MissingOpenBrace => {
            say("missing `{`", "expected `{` after this", "add `{` to start the block")
        }
        Cause::UnknownEscape(escape) => say(
            format!("unknown escape `{escape}`"),
            "strings know only `\\\"`, `\\\\` and `\\x` with two hex digits",
            match escape.as_str() {
                "\\n" | "\\r" => {
                    "start another `row` for a new line, or write `\\\\` for a backslash"
                }
                "\\{" | "\\}" => "double a brace to show it: `{{` or `}}`",
                "\\x" => "write two hex digits, as in `\\xDF`",
                _ => "write the character itself, or `\\\\` for a backslash",
            },
        ),
        Cause::GlyphSlotCode => say(
            "raw code below `\\x10`",
            "these codes are the slots of custom glyphs",
            "declare a `glyph` and show it by its name, as in `\"{bell}\"`",
        ),
        Cause::PlainBackslash => say(
            "lone backslash",
            "only `\\\"` and `\\\\` are escapes here",
            "write `/` between folders, or `\\\\` for a backslash",
        ),
        Cause::UnclosedField => say(
            "unclosed field",
            "has no matching `}`",
            "end the field with `}`, or write `{{` to show a brace",
        ),
        Cause::LoneCloseBrace => say(
            "lone `}` in a string",
            "closes no field",
            "write `}}` to show a brace, or start the field with `{`",
        ),
        Cause::EmptyField => say(
            "empty field",
            "shows nothing",
            "name a value, as in `{level}`, or write `{{}}` to show braces",
        ),
        Cause::NotInField(text) => say(
            format!("`{text}` in a field"),
            "a field holds an expression without strings or comments",
            "remove it, or end the field with `}` before it",
        ),
        Cause::BadFormat => say(
            "unknown format",
            "expected `[< ^ >][+][0][width][,][.decimals][x]` or `*`",
            "write the parts in that order, as in `{n:02}`, `{t:+.1}` or `{mode:^8}`",
        ),
        Cause::ForeignFormat { mended } => say(
            "unknown format",
            "expected `[< ^ >][+][0][width][,][.decimals][x]` or `*`",
            format!("write `{mended}`; the value's own type decides how it is shown"),
        ),
        Cause::BadNumber => say(
            "malformed number",
            "not a number",
            "write it like `42`, `-0.5`, `0x1F` or `0b01110`, with no unit",
        ),
        Cause::BarePoint => say(
            "malformed number",
            "a point needs a digit on each side",
            "write a fraction like `0.5` or `5.0`, and a range like `0..5`",
        ),
        Cause::DecimalComma { before, after } => say(
            "comma in a number",
            "numbers take a decimal point, and no commas",
            match after.len() {
                3 if before != "0" => format!(
                    "write `{before}{after}` for thousands, or `{before}.{after}` for decimals"
                ),
                _ => format!("write `{before}.{after}`"),
            },
        ),
        Cause::BadUnit => say(
            "malformed duration",
            "expected a number and `ms`, `s`, `min` or `h`",
            "write one unit directly after the number, as in `250ms`, `1.5s` or `10min`",
        ),
        Cause::FractionOfMillisecond => say(
            "duration is too fine",
            "time is counted in milliseconds",
            "round it to a whole number of milliseconds",
        ),
        Cause::ZeroDuration => {
            say("duration is zero", "must be at least `1ms`", "write `1ms` or more")
        }
        Cause::LongDuration => say(
            "duration is too long",
            format!("more than {}ms, about 24 days", i32::MAX),
            "write `596h` or less",
        ),
        Cause::ReservedName(word) => say(
            format!("`{word}` is a reserved word"),
            "cannot be a name",
            format!("choose another name, such as `{word}_`"),
        ),
        Cause::NameCharacters => say(
            "malformed name",
            "names are ASCII letters, digits and `_`, and start with no digit",
            "rename it; text for the display goes between `\"` quotes",
        ),
        Cause::ChainedComparison => say(
            "comparisons do not chain",
            "a second comparison",
            "join two comparisons with `and`, as in `1 < level and level < 9`",
        ),
        Cause::DeepNesting => say(
            "nesting is too deep",
            format!("more than {MAX_NESTING} blocks and brackets are open here"),
            "remove brackets, or flatten the blocks with `else if` and `and`",
        ),
        Cause::DeepExpression => say(
            "expression is too deep",
            format!("more than {MAX_EXPRESSION_DEPTH} levels of operations"),
            "shorten it, or group a long chain with parentheses",
        ),
        Cause::ForeignQuotes => say(
            "wrong kind of quotes",
            "strings take straight double quotes",
            "write `\"` at both ends of the string",
        ),
        Cause::ForeignComment => say(
            "wrong kind of comment",
            "comments start with `//`",
            "write `//` before each line of the comment",
        ),
        Cause::ForeignOperator { found, right } => say(
            format!("`{found}` in place of `{right}`"),
            format!("expected `{right}`"),
            format!("write `{right}`"),
        ),
        Cause::CompoundAssignment(operator) => say(
            format!("unknown operator `{operator}=`"),
            "expected `=`",
            format!("name the variable on both sides, as in `set level = level {operator} 1`"),
        ),
        Cause::SpacedSize { mended } => say(
            "malformed display size",
            "a size is one word, with the letter `x`",
            format!("write `{mended}`"),
        ),
        Cause::Invisible(c) => say(
            format!("invisible character U+{:04X}", u32::from(*c)),
            "not a blank that the language knows",
            "remove it, or write a plain space",
        ),
    }
}

fn guessed(guess: Guess, rewrite: &str) -> Words {
    let (title, label, lead) = match guess {
        Guess::Assignment => {
            ("assignment without `set`", "a command starts with a keyword", "write")
        }
        Guess::Shorthand => {
            ("unknown way to change a variable", "expected `set`, a name, `=` and a value", "write")
        }
        Guess::AssignmentOutsideHandler => (
            "assignment outside a handler",
            "nothing says when this runs",
            "put `set` after the `=>` of a handler or an item, as in",
        ),
        Guess::Declaration => {
            ("variable without `var`", "expected a declaration", "give it a type, as in")
        }
        Guess::TrailingCondition => {
            ("condition after a statement", "a condition goes before what it guards", "write")
        }
        Guess::Braces => ("`if` without braces", "each branch needs `{ }`", "write"),
        Guess::Arrow => ("missing `=>`", "expected `=>` after this", "write"),
        Guess::RowCommand => {
            ("a row has no command", "only an `item` can be selected", "in a `menu`, write")
        }
        Guess::Ternary => {
            ("an expression cannot choose", "only `if` with braces chooses", "use `if`, as in")
        }
        Guess::Timer => ("unknown timer", "a timer starts with `after` or `every`", "write"),
        Guess::Pause => (
            "commands cannot wait",
            "all commands of a handler run at once",
            "open a screen for the pause, and move what follows it to that screen's",
        ),
        Guess::TestPause => ("unknown step", "time passes in `wait`", "write"),
        Guess::ConditionAsKey => {
            ("condition without `when`", "a handler for a condition starts with `when`", "write")
        }
        Guess::KeyAsCondition => {
            ("a key is not a condition", "a handler for a key starts with `on`", "write")
        }
        Guess::LongPress => (
            "unknown kind of key press",
            "a long press is a key of its own",
            "firmware sends `hold` for a long press; write",
        ),
        Guess::Keys => ("malformed list of keys", "expected keys with `,` between them", "write"),
        Guess::Alignment => {
            ("unknown way to align", "only `fill` and a `center` statement place text", "write")
        }
        Guess::Print => ("unknown statement", "text is shown by `row` and `item`", "write"),
        Guess::Interpolation => {
            ("value outside its string", "a value is shown by a field in braces", "write")
        }
    };
    say(title, label, format!("{lead} `{rewrite}`"))
}

fn unexpected(found: &str, expected: &[Expected], example: Option<&str>) -> Words {
    let title = format!("unexpected `{found}`");
    let others: Vec<_> = expected.iter().filter(|&one| *one != Expected::End).cloned().collect();
    let label = summary(expected)
        .map_or_else(|| "cannot stand here".to_owned(), |wanted| format!("expected {wanted}"));
    let help = match (others.is_empty(), others.len() < expected.len()) {
        (true, _) => "remove it, or move it to a line of its own".to_owned(),
        (false, true) => format!("remove it, or write {}{}", alternatives(&others), as_in(example)),
        (false, false) => format!("write {} here{}", alternatives(&others), as_in(example)),
    };
    say(title, label, help)
}

fn missing(expected: &[Expected], example: Option<&str>) -> Words {
    let label = format!("expected {} after this", summary(expected).as_deref().unwrap_or("more"));
    say(
        "statement ends too early",
        label,
        format!("add {}{}", alternatives(expected), as_in(example)),
    )
}

/// What is expected, if a few words can say it.
fn summary(expected: &[Expected]) -> Option<String> {
    const FAMILIES: [(&str, &str); 4] = [
        ("var", "a declaration"),
        ("row", "a row, an item or a handler"),
        ("goto", "a command"),
        ("persist", "a modifier"),
    ];
    if (1..=MAX_LABEL_ALTERNATIVES).contains(&expected.len()) {
        return Some(alternatives(expected));
    }
    let is_expected = |word: &str| expected.contains(&Expected::Keyword(word.to_owned()));
    FAMILIES.iter().find(|(member, _)| is_expected(member)).map(|(_, family)| (*family).to_owned())
}

fn as_in(example: Option<&str>) -> String {
    example.map(|example| format!(", as in `{example}`")).unwrap_or_default()
}

fn alternatives(expected: &[Expected]) -> String {
    let describe = |one: &Expected| match one {
        Expected::Thing(thing) => (*thing).to_owned(),
        Expected::Keyword(keyword) => format!("`{keyword}`"),
        Expected::Symbol(symbol) => format!("`{symbol}`"),
        Expected::Operator => "an operator".to_owned(),
        Expected::End => "the end of the line".to_owned(),
    };
    match expected.iter().map(describe).collect::<Vec<_>>().as_slice() {
        [] => "the rest".to_owned(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} or {last}", others.join(", ")),
    }
}

fn relocation(belongs: Block) -> &'static str {
    match belongs {
        Block::File => "move it to the top level, outside all braces",
        Block::Screen => "move it directly into a `screen`, `menu` or `template`",
        Block::Commands => {
            "put it after the `=>` of a handler or an item, as in `on select => back`"
        }
        Block::Test => "move it into a `test`",
    }
}
