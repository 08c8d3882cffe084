//! Screens. Expanding gives each row its pieces; layout turns those into parts of fixed width.

use lcdc_grammar::tree::{Align, Name, Span};

use super::{Branches, Cell, Command, Expr, Handler, Interval, ListId, Lvalue};

#[derive(Clone, Debug)]
pub struct Screen {
    pub name: Name,
    pub is_menu: bool,
    pub wraps: bool,
    pub wrap_span: Option<Span>,
    /// The cells that say: no more, more above, more below, more both ways.
    pub arrows: Option<[Cell; 4]>,
    pub arrows_span: Option<Span>,
    /// The period of a screen that pans.
    pub pan_ms: Option<u32>,
    pub statements: Vec<Statement<Content>>,
    pub handlers: Vec<Handler>,
}

/// A statement that shapes a screen. `C` is what a row holds in one language.
#[derive(Clone, Debug)]
pub enum Statement<C> {
    Rows(Rows<C>),
    If(Branches<Statement<C>>),
    /// Repeats for each entry of a list.
    Each(ListId, Vec<Statement<C>>),
    Cursor(Cursor),
}

/// The hardware cursor's position, counted from 0.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub row: usize,
    pub column: usize,
    pub blink: bool,
}

/// One `row`, `center`, `big`, `paragraph` or `item`.
#[derive(Clone, Debug)]
pub struct Rows<C> {
    pub span: Span,
    /// The outermost `use` that it came from.
    pub expansion: Option<Span>,
    /// The `use` of the template that it is written in.
    pub innermost_use: Option<Span>,
    pub item: Option<Item>,
    pub band: Band,
    pub languages: Vec<C>,
}

#[derive(Clone, Debug, Default)]
pub struct Item {
    pub commands: Vec<Command>,
    /// The list entries that its commands read, which must be at hand while it has the focus.
    pub awaited: Vec<Expr>,
}

/// Where a row stands in a menu. All of a screen's rows are in its header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Band {
    Header,
    Scrolling,
    Footer,
}

/// What a statement shows in one language.
#[derive(Clone, Debug, Default)]
pub struct Content {
    /// One row's pieces, or two rows' for `big`.
    pub rows: Vec<Vec<Piece>>,
    /// Whether the row is wrapped into as many as it needs.
    pub is_paragraph: bool,
    pub notes: Notes,
}

/// What diagnostics and translators are told about a statement.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    pub widest: Vec<Widest>,
    /// The translations that it shows.
    pub translations: Vec<Translation>,
    /// The source's strings that it shows.
    pub messages: Vec<MessageUse>,
    /// Whether it has a mistake that was reported, so that its width means nothing.
    pub is_broken: bool,
    pub is_big: bool,
}

/// The value that a field has room for.
#[derive(Clone, Debug)]
pub struct Widest {
    /// The field's expression as written.
    pub subject: String,
    pub value: WidestValue,
    /// Whether the field is known to show it at some time, as opposed to it being only a bound.
    pub occurs: bool,
}

#[derive(Clone, Debug)]
pub enum WidestValue {
    Number { value: i64, decimals: u8 },
    Member(String),
    Text { cells: usize },
}

/// A `msgstr`, and what it could be blamed for.
#[derive(Clone, Copy, Debug)]
pub struct Translation {
    pub span: Span,
    pub is_longer: bool,
    /// If so, it is unlikely to need a glyph slot.
    pub is_ascii: bool,
}

impl Translation {
    /// The first few of `translations` that are suspect, or if none is, of them all.
    pub fn blamed(translations: &[Self], is_suspect: impl Fn(&Self) -> bool) -> Vec<Span> {
        const MOST_BLAMED: usize = 4;
        let blames_all = !translations.iter().any(&is_suspect);
        let mut spans = Vec::new();
        for translation in translations.iter().filter(|own| blames_all || is_suspect(own)) {
            if spans.len() < MOST_BLAMED && !spans.contains(&translation.span) {
                spans.push(translation.span);
            }
        }
        spans
    }
}

#[derive(Clone, Debug)]
pub struct MessageUse {
    pub message: String,
    /// The screen or choice that it stands in, if a catalogue has a message with that `msgctxt`.
    pub context: Option<String>,
    pub span: Span,
    /// The cells that it may take without widening the row; nothing in a marquee or paragraph.
    pub width: Option<usize>,
    /// The cells that its fields take.
    pub field_width: usize,
    /// Whether its field has a stated width, so that a translation cannot use the row's spare cells.
    pub is_confined: bool,
}

#[derive(Clone, Debug)]
pub enum Piece {
    Fixed(Part),
    /// Repeats a pattern of cells and of animations of cells.
    Fill(Vec<Part>),
    /// A bar or a marquee at its least width, which layout may widen.
    Flexible(Part),
}

/// A run of cells whose width does not change.
#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    Cells(Vec<Cell>),
    Number(Source, NumberFormat),
    Text {
        source: Source,
        width: usize,
        style: Style,
        padding: TextPadding,
    },
    /// One of several cases of equal width.
    Select(Selector, Vec<Vec<Part>>),
    /// Blocks of equal width.
    If(Branches<Part>),
    /// A bar or a gauge. `cells` are by how many dot columns or rows are lit.
    Meter {
        value: Expr,
        range: Interval,
        width: usize,
        cells: Vec<Cell>,
    },
    Marquee {
        content: Vec<Part>,
        width: usize,
    },
    /// One half of a big number: for each of its characters, the cells of each that it can be.
    Big {
        source: Source,
        format: NumberFormat,
        positions: Vec<BigPosition>,
        width: usize,
    },
}

/// How far a text is padded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextPadding {
    /// To a width that a format states.
    Stated,
    /// To the most cells that it can hold.
    Widest,
    /// Not at all, as in a marquee. Its `width` is then only the greatest.
    Trimmed,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BigPosition {
    pub has_gap_before: bool,
    pub shapes: Vec<(u8, Vec<Cell>)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Selector {
    Value(Source),
    Clock(Clock),
}

/// Counts frames from the moment its screen is shown. Equal clocks are in step, so they are one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Clock {
    pub period_ms: u32,
    pub frames: u8,
    pub once: bool,
}

impl Clock {
    /// Shown in frame 0, and blank in frame 1.
    pub const BLINK: Clock = Clock { period_ms: 500, frames: 2, once: false };
}

/// Where a field's value comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    Value(Expr),
    Edit(EditField),
}

#[derive(Clone, Debug, PartialEq)]
pub struct EditField {
    pub span: Span,
    pub lvalue: Lvalue,
    /// The cell of the field that the cursor stands under, unless the value decides that.
    pub cursor: usize,
    pub digits: Option<Digits>,
    /// What the draft is multiplied by, or if negative divided by, to have the format's decimals.
    pub rescale: i32,
    /// Whether it only repeats another field, as the upper half of a big number does.
    pub is_echo: bool,
    pub blinks: bool,
}

/// The digits of a number that is edited one by one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Digits {
    pub places: u8,
    pub radix: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NumberFormat {
    pub width: usize,
    /// The least number of digits, or 0 to fill the width with zeros.
    pub digits: u8,
    pub decimals: u8,
    pub style: Style,
}

/// How a number or a text is written in its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub align: Align,
    /// Whether a number that is not negative has a `+`.
    pub plus: bool,
    /// Whether thousands are separated.
    pub thousands: bool,
    pub hex: bool,
    /// Whether each character shows as `*`.
    pub mask: bool,
}

impl Style {
    pub fn aligned(align: Align) -> Style {
        Style { align, plus: false, thousands: false, hex: false, mask: false }
    }
}

/// A statement's rows in one language, laid out.
#[derive(Clone, Debug, Default)]
pub struct Lines {
    /// Each is exactly as wide as the display, less an item's marker and a menu's arrow.
    pub rows: Vec<Vec<Part>>,
    pub translations: Vec<Translation>,
}

impl Part {
    pub fn blanks(count: usize) -> Part {
        Part::Cells(vec![Cell::BLANK; count])
    }

    pub fn width(&self) -> usize {
        match self {
            Part::Cells(cells) => cells.len(),
            Part::Number(_, format) => format.width,
            Part::Select(_, cases) => cases.first().map_or(0, |case| width(case)),
            Part::If(branches) => width(&branches.otherwise),
            Part::Text { width, .. }
            | Part::Meter { width, .. }
            | Part::Marquee { width, .. }
            | Part::Big { width, .. } => *width,
        }
    }

    /// Its cells, if they never change.
    pub fn as_cells(&self) -> Option<&[Cell]> {
        if let Part::Cells(cells) = self { Some(cells) } else { None }
    }

    pub fn is_trimmed(&self) -> bool {
        matches!(self, Part::Text { padding: TextPadding::Trimmed, .. })
    }

    /// Changes how far a text is padded, unless a format has stated its width.
    pub fn pad_text(&mut self, wanted: TextPadding) {
        if let Part::Text { padding: padding @ TextPadding::Widest, .. } = self {
            *padding = wanted;
        }
    }

    pub fn source(&self) -> Option<&Source> {
        match self {
            Part::Number(source, _)
            | Part::Text { source, .. }
            | Part::Big { source, .. }
            | Part::Select(Selector::Value(source), _) => Some(source),
            Part::Cells(_)
            | Part::Select(Selector::Clock(_), _)
            | Part::If(_)
            | Part::Meter { .. }
            | Part::Marquee { .. } => None,
        }
    }

    pub fn source_mut(&mut self) -> Option<&mut Source> {
        match self {
            Part::Number(source, _)
            | Part::Text { source, .. }
            | Part::Big { source, .. }
            | Part::Select(Selector::Value(source), _) => Some(source),
            Part::Cells(_)
            | Part::Select(Selector::Clock(_), _)
            | Part::If(_)
            | Part::Meter { .. }
            | Part::Marquee { .. } => None,
        }
    }

    /// The runs of parts directly within it.
    pub fn blocks(&self) -> Vec<&[Part]> {
        match self {
            Part::Select(_, cases) => cases.iter().map(Vec::as_slice).collect(),
            Part::If(branches) => branches.blocks().map(Vec::as_slice).collect(),
            Part::Marquee { content, .. } => vec![content],
            Part::Cells(_)
            | Part::Number(..)
            | Part::Text { .. }
            | Part::Meter { .. }
            | Part::Big { .. } => Vec::new(),
        }
    }

    /// Calls `visit` with each of `parts`, and each part within them.
    pub fn walk<'a>(parts: &'a [Part], visit: &mut impl FnMut(&'a Part)) {
        for part in parts {
            visit(part);
            part.blocks().into_iter().for_each(|block| Part::walk(block, visit));
        }
    }
}

pub fn width(parts: &[Part]) -> usize {
    parts.iter().map(Part::width).fold(0, usize::saturating_add)
}

impl<C> Rows<C> {
    pub fn map<'a, D>(&'a self, language: impl FnMut(&'a C) -> D) -> Rows<D> {
        let languages = self.languages.iter().map(language).collect();
        Rows {
            span: self.span,
            expansion: self.expansion,
            innermost_use: self.innermost_use,
            item: self.item.clone(),
            band: self.band,
            languages,
        }
    }
}

impl<C> Statement<C> {
    /// Calls `visit` with the rows of each of `statements`, and says whether they are in a list.
    pub fn walk<'a>(statements: &'a [Self], visit: &mut impl FnMut(&'a Rows<C>, bool)) {
        Self::walk_from(statements, false, visit);
    }

    fn walk_from<'a>(
        statements: &'a [Self],
        in_list: bool,
        visit: &mut impl FnMut(&'a Rows<C>, bool),
    ) {
        for statement in statements {
            match statement {
                Statement::Rows(rows) => visit(rows, in_list),
                Statement::If(branches) => {
                    branches.blocks().for_each(|block| Self::walk_from(block, in_list, visit))
                }
                Statement::Each(_, body) => Self::walk_from(body, true, visit),
                Statement::Cursor(_) => {}
            }
        }
    }
}
