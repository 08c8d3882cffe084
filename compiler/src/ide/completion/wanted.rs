//! What the language allows next. It matches the statement so far against the table of forms.

use lcdc_grammar::forms::{Block, Form, Site, Symbol};

use super::context::{Braces, Context, is_word};
use super::expressions::{self, SHOWN, VARIABLES, values};

/// A variable's name and 0, or an action's name and the index of a parameter.
pub type Owner<'a> = (&'a str, usize);

#[derive(PartialEq)]
pub enum Wanted<'a> {
    /// The keywords of a block's statements, with their examples.
    Statements(Block),
    /// The keywords of a site.
    Keywords(Site),
    Word(&'static str),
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

pub fn next<'a>(context: &Context<'a>) -> Vec<Wanted<'a>> {
    let words = context.words.as_slice();
    match (context.braces, words) {
        (Braces::Other, _) => Vec::new(),
        (Braces::Pieces, _) => expressions::pieces(words),
        (Braces::Field, _) if words.contains(&":") => Vec::new(),
        (Braces::Field, []) => {
            values().into_iter().chain([SHOWN, Wanted::Keywords(Site::Field)]).collect()
        }
        (Braces::Field, ["edit"]) => vec![VARIABLES, Wanted::Bound],
        (Braces::Field, _) => expressions::next(words),
        (Braces::Statements(block), []) if context.follows_if => {
            vec![Wanted::Statements(block), Wanted::Word("else")]
        }
        (Braces::Statements(block), []) => vec![Wanted::Statements(block)],
        (Braces::Statements(block), _) => {
            let mut matcher = Matcher { words, matched: Vec::new(), wanted: Vec::new() };
            _ = matcher.symbol(Symbol::OneOf(Site::Statement(block)), 0);
            matcher.wanted
        }
    }
}

/// Goes through the symbols of a form as the parser would. Each symbol that meets the cursor adds what it accepts.
struct Matcher<'w, 'a> {
    words: &'w [&'a str],
    /// The keywords of the forms that the statement has so far.
    matched: Vec<&'static str>,
    wanted: Vec<Wanted<'a>>,
}

enum Stop {
    /// The words are something else, so that another option may fit.
    Mismatch,
    /// The words end where more is needed.
    Cursor,
}

/// The index of the first word after a match.
type Match = Result<usize, Stop>;

impl<'w, 'a> Matcher<'w, 'a> {
    fn sequence(&mut self, symbols: &[Symbol], at: usize) -> Match {
        symbols.iter().try_fold(at, |at, symbol| self.symbol(*symbol, at))
    }

    fn symbol(&mut self, symbol: Symbol, at: usize) -> Match {
        let is_number = |word: &str| word.starts_with(|first: char| first.is_ascii_digit());
        let is_key = |word: &str| is_word(word) || is_number(word);
        match symbol {
            Symbol::Word(own) => self.token(at, |word| word == own, [Wanted::Word(own)]),
            Symbol::Sign(own) => self.token(at, |word| word == own, []),
            Symbol::NewName | Symbol::Counter => self.token(at, is_word, []),
            Symbol::Parameters => self.brackets(at, "(", |_| Vec::new()),
            Symbol::Name(kinds) => self.token(at, is_word, [Wanted::Names(kinds), Wanted::Bound]),
            Symbol::Lvalue(kinds) => {
                let at = self.symbol(Symbol::Name(kinds), at)?;
                self.brackets(at, "[", expressions::next)
            }
            Symbol::ActionArguments => {
                self.brackets(at, "(", |words| expressions::action_argument(words, at))
            }
            Symbol::TemplateArguments => self.brackets(at, "(", expressions::template_argument),
            Symbol::Number => self.token(self.skip(at, &["-"]), is_number, []),
            Symbol::Duration => self.token(at, is_number, []),
            Symbol::Text => self.token(at, |word| word.starts_with('"'), []),
            Symbol::Value => {
                let end = self.expression(at, expressions::next)?;
                if end == self.words.len() {
                    self.want([Wanted::Keywords(Site::Connective)]);
                }
                Ok(end)
            }
            Symbol::Amount => self.expression(at, expressions::next),
            Symbol::StartingValue => self.expression(at, expressions::starting_value),
            Symbol::Sequence if at == self.words.len() => self.symbol(Symbol::Name(&["list"]), at),
            Symbol::Sequence => {
                let last = Symbol::Optional(&[Symbol::Sign(".."), Symbol::Amount]);
                self.sequence(&[Symbol::Amount, last], at)
            }
            Symbol::Pieces => {
                self.want(expressions::pieces(self.rest(at)));
                Err(Stop::Cursor)
            }
            Symbol::Key => self.token(at, is_key, [Wanted::Keys]),
            Symbol::KeyOrAny => self.token(at, is_key, [Wanted::Keys, Wanted::Word("any")]),
            Symbol::Module => self.part(at, Wanted::Displays),
            Symbol::Rom => self.part(at, Wanted::Roms),
            Symbol::Controller => self.part(at, Wanted::Controllers),
            Symbol::Body(_) | Symbol::Braces => {
                self.symbol(Symbol::Sign("{"), at)?;
                self.brackets(at, "{", |_| Vec::new())
            }
            // The context holds only the command once there is an arrow.
            Symbol::Reaction => self.symbol(Symbol::Sign("=>"), at),
            Symbol::OneOf(site) => self.first_of(Form::at(site), at, Self::form),
            Symbol::Either(options) => self.first_of(options.iter().copied(), at, Self::sequence),
            Symbol::Optional(symbols) => match self.sequence(symbols, at) {
                Err(Stop::Cursor) if at < self.words.len() => Err(Stop::Cursor),
                outcome => outcome.or(Ok(at)),
            },
            Symbol::Repeated(symbols) => {
                let mut at = at;
                loop {
                    match self.symbol(Symbol::Optional(symbols), at)? {
                        end if end == at => return Ok(at),
                        end => at = end,
                    }
                }
            }
        }
    }

    fn form(&mut self, form: &'static Form, at: usize) -> Match {
        if form.keyword.is_empty() {
            let end = self.sequence(form.follows, at)?;
            self.matched.push(form.keyword);
            return Ok(end);
        }
        let suits =
            form.suits.is_empty() || form.suits.iter().any(|own| self.matched.contains(own));
        let is_repeat = form.sites == [Site::ScreenOption] && self.matched.contains(&form.keyword);
        let offer =
            (suits && !is_repeat && form.has_keyword()).then_some(Wanted::Word(form.keyword));
        let at = self.token(at, |word| word == form.keyword, offer)?;
        self.matched.push(form.keyword);
        self.sequence(form.follows, at)
    }

    /// The first option that fits. At the cursor all could, so each adds what it accepts.
    fn first_of<T>(
        &mut self,
        options: impl Iterator<Item = T>,
        at: usize,
        attempt: fn(&mut Self, T, usize) -> Match,
    ) -> Match {
        let is_at_cursor = at == self.words.len();
        for option in options {
            match attempt(self, option, at) {
                Err(Stop::Mismatch) => {}
                _ if is_at_cursor => {}
                outcome => return outcome,
            }
        }
        Err(if is_at_cursor { Stop::Cursor } else { Stop::Mismatch })
    }

    /// Operands with operators between them. `inside` says what is wanted if they are incomplete.
    fn expression(&mut self, mut at: usize, inside: fn(&[&'a str]) -> Vec<Wanted<'a>>) -> Match {
        const OPERATORS: [&str; 13] =
            ["+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "and", "or"];
        loop {
            at = self.skip(at, &["not", "-"]);
            match self.words.get(at) {
                None => {
                    // A keyword before the expression would pass for its first operand.
                    let is_after_word = self.words.last().is_some_and(|last| is_word(last));
                    self.want(if is_after_word { values() } else { inside(self.words) });
                    return Err(Stop::Cursor);
                }
                Some(&("(" | "[")) => {}
                Some(word) if expressions::ends_operand(word) => at += 1,
                Some(_) => return Err(Stop::Mismatch),
            }
            at = self.brackets(at, "(", inside)?;
            at = self.brackets(at, "[", inside)?;
            if !self.words.get(at).is_some_and(|word| OPERATORS.contains(word)) {
                return Ok(at);
            }
            at += 1;
        }
    }

    /// Passes over brackets, if `open` stands at `at`. `inside` says what is wanted if they are still open.
    fn brackets(
        &mut self,
        at: usize,
        open: &str,
        inside: impl Fn(&[&'a str]) -> Vec<Wanted<'a>>,
    ) -> Match {
        if self.words.get(at) != Some(&open) {
            return Ok(at);
        }
        let mut depth = 0;
        let close = self.rest(at).iter().position(|word| {
            depth += i32::from(matches!(*word, "(" | "[" | "{"));
            depth -= i32::from(matches!(*word, ")" | "]" | "}"));
            depth == 0
        });
        let Some(close) = close else {
            self.want(inside(self.words));
            return Err(Stop::Cursor);
        };
        Ok(at + close + 1)
    }

    /// A part number, which its dashes cut into several words.
    fn part(&mut self, at: usize, wanted: Wanted<'a>) -> Match {
        let mut at = self.token(at, |_| true, [wanted])?;
        while let ["-", _, ..] = self.rest(at) {
            at += 2;
        }
        Ok(at)
    }

    fn token(
        &mut self,
        at: usize,
        fits: impl Fn(&str) -> bool,
        wanted: impl IntoIterator<Item = Wanted<'a>>,
    ) -> Match {
        match self.words.get(at) {
            Some(word) if fits(word) => Ok(at + 1),
            Some(_) => Err(Stop::Mismatch),
            None => {
                self.want(wanted);
                Err(Stop::Cursor)
            }
        }
    }

    fn skip(&self, at: usize, words: &[&str]) -> usize {
        at + self.rest(at).iter().take_while(|word| words.contains(word)).count()
    }

    fn rest(&self, at: usize) -> &'w [&'a str] {
        self.words.get(at..).unwrap_or_default()
    }

    fn want(&mut self, wanted: impl IntoIterator<Item = Wanted<'a>>) {
        for one in wanted {
            if !self.wanted.contains(&one) {
                self.wanted.push(one);
            }
        }
    }
}
