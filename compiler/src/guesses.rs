//! Rewords an unknown name that is part of a guess at the syntax, such as `row center` or
//! `when select`. These parse, so only resolving the names shows that they are mistakes.

use std::cell::LazyCell;
use std::collections::HashSet;

use lcdc_grammar::scan;

use crate::diagnostic::Code;
use crate::{Diagnostic, Sources};

/// The diagnostics, with one that shows the rewritten statement for each such guess.
pub fn reworded(diagnostics: &[Diagnostic], sources: &Sources) -> Vec<Diagnostic> {
    let mut reworded = Vec::new();
    let variables = LazyCell::new(|| variables(sources));
    let mut latest_guess = None;
    for diagnostic in diagnostics {
        let mut diagnostic = diagnostic.clone();
        if diagnostic.code == Code::Unknown.as_str()
            && let Some(label) = diagnostic.labels.first_mut()
            && let source = &sources.file(label.span.file).text
            && let is_variable = variables.contains(sources.text(label.span))
            && let Some(guess) = lcdc_grammar::behind_unknown_name(source, label.span, is_variable)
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

fn variables(sources: &Sources) -> HashSet<&str> {
    let mut names = HashSet::new();
    for (_, source) in sources.iter() {
        let tokens = || scan::tokens(&source.text).map(|token| token.text);
        let pairs = tokens().zip(tokens().skip(1));
        names.extend(pairs.filter(|(keyword, _)| *keyword == "var").map(|(_, name)| name));
    }
    names
}
