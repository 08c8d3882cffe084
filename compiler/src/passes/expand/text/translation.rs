//! Finds a string's translation, and puts the source's fields into it.

use std::collections::{HashMap, HashSet};

use lcdc_grammar::tree::{self, Segment, Span, Spanned};

use super::Text;
use crate::hardware::charset::normalise;
use crate::model::Translation;
use crate::passes::copies;
use crate::passes::expand::errors::{self, Gap};
use crate::source::catalogue::{Message, bare_field, field_texts};
use crate::source::load::{Catalogue, Syntax, span_in};

pub struct Translations<'a> {
    /// The source's language first.
    languages: &'a [&'a tree::Language],
    /// For each language, the messages by context and message, unless the catalogue is unreadable.
    catalogues: Vec<Option<Lookup<'a>>>,
    warned: HashSet<(usize, String)>,
}

type Lookup<'a> = (tree::FileId, HashMap<(&'a str, String), &'a Message>);

impl<'a> Translations<'a> {
    pub fn new(syntax: &'a Syntax, languages: &'a [&'a tree::Language]) -> Self {
        let lookup = |catalogue: &'a Catalogue| {
            let key = |own: &'a Message| {
                (own.context.as_deref().unwrap_or_default(), normalise(&own.message))
            };
            // Of messages that differ only in how they were typed, a translated one must win.
            let (usable, unusable): (Vec<_>, Vec<_>) =
                catalogue.messages.iter().partition(|own| is_usable(own));
            let messages = unusable.into_iter().chain(usable);
            (catalogue.file, messages.map(|own| (key(own), own)).collect())
        };
        let catalogue =
            |language: &tree::Language| syntax.catalogues.get(&language.catalogue.as_ref()?.span);
        let catalogues = languages.iter().map(|language| catalogue(language).map(lookup)).collect();
        Translations { languages, catalogues, warned: HashSet::new() }
    }
}

/// A part of a string in the current language. A field is always the source's own.
pub enum Run<'a> {
    Characters(String),
    Code(u8),
    Field(&'a tree::Field),
}

impl<'a> Text<'a> {
    /// Puts a string's runs into the current language.
    pub(super) fn translated(
        &mut self,
        runs: Vec<Spanned<Run<'a>>>,
        message: &str,
        span: Span,
    ) -> Vec<Spanned<Run<'a>>> {
        let Some((listed, msgstr)) = self.translation(&runs, message, span) else { return runs };
        self.notes.translations.push(Translation {
            span: msgstr,
            is_longer: listed.translation.chars().count() > message.chars().count(),
            is_ascii: listed.translation.is_ascii(),
        });
        let fields = field_texts(&listed.translation).into_iter();
        self.budget.spend(fields.map(|field| copies::of_spelling(field.len())).sum(), msgstr);
        let text = match lcdc_grammar::tree::parse_message(&listed.translation, msgstr) {
            Ok(text) => text,
            Err(error) => {
                self.reporter.report(error.into());
                return runs;
            }
        };
        let fields = runs.iter().filter_map(|run| {
            if let Run::Field(field) = run.node { Some((field, run.span)) } else { None }
        });
        let mut unplaced: Vec<_> = field_texts(message).into_iter().zip(fields).collect();
        let mut wanted = field_texts(&listed.translation).into_iter();
        let mut translated = Vec::new();
        for segment in text.segments {
            let (node, span) = match segment.node {
                Segment::Characters(characters) => (Run::Characters(characters), msgstr),
                Segment::Code(code) => (Run::Code(code), msgstr),
                Segment::Field(_) => {
                    let wanted = wanted.next().unwrap_or_default();
                    let Some(index) = unplaced
                        .iter()
                        .position(|(text, _)| bare_field(text) == bare_field(wanted))
                    else {
                        self.reporter.report(errors::invented_field(
                            wanted,
                            msgstr,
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
            self.reporter.report(errors::dropped_field(text, msgstr, *field));
        }
        translated
    }

    /// The current screen or choice, if some catalogue has a `msgctxt` for the message there.
    pub(super) fn context_of(&self, message: &str) -> Option<String> {
        let topic = self.context.topic;
        let mut catalogues = self.translations.catalogues.iter().flatten();
        let is_singled_out =
            catalogues.any(|(_, messages)| messages.contains_key(&(topic, normalise(message))));
        (is_singled_out && !topic.is_empty()).then(|| topic.to_owned())
    }

    fn translation(
        &mut self,
        runs: &[Spanned<Run<'_>>],
        message: &str,
        span: Span,
    ) -> Option<(&'a Message, Span)> {
        let language = self.context.language;
        let (file, messages) = self.translations.catalogues.get(language)?.as_ref()?;
        let found = || {
            [self.context.topic, ""]
                .into_iter()
                .filter_map(|topic| messages.get(&(topic, normalise(message))).copied())
        };
        let located = |listed: &'a Message| (listed, span_in(*file, &listed.translation_range));
        if let Some(listed) = found().find(|listed| is_usable(listed)) {
            return Some(located(listed));
        }
        let gap = match found().next().map(located) {
            Some((listed, span)) if listed.translation.is_empty() => Gap::Empty(span),
            Some((_, span)) => Gap::Fuzzy(span),
            None => Gap::Missing,
        };
        // The template lists neither big digits nor a statement that is never shown.
        let is_in_template =
            needs_translation(runs) && !self.notes.is_big && !self.reporter.is_dead();
        if is_in_template && self.translations.warned.insert((language, message.to_owned())) {
            let name = &self.translations.languages.get(language)?.name.node;
            self.reporter.report(errors::untranslated(message, span, name, gap));
        }
        None
    }
}

fn is_usable(listed: &Message) -> bool {
    !listed.fuzzy && !listed.translation.is_empty()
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
