//! Where the cursor stands, told from the tokens before it. Half-typed text has no syntax tree.

use lcdc_grammar::forms::{Block, Form, Site, Symbol};
use lcdc_grammar::scan::{self, Kind, Token};

/// What a pair of braces holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Braces {
    Statements(Block),
    Pieces,
    Field,
    /// Dots, members, an animation's strings or a test's frame.
    Other,
}

pub struct Context<'a> {
    pub braces: Braces,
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
    let mut nest =
        Nest { open: Vec::new(), current: Context::new(Braces::Statements(Block::File)) };
    tokens.iter().filter(|token| token.kind != Kind::Comment).for_each(|token| nest.read(token));
    match last {
        None => nest.end_line(""),
        Some(last) if matches!(last.kind, Kind::Comment | Kind::UnclosedFrameLine) => return None,
        Some(last) if last.kind == Kind::UnclosedString => {
            let words = scan::tokens(open_field(last.text)?).map(|token| token.text).collect();
            return Some(Context { braces: Braces::Field, words, ..nest.current });
        }
        Some(_) => {}
    }
    let mut context = nest.current;
    if let Some(arrow) = context.words.iter().position(|word| *word == "=>") {
        context.words.drain(..=arrow);
        context.braces = Braces::Statements(Block::Commands);
    }
    Some(context)
}

impl<'a> Context<'a> {
    fn new(braces: Braces) -> Self {
        Context { braces, words: Vec::new(), bound: Vec::new(), follows_if: false }
    }

    /// The context inside a `{` that would open now.
    fn inner(&self) -> Context<'a> {
        let (braces, words) = match self.words.iter().rposition(|word| *word == "=>") {
            Some(arrow) => (Braces::Statements(Block::Commands), self.words.split_at(arrow + 1).1),
            None => (self.braces, self.words.as_slice()),
        };
        let form = words.first().and_then(|keyword| {
            let keyword = if *keyword == "else" { "if" } else { keyword };
            let Braces::Statements(block) = braces else { return None };
            Form::statement(keyword, block).or_else(|| Form::starting_with(keyword).next())
        });
        let follows = form.map_or(&[][..], |form| form.follows);
        let held = follows.iter().find_map(|symbol| match symbol {
            Symbol::Body(block) => Some(Braces::Statements(*block)),
            Symbol::Pieces => Some(Braces::Pieces),
            _ => None,
        });
        let new = match (follows, words) {
            ([Symbol::NewName, Symbol::Parameters, ..], [_, _, parameters @ ..]) => parameters,
            ([Symbol::Counter, ..], [_, counter, ..]) => std::slice::from_ref(counter),
            _ => &[],
        };
        let bound = self.bound.iter().chain(new).copied().filter(|word| is_word(word)).collect();
        let nests = matches!(braces, Braces::Pieces | Braces::Statements(Block::Commands));
        Context {
            bound,
            ..Context::new(held.unwrap_or(if nests { braces } else { Braces::Other }))
        }
    }
}

/// The index of the innermost bracket that is still open.
pub fn open_bracket(words: &[&str]) -> Option<usize> {
    let mut depth = 0;
    words.iter().rposition(|word| {
        depth += i32::from(matches!(*word, ")" | "]")) - i32::from(matches!(*word, "(" | "["));
        depth < 0
    })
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
                let members = inner.words.into_iter().filter(|_| inner.braces == Braces::Other);
                self.current.words.extend(std::iter::once("{").chain(members).chain(["}"]));
            }
            ";" => self.current.words.clear(),
            word => self.current.words.push(word),
        }
    }

    /// A declaration at the margin ends whatever was left open above it.
    fn recover(&mut self, token: &Token<'_>) {
        let sites = Form::starting_with(token.text).flat_map(|form| form.sites);
        if token.indent == 0 && sites.eq(&[Site::Statement(Block::File)]) {
            self.open.clear();
            self.current = Context::new(Braces::Statements(Block::File));
        }
    }

    /// Ends the statement, unless `next` or an open bracket carries it on.
    fn end_line(&mut self, next: &str) {
        let context = &mut self.current;
        let Braces::Statements(block) = context.braces else { return };
        let is_keyword = Form::statement(next, block).is_some();
        if !matches!(next, "{" | "else") && (is_keyword || open_bracket(&context.words).is_none()) {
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
