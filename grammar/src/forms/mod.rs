//! Describes the language's forms for error recovery, messages and completion.
//!
//! `lcd.pest` decides what parses. [`FORMS`] says the same in terms that also work on text that does not parse, and
//! tests keep the two in step.

mod table;
#[cfg(test)]
mod tests;

pub use table::FORMS;

/// The words that cannot be names. The list is closed, because a new one would break programs that use it.
pub const RESERVED: [&str; 10] =
    ["if", "else", "and", "or", "not", "true", "false", "none", "fill", "edit"];

/// A statement, or a part of one, that starts with a keyword.
#[derive(Debug)]
pub struct Form {
    /// Its first token. It is empty for the form that a site has when no keyword fits, such as the type `0..9`.
    pub keyword: &'static str,
    /// Where it may stand.
    pub sites: &'static [Site],
    /// What follows the keyword.
    pub follows: &'static [Symbol],
    /// A correct statement that uses it.
    pub example: &'static str,
    /// If not empty, the form is only offered in a statement that already has a form with one of these keywords.
    pub suits: &'static [&'static str],
    /// Statements, and what a syntax error in one of them shows as its example once this form has begun.
    hint: Option<(&'static [&'static str], &'static str)>,
}

/// The kinds of block that hold statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    File,
    /// A screen, menu or template.
    Screen,
    Commands,
    Test,
}

/// A point in the grammar where one of several forms may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    /// The start of a statement.
    Statement(Block),
    DisplayOption,
    ScreenOption,
    Type,
    Modifier,
    /// After a glyph's name.
    Dots,
    /// After `expect`.
    Expectation,
    Piece,
    /// After the `{` of a field in a string.
    Field,
    /// Where an expression needs a value.
    Operand,
    /// Between two conditions.
    Connective,
}

/// One step of what follows a keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A keyword that has a fixed position in its form, such as the `in` of `for`.
    Word(&'static str),
    /// Punctuation.
    Sign(&'static str),
    /// A name that the form declares.
    NewName,
    /// A new name that is in scope in the form's body.
    Counter,
    /// New names in parentheses, which are in scope in the form's body. They may be absent.
    Parameters,
    /// A name that was declared with one of these keywords.
    Name(&'static [&'static str]),
    /// Such a name, with or without an index.
    Lvalue(&'static [&'static str]),
    /// Values in parentheses for the action just named. They may be absent.
    ActionArguments,
    /// Values in parentheses for the template just named. They may be absent.
    TemplateArguments,
    /// A number that is written out.
    Number,
    Duration,
    /// A string.
    Text,
    /// Any expression.
    Value,
    /// An expression that gives a number, so that `and` and `or` make no sense after it.
    Amount,
    /// A variable's first value.
    StartingValue,
    /// A range or a list's name.
    Sequence,
    /// The pieces of a row.
    Pieces,
    Key,
    KeyOrAny,
    /// A display's size or part number.
    Module,
    Rom,
    Controller,
    /// Braces that hold statements.
    Body(Block),
    /// Braces that hold something else, such as a choice's members.
    Braces,
    /// `=>` and a command.
    Reaction,
    /// One of the forms of a site.
    OneOf(Site),
    /// The first of these sequences that fits.
    Either(&'static [&'static [Symbol]]),
    Optional(&'static [Symbol]),
    /// Any number of times, or not at all.
    Repeated(&'static [Symbol]),
}

impl Form {
    /// The forms that may stand at `site`.
    pub fn at(site: Site) -> impl Iterator<Item = &'static Form> {
        FORMS.iter().filter(move |form| form.sites.contains(&site))
    }

    /// The statement that `word` starts in `block`.
    pub fn statement(word: &str, block: Block) -> Option<&'static Form> {
        Form::starting_with(word).find(|form| form.sites.contains(&Site::Statement(block)))
    }

    /// The statements that `word` starts, in any block.
    pub fn starting_with(word: &str) -> impl Iterator<Item = &'static Form> {
        FORMS.iter().filter(move |form| form.keyword == word && form.blocks().next().is_some())
    }

    /// The statement that `word` starts in `block`, or that it is most likely a misspelling of.
    pub fn meant_by(word: &str, block: Block) -> Option<&'static Form> {
        let is_known = Form::starting_with(word).next().is_some();
        let meant = if is_known { word } else { nearest(word, keywords(Site::Statement(block)))? };
        Form::statement(meant, block)
    }

    /// The blocks in which the form is a statement.
    pub fn blocks(&self) -> impl Iterator<Item = Block> {
        self.sites.iter().filter_map(|site| match site {
            Site::Statement(block) => Some(*block),
            _ => None,
        })
    }

    /// Whether the form starts with a word, and not with a sign or a value.
    pub fn has_keyword(&self) -> bool {
        self.keyword.starts_with(char::is_alphabetic)
    }

    /// Whether `symbol` comes directly after the keyword.
    pub fn is_followed_by(&self, symbol: Symbol) -> bool {
        self.follows.first() == Some(&symbol)
    }

    /// What the form's braces hold, if they always hold statements.
    pub fn body(&self) -> Option<Block> {
        self.follows.iter().find_map(|symbol| match symbol {
            Symbol::Body(block) => Some(*block),
            Symbol::Reaction => Some(Block::Commands),
            _ => None,
        })
    }
}

/// The words that can start a form at `site`.
pub fn keywords(site: Site) -> impl Iterator<Item = &'static str> {
    Form::at(site).filter(|form| form.has_keyword()).map(|form| form.keyword)
}

/// Whether `word` starts a statement that is made of pieces, such as `row`.
pub(crate) fn starts_row(word: &str) -> bool {
    Form::starting_with(word).any(|form| form.follows.contains(&Symbol::Pieces))
}

/// Whether `word` starts a handler.
pub(crate) fn starts_handler(word: &str) -> bool {
    Form::starting_with(word).any(|form| form.follows.contains(&Symbol::Reaction))
}

/// A better example than the statement's own, for one that starts with `keyword` and has come as far as `token`.
pub(crate) fn hint(keyword: &str, token: &str) -> Option<&'static str> {
    let mut hints = FORMS.iter().filter(|form| form.keyword == token).filter_map(|form| form.hint);
    hints.find(|(statements, _)| statements.contains(&keyword)).map(|(_, hint)| hint)
}

/// The candidate that `word` is most likely a misspelling of, if any is near enough.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST_WORD: usize = 16;
    let word = Some(word).filter(|word| (2..=LONGEST_WORD).contains(&word.len()))?.to_lowercase();
    candidates
        .map(|candidate| (strsim::osa_distance(&word, candidate), candidate))
        .filter(|&(distance, candidate)| {
            distance <= (word.len().max(candidate.len()) / 3).max(1)
                || candidate.len() > 2 && word.starts_with(candidate)
        })
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

impl Block {
    /// The text that a file needs before and after a statement of this block.
    pub fn surroundings(self) -> (&'static str, &'static str) {
        match self {
            Block::File => ("", ""),
            Block::Screen => ("menu m {\n", "\n}"),
            Block::Commands => ("on up => {\n", "\n}"),
            Block::Test => ("test \"t\" {\n", "\n}"),
        }
    }
}

impl Site {
    /// The block in which the examples of this site's forms stand.
    pub fn example_block(self) -> Block {
        match self {
            Site::Statement(block) => block,
            Site::Expectation => Block::Test,
            Site::Piece | Site::Field => Block::Screen,
            Site::DisplayOption
            | Site::ScreenOption
            | Site::Type
            | Site::Modifier
            | Site::Dots
            | Site::Operand
            | Site::Connective => Block::File,
        }
    }
}
