//! The pieces of a row: strings, fills and `if`, and where widgets stand among them.

use lcdc_grammar::tree::{self, Expression, Name, Spanned};

use super::budget::Budget;
use super::errors;
use super::expressions::{Branching, Expressions, live_branches};
use super::names::{Binding, Names, Scope};
use super::reporter::Reporter;
use super::text::{Padding, Placement, Text};
use crate::limits;
use crate::model::{Display, Part, Piece, Selector, width};
use crate::passes::builtins::WIDGETS;
use crate::passes::copies;
use crate::passes::declare::Symbol;

/// Expands the pieces of one row in one language.
pub struct Pieces<'p, 'a> {
    pub(super) text: &'p mut Text<'a>,
    pub(super) expressions: &'p mut Expressions<'a>,
    pub(super) names: &'a Names<'a>,
    pub(super) reporter: &'a Reporter<'a>,
    pub(super) budget: &'a Budget<'a>,
}

impl<'a> Branching<'a> for Pieces<'_, 'a> {
    fn expressions(&mut self) -> &mut Expressions<'a> {
        self.expressions
    }
}

impl<'p, 'a> Pieces<'p, 'a> {
    pub fn new(text: &'p mut Text<'a>, expressions: &'p mut Expressions<'a>) -> Self {
        let Expressions { names, reporter, budget, .. } = *expressions;
        Pieces { text, expressions, names, reporter, budget }
    }

    pub(super) fn row_pieces(
        &mut self,
        pieces: &'a [Spanned<tree::Piece>],
        scope: &Scope<'a>,
    ) -> Vec<Piece> {
        let last_fill = pieces.iter().rposition(|piece| matches!(piece.node, tree::Piece::Fill(_)));
        let padding = |index| {
            if last_fill.is_some_and(|last| index > last) { Padding::Left } else { Padding::Right }
        };
        pieces
            .iter()
            .enumerate()
            .flat_map(|(index, piece)| self.piece(piece, scope, padding(index)))
            .collect()
    }

    pub(super) fn centered_pieces(
        &mut self,
        pieces: &'a [Spanned<tree::Piece>],
        scope: &Scope<'a>,
    ) -> Vec<Piece> {
        let fill = || Piece::Fill(vec![Part::blanks(1)]);
        let inner = pieces.iter().flat_map(|piece| self.piece(piece, scope, Padding::Right));
        std::iter::once(fill()).chain(inner).chain([fill()]).collect()
    }

    fn piece(
        &mut self,
        piece: &'a Spanned<tree::Piece>,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Piece> {
        let placement = Placement::plain(piece.span, padding);
        let pieces =
            self.budget.spend(limits::NODE_COST, piece.span).and_then(|()| match &piece.node {
                tree::Piece::Text(text) => {
                    Some(fixed(self.text.string(self.expressions, text, scope, padding)))
                }
                tree::Piece::Fill(None) => Some(vec![Piece::Fill(vec![Part::blanks(1)])]),
                tree::Piece::Fill(Some(pattern)) => {
                    Some(vec![Piece::Fill(self.pattern(pattern, scope)?)])
                }
                tree::Piece::Widget(name, arguments) => {
                    self.widget(name, arguments, scope, placement)
                }
                tree::Piece::Name(name) => match self.names.bound(name.span, scope) {
                    Some(Binding::Argument(argument, outer)) => {
                        self.text.shown(self.expressions, argument, &outer, placement).map(fixed)
                    }
                    Some(Binding::Count(_) | Binding::Round(_)) | None => {
                        self.stray_name(name, scope)
                    }
                },
                tree::Piece::If(node) => self.conditional_pieces(node, scope, placement).map(fixed),
            });
        self.reporter.break_if(pieces.is_none());
        pieces.unwrap_or_default()
    }

    /// Words without quotes are one mistake, however many follow it in the row.
    fn stray_name<T>(&mut self, name: &Name, scope: &Scope<'a>) -> Option<T> {
        if self.reporter.is_broken() && self.reporter.has_errors() {
            return None;
        }
        let is_bound = self.names.bound(name.span, scope).is_some();
        let can_be_shown = match self.names.symbol(&name.node, name.span, scope) {
            Some(
                Symbol::Variable(_) | Symbol::Glyph(_) | Symbol::Animation(_) | Symbol::Broken,
            ) => true,
            Some(Symbol::List(_) | Symbol::Action(_) | Symbol::Template(_) | Symbol::Screen(_))
            | None => is_bound,
        };
        if can_be_shown {
            self.reporter.reject(errors::name_outside_field(name))
        } else if let Some(widget) = WIDGETS.find(&name.node) {
            self.reporter.reject(errors::widget_without_arguments(name, widget))
        } else {
            self.names.reject_unknown(errors::unquoted_word(name, scope.names()))
        }
    }

    fn conditional_pieces(
        &mut self,
        node: &'a tree::If<tree::Piece>,
        scope: &Scope<'a>,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        let arms = self.arms(node, scope, placement.span, |this, block, _| {
            let first = this.text.notes.messages.len();
            let parts = block
                .iter()
                .flat_map(|piece| this.fixed_parts(piece, scope, placement.padding))
                .collect();
            (parts, first..this.text.notes.messages.len())
        })?;
        // A branch that is never taken still counts for the width, so that a loop's rows line up.
        let (guards, cases): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        let branches =
            live_branches(guards.into_iter().zip(self.text.padded_cases(cases, placement)?));
        Some(if branches.arms.is_empty() { branches.otherwise } else { vec![Part::If(branches)] })
    }

    fn fixed_parts(
        &mut self,
        piece: &'a Spanned<tree::Piece>,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Part> {
        let pieces = self.piece(piece, scope, padding).into_iter();
        let is_fill = matches!(piece.node, tree::Piece::Fill(_));
        let parts = pieces.map(|own| match own {
            Piece::Fixed(part) => Some(part),
            Piece::Fill(_) | Piece::Flexible(_) => {
                self.reporter.reject(errors::flexible_in_if(piece.span, is_fill))
            }
        });
        parts.flatten().collect()
    }

    fn pattern(&mut self, pattern: &'a Expression, scope: &Scope<'a>) -> Option<Vec<Part>> {
        let parts = self.text.enclosed(self.expressions, pattern, scope, "a fill")?;
        let is_cells = |part: &Part| matches!(part, Part::Cells(_));
        let can_be_cut = |part: &Part| match part {
            Part::Select(Selector::Clock(_), frames) => frames.iter().flatten().all(is_cells),
            Part::Cells(_) => true,
            Part::Select(Selector::Value(_), _)
            | Part::Number(..)
            | Part::Text { .. }
            | Part::If(_)
            | Part::Meter { .. }
            | Part::Marquee { .. }
            | Part::Big { .. } => false,
        };
        if !self.reporter.is_broken() && (width(&parts) == 0 || !parts.iter().all(can_be_cut)) {
            return self.reporter.reject(errors::bad_pattern(pattern.span));
        }
        self.budget.spend(copies::of_pattern(&parts, Display::PAN_COLUMNS), pattern.span)?;
        Some(parts)
    }
}

pub fn fixed(parts: Vec<Part>) -> Vec<Piece> {
    parts.into_iter().map(Piece::Fixed).collect()
}
