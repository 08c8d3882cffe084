//! The names of generated files and identifiers.
//!
//! Every identifier is the prefix, an underscore and more. So it can only be a keyword or a
//! standard name that has an underscore, and the runtime's names with one all start with `lcdc`.

use crate::backend::names::{Namer, function_case};

/// The keywords of C and C++ that have an underscore inside, and one such standard type.
const RESERVED_WORDS: [&str; 14] = [
    "and_eq",
    "co_await",
    "co_return",
    "co_yield",
    "const_cast",
    "dynamic_cast",
    "max_align_t",
    "not_eq",
    "or_eq",
    "reinterpret_cast",
    "static_assert",
    "static_cast",
    "thread_local",
    "xor_eq",
];

/// The first words of families of names in the runtime and in the headers that it includes.
const RESERVED_PREFIXES: [&str; 6] = ["lcdc", "int", "uint", "sig", "pgm", "typeof"];

/// The headers that a generated one must not hide.
const RESERVED_STEMS: [&str; 6] = ["lcdc", "stdbool", "stddef", "stdint", "string", "strings"];

/// The functions and types that have the same names in every interface.
const OWN_NAMES: [&str; 20] = [
    "begin",
    "event_index",
    "event_t",
    "is_editing",
    "is_save_due",
    "load_settings",
    "next_event",
    "open",
    "poll",
    "poll_for",
    "press",
    "repair",
    "save_settings",
    "screen",
    "screen_t",
    "switch_backlight",
    "use_panel",
    "use_repair_period_us",
    "use_timing",
    "wait_us",
];

const OWN_CONSTANTS: [&str; 3] = ["EVENT_NONE", "EVENT_OVERFLOW", "SETTINGS_BYTES"];

/// Keeps what every compiler and file system takes in the name of a header.
pub fn file_stem(wanted: &str) -> String {
    let is_safe = |character: char| character.is_alphanumeric() || " +-._".contains(character);
    let stem: String =
        wanted.chars().map(|character| if is_safe(character) { character } else { '_' }).collect();
    let is_reserved = RESERVED_STEMS.contains(&stem.to_lowercase().as_str());
    if is_reserved || stem.is_empty() { format!("ui_{stem}") } else { stem }
}

pub fn prefix(wanted: &str) -> String {
    let prefix = function_case(&wanted.replace(|character: char| !character.is_ascii(), "_"));
    let is_reserved =
        prefix.split('_').next().is_some_and(|word| RESERVED_PREFIXES.contains(&word));
    if is_reserved { format!("ui_{prefix}") } else { prefix }
}

/// The one namespace of C, with the prefix put before each name.
pub struct Names {
    prefix: String,
    namer: Namer,
}

impl Names {
    pub fn new(prefix: &str) -> Names {
        let mut names =
            Names { prefix: prefix.to_owned(), namer: Namer::reserving(RESERVED_WORDS) };
        for name in OWN_NAMES {
            names.namer.take(names.own(name));
        }
        for name in OWN_CONSTANTS {
            names.constant(name);
        }
        names
    }

    /// One of the names that every interface has.
    pub fn own(&self, name: &str) -> String {
        format!("{}_{name}", self.prefix)
    }

    pub fn own_constant(&self, name: &str) -> String {
        self.own(name).to_uppercase()
    }

    /// Names that end in `_t` are left to types, of which `size_t` is one.
    pub fn function(&mut self, name: &str) -> String {
        let name = self.own(name);
        self.namer.take(if name.ends_with("_t") { name + "_" } else { name })
    }

    pub fn type_name(&mut self, name: &str) -> String {
        self.namer.take(self.own(name) + "_t")
    }

    pub fn constant(&mut self, name: &str) -> String {
        self.namer.take(self.own_constant(name))
    }
}
