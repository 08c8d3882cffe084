//! What messages and editors know about the words that start statements.

/// The words that cannot be names.
pub const RESERVED: [&str; 10] =
    ["if", "else", "and", "or", "not", "true", "false", "none", "fill", "edit"];

/// The kinds of block that hold statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    File,
    /// A screen, menu or template.
    Screen,
    Commands,
    Test,
}

/// A word that starts a statement.
#[derive(Clone, Copy)]
pub struct Keyword {
    pub word: &'static str,
    pub place: Place,
    pub example: &'static str,
}

/// A good statement of each kind, by the place where it may stand.
const EXAMPLES: [(Place, &[&str]); 6] = [
    (
        Place::File,
        &[
            "display 16x2 rom A00",
            "import \"common.lcd\"",
            "language de \"Deutsch\" from \"de.po\"",
            "marker \">\"",
            "var level: 0..100 = 50 step 5",
            "list files: text(32) max 255",
            "action load(index: 0..63)",
            "glyph heart = [0, 10, 31, 31, 14, 4, 0, 0]",
            "animation flame every 300ms { \"^\" \"*\" }",
            "template line(label) { row label }",
            "screen home { row \"Hello\" }",
            "menu main { item \"Back\" => back }",
            "test \"starts\" { expect screen home }",
        ],
    ),
    (
        Place::Screen,
        &[
            "row \"Level\" fill \"{level}\"",
            "center \"Hello\"",
            "big \"{level}\"",
            "paragraph \"A long text.\"",
            "item \"Settings\" => open settings",
            "if level > 9 { row \"High\" }",
            "for i in 0..3 { row \"{i}\" }",
            "use line(\"Bed\", bed)",
            "cursor 1, 16",
        ],
    ),
    (
        Place::Commands,
        &[
            "open settings",
            "goto settings",
            "back",
            "home",
            "emit load(3)",
            "set level = 5",
            "backlight on",
            "display off",
            "if level > 9 { back }",
        ],
    ),
    (
        Place::Test,
        &["set level = 5", "open settings", "press down select", "wait 1s", "expect level == 5"],
    ),
    (Place::File, HANDLERS),
    (Place::Screen, HANDLERS),
];

const HANDLERS: &[&str] = &[
    "on select => open settings",
    "after 30s => home",
    "every 1s => emit tick",
    "when level > 9 => open alarm",
];

impl Keyword {
    /// Every keyword, once for each place where it may stand.
    pub fn all() -> impl Iterator<Item = Keyword> {
        EXAMPLES.into_iter().flat_map(|(place, examples)| {
            examples.iter().map(move |example| Keyword {
                word: first_word(example),
                place,
                example,
            })
        })
    }

    /// The keyword that `word` is at `place`, or that it most likely stands for.
    pub fn meant_by(word: &str, place: Place) -> Option<Keyword> {
        let here = || Keyword::all().filter(|keyword| keyword.place == place);
        let is_known = Keyword::all().any(|keyword| keyword.word == word);
        let meant =
            if is_known { word } else { nearest(word, here().map(|keyword| keyword.word))? };
        here().find(|keyword| keyword.word == meant)
    }

    /// Whether the word after this one is a new name.
    pub fn declares_name(self) -> bool {
        matches!(
            self.word,
            "var"
                | "list"
                | "action"
                | "glyph"
                | "animation"
                | "template"
                | "screen"
                | "menu"
                | "language"
        )
    }

    /// What the statement's blocks hold, if they hold statements.
    pub fn body(self) -> Option<Place> {
        match self.word {
            "screen" | "menu" | "template" => Some(Place::Screen),
            "test" => Some(Place::Test),
            "if" | "for" => Some(self.place),
            "on" | "after" | "every" | "when" => Some(Place::Commands),
            _ => None,
        }
    }
}

/// A better example than the keyword's own, for a statement that has come as far as `token`.
pub fn clause_example(keyword: &str, token: &str) -> Option<&'static str> {
    match (keyword, token) {
        ("var" | "action", "choice") => Some("choice { Eco, Max \"Full power\" }"),
        ("var", "text") => Some("var name: text(12)"),
        ("var", "limit") => Some("limit 1..days_in(month, year)"),
        ("glyph", "{") => Some(".###."),
        ("expect", "{") => Some("expect { |Hello   | }"),
        ("expect", "cell") => Some("expect cell 1, 3 is bell"),
        ("expect", "emitted") => Some("expect emitted load(3)"),
        _ => None,
    }
}

/// The candidate that `word` is most likely a slip for, if any is near enough.
pub fn nearest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_SLIP: usize = 16;
    let word = Some(word).filter(|word| (2..=LONGEST_SLIP).contains(&word.len()))?.to_lowercase();
    candidates
        .map(|candidate| (strsim::osa_distance(&word, candidate), candidate))
        .filter(|&(distance, candidate)| {
            distance <= (word.len().max(candidate.len()) / 3).max(1)
                || candidate.len() > 2 && word.starts_with(candidate)
        })
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

fn first_word(example: &str) -> &str {
    example.split_once(' ').map_or(example, |(word, _)| word)
}
