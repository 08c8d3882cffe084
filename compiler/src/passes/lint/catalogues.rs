//! Entries of a catalogue that do not do what their translator expects.
//!
//! A message for a string that the program lacks is left alone: the catalogue may serve others too.

use std::collections::HashSet;

use super::errors;
use crate::diagnostic::Diagnostics;
use crate::hardware::charset::normalise;
use crate::model::{Model, Role, Statement};
use crate::passes::layout::Layout;
use crate::source::load::{Syntax, span_in};

pub fn check(model: &Model, layout: &Layout, syntax: &Syntax, diagnostics: &mut Diagnostics) {
    let mut shown = HashSet::new();
    for statements in &layout.screens {
        Statement::walk(statements, &mut |rows, _| {
            let translations = rows.languages.iter().flat_map(|lines| &lines.translations);
            shown.extend(translations.map(|translation| translation.span));
        });
    }
    let messages: HashSet<_> = layout.messages.iter().map(|own| normalise(&own.message)).collect();
    let choices = model
        .variables
        .values()
        .filter(|own| own.role == Role::Declared && !own.members.is_empty());
    let names = choices.map(|own| &own.name).chain(model.screens.values().map(|own| &own.name));
    let contexts: HashSet<&str> = names.map(|name| name.node.as_str()).collect();

    let mut catalogues: Vec<_> = syntax.catalogues.values().collect();
    catalogues.sort_by_key(|catalogue| catalogue.file);
    let mut reported = HashSet::new();
    for catalogue in catalogues {
        let span = |range| span_in(catalogue.file, range);
        for entry in &catalogue.messages {
            if let Some(plural) = &entry.plural_range
                && shown.contains(&span(&entry.translation_range))
            {
                diagnostics.report(errors::plural_forms(span(plural), &entry.message));
            }
            // Each warning looks through all names for a near one, so their number is bounded.
            if let Some(context) = entry.context.as_deref().filter(|own| !own.is_empty())
                && !contexts.contains(context)
                && messages.contains(&normalise(&entry.message))
                && reported.len() < crate::limits::DIAGNOSTICS
                && reported.insert((catalogue.file, context))
            {
                let context_span = span(&entry.context_range);
                diagnostics.report(errors::unknown_context(context_span, context, &contexts));
            }
        }
    }
}
