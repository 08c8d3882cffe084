//! Splits text into tokens without recursion, for the work that comes before and after the grammar.
//!
//! Strings, comments and frame lines must end exactly where they do in `lcd.pest`: the limit on nesting relies on both
//! seeing the same brackets.

/// The quotation marks that word processors and phones put in place of `"`.
pub const CURLY_QUOTES: [char; 8] = ['“', '”', '„', '‟', '«', '»', '‘', '’'];

/// CR ends a line alone or with LF.
pub const LINE_ENDS: [char; 2] = ['\n', '\r'];
const TAB_COLUMNS: usize = 4;
const PAIRED_SYMBOLS: [&str; 14] =
    ["..", "=>", "==", "!=", "<=", ">=", "->", "&&", "||", "<>", "=<", ":=", "+=", "-="];

/// A token and its position.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
    /// The number of line ends before it.
    pub line: usize,
    /// The columns of blanks that its line starts with.
    pub indent: usize,
    /// Whether it is the first token on its line.
    pub starts_line: bool,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn range(&self) -> std::ops::Range<usize> {
        self.start..self.end()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// Anything that starts with a digit.
    Number,
    String,
    FrameLine,
    Comment,
    Symbol,
    UnclosedString,
    UnclosedFrameLine,
    CurlyString,
    SingleQuoted,
    /// `# ...` or `/* ... */`
    ForeignComment,
}

/// The tokens of `source` without its comments.
pub fn code_tokens(source: &str) -> Vec<Token<'_>> {
    tokens(source).filter(|token| token.kind != Kind::Comment).collect()
}

/// The tokens of `source`.
pub fn tokens(source: &str) -> impl Iterator<Item = Token<'_>> {
    let mut previous: Option<Token> = None;
    let after_comments = source.rsplit("*/").next().unwrap_or_default();
    std::iter::from_fn(move || {
        let after = source.get(previous.map_or(0, |token| token.end())..)?;
        let rest = after.trim_start_matches(|c| is_blank(c) || LINE_ENDS.contains(&c));
        let gap = after.get(..after.len() - rest.len())?;
        let line_ends = count_line_ends(gap);
        let starts_line = previous.is_none() || line_ends > 0;
        let may_be_frame = starts_line || previous.is_some_and(|token| token.text == "{");
        let (kind, length) = match rest.chars().next()? {
            '|' if may_be_frame => frame_line(rest),
            '#' if (starts_line || !gap.is_empty()) && is_hash_comment(rest) => {
                (Kind::ForeignComment, line(rest).len())
            }
            // A `/*` that nothing closes must not hide the rest of the file.
            '/' if rest.starts_with("/*") && rest.len() <= after_comments.len() => {
                (Kind::ForeignComment, line(rest).len())
            }
            first => measure(first, rest),
        };
        previous = Some(Token {
            kind,
            text: rest.get(..length)?,
            start: source.len() - rest.len(),
            line: previous.map_or(0, |token| token.line) + line_ends,
            indent: previous
                .filter(|_| !starts_line)
                .map_or_else(|| indent(gap), |token| token.indent),
            starts_line,
        });
        previous
    })
}

/// Whether `c` may stand between tokens on a line.
pub fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\u{A0}' | '\u{202F}' | '\u{FEFF}')
}

/// The columns of blanks before `offset`, if nothing else stands before it on its line.
pub fn indent_at(source: &str, offset: usize) -> Option<usize> {
    let before = source.get(..offset)?;
    let code = before.trim_end_matches(is_blank);
    (code.is_empty() || code.ends_with(LINE_ENDS))
        .then(|| indent(before.get(code.len()..).unwrap_or_default()))
}

/// The line that holds `offset`, without its line end.
pub fn line_around(source: &str, offset: usize) -> std::ops::Range<usize> {
    let (before, after) = source.split_at_checked(offset).unwrap_or_default();
    before.rfind(LINE_ENDS).map_or(0, |end| end + 1)..offset + line(after).len()
}

fn count_line_ends(gap: &str) -> usize {
    let pairs = gap.as_bytes().windows(2).filter(|pair| pair == b"\r\n").count();
    gap.matches(LINE_ENDS).count() - pairs
}

fn indent(gap: &str) -> usize {
    let blanks = gap.rsplit(LINE_ENDS).next().unwrap_or_default();
    blanks
        .chars()
        .filter(|&c| c != '\u{FEFF}')
        .map(|c| if c == '\t' { TAB_COLUMNS } else { 1 })
        .sum()
}

fn line(text: &str) -> &str {
    text.split(LINE_ENDS).next().unwrap_or_default()
}

fn measure(first: char, rest: &str) -> (Kind, usize) {
    match first {
        '"' => string(rest),
        '/' if rest.starts_with("//") => (Kind::Comment, line(rest).len()),
        '/' if rest.starts_with("/*") => {
            (Kind::ForeignComment, rest.find("*/").map_or(rest.len(), |end| end + 2))
        }
        '\'' => quoted(rest, |c| c == '\'')
            .map_or((Kind::Symbol, 1), |length| (Kind::SingleQuoted, length)),
        '0'..='9' => (Kind::Number, number(rest)),
        _ if CURLY_QUOTES.contains(&first) => {
            let length = quoted(rest, |c| c == '"' || CURLY_QUOTES.contains(&c));
            (Kind::CurlyString, length.unwrap_or_else(|| line(rest).len()))
        }
        _ if is_word_character(first) => {
            (Kind::Word, rest.find(|c| !is_word_character(c)).unwrap_or(rest.len()))
        }
        _ if PAIRED_SYMBOLS.iter().any(|symbol| rest.starts_with(symbol)) => (Kind::Symbol, 2),
        _ => (Kind::Symbol, first.len_utf8()),
    }
}

/// Letters of any script and combining accents count, so that a message can show the whole of `größe`.
fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36F}')
}

fn number(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    let continues = |(index, byte): &(usize, &u8)| match byte {
        b'.' => bytes.get(index + 1).is_some_and(u8::is_ascii_digit),
        _ => byte.is_ascii_alphanumeric() || **byte == b'_',
    };
    bytes.iter().enumerate().take_while(continues).count()
}

fn string(rest: &str) -> (Kind, usize) {
    let mut escaped = false;
    let closes = |c| {
        let is_end = c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        is_end
    };
    quoted(rest, closes)
        .map_or_else(|| (Kind::UnclosedString, line(rest).len()), |length| (Kind::String, length))
}

/// The length up to and with the character that closes a quotation, if that is on the same line.
fn quoted(rest: &str, mut closes: impl FnMut(char) -> bool) -> Option<usize> {
    let mut characters = rest.char_indices().skip(1).take_while(|(_, c)| !LINE_ENDS.contains(c));
    characters.find(|&(_, c)| closes(c)).map(|(index, c)| index + c.len_utf8())
}

fn frame_line(rest: &str) -> (Kind, usize) {
    let line = line(rest);
    match line.rfind('|') {
        Some(0) | None => (Kind::UnclosedFrameLine, line.len()),
        Some(last) => (Kind::FrameLine, last + 1),
    }
}

/// Tells `# words` from a glyph's row.
fn is_hash_comment(rest: &str) -> bool {
    let after = rest.trim_start_matches('#');
    let words = after.trim_start_matches(is_blank);
    words.len() < after.len() && words.starts_with(|c| !"#.;}/\r\n".contains(c))
}
