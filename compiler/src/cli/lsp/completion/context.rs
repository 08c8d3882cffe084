//! Where the cursor stands, told from the tokens before it. Half-typed text has no syntax tree.

use lcdc_grammar::keywords::{Keyword, Place};
use lcdc_grammar::scan::{self, Kind, Token};

/// What a pair of braces holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Block {
    Statements(Place),
    Pieces,
    Field,
    /// Dots, members, an animation's strings or a test's frame.
    Other,
}

pub struct Context<'a> {
    pub block: Block,
    /// The tokens of the statement, command or field so far.
    pub words: Vec<&'a str>,
    /// The parameters and counters in force.
    pub bound: Vec<&'a str>,
    /// Whether an `else` could come now.
    pub follows_if: bool,
}

/// The context at the end of `text`; nothing in a comment or among a string's characters.
pub fn at_end(text: &str) -> Option<Context<'_>> {
    let tokens: Vec<Token<'_>> = scan::tokens(text).collect();
    let last_line = scan::line_around(text, text.len()).start;
    let last = tokens.last().filter(|last| last.start >= last_line);
    let mut nest = Nest { open: Vec::new(), current: Context::new(Block::Statements(Place::File)) };
    tokens.iter().filter(|token| token.kind != Kind::Comment).for_each(|token| nest.read(token));
    match last {
        None => nest.end_line(""),
        Some(last) if matches!(last.kind, Kind::Comment | Kind::UnclosedFrameLine) => return None,
        Some(last) if last.kind == Kind::UnclosedString => {
            let words = scan::tokens(open_field(last.text)?).map(|token| token.text).collect();
            return Some(Context { block: Block::Field, words, ..nest.current });
        }
        Some(_) => {}
    }
    let mut context = nest.current;
    if let Some(arrow) = context.words.iter().position(|word| *word == "=>") {
        context.words.drain(..=arrow);
        context.block = Block::Statements(Place::Commands);
    }
    Some(context)
}

impl<'a> Context<'a> {
    fn new(block: Block) -> Self {
        Context { block, words: Vec::new(), bound: Vec::new(), follows_if: false }
    }

    /// The index in `words` of the innermost bracket that is still open.
    pub fn open_bracket(&self) -> Option<usize> {
        let mut depth = 0;
        self.words.iter().rposition(|word| {
            depth += i32::from(matches!(*word, ")" | "]")) - i32::from(matches!(*word, "(" | "["));
            depth < 0
        })
    }

    /// The block that a `{` would open now.
    fn inner(&self) -> Context<'a> {
        let block = match (self.block, self.words.as_slice()) {
            _ if self.words.contains(&"=>") => Block::Statements(Place::Commands),
            (Block::Pieces | Block::Statements(Place::Commands), _) => self.block,
            (_, ["screen" | "menu" | "template" | "if" | "else" | "for", ..]) => {
                Block::Statements(Place::Screen)
            }
            (_, ["row" | "center" | "big" | "item", ..]) => Block::Pieces,
            (_, ["test", ..]) => Block::Statements(Place::Test),
            _ => Block::Other,
        };
        let new = match self.words.as_slice() {
            ["template", _, parameters @ ..] => parameters,
            ["for", counter, ..] => std::slice::from_ref(counter),
            _ => &[],
        };
        let bound = self.bound.iter().chain(new).copied().filter(|word| is_word(word)).collect();
        Context { bound, ..Context::new(block) }
    }
}

pub fn is_word(token: &str) -> bool {
    token.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

struct Nest<'a> {
    open: Vec<Context<'a>>,
    current: Context<'a>,
}

impl<'a> Nest<'a> {
    fn read(&mut self, token: &Token<'a>) {
        if token.starts_line {
            self.recover(token);
            self.end_line(token.text);
        }
        match token.text {
            "{" if self.open.len() < lcdc_grammar::MAX_NESTING => {
                let inner = self.current.inner();
                self.open.push(std::mem::replace(&mut self.current, inner));
            }
            "}" => {
                let Some(outer) = self.open.pop() else { return };
                let inner = std::mem::replace(&mut self.current, outer);
                // A choice's members matter to its own starting value.
                let members = inner.words.into_iter().filter(|_| inner.block == Block::Other);
                self.current.words.extend(std::iter::once("{").chain(members).chain(["}"]));
            }
            ";" => self.current.words.clear(),
            word => self.current.words.push(word),
        }
    }

    /// A declaration at the margin ends whatever was left open above it.
    fn recover(&mut self, token: &Token<'_>) {
        let places = || Keyword::all().filter(|own| own.word == token.text).map(|own| own.place);
        if token.indent == 0 && places().eq([Place::File]) {
            self.open.clear();
            self.current = Context::new(Block::Statements(Place::File));
        }
    }

    /// Ends the statement, unless `next` or an open bracket carries it on.
    fn end_line(&mut self, next: &str) {
        let context = &mut self.current;
        let Block::Statements(place) = context.block else { return };
        let is_keyword = Keyword::all().any(|own| own.word == next && own.place == place);
        if !matches!(next, "{" | "else") && (is_keyword || context.open_bracket().is_none()) {
            context.follows_if = matches!(context.words.as_slice(), ["if", .., "}"]);
            context.words.clear();
        }
    }
}

/// What follows the `{` of a field that is open at the end of a string.
fn open_field(mut string: &str) -> Option<&str> {
    loop {
        let (_, after) = string.split_once('{')?;
        let closed = || after.split_once('}').map(|(_, rest)| rest);
        let Some(rest) = after.strip_prefix('{').or_else(closed) else { return Some(after) };
        string = rest;
    }
}
