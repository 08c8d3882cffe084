//! The pieces of a row: strings, fills and `if`, and where widgets stand among them.

use lcdc_grammar::ast::{self, Expression, Name, Span, Spanned};

use super::field::Placement;
use super::names::{Binding, Scope, Symbol};
use super::strings::Padding;
use super::widgets::WIDGETS;
use super::{Resolver, copies, errors};
use crate::limits;
use crate::model::{Branches, Cell, Display, Part, Piece, Selector, width};

impl<'a> Resolver<'a> {
    pub(super) fn row_pieces(
        &mut self,
        pieces: &'a [Spanned<ast::Piece>],
        scope: &Scope<'a>,
    ) -> Vec<Piece> {
        let last_fill = pieces.iter().rposition(|piece| matches!(piece.node, ast::Piece::Fill(_)));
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
        pieces: &'a [Spanned<ast::Piece>],
        scope: &Scope<'a>,
    ) -> Vec<Piece> {
        let fill = || Piece::Fill(vec![Part::blanks(1)]);
        let inner = pieces.iter().flat_map(|piece| self.piece(piece, scope, Padding::Right));
        std::iter::once(fill()).chain(inner).chain([fill()]).collect()
    }

    fn piece(
        &mut self,
        piece: &'a Spanned<ast::Piece>,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Piece> {
        let placement = Placement::plain(piece.span, padding);
        let pieces = self.spend(limits::NODE_COST, piece.span).and_then(|()| match &piece.node {
            ast::Piece::Text(text) => Some(fixed(self.string(text, scope, padding))),
            ast::Piece::Fill(None) => Some(vec![Piece::Fill(vec![Part::blanks(1)])]),
            ast::Piece::Fill(Some(pattern)) => {
                Some(vec![Piece::Fill(self.pattern(pattern, scope)?)])
            }
            ast::Piece::Widget(name, arguments) => self.widget(name, arguments, scope, placement),
            ast::Piece::Name(name) => match self.bound(&name.node, name.span, scope) {
                Some(Binding::Argument(argument, outer)) => {
                    self.shown(argument, &outer, placement).map(fixed)
                }
                _ => self.stray_name(name, scope),
            },
            ast::Piece::If(node) => self.conditional_pieces(node, scope, placement).map(fixed),
        });
        self.notes.is_broken |= pieces.is_none();
        pieces.unwrap_or_default()
    }

    /// Words without quotes are one mistake, however many follow it in the row.
    fn stray_name<T>(&mut self, name: &Name, scope: &Scope<'a>) -> Option<T> {
        if self.notes.is_broken && self.diagnostics.has_errors() {
            return None;
        }
        let is_bound = self.bound(&name.node, name.span, scope).is_some();
        let error = match self.symbol(&name.node, name.span, scope) {
            Some(
                Symbol::Variable(_) | Symbol::Glyph(_) | Symbol::Animation(_) | Symbol::Broken,
            ) => errors::name_outside_field(name),
            _ if is_bound => errors::name_outside_field(name),
            _ => errors::unquoted_word(name, scope.names(), &WIDGETS),
        };
        self.reject(error)
    }

    fn conditional_pieces(
        &mut self,
        node: &'a ast::If<ast::Piece>,
        scope: &Scope<'a>,
        placement: Placement,
    ) -> Option<Vec<Part>> {
        let arms = self.arms(node, scope, placement.span, |this, block| {
            this.case(|this| {
                block
                    .iter()
                    .flat_map(|piece| this.fixed_parts(piece, scope, placement.padding))
                    .collect()
            })
        })?;
        // A branch that is never taken still counts for the width, so that a loop's rows line up.
        let (guards, cases): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        let branches = Branches::live(guards.into_iter().zip(self.padded_cases(cases, placement)?));
        Some(if branches.arms.is_empty() { branches.otherwise } else { vec![Part::If(branches)] })
    }

    fn fixed_parts(
        &mut self,
        piece: &'a Spanned<ast::Piece>,
        scope: &Scope<'a>,
        padding: Padding,
    ) -> Vec<Part> {
        let pieces = self.piece(piece, scope, padding).into_iter();
        let is_fill = matches!(piece.node, ast::Piece::Fill(_));
        let parts = pieces.map(|own| match own {
            Piece::Fixed(part) => Some(part),
            Piece::Fill(_) | Piece::Flexible(_) => {
                self.reject(errors::flexible_in_if(piece.span, is_fill))
            }
        });
        parts.flatten().collect()
    }

    fn pattern(&mut self, pattern: &'a Expression, scope: &Scope<'a>) -> Option<Vec<Part>> {
        let parts = self.enclosed(pattern, scope, "a fill")?;
        let is_cells = |part: &Part| matches!(part, Part::Cells(_));
        let can_be_cut = |part: &Part| match part {
            Part::Select(Selector::Clock(_), frames) => frames.iter().flatten().all(is_cells),
            _ => is_cells(part),
        };
        if !self.notes.is_broken && (width(&parts) == 0 || !parts.iter().all(can_be_cut)) {
            return self.reject(errors::bad_pattern(pattern.span));
        }
        self.spend(copies::of_pattern(&parts, Display::PAN_COLUMNS), pattern.span)?;
        Some(parts)
    }

    /// Text whose length has no bearing on the width of the row.
    pub(super) fn enclosed(
        &mut self,
        content: &'a Expression,
        scope: &Scope<'a>,
        widget: &'static str,
    ) -> Option<Vec<Part>> {
        let first = self.notes.messages.len();
        let noted = self.notes.widest.len();
        let placement = Placement::plain(content.span, Padding::Right);
        let parts = self.within(
            |context| context.no_editing_in = Some(widget),
            |this| this.shown(content, scope, placement),
        );
        self.notes.messages.iter_mut().skip(first).for_each(|message| message.width = None);
        self.notes.widest.truncate(noted);
        parts
    }

    /// The cells at the right of a menu with `arrows`.
    pub(super) fn arrow_cells(&mut self, span: Span) -> Option<[Cell; 4]> {
        self.cells(" ↑↓↕", span).try_into().ok()
    }
}

pub fn fixed(parts: Vec<Part>) -> Vec<Piece> {
    parts.into_iter().map(Piece::Fixed).collect()
}
