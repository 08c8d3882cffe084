//! The stable codes. A new one goes last, so that the others keep their discriminants.
//!
//! A code keeps its meaning for good; those below E0020 are the parser's.

macro_rules! codes {
    ($($(#[$doc:meta])+ $name:ident = $text:literal,)+) => {
        /// The kind of a diagnostic that the compiler makes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Code {
            $($(#[$doc])+ $name,)+
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Code] = &[$(Code::$name),+];

            /// The code as it is printed.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $(Code::$name => $text,)+
                }
            }
        }
    };
}

codes! {
    /// A file cannot be read.
    Unreadable = "E0020",
    /// A source file is not Unicode.
    Encoding = "E0021",
    /// An import, template or animation leads back to itself.
    Cycle = "E0022",
    /// The program exceeds a limit.
    Limit = "E0023",
    /// There is no `display`, or no screen.
    Incomplete = "E0101",
    /// The `display` is not one that exists.
    Display = "E0102",
    /// Something is declared twice.
    Duplicate = "E0103",
    /// A name is not declared.
    Unknown = "E0104",
    /// A name is of the wrong kind for its use.
    WrongKind = "E0105",
    /// A range or a size is empty or impossible.
    Range = "E0106",
    /// A starting value does not suit its variable.
    Start = "E0107",
    /// A modifier does not suit its variable.
    Modifier = "E0108",
    /// A glyph's dots have an impossible shape.
    Glyph = "E0109",
    /// A statement, piece or option cannot stand where it does.
    Misplaced = "E0110",
    /// The number of arguments is wrong.
    Arguments = "E0111",
    /// A value must be known at compile time.
    NotConstant = "E0112",
    /// A value has the wrong type.
    Type = "E0201",
    /// A value could leave 32 bits.
    Overflow = "E0202",
    /// A divisor could be zero.
    DivisionByZero = "E0203",
    /// An index could be out of bounds.
    Index = "E0204",
    /// A value could be `none` where one is needed.
    MayBeNone = "E0205",
    /// A row could be wider than the display.
    RowTooWide = "E0301",
    /// A screen could have more rows than the display.
    TooManyRows = "E0302",
    /// A field's width is too small for its value.
    FieldTooNarrow = "E0303",
    /// A format does not suit its value.
    Format = "E0304",
    /// A character cannot be shown.
    Character = "E0305",
    /// A screen could show more than 8 glyphs at once.
    TooManyGlyphs = "E0306",
    /// A row or column is outside the display.
    OutsideDisplay = "E0307",
    /// The display cannot pan.
    CannotPan = "E0308",
    /// The languages are not declared properly.
    Languages = "E0401",
    /// A catalogue is malformed.
    Catalogue = "E0402",
    /// A translation drops or invents a field.
    TranslatedFields = "E0403",
    /// Nothing opens a screen.
    Unreachable = "W0001",
    /// Nothing uses a name.
    Unused = "W0002",
    /// A string has no translation.
    Untranslated = "W0003",
    /// A value is always outside the range that it is stored in.
    AlwaysClamped = "W0004",
    /// A meter's scale is inferred from a ratio.
    InferredScale = "W0005",
    /// A value's last decimals are always 0.
    ZeroDecimals = "W0006",
    /// A row can never be seen.
    NeverSeen = "W0007",
    /// A repeated row becomes a menu's header or footer.
    StrayRow = "W0008",
    /// A field can hide itself for good.
    HidesItself = "W0009",
    /// A modifier or an option has no effect.
    NoEffect = "W0010",
    /// No key reaches an `{edit}` field.
    NeverEdited = "W0011",
    /// Right-to-left letters come out in reverse order.
    RightToLeft = "W0012",
    /// Fields ignore a glyph that is drawn for one of their characters.
    IgnoredGlyph = "W0013",
    /// Two names clash in generated code.
    NamesClash = "W0014",
    /// A translation has plural forms.
    PluralForms = "W0015",
    /// A `msgctxt` names no screen and no choice.
    UnknownContext = "W0016",
    /// A `wrap` lands on a value that is not on the steps.
    UnevenWrap = "W0017",
    /// A template that nothing uses has a name that is not declared.
    UnknownInUnused = "W0018",
    /// Every key goes through all entries of a long list.
    FilteredList = "W0019",
    /// The compiler has broken one of its own rules.
    Bug = "E0900",
    /// A build asks for a language that the program lacks.
    UnknownLanguage = "E0404",
}
