//! Rewords an unknown name that is part of a guess at the syntax, such as `row center` or
//! `when select`. These parse, so only resolving the names shows that they are mistakes.

use crate::diagnostic::Code;
use crate::{Diagnostic, Sources};

/// The diagnostics, with one that shows the rewritten statement for each such guess.
pub fn reworded(diagnostics: &[Diagnostic], sources: &Sources) -> Vec<Diagnostic> {
    let mut reworded = Vec::new();
    let mut latest_guess = None;
    for diagnostic in diagnostics {
        let mut diagnostic = diagnostic.clone();
        if diagnostic.code == Code::Unknown.as_str()
            && let Some(label) = diagnostic.labels.first_mut()
            && let source = &sources.file(label.span.file).text
            && let Some(guess) = lcdc_grammar::behind_unknown_name(source, label.span)
        {
            // `when up or down` has two unknown names.
            if latest_guess.replace(guess.span) == Some(guess.span) {
                continue;
            }
            (label.span, label.text) = (guess.span, guess.label());
            (diagnostic.title, diagnostic.help) = (guess.title(), guess.help());
        }
        reworded.push(diagnostic);
    }
    reworded
}
