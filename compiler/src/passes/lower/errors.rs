//! The wording of what lowering finds.

use lcdc_grammar::tree::Span;

use crate::diagnostic::{Code, Diagnostic, over_limit};
use crate::limits;

pub fn too_much_memory(span: Span) -> Diagnostic {
    over_limit(
        span,
        "bytes of memory",
        limits::MEMORY_BYTES,
        "use a `list` in place of large arrays of text",
    )
}

pub fn same_key(name: &str, other: &str, variable: Span) -> Diagnostic {
    Diagnostic::new(Code::Duplicate, format!("`{name}` and `{other}` would be saved under one key"))
        .label(variable, "settings know a name by its checksum, and theirs are equal")
        .help("rename one of them")
}
