//! Rows of a menu that scrolling never brings into view.
//!
//! The focus skips rows and always stays in view, so a row shows only if it fits the window together
//! with an item, or if the menu has no item at the time. The view never moves on past the last item.
//! Separate `if`s are taken to combine freely, which can only hide a warning.

use lcdc_grammar::tree::Span;

use super::errors;
use super::walk::{extent, items, lines};
use crate::diagnostic::Diagnostics;
use crate::model::{Band, Cell, Lines, ListId, Model, Part, Rows, Screen, Statement};

pub fn check(
    model: &Model,
    screen: &Screen,
    statements: &[Statement<Lines>],
    diagnostics: &mut Diagnostics,
) {
    for language in 0..model.languages.len() {
        let fixed = |rows: &Rows<Lines>| match rows.band {
            Band::Scrolling => 0,
            Band::Header | Band::Footer => lines(rows, language).len(),
        };
        let window = model.display.rows.saturating_sub(extent(model, statements, &fixed).least);
        let menu = Menu { model, language, window };
        let (mut above, mut below) = (Vec::new(), Vec::new());
        menu.survey(statements, Direction::Down, Side::END, &mut above);
        menu.survey(statements, Direction::Up, Side::END, &mut below);

        // The rows between two items are one mistake, in all languages.
        let mut gap = screen.name.span;
        for ((statement, above), (_, below)) in above.into_iter().zip(below.into_iter().rev()) {
            let warning = match statement {
                Stop::Rows(rows) if rows.item.is_some() => {
                    gap = rows.span;
                    None
                }
                Stop::Rows(rows) => (menu.hides(rows, above, below))
                    .then(|| errors::skipped_row(rows.span, menu.translation(rows), window)),
                Stop::List(list, body) => menu.list_warning(list, body, above, below),
            };
            warning.into_iter().for_each(|warning| diagnostics.report(warning.once_for(gap)));
        }
    }
}

struct Menu<'a> {
    model: &'a Model,
    language: usize,
    /// The most rows of the display that are left for scrolling.
    window: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Down,
    Up,
}

/// What a survey notes the surroundings of.
enum Stop<'a> {
    Rows(&'a Rows<Lines>),
    List(ListId, &'a [Statement<Lines>]),
}

/// What can lie on one side of a point in a menu.
#[derive(Clone, Copy)]
struct Side {
    /// The fewest rows between here and an item, if there can be one.
    to_item: Option<usize>,
    /// The fewest scrolling rows between here and the menu's end.
    to_end: usize,
    may_lack_items: bool,
}

impl Side {
    const END: Side = Side { to_item: None, to_end: 0, may_lack_items: true };

    fn or(self, other: Side) -> Side {
        Side {
            to_item: self.to_item.into_iter().chain(other.to_item).min(),
            to_end: self.to_end.min(other.to_end),
            may_lack_items: self.may_lack_items || other.may_lack_items,
        }
    }
}

impl Menu<'_> {
    /// Notes what lies behind each stop. Going up meets the stops in exactly the opposite order.
    fn survey<'a>(
        &self,
        statements: &'a [Statement<Lines>],
        direction: Direction,
        mut behind: Side,
        stops: &mut Vec<(Stop<'a>, Side)>,
    ) -> Side {
        for statement in direction.order(statements.iter().collect()) {
            behind = match statement {
                Statement::Rows(rows) if rows.band == Band::Scrolling => {
                    stops.push((Stop::Rows(rows), behind));
                    let height = lines(rows, self.language).len();
                    let to_end = behind.to_end + height;
                    match rows.item {
                        Some(_) => Side { to_item: Some(0), to_end, may_lack_items: false },
                        None => {
                            Side { to_item: behind.to_item.map(|n| n + height), to_end, ..behind }
                        }
                    }
                }
                Statement::If(branches) => {
                    (direction.order(branches.blocks().collect()).into_iter())
                        .map(|block| self.survey(block, direction, behind, stops))
                        .reduce(Side::or)
                        .unwrap_or(behind)
                }
                Statement::Each(list, body) => {
                    let stop = (Stop::List(*list, body), behind);
                    let after_round = self.survey(body, direction, behind, &mut Vec::new());
                    let any_round = behind.or(after_round);
                    if direction == Direction::Down {
                        stops.push(stop);
                        self.survey(body, direction, any_round, stops);
                    } else {
                        self.survey(body, direction, any_round, stops);
                        stops.push(stop);
                    }
                    any_round
                }
                Statement::Rows(_) | Statement::Cursor(_) => behind,
            };
        }
        behind
    }

    /// Whether a row of the statement that is not blank is never in view.
    fn hides(&self, rows: &Rows<Lines>, above: Side, below: Side) -> bool {
        let lines = lines(rows, self.language);
        let is_blank = |part: &Part| {
            part.as_cells().is_some_and(|cells| cells.iter().all(|cell| *cell == Cell::BLANK))
        };
        let hidden = self.out_of_reach(lines.len(), above, below);
        lines.get(hidden).unwrap_or_default().iter().any(|line| !line.iter().all(is_blank))
    }

    /// Which of so many rows in a run without items are never in view.
    fn out_of_reach(&self, height: usize, above: Side, below: Side) -> std::ops::Range<usize> {
        if above.may_lack_items && below.may_lack_items {
            return 0..0;
        }
        let reach =
            |side: Side| side.to_item.map_or(0, |rows| self.window.saturating_sub(rows + 1));
        match below.to_item {
            Some(_) => reach(above)..height.saturating_sub(reach(below)),
            None => self.window.saturating_sub(above.to_end)..height,
        }
    }

    /// What only a list that is long enough hides.
    fn list_warning(
        &self,
        list: ListId,
        body: &[Statement<Lines>],
        above: Side,
        below: Side,
    ) -> Option<crate::Diagnostic> {
        let round = extent(self.model, body, &|rows| lines(rows, self.language).len()).least;
        let height = round * self.model.capacity(list);
        if extent(self.model, body, &items).most == 0 {
            let mut first = None;
            Statement::walk(body, &mut |rows, _| first = first.or(Some(rows.span)));
            let is_cut_off = !self.out_of_reach(height, above, below).is_empty();
            return first.filter(|_| is_cut_off).map(errors::list_of_rows);
        }
        if below.to_item.is_some() || above.to_end + height <= self.window {
            return None;
        }
        // A row without fields is only a separator, which the last round can do without.
        let has_fields = |rows: &Rows<Lines>| {
            lines(rows, self.language).iter().flatten().any(|part| part.as_cells().is_none())
        };
        let is_itemless = |statement: &&Statement<Lines>| {
            extent(self.model, std::slice::from_ref(*statement), &items).most == 0
        };
        body.iter().rev().take_while(is_itemless).find_map(|statement| match statement {
            Statement::Rows(rows) if has_fields(rows) => {
                Some(errors::row_after_last_item(rows.span))
            }
            Statement::Rows(_) | Statement::If(_) | Statement::Each(..) | Statement::Cursor(_) => {
                None
            }
        })
    }

    /// The translation that made the statement higher than it is in the source.
    fn translation(&self, rows: &Rows<Lines>) -> Option<Span> {
        let own = rows.languages.get(self.language)?;
        let translation = own.translations.first()?;
        (own.rows.len() > lines(rows, 0).len()).then_some(translation.span)
    }
}

impl Direction {
    fn order<T>(self, mut all: Vec<T>) -> Vec<T> {
        if self == Direction::Up {
            all.reverse();
        }
        all
    }
}
