//! The nodes of the syntax tree.

use crate::span::{Span, Spanned};

/// A name.
pub type Name = Spanned<String>;

/// A duration in milliseconds, from 1 to `i32::MAX`.
pub type Duration = Spanned<u32>;

/// A number as written: `-21.50` has the digits -2150 and 2 decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    /// The value without its point. It saturates, so that the compiler can call it too large.
    pub digits: i64,
    /// How many digits follow the point.
    pub decimals: u8,
}

/// One source file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct File {
    /// The declarations, in source order.
    pub declarations: Vec<Spanned<Declaration>>,
}

/// A top-level statement.
#[derive(Clone, Debug, PartialEq)]
pub enum Declaration {
    /// `display 20x4 rom A02`
    Display(Display),
    /// `import "common.lcd"`
    Import(Spanned<String>),
    /// `language de "Deutsch" from "de.po"`
    Language(Language),
    /// `marker "→"`
    Marker(Text),
    /// `stack 8`
    Stack(Spanned<Number>),
    /// `var level: 0..100`
    Variable(Variable),
    /// `list files: text(32) max 255`
    List(List),
    /// `action load(index: 0..63)`
    Action(Action),
    /// `glyph bell { ... }`
    Glyph(Glyph),
    /// `animation flame every 300ms { "^" "*" }`
    Animation(Animation),
    /// `template line(label, value) { ... }`
    Template(Template),
    /// `screen home { ... }` or `menu main { ... }`
    Screen(Screen),
    /// A top-level handler.
    Handler(Handler),
    /// `test "name" { ... }`
    Test(Test),
    /// A declaration with a syntax error. Its name, if it got that far, counts as declared.
    Broken {
        /// The word that it starts with.
        keyword: Name,
        /// The word after that.
        name: Option<Name>,
    },
}

/// A `display` declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct Display {
    /// A size such as `20x4` or a part number, as written.
    pub module: Name,
    /// The options, in source order.
    pub options: Vec<Spanned<DisplayOption>>,
}

/// An option of a `display` declaration.
#[derive(Clone, Debug, PartialEq)]
pub enum DisplayOption {
    /// `rom 0B`
    Rom(Name),
    /// `controller WS0010`
    Controller(Name),
    /// `split`
    Split,
    /// `linear`
    Linear,
}

/// A `language` declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct Language {
    /// The member that it adds to the `language` variable.
    pub name: Name,
    /// What a field shows for it.
    pub label: Option<Text>,
    /// The path after `from`.
    pub catalogue: Option<Spanned<String>>,
}

/// A `var` declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    /// Its name.
    pub name: Name,
    /// The number of elements, if it is an array.
    pub length: Option<Spanned<Number>>,
    /// What it holds.
    pub ty: Spanned<Type>,
    /// The value after `=`.
    pub start: Option<Expression>,
    /// The modifiers, in source order.
    pub modifiers: Vec<Spanned<Modifier>>,
}

/// What a variable or an action's parameter holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    /// `-40.0..125.0`
    Number(Spanned<Number>, Spanned<Number>),
    /// `bool`
    Bool,
    /// `choice { Eco, Max "Full power" }`
    Choice(Vec<Member>),
    /// `text(12)`
    Text(Spanned<Number>),
}

/// A member of a choice.
#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    /// Its name.
    pub name: Name,
    /// What a field shows in place of the name.
    pub label: Option<Text>,
}

/// A modifier of a variable.
#[derive(Clone, Debug, PartialEq)]
pub enum Modifier {
    /// `step 0.5`
    Step(Spanned<Number>),
    /// `fast 10`
    Fast(Spanned<Number>),
    /// `wrap`
    Wrap,
    /// `live`
    Live,
    /// `digits`
    Digits,
    /// `charset "0123456789"`
    Charset(Text),
    /// `limit low..high`
    Limit(Expression, Expression),
    /// `optional`
    Optional,
    /// `persist`
    Persist,
}

/// A `list` declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct List {
    /// Its name.
    pub name: Name,
    /// The cells of one entry.
    pub width: Spanned<Number>,
    /// The number after `max`.
    pub max: Option<Spanned<Number>>,
}

/// An `action` declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    /// Its name.
    pub name: Name,
    /// The values that it carries.
    pub parameters: Vec<(Name, Spanned<Type>)>,
}

/// A `glyph` declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct Glyph {
    /// Its name.
    pub name: Name,
    /// The string after `for`.
    pub character: Option<Text>,
    /// Its dots.
    pub dots: Spanned<Dots>,
}

/// The two ways to write a glyph's dots.
#[derive(Clone, Debug, PartialEq)]
pub enum Dots {
    /// Rows of `.` (false) and `#` (true).
    Drawn(Vec<Spanned<Vec<bool>>>),
    /// One number for each row.
    Bytes(Vec<Spanned<Number>>),
}

/// An `animation` declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct Animation {
    /// Its name.
    pub name: Name,
    /// How long each frame shows.
    pub period: Duration,
    /// Whether it stops on its last frame.
    pub once: bool,
    /// The frames.
    pub frames: Vec<Text>,
}

/// A `template` declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct Template {
    /// Its name.
    pub name: Name,
    /// The names of its arguments.
    pub parameters: Vec<Name>,
    /// What `use` expands to.
    pub body: Vec<Spanned<Statement>>,
}

/// A `screen` or `menu` declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct Screen {
    /// Its name.
    pub name: Name,
    /// Whether it starts with `menu`.
    pub is_menu: bool,
    /// The options after the name. The parser accepts each on screens and menus alike.
    pub options: Vec<Spanned<ScreenOption>>,
    /// Its statements.
    pub body: Vec<Spanned<Statement>>,
}

/// An option of a screen or menu.
#[derive(Clone, Debug, PartialEq)]
pub enum ScreenOption {
    /// `pan every 300ms`
    Pan(Duration),
    /// `wrap`
    Wrap,
    /// `arrows`
    Arrows,
}

/// A statement in a screen, menu or template. The parser accepts each in all three.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    /// `row PIECES`
    Row(Vec<Spanned<Piece>>),
    /// `center PIECES`
    Center(Vec<Spanned<Piece>>),
    /// `big PIECES`
    Big(Vec<Spanned<Piece>>),
    /// `paragraph "text"`
    Paragraph(Text),
    /// `item PIECES => command`
    Item(Vec<Spanned<Piece>>, Option<Spanned<Command>>),
    /// `if c { ... } else { ... }`
    If(If<Statement>),
    /// `for i in 0..3 { ... }`
    For(Name, Sequence, Vec<Spanned<Statement>>),
    /// `use line("Bed", bed)`
    Use(Name, Vec<Expression>),
    /// `cursor 4, 19 blink`
    Cursor {
        /// The row, from 1.
        row: Expression,
        /// The column, from 1.
        column: Expression,
        /// Whether `blink` follows.
        blink: bool,
    },
    /// A handler.
    Handler(Handler),
    /// A statement with a syntax error.
    Broken,
}

/// An `if`, with its `else if` arms side by side so that a long chain does not nest.
#[derive(Clone, Debug, PartialEq)]
pub struct If<T> {
    /// Each condition with its block; at least one.
    pub arms: Vec<(Expression, Vec<Spanned<T>>)>,
    /// The last `else` block, empty if there is none.
    pub otherwise: Vec<Spanned<T>>,
}

/// What a `for` goes through.
#[derive(Clone, Debug, PartialEq)]
pub enum Sequence {
    /// `0..3`, with both ends.
    Range(Expression, Expression),
    /// A list.
    List(Name),
}

/// A part of a row.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    /// A string.
    Text(Text),
    /// `fill` or `fill("-=")`; the pattern may be any expression.
    Fill(Option<Expression>),
    /// A name with arguments, such as `bar(level, 10)`. The compiler knows the names.
    Widget(Name, Vec<Expression>),
    /// A bare name: a template's parameter.
    Name(Name),
    /// `if c { PIECES } else { PIECES }`
    If(If<Piece>),
}

/// A string that is shown on the display.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    /// Its parts. No two [`Segment::Characters`] are neighbours.
    pub segments: Vec<Spanned<Segment>>,
    /// Its `msgid`: what stands between the quotes, with `\"` and `\\` undone and all else kept.
    pub message: String,
    /// The string with its quotes.
    pub span: Span,
}

/// A part of a string.
#[derive(Clone, Debug, PartialEq)]
pub enum Segment {
    /// Characters, with escapes and doubled braces undone. They are not normalised.
    Characters(String),
    /// `\xDF`, from `\x10`.
    Code(u8),
    /// `{...}`
    Field(Field),
}

/// A field in a string.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// Whether it starts with `edit`.
    pub edit: bool,
    /// What it shows.
    pub value: Expression,
    /// What follows the colon.
    pub format: Option<Spanned<Format>>,
}

/// How a field is shown: `[< ^ >][+][0][width][,][.decimals][x]`, then `*` to mask it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Format {
    /// `<`, `^` or `>`
    pub align: Option<Align>,
    /// `+`
    pub plus: bool,
    /// `0`
    pub zeros: bool,
    /// The width in cells; it saturates.
    pub width: Option<u32>,
    /// `,`
    pub thousands: bool,
    /// The number after `.`; it saturates.
    pub decimals: Option<u32>,
    /// `x`
    pub hex: bool,
    /// `*`
    pub mask: bool,
}

/// Where a value stands in its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Align {
    /// `<`
    Left,
    /// `^`
    Center,
    /// `>`
    Right,
}

/// An expression and its text. The span of one in parentheses includes them.
pub type Expression = Spanned<Term>;

/// The forms of an expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// A decimal, `0x` or `0b` number. A minus directly before it is part of it.
    Number(Number),
    /// `true` or `false`
    Bool(bool),
    /// `none`
    None,
    /// A string.
    Text(Text),
    /// `[a, b]`
    Array(Vec<Expression>),
    /// A name.
    Name(String),
    /// `levels[i]`
    Element(Name, Box<Expression>),
    /// `min(a, b)`
    Call(Name, Vec<Expression>),
    /// `-a`
    Negate(Box<Expression>),
    /// `not a`
    Not(Box<Expression>),
    /// `a + b`
    Binary(Operator, Box<Expression>, Box<Expression>),
}

/// An operator between two expressions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    Remainder,
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
    /// `and`
    And,
    /// `or`
    Or,
}

/// A trigger and its command.
#[derive(Clone, Debug, PartialEq)]
pub struct Handler {
    /// When it runs.
    pub trigger: Spanned<Trigger>,
    /// What it does.
    pub command: Spanned<Command>,
}

/// When a handler runs.
#[derive(Clone, Debug, PartialEq)]
pub enum Trigger {
    /// `on up, cw`. Each is a word or a digit, `any` too; the compiler knows the keys.
    On(Vec<Name>),
    /// `after 30s`
    After(Duration),
    /// `every 1s`
    Every(Duration),
    /// `when t > 90`
    When(Expression),
}

/// A command.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// `open S`
    Open(Name),
    /// `goto S`
    Goto(Name),
    /// `back`
    Back,
    /// `home`
    Home,
    /// `emit A(1, 2)`
    Emit(Name, Vec<Expression>),
    /// `set V = 1`. The lvalue is a [`Term::Name`] or a [`Term::Element`].
    Set(Expression, Expression),
    /// `backlight on` or `backlight off`
    Backlight(bool),
    /// `display on` or `display off`
    Display(bool),
    /// `if c { ... } else { ... }`
    If(If<Command>),
    /// `{ a; b }`
    Block(Vec<Spanned<Command>>),
    /// A command with a syntax error.
    Broken,
}

/// A `test` declaration.
#[derive(Clone, Debug, PartialEq)]
pub struct Test {
    /// Its name.
    pub name: Spanned<String>,
    /// Its steps.
    pub steps: Vec<Spanned<Step>>,
}

/// A step of a test.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// `set V = 1`. The lvalue is a [`Term::Name`] or a [`Term::Element`].
    Set(Expression, Expression),
    /// `press select fast up`
    Press(Vec<Press>),
    /// `wait 1s`. Unlike other durations it may be 0.
    Wait(Duration),
    /// `open S`
    Open(Name),
    /// `expect { frame }`: the text between each line's bars, and the span of the block with its braces.
    ExpectFrame(Spanned<Vec<Spanned<String>>>),
    /// `expect target == 20.5`
    Expect(Expression),
    /// `expect screen S`
    ExpectScreen(Name),
    /// `expect emitted A` or `expect emitted A(3)`
    ExpectEmitted(Name, Vec<Expression>),
    /// `expect emitted none`
    ExpectNothingEmitted,
    /// `expect cell 1, 3 is bell`
    ExpectCell {
        /// The row, from 1.
        row: Spanned<Number>,
        /// The column, from 1.
        column: Spanned<Number>,
        /// The glyph.
        glyph: Expression,
    },
    /// A step with a syntax error.
    Broken,
}

/// A key in a `press` step.
#[derive(Clone, Debug, PartialEq)]
pub struct Press {
    /// A word or a digit.
    pub key: Name,
    /// Whether `fast` stands directly before it.
    pub fast: bool,
}
