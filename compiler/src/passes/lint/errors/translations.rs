//! Doubts about catalogues.

use std::collections::HashSet;

use lcdc_grammar::tree::Span;

use crate::diagnostic::words::suggest;
use crate::diagnostic::{Code, Diagnostic};

pub fn plural_forms(plural: Span, message: &str) -> Diagnostic {
    Diagnostic::new(Code::PluralForms, "plural forms are not supported")
        .label(plural, "`msgstr[0]` is shown for every number")
        .help(
            "keep one `msgstr` that suits every number, as \"Files: {n}\" does; or choose between \
             two strings with `if n == 1`, and give each a plain entry",
        )
        .once_for(message)
}

pub fn unknown_context(span: Span, context: &str, known: &HashSet<&str>) -> Diagnostic {
    let otherwise = "name the screen or the choice that shows the string, or remove the `msgctxt`";
    Diagnostic::new(Code::UnknownContext, format!("no screen or choice is called `{context}`"))
        .label(span, "so this entry is never used")
        .help(suggest(context, known.iter().copied(), otherwise))
        .once_for(context)
}
