//! The languages of a program, and finding a string's translation.

use std::collections::{HashMap, HashSet};

use lcdc_grammar::ast::{self, Declaration, Name, Segment, Span, Spanned};

use super::errors::Gap;
use super::names::Symbol;
use super::{Resolver, copies, errors};
use crate::hardware::charset::normalise;
use crate::model::{Role, Translation};
use crate::source::catalogue::Message;
use crate::source::load::{Catalogue, span_in};

/// The name of the variable that chooses the language.
pub const VARIABLE: &str = "language";

#[derive(Default)]
pub struct Translations<'a> {
    /// The source's language first.
    languages: Vec<&'a ast::Language>,
    /// For each language, the entries by context and message, unless the catalogue is unreadable.
    catalogues: Vec<Option<Lookup<'a>>>,
    warned: HashSet<(usize, String)>,
}

type Lookup<'a> = (ast::FileId, HashMap<(&'a str, String), &'a Message>);

/// A part of a string in the current language. A field is always the source's own.
pub enum Run<'a> {
    Characters(String),
    Code(u8),
    Field(&'a ast::Field),
}

impl<'a> Resolver<'a> {
    pub(super) fn declare_languages(&mut self) {
        let declared = self.declarations().filter_map(|declaration| match &declaration.node {
            Declaration::Language(language) => Some(language),
            _ => None,
        });
        let (mut languages, translated): (Vec<_>, Vec<_>) =
            declared.partition(|language| language.catalogue.is_none());
        match (languages.as_slice(), translated.first()) {
            ([], Some(first)) if !self.may_hide(&["language"]) => {
                self.report(errors::no_source_language(&first.name))
            }
            ([first, second, ..], _) => {
                self.report(errors::second_source_language(&second.name, &first.name))
            }
            _ => {}
        }
        languages.extend(translated);
        let lookup = |catalogue: &'a Catalogue| {
            let key = |entry: &'a Message| {
                (entry.context.as_deref().unwrap_or_default(), normalise(&entry.message))
            };
            // Of entries that differ only in how they were typed, a translated one must win.
            let (usable, unusable): (Vec<_>, Vec<_>) =
                catalogue.messages.iter().partition(|entry| is_usable(entry));
            let entries = unusable.into_iter().chain(usable);
            (catalogue.file, entries.map(|entry| (key(entry), entry)).collect())
        };
        let catalogue = |language: &&ast::Language| {
            self.syntax.catalogues.get(&language.catalogue.as_ref()?.span)
        };
        self.translations.catalogues =
            languages.iter().map(|language| catalogue(language).map(lookup)).collect();
        self.translations.languages = languages;
        if self.translations.languages.len() > 1 {
            self.declare_language_variable();
        }
        self.model.languages =
            self.translations.languages.iter().map(|language| language.name.node.clone()).collect();
        if self.model.language.is_none() {
            self.model.languages.truncate(1);
        }
        if self.model.languages.is_empty() {
            self.model.languages.push(String::new());
        }
    }

    /// With one language the variable is only made if something names it, so it costs nothing.
    pub(super) fn declare_language_variable(&mut self) {
        let languages = &self.translations.languages;
        let Some(first) = languages.first() else { return };
        let is_choice = languages.len() > 1;
        if self.names.contains_key(VARIABLE) && (!is_choice || !self.model.languages.is_empty()) {
            return;
        }
        let name = Name { node: VARIABLE.to_owned(), span: first.name.span };
        let members =
            languages.iter().map(|language| (&language.name, language.label.as_ref())).collect();
        let id = self.new_choice(&name, Role::Declared, members);
        self.declare(VARIABLE, name.span, id.map_or(Symbol::Broken, Symbol::Variable));
        if let Some(id) = id.filter(|_| is_choice) {
            self.model.variables[id].is_saved = true;
            self.model.language = Some(id);
        }
    }

    /// Puts a string's runs into the current language.
    pub(super) fn translated(
        &mut self,
        runs: Vec<Spanned<Run<'a>>>,
        message: &str,
        span: Span,
    ) -> Vec<Spanned<Run<'a>>> {
        let Some((entry, entry_span)) = self.translation(&runs, message, span) else { return runs };
        self.notes.translations.push(Translation {
            span: entry_span,
            is_longer: entry.translation.chars().count() > message.chars().count(),
            is_ascii: entry.translation.is_ascii(),
        });
        let fields = field_texts(&entry.translation).into_iter();
        self.spend(fields.map(|field| copies::of_spelling(field.len())).sum(), entry_span);
        let text = match lcdc_grammar::parse_message(&entry.translation, entry_span) {
            Ok(text) => text,
            Err(error) => {
                self.report(error.into());
                return runs;
            }
        };
        let fields = runs.iter().filter_map(|run| {
            if let Run::Field(field) = run.node { Some((field, run.span)) } else { None }
        });
        let mut unplaced: Vec<_> = field_texts(message).into_iter().zip(fields).collect();
        let mut wanted = field_texts(&entry.translation).into_iter();
        let mut translated = Vec::new();
        for segment in text.segments {
            let (node, span) = match segment.node {
                Segment::Characters(characters) => (Run::Characters(characters), entry_span),
                Segment::Code(code) => (Run::Code(code), entry_span),
                Segment::Field(_) => {
                    let wanted = wanted.next().unwrap_or_default();
                    let Some(index) = unplaced
                        .iter()
                        .position(|(text, _)| bare_field(text) == bare_field(wanted))
                    else {
                        self.report(errors::invented_field(
                            wanted,
                            entry_span,
                            span,
                            &field_texts(message),
                        ));
                        return runs;
                    };
                    let (_, (field, span)) = unplaced.remove(index);
                    (Run::Field(field), span)
                }
            };
            translated.push(Spanned { node, span });
        }
        if let Some((text, (_, field))) = unplaced.first() {
            self.report(errors::dropped_field(text, entry_span, *field));
        }
        translated
    }

    /// The current screen or choice, if some catalogue has an entry of its own for the message there.
    pub(super) fn context_of(&self, message: &str) -> Option<String> {
        let topic = self.context.topic;
        let mut catalogues = self.translations.catalogues.iter().flatten();
        let is_singled_out =
            catalogues.any(|(_, entries)| entries.contains_key(&(topic, normalise(message))));
        (is_singled_out && !topic.is_empty()).then(|| topic.to_owned())
    }

    fn translation(
        &mut self,
        runs: &[Spanned<Run<'_>>],
        message: &str,
        span: Span,
    ) -> Option<(&'a Message, Span)> {
        let language = self.context.language;
        let (file, entries) = self.translations.catalogues.get(language)?.as_ref()?;
        let found = || {
            [self.context.topic, ""]
                .into_iter()
                .filter_map(|topic| entries.get(&(topic, normalise(message))).copied())
        };
        let located = |entry: &'a Message| (entry, span_in(*file, &entry.translation_range));
        if let Some(entry) = found().find(|entry| is_usable(entry)) {
            return Some(located(entry));
        }
        let gap = match found().next().map(located) {
            Some((entry, span)) if entry.translation.is_empty() => Gap::Empty(span),
            Some((_, span)) => Gap::Fuzzy(span),
            None => Gap::Missing,
        };
        // The template lists neither big digits nor a statement that is never shown.
        let is_in_template = needs_translation(runs) && !self.notes.is_big && !self.context.is_dead;
        if is_in_template && self.translations.warned.insert((language, message.to_owned())) {
            let name = &self.translations.languages.get(language)?.name.node;
            self.report(errors::untranslated(message, span, name, gap));
        }
        None
    }
}

fn is_usable(entry: &Message) -> bool {
    !entry.fuzzy && !entry.translation.is_empty()
}

/// Whether a translator has anything to do: there are words, or fields to put in another order.
pub fn needs_translation(runs: &[Spanned<Run<'_>>]) -> bool {
    let has_letters = |run: &Spanned<Run<'_>>| match &run.node {
        Run::Characters(text) => text.chars().any(char::is_alphabetic),
        Run::Code(_) | Run::Field(_) => false,
    };
    runs.iter().any(has_letters)
        || runs.iter().filter(|run| matches!(run.node, Run::Field(_))).count() > 1
}

/// The text of each field of a message that parses, with its braces.
pub fn field_texts(mut message: &str) -> Vec<&str> {
    let mut fields = Vec::new();
    while let Some((_, rest)) = message.find('{').map(|open| message.split_at(open)) {
        let end = if rest.starts_with("{{") {
            2
        } else {
            rest.find('}').map_or(rest.len(), |close| close + 1)
        };
        let (field, after) = rest.split_at(end);
        fields.extend((field != "{{").then_some(field));
        message = after;
    }
    fields
}

/// A field without its blanks, which a translator is free to change.
pub fn bare_field(field: &str) -> String {
    field.split_whitespace().collect()
}
