//! The code that goes through a screen's rows.

use lcdc_runtime::format::{Detail, Feature, Op, signal};

use super::code::{Argument, Code, Node, emit};
use super::ordinals::{Extent, Ordinals};
use super::parts::{Pen, cell_cases};
use super::{Lowerer, languages, skipping};
use crate::model::{
    Band, Branches, Cell, Clock, Display, Lines, ListId, Model, Part, Rows, Screen, Source,
    Statement, number,
};
use crate::passes::layout;

/// What the entries of one screen share.
struct View<'a> {
    screen: &'a Screen,
    /// The id of the next item.
    id: usize,
    in_list: bool,
    /// Whether there can be more entries than rows for them.
    can_scroll: bool,
    /// Whether only one field can be edited at a time, if the screen is no menu.
    has_lone_field: bool,
}

impl Lowerer<'_> {
    pub(super) fn view(&mut self, screen: &Screen, statements: &[Statement<Lines>]) -> Code {
        let mut code = Code::default();
        if let Some(period_ms) = screen.pan_ms {
            let frames = self.model.display.module(true).line_cells;
            emit!(code, Peek, self.scope.frame_of(Clock { period_ms, frames, once: false }));
            emit!(code, Shift);
        }
        let marker = self.model.marker.filter(|marker| *marker != Cell::Rom(b'>'));
        if screen.is_menu {
            self.features.add(Feature::Menus);
        }
        if screen.is_menu && (screen.wraps || marker.is_some()) {
            self.details.add_each([(Detail::Marker, marker.is_some())]);
            emit!(code, Menu, Argument::Cell(marker.unwrap_or(Cell::Rom(b'>'))), screen.wraps);
        }
        let mut view = View {
            screen,
            id: 0,
            in_list: false,
            can_scroll: Extent::can_scroll(self.model, statements),
            has_lone_field: fields_of_screen(statements) == 1,
        };
        let rows = self.statements(statements, Ordinals::default(), &mut view);
        code.append(skipping::with_sights(rows, screen.is_menu));
        for marquee in self.scope.item_marquees.clone() {
            emit!(self.scope.answer(signal::FOCUS), Timer, marquee.timer, 0);
        }
        code
    }

    fn statements(
        &mut self,
        statements: &[Statement<Lines>],
        mut ordinals: Ordinals,
        view: &mut View<'_>,
    ) -> Code {
        let mut code = Code::default();
        for statement in statements {
            let extent = Extent::of(self.model, std::slice::from_ref(statement));
            if view.can_scroll && extent.most > 0 {
                ordinals.state_if_unknown(&mut code);
            }
            match statement {
                Statement::Rows(rows) if rows.item.is_some() => self.item(rows, view, &mut code),
                Statement::Rows(rows) => self.rows(rows, view, &mut code),
                Statement::If(branches) => self.conditional(branches, ordinals, view, &mut code),
                Statement::Each(list, body) => self.each(*list, body, ordinals, view, &mut code),
                Statement::Cursor(cursor) => {
                    let module = self.model.display.module(self.features.has(Feature::Pan));
                    let start = module.row_starts.get(cursor.row).copied().unwrap_or(0);
                    emit!(code, Cursor, usize::from(start) + cursor.column, cursor.blink);
                }
            }
            ordinals.pass(extent);
        }
        if view.in_list { code } else { skipping::in_groups(code) }
    }

    /// A focus that loses its item moves to the next id, which suits an item in a later branch.
    /// One that is alone in an earlier branch has to claim the focus from those alone in theirs.
    fn conditional(
        &mut self,
        branches: &Branches<Statement<Lines>>,
        ordinals: Ordinals,
        view: &mut View<'_>,
        code: &mut Code,
    ) {
        let model = self.model;
        let (mut end, mut last_lone_id) = (view.id, None);
        for block in branches.blocks() {
            end += item_ids(model, block);
            if has_lone_item(block) {
                last_lone_id = Some(end - 1);
            }
        }
        self.branches(branches, code, |this, block| {
            let mut code = Code::default();
            let own_last_id = (view.id + item_ids(model, block)).saturating_sub(1);
            if let Some(last) =
                last_lone_id.filter(|last| has_lone_item(block) && *last > own_last_id)
            {
                emit!(code, Inherit, view.id, last - view.id);
            }
            code.append(this.statements(block, ordinals, view));
            code
        });
    }

    fn each(
        &mut self,
        list: ListId,
        body: &[Statement<Lines>],
        ordinals: Ordinals,
        view: &mut View<'_>,
        code: &mut Code,
    ) {
        let first = view.id;
        view.in_list = true;
        let round = self.statements(body, ordinals.in_rounds(Extent::of(self.model, body)), view);
        view.in_list = false;
        let items = view.id - first;
        view.id = first + items * self.model.capacity(list);
        self.features.add(Feature::Branches);
        emit!(code, Load, number(self.model.lists[list].count));
        let rows = layout::rows_in_every_round(body).unwrap_or(0);
        code.block(Op::Each, vec![first.into(), items.into(), rows.into()], round.returning());
    }

    fn item(&mut self, rows: &Rows<Lines>, view: &mut View<'_>, code: &mut Code) {
        let Some(item) = &rows.item else { return };
        let mut pen = Pen::new(true, std::mem::take(&mut self.scope.item_marquees));
        let mut body =
            Code::of(|body| item.awaited.iter().for_each(|entry| self.value(entry, body)));
        let variants = rows.languages.iter().flat_map(|lines| &lines.rows).map(|parts| {
            pen.restart(fields_of_row(parts) == 1);
            self.row(parts, rows.band, view, &mut pen)
        });
        let variants = variants.collect();
        self.scope.item_marquees = pen.marquees;
        body.append(self.by_language(variants));
        if !item.commands.is_empty() {
            body.block(Op::Command, Vec::new(), self.item_commands(&item.commands).returning());
        }
        code.block(Op::Item, vec![view.id.into()], body);
        view.id += 1;
    }

    fn rows(&mut self, rows: &Rows<Lines>, view: &View<'_>, code: &mut Code) {
        let mut pen = Pen::new(!view.in_list, Vec::new());
        let mut variants = Vec::new();
        for lines in &rows.languages {
            pen.restart(view.has_lone_field);
            let mut variant = Code::default();
            for parts in &lines.rows {
                let row = self.row(parts, rows.band, view, &mut pen);
                if rows.band == Band::Scrolling {
                    variant.block(Op::Line, Vec::new(), row);
                } else {
                    emit!(variant, Row);
                    variant.append(row);
                }
            }
            variants.push(variant);
        }
        if rows.band == Band::Footer {
            emit!(code, Footer);
        }
        code.append(self.by_language(variants));
    }

    fn row(&mut self, parts: &[Part], band: Band, view: &View<'_>, pen: &mut Pen) -> Code {
        let mut code = self.parts(parts, pen);
        // A lone line is a ring of 80 cells, so a row that pans goes round it twice.
        if view.screen.pan_ms.is_some()
            && usize::from(self.model.display.module(true).line_cells) > Display::PAN_COLUMNS
        {
            pen.is_echo = true;
            code.append(self.parts(parts, pen));
        }
        match view.screen.arrows.filter(|_| band == Band::Scrolling) {
            Some(arrows) => {
                let mut arrow = Code::of(|arrow| emit!(arrow, More));
                arrow.append(cell_cases(&arrows));
                code.0.push(Node::Part(arrow));
            }
            // The next row blanks what is left of this one.
            None => code.trim(),
        }
        code
    }

    fn by_language(&self, mut variants: Vec<Code>) -> Code {
        match self.model.language {
            Some(language) if variants.len() > 1 => languages::merged(&variants, language),
            _ => variants.pop().unwrap_or_default(),
        }
    }
}

/// How many ids the items among `statements` take.
fn item_ids(model: &Model, statements: &[Statement<Lines>]) -> usize {
    let count = |statement: &Statement<Lines>| match statement {
        Statement::Rows(rows) => rows.item.is_some().into(),
        Statement::If(branches) => branches.blocks().map(|block| item_ids(model, block)).sum(),
        Statement::Each(list, body) => item_ids(model, body) * model.capacity(*list),
        Statement::Cursor(_) => 0,
    };
    statements.iter().map(count).sum()
}

/// Whether a branch has an item, and never shows two.
fn has_lone_item(statements: &[Statement<Lines>]) -> bool {
    fn most_items(statements: &[Statement<Lines>]) -> usize {
        let count = |statement: &Statement<Lines>| match statement {
            Statement::Rows(rows) => rows.item.is_some().into(),
            Statement::If(branches) => {
                branches.blocks().map(|own| most_items(own)).max().unwrap_or(0)
            }
            Statement::Each(_, body) => 2 * most_items(body),
            Statement::Cursor(_) => 0,
        };
        statements.iter().map(count).sum()
    }
    most_items(statements) == 1
}

/// The most `{edit}` fields that show at once.
fn fields_of_screen(statements: &[Statement<Lines>]) -> usize {
    let count = |statement: &Statement<Lines>| match statement {
        Statement::Rows(rows) => rows
            .languages
            .iter()
            .take(1)
            .flat_map(|lines| &lines.rows)
            .map(|parts| fields_of_row(parts))
            .sum(),
        Statement::If(branches) => {
            branches.blocks().map(|block| fields_of_screen(block)).max().unwrap_or(0)
        }
        Statement::Each(..) | Statement::Cursor(_) => 0,
    };
    statements.iter().map(count).sum()
}

pub fn fields_of_row(parts: &[Part]) -> usize {
    let count = |part: &Part| match part.source() {
        Some(Source::Edit(field)) => usize::from(!field.is_echo),
        _ => part.blocks().into_iter().map(fields_of_row).max().unwrap_or(0),
    };
    parts.iter().map(count).sum()
}
