//! The limits of a program. Each is far above real use, and keeps a compile within 256 MiB and 2 s.

/// The bytes of one file, and of all a program's files together.
pub const SOURCE_BYTES: usize = 4 << 20;
/// The names, numbers, strings, signs and lines of all a program's source files.
pub const TOKENS: usize = 400_000;
/// Source files and catalogues in a program.
pub const FILES: usize = 1000;
/// How deep imports may nest.
pub const IMPORT_DEPTH: usize = 32;
/// How deep blocks may nest once templates are expanded.
pub const BLOCK_DEPTH: usize = 128;
/// How deep an expression may be once template arguments are put in.
pub const EXPRESSION_DEPTH: usize = lcdc_grammar::MAX_EXPRESSION_DEPTH;
/// The size of a program once templates and loops are expanded, over all languages. A cell counts
/// 1, and a statement, piece or term counts [`NODE_COST`]. What is copied counts once for each
/// copy, as a `limit` does for each element and each `{edit}` field.
pub const EXPANSION: usize = 4_000_000;
/// What a statement, piece or term counts towards [`EXPANSION`].
pub const NODE_COST: usize = 10;
/// Screens and menus.
pub const SCREENS: usize = 10_000;
/// Variables, lists and parameters of actions.
pub const VARIABLES: usize = 10_000;
/// Actions.
pub const ACTIONS: usize = 10_000;
/// Lists.
pub const LISTS: usize = 255;
/// The elements of an array.
pub const ELEMENTS: usize = 256;
/// The members of a choice, the languages, the frames of an animation, and the arguments of a `use`.
pub const MEMBERS: usize = 255;
/// The cells of a text variable, of a list's entry and of a `charset`.
pub const TEXT_CELLS: usize = 255;
/// The cells of a marquee's text.
pub const MARQUEE_CELLS: usize = 10_000;
/// The scrolling rows of a menu, with every list at its `max`, and the entries of a list.
pub const ENTRIES: usize = 65_535;
/// The digits after a number's point.
pub const DECIMALS: u8 = 9;
/// Different glyphs in a program.
pub const GLYPHS: usize = 4096;
/// The timers at the top level and in any one screen together.
pub const TIMERS: usize = 255;
/// The bytes of an action's arguments.
pub const ARGUMENT_BYTES: usize = 253;
/// The bytes of a program's memory, and of its saved settings.
pub const MEMORY_BYTES: usize = 65_535;
/// The bytes of bytecode.
pub const PROGRAM_BYTES: usize = (1 << 24) - 1;
/// The errors, and the warnings, that one run reports.
pub const DIAGNOSTICS: usize = 100;
