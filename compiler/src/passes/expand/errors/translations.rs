//! Faults in languages and their catalogues.

use lcdc_grammar::tree::Span;

use crate::diagnostic::words::list;
use crate::diagnostic::{Code, Diagnostic};

pub fn invented_field(field: &str, translation: Span, source: Span, fields: &[&str]) -> Diagnostic {
    let help = match fields {
        [] => "remove it; for a brace, write `{{`".to_owned(),
        [only] => format!("use `{only}` once, exactly as it is"),
        _ => format!(
            "use exactly {}, in any order",
            list(fields.iter().map(|field| format!("`{field}`")), "and")
        ),
    };
    let (verb, own, other) = match fields.contains(&field) {
        true => ("repeats", "too often", "the source has fewer"),
        false => ("invents", "", "the source does not"),
    };
    Diagnostic::new(Code::TranslatedFields, format!("the translation {verb} the field `{field}`"))
        .label(translation, format!("this has `{field}` {own}").trim_end())
        .label(source, other)
        .help(help)
}

pub fn dropped_field(field: &str, translation: Span, source: Span) -> Diagnostic {
    Diagnostic::new(Code::TranslatedFields, format!("the translation drops the field `{field}`"))
        .label(translation, format!("this lacks `{field}`"))
        .label(source, "the source has it here")
        .help("put it anywhere in the translation")
}

/// Why a catalogue has no translation for a message. A span is that of the `msgstr`.
pub enum Gap {
    Missing,
    Empty(Span),
    Fuzzy(Span),
}

pub fn untranslated(message: &str, source: Span, language: &str, gap: Gap) -> Diagnostic {
    let title = format!("\"{message}\" has no `{language}` translation");
    let warning = Diagnostic::new(Code::Untranslated, title);
    let (warning, help) = match gap {
        Gap::Empty(msgstr) => (warning.label(msgstr, "this is empty"), "fill in the `msgstr`"),
        Gap::Fuzzy(msgstr) => {
            (warning.label(msgstr, "this is marked fuzzy"), "check it, and remove the `fuzzy` flag")
        }
        Gap::Missing => (
            warning,
            "run `lcdc extract`, merge the template into the catalogue with `msgmerge`, and \
             translate it",
        ),
    };
    warning.label(source, "this is shown in its place").help(help)
}
