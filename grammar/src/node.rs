//! Runs the grammar, and gives its matches their spans in the source.

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pair;

use crate::error::{Cause, Result, SyntaxError};
use crate::forms::Block;
use crate::recovery::Mended;
use crate::tree::{Name, Span, Spanned};

#[derive(pest_derive::Parser)]
#[grammar = "lcd.pest"]
struct Grammar;

impl Block {
    /// The rule for one statement of this block. Unlike the block's own rule, it fails at a mistake.
    pub(crate) fn lone_rule(self) -> Rule {
        match self {
            Block::File => Rule::lone_declaration,
            Block::Screen => Rule::lone_statement,
            Block::Commands => Rule::lone_command,
            Block::Test => Rule::lone_step,
        }
    }
}

/// Where the text that is being parsed comes from.
pub enum Origin<'a> {
    /// A part of a source file.
    Source(&'a Mended<'a>),
    /// A translation, whose nodes all get this span.
    Message(Span),
}

/// Where a rule stopped matching, and which rules could have gone on from there.
pub struct Failure {
    pub offset: usize,
    pub expected: Vec<Rule>,
}

impl<'a> Origin<'a> {
    /// Matches `rule` at the start of `text`, which is a slice of this origin's text.
    pub fn parse(
        &'a self,
        rule: Rule,
        text: &'a str,
    ) -> Result<impl Iterator<Item = Node<'a>> + use<'a>, Failure> {
        let pairs = Grammar::parse(rule, text).map_err(|error| {
            let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
            let expected = match error.variant {
                ErrorVariant::ParsingError { positives, .. } => positives,
                ErrorVariant::CustomError { .. } => Vec::new(),
            };
            Failure { offset, expected }
        })?;
        Ok(pairs.map(|pair| Node { pair, origin: self }))
    }

    /// Matches all of the text as declarations. That fails only if the thread's stack is almost full.
    pub fn declarations(&'a self) -> Result<impl Iterator<Item = Node<'a>> + use<'a>> {
        let nodes = self.parse(Rule::file, self.text());
        let nodes =
            nodes.map_err(|_| SyntaxError::new(Cause::Unreadable, self.span(self.text())))?;
        Ok(nodes.filter(|node| node.rule() == Rule::declaration_or_skipped))
    }

    /// All the text of a source's part.
    pub fn text(&self) -> &'a str {
        match self {
            Origin::Source(mended) => mended.text(),
            Origin::Message(_) => "",
        }
    }

    /// The span of `slice`, which is a slice of this origin's text.
    pub fn span(&self, slice: &str) -> Span {
        match self {
            Origin::Source(mended) => mended.span(slice),
            Origin::Message(span) => *span,
        }
    }

    /// What the author wrote where this origin's text has `slice`.
    pub fn written(&self, slice: &'a str) -> &'a str {
        match self {
            Origin::Source(mended) => {
                mended.source().get(mended.span(slice).range()).unwrap_or_default()
            }
            Origin::Message(_) => slice,
        }
    }

    /// The span of `slice`, which is a slice of what [`Origin::written`] gave.
    pub fn written_span(&self, slice: &str) -> Span {
        match self {
            Origin::Source(mended) => mended.source_span(slice),
            Origin::Message(span) => *span,
        }
    }

    /// The columns of blanks before `span`, if it starts its line.
    pub fn indent(&self, span: Span) -> Option<usize> {
        match self {
            Origin::Source(mended) => crate::scan::indent_at(mended.source(), span.range().start),
            Origin::Message(_) => None,
        }
    }
}

/// A match of a rule.
#[derive(Clone)]
pub struct Node<'a> {
    pair: Pair<'a, Rule>,
    pub origin: &'a Origin<'a>,
}

impl<'a> Node<'a> {
    pub fn rule(&self) -> Rule {
        self.pair.as_rule()
    }

    /// The text up to the end of the last token. pest's own span includes trailing blanks if an optional part is absent.
    pub fn text(&self) -> &'a str {
        let mut last = self.pair.clone();
        while let Some(child) = last.clone().into_inner().next_back() {
            last = child;
        }
        let length = last.as_span().end() - self.pair.as_span().start();
        self.pair.as_str().get(..length).unwrap_or_default()
    }

    pub fn span(&self) -> Span {
        self.origin.span(self.text())
    }

    pub fn spanned<T>(&self, node: T) -> Spanned<T> {
        Spanned { node, span: self.span() }
    }

    pub fn to_name(&self) -> Name {
        self.spanned(self.text().to_owned())
    }

    pub fn children(&self) -> impl DoubleEndedIterator<Item = Node<'a>> + use<'a> {
        let origin = self.origin;
        self.pair.clone().into_inner().map(move |pair| Node { pair, origin })
    }

    /// The children that match `rule`.
    pub fn all(&self, rule: Rule) -> impl DoubleEndedIterator<Item = Node<'a>> + use<'a> {
        self.children().filter(move |child| child.rule() == rule)
    }

    pub fn find(&self, rule: Rule) -> Option<Node<'a>> {
        self.all(rule).next()
    }

    pub fn has(&self, rule: Rule) -> bool {
        self.find(rule).is_some()
    }

    /// The first child that matches `rule`, where the grammar demands one.
    pub fn first(&self, rule: Rule) -> Result<Node<'a>> {
        self.find(rule).ok_or_else(|| self.unreadable())
    }

    /// The last child that matches `rule`, where the grammar demands one.
    pub fn last(&self, rule: Rule) -> Result<Node<'a>> {
        self.all(rule).next_back().ok_or_else(|| self.unreadable())
    }

    pub fn last_child(&self) -> Result<Node<'a>> {
        self.children().next_back().ok_or_else(|| self.unreadable())
    }

    /// The first name among the children.
    pub fn name(&self) -> Result<Name> {
        Ok(self.first(Rule::name)?.to_name())
    }

    pub fn error(&self, cause: Cause) -> SyntaxError {
        SyntaxError::new(cause, self.span())
    }

    /// The error for a shape that the grammar rules out, so that a bug in the reader cannot panic.
    pub fn unreadable(&self) -> SyntaxError {
        self.error(Cause::Unreadable)
    }
}
